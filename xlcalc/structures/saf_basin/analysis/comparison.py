"""The concrete of the three types, side by side."""

from collections.abc import Mapping, Sequence

from xlcalc.calc.message import Level
from xlcalc.calc.ops import SLACK, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.structures.parts.wingwall import Setting
from xlcalc.structures.saf_basin.analysis.basin import Basin, measure
from xlcalc.structures.saf_basin.analysis.geometry import lay_out
from xlcalc.structures.saf_basin.analysis.wingwall import measure_wings
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.kinds import BasinType

SHEET, SOURCE = "Comparison", "TR-54, volumes"


class Aside(Page):
    """For a type that is not detailed: lines go on one sheet, and nothing is listed elsewhere."""

    def __init__(self, page: Page) -> None:
        self._page = page

    def part(self, title: str, source: str) -> Page:
        return Aside(self._page.part(title, source))

    def cases(self, title: str, source: str, labels: Sequence[str]) -> Sequence[Page]:
        return self._page.cases(title, source, labels)

    def let(
        self, symbol: str, value: Num, unit: str, text: str, key: str = "", source: str = ""
    ) -> Num:
        return self._page.let(symbol, value, unit, text, key, source)


def scoped(page: Page, kind: BasinType) -> Page:
    return page.scoped(kind.prefix, f"({kind.letter}) ")


def compare_with_others(
    page: Page,
    site: BasinSite,
    setting: Setting,
    dimensions: Values,
    detailed: tuple[Basin, Num],
    others: Mapping[BasinType, Values],
) -> None:
    """`detailed` is the basin that was chosen, and the volume of its wingwalls."""
    kind = detailed[0].kind
    volumes = [detailed]
    for other, own in others.items():
        aside = Aside(scoped(page, other).sheet("Volumes"))
        rival = measure(aside, site, lay_out(aside, site, other), other, own)
        volumes.append((rival, measure_wings(aside, site, setting, dimensions, rival)))
    totals = _tabulate(page, sorted(volumes, key=lambda pair: pair[0].kind), kind)
    page.warn(
        totals[kind] > minimum(*totals.values()) + SLACK,
        f"Type {kind.letter} is detailed, with {{:yd³}} of concrete. Another type has {{:yd³}}.",
        totals[kind],
        minimum(*totals.values()),
        level=Level.NOTE,
    )
    page.sheet(SHEET).part("The types that were not chosen", SOURCE).note(
        "Their volumes follow the inputs, but their checks were made only when they were sized. "
        "Run the design with DESIGN = 0, or with their own number, to see those checks."
    )


def compare_preliminary(
    page: Page, site: BasinSite, setting: Setting, dimensions: Values, basins: Sequence[Basin]
) -> Num:
    """Returns the least concrete of any type with its wingwalls, yd³."""
    wings = [measure_wings(scoped(page, b.kind), site, setting, dimensions, b) for b in basins]
    totals = _tabulate(page, list(zip(basins, wings, strict=True)))
    page.sheet(SHEET).part("These are preliminary designs", SOURCE).note(
        "As in TR-54, a floor's moment is checked at its centre alone. A detail design, with "
        "DESIGN blank or 1 to 3, checks every steel point and may thicken a slab."
    )
    return minimum(*totals.values())


def _tabulate(
    page: Page, volumes: Sequence[tuple[Basin, Num]], detailed: BasinType | None = None
) -> dict[BasinType, Num]:
    """The detailed type's volumes get the prefixed keys that the others have already."""
    part, totals = page.sheet(SHEET).part("Concrete in each type", SOURCE), {}
    for basin, wings in volumes:
        kind, mark = basin.kind, basin.kind.letter
        keys = (f"{mark}.QUANT", f"{mark}.wingwall.QUANT") if kind is detailed else ("", "")
        own = part.let(f"VB{mark}", basin.volume, "yd³", f"Type {mark}, {kind.text}", keys[0])
        wings = part.let(f"VW{mark}", wings, "yd³", f"Wingwalls of type {mark}", keys[1])
        text, key = f"Type {mark} with its wingwalls", f"{mark}.concrete_volume"
        totals[kind] = part.let(f"V{mark}", own + wings, "yd³", text, key)
    page.headline("Comparison of the types", *totals.values())
    return totals
