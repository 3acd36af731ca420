"""The one error that bad input raises."""

from typing import NamedTuple


class Fault(NamedTuple):
    """One thing wrong with the input. `name` is the input at fault, or "" when no one input is."""

    name: str
    message: str


class InputError(ValueError):
    """Input that xlcalc refuses. Each fault names the input, its value and what is allowed."""

    def __init__(self, *faults: Fault | str) -> None:
        self.faults = tuple(Fault("", f) if isinstance(f, str) else f for f in faults)
        super().__init__(*self.faults)

    def __str__(self) -> str:
        return "\n".join(fault.message for fault in self.faults)
