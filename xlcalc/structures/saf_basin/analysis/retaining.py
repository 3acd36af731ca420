"""What turns and pushes a type C retaining wall across its base (figure 32).

The pavement's reaction is taken at the underside of the base, where the waterstop is, so each
section's lateral loads make a couple about that level.
"""

from collections.abc import Sequence

from xlcalc.calc.ops import total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import CONCRETE
from xlcalc.structures.saf_basin.analysis.geometry import Frame
from xlcalc.structures.saf_basin.analysis.loads import Body
from xlcalc.structures.saf_basin.analysis.stability import Across, Loads

SOURCE = "TR-54 fig. 32, rebuilt"
_PLACES = ("S1", "S2", "S3", "SM", "S4")


def load_across(page: Page, frame: Frame, body: Body, loads: Loads) -> list[Across]:
    """For each condition. Moments are about the middle of the base."""
    sheet = page.sheet(body.sheet)
    lateral = [_lateral_loads(sheet, frame, body, number) for number in range(len(loads))]
    table = frame.table(sheet, f"{body.name}: moments across the base", SOURCE)
    (inclined, level), footing, found = body.slabs, body.portions[1].footing, []

    def summed(at: Sequence[Num]) -> Num:
        sloping = inclined.length * (at[0] + 4 * at[1] + at[2])
        return (sloping + level.length * (at[2] + 4 * at[3] + at[4])) / 6

    for (case, _, _), (moments, forces), (first, second) in zip(table, lateral, loads, strict=True):
        concrete = total(
            own.moment_about(level.across.middle) for own in (*body.walls, body.bases[1])
        )
        concrete = case.let("MBc", concrete, "ft-lb", "Moment of the wall and toewall")
        fill = (first.fill + second.fill) * (level.width - footing) / 2
        fill = case.let("MBf", fill, "ft-lb", "Moment of the load on the heel")
        water = (first.water + second.water) * (level.width - body.floor) / 2
        water = case.let("MBw", water, "ft-lb", "Moment of the water on the toe")
        pushed = case.let("MBl", summed(moments), "ft-lb", "Moment of the lateral loads")
        moment = concrete + fill - water - pushed
        moment = case.let("MB", moment, "ft-lb", "Net moment, toward the heel")
        outward = case.let("HO", -summed(forces), "lb", "Net push, outward") if forces else 0.0
        found.append(Across(moment, outward))
    return found


def _lateral_loads(page: Page, frame: Frame, body: Body, number: int) -> tuple[list[Num], ...]:
    """Moments and forces, inward. With no flow the water is never higher inside: no forces."""
    condition, (inclined, level), cuts = frame.conditions[number], body.slabs, frame.cuts[number]
    labels = [f"{place} {condition.key}" for place in _PLACES]
    cases = page.cases(f"{body.name}: lateral loads, {condition.key}", SOURCE, labels)
    cases[0].note("SM is the middle of the level floor.")
    slabs = inclined.far, (inclined.far + inclined.near) / 2, level.near, level.far
    places = [
        (c.height, c.fill, c.head, c.water, slab) for c, slab in zip(cuts, slabs, strict=False)
    ]
    middle = [(near + far) / 2 for near, far in zip(*places[2:], strict=True)]
    columns = *places[:3], middle, places[3]
    moments, forces = [], []
    mean = CONCRETE * (frame.site.top + body.portions[1].wall + frame.profile.batter) / 24  # psf
    for case, (height, fill, head, water, slab) in zip(cases, columns, strict=True):
        slab = case.let("t", slab, "ft", "Thickness of the base")
        lateral = frame.on_wall(
            condition,
            case.let("HBZ", fill + slab, "ft", "Fill above the underside"),
            case.let("HWZ", head + slab, "ft", "Water outside, above the underside"),
            case.let("DZ", water + slab, "ft", "Water inside, above the underside"),
            (mean * (height + slab), height + slab),
        )
        moment = lateral.moment()
        moments.append(case.let("ML", moment, "ft-lb/ft", "Moment about the underside"))
        if condition.flowing:
            forces.append(case.let("HL", lateral.thrust(), "lb/ft", "Push, inward"))
    return moments, forces
