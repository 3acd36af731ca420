"""From a discharge and a drop to the cheapest structure: a sweep of the weir's length."""

from xlcalc.explore.site import SITE
from xlcalc.explore.sweep import Exploration, Option, explore

__all__ = ["SITE", "Exploration", "Option", "explore"]
