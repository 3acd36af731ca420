"""Base widths of gravity walls (NEH-11 drawing ES-64)."""

from typing import Annotated

from xlcalc.calc.ops import maximum, sqrt, term, where
from xlcalc.calc.quantity import Quantity
from xlcalc.calc.step import step
from xlcalc.calc.traced import Num
from xlcalc.steps.earth import WallHeight


@step("C", "ft", "NEH-11 ES-64", example=(7, 60.8, 1), published=4.2)
def gravity_wall_base_width(
    height: WallHeight,
    fluid_pressure: Annotated[Num, Quantity("w", "Equivalent fluid pressure", "pcf", 0, 1000)],
    load_case: Annotated[Num, Quantity("case", "Case of ES-64", choices=(1, 2, 3))],
    top_width: Annotated[Num, Quantity("b", "Top width of the wall", "ft", 0.1, 20)] = 1,
    earth_weight: Annotated[Num, Quantity("W1", "Unit weight of earth", "pcf", 50, 200)] = 100,
    masonry_weight: Annotated[Num, Quantity("W2", "Unit weight of masonry", "pcf", 90, 200)] = 150,
) -> Num:
    """Base width that keeps the resultant on a gravity wall at the third point of its base.

    Case 1: the earth face is battered 1 in 10 and carries earth; the exposed face takes the rest.
    Case 2: the earth face is vertical. Case 3: the exposed face is vertical, with earth on the
    batter. The result is never less than the top width, plus the 1 in 10 batter in case 1.
    """
    batter = term("a", where(load_case == 1, height / 10, 0))
    weights = term("r", earth_weight / masonry_weight)
    load = term("m", fluid_pressure * height**2 / masonry_weight)
    linear = term("p", (2 * weights - 1) * batter + top_width)
    fixed = weights * batter**2 + 2 * batter * top_width + top_width**2 + load
    front_battered = term("C12", (sqrt(linear**2 + 4 * fixed) - linear) / 2)
    back_battered = term("C3", sqrt(maximum(load - (1 - weights) * top_width**2, 0) / weights))
    return maximum(where(load_case == 3, back_battered, front_battered), top_width + batter)
