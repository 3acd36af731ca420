"""A design step: one definition that gives a function, a UDF, a formula and a manual entry."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import update_wrapper
from typing import Any, NamedTuple, ParamSpec, Protocol

import numpy as np

from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.quantity import Quantity, is_number, show
from xlcalc.calc.traced import Num, Traced

P = ParamSpec("P")


class Argument(NamedTuple):
    name: str
    quantity: Quantity
    default: float | None


class Guard(NamedTuple):
    """A condition across arguments. `holds` takes, by name, the ones that it concerns."""

    holds: Callable[..., Any]
    message: str

    @property
    def names(self) -> tuple[str, ...]:
        code = self.holds.__code__
        return code.co_varnames[: code.co_argcount]


@dataclass(frozen=True, eq=False)
class Step:
    """Everything that is known about a step. `published` is the source's result for `example`."""

    name: str
    symbol: str
    unit: str
    source: str
    doc: str
    arguments: tuple[Argument, ...]
    body: Callable[..., Any]
    example: tuple[float, ...]
    published: float | None
    guards: tuple[Guard, ...]
    numerical: bool

    @property
    def udf_name(self) -> str:
        return f"XC_{self.name.upper()}"

    @property
    def summary(self) -> str:
        return " ".join(self.doc.split("\n\n")[0].split())

    def symbolic(self) -> Any:
        """The equation traced on the arguments' own symbols, for printing."""
        values = [*self.example, *(a.default for a in self.arguments[len(self.example) :])]
        symbols = zip(self.arguments, values, strict=True)
        return self.body(*(Traced("symbol", (a.quantity.symbol,), v) for a, v in symbols))

    def evaluate(self, *given: Any) -> Any:
        """Check numbers or ranges, broadcast them together and compute. None takes the default."""
        values = {}
        faults: list[Fault] = []
        for argument, value in zip(self.arguments, given, strict=True):
            try:
                values[argument.name] = _as_array(argument, value)
            except InputError as error:
                faults += error.faults
        if faults:
            raise InputError(*faults)
        try:
            shape = np.broadcast_shapes(*(v.shape for v in values.values()))
        except ValueError:
            sizes = ", ".join(f"{n} is {v.shape}" for n, v in values.items() if v.size != 1)
            raise InputError(f"the ranges differ in size: {sizes}") from None
        plain = {name: v if v.ndim else float(v) for name, v in values.items()}
        with np.errstate(all="ignore"):
            for guard in self.guards:
                _enforce(guard, plain, shape)
            body = np.vectorize(self.body, otypes=[float]) if self.numerical else self.body
            result = body(*plain.values())
        if not np.isfinite(result).all():
            raise InputError(f"{self.name} has no finite value for these arguments")
        return np.broadcast_to(result, shape).astype(float) if shape else float(result)


def _as_array(argument: Argument, value: Any) -> Any:
    name, quantity, default = argument

    def refuse(bad: Any) -> InputError:
        return InputError(Fault(name, quantity.complaint(name, bad)))

    if not (isinstance(value, np.ndarray) and value.dtype.kind in "fiu"):
        try:
            cells = np.array(value, dtype=object)
        except ValueError:
            raise refuse(value) from None
        items = [default if item is None else item for item in cells.flat]
        for item in items:
            if not (is_number(item) and quantity.admits(item)):
                raise refuse(item)
        return np.array(items, dtype=float).reshape(cells.shape)
    numbers = value.astype(float, copy=False)
    valid = quantity.admits(numbers)
    if not valid.all():
        raise refuse(numbers[~valid].flat[0])
    return numbers


def _enforce(guard: Guard, values: dict[str, Any], shape: tuple[int, ...]) -> None:
    holds = np.broadcast_to(guard.holds(*(values[name] for name in guard.names)), shape)
    if not holds.all():
        at = int(np.argmin(holds))
        quoted = (f"{n} = {show(np.broadcast_to(values[n], shape).flat[at])}" for n in guard.names)
        raise InputError(Fault(guard.names[0], f"{guard.message} ({', '.join(quoted)})"))


class StepFunction(Protocol[P]):
    """A step as it is called: checked, and broadcasting over ranges.

    `unchecked` is the bare equation, for a structure's analysis. It takes floats or traced values
    and refuses nothing, since there a shortfall must show as a failed check.
    """

    step: Step
    unchecked: Callable[P, Num]

    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...


STEPS: dict[str, StepFunction[...]] = {}

# Written out for each step, so that a call on plain numbers costs a few comparisons and no loop.
_WRAPPERS = """
def checked({parameters}):
    if {valid}:
        return body({names})
    return step.evaluate({names})

def unchecked({parameters}):
    result = body({names})
    if result.__class__ is Traced:
        return Traced("step", (step, ({names},), result), result.value)
    return result
"""


def _compile(spec: Step) -> Any:
    scope: dict[str, Any] = {"body": spec.body, "step": spec, "Traced": Traced}
    parameters, valid = [], []
    for name, quantity, default in spec.arguments:
        parameters.append(name if default is None else f"{name}={default!r}")
        valid.append(f"(type({name}) is float or type({name}) is int)")
        if quantity.choices:
            valid.append(f"{name} in {quantity.choices!r}")
        else:
            valid.append(f"{float(quantity.low)!r} <= {name} <= {float(quantity.high)!r}")
    for number, guard in enumerate(spec.guards):
        scope[f"guard_{number}"] = guard.holds
        valid.append(f"guard_{number}({', '.join(guard.names)})")
    names = ", ".join(argument.name for argument in spec.arguments)
    text = _WRAPPERS.format(
        parameters=", ".join(parameters), valid=" and ".join(valid), names=names
    )
    exec(text, scope)
    function: Any = update_wrapper(scope["checked"], spec.body)
    function.step, function.unchecked = spec, scope["unchecked"]
    return function


def step(
    symbol: str,
    unit: str,
    source: str,
    *,
    example: Sequence[float],
    published: float | None = None,
    guards: Sequence[Guard] = (),
    numerical: bool = False,
) -> Callable[[Callable[P, Num]], StepFunction[P]]:
    """Declare a step. Each argument is typed `Annotated[Num, Quantity(...)]`.

    A `numerical` step is a solver: it takes floats only and has no native formula.
    """

    def declare(body: Callable[P, Num]) -> StepFunction[P]:
        arguments = tuple(
            Argument(
                name, p.annotation.__metadata__[0], None if p.default is p.empty else p.default
            )
            for name, p in inspect.signature(body).parameters.items()
        )
        spec = Step(
            name=body.__name__,
            symbol=symbol,
            unit=unit,
            source=source,
            doc=inspect.cleandoc(body.__doc__ or ""),
            arguments=arguments,
            body=body,
            example=tuple(example),
            published=published,
            guards=tuple(guards),
            numerical=numerical,
        )
        function: StepFunction[P] = _compile(spec)
        STEPS[spec.name] = function
        return function

    return declare
