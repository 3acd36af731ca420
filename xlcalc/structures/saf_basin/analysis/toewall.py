"""The toewall as a cantilever under passive pressure (TR-54's appendix)."""

from collections.abc import Mapping

from xlcalc.calc.check import increase
from xlcalc.calc.ops import maximum, minimum
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Face, Keys, Section
from xlcalc.model.loads import Water
from xlcalc.model.members import ADDED, COVER, cantilever
from xlcalc.structures.parts.site.degradation import retained
from xlcalc.structures.saf_basin.analysis.conditions import FLOWING
from xlcalc.structures.saf_basin.flows import sill_height
from xlcalc.structures.saf_basin.inputs import BasinSite

SHEET, SOURCE = "Toewall", "TR-54, appendix"
TOEWALL_FACE = Face(COVER, Against.FOUNDATION, upright=True)  # it is cast in a trench
_LEVER = 0.88
_MOST_BEARING = 3000.0  # psf on the soil behind the toewall, where no allowable pressure is given
_LOADS = "Passive pressure on the toewall"


def check_toewall(
    page: Page, site: BasinSite, slabs: Mapping[str, Num]
) -> tuple[bool, list[Section]]:
    """Whether it holds under each slab, given by its thickness, and the sections of its faces."""
    sheet, code, thickness = page.sheet(SHEET), site.code, site.toewall_thickness
    sheet.explain(
        "The toewall hangs from the slab. Should the basin move, the bed in front pushes on it "
        "with its passive pressure, and nothing is counted behind."
    )
    cases = sheet.cases("Passive pressure on the front face", SOURCE, [*slabs])
    found, enough = [], True
    for case, (label, inches) in zip(cases, slabs.items(), strict=True):
        load = FLOWING._replace(label=label).case(site.classes, Water(0.0, 0.0, 0.0), 0.0)
        slab = case.let("t", inches / 12, "ft", "Thickness of the slab")
        depth = case.let("DIF", maximum(site.toewall_depth - slab, 0), "ft", "Depth below the slab")
        passive = site.passive_ratio * site.soil.moist
        top = case.let("p1", passive * slab, "psf", "Passive pressure under the slab")
        foot = case.let("p2", passive * (slab + depth), "psf", "Passive pressure at the foot")
        found.append(cantilever(case, load, depth, top, foot, title=_LOADS, hanging=True))
        for symbol, action, thickness_for in (
            ("TS", "shear", code.thickness_for_shear),
            ("TM", "bending", code.thickness_for_moment),
        ):
            needed = thickness_for(TOEWALL_FACE, found[-1], thickness)
            needed = case.let(symbol, needed, "in", f"Thickness for {action}")
            name = f"Toewall {action} (TTW)"
            enough = case.check(name, needed, thickness, "in", remedy=increase("TTW")) & enough
    place = SHEET, "front face, at the slab", thickness, TOEWALL_FACE
    keys = Keys("toewall.A", "toewall.S")
    sections = [Section("TW", *place, found, keys, exposed=1, lever=_LEVER)]
    slab, v = minimum(*slabs.values()) / 12, site.inputs
    soil = 1 / site.passive_ratio, site.soil.saturated, v.get("allowable_bearing", _MOST_BEARING)
    below = slab + sill_height(v), maximum(site.toewall_depth - slab, 0)
    for forces in retained(page, "toewall", site.safety.foundation.lost, *below, soil):
        needed, part = (
            code.thickness_for(TOEWALL_FACE, forces, thickness),
            sheet.part("Back face", ADDED),
        )
        needed = part.let("TX", needed, "in", "Thickness for the soil behind, with the bed lowered")
        name = "Toewall bending (TTW)"
        enough = part.check(name, needed, thickness, "in", remedy=increase("TTW")) & enough
        sections.append(
            Section("TWB", SHEET, "back face, at the slab", thickness, TOEWALL_FACE, [forces])
        )
    return enough, sections
