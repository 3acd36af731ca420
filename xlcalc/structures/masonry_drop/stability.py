"""Uplift and sliding, and the load that they leave on the apron."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.earth import active_pressure_ratio
from xlcalc.structures.masonry_drop.inputs import SOURCE, Shape, Site
from xlcalc.structures.masonry_drop.proportions import Layout
from xlcalc.structures.masonry_drop.volumes import Body, water_volume
from xlcalc.structures.masonry_drop.water import CONDITIONS, Water


class Bearing(NamedTuple):
    """Upward pressure on the base in one condition, psf: in all, and less the apron's own load."""

    gross: Num
    net: Num
    water: Num


def check_stability(
    page: Page, site: Site, shape: Shape, layout: Layout, body: Body, waters: list[Water]
) -> list[Bearing]:
    sheet = page.sheet("Stability")
    tables = [
        sheet.cases(title, SOURCE, CONDITIONS)
        for title in ("Uplift", "Sliding", "Load on the apron")
    ]
    bearings = []
    for uplift_column, sliding_column, apron_column, water in zip(*tables, waters, strict=True):
        volume = water_volume(uplift_column, site, shape, layout, body, water)
        weight, uplift = _uplift(uplift_column, site, layout, body.weight + WATER * volume, water)
        _sliding(sliding_column, site, layout, weight - uplift, water)
        gross = weight / (layout.width * layout.length)
        gross = apron_column.let("p", gross, "psf", "Mean pressure", f"base_pressure_{water.key}")
        standing = apron_column.let("pw", WATER * water.tailwater, "psf", "Water on the apron")
        net = apron_column.let("pn", gross - CONCRETE * layout.slab - standing, "psf", "Net load")
        bearings.append(Bearing(gross, net, standing))
    tables[1][0].note(
        "The cutoff wall, the toewall, the wingwalls and the extensions are given no credit."
    )
    return bearings


def _uplift(column: Page, site: Site, layout: Layout, weight: Num, water: Water) -> tuple[Num, Num]:
    weight = column.let("Wt", weight, "lb", "Total weight", f"total_weight_{water.key}")
    uplift = WATER * (water.table + layout.slab + water.outlet) / 2 * layout.length * layout.width
    uplift = column.let("U", uplift, "lb", "Uplift, cutoffs ignored", f"uplift_{water.key}")
    column.let("Ru", weight / uplift, "", "Weight over uplift", f"uplift_ratio_{water.key}")
    column.check("Uplift", site.uplift_factor * uplift, weight, "lb")
    return weight, uplift


def _sliding(column: Page, site: Site, layout: Layout, net_weight: Num, water: Water) -> None:
    let = column.let
    ratio = active_pressure_ratio.unchecked(site.friction_angle)
    ratio = let("Ka", ratio, "", "Active pressure ratio")
    wet = let("yb", water.table + layout.slab, "ft", "Depth of submerged earth")
    dry = let("y1", layout.headwall_height - water.table, "ft", "Depth of earth above it")
    earth = ratio * (site.moist_weight * dry * (dry / 2 + wet) + site.submerged_weight * wet**2 / 2)
    earth = let("Pe", earth, "lb/ft", "Thrust of the earth")
    surcharge = ratio * WATER * water.headwater * (dry + wet)
    surcharge = let("Ps", surcharge, "lb/ft", "Thrust from the headwater's surcharge")
    ground = let(
        "Pw", WATER * (wet**2 - water.outlet**2) / 2, "lb/ft", "Net thrust of ground water"
    )
    beside = WATER * water.headwater**2 / 2 * (layout.width - site.weir_length)
    beside = let("Ph", beside, "lb", "Headwater on the wall beside the weir")
    # The handbook's one sliding check is that with flow, so it has the plain keys.
    ending = "" if water.key == "with_flow" else f"_{water.key}"
    force = layout.width * (earth + surcharge + ground) + beside
    force = let("DF", force, "lb", "Downstream force", f"sliding_force{ending}")
    friction = let("Rf", site.base_friction * maximum(net_weight, 0), "lb", "Friction on the base")
    let("Rs", friction / force, "", "Friction over downstream force", f"sliding_ratio{ending}")
    column.check("Sliding", site.sliding_factor * force, friction, "lb")
