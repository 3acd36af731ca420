"""Where each bar of a detail design lies, and the sections that it serves."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Code, Steel
from xlcalc.model.bars import (
    FREE,
    HOOKED,
    LAPPED,
    Bundle,
    Edge,
    Mat,
    Run,
    Side,
    anchored,
    both_sides,
    formed,
    hooked,
    on_earth,
    turned,
)
from xlcalc.model.members import ADDED, EXPOSED
from xlcalc.structures.parts.drop_sides import SillSides
from xlcalc.structures.saf_basin.analysis import pavement, sidewall_steel, stiffness, toewall
from xlcalc.structures.saf_basin.analysis.basin import Basin, CheckedBasin
from xlcalc.structures.saf_basin.analysis.blocks import Blocks
from xlcalc.structures.saf_basin.analysis.floor import SIDES, Place, slab_name
from xlcalc.structures.saf_basin.analysis.floor_steel import design_slab
from xlcalc.structures.saf_basin.analysis.geometry import INLET, Frame
from xlcalc.structures.saf_basin.analysis.loads import PORTIONS
from xlcalc.structures.saf_basin.analysis.sidewall import SHEET
from xlcalc.structures.saf_basin.kinds import PAVEMENT, TYPE_B, TYPE_C
from xlcalc.structures.saf_basin.sides import SlabSides, slab_sides, wall_sides
from xlcalc.structures.saf_basin.solids import BLOCKS

_RAKED_TIP = 1.0  # ft at a raked end, where the wall is too low for bars that turn up into it
_HOOK = 1.25  # ft that is allowed for the leg of a chute block's bar
_TOEWALL = "Toewall, back face", "Toewall, front face"


class _Basin(NamedTuple):
    """What the bars are listed from. `slabs` holds the faces of the floor or the base."""

    code: Code
    frame: Frame
    basin: Basin
    slabs: Sequence[SlabSides]

    def stretch(self, portion: int) -> tuple[Edge, Edge]:
        """The x of a portion's two ends. Only type B has a joint at the break-in-grade."""
        middle = formed(0.0) if self.basin.kind is TYPE_B else Edge(0.0)
        if portion:
            return middle, formed(self.frame.site.length)
        return formed(-self.frame.profile.run), middle

    def edge(self, portion: int) -> Num:
        """The y of its footing's edge."""
        return self.basin.body.slabs[portion].across.end

    @property
    def inner(self) -> Edge:
        """The edge of the slab as a bar that goes inward from a wall meets it."""
        half = self.frame.site.width / 2
        return formed(half - self.basin.body.floor if self.basin.kind is TYPE_C else -half)

    def lengthwise(self, sides: Sequence[Side], low: Num | Edge, high: Num | Edge, n: int) -> Run:
        """Along a portion's slab. The level portion's bars lap the others, except at a joint."""
        start, stop = self.stretch(n)
        if n and self.basin.kind is not TYPE_B:
            return Run(sides, "+x", [start, self.stretch(0)[0]], stop, low, high, (LAPPED, FREE))
        return Run(sides, "+x", start, stop, low, high)


def design_bars(
    page: Page, code: Code, frame: Frame, basin: Basin, checked: CheckedBasin, blocks: Blocks
) -> list[Mat | Bundle]:
    """Find the steel of every section, then list the bars that serve them."""
    parts = _Basin(code, frame, basin, slab_sides(frame, basin.body, slab_name(basin.kind), "y"))
    bars = [bar for n in (0, 1) for bar in _wall_bars(page, parts, n)]
    places = design_slab(page, code, basin.kind, checked.slices)
    for place, steel in stiffness.design_footings(page, code, basin.kind, checked.slices).items():
        places[place].append(steel)
    at_break = [piece for piece in checked.slices if piece.place.mark == "BG"]
    fold = [stiffness.design_fold(page, code, frame.site, basin.kind, at_break)] if at_break else []
    bars += [bar for n in (0, 1) for bar in _slab_bars(parts, places, fold, n)]
    if basin.kind is TYPE_C:
        steels: Sequence[Sequence[Steel]] = (), ()
        if basin.pavement:
            steels = pavement.design_pavement(page, code, basin.pavement, checked.pavement)
        else:
            pavement.list_no_pavement(page, code)
        bars += [bar for n in (0, 1) for bar in _pavement_bars(parts, steels[n], n)]
    sheet = page.sheet(toewall.SHEET)
    faces = code.design(sheet, "Vertical steel", toewall.SOURCE, *checked.toewall)
    level = [piece for piece in checked.slices if piece.place.portion == 1]
    beam = stiffness.design_toewall_as_beam(page, code, frame.site, level)
    stiffness.warn_of_size(page, code, frame.site)
    return [*bars, *_toewall_bars(parts, faces, beam), *_block_bars(page, parts, blocks)]


def _wall_bars(page: Page, parts: _Basin, n: int) -> list[Mat]:
    """The back face's vertical bars stop a lap above points 3 and 2."""
    (code, frame, basin, slabs), site, profile = parts, parts.frame.site, parts.frame.profile
    portion, names = basin.body.portions[n], basin.kind.names[n]
    sections = sidewall_steel.wall_sections(page, frame, portion.wall, n, names.wall)
    title = f"Vertical steel, {PORTIONS[n]} portion"
    points = code.design(page.sheet(SHEET), title, sidewall_steel.SOURCE, *sections)
    in_front = [steel for steel in points if steel.section.face.against is Against.AIR]
    behind = [steel for steel in points if steel not in in_front]
    (front, back), (first, last), top = (
        wall_sides(frame, portion.wall, n),
        parts.stretch(n),
        formed(site.height),
    )
    floor, under = Edge(0.0, slope=0.0 if n else -1 / site.slope), slabs[n].bottom.edge
    ways: dict[str, Any] = {"back": parts.inner, "to": formed(parts.edge(n))}
    ways["grows"] = names.at_break, names.at_end
    corner, foot = turned(under, back=parts.inner, grows=ways["grows"]), anchored(under, **ways)
    low, high = (site.height - profile.heights[INLET] / share for share in (1, 2))
    crown: list[Num | Edge] = [top]
    full, raked = first, []
    if profile.raked and not n:
        crown.append(formed(profile.rise, site.slope, -profile.run))
        full = Edge(profile.lean - profile.run + 0.25)
        raked = [Run([back], "+z", floor, crown, first, full, (corner, FREE))]
    lower = Run([back], "+z", floor, [low, *crown], full, last, (corner, LAPPED))
    middle = Run([back], "+z", low, [high, *crown], full, last, (FREE, LAPPED))
    mark, member = f"S{'UD'[n]}", f"Sidewalls, {PORTIONS[n]} portion"
    exposed, laps = code.shrinkage_steel(portion.wall + profile.batter, 1), f"{mark}3"
    upright = [Run([front], "+z", floor, top, full, last, (foot, FREE))]
    upright += [run._replace(sides=[front], ends=(foot, FREE)) for run in raked]
    # fmt: off
    return [
        Mat(f"{mark}1", member, "back face, vertical, upper",
            [Run([back], "+z", high, top, full, last)], behind[:2], laps=laps),
        Mat(f"{mark}2", member, "back face, vertical, middle", [middle], behind[1:3], laps=laps),
        Mat(f"{mark}3", member, "back face, vertical, lower", [lower, *raked], behind[2:]),
        Mat(f"{mark}4", member, "front face, vertical", upright, in_front, 0.0 if n else exposed),
        Mat(f"{mark}5", member, "both faces, horizontal", _level_bars(parts, (front, back), n),
            least=exposed, laps="" if basin.kind is TYPE_B else "SU5"),
    ]
    # fmt: on


def _level_bars(parts: _Basin, sides: Sequence[Side], n: int) -> list[Run]:
    """A sidewall's horizontal bars. Those of the inclined portion start at its floor or its end."""
    site, profile, top = parts.frame.site, parts.frame.profile, formed(parts.frame.site.height)
    (first, last), floor = parts.stretch(n), Edge(0.0, slope=-site.slope)
    if n:
        run = parts.lengthwise(sides, 0.0, top, n)
        if not isinstance(run.start, list):
            return [run]
        under = parts.slabs[0].bottom.edge
        buried = on_earth(0.0, 1 / under.slope, under.at)
        return [run._replace(start=[*run.start, buried])]
    end = formed(-profile.run, 1 / site.slope, profile.rise) if profile.raked else first
    return [
        Run(sides, "+x", [floor, first], last, 0.0, profile.rise),
        Run(sides, "+x", end, last, profile.rise, top),
    ]


def _slab_bars(
    parts: _Basin, places: Mapping[Place, Sequence[Steel]], fold: Sequence[Steel], n: int
) -> list[Mat]:
    code, frame, basin, slabs = parts
    kind, portion, floor, faces = basin.kind, basin.body.portions[n], basin.body.floor, slabs[n]
    shared = "" if kind is TYPE_B else "at_break"
    own = [
        s for place, s in places.items() if place.portion == n or place.thickness == shared != ""
    ]

    def at(*offsets: int) -> list[Steel]:
        return [steels[offset] for steels in own for offset in offsets]

    (first, last), half, inner = parts.stretch(n), frame.site.width / 2, parts.inner
    if frame.profile.raked and not n:
        first = Edge(first.at + _RAKED_TIP)
    edge, back, quarter = formed(parts.edge(n)), half + portion.wall / 12, half - floor / 2
    # With no footing a hook turns up into the wall, and otherwise down, at the footing's edge.
    high = (2 if n else 2 + frame.profile.rise) / frame.site.height  # of the wall, at a hook's tip
    lean = where(portion.footing > 0, 0, (portion.wall - frame.site.top) / 12 * minimum(high, 1))
    surface = faces.top.edge
    wall = formed(where(portion.footing > 0, 0, 2), surface.slope)
    right = anchored(
        formed(edge.at - lean), to=wall, back=faces.bottom.edge, grows=(kind.names[n].wall,)
    )
    top, bottom = [faces.top.paired], [faces.bottom.paired]
    onward = (faces.top, faces.bottom) if kind is TYPE_B or not n else faces[2:]
    if kind is TYPE_C:
        across = Run(top, "-y", half, inner, first, last, (right, FREE))
        middle = Run(bottom, "-y", quarter, inner, first, last)
        above = parts.lengthwise([onward[0].paired], inner, formed(back), n)
        below = parts.lengthwise([onward[1].paired], inner, edge, n)
    else:
        left = right._replace(far=formed(lean - edge.at))
        across = Run([faces.top], "+y", -half, half, first, last, (left, right))
        middle = Run([faces.bottom], "+y", -quarter, quarter, first, last)
        above = parts.lengthwise([onward[0]], formed(-back), formed(back), n)
        below = parts.lengthwise([onward[1]], formed(-edge.at), edge, n)
    under = Run(bottom, "-y", edge, [quarter, inner], first, last, (FREE, LAPPED))
    built = where(portion.footing > 0, 1, 0)
    ledge = Run(top, "-y", edge, [half, inner], first, last, (FREE, LAPPED), built)
    outer = parts.lengthwise([onward[0].paired], back, edge, n)
    mark, member = f"F{'UD'[n]}", f"{slab_name(kind)}, {PORTIONS[n]} portion"
    thickness, lapping = maximum(portion.at_break, portion.at_end), mark if kind is TYPE_B else "FU"
    # fmt: off
    return [
        Mat(f"{mark}1", member, "top, across", [across], at(6, 8, 10)),
        Mat(f"{mark}2", member, "bottom, across, under the wall", [under], at(1, 3, 5, 7, 9)),
        Mat(f"{mark}3", member, "bottom, across, inner half", [middle], at(9, 11),
            laps=f"{mark}2"),
        Mat(f"{mark}4", member, "footing, top, across", [ledge], at(0, 2, 4, 12), laps=f"{mark}1"),
        Mat(f"{mark}5", member, "top, along", [above], least=code.shrinkage_steel(thickness, 1),
            laps=f"{lapping}5"),
        Mat(f"{mark}6", member, "bottom, and top of the footing, along", [below, outer], fold,
            least=code.shrinkage_steel(thickness, 0), laps=f"{lapping}6"),
    ]
    # fmt: on


def _pavement_bars(parts: _Basin, steels: Sequence[Steel], n: int) -> list[Mat]:
    """`steels` has each section's top and bottom in turn. No pavement leaves marks of no bars."""
    code, frame, basin, _ = parts
    paving = basin.pavement or basin.body._replace(built=0.0)
    faces, portion = slab_sides(frame, paving, "Pavement", "x")[n], paving.portions[n]
    edges = formed(-basin.pavement_width / 2), formed(basin.pavement_width / 2)
    (start, _), (_, end) = parts.stretch(0), parts.stretch(1)
    behind, stop = (start, end) if n else (end, start)
    mark, member = f"P{'UD'[n]}", f"Pavement, {PORTIONS[n]} portion"
    thickness, along, across = maximum(portion.at_break, portion.at_end), [], []
    for side, words in enumerate(SIDES):
        way = "+x" if n else "-x"
        run = Run([faces[2 + side]], way, [0.0, behind], stop, *edges, (LAPPED, FREE), paving.built)
        own = member, f"{words}, along", [run], steels[side::2]
        along.append(Mat(f"{mark}{1 + side}", *own, laps=f"PU{1 + side}"))
        least = paving.built * code.shrinkage_steel(thickness, 1 - side)
        run = Run([faces[side]], "+y", *edges, *parts.stretch(n), copies=paving.built)
        across.append(Mat(f"{mark}{3 + side}", member, f"{words}, across", [run], least=least))
    return along + across


def _stretches(parts: _Basin, outside: Num) -> list[tuple[bool, Num, Num, Num]]:
    """The parts of the basin's end between joints: if it is a pair, its limits and its slab, ft."""
    basin, slab = parts.basin, parts.basin.body.slabs[1].far
    if basin.kind is not TYPE_C:
        return [(False, -outside, outside, slab)]
    own = [(True, parts.inner.at, outside, slab)]
    if basin.pavement:
        own.append((False, -parts.inner.at, parts.inner.at, basin.pavement.slabs[1].far))
    return own


def _toewall_bars(
    parts: _Basin, steels: Sequence[Steel], beam: Sequence[Steel]
) -> list[Mat | Bundle]:
    """`beam` is the steel of the toewall as a beam: along its foot, and vertical."""
    site, thickness = parts.frame.site, parts.frame.site.toewall_thickness
    exposed, buried = (parts.code.shrinkage_steel(thickness, side) for side in (1, 0))
    faces = both_sides(
        _TOEWALL, "x", site.length - thickness / 12, toewall.TOEWALL_FACE, thickness, "z"
    )
    top, runs = parts.slabs[1].top.edge, []
    root = turned(top, back=formed(0.0), grows=(parts.basin.kind.names[1].at_end,))
    for pair, low, high, slab in _stretches(
        parts, site.width / 2 + parts.basin.body.portions[1].wall / 12
    ):
        back, front = (side._replace(pair=pair) for side in faces)
        foot, ends = on_earth(-maximum(site.toewall_depth, slab)), (on_earth(low), on_earth(high))
        upright = (
            Run([front], "-z", -slab, foot, *ends, (root, FREE)),
            Run([back], "-z", top, foot, *ends),
        )
        runs.append([*upright, *(Run([side], "+y", *ends, foot, top) for side in (front, back))])
    front_upright, back_upright, front_level, back_level = zip(*runs, strict=True)
    own = front_level[0]  # under the floor, or under the toes of type C
    sill = SillSides.of(
        "Toewall", "y", 0.0, -site.toewall_depth, (back_level[0].sides[0], own.sides[0])
    )
    along = sill.beam(sill.bottom, own.start, own.stop, (HOOKED, HOOKED))
    return [
        Mat("T1", "Toewall", "front face, vertical", front_upright, [*steels[:1], beam[1]]),
        Mat("T2", "Toewall", "back face, vertical", back_upright, [*steels[1:], beam[1]], buried),
        Mat("T3", "Toewall", "front face, horizontal", front_level, least=exposed),
        Mat("T4", "Toewall", "back face, horizontal", back_level, least=buried),
        Bundle("T5", "Toewall", "along its foot", along, beam[:1]),
    ]


def _block_bars(page: Page, parts: _Basin, blocks: Blocks) -> list[Mat]:
    """Each rises from the slab in an upright face of its block or sill, and is hooked over it."""
    (code, frame, basin, _), (height, width, station, base, sill) = parts, blocks.sizes
    site, thickness = frame.site, frame.site.toewall_thickness
    part = page.sheet(BLOCKS).part("Room for bars", ADDED)
    part.note(
        "A block that is too narrow for a bar is left plain. Its base keeps bending under 90 psi."
    )
    is_wide = 12 * width >= 2 * code.cover_of_bar(EXPOSED, 12 * base, 1.0) + 1
    roomy = part.let("nk", where(is_wide, 1, 0), "", "1 if a block is wide enough for a bar")
    section = blocks.section._replace(built=roomy)
    steel = code.design(page.sheet(BLOCKS), "Steel of a floor block", ADDED, section)
    least, apart = code.shrinkage_steel(thickness, 1), maximum(12 * width, 4)
    bodies = [basin.body, *([basin.pavement] if basin.pavement else [])]
    level = minimum(
        *(depth for body in bodies for depth in (body.slabs[1].near, body.slabs[1].far))
    )
    grows = (*basin.kind.names[1][2:], *PAVEMENT[1:] * bool(basin.pavement))
    half, count = site.width / 2, site.width / (2 * width)
    clear, top = half - frame.profile.batter / 12, formed(height)

    # Floor blocks stand at every other width, with half a block against each wall.
    front = Side("Floor block, upstream face", "+x", station, EXPOSED, 12 * base, "z")
    root = anchored(on_earth(-level), to=formed(site.length), grows=grows)
    ends = root, hooked(to=formed(station + base - height))
    whole = formed(1.5 * width - half), formed(2.5 * width - half)
    floor = Run([front], "+z", 0.0, top, *whole, ends, roomy * (count - 1), 2 * width)
    outer = Run(
        [front.paired], "+z", 0.0, top, formed(half - width / 2), formed(clear), ends, roomy
    )
    # A chute block's bar is hooked upstream, where the slab's underside rises.
    face = Side("Chute block, downstream face", "-x", 0.0, EXPOSED, 12 * base, "z")
    under = minimum(*(body.slabs[0].near for body in bodies)) - _HOOK / site.slope
    ends = (hooked(back=formed(-_HOOK)),) * 2
    whole = formed(0.5 * width - half), formed(1.5 * width - half)
    chute = Run([face], "+z", on_earth(-under), top, *whole, ends, roomy * count, 2 * width)

    names = "End sill, upstream face", "End sill, downstream face"
    faces = both_sides(names, "x", site.length - thickness / 12, EXPOSED, thickness, "z")
    upright, lying, inward = [], [], hooked(back=formed(0.0))
    for pair, low, high, slab in _stretches(parts, clear):
        sides, limits = [side._replace(pair=pair) for side in faces], (formed(low), formed(high))
        upright.append(Run(sides, "+z", on_earth(-slab), formed(sill), *limits, (inward, HOOKED)))
        lying.append(Run(sides, "+y", *limits, 0.0, formed(sill)))
    return [
        Mat("K1", BLOCKS, "floor blocks, upstream face", [floor, outer], steel, spacing=apart),
        Mat("K2", BLOCKS, "chute blocks, downstream face", [chute], least=least, spacing=apart),
        Mat("K3", BLOCKS, "end sill, both faces, vertical", upright, least=least),
        Mat("K4", BLOCKS, "end sill, both faces, horizontal", lying, least=least),
    ]
