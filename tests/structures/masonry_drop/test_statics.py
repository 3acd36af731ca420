import numpy as np
import pytest

from tests.support.sampling import design_from, midpoints
from xlcalc.calc.calculation import calculate, reanalyse
from xlcalc.structures.masonry_drop import STRUCTURE


@pytest.mark.parametrize(
    "site", [STRUCTURE.example, {"Q": 400, "F": 2, "L": 14, "creep_ratio": 5.5}]
)
def test_the_weight_is_that_of_the_solid(site):
    design = calculate(STRUCTURE, site)
    d, v = design.dimensions, design.inputs
    height, top, wall = v["drop"] + d["sill_height"], d["wall_top_width"], d["sidewall_height"]
    full, crest = height + d["weir_depth"], top + d["weir_depth"] / 10
    half = v["weir_length"] / 2 + d["sidewall_offset"] + top
    end = d["apron_length"] + d["toewall_thickness"] / 12
    back, toe = -top - full / 10, d["headwall_base_width"] - crest - height / 10
    rng = np.random.default_rng(7)
    x, y, z = rng.uniform([back, 0, 0], [end, half, full], (600_000, 3)).T
    face = -top - (full - z) / 10
    solid = (x <= 0) & (x >= face) & ((z <= height) | (y >= v["weir_length"] / 2))
    solid |= (x > 0) & (x <= toe * (1 - z / height)) & (y <= half - top)
    solid |= (
        (x > 0)
        & (z <= wall)
        & (y >= half - top - (d["sidewall_base_width"] - top) * (1 - z / wall))
    )
    concrete = (
        ~solid
        & (z <= d["sill_height"])
        & (x >= d["apron_length"] - 0.25 * (1 - z / d["sill_height"]))
    )
    rib = np.abs(y - half / 4) <= d["longitudinal_sill_width"] / 24
    concrete |= ~solid & rib & (x > 0) & (z <= d["longitudinal_sill_height"] / 12)
    earth = (x < face) & (z <= height)
    above = 2 * half * (end - back) * full * (150 * (solid | concrete).mean() + 120 * earth.mean())
    below = 2 * half * ((end - back) * d["apron_thickness"] / 12 + 0.75 * d["cutoff_depth"] + 0.125)
    below += (2 * (half - d["sidewall_base_width"]) + 2) * (0.75 * d["toewall_depth"] + 0.125)
    assert design.results["structure_weight"] == pytest.approx(above + 150 * below, rel=0.005)

    # With no flow, the resultant and the greatest pressure follow from where that weight lies.
    length, slab = end - back, d["apron_thickness"] / 12
    mass = 150 * (solid | concrete) + 120 * earth
    moment = above * (mass * (x - back)).sum() / mass.sum() + 150 * half * length**2 * slab
    moment += 150 * 2 * half * (0.75 * d["cutoff_depth"] + 0.125) * 0.375
    toewall = (2 * (half - d["sidewall_base_width"]) + 2) * (0.75 * d["toewall_depth"] + 0.125)
    moment += 150 * toewall * (length - 0.375)
    levels, step = midpoints(-slab, height, 2000)
    pressure = pressures(levels, height, d["sill_height"], 0)
    moment += 2 * half * (pressure * (levels + slab)).sum() * step
    uplift = 62.4 * (d["sill_height"] + slab) * length * half
    net = above + 150 * below - uplift
    offset = abs((moment - uplift * length / 3) / net - length / 2)
    assert offset < length / 6
    peak = net / (2 * half * length) * (1 + 6 * offset / length)
    assert design.results["contact_pressure_no_flow"] == pytest.approx(peak, rel=0.01)


def pressures(levels, top, head, flood, ratio=1 / 3, surcharge=0):
    """On a vertical plane in the example's soil, under `flood` ft of water, with this pore head."""
    wet = np.clip(min(head, top) - levels, 0, None)
    pore = 62.4 * np.clip(head - levels, 0, None)
    vertical = surcharge + 62.4 * flood + 120 * (top - levels - wet) + 137.5 * wet
    return ratio * (vertical - pore) + pore


@pytest.mark.parametrize("surcharge", [0, 300])
@pytest.mark.parametrize(("table", "tailwater"), [(0, 2.4), (3, 2.4), (4.5, 0), (6, 2.4), (0, 7)])
def test_thrust_and_uplift_are_those_of_the_pressures(table, tailwater, surcharge):
    """Exact when drained or saturated. Between, or drowned, ours is the greater."""
    site = {"water_table": table, "tailwater_depth": tailwater, "surcharge": surcharge}
    results = design_from(STRUCTURE, STRUCTURE.example, site).results
    levels, step = midpoints(-0.75, 7, 4000)
    for key, ending, pool in (("no_flow", "_no_flow", -0.75), ("with_flow", "", tailwater + 1)):
        flood = 0 if ending else 2.5
        if not ending and tailwater > 6:  # the headwater that passes Q, by bisection
            heads = np.linspace(1.001, 5, 40_000)
            passed = 3.1 * 16 * heads**1.5 * (1 - (1 / heads) ** 1.5) ** 0.385
            flood = np.interp(225, passed, heads)
        head = max(table + 1, pool)
        head = head + flood if head == 7 else 7 + flood if head > 7 else head
        net = pressures(levels, 7, head, flood, surcharge=surcharge)
        net -= 62.4 * np.clip(pool - levels, 0, None)
        thrust = 21.5 * net.sum() * step + 5.5 * 31.2 * flood**2
        uplift = 31.2 * (head + pool + 1.5) * 21.5 * 12.75
        ours = results[f"sliding_force{ending}"], results[f"uplift_{key}"]
        if ending or (table in (0, 6) and tailwater < 6):
            assert ours == pytest.approx((thrust, uplift), rel=1e-3)
        else:
            assert thrust <= ours[0] < 1.35 * thrust and uplift <= ours[1]


@pytest.mark.parametrize(("drop", "tailwater"), [(6, 8), (6, 6.5), (3, 5)])
def test_a_drowned_design_stands_while_the_flood_rises(drop, tailwater):
    """At a lesser flow the tailwater is at the crest, and the whole headwater is unbalanced."""
    site = {"Q": 225, "F": drop, "L": 16, "tailwater_depth": tailwater}
    built = calculate(STRUCTURE, site).dimensions
    flow = 225 * (drop / tailwater) ** (5 / 3)  # by Manning, in a wide channel
    notch = {"weir_depth": (flow / (3.1 * 16)) ** (2 / 3) + 0.5}  # which sets the headwater
    rising = reanalyse(STRUCTURE, site | {"Q": flow, "tailwater_depth": drop}, built | notch)
    assert rising.results["sliding_ratio"] > 1.2  # the lower notch leaves out some of the weight


def test_a_saturated_fill_slides_the_drained_design():
    site = {"Q": 225, "F": 6, "L": 16}
    drained = calculate(STRUCTURE, site)
    wet = reanalyse(STRUCTURE, site | {"water_table": 6}, drained.dimensions)
    assert wet.results["sliding_ratio"] == drained.results["blocked_drain.sliding_ratio"] < 0.6
    failed = {check.name for check in wet.failed}
    assert failed >= {
        "Sliding",
        "Headwall base width",
        "Sidewall base width",
        "Extension base width",
    }


def test_a_wet_sidewall_keeps_its_resultant_in_the_middle_third():
    d = calculate(STRUCTURE, {"Q": 225, "F": 6, "L": 16, "water_table": 6}).results
    height, top, base = d["sidewall_height"], d["wall_top_width"], d["sidewall_base_width"]
    wedge = calculate(STRUCTURE, {"Q": 225, "F": 6, "L": 16}).results["sidewall_fluid_pressure"]
    z, step = midpoints(0, height, 2000)
    width = top + (base - top) * (1 - z / height)
    for pool in (0, d["sill_height"] + 1.75 * d["critical_depth"]):
        behind = pressures(z, height, height, 0, wedge / 120)
        front = 62.4 * np.clip(pool - z, 0, None)
        lean = (base - top) / height
        weight = ((150 * width + front * lean) * step).sum() - 31.2 * (height + pool) * base
        about_heel = 75 * width**2 + front * lean * width + (behind - front) * z
        moment = (about_heel * step).sum() - 10.4 * (height + 2 * pool) * base**2
        assert base / 3 < moment / weight <= 2 * base / 3


def test_the_wingwall_of_the_example_by_hand():
    """With flow: 3.4 ft of water on both sides, and sections 6, 4 and 2 ft high."""
    results = calculate(STRUCTURE, STRUCTURE.example).results
    fluid, thrust, weight = results["sidewall_fluid_pressure"], 0, 0
    for share, height, base in ((1, 6, 3.5), (4, 4, 2.75), (1, 2, 2)):
        wet = min(3.4, height) + 0.75
        thrust += share * (fluid * (height + 0.75) ** 2 - (120 - 75.1) / 3 * wet**2) / 2
        weight += share * (150 * ((1.25 + base) / 2 * height + 0.75 * base) - 62.4 * wet * base)
    assert results["wingwall_sliding_ratio"] == pytest.approx(0.35 * weight / thrust)
