"""The basin's longitudinal section, plan and cross section."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.figure import Point, View, between
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Values
from xlcalc.model.outlines import Looking, Window, cut_view, outside_view, section_view
from xlcalc.model.solids import Solid, Span
from xlcalc.structures.parts.wingwall import figures as wingwall
from xlcalc.structures.parts.wingwall.solids import Wing
from xlcalc.structures.saf_basin.analysis.basin import measure
from xlcalc.structures.saf_basin.analysis.geometry import Profile, lay_out
from xlcalc.structures.saf_basin.analysis.loads import weigh_slabs
from xlcalc.structures.saf_basin.inputs import BasinSite, site_of
from xlcalc.structures.saf_basin.kinds import (
    PAVEMENT,
    TYPE_B,
    TYPE_C,
    BasinType,
    Portion,
    dimensions_of,
)
from xlcalc.structures.saf_basin.solids import (
    BLOCKS,
    BlockSizes,
    block_rows,
    block_solids,
    underside_slope,
)


class BuiltBasin(NamedTuple):
    """One type, with all its solids in place. Everything is in feet.

    portions: the inclined and the level one. toe: the slab's reach inside each wall.
    pavement: its four thicknesses from upstream, as `base` has the slab's, if there is one.
    """

    kind: BasinType
    site: BasinSite
    profile: Profile
    portions: Sequence[Portion]
    toe: float
    pavement: tuple[float, ...]
    wing: Wing
    values: Values
    solids: Sequence[Solid]

    @property
    def start(self) -> Point:
        """The upstream end of the top of the floor."""
        return -self.profile.run, self.profile.rise

    @property
    def base(self) -> tuple[float, ...]:
        """The slab's thickness at its upstream end, each side of the break, and its other end."""
        inclined, level = self.portions
        return inclined.at_end, inclined.at_break, level.at_break, level.at_end

    @property
    def shell(self) -> list[Solid]:
        """The walls and slabs alone."""
        return [solid for solid in self.wing.without(self.solids) if solid.member != BLOCKS]

    def underside(self, thickness: float) -> Point:
        """The lower corner of the slab's upstream end."""
        (x, z), step = self.start, thickness / self.profile.hypotenuse
        return (x - step, z - step * self.site.slope) if self.profile.raked else (x, z - thickness)

    def slab(self, title: str = "") -> View:
        """What the centre line cuts through, but for the blocks."""
        return cut_view(self.shell, Looking.SIDEWAYS, 0.001, title)

    def half_section(self, title: str = "", top: float | None = None) -> View:
        """The right half of the cross section just downstream of the break-in-grade."""
        return cut_view(self.shell, Looking.DOWNSTREAM, 0, title, Window(left=0, top=top))


def build(values: Values, kind: BasinType, prefix: str = "") -> BuiltBasin:
    """`values` are a design's inputs and results, and `prefix` begins this type's keys."""
    site, own = site_of(values), dimensions_of(kind, values, prefix)
    profile = lay_out(QUIET, site, kind)
    basin = measure(QUIET, site, profile, kind, own)
    solids, paved = [solid._replace(pair=True) for solid in basin.body.solids], ()
    if basin.pavement and basin.pavement_width:
        across, portions = Span.about(0, basin.pavement_width), basin.pavement.portions
        _, slabs = weigh_slabs(QUIET, site, profile, "Pavement", across, portions)
        solids += [solid for slab in slabs for solid in slab.solids]
        paved = tuple(own[name] / 12 for name in ("TPUP", "TPBG", "TPBG", "TPDN"))  # type: ignore[assignment]
    keys = "block_height", "block_width", "block_station", "block_length", "sill_height"
    blocks = BlockSizes(*(values[key] for key in keys))
    solids += block_solids(site, blocks, *block_rows(site, profile, blocks))
    inclined, level = (
        Portion(p.wall / 12, p.footing, p.at_break / 12, p.at_end / 12) for p in basin.body.portions
    )
    wing = Wing.of(values, (site.length, site.width / 2), level.wall, site.toewall_depth, prefix)
    upper, lower = (slab.across.end for slab in basin.body.slabs)
    first, last = basin.body.slabs
    undersides = [
        (last.far, (last.near - last.far) / site.length),
        (first.near, underside_slope(profile, first)),
    ]
    solids += wing.solids([(site.length, lower), (0, upper)], undersides)
    return BuiltBasin(
        kind, site, profile, (inclined, level), basin.body.floor, paved, wing, values, solids
    )


def _measure_slab(
    view: View, built: BuiltBasin, thicknesses: tuple[float, ...], names: tuple[str, ...]
) -> None:
    first, before, after, last = thicknesses
    site, length = built.site, built.site.length
    view.thickness(names[0], built.start, built.underside(first))
    if names[1] != names[2]:
        view.length(names[1], (0, -before), (0, 0), unit="in")
        view.length(names[2], (0, 0), (0, -after), unit="in")
    else:
        view.thickness(names[2], (0, 0), (0, -after))
    view.measure(names[3], (length, 0), (length, -last), "right", "in")
    foot = length, -site.toewall_depth
    view.measure("HTW", (length, 0), foot, "right")
    view.measure("TTW", (length - site.toewall_thickness / 12, foot[1]), foot, "bottom", "in")
    view.measure("LB", (0, -after), foot, "bottom")
    view.measure("LS", built.start, (0, -before), "bottom")
    view.measure("HS", built.start, (0, 0), "left")


def section(built: BuiltBasin) -> View:
    site, profile, length, top = built.site, built.profile, built.site.length, built.site.height
    corner = profile.lean - profile.run, top
    if built.pavement:  # through the toe, clear of the batter
        view = section_view(built.solids, Looking.SIDEWAYS, site.width / 2 - built.toe + 0.001)
    else:
        view = section_view(built.solids, Looking.SIDEWAYS, 0.001)
    wingwall.label_beyond(view, built.wing)
    view.draw("earth", corner, (length, site.fill_height))
    view.note("Fill, behind", between(corner, (length, site.fill_height), 0.35))
    _flow(view, built)
    upper, lower = built.kind.names
    names = upper.at_end, upper.at_break, lower.at_break, lower.at_end
    _measure_slab(view, built, built.base, names)
    view.measure("LTOP" if profile.raked else "LTOT", corner, (length, top), "top")
    view.measure("J", (length, 0), (length, top), "right")
    view.measure("HB", (length, 0), (length, site.fill_height), "right")
    if not profile.raked:
        view.measure("N", built.start, corner, "left")
    else:
        view.length("N", built.start, corner)
        view.measure("LN", built.start, corner, "top")
        view.measure("HN", built.start, corner, "left")
    if built.kind is TYPE_B:
        view.draw("edge", (0, top), (0, -max(built.base[1:3])))
        view.note("Doweled joint", (0, 0.45 * top))
    return view


def _flow(view: View, built: BuiltBasin) -> None:
    """The water surface that TR-54 assumes at full flow."""
    site, values, length = built.site, built.values, built.site.length
    depth, tailwater, (x, z) = site.entrance_depth, values.get("HTW3", values["HTW2"]), built.start
    toe = min(tailwater - values["HTW2"], z)
    view.draw(
        "water",
        (length, tailwater),
        (max(length - toe * site.slope, x), tailwater),
        (-toe * site.slope, toe + depth),
        (x, z + depth),
    )
    view.measure("D1", (x / 2, z / 2), (x / 2, z / 2 + depth), "here")
    view.measure("HTW2", (length, 0), (length, tailwater), "right")


def pavement(built: BuiltBasin) -> View:
    view, (first, middle, last) = built.slab(), PAVEMENT
    _measure_slab(view, built, built.pavement, (first, middle, middle, last))
    return view


def plan(built: BuiltBasin) -> View:
    view, site = outside_view(built.solids, Looking.DOWN), built.site
    half, length, start = site.width / 2, site.length, built.start[0]
    reaches = (start, 0.0), (0.0, length)
    edges = [half + portion.wall + portion.footing for portion in built.portions]
    view.draw("centre", (start, 0), (length, 0))

    wingwall.measure_plan(view, built.wing)
    view.measure("W", (start, -half), (start, half), "left")
    view.measure("LS", (start, -edges[0]), (0, -edges[0]), "bottom")
    view.measure("LB", (0, -edges[1]), (length, -half), "bottom")
    for n in (0, 1) if built.kind is TYPE_B else (0,):
        names, portion, x = built.kind.names[n], built.portions[n], sum(reaches[n]) / 2
        view.measure(names.footing, (x, -half - portion.wall), (x, -edges[n]), "here")
        view.thickness(names.wall, (x, half), (x, half + portion.wall), "Sidewall")
    if built.kind is TYPE_C:
        view.measure("X", (start, half - built.toe), (start, half), "left")
    if built.pavement:
        view.measure("XP", (start, built.toe - half), (start, half - built.toe), "left")
    view.note("Doweled joint" if built.kind is TYPE_B else "Break-in-grade", (0, -half / 3))
    return view


def cross_section(built: BuiltBasin) -> View:
    view = section_view(
        built.shell, Looking.DOWNSTREAM, 0, "At the break-in-grade, looking downstream"
    )
    site, profile = built.site, built.profile
    level, names, half, top = built.portions[1], built.kind.names[1], site.width / 2, site.height
    back, under, fill = half + level.wall, -level.at_break, profile.fills[2]
    edge = back + level.footing
    against = back + (site.top / 12 - level.wall) * fill / top
    for side in (-1, 1):
        view.draw("earth", (side * against, fill), (side * max(edge, back + 2), fill))
        if built.kind is TYPE_C:
            view.draw("edge", (side * (half - built.toe), 0), (side * (half - built.toe), under))
    view.draw("centre", (0, -site.toewall_depth), (0, top))

    view.measure("W", (-half, top), (half, top), "top")
    view.measure("TT", (half, top), (half + site.top / 12, top), "top", "in")
    view.measure("J", (-edge, 0), (-half - site.top / 12, top), "left")
    view.measure("HV", (half, top - profile.plumb), (half, top), "right")
    view.measure(names.at_break, (-edge, under), (-edge, 0), "left", "in")
    view.measure("HTW", (back, -site.toewall_depth), (edge, 0), "right")
    view.measure(names.wall, (half, 0), (back, 0), "bottom", "in")
    view.measure(names.footing, (-edge, under), (-back, 0), "bottom")
    view.thickness("TBB", (half - profile.batter / 12, 0), (half, 0), "Batter")
    if built.kind is TYPE_C:
        view.measure("X", (-half, 0), (built.toe - half, under), "bottom")
    if built.pavement:
        inside, x = half - built.toe, (half - built.toe) / 2
        view.measure("XP", (-inside, under), (inside, under), "bottom")
        view.thickness("TPBG", (x, 0), (x, -built.pavement[1]), "Pavement")
    return view
