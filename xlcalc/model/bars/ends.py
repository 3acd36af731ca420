"""How a bar ends: the room that it has there, and whether it is straight, hooked or turned."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.calc.ops import SLACK, maximum, minimum, round_down, round_up, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num, is_zero
from xlcalc.codes import Against, Face
from xlcalc.model.bars.depth import Covers
from xlcalc.model.bars.marks import Bundle, Mat
from xlcalc.model.bars.places import Edge, End, Ending, Run, edge_of, edges_of, secant_of, sign_of
from xlcalc.steps.anchorage import CLASS_B_LAP, development_length, hook_length
from xlcalc.steps.bars import BARS

SOURCE = "ACI 318-19 ch. 25"
_LARGER = (5, 6, 7, 8, 9, 10, 11)  # than No. 4, the least that is proposed
_LIKELY = 0.75  # in, the diameter allowed for in a cover, and of a crossing bar, before the choice
_ROOTED = Ending.ANCHORED, Ending.TURNED


def is_high(face: Face, along: str) -> int:
    """1 for a top bar, which any level bar may be that does not lie on the foundation."""
    lowest = face.against is Against.FOUNDATION and not (face.top or face.upright)
    return 0 if along[1] == "z" or lowest else 1


def hook_width(size: Num) -> Num:
    """Across a 180° hook, out to out, in (ACI 318-19 25.3.1)."""
    return where(size <= 8, 8, 10) * BARS.lookup("diameter", size)


class Lengths(NamedTuple):
    """For one size of bar, in: to develop it straight and hooked, its lap, and a hook's sizes."""

    straight: Num
    hook: Num
    lap: Num
    leg: Num
    width: Num


class Line(NamedTuple):
    """A limit to a bar's end, in feet, counted in the direction in which that end points."""

    at: Num
    slope: Num

    def place(self, across: Num) -> Num:
        return self.at if is_zero(self.slope) else self.at + self.slope * across


def _line(edge: Edge, out: int, more: Num) -> Line:
    """An edge, moved on by `more` inches."""
    at = edge.at if is_zero(edge.slope) else edge.at - edge.slope * edge.origin
    return Line(at + more / 12, edge.slope) if out > 0 else Line(more / 12 - at, -edge.slope)


def nearest(lines: Sequence[Line], across: Num) -> Num:
    """The nearest of some limits, at one place across a run."""
    return minimum(*[line.place(across) for line in lines]) if lines[1:] else lines[0].place(across)


class Finish(NamedTuple):
    """One end of a run's bars. It lies at the nearest of `lines`. Other lengths are in inches.

    way: the sign of its leg's direction, or 0 for inward. tail: the room for that leg.
    taper: what that room gains for each foot across the run.
    needs, has: the length for its anchorage, if it must be anchored. room: that in its support.
    """

    lines: Sequence[Line]
    leg: Num = 0.0
    way: Num = 0
    tail: Num = 0.0
    taper: Num = 0.0
    needs: Num | None = None
    has: Num = 0.0
    room: Num = 0.0


class Terminal(NamedTuple):
    """One end of a run. `out` is the sign of the way that it points.

    `insets` are those of the bars, once they are chosen.
    """

    covers: Covers
    run: Run
    end: End
    edges: list[Edge]
    out: int
    insets: Mapping[str, Num] | None = None

    @classmethod
    def both(
        cls, covers: Covers, run: Run, insets: Mapping[str, Num] | None = None
    ) -> tuple["Terminal", "Terminal"]:
        sign, (first, last) = sign_of(run.along), run.ends
        start = cls(covers, run, first, edges_of(run.start), -sign, insets)
        return start, cls(covers, run, last, edges_of(run.stop), sign, insets)

    def _places(self, slope: Num, other: Num) -> list[Num]:
        """The places across the run at which a room between two such slopes may be least."""
        low = edge_of(self.run.low).at
        if self.end.tapers or (is_zero(slope) and is_zero(other)):
            return [low]
        return [low, edge_of(self.run.high).at]

    def kept_off(self, edge: Edge, diameter: Num) -> Line:
        axis = self.run.sides[0].inward[1]
        return _line(edge, self.out, -self.covers.gap(edge, self.run, axis, diameter))

    def far(self, diameter: Num) -> tuple[Line, Num]:
        """The limit of the bar in its support, and its distance from the support's face, in."""
        assert self.end.far
        far, root = self.kept_off(self.end.far, diameter), _line(self.edges[0], self.out, 0.0)
        places = self._places(far.slope, root.slope)
        room = minimum(*[far.place(t) - root.place(t) for t in places])
        return far, maximum(12 * self.secant * room, 0)

    @property
    def secant(self) -> Num:
        """The length of the bar at this end, for each foot along its axis."""
        slope = self.run.sides[0].slope
        if not slope or slope.axis != self.run.along[1]:
            return 1
        return secant_of(slope.after if self.out > 0 else slope.before)

    def tail(self, diameter: Num, spread: Num = 0.0) -> tuple[Num, Num]:
        """The room for a leg, out to out, in, and the way that it goes.

        `spread` is the distance from the outer layer of the bars to the inner.
        """
        covers, run, end, sides = self.covers, self.run, self.end, self.run.sides
        clears = [
            self.insets[side.name] - diameter / 2
            if self.insets
            else covers.clear(side, run.along[1], diameter)
            for side in sides
        ]
        if end.to is None and end.back is None:
            far = covers.code.cover_of_bar(sides[0].face, sides[0].thickness, diameter)
            return sides[0].thickness - maximum(*clears) - far - spread, 0
        rooms = [
            self._toward(limit, way, clears, diameter, spread)
            for limit, way in ((end.to, 1), (end.back, -1))
            if limit
        ]
        if not rooms[1:]:
            return rooms[0], 1 if end.to else -1
        return maximum(*rooms), where(rooms[0] >= rooms[1], 1, -1)

    def _toward(self, limit: Edge, way: int, clears: list[Num], diameter: Num, spread: Num) -> Num:
        run, rooms = self.run, []
        for side, clear in zip(run.sides, clears, strict=True):
            inward = sign_of(side.inward) == way
            gained, slope = -clear - spread if inward else clear + diameter, side.slope
            across = slope is not None and slope.axis != run.along[1]
            for t in self._places(limit.slope, int(across)):
                at = side.at + slope.rise(t if across else self.edges[0].at) if slope else side.at
                rooms.append(12 * way * (limit.place(t) - at) + gained)
        return minimum(*rooms) - self.covers.gap(limit, run, run.along[1], diameter)

    def finish(
        self, row: Page, n: int, lengths: Lengths, diameter: Num, spread: Num, nested: Num,
        stirrup: bool,
    ) -> Finish:  # fmt: skip
        """End `n` of bars that are chosen. Their inner layer's bend stops `nested` inches short."""
        end, (straight, hook, lap, leg, width) = self.end, lengths
        lines = [self.kept_off(edge, diameter) for edge in self.edges if edge.face]
        within = [edge for edge in self.edges if not edge.face]
        if end.ending not in _ROOTED:
            more = lap + 1 if end.ending is Ending.LAPPED else 0.0  # 1 in is lost in rounding
            lines += [_line(edge, self.out, more) for edge in within]
            if end.ending is not Ending.HOOKED:
                return Finish(lines)
        tail, way = self.tail(diameter, spread)
        tail = row.let(f"w{n}", maximum(tail, 0), "in", f"Room for a leg at end {n}")
        fits = width <= tail + SLACK
        if end.ending is Ending.HOOKED:
            return Finish(
                lines, where(fits, leg, 0), way, tail, 0, width if stirrup else None, tail
            )
        far, room = self.far(diameter)
        room = row.let(f"r{n}", maximum(room - nested, 0), "in", f"Room in the support at end {n}")
        lines.append(far)
        if end.ending is Ending.TURNED:
            run = maximum(tail - 12 * end.reach, 0)
            turn = minimum(round_up(12 * end.reach + lap), round_down(tail))
            as_hook = (lap > run) & fits & (hook * run < lap * room)  # it has more room for a hook
            if not is_zero(nested):  # a bend that is outside the support holds nothing
                as_hook = as_hook | ((nested > 0) & (room < diameter))
            as_hook = (
                row.let(f"h{n}", where(as_hook, 1, 0), "", f"1 if end {n} counts as a hook") == 1
            )
            needs, has = end.used * where(as_hook, hook, lap), where(as_hook, room, run)
            taper = 12 * way * limit.slope if end.tapers and (limit := end.to or end.back) else 0.0
            return Finish(
                lines, where(fits, maximum(turn, leg), 0), way, tail, taper, needs, has, room
            )
        if not end.through:
            lines.append(_line(within[0], self.out, straight / self.secant))
        bent = fits if end.hook else (straight > room + SLACK) & fits
        needs = end.used * where(fits, minimum(straight, hook), straight)
        return Finish(lines, where(bent, leg, 0), way, tail, 0, needs, room)

    def held(
        self, row: Page, n: int, own: Finish, root: "Terminal", lengths: Lengths, diameter: Num,
        spread: Num, stressed: Num,
    ) -> Finish:  # fmt: skip
        """The free end of a cantilever's bar. It is hooked if the member is too short for it."""
        face = _line(root.edges[0], root.out, 0.0)
        places = self._places(face.slope, int(not all(is_zero(line.slope) for line in own.lines)))
        span = 12 * maximum(*[nearest(own.lines, t) + face.place(t) for t in places], 0)
        if (short := stressed * lengths.straight > span + SLACK) is False:
            return own._replace(needs=stressed * minimum(lengths.straight, lengths.hook), has=span)
        span = row.let(f"r{n}", span, "in", f"Room in the support at end {n}")
        tail, way = self.tail(diameter, spread)
        tail = row.let(f"w{n}", maximum(tail, 0), "in", f"Room for a leg at end {n}")
        fits = lengths.width <= tail + SLACK
        hook = minimum(lengths.straight, lengths.hook)
        needs = stressed * where(short, where(fits, hook, lengths.straight), hook)
        return Finish(own.lines, where(short & fits, lengths.leg, 0), way, tail, 0, needs, span)

    @property
    def is_rooted(self) -> bool:
        return self.end.ending in _ROOTED


class Sizes:
    """The lengths that anchor each size of bar, written once, for the choice of a size."""

    def __init__(self, page: Page, covers: Covers) -> None:
        self.covers, materials = covers, (covers.code.concrete, covers.code.steel)
        rows = page.schedule("Anchorage of each size", SOURCE, [f"No. {n}" for n in _LARGER])
        rows[0].note(
            "A beam's bars are taken to be as close as they may be, and a slab's far apart."
        )
        self.hooks: dict[bool, list[Num]] = {False: [], True: []}
        self.straight: dict[tuple[bool, int], list[Num]] = {}
        for row, size in zip(rows, _LARGER, strict=True):
            for crowded, mark, member in ((False, "", "a slab"), (True, "b", "a beam")):
                gap, cover = (1, BARS.lookup("diameter", size)) if crowded else (12, 2.25)
                hook = hook_length.unchecked(size, gap, gap, *materials)
                self.hooks[crowded].append(row.let(f"lh{mark}", hook, "in", f"Hooked, in {member}"))
                for high, (symbol, bar) in enumerate((("ld", "Straight"), ("lt", "A top bar"))):
                    length = round_up(development_length.unchecked(size, cover, high, *materials))
                    length = row.let(symbol + mark, length, "in", f"{bar}, in {member}")
                    self.straight.setdefault((crowded, high), []).append(length)

    def largest_anchored(self, row: Page, bar: Mat | Bundle, size: Num) -> Num:
        """`size`, or the largest below it that the bar's ends have room for."""
        if (size < _LARGER[0]) is True:  # a plain number, and not a live one
            return size
        sizes, crowded, stirrup = [size], isinstance(bar, Bundle), getattr(bar, "webs", ())
        for run in bar.runs:
            straight = self.straight[crowded, is_high(run.sides[0].face, run.along)]
            for terminal in Terminal.both(self.covers, run):
                end, n = terminal.end, len(sizes)
                if not (terminal.is_rooted or (stirrup and end.ending is Ending.HOOKED)):
                    continue
                tail = row.let(f"w{n}", terminal.tail(_LIKELY)[0], "in", "Room for a leg")
                fits = _largest(_WIDTHS, tail)
                if terminal.is_rooted:
                    room = row.let(f"r{n}", terminal.far(_LIKELY)[1], "in", "Room in a support")
                    fits = minimum(fits, _largest(self.hooks[crowded], room / end.used))
                    if end.ending is Ending.TURNED:
                        room = (tail - 12 * end.reach - 1) / CLASS_B_LAP
                    fits = fits if end.hook else maximum(fits, _largest(straight, room / end.used))
                fits = fits if is_zero(run.copies - 1) else where(run.copies > 0, fits, 11)
                sizes.append(row.let(f"Na{n}", fits, "", "Largest bar whose end fits there"))
        return minimum(*sizes)


_WIDTHS = [hook_width(size) for size in _LARGER]


def _largest(lengths: Sequence[Num], room: Num) -> Num:
    """The largest size whose length is within the room. `lengths` rise with the size."""
    if isinstance(room, float) and isinstance(lengths[0], float | int):
        return _LARGER[0] - 1 + bisect_right(lengths, room)
    return _LARGER[0] - 1 + total([where(length <= room, 1, 0) for length in lengths])
