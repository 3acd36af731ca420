"""The general notes and the bid quantities."""

from collections.abc import Iterator, Sequence

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.units import shown_in
from xlcalc.codes import Code, chosen_code
from xlcalc.drawings.bars import Reinforced
from xlcalc.drawings.construction.earthwork import WORKING_ROOM, earthwork
from xlcalc.drawings.construction.text import Column, Line, heading, paragraph, row, table_head
from xlcalc.drawings.labels import Units, length_text
from xlcalc.model.drawn import Drawn
from xlcalc.model.members import BACKFILLED, ON_FOUNDATION, UNDER_FLOW
from xlcalc.model.quantities import whole

WIDTH = 372.0  # pt
_BID = Column("Item", 232, -1), Column("Quantity", 80), Column("Unit", 60, -1)
_SOIL = Column("Value that the design rests on", 262, -1), Column("Value", 55), Column("", 55, -1)


def _amount(value: float, unit: str, units: Units) -> tuple[str, str]:
    value, unit = shown_in(value, unit, units == "mm")
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}", unit


def _general(calculation: Calculation, units: Units) -> Iterator[str]:
    structure, code = calculation.structure, chosen_code(calculation.inputs)
    yield (
        f"These drawings show the structure of the "
        "calculation, by "
        f"{structure.source}{f' and {code.title}' if code else ''}. They are for construction only "
        "once an engineer has checked and sealed them."
    )
    lengths, levels, step = "feet and inches", "feet", "half inch"
    if units == "mm":
        lengths, levels, step = "millimetres", "metres", "next 5 mm"
    yield (
        "Dimensions are in "
        f"{lengths}, and elevations in {levels}. "
        f"Sizes of concrete are rounded up to the {step}, and the drop is rounded down. Where "
        "they disagree with the elevations, follow the elevations. Do not scale the drawings."
    )
    if "elevation.apron" not in calculation.results:
        yield (
            "No survey was given, so elevations are from the top of the floor. Set that level on "
            "site."
        )
    yield from (finding.replace("_", " ") for finding in calculation.findings)


def _materials(model: Reinforced, code: Code, units: Units) -> Iterator[str]:
    def inches(size: float) -> str:
        return length_text(size / 12, units, in_inches=True)

    concrete, steel = (" ".join(_amount(x, "psi", units)) for x in (code.concrete, code.steel))
    yield (
        f"Concrete has a strength of at least {concrete} at 28 days. Chamfer exposed edges "
        f"{'20' if units == 'mm' else '3/4 in'}."
    )
    yield (
        f"Bars are deformed and uncoated, to ASTM A615, with a yield strength of at least {steel}."
    )
    faces = (code.clear_cover(face, 12) for face in (BACKFILLED, ON_FOUNDATION, UNDER_FLOW))
    formed, earth, floor = map(inches, faces)
    yield (
        "Each face's view gives its clear cover. At ends and edges keep at least "
        f"{formed} to a formed face, {earth} to the earth, and {floor} to the top of a floor or a "
        "sill."
    )
    yield (
        "A label such as 12 H1: #6 @ 9 gives the number of bars in a row, their mark, their size "
        "and "
        "their greatest spacing. One bar of each row is drawn, and the arrow runs from the first "
        "to "
        "the last. A dot at a bar's end is a leg that points into or out of the paper. Both faces "
        "of a member are drawn from the same side."
    )
    yield (
        "Laps are class B, as scheduled. Bars that lap may touch. Keep other parallel bars one "
        f"diameter and {inches(1)} apart. Move a bar aside by up to half its spacing to clear "
        "another."
    )
    if code.checks_placed_bars:
        yield (
            "The laps between two marks are drawn at one section. Where the code asks for them "
            "to be "
            "staggered, lengthen every other bar of the first mark by one lap."
        )
    if crowded := sorted({bar.mark for bar in model.bars if bar.crowded}):
        yield (
            f"Some bars of {', '.join(crowded)} have no room clear of other bars. The engineer "
            "must "
            "settle their places before they are bent."
        )


def _earth(drawn: Drawn, results: dict[str, float], units: Units) -> Iterator[str]:
    yield (
        "Found the structure on firm, undisturbed soil. Cast cutoff walls, toewalls and keys "
        "against the sides of their trenches. Tell the engineer if the soil or the water differs "
        "from the values below."
    )
    yield (
        "Place no fill against a wall until its concrete has reached its strength. Bring the fill "
        "up in thin layers to the lines shown, and no higher. Compact it by hand within "
        f"{length_text(2, units)} of a wall, and keep heavy plant off it unless a surcharge is "
        "listed below."
    )
    yield from drawn.notes
    if results["drain.needed"]:
        low, high, coarse, fine, most, holes = (
            f"{results[f'drain.{layer}_{size}']:.3g} mm"
            for layer in ("filter", "gravel")
            for size in ("d15_least", "d15_greatest", "d85_least")
        )
        yield (
            f"The design depends on the drain. Its filter sand has a 15 % size of {low} to {high}, "
            f"and an 85 % size of at least {coarse}. Its gravel has a 15 % size of {fine} to "
            f"{most}, "
            f"and an 85 % size of at least {holes}. Screen the outlets against animals."
        )
    yield (
        "Lay the riprap on a filter or a geotextile that suits the soil; that is not designed here."
    )


def _soil(calculation: Calculation, units: Units) -> Iterator[Line]:
    yield table_head(_SOIL)
    for spec in calculation.structure.inputs:
        if (
            (spec.site or spec.name == "surcharge")
            and spec.name in calculation.inputs
            and not spec.words
        ):
            text = spec.text.partition(";")[0] + " (assumed)" * (spec.name in calculation.assumed)
            yield from row(_SOIL, [text, *_amount(calculation.inputs[spec.name], spec.unit, units)])


def bid_quantities(
    drawn: Drawn, model: Reinforced, results: dict[str, float]
) -> list[tuple[str, float, str]]:
    """Each item, its amount and its unit, in US units."""
    dug, drain = earthwork(drawn, model.bodies.values()), results["drainfill_volume"]
    items = [
        ("Structure excavation", dug.excavation, "yd³"),
        ("Structure backfill", max(dug.backfill - drain, 0), "yd³"),
        ("Drainfill: filter sand", results["drain.filter_volume"], "yd³"),
        ("Drainfill: gravel", results["drain.gravel_volume"], "yd³"),
        ("Perforated drain pipe", results["drain.pipe_length"], "ft"),
        ("Concrete", whole(results, "concrete_volume") or 0, "yd³"),
        ("Masonry", whole(results, "masonry_volume") or 0, "yd³"),
        ("Reinforcing steel", sum(bar.weight for bar in model.bars), "lb steel"),
        ("Smooth dowels", results.get("dowel_weight", 0), "lb steel"),
        ("Riprap", results["riprap_volume"], "yd³"),
    ]
    return [item for item in items if item[1]]


def note_lines(
    calculation: Calculation, drawn: Drawn, model: Reinforced, code: Code | None, units: Units,
    in_full: Sequence[str],
) -> list[Line]:  # fmt: skip
    """`in_full` holds the fields of the title block that are too long for it."""
    results, lines, count = dict(calculation.results), [], 0
    groups = {
        "General": [*_general(calculation, units), *in_full],
        "Concrete and steel": [*_materials(model, code, units)] if code else [],
        "Foundation, fill and drain": [*_earth(drawn, results, units)],
    }
    for title, notes in groups.items():
        lines += [heading(title)] * bool(notes)
        for note in notes:
            count += 1
            lines += paragraph(note, WIDTH, f"{count}.")
    lines += [
        heading("Soil and water"),
        *_soil(calculation, units),
        heading("Bid quantities"),
        table_head(_BID),
    ]
    for item, amount, unit in bid_quantities(drawn, model, results):
        lines += row(_BID, [item, *_amount(amount, unit, units)])
    limits = (
        f"Excavation is measured from the finished ground to the underside of the concrete, within "
        f"vertical planes {length_text(WORKING_ROOM, units)} outside it. Walls that are cast in "
        "trenches are "
        "measured to their own size. Backfill is that space, less the structure, its open basin "
        "and "
        "the drainfill. Earthwork above the finished ground, and that for the channel and the "
        "riprap, depends on the survey and is not included."
    )
    return lines + paragraph(limits, WIDTH)
