"""The closed forms, against sums and beam solutions that share no code with them."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from tests.support.sampling import midpoints
from xlcalc.calc.calculation import calculate
from xlcalc.calc.page import QUIET
from xlcalc.structures.concrete_drop import STRUCTURE
from xlcalc.structures.concrete_drop.analysis.body import load_body
from xlcalc.structures.concrete_drop.analysis.geometry import lay_out
from xlcalc.structures.concrete_drop.inputs import ConcreteShape, site_of

SITES = {
    "none": {"Q": 200, "F": 9, "L": 14, "buttresses": 0, "water_table": 6},
    "one": {"Q": 500, "F": 7, "L": 32, "buttresses": 1, "buttress_base": 2, "toewall_depth": 4},
    "wet": {"Q": 300, "F": 8, "buttresses": 1, "water_table": 8, "surcharge": 200},
    "two": dict(STRUCTURE.example),
    "tailwater pushes back": {"Q": 600, "F": 6, "buttresses": 2, "side_fill_friction_angle": 44},
}


@pytest.fixture(scope="module", params=SITES.values(), ids=SITES)
def built(request):
    design = calculate(STRUCTURE, request.param)
    site, shape = site_of(design.inputs), ConcreteShape(**design.dimensions)
    layout = lay_out(QUIET, site, shape)
    body = load_body(QUIET, site, shape, layout)
    return SimpleNamespace(site=site, shape=shape, layout=layout, body=body, found=design.results)


def middles(start, end, count=4000):
    return midpoints(start, end, count)


def beam(length, load, points=(), held=(), fixed=(), end_moment=0.0, count=120):
    """Moments at the nodes of a finite element beam under upward loads; bottom tension positive."""
    h = length / count
    element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    scale = np.array([1, h, 1, h])
    element = element * np.outer(scale, scale)
    stiffness, forces = np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2)
    lumps = []
    for i in range(count):
        u, du = middles(0, 1, 200)
        cubics = [1 - 3 * u**2 + 2 * u**3, u * (1 - u) ** 2, 3 * u**2 - 2 * u**3, u**3 - u**2]
        lumps.append(np.array(cubics) @ load((i + u) * h) * du * h * scale)
        stiffness[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += element
        forces[2 * i : 2 * i + 4] += lumps[-1]
    for share, force in points:
        forces[2 * round(share * count)] += force
    forces[[1, -1]] += -end_moment, end_moment
    stopped = [2 * round(share * count) for share in held] + [2 * count * e + 1 for e in fixed]
    free = np.setdiff1d(np.arange(len(forces)), stopped)
    moved = np.zeros(len(forces))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], forces[free])
    ends = [element @ moved[2 * i : 2 * i + 4] - lumps[i] for i in range(count)]
    return np.array([*(-end[1] for end in ends), ends[-1][3]])


def test_the_total_pressure_carries_the_whole_weight(built):
    area = built.layout.length * built.layout.bay
    keys = "bay_concrete_weight", "bay_weight_no_flow", "bay_weight_with_flow"
    on_heel = built.site.surcharge * built.shape.heel_length * built.layout.bay
    for bearing, key, more in zip(built.body.bearings, keys, (0, on_heel, on_heel), strict=True):
        assert sum(bearing.pressure) / 2 * area == approx(built.found[key] + more)


def test_the_apron_is_a_continuous_beam_and_its_steel_covers_every_point(built):
    spans, depth = int(built.shape.buttresses) + 1, built.shape.apron_thickness - 3.5
    reach = built.found["apron_cut_off"]
    x = np.linspace(0, built.layout.width, 121)
    heavy = np.minimum(x, x[::-1]) <= reach
    for strip in (strip for section in built.body.beams for strip in section):
        moments = beam(
            built.layout.width,
            lambda x, strip=strip: np.full_like(x, strip.load),
            held=np.arange(spans + 1) / spans,
            end_moment=strip.wall_moment,
        )
        assert moments[0] == approx(strip.wall_moment, abs=1)
        assert moments[120 // spans] == approx(strip.far_moment, abs=1, rel=1e-4)
        # With j = 1 this is a floor under the area that working stress asks for.
        force = (12 * abs(moments) + strip.thrust * (depth - 2.5) / 2) / depth
        floor = (force - strip.thrust) / 20_000
        bottom = np.where(heavy, built.found["bar.S1.required"], built.found["bar.A1.required"])
        bottom = np.maximum(bottom, built.found["bar.A1.required"])
        assert (floor <= np.where(moments > 0, bottom, built.found["bar.A2.required"])).all()


def test_the_longitudinal_sill_is_designed_for_the_peaks_of_both_end_conditions(built):
    sill = built.body.longitudinal
    if sill is None:
        assert "longitudinal_sill_top_moment" not in built.found
        return
    curves = []
    for rib in sill.ribs:
        for end, fixed in enumerate([(0, 1), (0,)]):
            loads = np.array(rib.loads)
            moments = beam(
                sill.span,
                lambda x, loads=loads: loads[np.searchsorted(sill.edges, x)],
                held=(0, 1),
                fixed=fixed,
            )
            assert moments[0] == approx(rib.moments[end], rel=1e-3, abs=1)
            curves.append(moments)
    curves = np.array(curves)
    assert -curves.min() <= built.found["longitudinal_sill_top_moment"] <= -1.25 * curves.min()
    assert curves[:, :61].max() <= built.found["longitudinal_sill_buttress_moment"]
    assert curves[:, 60:].max() <= built.found["longitudinal_sill_sill_moment"]
    x = np.linspace(0, sill.span, 121)
    bare = x > built.found["longitudinal_sill_buttress_cut_off"] + 1e-6
    bare &= x[::-1] > built.found["longitudinal_sill_sill_cut_off"] + 1e-6
    assert (curves[:, bare] <= 1).all()


def test_the_transverse_sill_is_designed_for_full_and_half_fixity(built):
    sills, width = int(built.shape.buttresses), built.layout.width
    curves = []
    for case in built.body.transverse.beams:
        moments = beam(
            width,
            lambda x, case=case: np.full_like(x, case.load),
            points=[((n + 1) / (sills + 1), case.point) for n in range(sills)],
            held=(0, 1),
            fixed=(0, 1),
        )
        assert moments[0] == approx(case.moment, rel=1e-3, abs=1)
        curves += [moments, moments - moments[0] / 2]
    curves, hidden = np.array(curves), built.body.transverse.hidden
    for face, peak in (("top", -curves.min()), ("bottom", curves.max())):
        assert peak - 1 <= built.found[f"transverse_sill_{face}_moment"] <= peak + hidden + 1


def test_no_horizontal_strip_of_the_sidewall_needs_heavy_bars_past_the_cut_off(built):
    height, found = built.shape.sidewall_height, built.found
    level, _ = middles(0, height)
    free = np.maximum(level - found["sidewall_horizontal_cut_off"], 0)
    moment = (found["sidewall_fluid_pressure_horizontal"] * (height - level) * free**2 / 2).max()
    lever = 20_000 * (built.shape.sidewall_thickness - 3.375) / 12
    assert moment <= 0.97 * lever * found["bar.S4.required"]


def test_the_wingwalls_tie_and_its_footing_reach_the_apron(built):
    shape, found = built.shape, built.found
    heel = min(shape.wingwall_root_footing, shape.apron_length)
    assert found["bar.F5.cut_length"] > shape.wingwall_length + heel
    both = shape.wingwall_root_footing**2 * shape.wingwall_footing_thickness / 12 / 27
    assert both < found["total_concrete_volume"] - found["concrete_volume"] < 1.3 * both + 0.3


def test_the_concrete_of_the_bays_is_in_the_bill(built):
    bays = built.found["bay_concrete_weight"] / 150 / 27 * (built.shape.buttresses + 1)
    assert 0.35 * built.found["concrete_volume"] < bays < built.found["concrete_volume"]
