"""The IFC model, read back by ifcopenshell."""

import math
from itertools import pairwise

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import pytest

import xlcalc
from tests.support.drawn import design
from xlcalc.cli import main
from xlcalc.drawings import ifc

YARD, STEEL = 0.9144**3, 490 / 0.3048**3  # m³, and lb in a m³


def volume(product):
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    return ifcopenshell.util.shape.get_volume(shape.geometry)


def weight(mark):
    found = 0
    for copy in mark.Representation.Representations[0].Items:
        (bar,) = copy.MappingSource.MappedRepresentation.Items
        length = sum(
            math.dist(a.Coordinates, b.Coordinates) for a, b in pairwise(bar.Directrix.Points)
        )
        found += STEEL * length * math.pi * bar.Radius**2
    return found


@pytest.mark.parametrize("name", ["masonry", "concrete", "monolithic", "SAF B"])
def test_the_model_is_valid_and_holds_the_scheduled_concrete_and_steel(name, tmp_path):
    calculation, results = design(name), design(name).results
    xlcalc.write_ifc(calculation, tmp_path / "model.ifc")
    model, log = ifcopenshell.open(str(tmp_path / "model.ifc")), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=name == "masonry")
    assert log.statements == []
    for material, key in (
        ("Concrete", "total_concrete_volume"),
        ("Masonry", "total_masonry_volume"),
    ):
        own = [
            e
            for e in model.by_type("IfcElement")
            if ifcopenshell.util.element.get_material(e).Name == material
        ]
        assert sum(map(volume, own)) / YARD == pytest.approx(results.get(key, 0), rel=0.02)
    marks = model.by_type("IfcReinforcingBar")
    assert sum(map(weight, marks)) == pytest.approx(results["total_steel_weight"], rel=0.05)
    bent = next(mark for mark in marks if results.get(f"bar.{mark.Name}.shape"))
    assert STEEL * volume(bent) == pytest.approx(weight(bent), rel=0.05)
    for mark in (mark for mark in marks if mark.Name != "Dowels"):
        assert results[f"bar.{mark.Name}.size"] == int(mark.Description.split()[2].rstrip(":"))


def test_without_the_extra_it_says_what_to_install(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(ifc, "find_spec", lambda name: None)
    files = ["--ifc", str(tmp_path / "a.ifc"), "-o", str(tmp_path / "a.xlsx")]
    assert main(["example", "masonry-drop", *files]) == 2
    assert 'pip install "xlcalc[ifc]"' in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
