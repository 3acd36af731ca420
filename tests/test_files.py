import errno
import os

import pytest

from xlcalc.calc.errors import InputError
from xlcalc.files import write_file


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "calc.xlsx"
    path.write_bytes(b"old")
    return path


def test_an_existing_file_needs_force(old):
    with pytest.raises(InputError, match="--force"):
        write_file(old, b"new", force=False)
    assert old.read_bytes() == b"old"
    write_file(old, b"new", force=True)
    assert old.read_bytes() == b"new"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("lock", "program"), [("~$calc.xlsx", "Excel"), (".~lock.calc.xlsx#", "LibreOffice")]
)
def test_an_open_file_is_left_alone(old, lock, program):
    old.with_name(lock).touch()
    with pytest.raises(InputError, match=f"is open in {program}"):
        write_file(old, b"new", force=True)
    assert old.read_bytes() == b"old"


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        ("fsync", OSError(errno.ENOSPC, "No space left on device"), "No space left"),
        ("replace", PermissionError(errno.EACCES, "Access is denied"), "open in Excel"),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(old, monkeypatch, call, error, words):
    def fail(*_):
        raise error

    monkeypatch.setattr(os, call, fail)
    with pytest.raises(InputError, match=words):
        write_file(old, b"new", force=True)
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("name", "words"),
    [("none/calc.xlsx", "no folder"), (".", "is a folder"), ("x" * 300, "Cannot")],
)
def test_a_path_that_cannot_be_a_file_is_refused(tmp_path, name, words):
    with pytest.raises(InputError, match=words):
        write_file(tmp_path / name, b"new", force=True)
