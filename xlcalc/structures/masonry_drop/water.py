"""The water levels of the two loading conditions."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.structures.masonry_drop.inputs import SOURCE, Shape, Site
from xlcalc.structures.masonry_drop.proportions import Layout

CONDITIONS = ("No flow", "With flow")


class Water(NamedTuple):
    """Feet: `table` and `tailwater` above the apron, `headwater` and `nappe` above the crest.

    `outlet` is the uplift head under the downstream end. `key` ends the condition's result keys.
    """

    key: str
    table: Num
    headwater: Num
    nappe: Num
    tailwater: Num
    outlet: Num


def water_levels(page: Page, site: Site, shape: Shape, layout: Layout) -> list[Water]:
    drained = shape.sill_height + site.water_table
    flowing = Water(
        "with_flow",
        table=maximum(drained, layout.tailwater),
        headwater=shape.weir_depth - 0.5,
        nappe=layout.critical_depth,
        tailwater=layout.tailwater,
        outlet=layout.tailwater + layout.slab,
    )
    levels = Water("no_flow", drained, 0, 0, 0, 0), flowing
    columns = page.sheet("Proportions").cases("Water levels", SOURCE, CONDITIONS)
    columns[0].note("These levels rest on an ample drain through the headwall, at the sill's top.")
    return [
        Water(
            water.key,
            column.let("y2", water.table, "ft", "Water table at the headwall, above the apron"),
            column.let("hw", water.headwater, "ft", "Headwater above the crest"),
            column.let("dn", water.nappe, "ft", "Depth of water on the crest"),
            column.let("d2", water.tailwater, "ft", "Tailwater above the apron"),
            column.let("u2", water.outlet, "ft", "Uplift head at the downstream end"),
        )
        for column, water in zip(columns, levels, strict=True)
    ]
