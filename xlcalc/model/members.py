"""What the analyses of members share: their faces, their sections, and checks of their sizes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Code, Face, Forces, Keys, Section, Steel, point_keys
from xlcalc.model.loads import NO_FORCE, Force, LoadCase

MOMENT, FORCE = "ft-lb/ft", "lb/ft"  # the units for a foot of wall or slab
ADDED = "xlcalc's addition"  # the source of a step that the handbooks do not have
UNLOADED = (Forces("No load", 0.0),)

# A face's cover follows from what is against it. These have the sources' usual covers, in inches to
# the centre of the bars; a present-day code sets its own.
COVER, EARTH_COVER = 2.5, 3.5
EXPOSED = Face(COVER, Against.AIR)
BACKFILLED = Face(COVER, Against.FILL)
UNDER_FILL = Face(COVER, Against.FILL, top=True)
UNDER_FLOW = Face(COVER, Against.FLOW, top=True)
ON_FOUNDATION = Face(EARTH_COVER, Against.FOUNDATION)
IN_TRENCH = Face(EARTH_COVER, Against.FOUNDATION, upright=True)


def back_of_wall(height: Num) -> Face:
    """The backfilled face of a wall of this height, ft, for its vertical bars."""
    return Face(COVER, Against.FILL, upright=True, height=height)


class Member(NamedTuple):
    """A wall, slab or beam at one place. Its thickness and width are in inches.

    `grows` names the dimensions that make it stronger.
    """

    name: str
    thickness: Num
    grows: Sequence[str]
    width: Num = 12

    def section(
        self, mark: int | str, place: str, face: Face, cases: Sequence[Forces],
        keys: Keys | None = None, **more: Any,
    ) -> Section:  # fmt: skip
        """One face of it. A mark that is a number is a source's steel point, and has its keys."""
        keys = keys or (point_keys(mark) if isinstance(mark, int) else Keys())
        own = self.name, place, self.thickness, face, cases, keys, self.width, self.grows
        return Section(str(mark), *own, **more)

    def require(
        self, page: Page, code: Code, check: str, needed: Num, symbol: str = "T",
        text: str = "Thickness required",
    ) -> Num:  # fmt: skip
        """Write the thickness that is needed, in, check the member against it, and return it."""
        needed = page.let(symbol, needed, "in", text)
        page.check(check, needed, self.thickness, "in", Concern.STRENGTH, increase(*self.grows))
        code.enlarge(page, self.grows, needed, self.thickness)
        return needed

    def check(
        self, page: Page, code: Code, check: str, face: Face, forces: Forces, symbol: str = "T"
    ) -> Num:
        """The same, for the thickness that these forces need in bending and in shear."""
        needed = code.thickness_for(face, forces, self.thickness, self.width)
        return self.require(page, code, check, needed, symbol)


def thickness_needed(
    page: Page, code: Code, face: Face, forces: Forces, thickness: Num, mark: str = ""
) -> Num:
    """Write the thicknesses that a slab needs for moment and for shear, in, and return the greater.

    `thickness` is the present one, and `mark` ends the two symbols.
    """
    bending = code.thickness_for_moment(face, forces, thickness)
    shear = code.thickness_for_shear(face, forces, thickness)
    return maximum(
        page.let(f"TM{mark}", bending, "in", "Thickness for moment"),
        page.let(f"TV{mark}", shear, "in", "Thickness for shear"),
    )


def depth_needed(page: Page, code: Code, section: Section) -> Num:
    """Write the effective depths that a section needs, in, and return the greater."""
    face, size = section.face, (section.thickness, section.width)
    bending, shear = (
        maximum(*(depth_for(face, forces, *size) for forces in section.cases))
        for depth_for in (code.depth_for_moment, code.depth_for_shear)
    )
    return maximum(
        page.let("dm", bending, "in", "Effective depth required by moment"),
        page.let("dv", shear, "in", "Effective depth required by shear"),
    )


def reinforce(
    code: Code, sheet: Page, title: str, source: str, sections: Sequence[Section]
) -> dict[str, Steel]:
    """Find the steel of these sections, and return it by their marks."""
    return {steel.section.mark: steel for steel in code.design(sheet, title, source, *sections)}


def cantilever(
    page: Page, case: LoadCase, span: Num, root: Num, tip: Num, *, title: str = "", mark: str = "",
    hanging: bool = False, relief: Num = 0.0, opposing: Force = NO_FORCE,
) -> Forces:  # fmt: skip
    """The forces at the support of a strip whose load runs straight from `root` to `tip`, psf.

    `mark` ends their symbols. With a `title` the strip is drawn, level or `hanging` from a slab.
    """
    shear, moment = Force.spread(root, tip, span)
    shear = page.let(f"V{mark}", shear, FORCE, "Shear at the support")
    moment = page.let(f"M{mark}", moment, MOMENT, "Moment at the support")
    if title and (diagram := page.diagram(title)):
        if hanging:
            diagram.box(0, -span, span / 8, 0)
            diagram.support("fixed", (span / 16, 0), "top")
            diagram.measure("left", -span, 0)
            diagram.pressure("right", (-span, tip), (0, root))
        else:
            diagram.beam(span, span / 16, "fixed", "free")
            diagram.pressure("top", (0, root), (span, tip))
    return case.forces(moment, shear, relief=relief, opposing=opposing)


def reverse(forces: Forces) -> Forces:
    """The same forces, as the other face of the member sees them."""
    return forces.changed(-forces.moment, -forces.shear, -forces.relief)


def one_way(forces: Forces) -> Forces:
    """The same forces, with no shear unless it goes with tension in this face."""
    return forces.changed(forces.moment, maximum(forces.shear, 0), forces.relief)


def check_fit(
    page: Page, name: str, needed: Num, size: Num, remedy: str, unit: str = "ft",
    at_most: bool = False,
) -> None:  # fmt: skip
    """Check that members fit together as the analysis takes them to. It cannot be accepted."""
    page.check(name, needed, size, unit, Concern.METHOD, remedy, at_most=at_most)


def check_proportion(page: Page, name: str, needed: Num, size: Num, *grows: str) -> None:
    """Check a length, ft, against a rule of proportion. `grows` names the dimensions to enlarge."""
    page.check(name, needed, size, "ft", Concern.PROPORTION, increase(*grows))


def check_minimum_sizes(
    sheet: Page, specs: Sequence[Input], sizes: Values, least: Mapping[str, Num]
) -> None:
    """Check the sizes that a search starts from, so that a pinned size meets them too.

    `least` holds each minimum by the dimension's name, and `specs` describe the dimensions.
    """
    part = sheet.part("Minimum sizes", "Practice of the source's examples")
    for spec in specs:
        if spec.name in least and spec.name in sizes:
            what = spec.text.partition(" (")[0].partition(";")[0]
            name = f"Minimum {what[0].lower()}{what[1:]}"
            size, remedy = sizes[spec.name], increase(spec.name)
            part.check(name, least[spec.name], size, spec.unit, Concern.DETAILING, remedy)
