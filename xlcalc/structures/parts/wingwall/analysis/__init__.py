"""The wingwall's sheets, in the order of TR-54."""

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Values
from xlcalc.calc.traced import Num
from xlcalc.model.bars import Bundle, Mat
from xlcalc.model.members import ADDED, check_fit, check_minimum_sizes
from xlcalc.structures.parts.wingwall.analysis import footing, wall
from xlcalc.structures.parts.wingwall.analysis.geometry import cut_sections, lay_out, water_levels
from xlcalc.structures.parts.wingwall.analysis.stability import check_sliding, load_slices
from xlcalc.structures.parts.wingwall.bars import Reinforced, list_bars
from xlcalc.structures.parts.wingwall.inputs import (
    DIMENSIONS,
    LEAST_PROJECTION,
    LEAST_THICKNESS,
    SHEET,
    Setting,
    WingShape,
)


def _minimum_sizes(shape: WingShape) -> dict[str, Num]:
    """A toe or a key of no length is not built, and so has no minimum."""
    least: WingShape = WingShape(
        wall_thickness=LEAST_THICKNESS,
        footing_thickness=maximum(shape.wall_thickness, LEAST_THICKNESS),
        joint_projection=LEAST_PROJECTION,
        end_projection=LEAST_PROJECTION,
        toe=None if shape.toe is None else where(shape.toe > 0, 1, 0),
        key=None if shape.key is None else where(shape.key > 0, LEAST_PROJECTION, 0),
    )
    return least.dimensions


def verify(page: Page, setting: Setting, dimensions: Values, detail: bool) -> list[Mat | Bundle]:
    """Make every check. A detail design goes on to the tie and the steel, and returns the bars."""
    sheet, shape = page.sheet(SHEET), WingShape.of(dimensions)
    sheet.explain(
        "A joint parts the wingwall from the sidewall, so it stands as a cantilever on its own "
        "footing, held down by the fill on its heel. Slices a foot wide are checked for "
        "overturning and bearing, and the whole wall for sliding along the basin."
    )
    setting = water_levels(sheet, setting)
    layout = lay_out(sheet, setting, shape)
    if shape.toe is not None or shape.key is not None:
        sheet.note("The toe (TOE) or the key under the heel (KEY) is not in TR-54.")
    remedy, taper = "Make wingwall.BDN no more than wingwall.BUP", "Wingwall footing taper"
    check_fit(sheet, taper, shape.end_projection, shape.joint_projection, remedy, at_most=True)
    check_minimum_sizes(sheet, DIMENSIONS, dimensions, _minimum_sizes(shape))
    stations = cut_sections(sheet, setting, shape, layout)
    wall.check_base(sheet, setting, shape, layout, stations[0])
    slices = load_slices(sheet, setting, layout, stations)
    check_sliding(sheet, setting, layout, stations, slices)
    added = footing.check_additions(sheet, setting, shape, stations, slices)
    added |= footing.check_toewall(sheet, setting, shape, layout, stations[0])
    inner = list(zip(stations[:3], slices, strict=False))
    if not detail:
        for station, cuts in inner:
            footing.check_footing(sheet, setting, layout, station, cuts, detail)
        return []

    tie = wall.design_tie(sheet, setting, shape, layout, slices)
    sheet = page.sheet("Wingwall steel")
    sheet.explain(
        "The fill stretches the back of the wall and the top of the heel. Each third of the span "
        "takes the steel of its inner section."
    )
    walls, tops, forces = [], [], []
    for station, cuts in inner:
        walls.append(wall.reinforce_wall(sheet, setting, shape, layout, station, cuts))
        forces.append(footing.check_footing(sheet, setting, layout, station, cuts, detail))
        tops.append(footing.reinforce_footing(sheet, setting, shape, station, forces[-1]))
    bottom = footing.reinforce_bottom(sheet, setting, shape, forces, added.get("key"))
    code = setting.safety.code
    more = code.design(sheet, "Added steel", ADDED, *added.values()) if added else []
    steel = Reinforced(walls, tops, bottom, *tie, dict(zip(added, more, strict=True)))
    return list_bars(sheet, setting, shape, layout, steel)
