"""From the sections' steel to bars that can be placed."""

from xlcalc.model.bars.marks import Bundle, Mat
from xlcalc.model.bars.places import (
    FREE,
    HOOKED,
    LAPPED,
    Edge,
    End,
    Limit,
    Run,
    Side,
    Slope,
    anchored,
    both_sides,
    formed,
    hooked,
    on_earth,
    turned,
    worn,
)
from xlcalc.model.bars.schedule import schedule_bars

__all__ = [
    "FREE",
    "HOOKED",
    "LAPPED",
    "Bundle",
    "Edge",
    "End",
    "Limit",
    "Mat",
    "Run",
    "Side",
    "Slope",
    "anchored",
    "both_sides",
    "formed",
    "hooked",
    "on_earth",
    "schedule_bars",
    "turned",
    "worn",
]
