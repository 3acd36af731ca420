"""The bar schedule and the bill of quantities, which every structure ends with.

A proposal is a live formula, so it follows the steel that the sheet requires. Beside each is a
cell for the engineer's own pick, and the checks are made on whichever is in use.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import PI, SLACK, maximum, minimum, round_down, round_up, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.table import Table
from xlcalc.calc.traced import Num
from xlcalc.steps.bars import BARS, bar_area, bar_size, bar_spacing, least_spacing
from xlcalc.steps.concrete import MAX_SPACING

SOURCE = "Bar rules, see Methods"
SIDE_COVER = 2.0  # in

BEAM_SIZES = Table(
    "Bar size proposed for a beam",
    "By required area, in²",
    {"area from": (0, 0.4001, 1.3201, 3.1601), "size": (4, 6, 8, 10)},
)


class Mat(NamedTuple):
    """Evenly spaced bars in one face and direction of a slab or wall.

    mark: capitals and digits, unique in the structure.
    area, perimeter: required in a foot of width. Give the bond as `perimeter` or as `spacing`.
    length: of one bar, ft. run: the width that such bars cover, ft, all like places together.
    """

    mark: str
    member: str
    place: str
    area: Num
    length: Num
    run: Num
    spacing: Num = MAX_SPACING
    perimeter: Num = 0.0


class Bundle(NamedTuple):
    """The bars in one face of a beam, a buttress or a tie. With no area required, there are none.

    area, perimeter: required in all. width, depth: of the section that they lie in, inches.
    bond_diameter: the bar diameter that `perimeter` was figured for, where bond falls with size.
    copies: how many such members there are.
    """

    mark: str
    member: str
    place: str
    area: Num
    length: Num
    width: Num
    depth: Num
    perimeter: Num = 0.0
    bond_diameter: float = 2.0
    copies: Num = 1


def schedule_bars(page: Page, bars: Sequence[Mat | Bundle]) -> dict[str, Num]:
    """Choose and check every bar, and return the estimated weight of steel in each member, lb."""
    picks, checks = page.sheet("Bar schedule"), page.sheet("Bar checks")
    picks.part("Reading the schedule", SOURCE).note(
        "Lengths and weights are an estimate for pricing, not a placing drawing: detail laps, "
        "hooks and anchorage to the governing code. Type in a shaded cell to use your own pick; "
        "its check on the next sheet recomputes."
    )
    weights: dict[str, Num] = {}
    for member in dict.fromkeys(bar.member for bar in bars):
        own = [bar for bar in bars if bar.member == member]
        parts = []
        if mats := [bar for bar in own if isinstance(bar, Mat)]:
            rows = _rows(picks, checks, member, mats)
            parts += [_mat(*row, mat) for row, mat in zip(rows, mats, strict=True)]
        if bundles := [bar for bar in own if isinstance(bar, Bundle)]:
            rows = _rows(picks, checks, f"{member}, main bars", bundles)
            parts += [_bundle(*row, bundle) for row, bundle in zip(rows, bundles, strict=True)]
        weights[member] = total(parts)
    return weights


def _rows(
    picks: Page, checks: Page, title: str, bars: Sequence[Mat | Bundle]
) -> list[tuple[Page, Page]]:
    labels = [f"{bar.mark}: {bar.place}" for bar in bars]
    tables = picks.schedule(title, SOURCE, labels), checks.schedule(title, SOURCE, labels)
    return list(zip(*tables, strict=True))


def _mat(row: Page, proof: Page, mat: Mat) -> Num:
    key = f"bar.{mat.mark}"
    area = row.let("As", mat.area, "in²/ft", "Required area", f"{key}.required")
    limit = proof.let("Smax", minimum(mat.spacing, MAX_SPACING), "in", "Greatest spacing")
    perimeter = proof.let("Σo", mat.perimeter, "in/ft", "Required perimeter")
    size = row.choose("No.", bar_size.unchecked(area), "", "Bar size", f"{key}.size")
    widest = maximum(bar_spacing.unchecked(area, size, perimeter, limit), 1)
    spacing = row.choose("s", widest, "in", "Spacing", f"{key}.spacing")
    length = row.let("Lb", round_up(mat.length, 0.25), "ft", "Estimated length of a bar")
    count = row.let("n", round_up(12 * maximum(mat.run, 0) / spacing), "", "Number of bars")

    diameter = proof.let("D", BARS.lookup("diameter", size), "in", "Bar diameter")
    provided = bar_area.unchecked(size, spacing)
    provided = proof.let("Ap", provided, "in²/ft", "Area provided", f"{key}.provided")
    bond = minimum(limit, 12 * PI * diameter / maximum(perimeter, SLACK))
    proof.check("Slab bars: area", area, provided, "in²/ft")
    proof.check("Slab bars: bond and spacing", spacing, bond, "in")
    proof.check("Slab bars: clear spacing", least_spacing(diameter), spacing, "in")
    return row.let("Wt", count * length * BARS.lookup("weight", size), "lb steel", "Weight")


def _bundle(row: Page, proof: Page, bundle: Bundle) -> Num:
    key = f"bar.{bundle.mark}"
    area = row.let("As", bundle.area, "in²", "Required area", f"{key}.required")
    size = row.choose("No.", BEAM_SIZES.lookup("size", area), "", "Bar size", f"{key}.size")
    diameter = proof.let("D", BARS.lookup("diameter", size), "in", "Bar diameter")
    each = BARS.lookup("area", size)
    perimeter = bundle.perimeter * maximum(diameter / bundle.bond_diameter, 1)
    perimeter = proof.let("Σo", perimeter, "in", "Required perimeter, for this size")
    pitch = least_spacing(diameter)
    room = round_down((bundle.width - 2 * SIDE_COVER - diameter) / pitch) + 1
    abreast = proof.let("nr", maximum(room, 1), "", "Bars that fit in a layer, at clear spacing")

    def lever(count: Num) -> Num:
        """The share of the depth that is left when the bars lie in layers."""
        return maximum(1 - (round_up(count / abreast) - 1) * pitch / (2 * bundle.depth), 0.5)

    first = proof.let(
        "n0", maximum(area / each, perimeter / (PI * diameter)), "", "Bars, unrounded"
    )
    allowance = proof.let("e0", lever(1.25 * first + 1), "", "Share of depth allowed for layers")
    enough = where(first > SLACK, maximum(round_up(first / allowance), 2), 0)
    count = row.choose("n", enough, "", "Number of bars", f"{key}.count")
    length = row.let("Lb", round_up(bundle.length, 0.25), "ft", "Estimated length of a bar")

    share = proof.let("e", minimum(lever(count), 1), "", "Share of the depth left by the layers")
    provided = proof.let("Ap", count * each * share, "in²", "Effective area", f"{key}.provided")
    proof.check("Beam bars: area", area, provided, "in²")
    proof.check("Beam bars: bond", perimeter, count * PI * diameter * share, "in")
    weight = bundle.copies * count * length * BARS.lookup("weight", size)
    return row.let("Wt", weight, "lb steel", "Weight, in all such members")


def bill_quantities(
    page: Page,
    concrete: Mapping[str, Num],
    steel: Mapping[str, Num],
    masonry: Mapping[str, Num] | None = None,
) -> None:
    """Write the bill: volumes in cubic yards and steel in pounds, each by member.

    The totals are the results concrete_volume, masonry_volume and steel_weight.
    """
    sheet = page.sheet("Quantities")
    for material, items, symbol, unit, key in (
        ("Masonry", masonry, "Vm", "yd³", "masonry_volume"),
        ("Concrete", concrete, "Vc", "yd³", "concrete_volume"),
        ("Reinforcing steel (estimate)", steel, "Ws", "lb steel", "steel_weight"),
    ):
        if items:
            part = sheet.part(f"Bill of quantities: {material.lower()}", "From the geometry")
            lines = [
                part.let(f"{symbol}{number}", amount, unit, member)
                for number, (member, amount) in enumerate(items.items(), 1)
            ]
            page.headline("Quantities", part.let(symbol, total(lines), unit, material, key))
