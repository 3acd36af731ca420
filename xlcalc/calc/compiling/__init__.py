"""Running a part of an analysis as straight-line Python, once it has been called often.

Most of the time in an analysis goes to calls that only a calc sheet needs. A function marked
`@compiled` is run once on traced values, and the arithmetic that it did is written out as one
function with no calls. That gives the same numbers several times faster. Nothing is kept on disk.

Such a function must not change its arguments. It may use a label only to build other labels and
result keys. Everything else is as for any analysis.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

from xlcalc.calc.compiling.program import MISFIT, Program
from xlcalc.calc.compiling.stand_ins import StandIns
from xlcalc.calc.page import QUIET, Page, Tally
from xlcalc.calc.traced import ZERO_TEST, FrozenValueError

F = TypeVar("F", bound=Callable[..., Any])

# Compiling costs about as much as this many ordinary calls, so it waits for them.
PATIENCE = 30
STRICT = False  # the tests set it, so that a function which cannot be compiled is noticed
# The most versions kept of one function. Each serves a different form of arguments.
_MOST_VERSIONS = 32
_ALL_VERSIONS: list[list[Any]] = []
_tracing = ContextVar("tracing", default=False)


@contextmanager
def tracing() -> Iterator[None]:
    """While values are being traced, every function runs as it is written."""
    token = _tracing.set(True)
    try:
        yield
    finally:
        _tracing.reset(token)


def forget() -> None:
    """Drop all that has been compiled. It holds the constants that its functions read."""
    for versions in _ALL_VERSIONS:
        versions.clear()


def compiled(function: F) -> F:
    """Mark a function whose arguments are pages, numbers and records of them.

    A call that names an argument runs as the function is written.
    """
    versions: list[Callable[..., Any]] = []
    fixed: set[str] = set()
    waited, is_tracing = 0, _tracing.get
    _ALL_VERSIONS.append(versions)

    @wraps(function)
    def run(*arguments: Any, **named: Any) -> Any:
        nonlocal waited
        if named or is_tracing():
            return function(*arguments, **named)
        for version in versions:
            if (result := version(arguments)) is not MISFIT:
                return result
        waited += 1
        if waited > PATIENCE and len(versions) < _MOST_VERSIONS and _are_plain(arguments):
            waited = PATIENCE // 2
            try:
                with tracing():
                    versions.append(_compile(function, arguments, fixed))
            except Exception:  # it still runs as it is written
                if STRICT:
                    raise
                waited = -sys.maxsize
        return function(*arguments)

    return cast(F, run)


def _are_plain(arguments: tuple[Any, ...]) -> bool:
    """Whether every page among them is of a kind that a program can write on."""
    return all(x is QUIET or isinstance(x, Tally) for x in arguments if isinstance(x, Page))


def _compile(function: Callable[..., Any], arguments: tuple[Any, ...], fixed: set[str]) -> Any:
    """The version for arguments of this form.

    A value that the function branches on, such as a count of sills, is added to `fixed`. Each
    version then serves one value of it.
    """
    while True:
        program = Program()
        stand_ins, token = StandIns(program, fixed), ZERO_TEST.set(program.is_zero)
        try:
            return program.finish(function(*stand_ins.of(arguments)))
        except FrozenValueError as error:
            if not (places := program.sources(error.value) - fixed):
                raise
            fixed |= places
        finally:
            ZERO_TEST.reset(token)
