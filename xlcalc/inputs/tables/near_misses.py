"""Whether a heading that names no input was probably meant to name one."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import get_close_matches

from xlcalc.calc.quantity import show
from xlcalc.calc.structure import Input, Structure
from xlcalc.inputs.calc_sheet.format_1 import first_rows
from xlcalc.inputs.formats.spreadsheet import Content
from xlcalc.inputs.tables.headings import (
    exact_input,
    key,
    names_site,
    nicknames,
    read_heading,
    sole_unit,
    stem,
    vocabulary,
)
from xlcalc.inputs.values.parsing import is_plausible
from xlcalc.structures import NAMES


def near_misses(
    structure: Structure, text: str, cells: Sequence[Content], taken: Collection[str]
) -> Iterator[str]:
    """The inputs, other than those `taken`, that a column of numbers is likely to be meant for.

    A misspelt name always counts. A shortened or reworded name, or a nickname, counts only if the
    column's unit and one of its numbers suit the input.
    """
    unit = re.sub(r"^[^(\[]*", "", text).strip("()[] ")
    unit = unit if sole_unit(unit) or re.search(r"\$|\btons?\b", unit) else ""
    for spec in (s for s in (*structure.inputs, *structure.pins) if s.name not in taken):
        # A site that needs a discharge or a drop is refused without one, so none goes unnoticed.
        could_be_missed = spec.name not in ("Q", "F", "discharge", "drop")
        usable = could_be_missed and not spec.lacking({*taken, spec.name})
        scope = [structure.name] if spec in structure.pins else NAMES
        is_old = any(spec.name in first_rows(name) for name in scope)
        reworded = usable and _rewords(text, spec, by_name=is_old)
        suits = reworded and any(is_plausible(cell.raw, spec, unit) for cell in cells)
        if suits or _misspells(text, spec):
            yield spec.name


def _misspells(text: str, spec: Input) -> bool:
    """Whether a heading of five letters or more is a name with a letter or two wrong."""
    written = stem(text[:120])
    for name in map(key, (spec.name, *spec.aliases)) if len(written) > 4 else ():
        # Another first letter or another number makes another thing: fill height, foundation D50.
        alike = written[0] == name[0] and re.findall(r"\d+", written) == re.findall(r"\d+", name)
        alike = alike and abs(len(written) - len(name)) <= len(name) // 5
        is_close = alike and get_close_matches(written, [name], 1, 0.85)
        if is_close or written == name[1:] or sorted(written) == sorted(name):
            return True
    return False


def _rewords(text: str, spec: Input, by_name: bool) -> bool:
    """Whether a heading is an input's nickname or, with `by_name`, its name shortened or added to.

    Tables have long had headings such as Steel and Riprap, so `by_name` is only for the inputs of
    the first release.
    """
    written = stem(text)
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", text[:120]).lower())
    names = (spec.name, *spec.aliases) if by_name else ()
    for name in map(key, names) if len(written) > 2 else ():
        # A shortened name keeps its first three letters, and half of all its letters in order.
        is_short = name.startswith(written[:3]) and re.match(".*?".join(written[:40]), name)
        is_enough = 2 * len(written) >= len(name) and (len(written) > 3 or len(name) == 4)
        if sorted(written) == sorted(name) or (is_short and is_enough):
            return True
    for name in (*names, *nicknames(spec)):
        parts = re.split("[ _.]", name.lower())
        long = [word for word in words if len(word) > 3]
        has_parts = all(p in words or get_close_matches(p, long, 1, 0.8) for p in parts)
        # A symbol or a one-word nickname is in many unrelated headings: Manning n, Crest elevation.
        distinctive = name.islower() and (len(parts) > 1 or name in names)
        described = name in names and set(words) <= vocabulary(spec)
        if written == key(name) or (has_parts and (distinctive or described)):
            return True
    return False


def suggestion(structure: Structure, text: str, taken: Collection[str] = ()) -> str:
    """A freer guess for a message, such as " (is it drop?)", or "" if there is none."""
    specs = [*structure.inputs, *structure.pins]
    names = [s.name for s in specs if _misspells(text, s) or _rewords(text, s, by_name=True)]
    # TW is no nickname, because it is also a top width and a tailwater's elevation.
    words = re.findall(r"[^\W\d_]+", "tailwaterdepth" if stem(text) == "tw" else text[:120])
    names = names or [name for word in words if (name := exact_input(structure, word))][:1]
    names = [name for name in names if name not in taken]
    return f" (is it {' or '.join(names[:2])}?)" if names else ""


def unrecognised(structure: Structure, texts: Iterable[str]) -> str:
    """A sentence on the headings that name nothing, each with what it may have been meant for."""
    unknown = [t for t in texts if t and not read_heading(structure, t) and not names_site(t)]
    said = ", ".join(show(text) + suggestion(structure, text) for text in unknown[:12])
    return f"These headings are not recognised: {said}" if said else ""
