"""The validation page: xlcalc run on every published case, beside the published results."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from importlib.resources import files
from typing import Any, NamedTuple

from xlcalc.api import design, example
from xlcalc.manual.markdown import page, table
from xlcalc.structures import NAMES

_RELATIVE = {"volumes": 0.01, "steel": 0.05, "values": 0.03, "chart_values": 0.10}
_PRINTED = 0.021  # two decimals, give or take the last digit's rounding
_LEAST_AREA = 0.031

_METHOD = """\
Every worked example and legible printout in the sources is run here. **Sizing** starts from the \
inputs alone and must reach each printed dimension to 0.02. **Analysis** has the printed \
dimensions pinned, and must agree on geometry to 0.02, on volumes to 1 %, on steel to 5 % (or \
0.03 in²), on the handbook's slide-rule figures to 3 %, and on those that rest on a chart to 10 %. \
Figures that the scans leave in doubt are not compared. Misses where xlcalc asks for less than was \
printed come first, marked **lighter**. Agreement shows that xlcalc follows the \
sources on these cases; it does not show that the sources suit a job."""


class Comparison(NamedTuple):
    case: str
    score: str
    key: str
    published: float
    computed: float | None
    agrees: bool
    why: str
    lighter: bool


def cases(structure: str) -> list[dict[str, Any]]:
    text = files(__package__).joinpath("published", f"{structure}.toml").read_text("utf-8")
    return tomllib.loads(text)["case"]


def _tolerance(group: str, key: str, published: float) -> float:
    if group not in _RELATIVE:
        return _PRINTED
    is_area = group == "steel" and "AV/S" not in key
    return max(_RELATIVE[group] * abs(published), _LEAST_AREA if is_area else 0)


def _results(case: Mapping[str, Any], pins: Mapping[str, float]) -> Mapping[str, float]:
    run = example if case.get("example") else design
    return run(case["structure"], {**case.get("inputs", {}), **pins}).results


def compare(case: Mapping[str, Any]) -> Iterator[Comparison]:
    free = _results(case, {})
    pinned = _results(case, case["chosen"]) if "steel" in case else free
    groups = [("sizing", "chosen", free)] if case.get("sizing", True) else []
    groups += [("analysis", group, pinned) for group in ("derived", *_RELATIVE)]
    for score, group, results in groups:
        for key, published in case.get(group, {}).items():
            value = results.get(key)
            agrees = value is not None and abs(value - published) <= _tolerance(
                group, key, published
            )
            why = case.get("why", {}).get(key, "")
            is_spacing = key.rpartition(".")[2].startswith("S(")
            lighter = not agrees and ((value or 0) < published) != is_spacing
            yield Comparison(case["name"], score, key, published, value, agrees, why, lighter)


def _tally(found: list[Comparison], score: str) -> str:
    marks = [c.agrees for c in found if c.score == score]
    return f"{sum(marks)} of {len(marks)}" if marks else ""


def validation_page() -> str:
    scores, sections = [], []
    for name in NAMES:
        misses = []
        for case in cases(name):
            found = list(compare(case))
            scores.append((name, case["name"], _tally(found, "sizing"), _tally(found, "analysis")))
            misses += [c for c in found if not c.agrees]
        if misses:
            rows = (
                (c.case, _named(c), f"{c.published:g}", _shown(c.computed), c.why)
                for c in sorted(misses, key=lambda c: not c.lighter)
            )
            headings = ("Case", "Result", "Published", "xlcalc", "Cause, and which is the safer")
            sections.append(f"## Where {name} differs\n\n{table(headings, rows)}")
    overview = table(("Structure", "Case", "Sizing", "Analysis"), scores)
    shell = files(__package__).joinpath("shell-model.md").read_text("utf-8")  # tests.shell fills it
    return page(
        "Validation", _METHOD, overview, *sections, re.sub(r"<!--.*-->\n", "", shell).strip()
    )


def _named(miss: Comparison) -> str:
    return f"`{miss.key}`" + (" **lighter**" if miss.lighter else "")


def _shown(value: float | None) -> str:
    return "none" if value is None else f"{value:.5g}" if abs(value) >= 100 else f"{value:.3g}"
