"""Moments and shears in a wall panel that is fixed on three edges and free on top.

The load is a triangle, greatest at the base, plus a uniform pressure. These are solvers: for a
live calc sheet, read the same coefficients from `plate_table`.
"""

from typing import Annotated

from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import Guard, step
from xlcalc.calc.traced import Num
from xlcalc.steps.plate_solver import POISSON, Coefficients, Plate, solve

SOURCE = "Thin plate theory, in place of NEH ES-6"

PanelWidth = Annotated[Num, Quantity("b", "Width of the panel", "ft", 0.5, 500)]
PanelHeight = Annotated[Num, Quantity("a", "Height of the panel", "ft", 0.5, 500)]
Triangular = Annotated[Num, Quantity("pt", "Triangular pressure at the base", "psf", 0, 1e6)]
Uniform = Annotated[Num, Quantity("pu", "Uniform pressure", "psf", 0, 1e6)]
Poisson = Annotated[Num, Quantity("ν", "Poisson's ratio", "", 0, 0.45)]
Across = Annotated[Num, Quantity("x", "Distance from a side", "ft", 0, 500)]
Up = Annotated[Num, Quantity("y", "Height above the base", "ft", 0, 500)]

_EXAMPLE = (10.28, 13.33, 613)
_ON_PANEL = (
    Guard(lambda across, width: across <= width, "the point is beyond the panel's far side"),
    Guard(lambda up, height: up <= height, "the point is above the panel's top"),
    Guard(
        lambda across, up, width, height: (
            ((across >= 0.01 * width) | (across >= 0.01 * height))
            & ((width - across >= 0.01 * width) | (width - across >= 0.01 * height))
            | (height - up >= 0.01 * width)
            | (height - up >= 0.01 * height)
        ),
        "plate theory is singular at a top corner; stay 1 % of the shorter side away from it",
    ),
)


def _panel(
    width: Num, height: Num, triangular: Num, uniform: Num, poisson: Num
) -> tuple[Plate, float, float]:
    """The solved panel, with its units of pressure and of length."""
    pressure = triangular + uniform
    plate = solve(width / height, uniform / pressure if pressure else 0, poisson)
    return plate, pressure, min(width, height)


def _design(*panel: Num) -> tuple[Coefficients, float, float]:
    plate, pressure, length = _panel(*panel)
    return plate.coefficients(), pressure, length


@step("Mb", "ft-lb/ft", SOURCE, example=_EXAMPLE, numerical=True)
def plate_base_moment(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Vertical hogging moment at the middle of the base of a panel fixed on three edges."""
    found, pressure, length = _design(width, height, triangular, uniform, poisson)
    return found.base_moment * pressure * length**2


@step("Ms", "ft-lb/ft", SOURCE, example=_EXAMPLE, numerical=True)
def plate_side_moment(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Greatest horizontal hogging moment on a side of a panel fixed on three edges."""
    found, pressure, length = _design(width, height, triangular, uniform, poisson)
    return found.side_moment * pressure * length**2


@step("Mh", "ft-lb/ft", SOURCE, example=(*_EXAMPLE, 5.14, 6), guards=_ON_PANEL, numerical=True)
def plate_horizontal_moment(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    across: Across,
    up: Up,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Moment for the horizontal bars at a point of a panel fixed on three edges.

    It is negative where the loaded face is in tension.
    """
    plate, pressure, length = _panel(width, height, triangular, uniform, poisson)
    x = min(across, width - across)
    return plate.horizontal_moment(x / length, up / length).item() * pressure * length**2


@step("Mv", "ft-lb/ft", SOURCE, example=(*_EXAMPLE, 5.14, 4), guards=_ON_PANEL, numerical=True)
def plate_vertical_moment(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    across: Across,
    up: Up,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Moment for the vertical bars at a point of a panel fixed on three edges.

    It is negative where the loaded face is in tension.
    """
    plate, pressure, length = _panel(width, height, triangular, uniform, poisson)
    x = min(across, width - across)
    return plate.vertical_moment(x / length, up / length).item() * pressure * length**2


@step("Vb", "lb/ft", SOURCE, example=_EXAMPLE, numerical=True)
def plate_base_shear(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Shear at the middle of the base of a panel fixed on three edges."""
    found, pressure, length = _design(width, height, triangular, uniform, poisson)
    return found.base_shear * pressure * length


@step("Vs", "lb/ft", SOURCE, example=_EXAMPLE, numerical=True)
def plate_side_shear(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Greatest shear on a side of a panel fixed on three edges.

    It is the mean over the worst tenth of the height, since the shear at the top corner itself
    is unbounded in plate theory.
    """
    found, pressure, length = _design(width, height, triangular, uniform, poisson)
    return found.side_shear * pressure * length


@step("Rs", "lb", SOURCE, example=_EXAMPLE, numerical=True)
def plate_side_reaction(
    width: PanelWidth,
    height: PanelHeight,
    triangular: Triangular,
    uniform: Uniform = 0,
    poisson: Poisson = POISSON,
) -> Num:
    """Whole force that a panel fixed on three edges puts on the wall or buttress at one side."""
    found, pressure, length = _design(width, height, triangular, uniform, poisson)
    return found.side_force * pressure * length * height
