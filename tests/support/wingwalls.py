"""The six wingwalls that TR-54 and TR-63 print, each with the setting that its basin gives it."""

from dataclasses import replace
from typing import NamedTuple

from hypothesis import strategies as st

from xlcalc.calc.ops import maximum
from xlcalc.calc.page import Tally
from xlcalc.codes import TR_54
from xlcalc.model.loads import (
    IN_FLOOD,
    LoadCase,
    Soil,
)
from xlcalc.model.stability import Foundation, Safety
from xlcalc.structures.parts import wingwall
from xlcalc.structures.parts.wingwall import Junction, Setting
from xlcalc.structures.parts.wingwall.inputs import WingShape


class Printed(NamedTuple):
    setting: Setting
    shape: tuple  # TWW, TWF, BUP, BDN
    values: dict
    areas: dict


def setting_of(height, fill, slope, soil, levels, junction):
    """`soil` ends with the friction and the sliding factor. Each level is a label and two heads."""
    safety = Safety(TR_54, Foundation(), soil[4])
    cases = [LoadCase(name, name, *IN_FLOOD, 0, 0, *water, 0.0, None) for name, *water in levels]
    return Setting(height, fill, slope, Soil(*soil[:3]), soil[3], safety, cases, junction)


def changed(setting, sliding=None, surcharge=None):
    safety = setting.safety._replace(sliding=sliding or setting.safety.sliding)
    cases = [replace(case, surcharge=surcharge or case.surcharge) for case in setting.cases]
    return setting._replace(safety=safety, cases=cases)


def saf(height, fill, length, water, junction, soil=(0.8, 120, 140, 0.35, 1)):
    """TR-54's five conditions, from HTW1, HUP1, HTW2 and HUP2."""
    low, head, full, _ = water
    levels = [(f"C{n}", head + (full - head) * n / 3, low + (full - low) * n / 3) for n in range(4)]
    slope = length / maximum(height - fill, length / 1000)
    return setting_of(height, fill, slope, soil, [*levels, ("CC", -20, -20)], Junction(*junction))


def drop(weir, fall, sill, height, cutoff, junction):
    """TR-63's default water and fill, with the heads of its figure 10."""
    junction = Junction(*junction)
    creep = 2 * cutoff + junction.length / 3
    waters = []
    for number, share in enumerate((1, 0.86, 0.71, 0.54, 0.34, 0), 1):
        tailwater = sill + share * 1.17 * weir if share else -1
        head = sill + fall / 4 + share * 1.17 * weir
        if head > fall + sill:
            head = fall + sill + share * weir
        head -= (head - tailwater) * creep / (creep + (height - 1) / 3)
        waters.append((f"M{number}", head, tailwater))
    waters.append(("M7", -1, -1))
    fill = 0.707 * (height - 1) / 2 + 1
    return setting_of(height, fill, 2, (0.667, 120, 136, 0.35, 1), waters, junction)


@st.composite
def sites(draw):
    def number(low, high):
        return draw(st.floats(low, high))

    height = number(3, 28)
    full = height * number(0.2, 1)
    head = full * number(0, 1)
    water = head * number(0, 1), head, full, full
    junction = number(10, 30), number(0, 15), number(11, 30), number(5, 40), number(3, 6), 10
    soil = number(0.3, 0.9), number(100, 125), number(125, 145), number(0.3, 0.6), number(1, 1.3)
    return saf(height, height * number(0, 0.7), height * number(2, 4), water, junction, soil)


def sized(setting, pins=None, detail=True):
    sizing = wingwall.size(setting, pins or {}, detail)
    return WingShape.of(sizing.dimensions), sizing.abandoned


def numbered(*areas):
    return dict(enumerate(areas, 1))


def dimensions(shape):
    return WingShape(*shape).dimensions


def findings(setting, shape, detail=True):
    tally = Tally()
    wingwall.verify(tally, setting, dimensions(shape), detail)
    wingwall.measure(tally, setting, dimensions(shape))
    return tally.found


# fmt: off
PRINTED = {
    "TR-63 figure 50": Printed(
        drop(7.2, 6, 1.92, 10.85, 4.91, (15, 2.5, 23, 31.8, 4, 10)),
        (10, 10, 8.5, 1.5),
        {"LEVEL": 11.21, "WPROJ": 8.03, "WWLB": 11.95, "QUANT": 10.07, "VWING": 11.72,
         "ATIE": 0.34},
        numbered(.24, .12, .18, .18, .54, .71, .24, .12, .12, .12, .22, .30,
                 .24, .12, .12, .12, .12, .12),
    ),
    "TR-63 figure 51": Printed(
        drop(4.8, 12, 1.28, 13.28, 4.99, (12, 0, 17, 21.6, 4.5, 12)),
        (10, 10, 9, 3),
        {"LEVEL": 8.49, "WPROJ": 10.89, "WWLB": 12.91, "QUANT": 16.81, "VWING": 16.81,
         "ATIE": 0.59},
        numbered(.24, .12, .13, .26, .78, 1.03, .24, .12, .12, .12, .34, .45,
                 .24, .12, .12, .12, .12, .15),
    ),
    "TR-54 figure 54": Printed(
        saf(18.75, 7, 46.75, (4, 6, 13.5, 11), (15, 4.75, 16, 16.75, 4, 12),
            (0.75, 110, 120, 0.4, 1.1)),
        (10, 10, 12.5, 3.5),
        {"QUANT": 25.70},
        {},
    ),
    "TR-54 figure 55": Printed(
        saf(12, 2.67, 27.03, (4, 4, 9, 5), (10, 1, 14, 10, 4, 10), (0.667, 105, 120, 0.35, 1)),
        (10, 10, 7.5, 1.5),
        {"LEVEL": 7.07, "WPROJ": 9.01, "WWLB": 10.95, "ATIE": 0.17},
        {1: .24, 2: .24, 3: .12, 7: .24, 8: .24, 9: .12, 13: .24, 14: .12, 15: .12},
    ),
    "TR-54 figure 56": Printed(
        saf(20, 10, 42, (0, 5.865, 11.73, 11.73), (17, 4.75, 20, 24, 4, 10)),
        (12, 16, 15, 6.75),
        {"LEVEL": 12.04, "WPROJ": 18.21, "WWLB": 21.21, "QUANT": 44.01, "VWING": 52.84,
         "ATIE": 3.24, "S(3)": 17.99},
        numbered(.29, .14, 1.17, .58, 1.75, 2.39, .29, .14, .35, .34, 1.11, 1.58,
                 .29, .14, .14, .19, .51, .75),
    ),
    "TR-54 figure 57": Printed(
        saf(18, 8, 52, (0, 0, 11.73, 0), (11, 0, 15, 16, 4, 10)),
        (10, 11, 10.5, 6),
        {"LEVEL": 7.78, "WPROJ": 16.39, "WWLB": 15.11, "QUANT": 27.92, "VWING": 27.92,
         "ATIE": 1.99},
        {1: .24, 2: .12, 3: .66, 7: .24, 13: .24, 14: .12, 15: .12},
    ),
}
# fmt: on
