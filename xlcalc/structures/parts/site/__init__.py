"""The site that every structure stands on: its plain names, its channel, and what lies round it."""

from xlcalc.structures.parts.site import links
from xlcalc.structures.parts.site.protection import check_frost, frost_depth, size_riprap
from xlcalc.structures.parts.site.rating import rate_channel, rate_channel_below_drop
from xlcalc.structures.parts.site.vocabulary import SHARED, VOCABULARY, on_site

# The results that a short report gives: key, description and unit.
RESULTS = (
    ("channel_tailwater", "Tailwater from the channel, above the sill", "ft"),
    ("apron_lowering", "Lowering of the apron that this tailwater asks for", "ft"),
    ("overtopping_discharge", "Discharge at which the walls overtop", "cfs"),
    ("check_flood.headwater", "Pool above the crest in the check flood", "ft"),
    ("elevation.headwall_top", "Elevation of the top of the headwall extensions", "ft"),
    ("elevation.crest", "Elevation of the crest", "ft"),
    ("elevation.sidewall_end", "Elevation of the sidewalls at the wingwalls", "ft"),
    ("elevation.sill", "Elevation of the top of the sill", "ft"),
    ("elevation.apron", "Elevation of the top of the apron", "ft"),
    ("elevation.cutoff_foot", "Elevation of the foot of the cutoff wall", "ft"),
    ("elevation.toewall_foot", "Elevation of the foot of the toewall", "ft"),
    ("drain.pipe_length", "Length of drain pipe", "ft"),
    ("drainfill_volume", "Drainfill: gravel and filter sand", "yd³"),
    ("riprap_d50", "Median size of the riprap", "in"),
    ("riprap_thickness", "Thickness of the riprap", "in"),
    ("riprap_length", "Length of the riprap", "ft"),
    ("riprap_volume", "Riprap", "yd³"),
)

__all__ = [
    "RESULTS",
    "SHARED",
    "VOCABULARY",
    "check_frost",
    "frost_depth",
    "links",
    "on_site",
    "rate_channel",
    "rate_channel_below_drop",
    "size_riprap",
]
