"""Drop spillways and SAF stilling basins by the USDA Soil Conservation Service methods.

Every design step is a function here, such as `critical_depth`. `design` runs a whole structure.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from xlcalc.calc.errors import InputError
from xlcalc.steps import STEPS
from xlcalc.version import VERSION

if TYPE_CHECKING:
    from xlcalc.api import (
        design,
        example,
        write_ifc,
        write_report,
        write_sheets,
        write_template,
        write_workbook,
    )

__version__ = VERSION
__all__ = ["InputError", "design", "example", "write_report", "write_template", "write_workbook"]
__all__ += ["write_ifc", "write_sheets"]
__all__ += list(STEPS)
globals().update(STEPS)


def __getattr__(name: str) -> Any:
    """Load the structures and the writers only for a program that asks for them."""
    if name in __all__:
        return getattr(import_module("xlcalc.api"), name)
    raise AttributeError(f"module 'xlcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
