"""The plate solver's greatest moments under a triangular and a uniform load together, as a table.

The two loads peak at different places, so adding their own greatest moments overstates that of
both. Between the tabulated mixes a straight line errs on the high side only.
`write_file()` makes the shipped file again.
"""

from functools import cache

from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num
from xlcalc.steps.plate_solver import solve
from xlcalc.steps.plate_table import SOURCE, SYMBOLS, design_table, read_columns, write_columns

# The uniform pressure, as a share of the whole pressure at the base.
MIXES = (0.0, 0.1, 0.2, 0.4, 1.0)
_MOMENTS = ("base_moment", "side_moment", "horizontal_moment", "vertical_moment")
_FILE = "plate_mixed.csv"


def _heading(name: str, mix: float) -> str:
    return f"{SYMBOLS[name]}_{round(100 * mix)}"


@cache
def mixed_table() -> Table:
    title = "Plate moments by width over height, and by percentage of the load that is uniform"
    return Table(f"{title}. From a numerical solver", SOURCE, read_columns(_FILE))


def mixed_coefficient(name: str, mix: float, shape: Num) -> Num:
    """C in M = C p ℓ², at one of MIXES. p is the pressure at the base, and ℓ the shorter side."""
    return mixed_table().interpolate(_heading(name, mix), shape)


def write_file() -> None:
    shapes = design_table().keys
    columns = {"b_a": shapes}
    for mix in MIXES:
        solved = [solve(shape, mix).coefficients() for shape in shapes]
        for name in _MOMENTS:
            columns[_heading(name, mix)] = tuple(float(f"{getattr(c, name):.5g}") for c in solved)
    write_columns(_FILE, columns)
