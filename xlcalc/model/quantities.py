"""The bill of quantities."""

from collections.abc import Mapping, Sequence

from xlcalc.calc.ops import total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.model.solids import Solid, cubic_yards

SHEET = "Quantities"
# The totals of the bill: result key, description and unit.
TOTALS = (
    ("masonry_volume", "Masonry", "yd³"),
    ("concrete_volume", "Concrete", "yd³"),
    ("steel_weight", "Reinforcing steel", "lb steel"),
)


def whole(results: Mapping[str, Num], key: str) -> Num | None:
    """One of the totals, with the parts that the source's own quantities leave out."""
    return results.get(f"total_{key}", results.get(key))


def bill_quantities(
    page: Page,
    concrete: Mapping[str, Num],
    steel: Mapping[str, Num],
    masonry: Mapping[str, Num] | None = None,
    more_concrete: Mapping[str, Num] | None = None,
    more_steel: Mapping[str, Num] | None = None,
    more_masonry: Mapping[str, Num] | None = None,
) -> None:
    """Write the bill: volumes in cubic yards and steel in pounds, each by member.

    The `more` members are those that the source leaves out. They count in the `total_` keys alone.
    """
    sheet = page.sheet(SHEET)
    bills = (masonry, more_masonry), (concrete, more_concrete), (steel, more_steel)
    for (key, material, unit), symbol, (items, more) in zip(
        TOTALS, ("Vm", "Vc", "Ws"), bills, strict=True
    ):
        if not items:
            continue
        part = sheet.part(f"Bill of quantities: {material.lower()}", "From the geometry")
        lines = [
            part.let(f"{symbol}{number}", amount, unit, member)
            for number, (member, amount) in enumerate({**items, **(more or {})}.items(), 1)
        ]
        text = f"{material} in the source's own members"
        own = part.let(f"{symbol}0", total(lines[: len(items)]), unit, text, key)
        everything = total([own, *lines[len(items) :]])
        page.headline(SHEET, part.let(symbol, everything, unit, material, f"total_{key}"))


def bill_solids(
    page: Page, own: Sequence[Solid], more: Sequence[Solid], steel: Mapping[str, Num]
) -> None:
    """The same, from the solids that the source counts and those that it leaves out."""
    masonry, more_masonry = cubic_yards(own, "masonry"), cubic_yards(more, "masonry")
    bill_quantities(page, cubic_yards(own), steel, masonry, cubic_yards(more), None, more_masonry)
