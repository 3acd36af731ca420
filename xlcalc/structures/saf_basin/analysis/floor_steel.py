"""The sections of the floor or base: twelve points at each cross section (figures 44 and 45)."""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.calc.ops import maximum, where
from xlcalc.calc.page import Page
from xlcalc.calc.traced import Num
from xlcalc.codes import Code, Forces, Keys, Section, Steel, point_keys
from xlcalc.model.loads import in_columns
from xlcalc.model.members import ON_FOUNDATION, UNLOADED
from xlcalc.structures.saf_basin.analysis.floor import (
    SIDES,
    Place,
    Slice,
    check_moment,
    check_shear,
    shear_near_wall,
    slab_name,
)
from xlcalc.structures.saf_basin.kinds import TYPE_C, BasinType

SOURCE = "TR-54 figs. 44, 45"


class FloorStation(NamedTuple):
    """`side` names a span of Slice, and `share` is how far along it the station is."""

    side: str
    share: float
    in_floor: str
    in_base: str

    def words(self, kind: BasinType) -> str:
        return self.in_base if kind is TYPE_C else self.in_floor

    def projects(self, kind: BasinType) -> bool:
        """Whether its span is a cantilever, which may have no length."""
        return self.side == "footing" or kind is TYPE_C


STATIONS = (
    FloorStation("footing", 0, "edge of the footing", "edge of the heel"),
    FloorStation("footing", 0.5, "middle of the footing", "middle of the heel"),
    FloorStation("footing", 1, "footing at the wall", "heel at the wall"),
    FloorStation("inner", 1, "floor at the wall", "toe at the wall"),
    FloorStation("inner", 0.5, "quarter point of the floor", "middle of the toe"),
    FloorStation("inner", 0, "centre of the floor", "edge of the toe"),
)


class Need(NamedTuple):
    """One station of one slice: the thickness that it needs, and the top's and bottom's forces."""

    thickness: Num
    faces: Sequence[Forces] = ()


def check_stations(
    page: Page, code: Code, kind: BasinType, slices: Sequence[Slice]
) -> list[list[Need]]:
    """By station, then by slice."""
    labels, sheet, found = [piece.label for piece in slices], page.sheet(slab_name(kind)), []
    for station in STATIONS:
        if station.share == 0 and station.projects(kind):
            found.append([Need(0.0)] * len(slices))
            continue
        cases = in_columns(sheet, station.words(kind).capitalize(), SOURCE, labels)
        pairs = zip(cases, slices, strict=True)
        found.append([_need(case, code, piece, kind, station) for case, piece in pairs])
    return found


def _need(case: Page, code: Code, piece: Slice, kind: BasinType, station: FloorStation) -> Need:
    name, span = slab_name(kind), getattr(piece, station.side)
    at = case.let("y", station.share * span.length, "ft", "Distance from the edge or the centre")
    shear = case.let("VZ", span.shear(at), "lb/ft", "Shear in the slab, the greater way")
    needed, faces = check_moment(case, code, name, piece, span, at, shear)
    if station.share == 1 and kind is not TYPE_C:
        shear = shear_near_wall(case, code, piece, span)
        faces = [forces._replace(shear=shear) for forces in faces]
        if station.side == "footing":
            needed = maximum(needed, check_shear(case, code, name, piece, span, shear))
    return Need(needed, faces)


def design_slab(
    page: Page, code: Code, kind: BasinType, slices: Sequence[Slice]
) -> dict[Place, list[Steel]]:
    """Twelve sections at each place: the top and the bottom of each station in turn."""
    name, found = slab_name(kind), {}
    needs = check_stations(page, code, kind, slices)
    for place in dict.fromkeys(piece.place for piece in slices):
        own = [n for n, piece in enumerate(slices) if piece.place is place]
        piece, sections = slices[own[0]], []
        for offset in range(2 * len(STATIONS)):
            (index, side), number = divmod(offset, 2), place.first_point + offset
            station, span = STATIONS[index], getattr(piece, STATIONS[index].side)
            cases = [need.faces[side] for n in own if (need := needs[index][n]).faces]
            sections.append(
                Section(
                    f"P{number}" if place.first_point else f"J{offset + 1}",
                    name,
                    f"{place.mark}, {station.words(kind)}, {SIDES[side]}",
                    piece.thickness,
                    ON_FOUNDATION if side else span.top,
                    cases or UNLOADED,
                    point_keys(number) if place.first_point else Keys(),
                    grows=place.dimensions(kind),
                    exposed=0 if station.side == "footing" else None,
                    built=where(span.length > 0, 1, 0) if station.projects(kind) else 1,
                )
            )
        title = f"Transverse steel, {place.words}"
        found[place] = code.design(page.sheet(name), title, SOURCE, *sections)
    return found
