"""The wingwall's live sheets, in a structure that is nothing but a wingwall."""

from dataclasses import replace

from tests.support.live import assert_live
from tests.support.wingwalls import saf
from xlcalc.calc.page import QUIET
from xlcalc.calc.structure import Input, Structure
from xlcalc.codes import TR_54, code_for, code_inputs
from xlcalc.model.bars import schedule_bars
from xlcalc.model.quantities import bill_quantities
from xlcalc.structures.parts import wingwall

EXAMPLE = {"J": 20, "HB": 10, "HUP1": 5.865, "HTW2": 11.73, "TBV": 17, "FTG": 4.75, "QS": 0}
ADDED = {"wingwall.TOE": 2, "wingwall.KEY": 2}


def setting(page, v):
    water, junction = (
        (0, v["HUP1"], v["HTW2"], v["HTW2"]),
        (v["TBV"], v["FTG"], 20, 24, 4, 10, 10, 20),
    )
    own, classes = (
        saf(v["J"], v["HB"], 42, water, junction),
        (0, 0, 0, v.get("unusual_flood", 1), 1),
    )
    pairs = zip(own.cases, classes, strict=True)
    cases = [replace(case, unusual=unusual, surcharge=v["QS"]) for case, unusual in pairs]
    return own._replace(cases=cases, safety=own.safety._replace(code=code_for(page, v, TR_54)))


def analyse(page, inputs, dimensions):
    site = setting(page, inputs)
    bars = wingwall.verify(page, site, dimensions, detail=True)
    volume = wingwall.measure(page, site, dimensions)
    bill_quantities(page, {"Wingwalls": volume}, schedule_bars(page, site.safety.code, bars))


WINGWALL = Structure(
    name="wingwall",
    title="Wingwall",
    source="TR-54",
    groups={
        "Site": [Input(name, name, "ft", 0, 100) for name in EXAMPLE],
        **code_inputs({"flood": ("flood", 1)}),
    },
    dimensions=wingwall.DIMENSIONS,
    rules=(),
    example=EXAMPLE,
    size=lambda inputs, pins: wingwall.size(setting(QUIET, inputs), pins, detail=True),
    analyse=analyse,
)


def test_the_sheets_follow_their_inputs(tmp_path):
    changes = [
        {"HB": 0.5, "TBV": 10, "FTG": 22},
        {"J": 9, "HB": 4, "FTG": 0, "wingwall.KEY": 0},
        {"HUP1": 11, "wingwall.BUP": 4, "wingwall.BDN": 1, "wingwall.TWF": 11},
    ]
    low_fill, submerged, narrow = assert_live(WINGWALL, EXAMPLE | ADDED, changes, tmp_path)
    assert low_fill.results["wingwall.A(2)"] == 0.024 * 11  # the fill no longer covers it
    assert submerged.results["wingwall.VFTG"] == 0
    assert "Wingwall overturning" in [check.name for check in narrow.failed]


def test_the_sheets_are_live_under_a_code(tmp_path):
    changes = [{"HB": 6}, {"QS": 100, "HUP1": 11, "unusual_flood": 0}]
    lower, wetter = assert_live(WINGWALL, EXAMPLE | {"code": "usace"}, changes, tmp_path)
    assert lower.ok and not wetter.ok
