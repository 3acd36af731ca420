"""What an engineer wrote, and the defined names by which a workbook holds it.

The code that writes workbooks and the code that reads them agree through this module alone.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

# The title block. Each field's cell has the defined name job_<field>. `verified` names the
# engineer who has checked the provisions that were used against the published codes.
TITLE_FIELDS = ("project", "site", "designed", "checked", "date", "revision", "verified")

UNITS_NAME = "xlcalc_units"  # the cell holds US or SI
STRUCTURE_NAME = "xlcalc_structure"
FORMAT_NAME = "xlcalc_format"
VERSION_NAME = "xlcalc_version"
# The defined name xlcalc_sheet_<n> points into each sheet that xlcalc wrote, other than Inputs.
SHEET_PREFIX = "xlcalc_sheet_"

# The Inputs sheet's columns. "Name" holds an input's name, or one of the defined names above.
INPUT_HEADINGS = ("Description", "Symbol", "Value", "Unit", "Default", "Valid range", "Name")


def _defined_name(prefix: str, key: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "_", f"{prefix}_{key}").rstrip("_")


def input_name(name: str) -> str:
    return _defined_name("in", name)


def result_name(key: str) -> str:
    return _defined_name("out", key)


def title_name(title_field: str) -> str:
    return _defined_name("job", title_field)


@dataclass(frozen=True)
class Form:
    """The entries as they were written, so that a workbook can show them the same way.

    typed: by proper input name, a bare number or text such as 6'-0".
    si: bare numbers are in SI, and the Summary is shown in SI.
    """

    typed: Mapping[str, float | str] = field(default_factory=dict)
    si: bool = False
    title: Mapping[str, str] = field(default_factory=dict)
