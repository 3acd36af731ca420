"""The nappe, the downstream channel and the drain filter."""

from xlcalc.calc.check import Concern
from xlcalc.calc.ops import SLACK, maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.members import check_proportion
from xlcalc.steps.channel import flow_area, hydraulic_radius, manning_velocity
from xlcalc.steps.filters import filter_permeability_ratio, filter_piping_ratio
from xlcalc.steps.nappe import upper_nappe_reach
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.inputs import (
    CLAY_D15,
    EARTH_VELOCITY,
    SOURCE,
    ConcreteShape,
    ConcreteSite,
)
from xlcalc.structures.parts.site.foundation import MOST_CLAYEY_ANGLE

_STATIONS = 5
_FILTER_RATIO = 4


def check_nappe(page: Page, shape: ConcreteShape, layout: ConcreteLayout) -> None:
    """The sloping top of the sidewall must stand beyond the nappe, down to its level part."""
    labels = ["Crest", *(f"{n}/{_STATIONS} of the fall" for n in range(1, _STATIONS)), "Level part"]
    sheet = page.sheet("Flow")
    sheet.explain(
        "The sidewalls must confine the falling nappe, the channel must hold up the tailwater "
        "without scouring, and the drain's filter must pass water and hold back the soil."
    )
    part = sheet.part("Shape of the sidewall", SOURCE)
    whole = maximum(layout.headwall_height - shape.sidewall_height, 0)
    whole = part.let("yj", whole, "ft", "Fall from the crest to the sidewall's level part")
    slope = maximum(layout.extension_height - shape.sidewall_height, 0.01)
    slope = part.let("hj", slope, "ft", "Height of the sloping part")
    run = shape.sidewall_slope_end - shape.sidewall_top_length

    rows = sheet.schedule("Path of the upper nappe", "NEH-11 ES-68", labels)
    falls, nappes, walls = [], [], []
    for station, row in enumerate(rows):
        fall = row.let("y", whole * station / _STATIONS, "ft", "Fall below the crest")
        nappe = upper_nappe_reach.unchecked(fall, layout.critical_depth)
        nappes.append(row.let("x", nappe, "ft", "Reach of the upper nappe"))
        wall = shape.sidewall_top_length + run * minimum((shape.weir_depth + fall) / slope, 1)
        walls.append(row.let("xw", wall, "ft", "Reach of the sidewall", source=SOURCE))
        grows = "sidewall_slope_end", "sidewall_top_length"
        check_proportion(row, "Sidewall confines the nappe", nappes[-1], walls[-1], *grows)
        falls.append(fall)
    rows[0].chart("Reach from the headwall", falls, {"Upper nappe": nappes, "Sidewall": walls})


def check_channel(
    page: Page, site: ConcreteSite, shape: ConcreteShape, layout: ConcreteLayout
) -> None:
    """The channel must hold up the tailwater that is designed for, and must not scour."""
    part = page.sheet("Flow").part("Downstream channel, at the tailwater depth", SOURCE)
    section = (
        maximum(layout.tailwater - site.sill_depression, 0.01),
        shape.channel_width,
        site.channel_side_slope,
    )
    area = part.let("Ac", flow_area.unchecked(*section), "ft²", "Area of the flow")
    radius = part.let("r", hydraulic_radius.unchecked(*section), "ft", "Hydraulic radius")
    velocity = manning_velocity.unchecked(radius, shape.channel_slope, site.channel_roughness)
    velocity = part.let("v", velocity, "fps", "Velocity in the channel", "channel_velocity")
    carried = part.let("Qt", area * velocity, "cfs", "Discharge at this depth", "channel_discharge")
    part.check(
        "Channel velocity",
        velocity,
        site.allowable_velocity,
        "fps",
        Concern.PROPORTION,
        "Widen or flatten the channel, or line it",
        at_most=True,
    )
    part.check(
        "Channel holds up the tailwater",
        carried,
        1.01 * site.discharge,
        "cfs",
        Concern.PROPORTION,
        "Lower tailwater_depth, or narrow or flatten the channel",
        at_most=True,
    )
    page.headline("Hydraulics", velocity)
    part.warn(
        velocity > EARTH_VELOCITY + SLACK,
        "The downstream channel flows at {:fps}, faster than the 3 fps of the handbook's "
        "earth channel. Confirm allowable_velocity, since a bed that scours undermines the "
        "toewall.",
        velocity,
    )
    part.warn(
        carried < 0.95 * site.discharge,
        "At the tailwater depth the downstream channel carries only {:cfs}, so the water will "
        "stand higher than is designed for. Give the real tailwater_depth, or enlarge the "
        "channel.",
        carried,
    )


def check_filter(page: Page, site: ConcreteSite) -> None:
    sheet = page.sheet("Flow")
    layers: dict[str, tuple[Num, Num, Num]] = {
        "Gravel on pitrun": (site.gravel_d15, site.pitrun_d15, site.pitrun_d85),
        "Pitrun on foundation": (site.pitrun_d15, site.foundation_d15, site.foundation_d85),
    }
    columns = sheet.cases("Gradation of the drain filter", SOURCE, list(layers))
    for column, name, sizes in zip(columns, ("gravel", "pitrun"), layers.values(), strict=True):
        coarse, fine, fine_top = sizes
        piping = filter_piping_ratio.unchecked(coarse, fine_top)
        piping = column.let("Rp", piping, "", "Piping ratio", f"{name}_piping_ratio")
        column.check(
            "Filter holds back the soil",
            piping,
            _FILTER_RATIO,
            "",
            Concern.PIPING,
            "Use a finer filter",
            at_most=True,
        )
        drains = filter_permeability_ratio.unchecked(coarse, fine)
        drains = column.let("Rk", drains, "", "Permeability ratio", f"{name}_permeability_ratio")
        column.check(
            "Filter drains the soil",
            _FILTER_RATIO,
            drains,
            "",
            Concern.PIPING,
            "Use a coarser filter",
        )
    sheet.warn(
        (site.foundation_friction_angle > MOST_CLAYEY_ANGLE) & (site.foundation_d15 == CLAY_D15),
        "The drain's filter is checked against the grain sizes of the example's clay, but a "
        "friction angle of {:deg} is not a clay's. Give foundation_d15 and foundation_d85.",
        site.foundation_friction_angle,
    )
    sheet.part("Drain pipe", SOURCE).check(
        "Gravel larger than the perforations",
        25.4 * site.perforation,
        site.gravel_d85,
        "mm",
        Concern.PIPING,
        "Use coarser gravel or a smaller perforation",
    )
