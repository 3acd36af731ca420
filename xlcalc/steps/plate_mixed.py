"""The plate solver's greatest moments under a triangular and a uniform load together, as a table.

The two loads peak at different places, so adding their own greatest moments overstates that of
both. Between the tabulated mixes a straight line errs on the high side only.
`write_file()` makes the shipped file again.
"""

from functools import cache
from pathlib import Path

import numpy as np

from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num
from xlcalc.steps.plate_solver import solve
from xlcalc.steps.plate_table import SOURCE, design_table

# The uniform pressure, as a share of the whole pressure at the base.
MIXES = (0.0, 0.1, 0.2, 0.4, 1.0)
_SYMBOLS = {
    "base_moment": "Mb",
    "side_moment": "Ms",
    "horizontal_moment": "Mh",
    "vertical_moment": "Mv",
}
_FILE = Path(__file__).with_suffix(".csv")


def _heading(name: str, mix: float) -> str:
    return f"{_SYMBOLS[name]}_{round(100 * mix)}"


_HEADINGS = ["b_a", *(_heading(name, mix) for mix in MIXES for name in _SYMBOLS)]


@cache
def mixed_table() -> Table:
    title = "Plate moments by width over height, and by percentage of the load that is uniform"
    columns = map(tuple, np.loadtxt(_FILE, delimiter=",", skiprows=1).T.tolist())
    return Table(
        f"{title}. From a numerical solver", SOURCE, dict(zip(_HEADINGS, columns, strict=True))
    )


def mixed_coefficient(name: str, mix: float, shape: Num) -> Num:
    """C in M = C p ℓ², at one of MIXES. p is the pressure at the base, and ℓ the shorter side."""
    return mixed_table().interpolate(_heading(name, mix), shape)


def write_file() -> None:
    rows = []
    for shape in design_table().keys:
        solved = [solve(shape, mix).coefficients() for mix in MIXES]
        rows.append([shape, *(getattr(found, name) for found in solved for name in _SYMBOLS)])
    np.savetxt(_FILE, rows, "%.5g", ",", header=",".join(_HEADINGS), comments="")
