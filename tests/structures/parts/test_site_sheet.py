"""Links, the rating and a blocked drain on a structure that is nothing else, live on its sheets."""

import pytest

from tests.support.live import assert_live
from tests.support.recalc import recalculate
from xlcalc.calc.calculation import calculate
from xlcalc.calc.check import Concern
from xlcalc.calc.form import Form
from xlcalc.calc.structure import Input, Sizing, Structure
from xlcalc.model.blocked_drain import BlockedDrain
from xlcalc.sheets.layout import lay_out_sheets
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures.parts import site
from xlcalc.structures.parts.site import links


def _slide(page, v, head):
    part = page.sheet("Stability").part("Sliding", "Statics")
    thrust = part.let("H", v["K"] * v["GS"] * head, "lb", "Thrust", "thrust")
    part.check("Sliding", 1.5 * thrust, 7 * v["GW"], "lb", Concern.SLIDING, factor=1.5)


def _analyse(page, v, dimensions):
    _slide(page, v, 2)
    blocked = BlockedDrain.begin(page, "The fill is saturated.")
    _slide(blocked, v, v["F"])
    blocked.conclude(page, True, "widen it")
    site.rate_channel_below_drop(page, v, v["Q"], 16, v["F"], v["TW"])
    site.size_riprap(page, v, v["Q"], 16, v["TW"])


_DEFAULTS = {"Q": 225, "F": 6, "TW": 3.25, "K": 0.8, "GM": 120, "GW": 110, "GS": 140}
SILL = site.on_site(
    Structure(
        name="sill",
        title="Sill",
        source="Statics",
        groups={
            "All": [Input(n, n, "", 0, 500, default=x, site=True) for n, x in _DEFAULTS.items()]
        },
        dimensions=(),
        rules=(),
        example={},
        size=lambda inputs, pins: Sizing({}),
        analyse=_analyse,
    ),
    same={"Q": "discharge", "F": "drop", "TW": "tailwater_depth"},
    follow={
        "TW": links.tailwater(lambda v: v["Q"]),
        "K": [links.at_rest("friction_angle")],
        "GW": [links.like("GM")],
        "GS": [links.saturated("submerged_weight")],
    },
)
GIVEN = {"channel_width": 16, "channel_slope": 0.001, "friction_angle": 30, "submerged_weight": 70}


def test_a_blocked_drain_warns_and_leaves_the_verdict_alone():
    found = calculate(SILL, {})
    assert (found.results["thrust"], found.results["blocked_drain.thrust"]) == (224, 672)
    assert found.ok
    assert found.as_dict()["blocked_drain"] == {"sliding": pytest.approx(770 / 672)}
    (standing,), (failing,) = found.warnings, calculate(SILL, {"F": 10}).warnings
    assert "would stand" in standing and "sliding 1.15" in standing
    assert "depends on its drain" in failing and "sliding 0.69" in failing
    assert calculate(SILL, {"F": 4}).warnings == []


def test_a_plain_value_that_is_overruled_is_said_to_be_unused_and_one_that_agrees_is_not():
    (warning,) = calculate(SILL, GIVEN | {"K": 0.3, "GS": 132.4}).warnings
    assert warning.startswith("friction_angle is not used by sill")


def test_the_sheet_follows_each_link(tmp_path):
    changes = [
        {"channel_slope": 0.02},
        {"channel_slope": 0.00002, "channel_side_slope": 0},
        {"friction_angle": 15, "submerged_weight": 80},
        {"GM": 20, "TW": 2},
    ]
    steep, drowned, soft, light = assert_live(SILL, GIVEN, changes, tmp_path)
    assert steep.results["apron_lowering"] > 0
    assert any("drowns" in text for text in drowned.warnings)
    assert soft.inputs["GS"] == pytest.approx(142.4)
    assert light.inputs["GW"] == 20

    layout = lay_out_sheets(calculate(SILL, GIVEN), Form())
    entries = [{"in_GS": 132.4}, {"in_GS": 140}, {"in_frost_depth": 3}]
    sheets = recalculate(workbook_bytes(layout), layout, entries, tmp_path)
    assert [sheet["xlcalc_verdict"][:3] for sheet in sheets] == ["OK:", "NOT", "NOT"]
