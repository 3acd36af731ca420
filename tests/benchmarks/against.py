"""CPU time beside that of an earlier release.

python -m tests.benchmarks.against OTHER_PYTHON

OTHER_PYTHON is the interpreter of an environment that has release afcba20 installed.
"""

import compileall
import os
import random
import subprocess
import sys
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

SITES, ROUNDS = 200, 3
JOBS = {
    f"Batch of {SITES} TR-63 sites given only Q and F": "batch monolithic-drop sites.csv --json",
    "`explore Q=610 F=12`": "explore Q=610 F=12",
}


def cpu(python, words, folder):
    """The CPU seconds of a command, and of the processes that it starts."""
    before = sum(os.times()[2:4])
    run = subprocess.run([python, "-m", "xlcalc", *words.split()], cwd=folder, capture_output=True)
    if run.returncode > 1:
        raise RuntimeError(run.stderr.decode())
    return sum(os.times()[2:4]) - before


def main(other):
    compileall.compile_dir(files("xlcalc"), quiet=1)
    draw = random.Random(5).uniform
    rows = [f"{draw(100, 1500):.0f},{draw(4, 16):.1f}" for _ in range(SITES)]
    with TemporaryDirectory() as folder:
        Path(folder, "sites.csv").write_text("\n".join(["Q,F", *rows]))
        for label, words in JOBS.items():
            pythons = sys.executable, other
            times = [[cpu(python, words, folder) for python in pythons] for _ in range(ROUNDS)]
            ours, theirs = map(min, zip(*times, strict=True))
            print(f"| {label}, CPU time over afcba20's | {ours / theirs:.2f} | ≤ 0.5 |")


if __name__ == "__main__":
    main(sys.argv[1])
