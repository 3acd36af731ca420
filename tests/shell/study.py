"""Designs each site, solves its shell model, and compares the forces with the bars."""

from typing import NamedTuple

import xlcalc
from tests.shell.compare import compare
from tests.shell.model import analyse
from tests.shell.sites import BUILDERS

SIZE = 2.5  # ft, the longest side of an element
ALLOWED = 1.15  # what is needed over what is there
WARNING = "shell model"  # words in the warning that a design with a known shortfall must give


class Outcome(NamedTuple):
    """`warns` is whether the design gives the warning of a known shortfall."""

    structure: str
    site: dict
    code: str
    ok: bool
    warns: bool
    unbalanced: float
    findings: list

    @property
    def shortfalls(self):
        return [finding for finding in self.findings if finding.ratio > ALLOWED]


def solved_model(structure, site, code, size=SIZE):
    model = BUILDERS[structure].build(xlcalc.design(structure, site, code=code), size)
    return model, analyse(model)


def study(structure, site, code, size=SIZE):
    model, solved = solved_model(structure, site, code, size)
    warns = any(WARNING in text for text in model.calculation.warnings)
    found = compare(model, solved)
    return Outcome(structure, site, code, model.calculation.ok, warns, solved.unbalanced, found)


def by_member(findings):
    """The worst ratio of each member's steel, and of its shear."""
    worst = {}
    for finding in findings:
        key = finding.member, "shear" if "shear" in finding.what else "steel"
        worst[key] = max(worst.get(key, 0), finding.ratio)
    return worst


def change_on_finer_mesh(coarse, fine):
    """The greatest change in a member's ratio, as a share of its strength."""
    before, after = by_member(coarse.findings), by_member(fine.findings)
    return max(abs(after[key] - ratio) for key, ratio in before.items())
