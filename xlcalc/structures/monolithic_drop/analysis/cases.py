"""TR-63's eight loadings, the pressures that follow from each, and which of them governs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from xlcalc.calc.compiling import compiled
from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.earthquake import USUAL_FILL_ANGLE, Quake
from xlcalc.model.loads import (
    AFTER_FLOOD,
    FILLED_DRY,
    IN_FLOOD,
    UNFILLED,
    LoadCase,
    Loading,
    WallLoad,
    Water,
    applying,
    by_case,
)
from xlcalc.model.stability import DEGRADATION
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.earthquake import SOURCE as QUAKE
from xlcalc.steps.heads import headwall_head, sidewall_head
from xlcalc.steps.panels import headwall_triangular_pressure, headwater_surcharge
from xlcalc.structures.monolithic_drop.analysis.geometry import DRY, LOADS, MonolithSite
from xlcalc.structures.monolithic_drop.inputs import PART_FLOWS, MonolithShape, design_flow
from xlcalc.structures.parts.site.floods import CHECK, Flood


def _flow(label: str, category: str, energy: str, head: str, tail: str) -> Loading:
    """A loading whose water levels are the inputs of these three names."""
    key = label.partition(":")[0]
    return Loading(
        label, key, category, IN_FLOOD, lambda v: Water(v[energy], v[head], v[tail] + v["S"])
    )


def _check_flood(v: Values) -> Water:
    """The head in the fill rises as much as the tailwater does."""
    flood = Flood.of(v, design_flow(v))
    assert flood
    tailwater, pool = flood.tailwater(v["TAIL2"]), flood.headwater(v["L"], v["F"], v["TAIL2"])
    head = v["HEAD2"] + maximum(tailwater - v["TAIL2"], 0)
    return Water(maximum(pool, v["DW2"]), head, tailwater + v["S"])


def _on_lowered_bed(v: Values) -> Water:
    return Water(v["DW2"], v["HEAD2"], maximum(v["TAIL2"] + v["S"] - v[DEGRADATION], 0))


FULL_FLOW = _flow("M1: full flow", "flood", "DW2", "HEAD2", "TAIL2")
NO_FLOW = Loading(
    "M6: no flow", "M6", "no_flow", AFTER_FLOOD, lambda v: Water(0.0, v["HEAD1"], DRY)
)
# Each takes its water levels from the inputs.
LOADINGS = (
    FULL_FLOW,
    *(
        _flow(f"M{m}: part flow", "part_flow", f"DWM{m}", f"HEADM{m}", f"TAILM{m}")
        for m in PART_FLOWS
    ),
    NO_FLOW,
    Loading("M7: backfilled", "M7", "construction", FILLED_DRY, lambda v: Water(0.0, DRY, DRY)),
    Loading("M8: no backfill", "M8", "construction", UNFILLED, lambda v: Water(0.0, DRY, DRY)),
    Loading("CF: check flood", "CF", "check_flood", IN_FLOOD, _check_flood, CHECK),
    Loading("BL: bed lowered", "BL", "flood", IN_FLOOD, _on_lowered_bed, DEGRADATION),
    NO_FLOW.in_earthquake("EQ: earthquake", "EQ"),
)


@dataclass(slots=True)
class MonolithCase(LoadCase):
    """A loading with its pressures on the headwall, psf, and the heads behind the sidewall, ft.

    from_above: the pressure from the pool and the surcharge, which stand above the crest.
    uniform, triangular: the net pressures. opposing: what the tailwater has taken off each.
    overburden: on the headwall footing. side, wing: the heads at the sidewall's two ends.
    In an earthquake the walls are restrained, and `uniform` includes what it adds, `shaken`.
    `yielding` is the earthquake for what gives way, and `sidewall` that wall's weight, psf.
    """

    from_above: Num = 0.0
    uniform: Num = 0.0
    triangular: Num = 0.0
    overburden: Num = 0.0
    opposing: tuple[Num, Num] = (0.0, 0.0)
    side: Num = DRY
    wing: Num = DRY
    shaken: Num = 0.0
    yielding: Quake | None = None
    sidewall: Num = 0.0

    def water_at(self, site: MonolithSite, x: Num) -> Num:
        """The head behind the sidewall at a distance from the headwall, ft."""
        return self.side + (self.wing - self.side) * x / site.length

    def on_sidewall(self, site: MonolithSite, fill: Num, water: Num, top: Num = 0.0) -> WallLoad:
        """The net load where the fill, the water behind and the wall's top have these levels."""
        soil = site.sidewall_soil
        shaking = self.shaking(soil, self.sidewall, top)
        return WallLoad(soil, fill, water, self.tailwater, site.side_surcharge, shaking)

    def on_headwall(
        self, site: MonolithSite, thickness: Num = 0.0, yields: bool = False
    ) -> WallLoad:
        """The load on the upstream face alone, with the inertia of a wall so many inches thick."""
        soil, water = site.headwall_soil, minimum(self.head, site.crest)
        shaking = self.shaking(soil, CONCRETE * thickness / 12, site.crest) if self.quake else None
        if shaking and yields and self.yielding:
            shaking = shaking._replace(quake=self.yielding)
        return WallLoad(soil, site.crest, water, None, self.from_above, shaking)


def backfilled(loads: Iterable[MonolithCase]) -> list[MonolithCase]:
    return [load for load in loads if load.backfilled]


def wet(loads: Iterable[MonolithCase]) -> list[MonolithCase]:
    return [load for load in loads if load.wet]


def load_cases(
    page: Page, site: MonolithSite, loadings: Sequence[Loading] = ()
) -> list[MonolithCase]:
    """All of LOADINGS, or these. They lack the heads behind the sidewall, which need a shape."""
    sheet, v = page.sheet(LOADS), dict(site.inputs)
    if not loadings:
        part = sheet.part("Water parameters", "TR-63 table 2")
        for name, text in (
            ("TAIL2", "Tailwater above the sill, full flow"),
            ("HEAD2", "Head on the headwall, full flow"),
            ("HEAD1", "Head on the headwall, no flow"),
        ):
            v[name] = part.let(name, v[name], "ft", text, name)
        part.note("In loading M8 the structure stands on its foundation with no fill or water.")
    given, loadings = (site.surcharge, site.safety.quake), loadings or applying(LOADINGS, v)
    cases = [own.case(site.classes, own.water(v), *given) for own in loadings]
    note = "A level of −1 ft is water at the underside of a 12 in apron (TR-63 p. 6)."
    table = by_case(sheet, "Loadings", "TR-63 pp. 5, 18", [c for c in cases if c.backfilled], note)
    loaded = {case.key: _on_headwall(column, site, case) for column, case in table}
    return [loaded.get(case.key) or MonolithCase(*case.fields()) for case in cases]


@compiled
def _on_headwall(column: Page, site: MonolithSite, case: LoadCase) -> MonolithCase:
    let, key, soil, crest, code = column.let, case.key, site.headwall_soil, site.crest, site.code
    energy = let("DW", case.headwater, "ft", "Energy head at the crest", f"DW({key})")
    tailwater = let("TAILPS", case.tailwater, "ft", "Tailwater above the apron", f"TAILPS({key})")
    given = let("HEAD′", case.head, "ft", "Head on the headwall, as given")
    head = headwall_head.unchecked(given, tailwater, energy, crest)
    head = let("HEAD", head, "ft", "Head on the headwall, as used", f"HEAD({key})")
    raised = "Some headwall heads have been raised, to the tailwater or to the pool over the crest."
    drowned = "Submerged flow occurs for some discharges."
    column.warn(tailwater > crest + SLACK, drowned, level=Level.NOTE)
    column.warn(abs(head - given) > SLACK, raised, level=Level.NOTE)
    above = headwater_surcharge.unchecked(head, energy, crest, soil.ratio)
    above = let(
        "PS", above + soil.ratio * case.surcharge, "psf", "Pressure from what lies above the crest"
    )
    over, back = WATER * maximum(tailwater - crest, 0), clamp(tailwater, 0, crest)
    triangular = headwall_triangular_pressure.unchecked(head, tailwater, crest, *soil)
    fill = soil.overburden(crest, minimum(head, crest))
    text = "Tailwater's part of the {} pressure"
    return MonolithCase(
        *replace(case, headwater=energy, head=head, tailwater=tailwater).fields(),
        from_above=above,
        uniform=let("PU", above - over, "psf", "Net uniform pressure on the headwall"),
        triangular=let("PT", triangular, "psf", "Net triangular pressure, at the base"),
        overburden=let(
            "QH", fill + WATER * energy, "psf", "Fill and water on the headwall footing"
        ),
        opposing=(
            code.write_opposing(column, "PUo", over, "psf", text.format("uniform")),
            code.write_opposing(
                column, "PTo", WATER * back**3 / crest**2, "psf", text.format("triangular")
            ),
        ),
    )


@compiled
def behind_sidewall(
    page: Page, site: MonolithSite, loads: Sequence[MonolithCase], shape: MonolithShape
) -> list[MonolithCase]:
    """The same loadings, with their heads behind the sidewall and the earthquake on the walls."""
    path, drained = (shape.cutoff_depth, site.length, site.end_height), site.inputs["SWLDRN"] == 1
    table = by_case(page.sheet(LOADS), "Behind the sidewall", "TR-63 p. 22", backfilled(loads))
    complete = []
    for column, load in table:
        heads = (sidewall_head.unchecked(load.head, load.tailwater, *path, end) for end in (0, 1))
        side, wing = (where(drained, load.tailwater, head) for head in heads)
        side = column.let("HSIDE", side, "ft", "Head at the headwall")
        wing = column.let("HWING", wing, "ft", "Head at the wingwall")
        own = replace(load, side=side, wing=wing)
        complete.append(_shaken(column, site, shape, own) if load.quake else own)
    return [complete.pop(0) if load.backfilled else load for load in loads]


def _shaken(
    column: Page, site: MonolithSite, shape: MonolithShape, load: MonolithCase
) -> MonolithCase:
    behind = load.on_headwall(site, shape.headwall)
    assert load.quake and behind.shaking
    added = behind.shaking.uniform(behind.fill, behind.behind)
    added = column.let(
        "PE", added, "psf", "Earthquake on the headwall, as an even pressure", source=QUAKE
    )
    uniform = column.let("PUE", load.uniform + added, "psf", "Net uniform pressure, with that")
    angle = site.inputs.get("friction_angle", USUAL_FILL_ANGLE)
    yielding = load.quake.on_yielding_wall(
        column, site.headwall_soil[1:], angle, site.crest, load.head
    )
    wall = CONCRETE * shape.sidewall_base / 12
    return replace(load, uniform=uniform, shaken=added, yielding=yielding, sidewall=wall)


# In the order of the program's C-HS-FA-SC-A: the symbol and unit of each measure, and what it is.
_MEASURES = {
    "creep": ("C", "ft", "Creep", "difference in head"),
    "headwall": ("H", "in", "Headwall", "thickness"),
    "sidewall": ("S", "in", "Sidewall", "thickness"),
    "flotation": ("F", "", "Flotation", "uplift over weight"),
    "apron": ("A", "in", "Apron panels", "thickness"),
    "sliding": ("SL", "", "Sliding", "thrust over weight"),
    "cutoff": ("CW", "in", "Cutoff wall", "thickness"),
    "apron_at_cutoff": ("AC", "in", "Apron at the cutoff", "thickness"),
}


def report_governing(
    page: Page,
    loads: Sequence[MonolithCase],
    measures: Mapping[str, tuple[Sequence[MonolithCase], Sequence[Num]]],
) -> None:
    """`measures` gives, for each of _MEASURES, the loadings that it is found in and its values."""
    sheet, source = page.sheet("Governing loadings"), "TR-63 pp. 89–90"
    table = by_case(sheet, "What each loading asks", source, loads)
    columns = {load.key: (m, column) for m, (column, load) in enumerate(table, 1)}
    part = sheet.part("The governing loading, by its place above; of equals, the first", source)
    for key, (symbol, unit, name, measure) in _MEASURES.items():
        lines = {}
        for load, value in zip(*measures[key], strict=True):
            m, column = columns[load.key]
            lines[m] = column.let(f"r{symbol}", value, unit, f"{name}: {measure}")
        most = maximum(*lines.values()) - 1e-6
        most = part.let(f"x{symbol}", most, unit, f"{name}: the most, less a rounding allowance")
        number: Num = max(lines)
        for m in sorted(lines, reverse=True)[1:]:
            number = where(lines[m] > most, m, number)
        part.let(f"M({symbol})", number, "", name, f"governing.{key}")
