"""Pressure, moment and shear diagrams. They decide nothing, so a search leaves them out."""

from collections import defaultdict

from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.structures.concrete_drop.analysis.apron import SECTIONS, Beam
from xlcalc.structures.concrete_drop.analysis.body import LoadedBody
from xlcalc.structures.concrete_drop.analysis.geometry import ConcreteLayout
from xlcalc.structures.concrete_drop.analysis.sidewall import WallStrip
from xlcalc.structures.concrete_drop.analysis.sills import LongitudinalSill, TransverseSill
from xlcalc.structures.concrete_drop.analysis.stability import UnderBay
from xlcalc.structures.concrete_drop.inputs import SOURCE, STATICS, ConcreteShape

Curves = defaultdict[str, list[Num]]


def draw(page: Page, shape: ConcreteShape, layout: ConcreteLayout, body: LoadedBody) -> None:
    _uplift(page.sheet("Seepage"), shape, layout, body)
    _base_pressures(page.sheet("Stability"), layout, body.bearings)
    _headwall_load(page.sheet("Headwall"), layout, body)
    draw_cantilever(page.sheet("Sidewall"), "Vertical cantilever", body.sidewall.vertical)
    for n, beams in zip(SECTIONS, body.beams, strict=True):
        _apron(page.sheet("Apron"), n, int(shape.buttresses), layout.bay, beams)
    if body.longitudinal:
        _longitudinal_shear(page.sheet("Longitudinal sill"), body.longitudinal)
    _transverse_shear(page.sheet("Transverse sill"), shape, layout, body.transverse)


def _uplift(sheet: Page, shape: ConcreteShape, layout: ConcreteLayout, body: LoadedBody) -> None:
    toewall, cutoff = shape.toewall_thickness / 12, shape.cutoff_thickness / 12
    behind = shape.heel_length + (shape.headwall_thickness - shape.cutoff_thickness) / 24
    legs = {  # across, then down or up
        "a: outlet": (0, 0),
        "b: foot of the toewall": (0, shape.toewall_depth),
        "c: across it": (toewall, 0),
        "d: up to the apron": (0, shape.toewall_depth),
        "e: along to the cutoff wall": (body.seepage.creep.between, 0),
        "f: its foot": (0, shape.cutoff_depth),
        "g: across it": (cutoff, 0),
        "h: up to the heel": (0, shape.cutoff_depth),
        "i: upstream edge": (behind, 0),
    }
    rows = sheet.schedule("Uplift along the path of creep, with no flow", SOURCE, list(legs))
    x: list[Num] = [0]
    crept: Num = 0
    curves: Curves = defaultdict(list)
    push = next(push for push in body.seepage.pushes if not push.case.flowing)
    for row, (across, down) in zip(rows, legs.values(), strict=True):
        x.append(row.let("x", x[-1] + across, "ft", "Distance from the downstream edge"))
        crept = row.let("C", crept + across / 3 + down, "ft", "Weighted creep from the outlet")
        pressure = WATER * push.gradient * crept
        curves["Along the path"].append(row.let("u", pressure, "psf", "Uplift"))
        straight = push.downstream + (push.upstream - push.downstream) * x[-1] / layout.length
        curves["As a trapezoid"].append(row.let("ut", straight, "psf", "Uplift as a trapezoid"))
    rows[0].chart("Uplift with no flow", x[1:], curves)


def _base_pressures(sheet: Page, layout: ConcreteLayout, bearings: list[UnderBay]) -> None:
    rows = sheet.schedule("Pressures on the base", SOURCE, ("Downstream edge", "Upstream edge"))
    x = []
    contact: Curves = defaultdict(list)
    whole: Curves = defaultdict(list)
    for edge, row in enumerate(rows):
        x.append(row.let("x", edge * layout.length, "ft", "Distance from the downstream edge"))
        for bearing in bearings:
            name, code, text = bearing.label, bearing.case.number, bearing.label.lower()
            contact[name].append(
                row.let(f"p{code}", bearing.contact[edge], "psf", f"Contact, {text}")
            )
            whole[name].append(
                row.let(f"pt{code}", bearing.pressure[edge], "psf", f"Total, {text}")
            )
    rows[0].chart("Contact pressure", x, contact)
    rows[0].chart("Total pressure", x, whole)


def _headwall_load(sheet: Page, layout: ConcreteLayout, body: LoadedBody) -> None:
    height, cases = layout.headwall_height, body.seepage.filled
    levels = {
        "Crest": height,
        "Highest water table": maximum(*(case.table for case in cases)),
        "Next water level": minimum(*(c.tailwater if c.flowing else c.table for c in cases)),
        "Apron": 0,
    }
    rows = sheet.schedule("Net pressure on the headwall", SOURCE, list(levels))
    depths = []
    curves: Curves = defaultdict(list)
    for row, level in zip(rows, levels.values(), strict=True):
        depth = row.let("z", height - level, "ft", "Depth below the crest")
        depths.append(depth)
        for case in cases:
            net = case.net_on_headwall(body.seepage.fill, height).pressure(height - depth)
            curves[case.label].append(row.let(f"p{case.number}", net, "psf", case.label))
        triangle = body.headwall.fluid * depth
        curves["Triangular"].append(row.let("pe", triangle, "psf", "Equivalent triangular load"))
    rows[0].chart("Pressure on the headwall", depths, curves)


def _apron(sheet: Page, n: int, sills: int, span: Num, beams: list[Beam]) -> None:
    """From the sidewall to the centre line, with a station on each side of a sill."""
    stations = [(0, tenth / 10) for tenth in range(11 if sills else 6)]
    stations += [(1, tenth / 10) for tenth in range(10, 16) if sills == 2]
    labels = [f"{'Centre' if inner else 'End'} span, {share:.1f} b" for inner, share in stations]
    rows = sheet.schedule(f"Moments and shears at section {n}", STATICS, labels)
    distances = []
    moments: Curves = defaultdict(list)
    shears: Curves = defaultdict(list)
    for row, (inner, share) in zip(rows, stations, strict=True):
        x = row.let("u", share, "", "Distance, in bays") * span
        x = row.let("x", x, "ft", "Distance from the sidewall")
        distances.append(x)
        past = row.let("k", inner, "", "1 beyond the sill") if sills == 2 else 0
        for beam in beams:
            name, code = beam.label, beam.case.number
            where = f"section {n}, {name.lower()}"
            shear = beam.load * x - beam.wall_shear - past * beam.sill
            shears[name].append(row.let(f"V{code}", shear, "lb/ft", f"Shear, {where}"))
            moment = beam.wall_moment - beam.wall_shear * x + beam.load * x**2 / 2
            moment -= past * beam.sill * (x - span)
            moments[name].append(row.let(f"M{code}", moment, "ft-lb/ft", f"Moment, {where}"))
    rows[0].chart(f"Moment at section {n}", distances, moments)
    rows[0].chart(f"Shear at section {n}", distances, shears)


def draw_cantilever(sheet: Page, title: str, wall: WallStrip) -> None:
    """A vertical strip under the fluid pressure that bounds its load, from its top down."""
    fluid, height, _ = wall
    labels = ["Top", *(f"{n}/6 of the height" for n in range(1, 6)), "Base"]
    rows = sheet.schedule(title, STATICS, labels)
    depths, shears, moments = [], [], []
    for n, row in enumerate(rows):
        z = row.let("z", row.let("u", n, "", "Sixths") * height / 6, "ft", "Depth below the top")
        depths.append(z)
        row.let("p", fluid * z, "psf", "Pressure")
        shears.append(row.let("V", fluid * z**2 / 2, "lb/ft", "Shear"))
        moments.append(row.let("M", fluid * z**3 / 6, "ft-lb/ft", "Moment"))
    rows[0].chart("Moment", depths, {title: moments})
    rows[0].chart("Shear", depths, {title: shears})


def _longitudinal_shear(sheet: Page, sill: LongitudinalSill) -> None:
    labels = "Buttress", "End of section 1", "End of section 2", "Transverse sill"
    rows = sheet.schedule("Shears along a longitudinal sill", STATICS, labels)
    distances = []
    curves: Curves = defaultdict(list)
    for row, edge in zip(rows, (0, *sill.edges, sill.span), strict=True):
        x = row.let("x", edge, "ft", "Distance from the buttress")
        distances.append(x)
        past = [maximum(x - start, 0) for start in sill.edges]
        for rib in sill.ribs:
            (first, second, third), name, code = rib.loads, rib.label, rib.case.number
            load = first * x + (second - first) * past[0] + (third - second) * past[1]
            for shear, held in zip(rib.shears, ("fixed", "simple"), strict=True):
                title = f"{name}, {held}"
                curves[title].append(row.let(f"V{code}{held[0]}", load - shear, "lb", title))
    rows[0].chart("Shear in a longitudinal sill", distances, curves)


def _transverse_shear(
    sheet: Page, shape: ConcreteShape, layout: ConcreteLayout, sill: TransverseSill
) -> None:
    stations: dict[str, tuple[Num, int]] = {"Sidewall": (0, 0)}
    if shape.buttresses == 2:
        stations |= {"Sill, outer side": (layout.bay, 0), "Sill, inner side": (layout.bay, 1)}
    stations["Centre line"] = layout.width / 2, int(shape.buttresses == 2)
    rows = sheet.schedule("Shears along the transverse sill", STATICS, list(stations))
    distances = []
    curves: Curves = defaultdict(list)
    for row, (x, passed) in zip(rows, stations.values(), strict=True):
        distances.append(row.let("x", x, "ft", "Distance from the sidewall"))
        past = row.let("k", passed, "", "1 beyond the sill") if shape.buttresses == 2 else 0
        for beam in sill.beams:
            shear = beam.load * distances[-1] + past * beam.point - beam.shear
            curves[beam.name].append(row.let(f"V{beam.code}", shear, "lb", beam.name))
    rows[0].chart("Shear in the transverse sill", distances, curves)
