"""The basin's stability when the drain that lowers its uplift has blocked."""

from collections.abc import Mapping

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Steel
from xlcalc.model.blocked_drain import BlockedDrain
from xlcalc.steps.jump import LEVEL
from xlcalc.structures.saf_basin.analysis.basin import Basin, walls_of
from xlcalc.structures.saf_basin.analysis.conditions import LOADINGS, load_conditions
from xlcalc.structures.saf_basin.analysis.geometry import Frame, load_sections
from xlcalc.structures.saf_basin.analysis.loads import load_portions
from xlcalc.structures.saf_basin.analysis.sidewall_steel import wall_sections
from xlcalc.structures.saf_basin.analysis.stability import check_flotation, check_sliding

_WATER = (
    "The uplift head at full flow rises to the tailwater, and that with no flow by half as much."
)


def check_blocked(
    page: Page, frame: Frame, basin: Basin, sequent: Num, steel: Mapping[str, Steel]
) -> None:
    """`steel` holds the sections with their bars, and is empty in a preliminary design."""
    v, blocked = frame.site.inputs, BlockedDrain.begin(page, _WATER)
    relief = maximum(v["HTW2"] - v["HUP2"], 0)
    raised = {"HUP2": v["HUP2"] + relief, "HUP1": v["HUP1"] + relief / 2}
    rare = {own.needs for own in LOADINGS}  # these load cases are not combined with it
    site = frame.site._replace(
        inputs={n: x for n, x in (dict(v) | raised).items() if n not in rare}
    )
    extras = {"LC3": any(condition.drowned for condition in frame.conditions)}
    conditions = load_conditions(blocked, site, sequent, extras)
    frame = load_sections(blocked, site, frame.profile, conditions)
    bodies = [(basin.body, walls_of(basin.kind))]
    if basin.pavement:
        bodies.append((basin.pavement, [(0, 1)]))
    for body, groups in bodies:
        loads = load_portions(blocked, frame, body)
        for portions in groups:
            check_flotation(blocked, frame, body, loads, portions)
        check_sliding(blocked, frame, body, loads)
    for number, portion in enumerate(basin.body.portions if steel else ()):
        blocked.check_steel(wall_sections(blocked, frame, portion.wall, number, ""), steel)
    blocked.conclude(page, relief > LEVEL, "design without it by leaving HUP2 blank")
