"""How a bar ends, the shape that it is bent to, and the length that it is cut to."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.check import PASSING, Concern, ratio
from xlcalc.calc.compiling import compiled
from xlcalc.calc.message import Message
from xlcalc.calc.ops import SLACK, maximum, minimum, round_up, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Against, Code, Face
from xlcalc.model.bars.marks import Bundle, End, Ending, Mat, Rows
from xlcalc.steps.anchorage import CLASS_B_LAP, development_length, hook_leg, hook_length
from xlcalc.steps.bars import BARS

SOURCE = "ACI 318-19 ch. 25, at second hand"
CHECK = "Bar anchorage (ACI 318 25.4, 25.5)"
_LARGER = (5, 6, 7, 8, 9, 10, 11)  # than No. 4, the least that is proposed


class Laid(NamedTuple):
    """The bars that were chosen, in inches. `cover` is to their centre.

    stressed: the share of their strength that their forces use.
    built: 0 where there are no such bars.
    """

    size: Num
    spacing: Num
    cover: Num
    side_cover: Num
    face: Face
    stressed: Num
    built: Num


class _Lengths(NamedTuple):
    straight: Num
    hook: Num
    lap: Num
    leg: Num


class _Finish(NamedTuple):
    """What an end adds in line with the bar and across it, and the length it needs and has."""

    along: Num = 0.0
    leg: Num = 0.0
    needs: Num | None = None
    has: Num = 0.0


def _room(code: Code, end: End) -> Num:
    return end.support - code.clear_cover(end.far_face, end.support)


def _is_high(face: Face) -> int:
    """1 for a top bar, which any level bar may be that does not lie on the foundation."""
    return 0 if face.upright or (face.against is Against.FOUNDATION and not face.top) else 1


def largest_anchored(code: Code, row: Page, bar: Mat | Bundle, size: Num, face: Face) -> Num:
    """`size`, or the largest below it that the bar's ends have room for."""
    rooms = [_room(code, end) for end in bar.ends if end.ending is Ending.ANCHORED]
    runs = [12 * end.run for end in bar.ends if end.ending is Ending.TURNED]
    # A beam's bars are taken to be as close as they may be, and a slab's well apart.
    crowded, materials = isinstance(bar, Bundle), (code.concrete, code.steel)
    sizes = [size]
    if rooms:
        room = row.let("La", minimum(*rooms), "in", "Room for a hook")
        fits = _largest_hook(room, crowded, *materials)
        sizes.append(row.let("No.h", fits, "", "Largest bar whose hook fits"))
    if runs:
        run = row.let("Lt", minimum(*runs), "in", "Room for a lap, round the corner")
        fits = _largest_lap(run, crowded, _is_high(face), *materials)
        sizes.append(row.let("No.l", fits, "", "Largest bar whose lap fits"))
    return minimum(*sizes)


@compiled
def _largest_hook(room: Num, crowded: bool, concrete: Num, steel: Num) -> Num:
    gap = 1 if crowded else 12
    return _largest([hook_length.unchecked(n, gap, gap, concrete, steel) for n in _LARGER], room)


@compiled
def _largest_lap(run: Num, crowded: bool, high: int, concrete: Num, steel: Num) -> Num:
    covers = {n: BARS.lookup("diameter", n) if crowded else 2.25 for n in _LARGER}
    straight = (development_length.unchecked(*bar, high, concrete, steel) for bar in covers.items())
    return _largest([_lap(round_up(length)) for length in straight], run)


def _lap(straight: Num) -> Num:
    return round_up(CLASS_B_LAP * straight)


def _largest(lengths: Sequence[Num], room: Num) -> Num:
    return _LARGER[0] - 1 + total(where(length <= room, 1, 0) for length in lengths)


def _finish(code: Code, end: End, lengths: _Lengths, span: Num, held: Num | None) -> _Finish:
    """`held` is the share of its strength that the bar must have where it meets a support."""
    straight, hook, lap, leg = lengths
    if end.ending is Ending.LAPPED:
        return _Finish(along=lap)
    if end.ending is Ending.HOOKED:
        return _Finish(leg=leg)
    if end.ending is Ending.FREE:
        if held is None:
            return _Finish()
        return _Finish(0.0, where(held * straight > span + SLACK, leg, 0), held * hook, span)
    room = _room(code, end)
    if end.ending is Ending.TURNED:
        run = 12 * end.run
        as_hook = (lap > run) & (hook * run < lap * room)  # no room to lap, but more for a hook
        turn = maximum(12 * end.reach + minimum(lap, run), leg)
        return _Finish(room, turn, where(as_hook, hook, lap), where(as_hook, room, run))
    needs = minimum(straight, hook)
    along = room if end.through else minimum(straight, room)
    return _Finish(along, where(straight > room, leg, 0), needs, room)


def cut_length(code: Code, rows: Rows, bar: Mat | Bundle, length: Num, laid: Laid) -> Num:
    """Write the anchorage and shape of a bar so long before its ends; return its cut length, ft."""
    key, let, face = f"bar.{bar.mark}", rows.anchorage.let, laid.face
    cover = maximum(minimum(laid.cover, laid.spacing / 2), 0.25)
    cover = let("cb", cover, "in", "Lesser of the cover to the centre and half the spacing")
    size, high, materials = laid.size, _is_high(face), (code.concrete, code.steel)
    straight = round_up(development_length.unchecked(size, cover, high, *materials))
    hook = hook_length.unchecked(size, laid.spacing, laid.side_cover, *materials)
    straight = let("ld", straight, "in", "Development length", f"{key}.development")
    lengths = _Lengths(
        straight,
        let("ldh", hook, "in", "Development length of a hook"),
        let("ls", _lap(straight), "in", "Class B lap", f"{key}.lap"),
        round_up(hook_leg.unchecked(size)),
    )
    span = 12 * maximum(length, 0)
    rooted = any(end.ending in (Ending.ANCHORED, Ending.TURNED) for end in bar.ends)
    held = laid.stressed if rooted and bar.serves else None
    ends = [_finish(code, end, lengths, span, held) for end in bar.ends]
    _check_ends(code, rows, bar, ends, laid.built)

    let = rows.shape.let
    first = let("A", ends[0].leg / 12, "ft", "First leg", f"{key}.leg_a")
    middle = round_up((span + ends[0].along + ends[1].along) / 12, 0.25)
    middle = let("B", middle, "ft", "Main leg", f"{key}.leg_b")
    last = let("C", ends[1].leg / 12, "ft", "Last leg", f"{key}.leg_c")
    bends = total(where(leg > 0, 1, 0) for leg in (first, last))
    let("Shape", bends, "", "Bends: 0 straight, 1 L-shaped, 2 U-shaped", f"{key}.shape")
    whole, lap = first + middle + last, lengths.lap / 12
    splices = round_up(maximum(whole - code.stock_length, 0) / maximum(code.stock_length - lap, 1))
    splices = let("ns", splices, "", "Splices, to keep within stock length", f"{key}.splices")
    return round_up(whole + splices * lap, 0.25)


def _check_ends(
    code: Code, rows: Rows, bar: Mat | Bundle, ends: Sequence[_Finish], built: Num
) -> None:
    row, ratios = rows.anchorage, []
    for n, (end, finish) in enumerate(zip(bar.ends, ends, strict=True), 1):
        if finish.needs is None:
            continue
        needs = row.let(f"ln{n}", built * finish.needs, "in", f"Length that end {n} needs")
        has = row.let(f"lh{n}", finish.has, "in", f"Length that end {n} has")
        ratios.append(ratio(needs, has))
        code.enlarge(row, end.grows or [n for s in bar.serves for n in s.section.grows], needs, has)
    if ratios:
        text, key = "Anchorage ratio: needs over has", f"bar.{bar.mark}.anchorage"
        worst = row.let("ra", maximum(*ratios), "", text, key)
        if code.checks_placed_bars:
            remedy = "Pick smaller bars, or thicken the member that they end in"
            row.check(CHECK, worst, 1, "", Concern.STRENGTH, remedy, at_most=True)
        else:
            short = Message(f"{bar.mark} in the {bar.member.lower()} ({{}})", (worst,))
            rows.advice.unanchored.append((worst > PASSING, short))
