"""What the structures' tests share: drawing a site, designing it, and integrating over it."""

import numpy as np
from hypothesis import strategies as st

from xlcalc.calc.calculation import calculate


def draw_between(draw, low, high):
    return low + (high - low) * draw(st.integers(0, 40)) / 40


def design_from(structure, *values, **more):
    """The design from several sets of values, of which the later override the earlier."""
    return calculate(structure, {k: v for each in (*values, more) for k, v in each.items()})


def midpoints(start, end, count):
    """The middles of equal steps, and the step."""
    step = (end - start) / count
    return start + step * (np.arange(count) + 0.5), step
