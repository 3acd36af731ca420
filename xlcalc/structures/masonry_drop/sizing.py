"""Proposing dimensions: start small, and grow whatever a failed check points to."""

from collections.abc import Mapping
from typing import NamedTuple

from xlcalc.calc.check import Check
from xlcalc.calc.errors import Fault, InputError
from xlcalc.calc.ops import SLACK, round_down, round_up
from xlcalc.calc.page import Tally
from xlcalc.calc.structure import Sizing, Values
from xlcalc.steps.hydraulics import critical_depth, weir_head
from xlcalc.structures.masonry_drop.analysis import check
from xlcalc.structures.masonry_drop.inputs import DIMENSIONS, HEIGHT_LIMIT, TOO_HIGH, Shape, Site

_GREATEST = {spec.name: spec.high for spec in DIMENSIONS}
_FOOT_STEP = 0.25
# The example's sidewalls reach this far under the ends of the weir at their feet, and no more.
_OVERHANG = 0.75


class Remedy(NamedTuple):
    """A dimension to grow. With a `gain`, the shortfall times it is added at once, not one step."""

    name: str
    step: float = _FOOT_STEP
    gain: float = 0


_HEAVIER = Remedy("headwall_base_width"), Remedy("apron_length"), Remedy("apron_thickness", 1)

# In order of precedence. The first remedy that is not pinned or at its greatest is taken.
_REMEDIES: Mapping[str, tuple[Remedy, ...]] = {
    "Apron length": (Remedy("apron_length", gain=1),),
    "Sidewall height": (Remedy("sidewall_height", gain=1),),
    "Fill slope along the sidewall": (
        Remedy("sidewall_height", gain=0.5),
        Remedy("apron_length", gain=1),
    ),
    "Extension base width": (Remedy("extension_base_width", gain=1),),
    "Headwall base width": (Remedy("headwall_base_width", gain=1),),
    "Sidewall base width": (Remedy("sidewall_base_width", gain=1),),
    "Wingwall base width at its end": (Remedy("wingwall_end_width", gain=1),),
    "Headwall's toe within half the apron": (Remedy("apron_length", gain=2),),
    "Room for two sills across the apron": (Remedy("sidewall_offset", gain=0.5),),
    "Longitudinal sills no higher than the transverse": (Remedy("sill_height", gain=1),),
    "Headwall extension length": (Remedy("extension_length", gain=1),),
    "Weighted creep": (Remedy("cutoff_depth", gain=0.25), Remedy("toewall_depth", gain=0.5)),
    "Apron depth": (Remedy("apron_thickness", 1),),
    "Uplift": _HEAVIER,
    "Sliding": _HEAVIER,
    "Longitudinal sill depth": (
        Remedy("longitudinal_sill_height", 3),
        Remedy("longitudinal_sill_width", 3),
        Remedy("apron_thickness", 1),
    ),
    "Transverse sill depth": (Remedy("toewall_thickness", 3), Remedy("toewall_depth")),
}


def size(inputs: Values, pins: Values) -> Sizing:
    site = Site(**inputs)
    if site.drop + pins.get("weir_depth", 0) > HEIGHT_LIMIT + SLACK:
        message = f"weir_depth is {pins['weir_depth']:g} with a drop of {site.drop:g}: {TOO_HIGH}"
        raise InputError(Fault("weir_depth", message))
    sizes = _first_trial(site)._asdict() | dict(pins)
    if "longitudinal_sill_height" not in pins:
        sizes["longitudinal_sill_height"] = min(9, 12 * sizes["sill_height"])
    while True:  # each pass grows a dimension by a step at least, and each has its greatest
        _keep_in_step(sizes, pins)
        page = Tally()
        check(page, site, Shape(**sizes))
        failed = {c.name: c for c in page.found.failed}
        room = _room(site, sizes, pins)
        if not any(_grow(sizes, room, failed[name]) for name in _REMEDIES if name in failed):
            return Sizing(sizes, _abandonment(list(failed.values()), pins))


def _first_trial(site: Site) -> Shape:
    head = round_up(weir_head.unchecked(site.discharge, site.weir_length, site.drop), _FOOT_STEP)
    sill = round_up(critical_depth.unchecked(site.discharge, site.weir_length) / 2, _FOOT_STEP)
    return Shape(
        weir_depth=min(max(head, 1), HEIGHT_LIMIT - site.drop),
        sill_height=max(sill, 0.5),
        sidewall_height=2,
        apron_length=4,
        extension_length=2,
        sidewall_offset=1,
        wall_top_width=1.25,
        headwall_base_width=1.25,
        sidewall_base_width=1.25,
        extension_base_width=1.25,
        wingwall_end_width=1.25,
        apron_thickness=9,
        cutoff_depth=2.5,
        cutoff_thickness=9,
        toewall_depth=2.5,
        toewall_thickness=9,
        longitudinal_sill_height=9,
        longitudinal_sill_width=12,
    )


def _keep_in_step(sizes: dict[str, float], pins: Values) -> None:
    """Raise the dimensions that follow others for the sake of building, not of a check."""
    shape = Shape(**sizes)
    batter = shape.sidewall_base_width - shape.wall_top_width
    share = min((shape.sill_height + 1) / shape.sidewall_height, 1)
    followers = {
        "sidewall_offset": batter - _OVERHANG,
        "wingwall_end_width": shape.wall_top_width + batter * share,
        "toewall_depth": min(shape.cutoff_depth, 6) if "cutoff_depth" not in pins else 0,
    }
    for name, least in followers.items():
        if name not in pins:
            sizes[name] = min(max(sizes[name], round_up(least, _FOOT_STEP)), _GREATEST[name])


def _room(site: Site, sizes: dict[str, float], pins: Values) -> dict[str, float]:
    """The greatest value that each dimension which is not pinned may grow to."""
    shape = Shape(**sizes)
    top = site.drop + shape.sill_height + shape.weir_depth
    room = _GREATEST | {"sidewall_height": top, "longitudinal_sill_height": 12 * shape.sill_height}
    if "apron_length" in pins:
        widest = shape.wall_top_width + top / 10 + shape.apron_length / 2
        room["headwall_base_width"] = round_down(widest, _FOOT_STEP)
    return {name: most for name, most in room.items() if name not in pins}


def _grow(sizes: dict[str, float], room: Mapping[str, float], failed: Check) -> bool:
    for name, step, gain in _REMEDIES[failed.name]:
        if sizes[name] < room.get(name, 0):
            wanted = sizes[name] + max(gain * (failed.demand - failed.limit), SLACK * 10 * step)
            sizes[name] = min(round_up(wanted, step), room[name])
            return True
    return False


def _abandonment(failed: list[Check], pins: Values) -> str:
    """With pins, a failed check is the engineer's to judge; without, the search has given up."""
    if pins or not failed:
        return ""
    return f"{failed[0]}. Shorten the weir or lower the drop, or use another structure."
