"""The buttons, which are the same on Excel's ribbon and in LibreOffice's menu."""

from typing import NamedTuple

from xlcalc.structures import NAMES


class Button(NamedTuple):
    """`image` is one of Office's own."""

    command: str
    label: str
    tip: str
    image: str = ""


NEW_PREFIX = "new_"
NEW_LABEL = "New calc sheet"
NEW = tuple(
    Button(
        NEW_PREFIX + name.replace("-", "_"),
        name.replace("-", " ").capitalize().replace("Saf", "SAF"),
        f"Open a blank {name} calc sheet in a new workbook.",
    )
    for name in NAMES
)
# Each add-in carries this one out by itself, as the links are its own.
REPAIR = Button(
    "repair_links",
    "Repair links",
    "Point the XC_ formulas of a workbook from another machine at this add-in.",
    "EditLinks",
)
BUTTONS = (
    Button(
        "run_design",
        "Run design",
        "Read the Inputs sheet, size the structure and fill this workbook.",
        "MacroPlay",
    ),
    Button(
        "report",
        "Report",
        "Write the design on the Inputs sheet as a PDF report, beside this workbook.",
        "FileSaveAsPdfOrXps",
    ),
    Button(
        "drawings",
        "Drawings",
        "Write the construction drawings of the design on the Inputs sheet, beside this workbook.",
        "ShapesInsertGallery",
    ),
    Button(
        "explore",
        "Explore",
        "Rank weir lengths and drop structures: press once for a sheet to fill in, then again.",
        "ChartTypeXYScatterInsertGallery",
    ),
    Button(
        "function_help",
        "Function help",
        "Open a workbook that shows every function at work, with its arguments and units.",
        "FunctionWizard",
    ),
    REPAIR,
)
