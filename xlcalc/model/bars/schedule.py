"""The bar schedule, which every structure ends with.

A proposal is a live formula, so it follows the steel that the sheet requires. Beside each is a
cell for the engineer's own pick, and the checks are made on whichever is in use.
"""

from collections.abc import Sequence

from xlcalc.calc.message import Level, Listing
from xlcalc.calc.ops import total
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code
from xlcalc.model.bars import ends
from xlcalc.model.bars.bundles import choose_bundle
from xlcalc.model.bars.depth import Covers
from xlcalc.model.bars.detailing import detail
from xlcalc.model.bars.marks import Advice, Bundle, Laid, Mat, Rows
from xlcalc.model.bars.mats import MatChoice, choose_sizes, choose_spacings

SHEET, SOURCE = "Bar schedule", "Bar rules"
_READING = (
    "Bar details gives each mark's shape and legs. The drawing set lists every length of a mark "
    "that tapers. Type in a shaded cell to use your own pick; its checks recompute."
)
_RUNS = "A run is one row of a mark's bars. A mark that lies in several places has a run for each."
# In the order of the fields of Advice.
_ADVICE = (
    (
        "By ACI 318-19 these bars need more length for anchorage than they have, by the factor "
        "shown: {}. Pick smaller bars, or thicken the member that they end in.",
        Level.CONFIRM,
    ),
    ("These bars are too close for one layer, and lie in two: {}.", Level.NOTE),
)


def _rows(page: Page, title: str, bars: Sequence[Mat | Bundle], advice: Advice) -> dict[str, Rows]:
    """By mark. `bars` are in the order of their members."""
    if not bars:
        return {}
    labels = [f"{bar.mark}: {bar.member.lower()}, {bar.place}" for bar in bars]
    needs = page.sheet("Bar requirements").schedule(title, SOURCE, labels)
    trials = page.sheet("Bar requirements").schedule(f"{title}: first trial", SOURCE, labels)
    spacings = page.sheet("Bar requirements").schedule(f"{title}: as chosen", SOURCE, labels)
    picks: list[Page] = []
    for member in dict.fromkeys(bar.member for bar in bars):
        own = [f"{bar.mark}: {bar.place}" for bar in bars if bar.member == member]
        picks += page.sheet(SHEET).schedule(member, SOURCE, own)
    picks[0].note(_READING)
    proofs = page.sheet("Bar checks").schedule(title, SOURCE, labels)
    details = page.sheet("Bar details")
    anchorages = details.schedule(f"{title}: anchorage", ends.SOURCE, labels)
    shapes = details.schedule(f"{title}: shapes", ends.SOURCE, labels)
    runs = [
        f"{bar.mark}/{n}: {run.sides[0].name.lower()}"
        for bar in bars
        for n, run in enumerate(bar.runs, 1)
    ]
    finishes = iter(details.schedule(f"{title}: ends of each run", ends.SOURCE, runs))
    cuts = details.schedule(f"{title}: lengths of each run", "From the geometry", runs)
    cuts[0].note(_RUNS)
    lengths = iter(cuts)
    return {
        bar.mark: Rows(
            *row, [next(finishes) for _ in bar.runs], [next(lengths) for _ in bar.runs], advice
        )  # type: ignore[call-arg]
        for bar, *row in zip(
            bars, needs, trials, spacings, picks, proofs, anchorages, shapes, strict=True
        )
    }


def _show_with_members(rows: dict[str, Rows], bars: Sequence[Mat | Bundle]) -> None:
    """The report prints a mark with the first section that it serves, or that its member has."""
    first = {bar.member: bar.serves[0] for bar in reversed(bars) if bar.serves}
    for bar in bars:
        if steel := bar.serves[0] if bar.serves else first.get(bar.member):
            own, heading = rows[bar.mark], f"Bars {bar.mark}: {bar.member.lower()}, {bar.place}"
            for row in (own.need, own.trial, own.spacing, own.pick, own.proof):
                row.show_with(steel.row, heading)


def _advise(page: Page, advice: Advice) -> None:
    for marks, (text, level) in zip(advice, _ADVICE, strict=True):
        listing = Listing(marks)
        page.warn(listing.any, text, listing, level=level)


def _choose(
    sizes: ends.Sizes, rows: dict[str, Rows], mats: Sequence[Mat], bundles: Sequence[Bundle]
) -> dict[str, Laid]:
    """Work inward from each face, since the bars that are nearer to it set the depth of the rest.

    Stirrups are spaced last, for the depth that the beams' bars have.
    """
    lapping: dict[str, list[Mat]] = {}
    for mat in mats:
        lapping.setdefault(mat.laps or mat.mark, []).append(mat)
    laid: dict[str, Laid] = {}
    stirrups = []

    def space(group: Sequence[MatChoice]) -> None:
        laid.update(zip((own.mat.mark for own in group), choose_spacings(group), strict=True))

    for marks in sorted(lapping.values(), key=lambda own: own[0].runs[0].is_inner):
        group = [MatChoice.of(sizes.covers, rows[mat.mark], mat, len(marks) > 1) for mat in marks]
        choose_sizes(sizes, group)
        if any(mat.webs for mat in marks):
            stirrups.append(group)
        else:
            space(group)
    for bundle in bundles:
        laid[bundle.mark] = choose_bundle(sizes, rows[bundle.mark], bundle)
    for group in stirrups:
        space(group)
    return laid


def schedule_bars(page: Page, code: Code, bars: Sequence[Mat | Bundle]) -> dict[str, Num]:
    """Choose and check every bar, and return the weight of steel in each member, lb."""
    weights: dict[str, list[Num]] = {bar.member: [] for bar in bars}
    ordered = [bar for member in weights for bar in bars if bar.member == member]
    mats = [bar for bar in ordered if isinstance(bar, Mat)]
    bundles = [bar for bar in ordered if isinstance(bar, Bundle)]
    covers, advice = Covers(code), Advice([], [])
    sizes = ends.Sizes(page.sheet("Bar requirements"), covers)
    rows = _rows(page, "Bars in slabs and walls", mats, advice)
    rows |= _rows(page, "Main bars of beams", bundles, advice)
    _show_with_members(rows, ordered)
    laid = _choose(sizes, rows, mats, bundles)
    for bar in ordered:
        placed = detail(covers, rows[bar.mark], bar, laid[bar.mark])
        page.list_mark(placed)
        weights[bar.member].append(placed.weight)
    _advise(page, advice)
    code.check_placed(page, list(dict.fromkeys(steel for bar in ordered for steel in bar.serves)))
    return {member: total(parts) for member, parts in weights.items()}
