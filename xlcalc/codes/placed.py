"""The sheet Section checks: each section with the bars that it was given, by a present-day code."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from xlcalc.calc.check import Concern, increase
from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes.code import Steel
from xlcalc.codes.section import Demand, Kind, Section, Supply
from xlcalc.steps.strength import moment_strength

if TYPE_CHECKING:
    from xlcalc.codes.strength import StrengthCode

_DETAILING = Concern.DETAILING


def check_sections(page: Page, code: "StrengthCode", needs: Sequence[Steel]) -> None:
    sheet = page.sheet("Section checks")
    members = list(dict.fromkeys(steel.section.member for steel in needs))
    ordered = sorted(needs, key=lambda steel: members.index(steel.section.member))
    for member, group in groupby(ordered, lambda steel: steel.section.member):
        served = [(steel, bars) for steel in group for bars in steel.supplies]
        labels = [steel.section.label for steel, _ in served]
        rows = sheet.schedule(f"{member}: the bars as placed", code.name, labels)
        served = [
            (steel, _check_bars(code, row, steel, bars))
            for row, (steel, bars) in zip(rows, served, strict=True)
        ]
        cases = [
            (steel, bars, demand)
            for steel, bars in served
            if steel.section.face.kind is not Kind.TIE
            for demand in steel.demands
        ]
        labels = [_case_label(steel.section, demand) for steel, _, demand in cases]
        rows = sheet.schedule(f"{member}: strength", code.name, labels) if cases else ()
        for row, case in zip(rows, cases, strict=True):
            _check_strength(code, row, *case)


def _check_bars(code: "StrengthCode", row: Page, steel: Steel, bars: Supply) -> Supply:
    section, clauses = steel.section, code.clauses
    face, unit = section.face, f"in²{section.per}"
    row.show_with(steel.row, f"Section {section.label}")
    area = row.let("Ap", bars.area, unit, "Steel provided")
    depth = row.let("de", bars.depth, "in", "Effective depth of these bars")
    if face.kind is Kind.TIE:
        _require(row, section, "direct tension", clauses.flexure, steel.least, area, unit)
        return bars
    _require(row, section, "least steel", clauses.least_steel, steel.least, area, unit, _DETAILING)
    pushes = [code.load_factor(face, f) * f.thrust for f in section.cases if not is_zero(f.thrust)]
    push = maximum(*pushes, 0) / code.given["flexure_reduction"] if pushes else 0.0
    most = (0.85 * code.concrete * section.width * code.block * depth - push) / code.steel
    most = row.let("Amax", most, unit, "Greatest steel", source=clauses.most_steel)
    _require(row, section, "greatest steel", clauses.most_steel, area, most, unit, at_most=True)
    if face.kind is Kind.SLAB:
        least = row.let("tmin", code.least_thickness(face), "in", "Least thickness")
        sizes = least, section.thickness
        _require(row, section, "least thickness", clauses.thickness, *sizes, "in", _DETAILING)
    return bars._replace(area=area, depth=depth)


def _check_strength(
    code: "StrengthCode", row: Page, steel: Steel, bars: Supply, demand: Demand
) -> None:
    section, clauses, per = steel.section, code.clauses, steel.section.per
    row.show_with(steel.row, f"Section {section.label}")
    let, width, cover = row.let, section.width, section.thickness - bars.depth
    thrust = let("Nu", demand.thrust, f"lb{per}", "Factored direct compression")
    text = "Multiplier for crack control"
    more = 1 if demand.extreme else code.durability(bars, section.thickness)
    more = let("Sd", more, "", text, "", clauses.flexure)
    text = "Factored moment, times any multiplier for crack control"
    moment = let("Md", more * maximum(demand.moment, 0), f"ft-lb{per}", text)
    reduction = code.given["flexure_reduction"]
    strength = moment_strength.unchecked(
        bars.area, bars.depth, thrust, width, code.concrete, code.steel, cover, reduction
    )
    strength = let("φMn", strength, f"ft-lb{per}", "Design strength in bending")
    name = "flexure and crack control"
    _require(row, section, name, clauses.flexure, moment, strength, f"ft-lb{per}")
    shear = let("Vu", demand.shear, f"lb{per}", "Factored shear")
    strength = code.strength_in_shear(section.face, bars.depth, thrust, width, steel.web, cover)
    strength = let("φVn", strength, f"lb{per}", "Design strength in shear", "", clauses.shear)
    _require(row, section, "shear", clauses.shear, shear, strength, f"lb{per}")


def _case_label(section: Section, demand: Demand) -> str:
    case = demand.label.partition(":")[0]
    return section._replace(mark=f"{section.mark} {case}".strip()).label


def _require(
    row: Page, section: Section, name: str, clause: str, demand: Num, limit: Num, unit: str,
    concern: Concern = Concern.STRENGTH, at_most: bool = False,
) -> None:  # fmt: skip
    demand = section.built * demand
    remedy = f"{increase(*section.grows) or 'Enlarge the member'}, or change its bars"
    name = f"{section.member} {name} ({clause})"
    row.check(name, demand, limit, unit, concern, remedy, at_most=at_most)
    row.enlarge(section.grows, demand, limit)
