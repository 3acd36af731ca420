"""The cell functions: one for each step and each structure. Both add-ins are made from these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from xlcalc.calc.errors import InputError
from xlcalc.calc.step import Argument, Step
from xlcalc.excel.cells import LONGEST_TEXT, Rows, as_rows, failure
from xlcalc.excel.design_table import design_table
from xlcalc.steps import STEPS
from xlcalc.structures import NAMES

CATEGORY = "xlcalc"
# A whole column has a million cells, and the spreadsheet would hang while they were refused.
MOST_CELLS = 200_000


class Parameter(NamedTuple):
    """`blank_is_zero`: a blank cell means the same as 0, so a host need not tell them apart."""

    name: str
    help: str
    optional: bool = False
    blank_is_zero: bool = False


@dataclass(frozen=True)
class Function:
    name: str
    help: str
    parameters: tuple[Parameter, ...]
    compute: Callable[..., Rows]

    def __call__(self, *given: Any) -> Rows:
        """The cells of the result. Where there is none, a cell holds FAILED and the reason."""
        missing = [None] * (len(self.parameters) - len(given))
        try:
            return self.compute(*(as_rows(value) for value in (*given, *missing)))
        except InputError as error:
            return [[failure(error)]]


# Each add-in has its own body for this one, as it must look at the cell and not at its value.
WHY_NAME = "XC_WHY"
WHY_HELP = "The reason why an xlcalc function gave an error value."
WHY_PARAMETER = Parameter("cell", "The cell that holds the xlcalc formula")


def _evaluate(step: Step, *ranges: Rows) -> Rows:
    names = (argument.name for argument in step.arguments)
    sizes = {name: (len(rows), len(rows[0])) for name, rows in zip(names, ranges, strict=True)}
    try:
        height, width = np.broadcast_shapes(*sizes.values())
    except ValueError:
        shown = (f"{name} is {r} by {c}" for name, (r, c) in sizes.items() if r * c > 1)
        raise InputError(f"the ranges differ in size: {', '.join(shown)}") from None
    if height * width > MOST_CELLS:
        raise InputError(f"the ranges make {height * width:,} cells; allowed: {MOST_CELLS:,}")
    if height * width == 1:
        return [[step.evaluate(*(rows[0][0] for rows in ranges))]]
    try:
        return step.evaluate(*ranges).tolist()
    except InputError:
        return [[_one_cell(step, ranges, r, c) for c in range(width)] for r in range(height)]


def _one_cell(step: Step, ranges: Sequence[Rows], row: int, column: int) -> float | str:
    """One cell of a range, so that a bad row spoils only its own result."""
    try:
        return step.evaluate(*(r[row % len(r)][column % len(r[0])] for r in ranges))
    except InputError as error:
        return failure(f"row {row + 1}, column {column + 1}: {error}")[:LONGEST_TEXT]


def _parameter(argument: Argument) -> Parameter:
    name, quantity, default = argument
    text = f"{quantity.text} ({quantity.symbol}): {quantity.allowed}"
    if quantity.choices and quantity.unit:
        text += f" {quantity.unit}"
    if default is not None:
        text += f". Blank means {default:g}"
    return Parameter(name, text + ".", default is not None, default == 0)


def _step_function(step: Step) -> Function:
    unit = f"In {step.unit}" if step.unit else "No unit"
    tail = f" {unit}; {step.source}."
    room = LONGEST_TEXT - len(tail)
    summary = step.summary if len(step.summary) <= room else step.summary[: room - 3] + "..."
    parameters = tuple(_parameter(argument) for argument in step.arguments)
    return Function(step.udf_name, summary + tail, parameters, partial(_evaluate, step))


def design_function_name(structure: str) -> str:
    return "XC_" + structure.upper().replace("-", "_")


def _design_function(structure: str) -> Function:
    parameters = (
        Parameter(
            "inputs",
            "Two columns: the names of inputs, and their values in US units or with a unit, "
            "such as 1.8 m. A blank value takes the default.",
        ),
        Parameter(
            "result",
            "The name of one result, to get that number alone, in the table's unit. It is an "
            "error unless every check holds. Blank gives the whole table.",
            optional=True,
        ),
    )
    text = f"A {structure} design as a table: verdict, warnings, checks and results, in US units."
    name = design_function_name(structure)
    return Function(name, text, parameters, partial(design_table, structure))


@cache
def functions() -> dict[str, Function]:
    """Every function by its name in a cell."""
    steps = (_step_function(function.step) for function in STEPS.values())
    designs = (_design_function(name) for name in NAMES)
    return {function.name: function for function in (*steps, *designs)}
