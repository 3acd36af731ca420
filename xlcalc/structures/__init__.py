"""The structures. Each is a package that defines STRUCTURE, imported when it is first asked for."""

import difflib
from importlib import import_module

from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.quantity import show
from xlcalc.calc.structure import Structure

NAMES = ("masonry-drop", "concrete-drop", "monolithic-drop", "saf-basin")


def get_structure(name: str) -> Structure:
    """The structure of this name."""
    key = str(name).strip().lower().replace("_", "-").replace(" ", "-")
    if key not in NAMES:
        close = difflib.get_close_matches(key[:100], NAMES, 1)
        hint = f" (did you mean {close[0]}?)" if close else ""
        message = f"{show(name)} is not a structure{hint}; allowed: {', '.join(NAMES)}"
        raise InputError(Fault("structure", message))
    structure: Structure = import_module(f"{__name__}.{key.replace('-', '_')}").STRUCTURE
    return structure
