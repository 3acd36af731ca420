"""The steel schedule: every length of every mark, the types of bend, and the totals by size."""

from collections import Counter
from collections.abc import Iterator, Sequence

from xlcalc.calc.figure import Point, View
from xlcalc.calc.units import shown_in
from xlcalc.drawings.bars import Reinforced
from xlcalc.drawings.construction.text import (
    Column,
    Line,
    aligned,
    heading,
    paragraph,
    row,
    table_head,
    wrapped,
)
from xlcalc.drawings.labels import Units, length_text, spacing_text
from xlcalc.model.bars.detailing import PlacedMark
from xlcalc.model.bars.paths import Bar, Shape
from xlcalc.model.drawn import Dowels
from xlcalc.steps.bars import BARS

WIDTH = 570.0  # pt
_COLUMNS = (
    Column("Mark", 34, -1), Column("Place", 172, -1), Column("Size", 28), Column("At", 28),
    Column("No.", 30), Column("Type", 34), Column("A", 40), Column("B", 44), Column("C", 40),
    Column("Length", 44), Column("Lap", 36), Column("Weight", 44),
)  # fmt: skip
_TOTALS = (
    Column("Size", 60, -1),
    Column("Diameter", 70),
    Column("Bars", 70),
    Column("Length", 90),
    Column("Weight", 90),
)
# By what its two ends are: straight, bent at 90°, or folded back at 180°.
_TYPES = {(0, 0): "S", (0, 1): "L", (1, 1): "U", (0, 2): "J", (2, 2): "K", (1, 2): "M"}
_KEY = (
    "Lengths are out to out, and no deduction is made for bends. Bend to the diameters of ACI 318 "
    "25.3. A 180° hook is 8 bar diameters wide, or 10 from No. 9, and A or C is its whole length. "
    "A type that ends in b has its main leg bent by the angle shown, at D from the end of leg A. "
    "Where B varies, the list under the mark gives the number of bars of each B. Lap is the "
    "class B "
    "lap of that mark, and the lengths include it."
)


def type_of(shape: Shape) -> str:
    """Such as "L", or "Lb" if its main leg is bent too."""
    first, last = sorted(
        bool(leg) + bool(fold) for leg, fold in zip((shape.a, shape.c), shape.folds, strict=True)
    )
    letter = _TYPES[first, last]
    return ("Z" if letter == "U" and not shape.same_way else letter) + "b" * bool(shape.kink)


def _cut(inches: int, units: Units) -> str:
    """A bar's length is rounded down, so that it fits."""
    return length_text(inches / 12, units, up=False) if inches else ""


def _weight(pounds: float, units: Units) -> str:
    return f"{shown_in(pounds, 'lb steel', units == 'mm')[0]:,.0f}"


def _mark(placed: PlacedMark, bars: Sequence[Bar], units: Units) -> Iterator[Line]:
    families: dict[object, list[Bar]] = {}
    for bar in bars:
        shape = bar.shape
        families.setdefault(
            (type_of(shape), shape.a, shape.c, shape.kink and shape.kink[1]), []
        ).append(bar)
    laid, first = placed.laid, True
    spacing = spacing_text(laid.spacing, units) if laid.number is None else ""
    for own in sorted(families.values(), key=len, reverse=True):
        shape, lengths = own[0].shape, Counter((bar.shape.b, bar.shape.kink) for bar in own)
        named = (
            [placed.bar.mark, placed.bar.place, f"#{laid.size:g}", spacing] if first else [""] * 4
        )
        main, whole = (
            ("varies", "varies")
            if len(lengths) > 1
            else (_cut(shape.b, units), _cut(shape.length, units))
        )
        lap = length_text(placed.lengths.lap / 12, units) * first
        cells = [
            *named,
            str(len(own)),
            type_of(shape),
            _cut(shape.a, units),
            main,
            _cut(shape.c, units),
            whole,
            lap,
        ]
        yield from row(_COLUMNS, [*cells, _weight(sum(bar.weight for bar in own), units)])
        first = False
        if len(lengths) > 1 or shape.kink:
            listed = ", ".join(
                f"{count}\u00a0×\u00a0{_cut(b, units)}"
                + (f"\u00a0(D\u00a0{_cut(kink[0], units)})" if kink else "")
                for (b, kink), count in sorted(lengths.items(), key=lambda item: -item[0][0])
            )
            listed = f"B: {listed}" + (f"; bent {shape.kink[1]}°" if shape.kink else "")
            yield from (Line([aligned(words, "cell", 50)]) for words in wrapped(listed, WIDTH - 56))


def schedule_lines(model: Reinforced, dowels: Dowels | None, units: Units) -> list[Line]:
    by_mark: dict[str, list[Bar]] = {}
    for bar in model.bars:
        by_mark.setdefault(bar.mark, []).append(bar)
    weight = "kg" if units == "mm" else "lb"
    lines, member = (
        [
            heading(f"Steel schedule, with weights in {weight}"),
            *paragraph(_KEY, WIDTH),
            table_head(_COLUMNS),
        ],
        "",
    )
    for mark, bars in by_mark.items():
        if (placed := model.marks[mark]).bar.member != member:
            member = placed.bar.member
            lines.append(Line([aligned(member, "heading", 0)], 3, keep=True))
        lines += _mark(placed, bars, units)
    lines += [heading("Totals by size"), table_head(_TOTALS)]
    for size in sorted({bar.size for bar in model.bars}):
        own, across = [bar for bar in model.bars if bar.size == size], BARS.lookup("diameter", size)
        length, unit = shown_in(sum(bar.shape.length for bar in own) / 12, "ft", units == "mm")
        diameter = f"{25.4 * across:.1f} mm" if units == "mm" else f"{across:.3f} in"
        cells = f"#{size}", diameter, str(len(own)), f"{length:,.0f} {unit}"
        lines += row(
            _TOTALS, [*cells, f"{_weight(sum(bar.weight for bar in own), units)} {weight}"]
        )
    total = f"{_weight(sum(bar.weight for bar in model.bars), units)} {weight}"
    lines += row(_TOTALS, ["All", "", str(len(model.bars)), "", total], "heading")
    if dowels:
        lines += paragraph(
            "The smooth dowels are not in these totals: see the doweled joint.", WIDTH
        )
    return lines


def bend_diagrams(bars: Sequence[Bar]) -> View:
    """A sketch of each type that the schedule uses, side by side."""
    view, shapes = View("Types of bar"), {type_of(bar.shape): bar.shape for bar in bars}
    for n, (name, shape) in enumerate(
        sorted(shapes.items(), key=lambda item: (len(item[0]), item[0]))
    ):
        x, y = 5.0 * (n % 6), -3.6 * (n // 6)
        main: list[Point] = [(x, y), (x + 3, y)]
        if shape.kink:
            main = [(x, y), (x + 1.5, y), (x + 3, y + 0.5)]
            view.note("D", (x + 0.75, y))
        legs = []
        for letter, leg, fold, (u, v), back in zip(
            "AC", (shape.a, shape.c), shape.folds, (main[0], main[-1]), (1, -1), strict=True
        ):
            way = -1 if letter == "C" and not shape.same_way else 1
            legs.append(
                [(u, v + 0.6 * way), (u + 0.7 * back, v + 0.6 * way)]
                if fold
                else [(u, v + 1.2 * way)] * bool(leg)
            )
            if leg:
                view.note(letter if shape.a and shape.c else "A or C", (u, v + 0.4 * way))
        view.draw("bar", *legs[0][::-1], *main, *legs[1])
        view.note("B", (x + 2.1, y + 0.2 * bool(shape.kink)))
        view.tag(name, (x + 1.3, y))
    return view
