"""The analysis against numerical integration of the solid and of its loads."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support.monolithic import design
from tests.support.sampling import midpoints
from xlcalc.calc.record import record
from xlcalc.steps.panels import buttress_moment, buttress_shear, panel_horizontal_shear

# Each apron system, from dry to saturated, in free and drowned flow, with batter and drains.
SITES = (
    {"F": 5, "H": 2, "L": 11, "HEAD1": -1, "HEAD2": 0, "TAIL2": 0, "KOH": 0.4, "DESIGN": 101},
    {"F": 12, "H": 4, "L": 30, "BAT": 0.375, "SWLDRN": 1, "GMW": 105, "GSW": 125, "DESIGN": 102},
    {"F": 9, "H": 3, "L": 38, "water_table": 9, "CREEPR": 3, "SWFTG": 2, "DESIGN": 103},
    {"F": 6, "H": 5, "L": 20, "TAIL2": 8, "HEAD2": 11, "BAT": 0.75, "KOF": 1, "DESIGN": 102},
    {"F": 15, "H": 6, "L": 16, "water_table": 9, "surcharge": 300, "KOH": 0.5, "DESIGN": 101},
    {"F": 10, "H": 3.5, "L": 40, "SLIDER": 1.5, "ZPS": 5, "GSF": 120, "extension_length": 30},
)
NEGLECTED = "Forces that TR-63 neglects"


def middles(start, end, count=20_000):
    return midpoints(start, end, count)


def lines(kept, sheet, title):
    """A table of the calc sheet, as an array of values for each symbol."""
    (block,) = (block for block in kept.sheets[sheet] if block.title == title)
    rows = (row for row in block.rows if hasattr(row, "symbol"))
    return {row.symbol: np.array([line.value for line in row.lines.values()]) for row in rows}


@pytest.fixture(scope="module", params=range(len(SITES)))
def case(request):
    result = design(SITES[request.param])
    return {**result.inputs, **result.results}, record(result)


def plan(v):
    """Stations from the headwall's downstream face, their spacing, and the base's width at each."""
    x, dx = middles(-v["HWFTG"] - v["THW"] / 12, v["LB"])
    narrow = v["L"] + v["TSW"] / 6 + 2 * v["SWFTG"]
    return x, dx, np.where(x < v["HWFTG"], v["L"] + 2 * v["HESTUB"], narrow)


def sections(v):
    """The area of concrete in each cross section, above the apron's underside and below it."""
    x, _, width = plan(v)
    slab, top, sills = v["TAP"] / 12, v["F"] + v["S"] + v["H"], (v["SLABS"] - 1) * v["TBLS"] / 12
    in_headwall, in_toewall = (x < 0) & (x > -v["THW"] / 12), x > v["LB"] - v["TTOE"] / 12
    in_basin = (x > 0) & ~in_toewall
    walls = np.interp(x, [0, v["LB"] - 0.5], [top, v["J"]]) * v["TSW"] / 6
    walls += (v["TSB"] - v["TSW"]) / 12 * v["J"] / 2
    buttress = v["F"] * np.clip(1 - x / v["BUTT"], 0, 1) if v["BUTT"] else 0
    above = width * slab + (x > 0) * walls + in_toewall * v["L"] * v["S"]
    above += in_headwall * (v["L"] * (v["F"] + v["S"]) + 2 * v["HESTUB"] * top)
    above += in_basin * sills * (v["S"] + buttress)
    below = (abs(x + v["THW"] / 24) < v["TCUT"] / 24) * width * (v["HCUT"] - slab)
    below += in_toewall * (v["L"] + v["TSW"] / 6) * (v["HTOE"] - slab)
    return above, below + in_basin * sills * v["BOTT"]


def test_the_volume_the_weight_and_its_moment_are_those_of_the_solid(case):
    v, kept = case
    (x, dx, _), (above, below) = plan(v), sections(v)
    weight = (150 * above + 87.6 * below) * dx
    found = lines(kept, "Stability", "Concrete: totals")
    assert v["QUANT"] == approx((above + below).sum() * dx / 27, rel=1e-3)
    assert found["WC"] == approx(weight.sum(), rel=1e-3)
    assert found["MC"] == approx(weight @ (x - x[0]), rel=1e-3)


def test_the_uplift_is_that_of_weighted_creep_along_the_underside(case):
    v, kept = case
    (x, dx, width), slab = plan(v), v["TAP"] / 12
    cutoff = (x < (v["TCUT"] - v["THW"]) / 24) * 1 + (x < -(v["TCUT"] + v["THW"]) / 24)
    creep = (v["LB"] - x) / 3 + cutoff * (v["HCUT"] - slab)
    creep += (1 + (x < v["LB"] - v["TTOE"] / 12)) * (v["HTOE"] - slab)
    found = lines(kept, "Stability", "Uplift")
    for m in range(6):
        inlet, outlet = (max(v[f"{name}(M{m + 1})"] + slab, 0) for name in ("HEAD", "TAILPS"))
        force = 62.4 * (outlet + (inlet - outlet) * creep / v["TWCD"]) * width * dx
        assert found["SUP"][m] == approx(force.sum(), rel=1e-3)
        assert found["MSUP"][m] == approx(force @ (x - x[0]), rel=1e-3)


def test_the_contact_pressures_balance_the_loads_in_every_loading(case):
    v, kept = case
    x, dx, width = plan(v)
    found = lines(kept, "Stability", "Bearing pressures")
    down = lines(kept, "Stability", "Downward loads")["SDOWN"]
    assert found["VNET"][:7] == approx(down - lines(kept, "Stability", "Uplift")["SUP"])
    for m in range(8):
        force = np.interp(x, x[[0, -1]], [v[f"PUP(M{m + 1})"], v[f"PDN(M{m + 1})"]]) * width * dx
        assert force.sum() == approx(found["VNET"][m], rel=1e-3)
        assert force @ (x - x[0]) == approx(found["MNET"][m], rel=1e-3)


def test_the_thrust_on_the_headwall_is_the_sum_of_its_pressures(case):
    v, kept = case
    crest, slab = v["F"] + v["S"], v["TAP"] / 12
    y, dy = middles(-slab, crest)
    thrusts = lines(kept, "Stability", "Sliding")["fh"]
    moments = lines(kept, "Stability", "Bearing pressures")["mh"]
    for m in range(6):
        head, pool = v[f"HEAD(M{m + 1})"], 62.4 * v[f"DW(M{m + 1})"]
        soil = np.cumsum(np.where(y < head, v["GSH"] - 62.4, v["GMH"])[::-1])[::-1] * dy
        water = 62.4 * np.maximum((head if head < crest else crest + pool / 62.4) - y, 0)
        pressure = v["KOH"] * (soil + v["surcharge"] + (pool if head < crest else 0)) + water
        assert thrusts[m] == approx(pressure.sum() * dy, rel=1e-3)
        assert moments[m] == approx(pressure @ (y + slab) * dy, rel=1e-3)


def column_of_soil(y, dy, surface, water, moist, saturated):
    """The effective and the water pressure at heights y, in ground that is level."""
    weights = np.where(y > surface, 0, np.where(y < water, saturated - 62.4, moist))
    return np.cumsum(weights[::-1])[::-1] * dy, 62.4 * np.maximum(water - y, 0)


def test_the_net_thrust_bounds_the_pressures_on_the_whole_body(case):
    """The body is cut out with the soil under it, down to the cutoff's foot."""
    v, kept = case
    crest, slab, between = v["F"] + v["S"], v["TAP"] / 12, v["L"] + v["TSW"] / 6
    wide, open_stub = v["L"] + 2 * v["HESTUB"], v["HESTUB"] - v["TSW"] / 12 - v["SWFTG"]
    y, dy = middles(-v["HCUT"], crest + v["H"])
    below = y < -slab
    wall = np.interp(v["HWFTG"], [0, v["LB"] - 0.5], [crest + v["H"], v["J"]])
    fill = min(v["HB"] + (v["LB"] - v["HWFTG"]) / v["ZPS"], wall)
    found, sides = lines(kept, "Stability", NEGLECTED), lines(kept, "Loads", "Behind the sidewall")
    for m in range(6):
        head, tail, energy = (v[f"{name}(M{m + 1})"] for name in ("HEAD", "TAILPS", "DW"))
        head, tail, wing = max(head, -slab), max(tail, -slab), sides["HWING"][m]
        head = crest + energy if head >= crest else head
        grains, water = column_of_soil(
            y, dy, crest, head, v["GMH"], np.where(below, v["GSF"], v["GSH"])
        )
        grains += (y < crest) * (v["surcharge"] + 62.4 * energy * (head < crest))
        lost = 62.4 * (head - tail) * (v["HWFTG"] / 3 - slab - y) / v["TWCD"] * below
        upstream = np.where(below, v["KOF"], v["KOH"]) * (grains + lost) + water - lost
        thrust = wide * upstream @ (y < crest)
        thrust += 2 * v["HESTUB"] * 62.4 * np.maximum(crest + energy - y, 0) @ (y > crest)
        tailwater = 62.4 * np.maximum(tail - y, 0)
        thrust -= tailwater @ np.where(below, wide, between * (y < crest))
        level = sides["HSIDE"][m] + (wing - sides["HSIDE"][m]) * v["HWFTG"] / v["LB"]
        grains, water = column_of_soil(
            y, dy, fill, max(level, -slab), v["GMW"], np.where(below, v["GSF"], v["GSW"])
        )
        above, beneath = found["KPWs"][m], found["KPFd"][m]
        assert above <= v["KPW"] and beneath <= v["KPF"] + 1e-9
        behind = np.where(below, beneath * grains - tailwater, above * grains) + water
        thrust -= 2 * open_stub * behind.sum()
        grains, water = column_of_soil(y, dy, v["HB"], wing, v["GMW"], v["GSW"])
        thrust -= 2 * v["SWFTG"] * (v["KOW"] * grains + water) @ ~below
        scale = wide * upstream.sum() * dy
        assert -0.005 < (found["HALL"][m] - thrust * dy) / scale < 0.04, m


def test_the_sidewalls_and_the_bed_are_credited_with_no_more_than_they_give(case):
    v, kept = case
    slab, top = v["TAP"] / 12, v["F"] + v["S"] + v["H"]
    (y, dy), (xs, dx) = middles(-slab, top, 2000), middles(v["HWFTG"], v["LB"], 40)
    z, dz = middles(0, v["HCUT"])
    found, sides = lines(kept, "Stability", NEGLECTED), lines(kept, "Loads", "Behind the sidewall")
    for m in range(6):
        grip = 0
        for x in xs:
            wall = np.interp(x, [0, v["LB"] - 0.5], [top, v["J"]])
            fill = min(v["HB"] + (v["LB"] - x) / v["ZPS"], wall)
            level = np.interp(x, [0, v["LB"]], [sides["HSIDE"][m], sides["HWING"][m]])
            grains, _ = column_of_soil(y, dy, fill, level, v["GMW"], v["GSW"])
            grip += 2 * v["CFSC"] * v["KOW"] * grains.sum() * dy * dx
        assert 0.8 * grip < found["RW"][m] < 1.005 * grip
        head, tail = (max(v[f"{name}(M{m + 1})"], -slab) for name in ("HEAD", "TAILPS"))
        excess = 62.4 * (head - tail) * z / v["TWCD"]
        bed = (v["KPF"] * ((v["GSF"] - 62.4) * z - excess) + excess).sum() * dz
        assert found["RB"][m] == approx(bed * (v["L"] + v["TSW"] / 6), rel=1e-3)


def test_the_extension_and_its_footing_are_in_equilibrium(case):
    v, kept = case
    crest, slab = v["F"] + v["S"], (v["extension_thickness"] + 1) / 12
    y, dy = middles(0, crest + v["H"])
    title = "Headwall extension"
    fill = lines(kept, title, "The extension beyond the stub")["Yx"][0]
    wall = lines(kept, title, "Bending of the extension")
    base = lines(kept, title, "Stability of the extension")
    for m, side in enumerate(lines(kept, "Loads", "Behind the sidewall")["HSIDE"]):
        head, energy = v[f"HEAD(M{m + 1})"], v[f"DW(M{m + 1})"]
        head = crest + energy if head >= crest else head
        grains, water = column_of_soil(y, dy, crest, head, v["GMH"], v["GSH"])
        laden = v["surcharge"] * (m < 5) + 62.4 * energy * (head < crest)
        net = v["KOH"] * (grains + laden) + wall["Ku"][m] * grains + water
        net = np.where(y < crest, net, 62.4 * np.maximum(crest + energy - y, 0))
        grains, water = column_of_soil(y, dy, fill, side, v["GMW"], v["GSW"])
        net -= (v["KOW"] + wall["Kd"][m]) * grains + water
        net -= v["KOW"] * v["surcharge"] * (m >= 5) * (y < fill)
        assert max(v["KOH"] + wall["Ku"][m], v["KOW"] + wall["Kd"][m]) <= 2 / v["SLIDER"] + 1e-9
        assert wall["Vw"][m] == approx(net.sum() * dy, abs=5)
        assert wall["Mw0"][m] == approx(net @ y * dy, abs=50)
        joint = (
            base["Mfd"][m]
            - base["Mfu"][m]
            + (base["Vfd"][m] - base["Vfu"][m]) * (slab - 1 / 12) / 2
        )
        core = base["g"][m] * (slab - 1 / 12) ** 3 / 12
        assert joint + core == approx(net @ (y + slab) * dy, abs=50)


def test_the_apron_strips_meet_their_supports(case):
    """By virtual work, a strip's moments must leave its supports level and its fixed ends flat."""
    v, kept = case
    u, du = middles(0, 1)
    span, along = v["LB"] - v["TTOE"] / 12, lines(kept, "Apron", "Longitudinal bending")
    for m in range(8):
        load = along["PU"][m] * u**2 / 2 + along["PT"][m] * (u**2 / 2 - u**3 / 6)
        scale = (abs(along["PU"][m]) + abs(along["PT"][m])) * span**2 * 1e-6
        for end in "FS":
            moment = along[f"M{end}0"][m] - along[f"RH{end}"][m] * span * u + load * span**2
            assert moment @ (1 - u) * du == approx(0, abs=scale)
            assert moment[len(u) // 2] == approx(along[f"M{end}2"][m], abs=100 * scale)
            free = moment.sum() * du if end == "F" else moment[-1]
            assert free == approx(0, abs=100 * scale)

    slabs = int(v["SLABS"])
    span = lines(kept, "Apron", "Panels")["ℓ"][0]
    across = lines(kept, "Apron", "Strip at the middle, least MS")
    for m in range(8 if slabs > 1 else 0):
        load, edge, inner = (across[symbol][m] for symbol in ("PN", "MS", "MI"))
        sag = load * span**2 * u * (1 - u) / 2
        turn = (edge + (inner - edge) * u - sag) @ u + (slabs - 2) * (inner - sag) @ u
        assert turn * du == approx(0, abs=(abs(load) * span**2 + abs(edge)) * 1e-6)


@given(st.floats(0, 500), st.floats(100, 2000), st.floats(4, 20), st.floats(3, 90))
def test_a_buttress_carries_the_side_shears_of_both_panels(uniform, triangular, height, width):
    panel, depth = (uniform, triangular, height, width), 0.9 * height
    z, dz = middles(0, depth)
    shears = 2 * panel_horizontal_shear(*panel, z / height) * dz
    assert buttress_shear(*panel, depth) == approx(shears.sum(), rel=1e-5)
    assert buttress_moment(*panel, depth) == approx(shears @ (depth - z), rel=1e-5)
