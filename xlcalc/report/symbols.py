"""Gives each quantity that a report prints a symbol of its own."""

from xlcalc.report.markup import APART
from xlcalc.report.selection import Selection

_TENS, _UNITS = ("", "x", "xx", "xxx"), ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def tell_apart(selection: Selection) -> set[str]:
    """Add a Roman numeral to each symbol that already means something else, and return them all.

    Constants keep theirs, and then the dimensions and the inputs. Two rows mean the same if they
    have the same description.
    """
    index, record = selection.index, selection.index.record
    meanings = {constant.symbol: [constant.text] for constant in selection.constants}
    shown = {spec.name for spec in record.calculation.principal}
    sizes = (x for name, x in record.dimensions.items() if name in shown or x in selection.read)
    derived = set(index.derived.values())
    lines = [*sizes, *record.inputs.values(), *(x for x in selection.read if x not in derived)]
    rows = dict.fromkeys(line.row for line in lines)
    rows |= dict.fromkeys(line.row for line, place in index.places.items() if place.block.whole)
    for row in rows:
        texts = meanings.setdefault(row.symbol, [])
        texts += [row.text] * (row.text not in texts)
        if count := texts.index(row.text):
            row.symbol += f"{APART}[{_TENS[(count + 1) // 10 % 4]}{_UNITS[(count + 1) % 10]}]"
    for name, line in index.derived.items():
        line.row.symbol = record.inputs[name].row.symbol
    return set(meanings)
