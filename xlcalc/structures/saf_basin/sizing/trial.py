"""The dimensions of one type while they are being sized, and how they grow.

TR-54 says that footings and slabs are "variously incremented", and its steps are lost. These are
inferred from its printouts.
"""

from collections import namedtuple
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from xlcalc.calc.structure import Values
from xlcalc.model.search import Sizer
from xlcalc.structures.saf_basin.inputs import FIRST_FOOTING, OWN_DIMENSIONS
from xlcalc.structures.saf_basin.kinds import KINDS, PAVEMENT, BasinType

FLOTATION_STEP = 0.25  # ft
FOOTING_STEP = 0.5  # ft, for bearing and sliding
BALLAST = 9  # in that stability may add to a slab, from TB + 1 to TB + 10
_SPECS = {spec.name: spec for spec in OWN_DIMENSIONS}
_SIZES: dict[int, Any] = {kind.number: namedtuple("Sizes", kind.keys) for kind in KINDS}


class BasinTrial(NamedTuple):
    """Each way of growing leaves pins alone, and returns the trial itself if nothing can grow.

    sizes: a named tuple of the type's dimensions. ballast: what stability has added to each slab.
    heaviest: the thickness to which stability may take a slab once TR-54's BALLAST is spent.
    """

    kind: BasinType
    pins: Values
    sizes: Any
    greatest_footing: float
    ballast: Mapping[str, float]
    heaviest: float = 0.0

    @classmethod
    def of(
        cls, kind: BasinType, pins: Values, sizes: Values, greatest_footing: float
    ) -> "BasinTrial":
        return cls(kind, pins, _SIZES[kind.number](**{**sizes, **pins}), greatest_footing, {})

    @property
    def values(self) -> dict[str, float]:
        return dict(zip(self.sizes._fields, self.sizes, strict=True))

    def grown(self, least: Mapping[str, float]) -> "BasinTrial":
        sizes = Sizer(_SPECS, self.pins).grow(self.sizes, **least)
        return self if sizes is self.sizes else self._replace(sizes=sizes)

    def widened(self, portions: Iterable[int], step: float) -> "BasinTrial":
        names = [self.kind.names[portion].footing for portion in portions]
        wider = {name: max(getattr(self.sizes, name) + step, FIRST_FOOTING) for name in names}
        return self.grown({name: min(feet, self.greatest_footing) for name, feet in wider.items()})

    def loaded(self, portions: Iterable[int], inches: float = 1, ends: bool = True) -> "BasinTrial":
        """With slabs thickened for their weight: at the break, and at these portions' ends."""
        own = (self.kind.names[portion] for portion in portions)
        names = {name for n in own for name in ((n.at_break, n.at_end) if ends else (n.at_break,))}
        wanted, ballast = {}, dict(self.ballast)
        for name in names:
            size, spent = getattr(self.sizes, name), ballast.get(name, 0)
            added = min(inches, max(BALLAST - spent, self.heaviest - size, 0))
            wanted[name], ballast[name] = size + added, spent + added
        return self if (grown := self.grown(wanted)) is self else grown._replace(ballast=ballast)

    def paved(self, *inches: float) -> "BasinTrial":
        """With so much more of TPUP, TPBG and TPDN."""
        pairs = zip(PAVEMENT, inches, strict=True)
        return self.grown({name: getattr(self.sizes, name) + more for name, more in pairs})
