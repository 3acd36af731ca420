"""The wingwall of TR-54, which the SAF basin and the monolithic drop spillway share."""

from xlcalc.structures.wingwall.analysis import Wingwalls, analyse, verify
from xlcalc.structures.wingwall.setting import (
    DIMENSIONS,
    Junction,
    Setting,
    Water,
    saf_fill_slope,
    saf_waters,
)
from xlcalc.structures.wingwall.sizing import size
from xlcalc.structures.wingwall.volumes import measure

__all__ = [
    "DIMENSIONS",
    "Junction",
    "Setting",
    "Water",
    "Wingwalls",
    "analyse",
    "measure",
    "saf_fill_slope",
    "saf_waters",
    "size",
    "verify",
]
