"""Every single bar of a finished design, as a bent line in space."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.figure import Point, Splay
from xlcalc.calc.page import Findings, Tally
from xlcalc.model.bars.crowding import Crowd, Neighbour, Spot
from xlcalc.model.bars.detailing import PlacedMark, Row, count_splices
from xlcalc.model.bars.places import Ending, Side, edge_of, sign_of
from xlcalc.model.solids import Corner
from xlcalc.steps.bars import BARS

# A bent end may stop this many inches short, so that it lies inside another bar's leg.
_MOST_PULL = 12


class Shape(NamedTuple):
    """What a bar is bent to. Lengths are in inches, out to out.

    a, b, c: its first leg, its main leg and its last leg.
    folds: for each end, the width of its 180° hook, or 0 if its leg is straight.
    same_way: whether its two legs point the same way.
    kink: the distance from its first end to a bend in its main leg, and that bend's angle, degrees.
    """

    a: int
    b: int
    c: int
    folds: tuple[int, int] = (0, 0)
    same_way: bool = True
    kink: tuple[int, int] | None = None

    @property
    def length(self) -> int:
        return self.a + self.b + self.c


class Bar(NamedTuple):
    """One piece of steel. `points` is its centre line, ft, and `diameter` is in inches.

    `main` holds the ends of its main leg. `row` numbers the rows of its mark, and `side` is the
    face that it lies behind; `mirrored` says that it is in that face's mirror image.
    `piece` counts the pieces of a spliced bar. `crowded` says that no place was found for it that
    is clear of the other bars.
    """

    mark: str
    size: int
    diameter: float
    shape: Shape
    points: Sequence[Corner]
    main: tuple[Corner, Corner]
    side: Side
    row: int
    mirrored: bool
    piece: int = 0
    crowded: bool = False

    @property
    def weight(self) -> float:
        """In pounds."""
        return self.shape.length / 12 * BARS.lookup("weight", self.size)


class _Line(NamedTuple):
    """One row of bars behind one face. `deeper` is how far inside the usual layer it lies, in."""

    placed: PlacedMark
    row: Row
    side: Side
    number: int
    mirrored: bool
    offset: float
    deeper: float

    def spots(self) -> list[tuple[float, int]]:
        """The place of each bar across the row, and its layer."""
        row, laid, count = self.row, self.placed.laid, round(self.row.number)
        if laid.number is None:
            places = _spread(row.first, row.last, count)
            return [(place, n % round(laid.layers)) for n, place in enumerate(places)]
        abreast = round(laid.abreast)
        return [
            (place, first // abreast)
            for first in range(0, count, abreast)
            for place in _spread(row.low, row.high, min(abreast, count - first))
        ]

    def to_world(self, along: float, depth: float, across: float) -> Corner:
        own, axes, corner = (
            (along, depth, across + self.offset),
            self.row.run.axes,
            self.side.corner,
        )
        x, y, z = own[axes.index("x")], own[axes.index("y")], own[axes.index("z")]
        if corner:
            x, y = Splay(corner)(x, y)
        return x, -y if self.mirrored else y, z

    def _level(self, along: float, across: float, layer: int) -> float:
        side, laid = self.side, self.placed.laid
        inset = laid.insets[side.name] + self.deeper + layer * laid.pitch * side.secant
        place = along if side.slope and side.slope.axis == self.row.run.along[1] else across
        rise = side.slope.rise(place) if side.slope else 0.0
        return side.at + rise + sign_of(side.inward) * inset / 12

    def _leg(self, end: int, across: float) -> tuple[int, int, int]:
        """A leg's length and the width of its fold, in, and the sign of its direction."""
        finish, lengths = self.row.finishes[end], self.placed.lengths
        leg, way = round(finish.leg), round(finish.way) or sign_of(self.side.inward)
        room = finish.tail - (0 if finish.way else self.deeper)
        if room < lengths.width - 1e-6:
            return 0, 0, way
        if finish.taper:
            room += finish.taper * (across - edge_of(self.row.run.low).at)
            leg = min(leg, math.floor(room))
            return (leg if leg >= lengths.width else 0), 0, way
        return leg, math.floor(lengths.width + 0.01) if leg > room + 1e-6 and leg else 0, way

    def pieces(self, n: int, across: float, layer: int, pull: int = 0) -> list[Bar]:
        """Bar `n` of the row: in one piece, or in several if it is longer than the stock."""
        row, laid = self.row, self.placed.laid
        legs, radius = [self._leg(end, across) for end in (0, 1)], laid.diameter / 24
        start, stop = row.reach(across)
        slope, places = self.side.slope, [start, stop]
        kinked = slope and slope.axis == row.run.along[1] and abs(slope.before - slope.after) > 1e-3
        if slope and kinked and min(places) + 0.25 < slope.origin < max(places) - 0.25:
            places.insert(1, slope.origin)
        line = [(along, self._level(along, across, layer)) for along in places]
        room = 12 * sum(math.dist(*leg) for leg in pairwise(line))
        # The bars of a beam's layers are in one plane, so their bends lie one inside another.
        shorts = []
        for end, (leg, _, way) in zip(row.run.ends, legs, strict=True):
            nest = layer if way == sign_of(self.side.inward) else laid.layers - 1 - layer
            short = math.ceil(nest * laid.pitch) if leg and laid.number is not None else 0
            shorts.append(short + pull * bool(leg and end.ending is Ending.TURNED))
        main = round(12 * row.main_leg(across)) - sum(shorts)
        spare = max(room - main - sum(shorts), 0)  # it comes off a straight end, if there is one
        first = shorts[0] + spare * (
            0.5 if bool(legs[0][0]) == bool(legs[1][0]) else not legs[0][0]
        )
        cuts = self._cuts(n, legs[0][0], main, legs[1][0])

        bars = []
        for k, (begin, finish) in enumerate(cuts):
            own = [legs[0] if not k else (0, 0, 0), legs[1] if k == len(cuts) - 1 else (0, 0, 0)]
            ends = (
                (first + begin) / 12 + radius * bool(own[0][0]),
                (first + finish) / 12 - radius * bool(own[1][0]),
            )
            path = _between(line, *ends)
            kink = None
            if slope and path[2:]:
                angle = math.degrees(abs(math.atan(slope.before) - math.atan(slope.after)))
                kink = round(12 * math.dist(*path[:2])), max(round(angle), 1)
            alike = not (own[0][0] and own[1][0]) or own[0][2] == own[1][2]
            shape = Shape(own[0][0], finish - begin, own[1][0], (own[0][1], own[1][1]), alike, kink)
            head, tail = (
                _bend(path[0], path[1], own[0], radius),
                _bend(path[-1], path[-2], own[1], radius),
            )
            points = [self.to_world(*point, across) for point in (*head[::-1], *path, *tail)]
            straight = points[len(head)], points[-1 - len(tail)]
            named = self.placed.bar.mark, round(laid.size), laid.diameter
            bars.append(
                Bar(*named, shape, points, straight, self.side, self.number, self.mirrored, k)
            )
        return bars

    def _cuts(self, n: int, first: int, main: int, last: int) -> list[tuple[int, int]]:
        """Where each piece begins and ends along the main leg, in. The laps are staggered."""
        lap, whole = round(self.placed.lengths.lap), first + main + last
        splices = round(count_splices(whole / 12, lap / 12, self.placed.code.stock_length))
        step, stagger = (whole - lap) / (splices + 1), lap / 2 * (-1) ** n
        laps = [
            min(max(round(k * step + stagger) - first, 6), main - lap - 6)
            for k in range(1, splices + 1)
        ]
        return list(zip([0, *laps], [*(at + lap for at in laps), main], strict=True))


def _spread(first: float, last: float, count: int) -> list[float]:
    if count == 1 or last < first:
        return [(first + last) / 2] * count
    return [first + (last - first) * n / (count - 1) for n in range(count)]


def _between(line: Sequence[Point], start: float, stop: float) -> list[Point]:
    """The part of a bent line that lies between two distances along it."""
    found: list[Point] = []
    done = 0.0
    for n, (a, b) in enumerate(pairwise(line)):
        length, last = max(math.dist(a, b), 1e-9), n == len(line) - 2
        if start < done + length - 0.1 or last:
            ends = start, stop if last or stop < done + length + 0.1 else done + length
            for distance in ends[bool(found) :]:
                share = (distance - done) / length
                found.append((a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share))
            if ends[1] == stop:
                break
        done += length
    return found


def _bend(at: Point, toward: Point, leg: tuple[int, int, int], radius: float) -> list[Point]:
    """The points of a leg that leaves the end `at` of a main leg. A fold comes back `toward` it."""
    length, fold, way = leg
    if not fold:
        return [(at[0], at[1] + way * (length / 12 - radius))] if length else []
    across, share = (
        way * (fold / 12 - 2 * radius),
        ((length - fold) / 12 - radius) / math.dist(at, toward),
    )
    back = [a + (b - a) * min(share, 1) for a, b in zip(at, toward, strict=True)]
    return [(at[0], at[1] + across), (back[0], back[1] + across)]


def _lines(placed: PlacedMark) -> Iterator[_Line]:
    laid, number = placed.laid, 0
    for row in placed.rows:
        run, faces = row.run, [(side, 0.0) for side in row.run.sides]
        if Ending.FREE not in (end.ending for end in run.ends):
            side, count = run.sides[0], round(laid.inner_legs)
            width = side.thickness - 2 * laid.insets[side.name]
            faces += [(side, width * (n + 1) / (count + 1)) for n in range(count)]
        for side, deeper in faces:
            number += 1
            for copy in range(round(run.copies) if row.number else 0):
                for mirrored in (False, True)[: 1 + side.pair]:
                    yield _Line(placed, row, side, number, mirrored, copy * run.step, deeper)


def _firmness(line: _Line) -> tuple[bool, bool, bool, float]:
    """Beams' bars keep their places first, then bars of stepped lengths, then the larger bars."""
    row, laid = line.row, line.placed.laid
    stepped = row.main_leg(row.first) != row.main_leg(row.last)
    turns = laid.number is not None and Ending.TURNED in (end.ending for end in row.run.ends)
    return laid.number is None, turns, not stepped, -laid.diameter


def _alternatives(line: _Line, later_piece: bool) -> Iterator[tuple[_Line, int]]:
    """Where a bar may go that cannot move aside: the line that it follows, and its pull, in.

    A piece may lap inside the piece before it. A turned end may stop short within its support.
    """
    if later_piece:
        yield line._replace(deeper=line.deeper + line.placed.laid.diameter), 0
    ends = zip(line.row.finishes, line.row.run.ends, strict=True)
    room = min((finish.room for finish, end in ends if end.ending is Ending.TURNED), default=0)
    for pull in range(1, int(min(room - 2, _MOST_PULL)) + 1):
        yield line, pull


def _place(crowd: Crowd, line: _Line) -> list[Bar]:
    """A row's bars, each moved aside as little as clears it of the bars that are already there."""
    row, laid, spots, slope = line.row, line.placed.laid, line.spots(), line.side.slope
    rise = slope.after if slope and slope.axis != row.run.along[1] else 0.0
    sideways = [
        b - a for a, b in zip(line.to_world(0, 0, 0), line.to_world(0, rise, 1), strict=True)
    ]
    nominal = [line.pieces(n, *spot) for n, spot in enumerate(spots)]
    most = max(laid.apart, 6) / 24
    search = sideways, laid.diameter, laid.pitch - laid.diameter, most

    def settle(n: int, k: int, others: Sequence[Neighbour], before: float) -> tuple[Bar, float]:
        """Piece `k` of bar `n`, and its place across the row."""
        across, layer = spots[n]
        # Count the next bars in this layer, so that room is left for them.
        later = sum(own == layer for _, own in spots[n + 1 : n + 9])
        low, high = (
            max(row.low - across, -most),
            min(row.high - across - later * laid.pitch / 12, most),
        )
        spot = Spot(min(low, 0), max(high, 0), before - across, laid.pitch / 12, laid.diameter / 12)
        own, pull, shift = line, 0, spot.free(others)
        for own, pull in _alternatives(line, k > 0) if shift is None else ():
            moved = own.pieces(n, across, layer, pull)[: k + 1][-1].points
            if (shift := spot.free(crowd.near([moved], *search)[0])) is not None:
                break
        crowded = shift is None
        if shift is None:
            own, pull, shift = line, 0, spot.least_crowded(others)
        pieces = (
            own.pieces(n, across + shift, layer, pull)
            if shift or pull or own is not line
            else nominal[n]
        )
        bar = (pieces if len(pieces) == len(nominal[n]) else nominal[n])[k]
        return bar._replace(crowded=True) if crowded else bar, across + shift

    found: dict[tuple[int, int], Bar] = {}
    for k, layer in product(range(max(map(len, nominal))), range(round(laid.layers))):
        if own := [n for n, pieces in enumerate(nominal) if pieces[k:] and spots[n][1] == layer]:
            near, before = crowd.near([nominal[n][k].points for n in own], *search), -math.inf
            for n, others in zip(own, near, strict=True):
                found[n, k], before = settle(n, k, others, before)
            crowd.add([found[n, k].points for n in own], laid.diameter)
    return [found[key] for key in sorted(found)]


class _Keeper(Tally):
    """A page that keeps the marks of a bar schedule."""

    def __init__(self, found: Findings) -> None:
        super().__init__(found)
        self.marks: list[PlacedMark] = []

    def list_mark(self, mark: PlacedMark) -> None:
        self.marks.append(mark)


def marks_of(calculation: Calculation) -> list[PlacedMark]:
    """The marks of a finished design, in the order of its schedule. It may have none."""
    keeper = _Keeper(Findings({k: v for k, v in calculation.given.items() if k.startswith("bar.")}))
    calculation.structure.analyse(keeper, calculation.inputs, calculation.dimensions)
    return keeper.marks


def scheduled_bars(marks: Sequence[PlacedMark]) -> list[Bar]:
    """Every bar of these marks at its own spacing, with none moved aside to clear another."""
    lines = (line for placed in marks for line in _lines(placed))
    return [
        bar for own in lines for n, spot in enumerate(own.spots()) for bar in own.pieces(n, *spot)
    ]


def place_bars(marks: Sequence[PlacedMark]) -> list[Bar]:
    """Every bar of these marks, in their order, each clear of the others."""
    lines, crowd = [line for placed in marks for line in _lines(placed)], Crowd()
    order = sorted(range(len(lines)), key=lambda n: _firmness(lines[n]))
    placed = {n: _place(crowd, lines[n]) for n in order}
    return [bar for n in range(len(lines)) for bar in placed[n]]
