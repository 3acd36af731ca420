"""A step against the bare expression and against fluids, and the time to import."""

from functools import partial
from timeit import Timer

import fluids.vectorized
import numpy as np

import xlcalc
from tests.benchmarks.timing import best, python


def _scalar_ratio():
    scope = {"step": xlcalc.critical_depth}
    timers = [
        Timer(statement, "q, length = 225.0, 16.0", globals=scope)
        for statement in ("step(q, length)", "((q / length) ** 2 / 32.2) ** (1 / 3)")
    ]
    ours, bare = best(*(partial(timer.timeit, 100_000) for timer in timers), rounds=15)
    return ours / bare


def _array_ratio():
    head, length, drop = np.random.default_rng(1).uniform(1, 10, (3, 100_000))
    ours, theirs = best(
        partial(xlcalc.weir_capacity, head, length, drop),
        partial(fluids.vectorized.Q_weir_rectangular_full_Ackers, head, drop, length),
    )
    return theirs / ours


def measure():
    ours, numpy = best(python("-c", "import xlcalc"), python("-c", "import numpy"), rounds=15)
    return [
        ("`critical_depth` on two numbers, over the bare expression", _scalar_ratio(), "≤ 5"),
        ("`fluids.vectorized` over `weir_capacity`, on 100,000 weirs", _array_ratio(), "≥ 10"),
        ("`import xlcalc` over `import numpy`", ours / numpy, "≤ 1.5"),
    ]
