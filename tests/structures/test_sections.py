"""What every structure owes the codes: sections for its bars, and a design that passes."""

import re
from functools import cache
from pathlib import Path

import pytest

import xlcalc
from tests.support.sites import ordinary_site
from tests.support.strength import faults
from xlcalc.structures import NAMES

CODES = ("source", "usace", "aci350")
SITES = 20


@cache
def designed(name, code, seed):
    return xlcalc.design(name, ordinary_site(name, seed), code=code)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("name", NAMES)
def test_ordinary_sites_pass_here_and_by_an_independent_check(name, code):
    designs = [designed(name, code, seed) for seed in range(6 if code == "source" else SITES)]
    passing = [design for design in designs if design.ok]
    assert len(passing) >= 0.95 * len(designs), [d.failed for d in designs if not d.ok]
    for design in passing:
        assert list(faults(design.as_dict())) == [], design.given
        names = [section["name"] for section in design.sections]
        assert len(set(names)) == len(names) > 5
        assert [steel.section.label for steel in design.listed if not steel.supplies] == []


@pytest.mark.parametrize("name", NAMES)
def test_a_design_pinned_whole_is_rated_and_not_changed(name):
    old = xlcalc.design(name, ordinary_site(name, 0))
    picks = {
        k: v
        for k, v in old.results.items()
        if re.fullmatch(r"bar\..*\.(size|spacing|count)", k) and v
    }
    pins = {spec.name: old.dimensions[spec.name] for spec in old.principal}
    rated = xlcalc.design(name, {**old.given, **old.proposed, **pins, **picks}, code="usace")
    assert {key: rated.results[key] for key in pins | picks} == pytest.approx(pins | picks)
    assert any("least steel" in check.name for check in rated.failed)


def test_no_structure_finds_steel_for_itself():
    steps = r"\b(steel_area|bond_\w+|temperature_steel|slab_thickness_\w+)\.unchecked"
    files = Path(xlcalc.__file__).with_name("structures").rglob("*.py")
    assert [path.name for path in files if re.search(steps, path.read_text("utf-8"))] == []
