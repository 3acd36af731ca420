"""TR-54's search: the wall, then each section, then the whole against sliding."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlcalc.calc.check import Check
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.search import Checks, Sizer, checks_of, settle
from xlcalc.structures.parts.wingwall.analysis import stability
from xlcalc.structures.parts.wingwall.analysis.footing import (
    FOOTING,
    check_additions,
    check_footing,
)
from xlcalc.structures.parts.wingwall.analysis.geometry import (
    Station,
    WingLayout,
    cut,
    cut_sections,
    lay_out,
)
from xlcalc.structures.parts.wingwall.analysis.stability import WingSlice, check_sliding, load_slice
from xlcalc.structures.parts.wingwall.analysis.wall import WALL, check_base
from xlcalc.structures.parts.wingwall.inputs import (
    DIMENSIONS,
    LEAST_PROJECTION,
    LEAST_THICKNESS,
    MAX_PROJECTION,
    MAX_THICKNESS,
    Setting,
    WingShape,
)

SPECS = dict(zip(WingShape._fields, DIMENSIONS, strict=True))
STEP = 0.5  # ft
_STRIDE = 3  # steps
_NEAR = 1.03  # a ratio of instability that a change of thickness alone might mend
KEY_DEPTHS = (1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)  # ft


class WingTrial(NamedTuple):
    shape: WingShape
    failed: Sequence[Check]

    @property
    def rank(self) -> tuple[float, float]:
        """The shortfall, and then the concrete in a foot of footing."""
        shape = self.shape
        width = _mean_heel(shape) + shape.wall_thickness / 12 + (shape.toe or 0) + (shape.key or 0)
        return max((c.ratio for c in self.failed), default=0), width * shape.footing_thickness


def _thicker(shape: WingShape, field: str, held: Values, check: Check) -> WingShape:
    """The shape with what a check of this thickness asks. It stops short, as the loads change."""
    wanted = max(getattr(shape, field) + 1, check.demand // 1 - 1)
    return shape if check.ok else Sizer(SPECS, held).grow(shape, **{field: wanted})


def size_wall(setting: Setting, shape: WingShape, held: Values) -> WingShape:
    def thicker(shape: WingShape) -> Iterator[WingShape]:
        layout = lay_out(QUIET, setting, shape)
        joint = cut(QUIET, setting, layout, 0, shape.joint_projection)
        checks = checks_of(check_base, setting, shape, layout, joint)
        yield _thicker(shape, "wall_thickness", held, checks[WALL])

    shape, _ = settle(shape, thicker)
    first = max(shape.wall_thickness, LEAST_THICKNESS)
    return shape._replace(footing_thickness=held.get("footing_thickness", first))


def size_sections(setting: Setting, shape: WingShape, held: Values) -> WingShape:
    """The least projection at each section, and a straight edge that covers all four."""
    needs = {}

    def thicker(shape: WingShape) -> Iterator[WingShape]:
        layout = lay_out(QUIET, setting, shape)
        joint, slices = _least_section(setting, layout, 0)
        needs[shape] = joint.projection
        if slices:
            checks = checks_of(check_footing, setting, layout, joint, slices, False)
            yield _thicker(shape, "footing_thickness", held, checks[FOOTING])

    shape, _ = settle(shape, thicker)
    layout = lay_out(QUIET, setting, shape)
    others = [_least_section(setting, layout, n)[0].projection for n in (1, 2, 3)]
    widest = max(needs[shape], *others, held.get("end_projection", 0))
    first = held.get("joint_projection", widest)
    last = max(first - (first - needed) * 3 / n for n, needed in enumerate(others, 1))
    last = held.get("end_projection", min(last, first))
    return shape._replace(joint_projection=first, end_projection=last)


def _least_section(
    setting: Setting, layout: WingLayout, thirds: int
) -> tuple[Station, Sequence[WingSlice]]:
    """The first projection that is stable, with its slices; else the nearest, with none."""
    cases = list(setting.cases)
    trials = range(round(LEAST_PROJECTION / STEP), round(longest(setting) / STEP) + 1)
    start = 0
    while start + _STRIDE < len(trials):  # what lifts its heel would lift a shorter one's too
        section = cut(QUIET, setting, layout, thirds, trials[start + _STRIDE] * STEP)
        if load_slice(QUIET, setting, layout, section, cases[0]).bearing[1] > -1:
            break
        start += _STRIDE
    for steps in trials[start:]:
        section, slices = cut(QUIET, setting, layout, thirds, steps * STEP), []
        for n, case in enumerate(cases):
            slices.append(load_slice(QUIET, setting, layout, section, case))
            if not slices[-1].stable:
                cases.insert(0, cases.pop(n))  # it is the likeliest to fail the next trial too
                break
        else:
            return section, slices

    def shortfall(section: Station) -> float:
        return checks_of(stability.load_slices, setting, layout, [section]).worst().ratio

    sections = (cut(QUIET, setting, layout, thirds, steps * STEP) for steps in trials[::_STRIDE])
    return min(sections, key=shortfall), []


def longest(setting: Setting) -> float:
    return min(10 + 4 * setting.height, MAX_PROJECTION)


def size_whole(
    setting: Setting,
    shape: WingShape,
    held: Values,
    detail: bool,
    widest: float,
    keyed: bool = False,
) -> WingTrial:
    """Widen the footing for as long as that helps, and thicken it as its moments require.

    With nothing pinned it strides, and on the way tries only the load conditions that govern a
    check. A pass is proved in all.
    """
    best, setbacks, tried = None, 0, setting
    while True:
        shape, checks = _check_whole(tried, shape, detail, keyed)
        failed, whole = checks.failed, len(tried.cases) == len(setting.cases)
        if whole and not held:
            governing = {check.case for check in checks.found.checks.values()}
            tried = setting._replace(cases=[c for c in setting.cases if c.label in governing])
        unstable = max((c.ratio for c in failed if c.name not in (WALL, FOOTING)), default=0)
        if (thicker := _thicker(shape, "footing_thickness", held, checks[FOOTING])) != shape:
            shape, failed = thicker, [check for check in failed if check.name != FOOTING]
            if held or unstable < _NEAR:
                continue
        if not (unstable or whole):
            best, tried = None, setting
            continue
        steps = 1
        if best is None or unstable < best[0]:
            if best and not (setbacks or held):  # each step gains less, so this stops short
                gain = (best[0] - unstable) / (_mean_heel(shape) - _mean_heel(best[1].shape))
                steps = max(int(0.8 * (unstable - 1) / gain / STEP), 1)
            best, setbacks = (unstable, WingTrial(shape, failed)), 0
        else:
            setbacks += 1
        room = widest - shape.joint_projection
        more = STEP * max(min(steps, room // STEP), 1)
        first = held.get("joint_projection", shape.joint_projection + more)
        last = held.get("end_projection", min(shape.end_projection + more, first))
        wider = shape._replace(joint_projection=first, end_projection=last)
        if not unstable or setbacks > 2 or first > widest or wider == shape:
            return best[1]
        shape = wider


def _mean_heel(shape: WingShape) -> float:
    return (shape.joint_projection + shape.end_projection) / 2


def _check_whole(
    setting: Setting, shape: WingShape, detail: bool, keyed: bool
) -> tuple[WingShape, Checks]:
    """The shape with any key that it wants, and its checks."""
    layout, tally = lay_out(QUIET, setting, shape), Checks()
    sections = cut_sections(QUIET, setting, shape, layout)
    if keyed:
        shape = shape._replace(key=_least_key(setting, layout, sections))
        layout = layout._replace(key=shape.key)
    slices = stability.load_slices(tally, setting, layout, sections)
    check_sliding(tally, setting, layout, sections, slices)
    check_additions(tally, setting, shape, sections, slices)
    for section, cuts in zip(sections[:3], slices, strict=False):
        check_footing(tally, setting, layout, section, cuts, detail)
    if shape.wall_thickness >= MAX_THICKNESS:
        check_base(tally, setting, shape, layout, sections[0])
    return shape, tally


def _least_key(setting: Setting, layout: WingLayout, sections: Sequence[Station]) -> float | None:
    """None if friction is enough; else the least depth that holds, or the one that comes nearest.

    A key's depth changes none of the slices' forces that sliding reads.
    """
    slices = stability.load_slices(QUIET, setting, layout._replace(key=1), sections)
    if check_sliding(QUIET, setting, layout._replace(key=None), sections, slices):
        return None
    shortfalls = {}
    for depth in KEY_DEPTHS:
        tally = Checks()
        if check_sliding(tally, setting, layout._replace(key=depth), sections, slices):
            return depth
        shortfalls[depth] = tally.worst().ratio
    return min(shortfalls, key=shortfalls.__getitem__)
