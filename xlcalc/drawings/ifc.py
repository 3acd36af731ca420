"""A design's members and bars as an IFC 4 model, in metres."""

import math
import uuid
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from typing import Any

from xlcalc.calc.calculation import Calculation
from xlcalc.calc.errors import InputError
from xlcalc.calc.units import FOOT
from xlcalc.model.bars.paths import marks_of, place_bars
from xlcalc.model.drawn import Drawn
from xlcalc.model.outlines import bodies_of
from xlcalc.model.solids import Corner
from xlcalc.version import VERSION

_INCH = FOOT / 12
# A member's class is that of the first of these words in its name.
_CLASSES = (
    ("slab", "IfcSlab"),
    ("apron", "IfcSlab"),
    ("pavement", "IfcSlab"),
    ("footing", "IfcFooting"),
    ("sill", "IfcBeam"),
)


def check_installed() -> None:
    """Refuse, saying what to install, if the optional package is missing."""
    if find_spec("ifcopenshell") is None:
        raise InputError(
            'An IFC file needs the package ifcopenshell. Install it with: pip install "xlcalc[ifc]"'
        )


class _Model:
    def __init__(self, name: str, description: str) -> None:
        import ifcopenshell
        import ifcopenshell.guid

        self.file, self._compress = ifcopenshell.file(schema="IFC4"), ifcopenshell.guid.compress
        self.new = self.file.create_entity
        self.products: dict[str, list[Any]] = {}
        self.origin = self.new("IfcAxis2Placement3D", self.point((0, 0, 0)))
        whole = self.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.origin)
        self.body = self.new(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=whole,
            TargetView="MODEL_VIEW",
        )
        kinds = (
            ("LENGTH", "METRE"),
            ("AREA", "SQUARE_METRE"),
            ("VOLUME", "CUBIC_METRE"),
            ("PLANEANGLE", "RADIAN"),
        )
        units = [self.new("IfcSIUnit", UnitType=f"{kind}UNIT", Name=unit) for kind, unit in kinds]
        self.project = self.rooted(
            "IfcProject",
            Name=name,
            Description=description,
            RepresentationContexts=[whole],
            UnitsInContext=self.new("IfcUnitAssignment", units),
        )
        self.file.header.file_name.originating_system = f"xlcalc {VERSION}"

    def rooted(self, kind: str, **attributes: Any) -> Any:
        return self.new(kind, GlobalId=self._compress(uuid.uuid4().hex), **attributes)

    def point(self, feet: Sequence[float]) -> Any:
        return self.new("IfcCartesianPoint", [round(x * FOOT, 5) + 0.0 for x in feet])

    def shape(self, kind: str, items: Sequence[Any]) -> Any:
        return self.new("IfcShapeRepresentation", self.body, "Body", kind, items)

    def placement(self, within: Any = None, level: float = 0.0) -> Any:
        axes = self.new("IfcAxis2Placement3D", self.point((0, 0, level))) if level else self.origin
        return self.new("IfcLocalPlacement", within, axes)

    def add(self, kind: str, material: str, site: Any, shape: Any, **attributes: Any) -> None:
        product = self.rooted(
            kind,
            ObjectPlacement=self.placement(site.ObjectPlacement),
            Representation=self.new("IfcProductDefinitionShape", Representations=[shape]),
            **attributes,
        )
        self.products.setdefault(material, []).append(product)

    def add_bars(
        self, site: Any, lines: Iterable[Sequence[Corner]], diameter: float, **attributes: Any
    ) -> None:
        """One element for a mark. Each of its bars is a copy of the first of that shape."""
        shapes: dict[Any, Any] = {}
        items = []
        for line in lines:
            own = tuple(
                tuple(round(a - b, 4) for a, b in zip(point, line[0], strict=True))
                for point in line
            )
            if own not in shapes:
                path = self.new("IfcPolyline", [self.point(point) for point in own])
                bar = self.new("IfcSweptDiskSolid", path, diameter * _INCH / 2)
                shapes[own] = self.new(
                    "IfcRepresentationMap", self.origin, self.shape("AdvancedSweptSolid", [bar])
                )
            move = self.new("IfcCartesianTransformationOperator3D", LocalOrigin=self.point(line[0]))
            items.append(self.new("IfcMappedItem", shapes[own], move))
        size = {
            "NominalDiameter": diameter * _INCH,
            "CrossSectionArea": math.pi * (diameter * _INCH) ** 2 / 4,
        }
        self.add(
            "IfcReinforcingBar",
            "Steel",
            site,
            self.shape("MappedRepresentation", items),
            **size,
            **attributes,
        )


def write(calculation: Calculation, drawn: Drawn) -> bytes:
    """x runs downstream, and z is the elevation, or the height above the floor with no survey."""
    check_installed()
    title, structure = calculation.form.title, calculation.structure
    model = _Model(
        title.get("project") or structure.title, f"{structure.title}. {calculation.verdict}"
    )
    level = calculation.results.get("elevation.apron", 0.0)
    site = model.rooted(
        "IfcSite", Name=title.get("site") or "Site", ObjectPlacement=model.placement(level=level)
    )
    model.rooted("IfcRelAggregates", RelatingObject=model.project, RelatedObjects=[site])
    for (member, pen), body in bodies_of(drawn.solids).items():
        mesh = body.to_mesh64()
        points = model.new(
            "IfcCartesianPointList3D", (mesh.vert_properties[:, :3] * FOOT).round(6).tolist()
        )
        surface = model.new(
            "IfcTriangulatedFaceSet", points, None, True, (mesh.tri_verts + 1).tolist()
        )
        kind = next((kind for word, kind in _CLASSES if word in member.lower()), "IfcWall")
        model.add(kind, pen.capitalize(), site, model.shape("Tessellation", [surface]), Name=member)

    marks = marks_of(calculation)
    bars = place_bars(marks)
    for placed in marks:
        if own := [bar for bar in bars if bar.mark == placed.bar.mark]:
            place = f"{placed.bar.member}, {placed.bar.place}"
            model.add_bars(
                site,
                (bar.points for bar in own),
                own[0].diameter,
                Name=own[0].mark,
                Tag=own[0].mark,
                Description=f"{len(own)} No. {own[0].size}: {place}",
                BarLength=sum(bar.shape.length for bar in own) / len(own) * _INCH,
                PredefinedType="MAIN",
                BarSurface="TEXTURED",
            )
    if dowels := drawn.dowels:
        length = math.dist(*dowels.lines[0]) * FOOT
        model.add_bars(
            site,
            dowels.lines,
            dowels.diameter,
            Name="Dowels",
            BarLength=length,
            PredefinedType="SHEAR",
            BarSurface="PLAIN",
        )
    for name, products in model.products.items():
        material = model.new("IfcMaterial", name, None, name.lower())
        model.rooted("IfcRelAssociatesMaterial", RelatedObjects=products, RelatingMaterial=material)
    everything = [product for products in model.products.values() for product in products]
    model.rooted(
        "IfcRelContainedInSpatialStructure", RelatedElements=everything, RelatingStructure=site
    )
    return str(model.file.to_string()).encode("ascii")
