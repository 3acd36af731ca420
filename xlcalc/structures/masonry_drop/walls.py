"""Base widths of the gravity walls, by ES-64."""

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.earth import equivalent_fluid_pressure, trial_wedge_pressure
from xlcalc.steps.gravity_wall import gravity_wall_base_width
from xlcalc.structures.masonry_drop.inputs import SOURCE, Shape, Site
from xlcalc.structures.masonry_drop.proportions import Layout
from xlcalc.structures.masonry_drop.water import CONDITIONS, Water


def check_walls(page: Page, site: Site, shape: Shape, layout: Layout, waters: list[Water]) -> None:
    sheet = page.sheet("Walls")

    def base(part: Page, wall: str, height: Num, pressure: Num, case: int) -> Num:
        top = layout.crest_width if case == 1 else shape.wall_top_width
        width = gravity_wall_base_width.unchecked(
            height, pressure, case, top, site.moist_weight, site.masonry_weight
        )
        text, key = f"Base width required, case {case}", f"{wall}_width_required"
        return part.let("C", width, "ft", text, key, "NEH-11 ES-64")

    columns = sheet.cases("Load on the headwall", SOURCE, CONDITIONS)
    pressures = [_headwall_load(c, site, layout, w) for c, w in zip(columns, waters, strict=True)]
    part = sheet.part("Headwall", SOURCE)
    worst = maximum(*pressures)
    worst = part.let("wh", worst, "pcf", "Governing fluid pressure", "headwall_fluid_pressure")
    needed = base(part, "headwall_base", layout.headwall_height, worst, 1)
    part.check("Headwall base width", needed, shape.headwall_base_width, "ft")

    part = sheet.part("Sidewall", SOURCE)
    height = shape.sidewall_height
    fill = ((height**3 + layout.fill_height**3) / 2) ** (1 / 3)
    fill = part.let("Ha", fill, "ft", "Average height of the fill behind it")
    rise = part.let("hf", maximum(fill - height, 0), "ft", "Rise of that fill, at 2 to 1")
    wedge = trial_wedge_pressure.unchecked(height, site.moist_weight, site.friction_angle, rise)
    wedge = part.let("ws", wedge, "pcf", "Fluid pressure by trial wedge", "sidewall_fluid_pressure")
    needed = base(part, "sidewall_base", height, wedge, 2)
    part.check("Sidewall base width", needed, shape.sidewall_base_width, "ft")
    part.note("The fill behind the sidewalls and wingwalls is taken as drained.")

    part = sheet.part("Headwall extension", SOURCE)
    height = layout.extension_height
    needed = base(part, "extension_base", height, site.extension_fluid_pressure, 3)
    least = maximum(needed, shape.wall_top_width + height / 10)
    part.check("Extension base width", least, shape.extension_base_width, "ft")

    part = sheet.part("End of the wingwall", SOURCE)
    needed = base(part, "wingwall_end", layout.wingwall_end_height, wedge, 2)
    part.check("Wingwall base width at its end", needed, shape.wingwall_end_width, "ft")
    part.note("At its root the wingwall has the section and the load of the sidewall.")


def _headwall_load(column: Page, site: Site, layout: Layout, water: Water) -> Num:
    pressure = equivalent_fluid_pressure.unchecked(
        layout.headwall_height,
        site.moist_weight,
        site.submerged_weight,
        site.friction_angle,
        water.table,
        water.headwater,
        water.tailwater,
    )
    return column.let("w", pressure, "pcf", "Equivalent fluid pressure")
