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
from xlcalc.model.bars import detailing
from xlcalc.model.bars.bundles import schedule_bundle
from xlcalc.model.bars.marks import Advice, Bundle, Mat, Rows
from xlcalc.model.bars.mats import schedule_mat

SOURCE = "Bar rules"
_READING = (
    "Bar details gives each mark's shape and legs. A length along a sloping or tapered member is "
    "its mean. Stagger the splices, half at most at one section. Type in a shaded cell to use your "
    "own pick; its checks recompute."
)
# In the order of the fields of Advice.
_ADVICE = (
    (
        "By ACI 318-19 these bars need more length for anchorage than they have, by the factor "
        "shown: {}. Pick smaller bars, or thicken the member that they end in.",
        Level.CONFIRM,
    ),
    (
        "At their actual depth these bars give less steel than is required, by the share shown: "
        "{}. Pick smaller bars or a closer spacing.",
        Level.CONFIRM,
    ),
    ("These bars are too close for one layer, and lie in two: {}.", Level.NOTE),
)


def _rows(page: Page, title: str, bars: Sequence[Mat | Bundle], advice: Advice) -> list[Rows]:
    """`bars` are in the order of their members."""
    labels = [f"{bar.mark}: {bar.member.lower()}, {bar.place}" for bar in bars]
    needs = page.sheet("Bar requirements").schedule(title, SOURCE, labels)
    picks: list[Page] = []
    for member in dict.fromkeys(bar.member for bar in bars):
        own = [f"{bar.mark}: {bar.place}" for bar in bars if bar.member == member]
        picks += page.sheet("Bar schedule").schedule(member, SOURCE, own)
    picks[0].note(_READING)
    proofs = page.sheet("Bar checks").schedule(title, SOURCE, labels)
    details = page.sheet("Bar details")
    ends = details.schedule(f"{title}: anchorage", detailing.SOURCE, labels)
    shapes = details.schedule(f"{title}: shapes", detailing.SOURCE, labels)
    return [Rows(*row, advice) for row in zip(needs, picks, proofs, ends, shapes, strict=True)]


def _advise(page: Page, advice: Advice) -> None:
    for marks, (text, level) in zip(advice, _ADVICE, strict=True):
        listing = Listing(marks)
        page.warn(listing.any, text, listing, level=level)


def schedule_bars(page: Page, code: Code, bars: Sequence[Mat | Bundle]) -> dict[str, Num]:
    """Choose and check every bar, and return the weight of steel in each member, lb."""
    weights: dict[str, list[Num]] = {bar.member: [] for bar in bars}
    ordered = [bar for member in weights for bar in bars if bar.member == member]
    mats = [bar for bar in ordered if isinstance(bar, Mat)]
    bundles = [bar for bar in ordered if isinstance(bar, Bundle)]
    advice = Advice([], [], [])
    mat_rows = _rows(page, "Bars in slabs and walls", mats, advice) if mats else []
    # The beams' bars are chosen first, since their layers set the depth for the stirrups.
    if bundles:
        bundle_rows = _rows(page, "Main bars of beams", bundles, advice)
        for rows, bundle in zip(bundle_rows, bundles, strict=True):
            weights[bundle.member].append(schedule_bundle(code, rows, bundle))
    for rows, mat in zip(mat_rows, mats, strict=True):
        weights[mat.member].append(schedule_mat(code, rows, mat))
    _advise(page, advice)
    code.check_placed(page, list(dict.fromkeys(steel for bar in ordered for steel in bar.serves)))
    return {member: total(parts) for member, parts in weights.items()}
