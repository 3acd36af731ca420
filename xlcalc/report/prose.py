"""The analysis's own sentences, which the workbook shares, as the report prints them."""

import re
from collections.abc import Iterable

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.units import text_in_si
from xlcalc.report.markup import Code, call

_INPUT_NAME = re.compile(r"\b[a-z]+(?:_[a-z0-9]+)+\b")
_WORKSHEET = re.compile(
    r"\b(?:the ([A-Z][a-z]+(?: [a-z]+)?) sheet|(Bar (?:checks|details|requirements)))\b"
)


def worded(text: str) -> str:
    """A sheet is a page here, so the workbook's are tabs. An input goes by words."""
    text = _WORKSHEET.sub(lambda found: f"the workbook's {found[1] or found[2]} tab", text)
    text = re.sub(r"(?<=[Tt]his )sheet\b", "chapter", text)
    return _INPUT_NAME.sub(lambda found: found[0].replace("_", " "), text)


def summarised(text: str, calculation: Calculation) -> str:
    """For the basis, the verdict and the schedule, which are in the engineer's own units."""
    return worded(text_in_si(text, "\u00a0") if calculation.form.si else text)


def cited(name: str) -> tuple[str, str]:
    """A check's name, and the clause of a code that it ends with, if any."""
    found = re.fullmatch(r"(.+) \(((?:EM|ACI) [^()]+)\)", name)
    return (found[1], found[2]) if found else (name, "")


def bullets(texts: Iterable[str], calculation: Calculation) -> Code:
    """A list of sentences for the summary or the basis."""
    return call("bullets", (summarised(f"{text.rstrip('.')}.", calculation) for text in texts))
