"""The plate solver's coefficients as tables, so that a calc sheet follows a panel's shape.

The key is width over height. Coefficients go with the shorter side ℓ, which makes each tend to a
constant as a panel grows very narrow or very wide: past the ends, the end rows serve.
`write_files()` makes the shipped files again.
"""

import csv
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num
from xlcalc.steps.plate_solver import POISSON, Coefficients, solve

Load = Literal["triangular", "uniform"]
Row = Callable[[float], dict[str, float]]

SOURCE = f"xlcalc's numerical solver, ν = {POISSON}"
# A design coefficient that is read from the table is within this share of the solver's.
INTERPOLATION_ERROR = 0.01
# A point of a moment curve is within this share of the panel's greatest moment.
CURVE_ERROR = 0.03
# Heights, as shares of the panel's, at which the moment curves are tabulated.
STATIONS = (0.0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9)

SYMBOLS = dict(
    zip(Coefficients._fields, ("Mb", "Ms", "Mh", "Mv", "Vb", "Vs", "Rs", "MR"), strict=True)
)


def _tenths(first: int, last: int, by: int) -> tuple[float, ...]:
    return tuple(n / 10 for n in range(first, last + 1, by))


_SHAPES = (0.002, 0.02, 0.03, 0.04, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, *_tenths(3, 9, 1))
_SHAPES += (*(n / 100 for n in range(100, 150, 5)), *_tenths(15, 21, 1), 2.15, 2.2)
_SHAPES += (*_tenths(24, 44, 2), 4.7, *_tenths(50, 70, 5), 8, 10, 12, 20)
_CURVE_SHAPES = (0.002, *_tenths(1, 12, 1), *_tenths(14, 24, 2), 2.7, 3, 3.5, 4, 5, 6, 8, 12, 20)


def _design_row(shape: float) -> dict[str, float]:
    return {
        f"{SYMBOLS[name]}_{load}": value
        for load, top in (("t", 0), ("u", 1))
        for name, value in solve(shape, top).coefficients()._asdict().items()
    }


def _curve_row(shape: float) -> dict[str, float]:
    plate = solve(shape, 0)
    heights = [station * plate.height for station in STATIONS]
    curves = {
        "Mv": plate.vertical_moment(plate.half_width, heights),
        "Mh": plate.horizontal_moment(plate.half_width, heights),
        "Ms": plate.horizontal_moment(0, heights),
    }
    return {
        f"{name}_{round(100 * station)}": float(value)
        for name, curve in curves.items()
        for station, value in zip(STATIONS, curve[0], strict=True)
    }


FILES: dict[str, tuple[tuple[float, ...], Row]] = {
    "plate_design.csv": (_SHAPES, _design_row),
    "plate_curves.csv": (_CURVE_SHAPES, _curve_row),
}


def solved(name: str) -> dict[str, tuple[float, ...]]:
    """The columns of a shipped file, fresh from the solver."""
    shapes, row_at = FILES[name]
    rows = [{"b_a": float(shape)} | row_at(shape) for shape in shapes]
    return {heading: tuple(round(row[heading], 6) + 0.0 for row in rows) for heading in rows[0]}


def read_columns(name: str) -> dict[str, tuple[float, ...]]:
    rows = csv.reader(Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines())
    return {heading: tuple(map(float, cells)) for heading, *cells in zip(*rows, strict=True)}


@cache
def design_table() -> Table:
    title = "Plate coefficients by width over height; t is triangular load, u uniform"
    return Table(f"{title}. From a numerical solver", SOURCE, read_columns("plate_design.csv"))


@cache
def curve_table() -> Table:
    title = "Plate moment curves, triangular load, at a percentage of the height"
    return Table(f"{title}. From a numerical solver", SOURCE, read_columns("plate_curves.csv"))


def plate_coefficient(name: str, load: Load, shape: Num) -> Num:
    """A field of `Coefficients` for a panel of this width over height.

    With p the pressure at the base and ℓ the shorter side, M = C p ℓ² and V = C p ℓ.
    """
    return design_table().interpolate(f"{SYMBOLS[name]}_{load[0]}", shape)


def plate_curve(curve: Literal["Mv", "Mh", "Ms"], station: float, shape: Num) -> Num:
    """C in M = C p ℓ² under triangular load, at one of STATIONS; sagging is positive.

    Mv and Mh are the vertical and horizontal moments on the centre line, Ms that on a side.
    """
    return curve_table().interpolate(f"{curve}_{round(100 * station)}", shape)


def write_columns(name: str, columns: Mapping[str, Sequence[float]]) -> None:
    rows = [columns, *(map(str, row) for row in zip(*columns.values(), strict=True))]
    text = "".join(",".join(row) + "\n" for row in rows)
    Path(__file__).with_name(name).write_text(text, encoding="utf-8")


def write_files() -> None:
    for name in FILES:
        write_columns(name, solved(name))
