"""Load cases are data: one more of them reaches every member, with no other change."""

from importlib import import_module

import pytest

import xlcalc
from xlcalc.calc import compiling
from xlcalc.calc.record import record
from xlcalc.model.loads import AFTER_FLOOD, Loading, Water

LABEL = "X1: sudden drawdown"
# Each structure's module of load cases, a site, and water that stands high behind an empty basin.
CASES = {
    "masonry-drop": ("cases", {"Q": 225, "F": 6}, lambda s: Water(0, s.sill + 0.8 * s.drop, 0)),
    "concrete-drop": ("seepage", {"Q": 400, "F": 8}, lambda s: Water(0, s.sill + 0.8 * s.drop, 0)),
    "monolithic-drop": ("cases", {"Q": 400, "F": 8}, lambda v: Water(0, 0.95 * v["F"], -1)),
    "saf-basin": ("conditions", {"Q": 400, "F": 15}, lambda v: Water(0, 0.9 * v["HUP2"], 0)),
}


@pytest.fixture(params=CASES)
def designs(request, monkeypatch):
    """A design with the usual load cases, and then one with a further case."""
    name, (module, values, water) = request.param, CASES[request.param]
    before = xlcalc.design(name, values)
    module = import_module(f"xlcalc.structures.{name.replace('-', '_')}.analysis.{module}")
    added = Loading(LABEL, "X1", "no_flow", AFTER_FLOOD, water)
    monkeypatch.setattr(module, "LOADINGS", (added, *module.LOADINGS))
    compiling.forget()
    yield before, xlcalc.design(name, values)
    compiling.forget()


def test_a_new_load_case_is_designed_for(designs):
    before, after = designs
    assert after.ok
    assert after.results["total_concrete_volume"] > before.results["total_concrete_volume"]
    assert any("X1" in check.case for check in after.checks)
    for old, new in zip(before.sections, after.sections, strict=False):
        if old["name"] == new["name"] and any("o flow" in case["case"] for case in old["cases"]):
            assert any("X1" in case["case"] for case in new["cases"]), new["name"]
    blocks = [block for sheet in record(after).sheets.values() for block in sheet]
    assert sum(any("X1" in label for label in block.labels) for block in blocks) > 5
