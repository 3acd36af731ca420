"""From the sections' steel to bars that can be placed."""

from xlcalc.model.bars.marks import FREE, HOOKED, LAPPED, Bundle, End, Mat, anchored, turned
from xlcalc.model.bars.schedule import schedule_bars

__all__ = [
    "FREE",
    "HOOKED",
    "LAPPED",
    "Bundle",
    "End",
    "Mat",
    "anchored",
    "schedule_bars",
    "turned",
]
