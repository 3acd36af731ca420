"""The size of the headwall extensions beyond the stubs."""

from collections.abc import Iterator, Sequence
from itertools import cycle

from xlcalc.calc.ops import round_up
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.search import Checks, Increment, Sizer, settle
from xlcalc.structures.monolithic_drop.analysis import extension
from xlcalc.structures.monolithic_drop.analysis.cases import MonolithCase
from xlcalc.structures.monolithic_drop.analysis.geometry import MonolithSite
from xlcalc.structures.monolithic_drop.inputs import (
    EXTENSION_SPECS,
    LEAST_EXTENSION_FOOTING,
    LEAST_WALL,
    Extension,
    MonolithShape,
)

_SPECS = dict(zip(Extension._fields, EXTENSION_SPECS, strict=True))


def size_extension(
    site: MonolithSite, shape: MonolithShape, loads: Sequence[MonolithCase], pins: Values
) -> Extension:
    """The shortest, then the thinnest, on the narrowest footing that stands in each loading."""
    held = {field: pins[spec.name] for field, spec in _SPECS.items() if spec.name in pins}
    sizer, least = Sizer(_SPECS, held), extension.least_length(QUIET, site, shape, loads)
    length = min(max(round_up(least, 0.5), shape.stub), _SPECS["length"].high)
    trial = Extension(length, LEAST_WALL, LEAST_EXTENSION_FOOTING)._replace(**held)
    outline = extension.lay_out_extension(QUIET, site, shape, trial)
    leans, passed = cycle(extension.lean_on_fill(QUIET, site, outline, x) for x in loads), 0

    def remedies(own: Extension) -> Iterator[Extension]:
        checks, outline = Checks(), extension.lay_out_extension(QUIET, site, shape, own)
        # Only an earthquake makes the load on the wall depend on its thickness.
        leaning = (
            extension.lean_on_fill(QUIET, site, outline, lean.load) if lean.load.quake else lean
        )
        ledges = extension.stand(checks, site, outline, leaning)
        if checks.failed:
            yield sizer.step(own, Increment("footing", 0.5))
        extension.check_thickness(checks, checks, site, own.thickness, leaning.forces, ledges)
        if checks.fails(extension.THICKNESS):
            yield sizer.step(own, Increment("thickness", 1))

    while passed < len(loads):  # in a row, with no change
        lean = next(leans)
        grown, _ = settle(trial, remedies)
        trial, passed = grown, passed + 1 if grown == trial else 1
    return trial
