"""Which sections each bar of a detail design serves."""

from collections.abc import Mapping, Sequence

from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Code, Steel
from xlcalc.model.bars import FREE, HOOKED, LAPPED, Mat, anchored, turned
from xlcalc.model.members import ADDED, ON_FOUNDATION, UNDER_FLOW, back_of_wall
from xlcalc.structures.saf_basin.analysis import pavement, sidewall_steel, toewall
from xlcalc.structures.saf_basin.analysis.basin import Basin, CheckedBasin
from xlcalc.structures.saf_basin.analysis.blocks import Blocks
from xlcalc.structures.saf_basin.analysis.floor import SIDES, Place, slab_name
from xlcalc.structures.saf_basin.analysis.floor_steel import design_slab
from xlcalc.structures.saf_basin.analysis.geometry import INLET, MIDWAY, Frame
from xlcalc.structures.saf_basin.analysis.loads import PORTIONS
from xlcalc.structures.saf_basin.analysis.sidewall import SHEET
from xlcalc.structures.saf_basin.kinds import TYPE_B, TYPE_C
from xlcalc.structures.saf_basin.solids import BLOCKS


def design_bars(
    page: Page, code: Code, frame: Frame, basin: Basin, checked: CheckedBasin, blocks: Blocks
) -> list[Mat]:
    """Find the steel of every section, then list the bars that serve them."""
    bars = [bar for n in (0, 1) for bar in _wall_bars(page, code, frame, basin, n)]
    places = design_slab(page, code, basin.kind, checked.slices)
    bars += [bar for n in (0, 1) for bar in _slab_bars(code, frame, basin, places, n)]
    if basin.kind is TYPE_C:
        steels: Sequence[Sequence[Steel]] = (), ()
        if basin.pavement:
            steels = pavement.design_pavement(page, code, basin.pavement, checked.pavement)
        else:
            pavement.list_no_pavement(page, code)
        bars += [bar for n in (0, 1) for bar in _pavement_bars(code, frame, basin, steels[n], n)]
    sheet = page.sheet(toewall.SHEET)
    faces = code.design(sheet, "Vertical steel", toewall.SOURCE, *checked.toewall)
    bars += _toewall_bars(code, frame, basin, faces)
    return bars + _block_bars(page, code, frame, basin, blocks)


def _sloping_length(frame: Frame, portion: int) -> Num:
    return frame.site.length if portion else frame.profile.rise * frame.profile.hypotenuse


def _wall_bars(page: Page, code: Code, frame: Frame, basin: Basin, n: int) -> list[Mat]:
    """The back face's vertical bars stop a lap above points 3 and 2."""
    site, profile = frame.site, frame.profile
    portion, names = basin.body.portions[n], basin.kind.names[n]
    sections = sidewall_steel.wall_sections(page, frame, portion.wall, n, names.wall)
    title = f"Vertical steel, {PORTIONS[n]} portion"
    points = code.design(page.sheet(SHEET), title, sidewall_steel.SOURCE, *sections)
    front = [steel for steel in points if steel.section.face.against is Against.AIR]
    back = [steel for steel in points if steel not in front]
    length, upper = site.length if n else profile.run, profile.heights[INLET]
    height, run = site.height if n else profile.heights[MIDWAY], 2 * length
    exposed = code.shrinkage_steel(portion.wall + profile.batter, 1)
    slab, slabs = minimum(portion.at_break, portion.at_end), (names.at_break, names.at_end)
    corner = turned(portion.at_break, basin.body.floor + portion.wall / 12, ON_FOUNDATION)
    mark, member = f"S{'UD'[n]}", f"Sidewalls, {PORTIONS[n]} portion"
    along = (LAPPED, FREE) if n and basin.kind is not TYPE_B else (FREE, FREE)
    # fmt: off
    return [
        Mat(f"{mark}1", member, "back face, vertical, upper", upper / 2, run, back[:2]),
        Mat(f"{mark}2", member, "back face, vertical, middle", upper / 2, run, back[1:3],
            ends=(FREE, LAPPED)),
        Mat(f"{mark}3", member, "back face, vertical, lower", height - upper, run, back[2:],
            ends=(corner, LAPPED)),
        Mat(f"{mark}4", member, "front face, vertical", height, run, front, 0.0 if n else exposed,
            (anchored(slab, ON_FOUNDATION, slabs), FREE), face=back_of_wall(site.height)),
        Mat(f"{mark}5", member, "both faces, horizontal", length, 4 * height, (), exposed, along),
    ]
    # fmt: on


def _slab_bars(
    code: Code, frame: Frame, basin: Basin, places: Mapping[Place, Sequence[Steel]], n: int
) -> list[Mat]:
    kind, portion, floor = basin.kind, basin.body.portions[n], basin.body.floor
    shared = "" if kind is TYPE_B else "at_break"
    own = [
        s for place, s in places.items() if place.portion == n or place.thickness == shared != ""
    ]

    def at(*offsets: int) -> list[Steel]:
        return [steels[offset] for steels in own for offset in offsets]

    length, footing, width = _sloping_length(frame, n), portion.footing, basin.body.slabs[n].width
    thickness = maximum(portion.at_break, portion.at_end)
    beyond = anchored(
        portion.wall + 12 * footing, back_of_wall(frame.site.height), (kind.names[n].wall,)
    )
    # A floor's bars run across both halves.
    halves, inner = (1, FREE) if kind is TYPE_C else (2, beyond)
    outside, run = footing + portion.wall / 12, 2 * length
    along = (LAPPED, FREE) if n and kind is not TYPE_B else (FREE, FREE)
    mark, member = f"F{'UD'[n]}", f"{slab_name(kind)}, {PORTIONS[n]} portion"
    # fmt: off
    return [
        Mat(f"{mark}1", member, "top, across", halves * floor, run / halves, at(6, 8, 10),
            ends=(beyond, inner)),
        Mat(f"{mark}2", member, "bottom, across, under the wall", outside + floor / 2, run,
            at(1, 3, 5, 7, 9), ends=(FREE, LAPPED)),
        Mat(f"{mark}3", member, "bottom, across, inner half", halves * floor / 2, run / halves,
            at(9, 11)),
        Mat(f"{mark}4", member, "footing, top, across", outside, run * where(footing > 0, 1, 0),
            at(0, 2, 4), ends=(FREE, LAPPED)),
        Mat(f"{mark}5", member, "top, along", length, 2 * (width - footing), (),
            code.shrinkage_steel(thickness, 1), along, face=UNDER_FLOW),
        Mat(f"{mark}6", member, "bottom, and top of the footing, along", length,
            2 * (width + footing), (), code.shrinkage_steel(thickness, 0), along),
    ]
    # fmt: on


def _pavement_bars(
    code: Code, frame: Frame, basin: Basin, steels: Sequence[Steel], n: int
) -> list[Mat]:
    """`steels` has each section's top and bottom in turn. No pavement leaves marks of no bars."""
    paving = basin.pavement or basin.body._replace(built=0.0)
    portion, length = paving.portions[n], _sloping_length(frame, n)
    width = paving.built * basin.pavement_width
    mark, member = f"P{'UD'[n]}", f"Pavement, {PORTIONS[n]} portion"
    thickness, along, across = maximum(portion.at_break, portion.at_end), [], []
    for side, (words, face) in enumerate(zip(SIDES, (UNDER_FLOW, ON_FOUNDATION), strict=True)):
        own = member, f"{words}, along", length, width, steels[side::2]
        along.append(Mat(f"{mark}{1 + side}", *own, ends=(LAPPED, FREE)))
        least, run = paving.built * code.shrinkage_steel(thickness, 1 - side), paving.built * length
        name = f"{mark}{3 + side}", member, f"{words}, across"
        across.append(Mat(*name, width, run, least=least, face=face))
    return along + across


def _toewall_bars(code: Code, frame: Frame, basin: Basin, faces: Sequence[Steel]) -> list[Mat]:
    site, level = frame.site, basin.body.portions[1]
    length, depth = site.width + level.wall / 6, site.toewall_depth
    exposed, buried = (code.shrinkage_steel(site.toewall_thickness, side) for side in (1, 0))
    below = maximum(depth - level.at_end / 12, 0)
    ends = turned(level.at_end, site.length, UNDER_FLOW), FREE
    return [
        Mat("T1", "Toewall", "front face, vertical", below, length, faces[:1], ends=ends),
        Mat("T2", "Toewall", "back face, vertical", depth, length, faces[1:], least=buried),
        Mat(
            "T3", "Toewall", "front face, horizontal", length, depth, (), exposed, (LAPPED, LAPPED)
        ),
        Mat("T4", "Toewall", "back face, horizontal", length, depth, (), buried, (LAPPED, LAPPED)),
    ]


def _block_bars(page: Page, code: Code, frame: Frame, basin: Basin, blocks: Blocks) -> list[Mat]:
    """Each is bent over the outline of its block or sill, and has both ends in the slab."""
    site, level, (height, width, _, base, sill) = frame.site, basin.body.portions[1], blocks.sizes
    front = code.design(page.sheet(BLOCKS), "Steel of a floor block", ADDED, blocks.section)
    slab, half = minimum(level.at_break, level.at_end), site.width / 2
    root = anchored(slab, ON_FOUNDATION, basin.kind.names[1][2:])
    least = code.shrinkage_steel(site.toewall_thickness, 1)
    apart = maximum(12 * width, 4)  # so that every block has a bar
    over = height + base + 0.41 * height
    # fmt: off
    return [
        Mat("K1", BLOCKS, "floor blocks, over the outline", over, half, front, ends=(root, root),
            spacing=apart),
        Mat("K2", BLOCKS, "chute blocks, over the outline", height * (1 + site.slope), half, (),
            least, (root, HOOKED), apart),
        Mat("K3", BLOCKS, "end sill, over the outline",
            2 * sill + site.toewall_thickness / 12, site.width, (), least, (root, LAPPED)),
        Mat("K4", BLOCKS, "end sill, horizontal", site.width, 2 * sill, (), least),
    ]
    # fmt: on
