"""The wingwall of TR-54, which the SAF basin and the monolithic drop spillway share."""

from xlcalc.structures.parts.wingwall.analysis import verify
from xlcalc.structures.parts.wingwall.analysis.volumes import measure, overlap
from xlcalc.structures.parts.wingwall.inputs import DIMENSIONS, OVERLAP, Junction, Setting
from xlcalc.structures.parts.wingwall.sizing import size

__all__ = ["DIMENSIONS", "OVERLAP", "Junction", "Setting", "measure", "overlap", "size", "verify"]
