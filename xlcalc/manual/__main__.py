"""`python -m xlcalc.manual`, run in the repository, rewrites the generated files that are stale."""

import sys
from pathlib import Path

from xlcalc.manual import GENERATED, is_current

if __name__ == "__main__":
    if not Path("udf_docs").is_dir():
        sys.exit("Run this at the top of the xlcalc repository.")
    for name, make in GENERATED.items():
        fresh = make()
        if not is_current(Path(name), fresh):
            Path(name).write_bytes(fresh)
            print(f"Wrote {name}")
