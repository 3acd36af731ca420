"""Pressure, moment and shear diagrams. They decide nothing, so a search leaves them out."""

from collections import defaultdict

from xlcalc.calc.ops import maximum, minimum, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.steps.constants import WATER
from xlcalc.steps.earth import active_pressure_ratio, earth_pressure
from xlcalc.structures.concrete_drop.apron import SECTIONS, Beam
from xlcalc.structures.concrete_drop.body import Body
from xlcalc.structures.concrete_drop.inputs import SOURCE, STATICS, Shape, Site
from xlcalc.structures.concrete_drop.proportions import Layout
from xlcalc.structures.concrete_drop.sills import LongitudinalSill, TransverseSill
from xlcalc.structures.concrete_drop.stability import CODES, LOADINGS, Bearing
from xlcalc.structures.concrete_drop.water import CONDITIONS

Curves = defaultdict[str, list[Num]]


def draw(page: Page, site: Site, shape: Shape, layout: Layout, body: Body) -> None:
    _uplift(page.sheet("Seepage"), shape, layout, body)
    _base_pressures(page.sheet("Stability"), layout, body.bearings)
    _headwall_load(page.sheet("Headwall"), site, layout, body)
    for n, beams in zip(SECTIONS, body.apron.beams, strict=True):
        _apron(page.sheet("Apron"), n, int(shape.buttresses), layout.bay, beams)
    if body.longitudinal:
        _longitudinal_shear(page.sheet("Longitudinal sill"), body.longitudinal)
    _transverse_shear(page.sheet("Transverse sill"), shape, layout, body.transverse)


def _uplift(sheet: Page, shape: Shape, layout: Layout, body: Body) -> None:
    toewall, cutoff = shape.toewall_thickness / 12, shape.cutoff_thickness / 12
    behind = shape.heel_length + (shape.headwall_thickness - shape.cutoff_thickness) / 24
    legs = {  # across, then down or up
        "a: outlet": (0, 0),
        "b: foot of the toewall": (0, shape.toewall_depth),
        "c: across it": (toewall, 0),
        "d: up to the apron": (0, shape.toewall_depth),
        "e: along to the cutoff wall": (body.creep.between, 0),
        "f: its foot": (0, shape.cutoff_depth),
        "g: across it": (cutoff, 0),
        "h: up to the heel": (0, shape.cutoff_depth),
        "i: upstream edge": (behind, 0),
    }
    rows = sheet.schedule("Uplift along the path of creep, with no flow", SOURCE, list(legs))
    x: list[Num] = [0]
    crept: Num = 0
    curves: Curves = defaultdict(list)
    water = body.waters[0]
    for row, (across, down) in zip(rows, legs.values(), strict=True):
        x.append(row.let("x", x[-1] + across, "ft", "Distance from the downstream edge"))
        crept = row.let("C", crept + across / 3 + down, "ft", "Weighted creep from the outlet")
        pressure = WATER * (water.table + layout.slab) * crept / body.creep.length
        curves["Along the path"].append(row.let("u", pressure, "psf", "Uplift"))
        straight = water.downstream + (water.upstream - water.downstream) * x[-1] / layout.length
        curves["As a trapezoid"].append(row.let("ut", straight, "psf", "Uplift as a trapezoid"))
    rows[0].chart("Uplift with no flow", x[1:], curves)


def _base_pressures(sheet: Page, layout: Layout, bearings: list[Bearing]) -> None:
    rows = sheet.schedule("Pressures on the base", SOURCE, ("Downstream edge", "Upstream edge"))
    x = []
    contact: Curves = defaultdict(list)
    whole: Curves = defaultdict(list)
    for edge, row in enumerate(rows):
        x.append(row.let("x", edge * layout.length, "ft", "Distance from the downstream edge"))
        for bearing, name, code in zip(bearings, LOADINGS, CODES, strict=True):
            text = name.lower()
            contact[name].append(
                row.let(f"p{code}", bearing.contact[edge], "psf", f"Contact, {text}")
            )
            whole[name].append(
                row.let(f"pt{code}", bearing.pressure[edge], "psf", f"Total, {text}")
            )
    rows[0].chart("Contact pressure", x, contact)
    rows[0].chart("Total pressure", x, whole)


def _headwall_load(sheet: Page, site: Site, layout: Layout, body: Body) -> None:
    height, (still, flowing) = layout.headwall_height, body.waters
    levels = {
        "Crest": height,
        "Water table, with flow": flowing.table,
        "Next water level": minimum(still.table, flowing.pool),
        "Apron": 0,
    }
    rows = sheet.schedule("Net pressure on the headwall", SOURCE, list(levels))
    ratio = active_pressure_ratio.unchecked(site.friction_angle)
    soil = ratio, site.moist_weight, site.submerged_weight
    depths = []
    curves: Curves = defaultdict(list)
    for row, level in zip(rows, levels.values(), strict=True):
        depth = row.let("z", height - level, "ft", "Depth below the crest")
        depths.append(depth)
        for water, name, code in zip(body.waters, CONDITIONS, CODES[1:], strict=True):
            behind = earth_pressure.unchecked(
                depth, *soil, height - water.table, WATER * water.headwater
            )
            net = behind - WATER * maximum(depth - height + water.pool, 0)
            curves[name].append(row.let(f"p{code}", net, "psf", name))
        triangle = body.headwall.fluid * depth
        curves["Triangular"].append(row.let("pe", triangle, "psf", "Equivalent triangular load"))
    rows[0].chart("Pressure on the headwall", depths, curves)


def _apron(sheet: Page, n: int, sills: int, span: Num, beams: list[Beam]) -> None:
    """From the sidewall to the centre line, with a station on each side of a sill."""
    stations = [(0, tenth / 10) for tenth in range(11 if sills else 6)]
    stations += [(1, tenth / 10) for tenth in range(6) if sills == 2]
    labels = [f"{'Centre' if inner else 'End'} span, {share:.1f}" for inner, share in stations]
    rows = sheet.schedule(f"Moments and shears at section {n}", STATICS, labels)
    distances = []
    moments: Curves = defaultdict(list)
    shears: Curves = defaultdict(list)
    for row, (inner, share) in zip(rows, stations, strict=True):
        u = row.let("u", share, "", "Share of the span")
        distances.append(row.let("x", (inner + u) * span, "ft", "Distance from the sidewall"))
        for beam, name, code in zip(beams, LOADINGS, CODES, strict=True):
            start = beam.far_moment if inner else beam.wall_moment
            reaction = beam.load * span / 2 if inner else beam.wall_shear
            shear = row.let(
                f"V{code}", beam.load * u * span - reaction, "lb/ft", f"Shear, {name.lower()}"
            )
            moment = start + (shear - reaction) * u * span / 2
            moments[name].append(row.let(f"M{code}", moment, "ft-lb/ft", f"Moment, {name.lower()}"))
            shears[name].append(shear)
    rows[0].chart(f"Moment at section {n}", distances, moments)
    rows[0].chart(f"Shear at section {n}", distances, shears)


def _longitudinal_shear(sheet: Page, sill: LongitudinalSill) -> None:
    labels = "Buttress", "End of section 1", "End of section 2", "Transverse sill"
    rows = sheet.schedule("Shears along a longitudinal sill", STATICS, labels)
    edges = [0, *sill.edges, sill.span]
    distances = []
    curves: Curves = defaultdict(list)
    for n, row in enumerate(rows):
        distances.append(row.let("x", edges[n], "ft", "Distance from the buttress"))
        for rib, name, code in zip(sill.ribs, LOADINGS, CODES, strict=True):
            load = total(rib.loads[i] * (edges[i + 1] - edges[i]) for i in range(n))
            for shear, held in zip(rib.shears, ("fixed", "simple"), strict=True):
                title = f"{name}, {held}"
                curves[title].append(row.let(f"V{code}{held[0]}", load - shear, "lb", title))
    rows[0].chart("Shear in a longitudinal sill", distances, curves)


def _transverse_shear(sheet: Page, shape: Shape, layout: Layout, sill: TransverseSill) -> None:
    stations: dict[str, tuple[Num, int]] = {"Sidewall": (0, 0)}
    if shape.buttresses == 2:
        stations |= {"Sill, outer side": (layout.bay, 0), "Sill, inner side": (layout.bay, 1)}
    stations["Centre line"] = layout.width / 2, int(shape.buttresses == 2)
    rows = sheet.schedule("Shears along the transverse sill", STATICS, list(stations))
    distances = []
    curves: Curves = defaultdict(list)
    for row, (x, passed) in zip(rows, stations.values(), strict=True):
        distances.append(row.let("x", x, "ft", "Distance from the sidewall"))
        for beam in sill.beams:
            shear = beam.load * distances[-1] + passed * beam.point - beam.shear
            curves[beam.name].append(row.let(f"V{beam.code}", shear, "lb", beam.name))
    rows[0].chart("Shear in the transverse sill", distances, curves)
