"""Letting LibreOffice start its Python from a shell in which xlcalc's environment is activated.

A Linux distribution's LibreOffice embeds the system's Python, which takes the first python3 on
the PATH for its own. In a virtual environment it then cannot import uno, and no Python extension
loads. A .pth file in the environment shows it the way; any other process passes over that file.
"""

import subprocess
from contextlib import suppress
from pathlib import Path

_SYSTEM_PYTHON = "/usr/bin/python3"
_FILE_NAME = "xlcalc_libreoffice.pth"
_ASK = "import sys, uno; print('python%d.%d' % sys.version_info[:2], uno.__file__)"
_LINE = (
    "import os, sys; "
    "os.path.realpath('/proc/self/exe').endswith('/soffice.bin') and sys.path.append({!r})\n"
)


def show_the_way(environment: Path) -> Path | None:
    """Write the file, and return it. None where it is not needed or cannot be written."""
    if not (environment / "pyvenv.cfg").exists():
        return None
    try:
        said = subprocess.run([_SYSTEM_PYTHON, "-I", "-c", _ASK], capture_output=True, check=True)
        version, module = said.stdout.decode().strip().split(" ", 1)
        path = environment / "lib" / version / "site-packages" / _FILE_NAME
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_LINE.format(str(Path(module).parent)), "utf-8")
    except (OSError, subprocess.CalledProcessError):
        return None
    return path


def forget_the_way(environment: Path) -> None:
    for path in environment.glob(f"lib/python*/site-packages/{_FILE_NAME}"):
        with suppress(OSError):
            path.unlink()
