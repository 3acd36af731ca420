"""A code that subclasses nothing but `Code` serves every structure."""

from dataclasses import dataclass

import pytest

import xlcalc
from xlcalc.calc.ops import maximum, sqrt
from xlcalc.codes import Code, choice
from xlcalc.codes.section import Bond, Web
from xlcalc.structures import NAMES

STRESS = 15_000  # psi


@dataclass(frozen=True, kw_only=True)
class OldRule(Code):
    name = title = "An old rule"

    def depth_for_moment(self, face, forces, thickness, width=12):
        return sqrt(12 * maximum(forces.moment, 0) / (300 * width))

    def depth_for_shear(self, face, forces, thickness, width=12):
        return abs(forces.shear) / (width * (300 if face.stirrups else 80))

    def shrinkage_steel(self, thickness, exposed):
        return 0.02 * thickness

    def web_steel(self, steel, depth):
        return Web(steel.shear / (STRESS * depth) / 2, 12)

    def _area(self, section, moment, thrust, depth):
        return (12 * maximum(moment, 0) / (0.87 * depth) + maximum(-thrust, 0)) / STRESS

    def _least(self, row, section, strength, thrust):
        return 0.0

    def _bond(self, row, section, moment, shear, depth):
        return Bond(12)


@pytest.mark.parametrize("name", NAMES)
def test_every_section_is_designed_by_it(name, monkeypatch):
    monkeypatch.setitem(choice._NUMBERED, 2, OldRule)
    design = xlcalc.design(name, Q=225, F=6, code="aci350")
    assert design.ok
    for section in design.sections:
        moment = max(case["moment"] for case in section["cases"])
        assert section["steel"] * STRESS * 0.87 * section["depth"] >= 12 * moment * (1 - 1e-9)
