"""The closed forms against numerical integration, and the equilibrium of each free body."""

from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.saf import sites
from tests.support.sampling import midpoints
from xlcalc.calc.page import QUIET
from xlcalc.calc.resolve import resolve
from xlcalc.steps.jump import sequent_depth
from xlcalc.structures.saf_basin import STRUCTURE
from xlcalc.structures.saf_basin.analysis import floor, pavement, stability
from xlcalc.structures.saf_basin.analysis.basin import bear, measure
from xlcalc.structures.saf_basin.analysis.conditions import load_conditions
from xlcalc.structures.saf_basin.analysis.geometry import lay_out, load_sections
from xlcalc.structures.saf_basin.analysis.hydraulics import find_jump
from xlcalc.structures.saf_basin.analysis.loads import load_portions
from xlcalc.structures.saf_basin.inputs import site_of
from xlcalc.structures.saf_basin.kinds import KINDS, TYPE_A, TYPE_B, TYPE_C

quick = settings(max_examples=20)
CONDITIONS = st.sampled_from((0, 1, 2))


@st.composite
def basins(draw, kinds=KINDS):
    """Any site with any dimensions, adequate or not."""
    kind, values = draw(st.sampled_from(kinds)), draw(sites(deepest=1.6))
    values["surcharge"] = draw(st.sampled_from((0, 300)))
    site = site_of(resolve(STRUCTURE, values).inputs)
    sizes = {
        key: draw(st.integers(0, 16)) / 4 if key.startswith("FTG") else draw(st.integers(11, 30))
        for key in kind.keys
    }
    sizes["X"] = site.width * draw(st.integers(2, 5)) / 10
    conditions = load_conditions(QUIET, site, find_jump(QUIET, site), {"LC3": 1})
    frame = load_sections(QUIET, site, lay_out(QUIET, site, kind), conditions)
    return frame, measure(QUIET, site, frame.profile, kind, sizes)


def middles(start, end, count=600):
    return midpoints(start, end, count)


def above(values):
    return np.maximum(values, 0)


def lateral_pressure(site, fill, outside, inside):
    """psf inward, from the depths of fill and of water on each side."""
    wet = np.clip(outside, 0, above(fill))
    soil = site.soil.moist * (above(fill) - wet) + (site.soil.saturated - 62.4) * wet
    soil += site.surcharge * (fill > 0)
    return site.soil.ratio * soil + 62.4 * (above(outside) - above(inside))


def standing(frame, number, floor):
    """Depth of the water over the incline, D1 aside. A drowned jump rises over LB from its toe."""
    site, tailwater = frame.site, frame.conditions[number].tailwater
    if number < 2:
        return above(tailwater - floor) * (number == 0)
    sequent = sequent_depth(site.entrance_depth, site.entrance_velocity)
    toe = max(tailwater - sequent, 1e-12)
    risen = (sequent - site.entrance_depth) * min(toe * site.slope / site.length, 1)
    return np.interp(floor, [0, toe], [toe + risen, 0])


def solids(frame, basin, level):
    """One side of a portion on a grid. x runs downstream from the break, z up from the floor."""
    site, portion = frame.site, basin.body.portions[level]
    slope, height, rake = site.slope, site.height, basin.kind is TYPE_A and not level
    secant = np.hypot(1, slope) / slope
    drop = site.chute_height / secant if basin.kind is TYPE_A else site.chute_height
    run, end = (height - drop) * slope, portion.at_end / 12
    reach = run + rake * end / secant / slope
    x, dx = middles(0, site.length) if level else middles(-reach, 0)
    top = above(-x / slope)
    last = -end if level else run / slope - end / (secant if rake else 1)
    bottom = np.interp(abs(x), [0, site.length if level else reach], [-portion.at_break / 12, last])
    end_face = height - drop + (x + run) * slope if rake else np.inf

    depth = middles(0, 1, 300)[0][:, None] * (height - top)
    dz, inside = (height - top) / 300, (height - depth <= end_face) & (x > -run)
    plumb = max(height / 2, drop)
    back = inside * (10 + (portion.wall - 10) * depth / height) / 12
    front = inside * frame.profile.batter / 12 * above(depth - plumb) / (height - plumb)
    width = basin.body.floor + portion.wall / 12 + portion.footing
    toewall = level * above(site.toewall_depth - end) * site.toewall_thickness / 12
    return SimpleNamespace(
        x=x,
        dx=dx,
        top=top,
        bottom=bottom,
        width=width,
        covered=x > -run,
        slab=width * (np.minimum(top, end_face) - bottom),
        wall=((back + front) * dz).sum(0),
        wall_moment=((back**2 - front**2) / 2 * dz).sum(0),
        batter=lambda water: (front * (height - depth < top + water) * dz).sum(0),
        toewall=toewall * (width - portion.footing),
    )


def forces(frame, basin, level, number):
    """Loads along a portion, lb/ft. The footing's is straight between sections, as in TR-54."""
    site, condition, grid = frame.site, frame.conditions[number], solids(frame, basin, level)
    x, profile = grid.x, frame.profile
    film = site.entrance_depth * condition.flowing
    if level:
        at_break = film + standing(frame, number, 0)
        water = np.interp(x, [0, site.length], [at_break, condition.tailwater])
    else:
        water = np.hypot(1, 1 / site.slope) * film + standing(frame, number, grid.top)
    corner = site.length - profile.top_length
    stations = np.array([corner, 0, site.length])
    floors = above(-stations / site.slope)
    fill = np.interp(stations, [corner, site.length], [site.height, site.fill_height]) - floors
    head = above(condition.head - floors)
    wet = np.minimum(head, fill)
    load = site.soil.moist * (fill - wet) + site.soil.saturated * wet + 62.4 * (head - wet)
    pressure = np.interp(x, [-profile.run - 1e-9, *stations], [0, *load])
    grid.depth = water
    grid.water = 62.4 * grid.covered * (water * basin.body.floor - grid.batter(water))
    grid.surcharge = basin.body.portions[level].footing * site.surcharge * grid.covered
    grid.fill = basin.body.portions[level].footing * pressure + grid.surcharge
    grid.down = 150 * (grid.slab + grid.wall) + grid.water + grid.fill
    grid.up = 62.4 * grid.width * above(condition.head - grid.bottom)
    return grid


def pushes(frame, basin, number, depth):
    """Moments of the ground water and the flow on half a basin, about a level under the floor."""
    condition = frame.conditions[number]
    z, dz = middles(0, frame.site.height, 4000)
    water = 62.4 * (above(condition.head - z) - standing(frame, number, z)) @ (z + depth) * dz
    flow = condition.momentum.size * (condition.tailwater / 3 + depth)
    return basin.body.floor * water, basin.body.floor * flow


@quick
@given(basins())
def test_the_volume_is_that_of_the_solid(case):
    frame, basin = case
    grids = [solids(frame, basin, level) for level in (0, 1)]
    volume = 2 * sum((g.slab + g.wall).sum() * g.dx + g.toewall for g in grids)
    if basin.pavement:
        site, (upper, lower) = frame.site, basin.pavement.portions
        area = frame.profile.run * (upper.at_end + upper.at_break) / 24
        area += site.length * (lower.at_end + lower.at_break) / 24
        area += above(site.toewall_depth - lower.at_end / 12) * site.toewall_thickness / 12
        volume += area * (site.width - 2 * basin.body.floor)
    assert basin.volume == pytest.approx(volume / 27, rel=1e-3)


@quick
@given(basins(), CONDITIONS)
def test_weights_uplift_and_their_moments(case, number):
    frame, basin = case
    site = frame.site
    for level, load in enumerate(load_portions(QUIET, frame, basin.body)[number]):
        grid = forces(frame, basin, level, number)
        toewall = 87.6 * grid.toewall
        lasting = (grid.down - grid.surcharge).sum() * grid.dx + toewall
        assert load.down == pytest.approx(lasting, rel=4e-3)
        assert load.up.size == pytest.approx(grid.up.sum() * grid.dx, rel=1e-3)
        moment = (grid.down - grid.up) @ abs(grid.x) * grid.dx
        moment += toewall * (site.length - site.toewall_thickness / 24)
        assert load.net.moment == pytest.approx(moment, abs=2e-3 * load.down * abs(grid.x).max())


@quick
@given(basins(), CONDITIONS)
def test_the_bearing_pressures_hold_the_basin_in_equilibrium(case, number):
    frame, basin = case
    body, loads = basin.body, load_portions(QUIET, frame, basin.body)
    bearing, (upper, lower) = bear(QUIET, frame, body, loads)[number], loads[number]
    ends = [-body.slabs[0].length, 0, frame.site.length]
    vertical, turning = [], []
    for level in (0, 1):
        grid = solids(frame, basin, level)
        reaction = grid.width * np.interp(grid.x, ends, bearing[:3]) * grid.dx
        vertical.append(reaction.sum())
        turning.append(reaction @ grid.x)
    near = {"abs": 1e-4 * (upper.down + lower.down) * frame.site.length}
    assert sum(vertical) == pytest.approx(upper.net.size + lower.net.size, abs=1e-6 * upper.down)
    if basin.kind is not TYPE_B:
        pushed = sum(pushes(frame, basin, number, body.slabs[1].far))
        assert sum(turning) == pytest.approx(lower.net.moment - upper.net.moment + pushed, **near)
    elif upper.net.size > 1 and lower.net.size > 1:
        share = upper.net.size / (upper.net.size + lower.net.size)
        water, _ = pushes(frame, basin, number, body.slabs[0].near)
        assert turning[0] == pytest.approx(share * water - upper.net.moment, **near)
        water, flow = pushes(frame, basin, number, body.slabs[1].near)
        assert turning[1] == pytest.approx(lower.net.moment + (1 - share) * water + flow, **near)


@quick
@given(basins(), CONDITIONS)
def test_the_driving_force_is_that_on_the_basin_with_all_its_water(case, number):
    site, condition = case[0].site, case[0].conditions[number]
    z, dz = middles(0, site.height, 4000)
    force = 62.4 * (above(condition.head - z) - above(condition.tailwater - z)).sum() * dz
    if condition.flowing:
        flow = site.entrance_depth * site.entrance_velocity
        force += 62.4 / 32.2 * flow * (site.entrance_velocity - flow / condition.tailwater)
        force += 62.4 * above(site.entrance_depth - z).sum() * dz
    assert condition.push.size == pytest.approx(force, abs=0.1)


@quick
@given(basins([TYPE_C]), CONDITIONS)
def test_a_retaining_wall_is_in_equilibrium_about_its_toe(case, number):
    frame, basin = case
    site, body, condition = frame.site, basin.body, frame.conditions[number]
    bearing = bear(QUIET, frame, body, load_portions(QUIET, frame, body))[number]
    toe, footing, length = body.floor, body.portions[0].footing, frame.profile.top_length
    holding = overturning = 0
    for level in (0, 1):
        grid = forces(frame, basin, level, number)
        width, x = grid.width, grid.x
        moment = 150 * (grid.wall * toe + grid.wall_moment) + grid.water * toe / 2
        moment += (150 * grid.slab - grid.up) * width / 2 + grid.fill * (width - footing / 2)
        holding += moment.sum() * grid.dx + 87.6 * grid.toewall * (width - footing) / 2
        ground = site.fill_height + (site.height - site.fill_height) * (site.length - x) / length
        inside = condition.tailwater
        if condition.flowing:
            inside = grid.top + (
                grid.depth if level else site.entrance_depth + standing(frame, number, grid.top)
            )
        arm = middles(0, 1, 300)[0][:, None] * (site.height + 3 - grid.bottom)
        z = grid.bottom + arm
        pressure = lateral_pressure(site, ground - z, condition.head - z, inside - z)
        overturning += (pressure * arm).sum(0) @ (site.height + 3 - grid.bottom) / 300 * grid.dx
    reaction = length * width**2 * (bearing.mean / 2 + bearing.tilt / 6)
    assert reaction == pytest.approx(
        holding - overturning, abs=0.01 * (abs(holding) + abs(overturning))
    )


@quick
@given(basins([TYPE_A, TYPE_B]))
def test_the_joint_of_wall_footing_and_floor_balances_both_ways(case):
    frame, basin = case
    site, body, profile = frame.site, basin.body, frame.profile
    bearings = bear(QUIET, frame, body, load_portions(QUIET, frame, body))
    for piece in floor.cut_slices(QUIET, frame, basin.kind, body, bearings):
        cut, portion = (
            frame.cuts[frame.conditions.index(piece.condition)][piece.place.section],
            body.portions[piece.place.portion],
        )
        z, dz = middles(0, cut.height, 12_000)
        depth, slab, base = cut.height - z, piece.thickness / 12, portion.wall / 12
        back = (10 + (portion.wall - 10) * depth / site.height) / 12
        front = profile.batter / 12 * above(depth - profile.plumb) / (site.height - profile.plumb)
        weight, offset = 150 * (back + front).sum() * dz, 75 * (back**2 - front**2).sum() * dz
        push = lateral_pressure(site, cut.fill - z, cut.head - z, cut.water - z) * dz
        below, step = middles(-slab, 0)
        edge = lateral_pressure(site, cut.fill - below, cut.head - below, 0).sum() * step
        assert piece.footing.thrust == pytest.approx(edge, rel=1e-3)
        assert piece.inner.thrust == pytest.approx(edge + push.sum(), abs=2)

        heel, inner = piece.footing, piece.inner
        for way, relief in enumerate((0, inner.relief)):
            under = heel.load + cut.footing_pressure + site.surcharge - relief
            outer, inside = (heel.load - relief) * heel.length, (inner.load - relief) * inner.length
            unbalanced = outer + inside + under * base - weight
            if way:
                assert unbalanced == pytest.approx(0, abs=0.01)
            moment = heel.moments(heel.length)[way] + outer * base + under * base**2 / 2
            moment += push @ (z + slab / 2) - offset * (1 + unbalanced / weight)
            assert inner.moments(inner.length)[way] == pytest.approx(moment, rel=1e-4, abs=2)


@quick
@given(basins([TYPE_C]), CONDITIONS)
def test_the_two_free_bodies_of_the_pavement_meet_at_the_break(case, number):
    frame, basin = case
    body = basin.pavement
    bearing = stability.rigid_bearing(QUIET, frame, body, load_portions(QUIET, frame, body))[number]
    upper = pavement.inclined_bending(QUIET, frame, body, number, bearing, 1.0)
    lower = pavement.level_bending(QUIET, frame, body, number, bearing, 1.0)
    assert upper.shear == pytest.approx(-lower.shear, abs=1e-6)
    assert upper.moment == pytest.approx(lower.moment, abs=1e-5)


@quick
@given(basins([TYPE_C]), CONDITIONS, st.sampled_from(pavement.SHARES))
def test_the_inclined_pavement_against_its_loads(case, number, share):
    frame, basin = case
    site, body, condition = frame.site, basin.pavement, frame.conditions[number]
    bearing = stability.rigid_bearing(QUIET, frame, body, load_portions(QUIET, frame, body))[number]
    found = pavement.inclined_bending(QUIET, frame, body, number, bearing, share)
    run, slab = frame.profile.run, body.slabs[0]
    x, dx = middles(0, share * run, 4000)
    top, thickness = (run - x) / site.slope, np.interp(x, [0, run], [slab.far, slab.near])
    film = site.entrance_depth * np.hypot(1, 1 / site.slope) * condition.flowing
    water = film + standing(frame, number, top)
    load = np.interp(x, [0, run], bearing[:2]) - 150 * thickness
    load += 62.4 * (above(condition.head - top + thickness) - water)
    level = (1 - share) * run / site.slope
    z, dz = middles(level, site.height, 4000)
    push = 62.4 * (above(condition.head - z) - standing(frame, number, z)) * dz
    moment = load @ (share * run - x) * dx + push @ (z - level + found.thickness / 2)
    assert found.shear == pytest.approx(load.sum() * dx, abs=0.1)
    assert found.moment == pytest.approx(moment, abs=2)
