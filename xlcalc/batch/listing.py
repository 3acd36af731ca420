"""A design as text in the order of the old printouts, to lay beside a design on file."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from xlcalc.batch.printouts import PRINTOUTS, Block
from xlcalc.calc.calculation import Calculation
from xlcalc.calc.structure import Structure
from xlcalc.inputs.tables.listed import Row
from xlcalc.model.quantities import TOTALS
from xlcalc.version import VERSION

_WIDTH = 132  # a line printer's
_RULE = "=" * _WIDTH
_WHOLE = ("DESIGN", "SLABS", "SWLDRN", "TYPE")
# Coefficients that two places would round off: TR-63 printed a KOH of 0.667 as 0.67.
_PLACES = {"AV/S": 4, "KO": 3, "CFS": 3, "BAT": 3}


def listing(calculation: Calculation, heading: Sequence[str]) -> str:
    """The parameters, dimensions and steel, in the source's units, and then the verdict."""
    structure = calculation.structure
    lines = [_RULE, f"{structure.title.upper()} ({structure.source}), BY XLCALC {VERSION}"]
    lines += filter(None, heading)
    worded = [spec for spec in structure.inputs if spec.words and spec.name in calculation.inputs]
    lines += (f"{s.name}={s.spelled(calculation.inputs[s.name])}".upper() for s in worded)
    idle = structure.idle(calculation.results)
    values = {
        k: v for k, v in {**calculation.inputs, **calculation.results}.items() if k not in idle
    }
    # TTOE and HTOE are parameters, and results of the same name.
    values |= {f"given:{k}": v for k, v in {**calculation.results, **calculation.inputs}.items()}
    for block in _blocks(calculation):
        if block.needs and block.prefix + block.needs not in values:
            continue
        if body := list(_lines(block, values)):
            lines += ["", block.heading, *body]
    messages = [f"NOTE: {note}" for note in calculation.notes]
    for finding in calculation.findings:
        kind, _, text = finding.partition(":")
        messages.append(f"{kind.upper()}:{text}")
    if assumed := calculation.assumed:
        messages.append(f"ASSUMED, AS NOT GIVEN: {', '.join(assumed)}")
    return "\n".join([*lines, "", *_wrapped([*messages, calculation.verdict]), "", ""])


def refusal(row: Row, errors: Sequence[str]) -> str:
    """What stands in the listing for a run that was not made."""
    title = f"{row.name} ({row.where}): NOT DESIGNED"
    return "\n".join([_RULE, title, *_wrapped(errors), "", ""])


def _wrapped(messages: Sequence[str]) -> list[str]:
    return [textwrap.fill(message, _WIDTH, subsequent_indent="  ") for message in messages]


def _blocks(calculation: Calculation) -> list[Block]:
    """The old printout's blocks, with the dimensions that it lacks before those of the wingwall."""
    blocks = list(PRINTOUTS.get(calculation.structure.name) or _plain(calculation.structure))
    printed = {b.prefix + key for b in blocks for line in b.lines for key in line.split()}
    added = [s.name for s in calculation.principal if s.listed and s.name not in printed]
    at = next((i for i, block in enumerate(blocks) if block.prefix == "wingwall."), len(blocks))
    blocks.insert(at, Block("DIMENSIONS THAT THE OLD PROGRAM DID NOT GIVE", tuple(added)))
    return blocks


def _plain(structure: Structure) -> list[Block]:
    """For a method that had no program: its inputs, dimensions and quantities."""
    return [
        Block(
            "DESIGN PARAMETERS", tuple(s.name for s in structure.inputs if not s.words), "given:"
        ),
        Block("DIMENSIONS", tuple(spec.name for spec in structure.dimensions)),
        Block("QUANTITIES", tuple(key for key, *_ in TOTALS)),
    ]


def _lines(block: Block, values: Mapping[str, float]) -> Iterator[str]:
    rows = [[key for key in line.split() if block.prefix + key in values] for line in block.lines]
    width = max((len(key) for row in rows for key in row), default=0)
    for row in filter(None, rows):
        fields = (f"{key:>{width}}={_figure(block, key, values):>7}" for key in row)
        yield "  " + " ".join(fields)


def _figure(block: Block, key: str, values: Mapping[str, float]) -> str:
    places = next((n for start, n in _PLACES.items() if key.startswith(start)), 2)
    places = 0 if key in _WHOLE or block.prefix == "governing." else places
    return f"{round(values[block.prefix + key], places) + 0.0:.{places}f}"
