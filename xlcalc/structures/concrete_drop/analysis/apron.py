"""The apron, as beams across the flow at three sections, and its heel.

Net loads are positive upward, and a positive moment puts the bottom face in tension.
"""

from typing import NamedTuple

from xlcalc.calc.ops import maximum, minimum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Section, named_keys
from xlcalc.model.loads import Force, by_case
from xlcalc.model.members import FORCE, MOMENT, ON_FOUNDATION, cantilever
from xlcalc.steps.constants import CONCRETE, WATER
from xlcalc.steps.spans import span_moment
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.stability import UnderBay
from xlcalc.structures.concrete_drop.inputs import SOURCE, STATICS, ConcreteShape
from xlcalc.structures.parts.handbook_cutoffs import CutoffLoads
from xlcalc.structures.parts.handbook_water import DropCase, SideFill

SECTIONS = (1, 2, 3)  # the middles of the thirds, from the headwall down
STEEL_COVER = 2.5  # in, as the handbook takes it: the thrust acts at the middle of t − 1
_BOTTOM = ON_FOUNDATION._replace(thrust_cover=STEEL_COVER)
_TOP = _BOTTOM._replace(against=Against.FLOW, top=True)
# The faces across the flow, by the letter in their marks.
_FACES = {
    "w": ("bottom at the sidewall", _BOTTOM),
    "b": ("bottom elsewhere", _BOTTOM),
    "t": ("top", _TOP),
}


class Beam(NamedTuple):
    """A foot of apron at one section under one loading. `sill` is the reaction at a sill.

    `down` is the weight that has been taken off its `load`.
    """

    case: DropCase
    load: Num
    thrust: Num
    wall_moment: Num
    wall_shear: Num
    far_moment: Num
    sill: Num
    down: Num

    @property
    def label(self) -> str:
        return self.case.label


def load_apron(
    page: Page,
    shape: ConcreteShape,
    layout: ConcreteLayout,
    bearings: list[UnderBay],
    side: SideFill,
) -> tuple[list[list[Beam]], list[Section]]:
    """The beams are by section, and then by loading."""
    sheet = page.sheet("Apron")
    sheet.explain(
        "The foundation and the uplift push the apron up. Strips across the flow carry that to the "
        "sidewalls and the longitudinal sills, and take the sidewalls' moment at their ends."
    )
    part = sheet.part("Sections across the flow", SOURCE)
    part.note(
        "Net loads are positive upward, and a positive moment puts the bottom face in tension. "
        "The top inch is for wear."
    )
    axis = (shape.apron_thickness - 1) / 24
    axis = part.let("ya", axis, "ft", "Line of thrust, below the top of the apron")
    beams: list[list[Beam]] = []
    sections, slab = [], shape.member("Apron", "apron_thickness")
    for n in SECTIONS:
        at = shape.apron_length * (2 * n - 1) / 6
        at = part.let(f"x{n}", at, "ft", f"Section {n}, from the headwall")
        held = minimum(at, shape.sidewall_height)
        held = part.let(f"j{n}", held, "ft", "Height of sidewall under the 45° line there")
        beams.append([])
        cases = []
        for column, bearing in by_case(sheet, f"Section {n}", SOURCE, bearings):
            case = bearing.case
            up = bearing.at(layout.reach - at, layout.length)
            up = column.let(f"p{n}", up, "psf", "Contact pressure and uplift")
            down = CONCRETE * layout.slab + WATER * case.tailwater
            down = column.let(f"g{n}", down, "psf", "Weight of the apron and the water on it")
            load = column.let(f"w{n}", up - down, "psf", "Net load")
            thrust, moment, opposing = _from_sidewall(column, n, shape, case, side, held, axis)
            ends = _support(column, n, shape, layout.bay, load, moment)
            beams[-1].append(beam := Beam(case, load, thrust, moment, *ends, down))
            _draw_beam(column, shape, layout, beam)
            moments, shear = _tensions(column, n, shape, layout.bay, beam)
            span = down * layout.bay**2 / (10 if shape.buttresses == 2 else 8)
            less = (Force(down * layout.bay / 2, moment) for moment in (opposing, span, span))
            pairs = zip(moments, less, strict=True)
            cases.append([case.forces(m, shear, thrust=thrust, opposing=o) for m, o in pairs])
        sections += [
            slab.section(f"A{letter}{n}", f"section {n}, {place}", face, forces)
            for (letter, (place, face)), *forces in zip(_FACES.items(), *cases, strict=True)
        ]
    let = sheet.part("The greatest of all three sections", SOURCE).let
    moment = maximum(*(beam.wall_moment for section in beams for beam in section))
    let("Ma", moment, "ft-lb/ft", "Moment at the sidewall", "apron_sidewall_moment")
    shear = maximum(*(case.shear for section in sections[:: len(_FACES)] for case in section.cases))
    let("Va", shear, "lb/ft", "Shear in the apron", "apron_shear")
    return beams, sections


def _draw_beam(column: Page, shape: ConcreteShape, layout: ConcreteLayout, beam: Beam) -> None:
    if diagram := column.diagram("A foot of apron, across the flow"):
        width, middle = layout.width, -layout.slab / 2
        diagram.beam(width, layout.slab)
        for n in range(1, int(shape.buttresses) + 1):
            diagram.support("pin", (n * layout.bay, 0), "top")
        diagram.pressure("bottom", (0, beam.load), (width, beam.load), name="Net load")
        diagram.moment(beam.wall_moment, (0, middle))
        diagram.force(beam.thrust, (width, middle), "left")


def _from_sidewall(
    column: Page, n: int, shape: ConcreteShape, case: DropCase, side: SideFill, held: Num, axis: Num
) -> tuple[Num, Num, Num]:
    """The net thrust and moment of the wall below the 45° line, and the tailwater's moment."""
    thrust: Num = 0.0
    moment: Num = 0.0
    if case.backfilled:
        above, loaded = shape.sidewall_height + side.surcharge - held, held + axis
        thrust = side.fluids.earth * loaded * (above + loaded / 2)
        moment = side.fluids.earth * loaded**2 * (above / 2 + loaded / 6)
    if case.quake:
        wall = CONCRETE * shape.sidewall_thickness / 12
        load = side.load(case, shape.sidewall_height, case.side, 0.0, wall)
        over = load.shaken(held).written(column, f"Eo{n}", "Earthquake above the 45° line", "/ft")
        shaken = load.shaken().less(over.about(-held)).about(-axis)
        shaken = shaken.written(column, f"E{n}", "Earthquake below the 45° line", "/ft")
        thrust, moment = thrust + shaken.size, moment + shaken.moment
    thrust = column.let(f"Ne{n}", thrust, "lb/ft", "Thrust of the earth on the sidewall")
    moment = column.let(f"Me{n}", moment, "ft-lb/ft", "Moment of the earth on the sidewall")
    for letter, name, fluid, level, way in (
        ("g", "ground water", side.fluids.ground, minimum(case.side, shape.sidewall_height), 1),
        ("w", "tailwater", WATER, case.tailwater, -1),
    ):
        wet = column.let(f"j{letter}{n}", minimum(held, level), "ft", f"Wall under {name}")
        push = fluid * wet * (level - wet / 2)
        push = column.let(f"N{letter}{n}", push, "lb/ft", f"Thrust of the {name}")
        turn = push * axis + fluid * wet**2 * (level / 2 - wet / 3)
        turn = column.let(f"M{letter}{n}", turn, "ft-lb/ft", f"Moment of the {name}")
        thrust, moment = (
            (thrust + push, moment + turn) if way > 0 else (thrust - push, moment - turn)
        )
    return (
        column.let(f"N{n}", thrust, "lb/ft", "Compression in the apron"),
        column.let(f"Ma{n}", moment, "ft-lb/ft", "Moment at the sidewall"),
        turn,
    )


def _support(
    column: Page, n: int, shape: ConcreteShape, span: Num, load: Num, wall: Num
) -> tuple[Num, Num, Num]:
    """One, two or three equal spans, with the sidewall's moment at each end.

    Returns the reaction at the sidewall, and the moment and the reaction at a sill.
    """
    sills = int(shape.buttresses)
    if not sills:
        return column.let(f"Ra{n}", load * span / 2, "lb/ft", "Reaction at the sidewall"), wall, 0.0
    far = load * span**2 / 8 - wall / 2 if sills == 1 else load * span**2 / 10 - wall / 5
    far = column.let(f"Mb{n}", far, "ft-lb/ft", "Moment at a sill", source="NEH-11 ES-56")
    shear = load * span / 2 + (wall - far) / span
    shear = column.let(f"Ra{n}", shear, "lb/ft", "Reaction at the sidewall")
    sill = 2 * (load * span - shear) if sills == 1 else 1.5 * load * span - shear
    return shear, far, column.let(f"Rb{n}", sill, "lb/ft", "Reaction at a sill")


def _tensions(
    column: Page, n: int, shape: ConcreteShape, span: Num, beam: Beam
) -> tuple[list[Num], Num]:
    """The moments that stretch each of the faces, and the greatest shear."""
    let, load, wall = column.let, beam.load, beam.wall_moment
    peak = span_moment.unchecked(wall, beam.wall_shear, load, span)
    peak = let(f"Ms{n}", peak, "ft-lb/ft", "Moment at zero shear, end span", source=STATICS)
    inner = [beam.far_moment] if shape.buttresses else []
    if shape.buttresses == 2:
        centre = beam.far_moment - load * span**2 / 8
        inner.append(let(f"Mc{n}", centre, "ft-lb/ft", "Moment at the centre line"))
    # With a sill, a peak that falls at the sidewall is left to the bars there.
    hump = where((load < 0) & (beam.wall_shear < 0), peak, 0) if shape.buttresses else peak
    bottom = maximum(hump, *inner, 0)
    bottom = let(f"Mi{n}", bottom, "ft-lb/ft", "Bottom tension, away from the sidewall")
    top = let(f"Mt{n}", maximum(-minimum(wall, peak, *inner), 0), "ft-lb/ft", "Top tension")
    shear = maximum(abs(beam.wall_shear), abs(load * span - beam.wall_shear))
    return [maximum(wall, 0), bottom, top], let(f"V{n}", shear, "lb/ft", "Greatest shear")


def load_heel(
    page: Page, shape: ConcreteShape, layout: ConcreteLayout, bearings: list[UnderBay],
    beams: list[list[Beam]], headwall: Section, walls: CutoffLoads,
) -> list[Section]:  # fmt: skip
    """Along the flow: the heel as a cantilever, and the apron under the walls that it holds."""
    heel, title = shape.heel_length, "Along the flow: the heel, and the ends of the apron"
    note = "The handbook has only temperature steel here. These checks are xlcalc's addition."
    table, cases = by_case(page.sheet("Apron"), title, STATICS, bearings, note), []
    for (column, bearing), near, far in zip(table, beams[0], beams[-1], strict=True):
        let, case, weight = column.let, bearing.case, bearing.on_heel + CONCRETE * layout.slab
        # Before the fill is placed the walls have no moments.
        base, hung, keyed, toe = (
            next((forces.moment for forces in own if forces.label == case.label), 0.0)
            for own in (headwall.cases, *walls)
        )
        tip = let("q1", weight - bearing.pressure[1], "psf", "Net load down at the heel's edge")
        root = weight - bearing.at(layout.length - heel, layout.length)
        root = let("q0", root, "psf", "Net load down on the heel, at the headwall")
        own = cantilever(column, case, heel, root, tip, title="Net load on the heel", mark="h")
        top = let("Mt", maximum(own.moment + hung, 0), MOMENT, "Top tension: heel and cutoff wall")
        bottom = maximum(base + maximum(keyed - own.moment, 0), -own.moment)
        bottom = let("Mb", bottom, MOMENT, "Bottom tension: headwall and key, less the heel")
        first = let(
            "Vu", abs(near.load) * shape.apron_length / 6, FORCE, "Apron's shear at the headwall"
        )
        last = let(
            "Vd", abs(far.load) * shape.apron_length / 6, FORCE, "Apron's shear at the toewall"
        )
        lifted = Force.at(bearing.pressure[1] * heel, heel / 2)
        at_top = case.forces(top, abs(own.shear), opposing=lifted)
        cases.append([at_top, case.forces(bottom, first), case.forces(toe, last)])
    places = (
        ("Xt", "top, at the headwall", _TOP, "heel_top"),
        ("Xb", "bottom, at the headwall", _BOTTOM, "heel_bottom"),
        ("Xe", "bottom of the apron, at the toewall", _BOTTOM, "apron_toewall"),
    )
    slab = shape.member("Heel", "apron_thickness")
    return [
        slab.section(mark, place, face._replace(cover=4.5, inner=True), forces, named_keys(key))
        for (mark, place, face, key), *forces in zip(places, *cases, strict=True)
    ]
