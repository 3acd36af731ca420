"""The bars as geometry: measured against the solids, the schedule and the sections."""

import math
from collections import Counter
from functools import cache

import numpy as np
import pytest

import xlcalc
from tests.support.bars import Concrete, gaps, short_of_cover
from tests.support.sites import ordinary_site
from xlcalc.drawings import solids_of
from xlcalc.model.bars.paths import marks_of, place_bars
from xlcalc.structures import NAMES

# The least clear cover, in: of a formed face, on the earth, and of a floor under the flow.
COVERS = {"source": (2, 2, 2), "usace": (2, 4, 6), "aci350": (2, 3, 2)}
SEEDED = [(name, code, seed) for name in NAMES for code in COVERS for seed in (1, 2)]
SPECIAL = [
    ("concrete-drop", "usace", (("Q", 400), ("F", 8))),
    ("concrete-drop", "source", (("Q", 700), ("F", 6), ("stock_length", 20))),
    ("monolithic-drop", "source", (("Q", 900), ("F", 9), ("water_table", 5), ("BAT", 1))),
    ("saf-basin", "source", (("Q", 900), ("F", 25), ("DESIGN", 2))),
    ("saf-basin", "usace", (("Q", 1400), ("F", 12), ("DESIGN", 3))),
]
every_design = pytest.mark.parametrize(("name", "code", "site"), SEEDED + SPECIAL)


@cache
def built(name, code, site):
    values = ordinary_site(name, site) if isinstance(site, int) else dict(site)
    design = xlcalc.design(name, values, code=code)
    marks = marks_of(design)
    return design, marks, place_bars(marks), Concrete(solids_of(design))


def outward(bar):
    """The direction from a bar to the face that it lies behind."""
    way = np.array([float(axis == bar.side.inward[1]) for axis in "xyz"])
    x, y, z = -way if bar.side.inward[0] == "+" else way
    if bar.side.corner:
        x, y = (x - y) / math.sqrt(2), (x + y) / math.sqrt(2)
    return x, -y if bar.mirrored else y, z


@every_design
def test_the_bars_fit_and_are_those_of_the_schedule_and_the_sections(name, code, site):
    design, marks, bars, concrete = built(name, code, site)
    assert design.ok
    formed, earth, floor = COVERS[code]
    assert short_of_cover(concrete, bars, formed) == {}
    assert short_of_cover(concrete, bars, earth, [(0, 0, -1)]) == {}
    on_floor = [bar for bar in bars if bar.side.face.against.name == "FLOW"]
    on_floor = [bar._replace(points=bar.main) for bar in on_floor if not bar.shape.kink]
    assert short_of_cover(concrete, on_floor, floor, [(0, 0, 1)]) == {}

    # Parallel bars keep 1 in clear, or touch as a lap may. The few that cannot are named.
    for first, second, clear in gaps(bars):
        assert clear > -0.03 or first.crowded or second.crowded, (first.mark, second.mark)
    assert sum(bar.crowded for bar in bars) <= 0.005 * len(bars)
    rows = {}
    for bar in bars:
        rows.setdefault((bar.mark, bar.row), []).append(bar._replace(points=bar.main))
    for (mark, _), own in rows.items():
        if not design.results[f"bar.{mark}.splices"]:
            assert all(a.crowded or b.crowded for a, b, _ in gaps(own)), mark

    counts, stock = Counter(bar.mark for bar in bars), design.inputs["stock_length"]
    assert max(bar.shape.length for bar in bars) <= 12 * stock
    for placed in marks:
        mark, own = placed.bar.mark, [bar for bar in bars if bar.mark == placed.bar.mark]
        if not design.results[f"bar.{mark}.splices"]:
            assert counts[mark] == design.results[f"bar.{mark}.number"], mark
        for bar in own[:3]:  # a centre line is shorter by a diameter at each bend
            drawn = 12 * sum(map(math.dist, bar.points, bar.points[1:]))
            bends = len(bar.points) - 2 - bool(bar.shape.kink)
            assert drawn + bends * bar.diameter == pytest.approx(bar.shape.length, abs=0.6), mark
    weight = design.results["total_steel_weight"] - design.results.get("dowel_weight", 0)
    assert sum(bar.weight for bar in bars) == pytest.approx(weight, rel=0.015)
    check_depths(design, marks, bars, concrete)


def check_depths(design, marks, bars, concrete):
    """No section counts on more depth than its bars have, and few on much less."""
    depths, exact = {section["name"]: section for section in design.sections}, []
    for placed in marks:
        own = [bar for bar in bars if bar.mark == placed.bar.mark and bar.row == 1]
        some = [bar for bar in own[:: len(own) // 4 + 1] if not bar.shape.kink]
        places = [
            (np.dot((share, 1 - share), bar.main), outward(bar))
            for bar in some
            for share in np.linspace(0.1, 0.9, 7)
        ]
        inset = min((concrete.distance(*place) for place in places), default=12)
        for steel in placed.bar.serves if inset < 12 else ():
            section = depths.get(steel.section.label)
            shared = steel.supplies[1:] or steel.parts or steel in getattr(placed.bar, "by_leg", ())
            if section and not shared:
                assumed = section["thickness"] - section["depth"]
                assert assumed >= inset - 0.03, (placed.bar.mark, section["name"])
                exact.append(assumed - inset < 0.05)
    assert sum(exact) >= 0.6 * len(exact) > 2


@every_design
def test_a_job_has_few_spacings_and_bars_that_lap_share_one(name, code, site):
    design, marks, *_ = built(name, code, site)
    spacings = {p.bar.mark: p.laid.spacing for p in marks if p.laid.number is None}
    assert set(spacings.values()) <= {3, 4, 6, 9, 12, 18}
    for placed in marks:
        if other := getattr(placed.bar, "laps", ""):
            assert spacings[other] == design.results[f"bar.{placed.bar.mark}.spacing"]


def test_a_tapered_wall_has_stepped_lengths_and_a_bar_is_shorter_than_its_wall():
    design, _, bars, _ = built(*SPECIAL[0])
    lengths = sorted({bar.shape.length / 12 for bar in bars if bar.mark == "S2"})
    found = design.results
    assert len(lengths) > 5
    assert lengths[0] == pytest.approx(found["bar.S2.shortest"], abs=0.17)
    assert lengths[-1] == pytest.approx(found["bar.S2.longest"], abs=0.17)
    between_joints = found["weir_length"] + 2 * found["sidewall_thickness"] / 12
    assert between_joints - 0.75 < found["bar.C2.longest"] <= between_joints - 2 * 2 / 12


def test_a_hook_that_is_too_long_for_its_wall_is_folded_back():
    _, _, bars, _ = built("monolithic-drop", "source", (("Q", 225), ("F", 6)))
    leg = next(bar for bar in bars if bar.mark == "T1")
    assert leg.shape.folds == (8 * leg.diameter,) * 2
    assert len(leg.points) == 6
