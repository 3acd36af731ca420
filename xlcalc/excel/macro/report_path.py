"""Where the Report and Drawings buttons write their files."""

import os
from itertools import count
from pathlib import Path

from xlcalc.files import documents_folder

_LONGEST_STEM = 230  # bytes; a file's whole name may have 255


def _why_not_beside(workbook: str) -> str:
    if "://" in workbook:
        return "the workbook is stored online, and no synced copy of it was found on this computer"
    if not Path(workbook).is_absolute():
        return "the workbook has not been saved in a folder on this computer"
    return "" if os.access(Path(workbook).parent, os.W_OK) else "that folder is read-only"


def report_path(workbook: str, kind: str = "report") -> tuple[Path, str]:
    """A file that does not exist yet, and a line for the user if it is not beside the workbook."""
    source, why = Path(workbook), _why_not_beside(workbook)
    folder = documents_folder() if why else source.parent
    stem = os.fsencode(source.stem)[:_LONGEST_STEM].decode(errors="ignore")
    paths = (folder / f"{stem} {kind}{f' {n}' * (n > 1)}.pdf" for n in count(1))
    path = next(path for path in paths if not path.exists())
    return path, why and f"\nIt is not beside the workbook, because {why}."
