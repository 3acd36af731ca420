"""A design code: what turns any section into a thickness, an area of steel and a spacing."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

from xlcalc.calc.ops import maximum, minimum, total, where
from xlcalc.calc.page import Page
from xlcalc.calc.structure import Input, Values
from xlcalc.calc.traced import Num, Traced, is_zero
from xlcalc.codes.provisions import ANCHORAGE, Provision
from xlcalc.codes.section import Bond, Demand, Face, Forces, Kind, Section, Supply, Web, is_extreme
from xlcalc.steps.bars import least_spacing
from xlcalc.steps.concrete import MAX_SPACING

_COLUMNS = 8  # of a table of cases


@dataclass(eq=False, slots=True)
class Steel:
    """A section's needs. `area` is the greatest of `strength`, `least` and the section's `also`.

    `strength` is for its forces, and `least` is the code's minimum. `row` is where they are
    written.

    The schedule adds the bars: each of `bars` serves it alone, and `parts` serve it together.
    """

    code: "Code"
    section: Section
    demands: list[Demand]
    depth: Num
    moment: Num
    shear: Num
    strength: Num
    least: Num
    area: Num
    bond: Bond
    row: Page
    bars: list[Supply] = field(default_factory=list)
    parts: list[Supply] = field(default_factory=list)
    stirrups: list[Num] = field(default_factory=list)

    @property
    def supplies(self) -> list[Supply]:
        if not self.parts:
            return self.bars
        area, first = total(part.area for part in self.parts), self.parts[0].depth
        lower = total(part.area * (first - part.depth) for part in self.parts[1:])
        depth = first - lower / maximum(area, 0.01)
        return [*self.bars, self.parts[0]._replace(area=area, depth=depth)]

    @property
    def web(self) -> Num:
        return minimum(*self.stirrups) if self.stirrups else 0.0

    def as_dict(self) -> dict[str, Any] | None:
        section, code = self.section, self.code
        if not section.built:
            return None
        bare = Supply(0.0, self.depth, 0.0, 0.0)
        bars = min(self.supplies, key=lambda bars: bars.area * bars.depth, default=bare)
        cases = [
            {
                "case": forces.label,
                "moment": max(float(forces.moment), 0.0) + 0.0,
                "thrust": float(forces.thrust) + 0.0,
                "shear": float(code.judged_shear(section.face, forces, self.depth)),
                "factor": float(code.load_factor(section.face, forces)),
            }
            for forces in section.cases
        ]
        return {
            "name": section.label,
            "width": float(section.width),
            "thickness": float(section.thickness),
            "depth": float(bars.depth),
            "steel": float(bars.area),
            "web_steel": float(self.web),
            "cases": cases,
        }


@dataclass(frozen=True, kw_only=True)
class Code(ABC):
    """`concrete` and `steel` are f′c and fy, psi. `length` is the distance between joints, ft."""

    concrete: Num
    steel: Num
    stock_length: Num = 60.0
    length: Num = 1000.0
    depth_includes_least: bool = True

    name: ClassVar[str] = ""  # as a check or a table cites it
    title: ClassVar[str] = ""
    provisions: ClassVar[Sequence[Provision]] = ANCHORAGE
    # Its own inputs, and its defaults for those that the codes share, where they differ.
    inputs: ClassVar[Sequence[Input]] = ()
    defaults: ClassVar[Mapping[str, float]] = {}
    least_concrete: ClassVar[float] = 0.0
    # Whether its factors for stability stand in place of the source's, and not beside them.
    decides_stability: ClassVar[bool] = False
    # Whether it asks for checks of stability that the sources leave out, and its words for the
    # limit on a resultant.
    adds_stability_checks: ClassVar[bool] = False
    resultant_limit: ClassVar[str] = "in the middle third"
    # Whether it checks each section with the bars that are placed there. Otherwise their real depth
    # and their anchorage are advice, and bond is checked.
    checks_placed_bars: ClassVar[bool] = False
    allows_stirrups: ClassVar[bool] = True
    # Whether a design keeps to its source's own limits on sizes, and to its allowances.
    keeps_source_limits: ClassVar[bool] = True
    greatest_spacing: ClassVar[float] = MAX_SPACING
    # What ends the symbols of the forces that it designs for.
    suffix: ClassVar[str] = ""

    @classmethod
    def of(cls, page: Page, given: Values) -> Self:
        """The code for these inputs. It may write what follows from them on the page."""
        return cls(concrete=given["concrete_strength"], steel=given["yield_strength"])

    @classmethod
    def notice(cls) -> str:
        """What a sheet or a report must say of where the provisions came from."""
        return ""

    def or_source(self, own: "Code") -> "Code":
        """The code for a part whose source has its `own` rules. A chosen code serves every part."""
        return self

    def between_joints(self, sheet: Page, length: Num) -> Self:
        """Like `spanning`, and writes the length if the code's shrinkage steel depends on it."""
        return self

    def spanning(self, length: Num) -> Self:
        """This code, for concrete that is this many feet between joints."""
        return replace(self, length=length)

    def with_real_bars(self) -> Self:
        """This code, for an analysis that goes on to check each section with its bars.

        The least thickness is then a check of its own, and is left out of the depth for moment.
        """
        return replace(self, depth_includes_least=False)

    # Thickness. `thickness` is always the present one, on which cover and thrust may depend.

    @abstractmethod
    def depth_for_moment(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        """The least effective depth in bending, with no compression steel."""

    @abstractmethod
    def depth_for_shear(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        """The least effective depth in shear."""

    def thickness_for(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        """The least overall thickness, in bending and in shear."""
        return self.depth_for(face, forces, thickness, width) + self.cover(face, thickness)

    def thickness_for_moment(self, face: Face, forces: Forces, thickness: Num) -> Num:
        """The least overall thickness of a slab or wall in bending alone."""
        return self.depth_for_moment(face, forces, thickness) + self.cover(face, thickness)

    def thickness_for_shear(self, face: Face, forces: Forces, thickness: Num) -> Num:
        """The least overall thickness of a slab or wall in shear alone."""
        return self.depth_for_shear(face, forces, thickness) + self.cover(face, thickness)

    def enlarge(self, page: Page, dimensions: Sequence[str], needed: Num, size: Num) -> None:
        """Ask sizing for more of these dimensions, if this code's real bars may need it."""
        if self.checks_placed_bars:
            page.enlarge(dimensions, needed, size)

    def depth_for(self, face: Face, forces: Forces, thickness: Num, width: Num = 12) -> Num:
        return maximum(
            self.depth_for_moment(face, forces, thickness, width),
            self.depth_for_shear(face, forces, thickness, width),
        )

    def least_thickness(self, face: Face) -> Num:
        """Whatever the load."""
        return 0.0

    def cover(self, face: Face, thickness: Num) -> Num:
        """To the centre of the bars, before their size is known."""
        return face.cover

    def eases_shear(self, face: Face) -> bool:
        """Whether shear is judged at d from the support."""
        return True

    def judged_shear(self, face: Face, forces: Forces, depth: Num) -> Num:
        shear = abs(forces.shear)
        if is_zero(forces.relief) or not self.eases_shear(face):
            return shear
        return maximum(shear - relief_of(forces) * depth / 12, 0)

    def load_factor(self, face: Face, forces: Forces) -> Num:
        return 1.0

    # Opposing loads. The sources design for the net force; a code may rely on less of a relief.

    def opposing(self, load: Num) -> Num:
        """An opposing load, if the code needs to know it; otherwise a plain zero."""
        return 0.0

    def write_opposing(self, page: Page, symbol: str, load: Num, unit: str, text: str) -> Num:
        """The same, written as a line if it is needed."""
        return 0.0 if is_zero(self.opposing(1)) else page.let(symbol, load, unit, text)

    def stretching(self, moment: Num) -> Num:
        """The moment that a face is designed for. In the sources one that compresses it is 0."""
        return maximum(moment, 0)

    # Stability. `own` is the source's, or the engineer's; the stricter governs.

    def sliding_factor(self, own: Num, unusual: Num) -> Num:
        return own

    def passive_ratio(self, ratio: Num, sliding_factor: Num) -> Num:
        """The passive ratio that may be taken off a driving force. The sources count all of it."""
        return ratio

    def flotation_factor(self, own: Num, unusual: Num) -> Num:
        return own

    def base_in_compression(self, own: Num, unusual: Num) -> Num:
        """The least share of a base that must bear; 1 puts the resultant in the middle third."""
        return own

    # Steel.

    @abstractmethod
    def shrinkage_steel(self, thickness: Num, exposed: Num) -> Num:
        """The least steel in one face of a wall or slab, in²/ft."""

    @abstractmethod
    def _area(self, section: Section, moment: Num, thrust: Num, depth: Num) -> Num: ...

    @abstractmethod
    def _least(self, row: Page, section: Section, strength: Num, thrust: Num) -> Num: ...

    @abstractmethod
    def _bond(self, row: Page, section: Section, moment: Num, shear: Num, depth: Num) -> Bond: ...

    @abstractmethod
    def web_steel(self, steel: Steel, depth: Num) -> Web:
        """What a beam's shear asks at this effective depth."""

    def _demand(self, face: Face, forces: Forces, depth: Num) -> Demand:
        shear = self.judged_shear(face, forces, depth)
        return Demand(forces.label, forces.moment, shear, forces.thrust)

    def _describe_web(self, row: Page, steel: Steel) -> None:
        text, key = "Web steel for an inch of spacing", steel.section.keys.web
        row.let("AV/S", self.web_steel(steel, steel.depth).area, "in²/in", text, key)

    def area_for(self, section: Section) -> Num:
        """The steel for a section's forces, before any minimum, with nothing written."""
        depth = section.thickness - self.cover(section.face, section.thickness)
        demands = [self._demand(section.face, forces, depth) for forces in section.cases]
        if _cases_differ(section, [demand.thrust for demand in demands]):
            return maximum(*(self._area_in(section, demand, depth) for demand in demands))
        moment = maximum(*(demand.moment for demand in demands))
        return self._area(section, moment, demands[0].thrust, depth)

    def _area_in(self, section: Section, demand: Demand, depth: Num) -> Num:
        """The steel for one load case."""
        return self._area(section, demand.moment, demand.thrust, depth)

    def design(self, page: Page, title: str, source: str, *sections: Section) -> list[Steel]:
        """Find the steel of these sections, as a table with a row for each."""
        varied = _tabulate_cases(page, title, source, filter(_cases_differ, sections))
        rows = page.schedule(title, source, [section.label for section in sections])
        found = [
            self._design(row, section, varied.get(section.mark, ()))
            for row, section in zip(rows, sections, strict=True)
        ]
        for steel in found:
            page.list_section(steel)
        return found

    def _design(self, row: Page, section: Section, columns: Sequence[Page]) -> Steel:
        let, per, keys, u = row.let, section.per, section.keys, self.suffix
        if section.face.kind is not Kind.SLAB:
            section = section._replace(width=let("b", section.width, "in", "Width"))
        depth = section.thickness - self.cover(section.face, section.thickness)
        depth = let("d", depth, "in", "Effective depth")
        demands = [self._demand(section.face, forces, depth) for forces in section.cases]
        _, moments, shears, thrusts, _ = zip(*demands, strict=True)
        text = "Greatest moment that stretches this face"
        moment = let(f"M{u}", maximum(*moments), f"ft-lb{per}", text, keys.moment)
        shear = let(f"V{u}", _greatest(shears), f"lb{per}", "Greatest shear", keys.shear)
        thrust = thrusts[0] if _all_one(thrusts) else minimum(*thrusts)
        thrust = let(f"N{u}", thrust, f"lb{per}", "Least direct compression")
        if columns:
            symbol, text = f"As({section.mark})", f"Steel at {section.label}"
            areas = [
                column.let(symbol, self._area_in(section, demand, depth), f"in²{per}", text)
                for column, demand in zip(columns, demands, strict=True)
            ]
        else:  # under one thrust, the greatest moment and shear stand for all
            demands = [Demand("", moment, shear, thrust)]
            areas = [self._area(section, moment, thrust, depth)]
        strength = section.built * maximum(*areas)
        strength = let("As", strength, f"in²{per}", "Steel for these forces", keys.strength)
        least = self._least(row, section, strength, thrust)
        least = section.built * least
        area = strength if is_zero(least) else maximum(strength, least)
        if section.also is not None:
            area = maximum(area, section.built * section.also)
        area = let("A", area, f"in²{per}", "Required area", keys.area)
        bond = self._bond(row, section, moment, shear, depth)
        steel = Steel(
            self, section, demands, depth, moment, shear, strength, least, area, bond, row
        )
        if section.face.stirrups:
            self._describe_web(row, steel)
        return steel

    # Bars.

    def check_placed(self, page: Page, needs: Sequence[Steel]) -> None:
        """Check each section with the bars that it was given, if the code does."""
        return

    def clear_cover(self, face: Face, thickness: Num) -> Num:
        """The sources' covers are to the centre of a No. 8 bar."""
        return face.cover - 0.5

    def cover_of_bar(self, face: Face, thickness: Num, diameter: Num) -> Num:
        """The clear cover of a bar of this diameter, in."""
        return self.clear_cover(face, thickness)

    def least_spacing(self, diameter: Num) -> Num:
        """Centres at which the clear gap is one diameter, and at least 1 in."""
        return least_spacing(diameter)

    def crack_credit(self, spacing: Num, diameter: Num, thickness: Num) -> Num:
        """The share of `Steel.strength` that is needed of bars as close as these."""
        return 1

    def credited_spacing(self, spacing: Num, diameter: Num, thickness: Num) -> Num:
        """The widest spacing that `crack_credit` allows, from the widest without it."""
        return spacing


def relief_of(forces: Forces) -> Num:
    return where(forces.shear * forces.relief > 0, abs(forces.relief), 0)


def _greatest(sizes: Sequence[Num]) -> Num:
    return maximum(*[size for size in sizes if not is_zero(size)] or [0.0])


def _all_one(values: Sequence[Num]) -> bool:
    if Traced in map(type, values):
        return all(x is values[0] for x in values)
    return values.count(values[0]) == len(values)


def _cases_differ(section: Section, thrusts: Sequence[Num] = ()) -> bool:
    """Whether the case with the greatest moment cannot stand for them all."""
    if not _all_one(thrusts or [forces.thrust for forces in section.cases]):
        return True
    return any(is_extreme(forces.unusual) for forces in section.cases)


def _tabulate_cases(
    page: Page, title: str, source: str, sections: Iterable[Section]
) -> Mapping[str, Sequence[Page]]:
    """By mark, a column for each load case. Sections with the same cases share their tables."""
    tables: dict[tuple[str, ...], list[Page]] = {}
    found = {}
    for section in sections:
        labels = tuple(forces.label for forces in section.cases)
        if labels not in tables:
            tables[labels] = [
                column
                for first in range(0, len(labels), _COLUMNS)
                for column in page.cases(
                    f"{title}, case by case", source, labels[first : first + _COLUMNS]
                )
            ]
        found[section.mark] = tables[labels]
    return found
