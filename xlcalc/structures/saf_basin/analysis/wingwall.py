"""What the basin asks of its wingwalls."""

from collections.abc import Sequence

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.earthquake import USUAL_FILL_ANGLE
from xlcalc.model.loads import FILLED_DRY, IN_FLOOD, LoadCase, Loading, Water, by_case
from xlcalc.structures.parts import wingwall
from xlcalc.structures.saf_basin.analysis.basin import Basin
from xlcalc.structures.saf_basin.analysis.conditions import DROWNED, FLOWING, STILL, Condition
from xlcalc.structures.saf_basin.flows import sill_height
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import Portion

DRY = -20.0  # ft, a water level that is below any footing


def _part_way(thirds: int, label: str) -> Loading:
    def water(ends: Sequence[Water]) -> Water:
        return Water(*(low + (high - low) * thirds / 3 for low, high in zip(*ends, strict=True)))

    return Loading(label, f"ILC{thirds}", "part_flow", IN_FLOOD, water)


# TR-54's five. Each takes its levels from those with no flow and at full flow.
_LOADINGS = (
    STILL._replace(water=lambda ends: ends[0]),
    _part_way(1, "ILC1: low flow"),
    _part_way(2, "ILC2: high flow"),
    FLOWING._replace(water=lambda ends: ends[1]),
    Loading("CC: dry", "CC", "construction", FILLED_DRY, lambda _: Water(0.0, DRY, DRY)),
)


def _cases(page: Page, site: BasinSite, conditions: Sequence[Condition]) -> list[LoadCase]:
    """TR-54's five conditions, and any of the basin's that they do not cover.

    At full flow the water stands at HTW2 on both sides, or behind at HUP2 if that is higher.
    """
    own = {condition.loading: condition for condition in conditions}
    still, full = own[STILL], own.get(DROWNED, own[FLOWING])
    behind = maximum(full.tailwater, full.head)
    ends = Water(0.0, still.head, still.tailwater), Water(0.0, behind, full.tailwater)
    note = f"The construction condition is dry: its water is put {-DRY:g} ft down."
    sheet, cases = page.sheet("Wingwall"), []
    for column, loading in by_case(sheet, "Load conditions", "TR-54 fig. 36", _LOADINGS, note):
        _, head, tailwater = loading.water(ends)
        head = column.let("HU", head, "ft", "Uplift head at the joint")
        tailwater = column.let("DW", tailwater, "ft", "Tailwater above the footing")
        cases.append(loading.case(site.classes, Water(0.0, head, tailwater), site.surcharge))
    others = (case for case in conditions if case.loading not in (STILL, FLOWING, DROWNED))
    return cases + [LoadCase(*case.fields()) for case in others]


def _junction(site: BasinSite, level: Portion) -> wingwall.Junction:
    toewall = site.toewall_depth, site.toewall_thickness
    own = level.wall, level.footing, level.at_end, site.length
    return wingwall.Junction(*own, *toewall, site.width / 2, site.width)


def wingwall_setting(
    page: Page,
    site: BasinSite,
    conditions: Sequence[Condition],
    level: Portion,
    top: Num | None = None,
) -> wingwall.Setting:
    """The fill rises to the top of the sidewall over the length of that `top`, ft.

    If it is not given, it is that of a basin with a vertical upstream end.
    """
    if top is None:
        top = (site.height - site.chute_height) * site.slope + site.length
    return wingwall.Setting(
        height=site.height,
        fill_height=site.fill_height,
        fill_slope=top / maximum(site.height - site.fill_height, top / 1000),
        soil=site.soil,
        friction=site.friction,
        safety=site.safety._replace(flotation=1),
        cases=_cases(page, site, conditions),
        junction=_junction(site, level),
        passive_ratio=site.passive_ratio,
        bearing=site.inputs.get("allowable_bearing"),
        sill=sill_height(site.inputs),
        fill_angle=site.inputs.get("friction_angle", USUAL_FILL_ANGLE),
    )


def measure_wings(
    page: Page, site: BasinSite, setting: wingwall.Setting, dimensions: Values, basin: Basin
) -> Num:
    """The volume of these wingwalls where they meet this basin, yd³."""
    own = setting._replace(junction=_junction(site, basin.body.portions[1]))
    return wingwall.measure(page, own, dimensions)
