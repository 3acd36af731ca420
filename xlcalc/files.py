"""Writing a file whole or not at all, and saying plainly why one cannot be written."""

import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from xlcalc.calc.errors import InputError

_CLOSE_IT = "close it and run again, or give another name"
# Windows' sharing and lock violations.
_IN_USE = (32, 33)


def check_writable(path: str | Path, force: bool) -> None:
    """Refuse now, before any work is done, a file that `write_file` would refuse."""
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder; give the name of a file")
        if not path.parent.is_dir():
            raise InputError(f"Cannot write {path}: there is no folder {path.parent}")
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"Cannot write {path}: the folder {path.parent} is read-only")
        if path.exists():
            _check_replaceable(path, force)
    except (OSError, UnicodeError) as error:
        raise _refusal(path, error) from None


def _check_replaceable(path: Path, force: bool) -> None:
    if not path.is_file():
        raise InputError(f"{path} is not an ordinary file; give another name")
    for program, lock in (("Excel", f"~${path.name}"), ("LibreOffice", f".~lock.{path.name}#")):
        if os.path.exists(path.with_name(lock)):
            raise InputError(
                f"{path} is open in {program}: {_CLOSE_IT}. "
                f"If it is not open, delete the lock file {lock} beside it"
            )
    if not force:
        raise InputError(f"{path} exists already; use --force to replace it, or give another name")
    if not os.access(path, os.W_OK):
        raise InputError(f"{path} is read-only; give another name")


def write_file(path: str | Path, data: bytes, force: bool) -> None:
    """Write beside the file and then rename, so that a failure leaves what was there before."""
    path = Path(path)
    check_writable(path, force)
    target = path.resolve()
    draft = target.with_name(f".xlcalc-{uuid.uuid4().hex[:12]}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):  # a new file has no mode to keep
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise _refusal(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def _refusal(path: Path, error: Exception) -> InputError:
    if isinstance(error, PermissionError) or getattr(error, "winerror", 0) in _IN_USE:
        return InputError(f"{path} is open in Excel or another program, or protected: {_CLOSE_IT}")
    return InputError(f"Cannot write {path}: {getattr(error, 'strerror', None) or error}")


def documents_folder() -> Path:
    """Documents, or the home folder if there is none."""
    documents = Path.home() / "Documents"
    return documents if documents.is_dir() else Path.home()
