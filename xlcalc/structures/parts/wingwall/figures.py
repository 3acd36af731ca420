"""The wingwall's dimensions in its basin's plan, and the figure of its own."""

from xlcalc.calc.figure import Figure, View
from xlcalc.calc.structure import Values
from xlcalc.model.drawn import Cut, Joint
from xlcalc.model.members import COVER
from xlcalc.model.outlines import Looking, Window, cut_view, outside_view
from xlcalc.structures.parts.wingwall.solids import Wing


def measure_plan(plan: View, wing: Wing) -> None:
    at, (start, joint, end) = wing.at, wing.heel
    outside = wing.corner[0], wing.corner[1] + wing.sidewall
    plan.measure("BUP", at(0, wing.wall), joint, "here")
    plan.measure("BDN", at(wing.span, wing.wall), end, "here")
    plan.thickness("TWW", at(wing.span / 2, 0), at(wing.span / 2, wing.wall), "Wingwall")
    if start[0] < outside[0]:
        plan.measure("WWLB", start, outside, "top")
    plan.measure("WPROJ", outside, end, "right")


def label_beyond(section: View, wing: Wing) -> None:
    """Name the wall, where it is seen past the basin's downstream end."""
    section.note("Wingwall", (wing.at(wing.span / 3, 0)[0], wing.height / 4))


def figure(wing: Wing, values: Values) -> Figure:
    """`values` are a design's inputs and results."""
    remark = (
        "The three numbers of a tag are at the joint, the upper third point and the lower third "
        "point. The wall's steel is vertical, in the back; the footing's is across, in the top."
    )
    section, elevation = views = _section(wing, values["HB"]), _elevation(wing, values["HB"])
    if "wingwall.A(1)" not in values:
        return Figure("Wingwall", views)
    _tag_steel_points(section, elevation, wing)
    return Figure("Wingwall, with its steel points", views, [remark])


def outlines(wing: Wing, fill: float) -> list[View]:
    """Its section and its elevation, for the construction drawings."""
    views = [_section(wing, fill), _elevation(wing, fill)]
    for view in views:
        view.title = f"Wingwall: {view.title.lower()}"
    return views


def cut(wing: Wing) -> Cut:
    within = Window(-wing.toe - 0.01, wing.wall + wing.joint_projection)
    return Cut(
        View("Wingwall, next to its joint"),
        Looking.DOWNSTREAM,
        min(0.6, wing.span / 4),
        within,
        wing.at.corner,
    )


def joint(wing: Wing) -> Joint:
    return Joint("Articulation joint", wing.at(0, wing.wall / 2), wing.wall)


def _at_joint(title: str, wing: Wing) -> View:
    return cut_view(wing.alone(), Looking.DOWNSTREAM, 0, title)


def _section(wing: Wing, fill: float) -> View:
    view = _at_joint("Section at the articulation joint", wing)
    heel, wall = wing.wall + wing.joint_projection, wing.wall
    toe, foot = -wing.toe, -wing.footing - wing.key
    view.measure("TOE", (toe, 0), (0, 0), "top")
    view.measure("KEY", (heel, foot), (heel, -wing.footing), "right")
    view.draw("earth", (wall, fill), (wall + 1, fill))
    view.measure("J", (0, 0), (0, wing.height), "left")
    view.measure("HB", (heel, 0), (wall + 1, fill), "right")
    view.measure("BUP", (wall, -wing.footing), (heel, -wing.footing), "bottom")
    view.measure("TWW", (0, wing.height), (wall, wing.height), "top", "in")
    view.measure("TWF", (heel, -wing.footing), (heel, 0), "right", "in")
    bottom = -wing.toewall_depth
    view.measure("TWT", (toe, bottom), (toe + wing.toewall, bottom), "bottom", "in")
    return view


def _tag_steel_points(section: View, elevation: View, wing: Wing) -> None:
    back, top = wing.wall - COVER / 12, -COVER / 12
    section.draw("steel", (back, wing.height + top), (back, -wing.footing - top))
    section.draw("steel", (-wing.toe - top, top), (wing.wall + wing.joint_projection + top, top))
    places = [(back, wing.height * n / 3) for n in (2, 1, 0)]
    places += [(wing.wall + wing.joint_projection * n / 3, top) for n in (2, 1, 0)]
    for number, place in enumerate(places, 1):
        section.tag(f"{number}, {number + 6}, {number + 12}", place)
    for n in range(3):
        x = wing.span * n / 3
        elevation.draw("steel", (x, -wing.footing), (x, wing.height - x))
        elevation.tag(f"{6 * n + 1} to {6 * n + 6}", (x, wing.height - x))


def _elevation(wing: Wing, fill: float) -> View:
    view, span = (
        outside_view(wing.alone(), Looking.SIDEWAYS, "Elevation, square to the wall"),
        wing.span,
    )
    view.draw("earth", (0, fill), (span, 1))
    view.measure("J - 1", (0, -wing.toewall_depth), (span, -wing.toewall_depth), "bottom")
    view.measure("End", (span, 0), (span, 1), "right")
    view.note("Fill, behind", (span / 6, fill + (1 - fill) / 6))
    return view
