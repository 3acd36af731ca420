"""What the two NEH-11 structures share: standard details, and a section in Class B concrete."""

from typing import NamedTuple

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Constant, Num
from xlcalc.steps.concrete import bond_perimeter, depth_for_moment, depth_for_shear, steel_area

CLASS_B = 3000
FILLET = 0.125  # ft²: 6 in by 6 in, where a wall joins the apron
SILL_BATTER = 0.25  # ft: the transverse sill is this much wider at its foot than the toewall
LEVER = Constant(1.44, "aB", "ft-kip/in³", "fs j / 12,000 for Class B concrete, NEH-11 ex. 7.1")


class Steel(NamedTuple):
    area: Num
    perimeter: Num
    depth: Num


def design_section(
    column: Page,
    member: str,
    key: str,
    moment: Num,
    shear: Num,
    depth: Num,
    top: bool,
    width: Num | None = None,
    deep: bool = False,
) -> Steel:
    """Steel and bond for one face, and the check that it needs no compression or web steel.

    With no `width` it is a foot of slab. A `deep` beam takes the handbook's fixed lever arm.
    """
    per, width = ("/ft", 12) if width is None else ("", width)
    moment = column.let("M", moment, f"ft-lb{per}", "Moment", f"{key}_moment")
    shear = column.let("V", shear, f"lb{per}", "Shear", f"{key}_shear")
    depth = column.let("d", depth, "in", "Effective depth")
    needed = maximum(
        depth_for_moment.unchecked(moment, width, CLASS_B),
        depth_for_shear.unchecked(shear, width, CLASS_B),
    )
    needed = column.let("dr", needed, "in", "Depth required by moment or shear")
    column.check(f"{member} depth", needed, depth, "in")
    if deep:
        area = moment / 1000 / (LEVER * depth)
    else:
        area = steel_area.unchecked(moment, depth, 0, width, CLASS_B)
    area = column.let("As", area, f"in²{per}", "Steel required", f"{key}_steel")
    # Top bars are those with more than 12 in of concrete beneath them.
    bond = column.let("u", where(depth > 12, 210, 300) if top else 300, "psi", "Allowable bond")
    perimeter = bond_perimeter.unchecked(shear, depth, bond)
    return Steel(area, column.let("Σo", perimeter, f"in{per}", "Perimeter required"), depth)
