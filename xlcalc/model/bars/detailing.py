"""The shape, the length and the number of the bars in each run, and the weight of a mark."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import PASSING, Concern, ratio
from xlcalc.calc.message import Message
from xlcalc.calc.ops import SLACK, clamp, maximum, minimum, round_down, round_up, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num, is_zero
from xlcalc.codes import Code
from xlcalc.model.bars.depth import Covers
from xlcalc.model.bars.ends import Finish, Lengths, Line, Terminal, hook_width, is_high, nearest
from xlcalc.model.bars.marks import Bundle, Laid, Mat, Rows
from xlcalc.model.bars.places import Ending, Run, edge_of, sign_of
from xlcalc.steps.anchorage import CLASS_B_LAP, development_length, hook_leg, hook_length
from xlcalc.steps.bars import BARS

CHECK = "Bar anchorage (ACI 318 25.4, 25.5)"
SHORTEST = Constant(1.0, "Bmin", "ft", "Shortest bar that is placed in a tapered member")
_STUB = 0.25  # ft. No bar is placed whose main leg would be shorter.


class Row(NamedTuple):
    """A run with its bars chosen: how they end, and the places of the first and the last, ft.

    `low` and `high` are the limits of their centres.
    """

    run: Run
    finishes: Sequence[Finish]
    tapers: bool
    number: Num = 0
    first: Num = 0.0
    last: Num = 0.0
    low: Num = 0.0
    high: Num = 0.0

    def reach(self, across: Num) -> tuple[Num, Num]:
        """Where the bar at this place across the run starts and stops, out to out."""
        start, stop = (nearest(end.lines, across) for end in self.finishes)
        return (-start, stop) if sign_of(self.run.along) > 0 else (start, -stop)

    def length(self, across: Num) -> Num:
        """The room for that bar's main leg, ft."""
        slope, (first, last) = self.run.sides[0].slope, self.finishes
        if not slope or slope.axis != self.run.along[1]:
            return nearest(first.lines, across) + nearest(last.lines, across)
        start, stop = self.reach(across)
        return (
            slope.length(start, stop) if sign_of(self.run.along) > 0 else slope.length(stop, start)
        )

    def main_leg(self, across: Num) -> Num:
        """Its length to the inch below, ft."""
        return round_down(12 * maximum(self.length(across), 0)) / 12


class PlacedMark(NamedTuple):
    """A mark as it is scheduled. `paths.py` turns it into single bars. `weight` is in pounds."""

    bar: Mat | Bundle
    laid: Laid
    lengths: Lengths
    rows: Sequence[Row]
    code: Code
    weight: Num


def count_splices(whole: Num, lap: Num, stock: Num) -> Num:
    """The laps in a bar of this length, ft. Its pieces leave room for the laps to be staggered."""
    if (whole > stock) is False:
        return 0
    return where(whole > stock, round_up((whole - stock + lap) / maximum(stock - 2 * lap, 1)), 0)


def _lengths(code: Code, row: Page, bar: Mat | Bundle, laid: Laid) -> Lengths:
    key, size, materials = f"bar.{bar.mark}", laid.size, (code.concrete, code.steel)
    cover = maximum(minimum(laid.cover, laid.apart / 2), 0.25)
    cover = row.let("cb", cover, "in", "Lesser of the cover to the centre and half the spacing")
    high = max(is_high(side.face, run.along) for run in bar.runs for side in run.sides)
    straight = round_up(development_length.unchecked(size, cover, high, *materials))
    straight = row.let("ld", straight, "in", "Development length", f"{key}.development")
    hook = hook_length.unchecked(size, laid.apart, laid.side_cover, *materials)
    return Lengths(
        straight,
        row.let("ldh", hook, "in", "Development length of a hook"),
        row.let("ls", round_up(CLASS_B_LAP * straight), "in", "Class B lap", f"{key}.lap"),
        row.let("lg", round_up(hook_leg.unchecked(size)), "in", "Leg of a hook"),
        row.let("wh", hook_width(size), "in", "Width of a 180° hook"),
    )


def _finishes(
    covers: Covers, page: Page, bar: Mat | Bundle, run: Run, laid: Laid, lengths: Lengths
) -> list[Finish]:
    terminals, spread = Terminal.both(covers, run, laid.insets), (laid.layers - 1) * laid.pitch
    nested, stirrup = (spread, False) if isinstance(bar, Bundle) else (0.0, bool(bar.webs))
    found, live = [], not isinstance(laid.size, float | int)
    for n, (own, other) in enumerate((terminals, terminals[::-1]), 1):
        finish = own.finish(page, n, lengths, laid.diameter, spread, nested, stirrup)
        if own.end.ending is Ending.FREE and other.is_rooted and bar.serves:
            finish = own.held(page, n, finish, other, lengths, laid.diameter, spread, laid.stressed)
        found.append(finish._replace(lines=_written(page, n, finish.lines)) if live else finish)
    return found


def _written(page: Page, end: int, lines: Sequence[Line]) -> list[Line]:
    """The same limits, as lines of the sheet."""
    return [
        Line(
            page.let(f"u{end}{k}", at, "ft", f"Limit {k} of end {end}, counted outward"),
            slope
            if is_zero(slope)
            else page.let(f"m{end}{k}", slope, "ft/ft", "Its change across the run"),
        )
        for k, (at, slope) in zip("abcd", lines, strict=False)
    ]


def _lay_out(covers: Covers, page: Page, row: Row, laid: Laid) -> Row:
    """Count a run's bars and centre them in it. A tapered run stops where they get too short."""
    run, let, half = row.run, page.let, laid.diameter / 2
    edges = edge_of(run.low), edge_of(run.high)
    near, far = (
        (covers.gap(edge, run, run.along[1], laid.diameter) + half) / 12 if edge.face else 0.0
        for edge in edges
    )
    low = let("t0", edges[0].at + near, "ft", "Where the row may begin")
    high = let("t1", edges[1].at - far, "ft", "Where the row may end")
    if laid.number is not None:
        return Row(run, row.finishes, row.tapers, laid.number, low, high, low, high)
    first = let("l0", row.length(low), "ft", "Room for a bar where the row begins")
    built = first >= _STUB
    if row.tapers:
        last = let("l1", row.length(high), "ft", "Room for a bar where the row ends")
        lost = clamp((SHORTEST - minimum(first, last)) / maximum(abs(last - first), SLACK), 0, 1)
        lost = let("Δt", lost * maximum(high - low, 0), "ft", "Width with too little room")
        low = let("t2", low + where(first < last, lost, 0), "ft", "Where the row begins")
        high = let("t3", high - where(first < last, 0, lost), "ft", "Where the row ends")
        built = maximum(first, last) >= SHORTEST
    slope = run.sides[0].slope
    secant = slope.secant if slope and slope.axis != run.along[1] else 1
    width = let("b", high - low, "ft", "Width that the bars' centres may take")
    count = round_up(12 * secant * (width + near + far) / laid.spacing)
    count = minimum(count, round_down(12 * width * laid.layers / laid.pitch) + 1)
    count = let("n", where(built & (width > SLACK), count, 0), "", "Bars in a row")
    reach = minimum(maximum(count - 1, 0) * laid.spacing / 12 / secant, width) / 2
    first, last = (low + high) / 2 - reach, (low + high) / 2 + reach
    if row.tapers:
        first, last = let("ta", first, "ft", "The first bar"), let("tb", last, "ft", "The last bar")
    return Row(run, row.finishes, row.tapers, count, first, last, low, high)


class _Cut(NamedTuple):
    """A run's totals: its pieces, and their length, ft. Then the sizes of its bars, ft."""

    number: Num
    length: Num
    legs: tuple[Num, Num]
    main_legs: Sequence[Num]
    pieces: Sequence[Num]
    splices: Sequence[Num]
    built: Num


def _cut(code: Code, page: Page, row: Row, laid: Laid, lap: Num) -> _Cut:
    """The lengths of a tapered run are averaged by Simpson's rule."""
    let, (start, stop) = page.let, row.finishes
    first, last = (
        let("A", start.leg / 12, "ft", "First leg"),
        let("C", stop.leg / 12, "ft", "Last leg"),
    )
    places = {"first": row.first}
    if row.tapers:
        places |= {"middle": (row.first + row.last) / 2, "last": row.last}
    mains = [
        let(f"B{n}", row.main_leg(at), "ft", f"Main leg of the {which} bar")
        for n, (which, at) in enumerate(places.items(), 1)
    ]
    wholes = [first + main + last for main in mains]
    splices = [
        let(f"ns{n}", count_splices(whole, lap, code.stock_length), "", "Laps in that bar")
        for n, whole in enumerate(wholes, 1)
    ]
    cuts = [whole + count * lap for whole, count in zip(wholes, splices, strict=True)]
    rows = row.run.rows
    if not is_zero(laid.inner_legs) and Ending.FREE not in (end.ending for end in row.run.ends):
        rows = rows + rows / len(row.run.sides) * laid.inner_legs
    bars = let("nb", rows * row.number, "", "Bars in all such rows")
    number = round_up(bars * (1 + _mean(splices)))
    length = let("Lr", bars * _mean(cuts), "ft", "Length of them all")
    pieces = [cut / (1 + count) for cut, count in zip(cuts, splices, strict=True)]
    return _Cut(number, length, (first, last), mains, pieces, splices, where(bars > 0, 1, 0))


def _mean(values: Sequence[Num]) -> Num:
    return (values[0] + 4 * values[1] + values[2]) / 6 if values[1:] else values[0]


def detail(covers: Covers, rows: Rows, bar: Mat | Bundle, laid: Laid) -> PlacedMark:
    """Write the anchorage, the shape and the weight of a mark whose bars are chosen."""
    code, key = covers.code, f"bar.{bar.mark}"
    lengths, placed, cuts, ratios = _lengths(code, rows.anchorage, bar, laid), [], [], [0.0]
    layered = isinstance(bar, Bundle) and (laid.layers > 2) is True
    for run, ends, page in zip(bar.runs, rows.ends, rows.lengths, strict=True):
        finishes = _finishes(covers, ends, bar, run, laid, lengths)
        row = Row(run, finishes, not all(is_zero(x.slope) for end in finishes for x in end.lines))
        placed.append(_lay_out(covers, page, row, laid))
        cuts.append(_cut(code, page, placed[-1], laid, lengths.lap / 12))
        ratios += _judge_ends(code, ends, bar, row, cuts[-1].built, layered)
    text = "Length needed for anchorage over the length available"
    worst = rows.anchorage.let("ra", maximum(*ratios), "", text, f"{key}.anchorage")
    if ratios[1:] and code.checks_placed_bars:
        remedy = "Pick smaller bars, or thicken the member that they end in"
        rows.anchorage.check(CHECK, worst, 1, "", Concern.STRENGTH, remedy, at_most=True)
    elif ratios[1:]:
        short = Message(f"{bar.mark} in the {bar.member.lower()} ({{}})", (worst,))
        rows.advice.unanchored.append((worst > PASSING, short))
    _write_shape(rows.shape, key, cuts)

    let = rows.pick.let
    number = let("N", total([cut.number for cut in cuts]), "", "Bars in all", f"{key}.number")
    length = total([cut.length for cut in cuts]) / maximum(number, 1)
    length = let("Lb", length, "ft", "Mean cut length", f"{key}.cut_length")
    weight = number * length * BARS.lookup("weight", laid.size)
    weight = let("Wt", weight, "lb steel", "Weight", f"{key}.weight")
    return PlacedMark(bar, laid, lengths, placed, code, weight)


def _write_shape(row: Page, key: str, cuts: Sequence[_Cut]) -> None:
    let, (first, last) = row.let, cuts[0].legs
    first = let("A", first, "ft", "First leg", f"{key}.leg_a")
    let("B", maximum(*cuts[0].main_legs), "ft", "Main leg, at its longest", f"{key}.leg_b")
    last = let("C", last, "ft", "Last leg", f"{key}.leg_c")
    bends = where(first > 0, 1, 0) + where(last > 0, 1, 0)
    let("Shape", bends, "", "Bends: 0 straight, 1 L-shaped, 2 U-shaped", f"{key}.shape")
    most = maximum(*[cut.built * maximum(*cut.splices) for cut in cuts])
    let("ns", most, "", "Laps in a bar, to keep within stock length", f"{key}.splices")
    most = maximum(*[cut.built * maximum(*cut.pieces) for cut in cuts])
    most = let("Lmax", most, "ft", "Longest cut length", f"{key}.longest")
    least = minimum(*[where(cut.built == 1, minimum(*cut.pieces), most) for cut in cuts])
    let("Lmin", least, "ft", "Shortest cut length", f"{key}.shortest")


def _judge_ends(
    code: Code, page: Page, bar: Mat | Bundle, row: Row, built: Num, layered: bool
) -> list[Num]:
    """What each end that must be anchored needs, over what it has."""
    ratios = []
    for n, (end, finish) in enumerate(zip(row.run.ends, row.finishes, strict=True), 1):
        if finish.needs is None:
            continue
        needs = page.let(f"ln{n}", built * finish.needs, "in", f"Length that end {n} needs")
        has = page.let(f"lh{n}", finish.has, "in", f"Length that end {n} has")
        ratios.append(ratio(needs, has))
        if code.checks_placed_bars:
            sections = (*bar.serves, *getattr(bar, "webs", ()))
            own = [name for steel in sections for name in steel.section.grows]
            # A wider beam has fewer layers, whose bends take less of the support.
            page.enlarge([*end.grows, *own] if layered else end.grows or own, needs, has)
    return ratios
