"""The solids: their formulas against a mesh, and each structure's against its quantities."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from manifold3d import Manifold, OpType

import xlcalc
from tests.support.solids import SITES
from xlcalc.drawings import solids_of
from xlcalc.model.outlines import Looking, cut_view
from xlcalc.model.solids import Span, box, tapered, volume_of

spans = st.builds(Span, st.floats(-5, 5), st.floats(0.5, 9))


def mesh(solids):
    built = [s for s in solids if s.volume > 1e-9]
    hulls = [Manifold.hull_points(np.array(points)) for s in built for points in s.corners()]
    return Manifold.batch_boolean(hulls, OpType.Add)


@given(spans, spans, spans, spans, spans, st.sampled_from("xyz"))
def test_the_volume_and_the_centroid_of_a_frustum(run, a, b, c, d, along):
    others = dict(zip("xyz".replace(along, ""), ((a, b), (c, d)), strict=True))
    solid = tapered("Wall", along, **{along: run}, **others)
    assert solid.volume == pytest.approx(mesh([solid]).volume(), rel=1e-6)
    shares = (np.arange(2000) + 0.5) / 2000
    sizes, middles = {along: 1}, {along: run.start + shares * run.size}
    for axis, (first, last) in others.items():
        sizes[axis] = first.size + (last.size - first.size) * shares
        middles[axis] = first.middle + (last.middle - first.middle) * shares
    areas = sizes["x"] * sizes["y"] * sizes["z"]
    for axis in "xyz":
        assert solid.centroid(axis) == pytest.approx(areas @ middles[axis] / areas.sum(), abs=1e-5)


def test_a_section_joins_the_solids_of_one_member():
    wall = box("Wall", Span(0, 1), Span(-5, 10), Span(0, 6))
    footing = box("Wall", Span(-2, 5), Span(-5, 10), Span(-1, 1))
    (outline,) = cut_view([wall, footing], Looking.SIDEWAYS, 0).outlines
    corners = {(0, 0), (0, 6), (1, 6), (1, 0), (3, 0), (3, -1), (-2, -1), (-2, 0)}
    assert {(round(x, 3), round(z, 3)) for x, z in outline.points} == corners


@pytest.mark.parametrize(("name", "values"), SITES)
def test_a_structures_solids_do_not_overlap_and_hold_its_quantities(name, values):
    design = xlcalc.design(name, values)
    solids = solids_of(design)
    assert mesh(solids).volume() == pytest.approx(volume_of(solids), rel=1e-3)
    for material in ("concrete", "masonry"):
        own = volume_of(solid for solid in solids if solid.material.name == material)
        billed = design.results.get(f"total_{material}_volume", 0)
        assert own / 27 == pytest.approx(billed, rel=0.01)
