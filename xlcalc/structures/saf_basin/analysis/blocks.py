"""The chute blocks, the floor blocks and the end sill, which TR-54 leaves out."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum, round_up, total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.codes import Against, Face, Forces, Section
from xlcalc.model.members import ADDED, COVER
from xlcalc.model.solids import Span
from xlcalc.steps import jump
from xlcalc.structures.parts.site.floods import CHECK
from xlcalc.structures.saf_basin.analysis.conditions import FLOWING
from xlcalc.structures.saf_basin.flows import check_flood
from xlcalc.structures.saf_basin.inputs import BasinSite
from xlcalc.structures.saf_basin.solids import BLOCKS, BlockSizes, block_solids

_SHEAR = Constant(35.0, "vb", "psi", "Shear stress to which the base of a floor block is held")


class Blocks(NamedTuple):
    """`section` is a floor block's foot. `volume` is that of all the blocks and the sill, yd³."""

    sizes: BlockSizes
    section: Section
    volume: Num


def size_blocks(page: Page, site: BasinSite, sequent: Num) -> Blocks:
    sheet, depth = page.sheet(BLOCKS), site.entrance_depth
    sheet.explain(
        "Chute blocks stand at the foot of the incline, and floor blocks opposite their gaps. Each "
        "row covers half the width. A floor block is a short cantilever that the jet strikes."
    )
    part = sheet.part("Sizes", jump.SAF_RULES)
    count = jump.saf_block_count.unchecked(site.width, depth)
    count = part.let("nb", count, "", "Blocks in a row", "block_count")
    height, width, station, sill = (
        part.let(symbol, value, "ft", text, key)
        for symbol, value, text, key in (
            ("hb", depth, "Height of chute and floor blocks", "block_height"),
            ("wb", site.width / (2 * count), "Width of a block and of a gap", "block_width"),
            ("xb", site.length / 3, "Break-in-grade to the floor blocks", "block_station"),
            ("hs", jump.saf_end_sill_height.unchecked(sequent), "End sill height", "sill_height"),
        )
    )
    push = jump.floor_block_force
    force = push.unchecked(depth, site.entrance_velocity)
    force = part.let("Fb", force, "lb/ft", "Push of the jet on a floor block", "", push.step.source)
    base = round_up(maximum(1.2 * height, force / _SHEAR / 144) + 0.5, 0.25)
    base = part.let("lb", base, "ft", "Length of a floor block's base", "block_length", ADDED)
    moment = part.let("Mb", force * height / 2, "ft-lb/ft", "Moment at its base", source=ADDED)
    if d := part.diagram("Load on a floor block"):
        d.body((0, 0), (base, 0), (base - height, height), (0, height))
        d.support("fixed", (base / 2, 0))
        d.force(force, (0, height / 2), "right")
        d.measure("right", 0, height)
    cases = [Forces(FLOWING.label, moment, force, unusual=site.classes[FLOWING.category])]
    if CHECK in site.inputs:
        flood = check_flood(site.inputs)
        jet = push.unchecked(depth, flood["V1"])
        jet = part.let("Fk", jet, "lb/ft", "Push of the jet in the check flood", source=ADDED)
        cases.append(Forces("CF: check flood", jet * height / 2, jet, unusual=1))
    face = Face(COVER, Against.AIR, upright=True)
    section = Section("K", "Floor block", "front face, at the slab", 12 * base, face, cases)
    page.headline(BLOCKS, count, height, width, base, station, sill)

    part = sheet.part("Concrete", "From the geometry")
    part.note("A floor block's back slopes at 1 to 1. The end sill is as thick as the toewall.")
    sizes, row = BlockSizes(height, width, station, base, sill), [Span(0, site.width / 2)]
    volumes = [
        part.let(f"Vb{n}", solid.volume / 27, "yd³", solid.part.capitalize())
        for n, solid in enumerate(block_solids(site, sizes, row, row, Span(0, site.width)), 1)
    ]
    return Blocks(sizes, section, part.let("Vb", total(volumes), "yd³", BLOCKS, "blocks.QUANT"))
