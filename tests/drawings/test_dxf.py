import subprocess
import sys
from dataclasses import replace
from functools import cache
from io import BytesIO

import pytest
from ezdxf import recover

from tests.support.drawn import design, expected, values_by_symbol
from xlcalc.calc.form import Form
from xlcalc.drawings import dxf_bytes, papers
from xlcalc.drawings.dxf import LAYERS


def read(calculation, title=None):
    document, auditor = recover.read(BytesIO(dxf_bytes(calculation, title or {})))
    assert not auditor.errors and not auditor.fixes
    return document


@pytest.mark.parametrize("name", ["masonry", "concrete", "monolithic, one slab", "SAF A", "SAF C"])
def test_dimensions_measure_what_the_design_chose(name):
    calculation = design(name)
    model = read(calculation).modelspace()
    assert {entity.dxf.layer for entity in model} <= set(LAYERS)
    titles = [p.title for p in papers(calculation) for panel in p.panels for _ in panel.measures]
    for entity, title in zip(model.query("DIMENSION"), titles, strict=True):
        words, unit = entity.dxf.text.split(" = <> ")
        symbol = words if " + " in words or " - " in words else words.split()[-1]
        measured = entity.get_measurement() * {"ft": 1, "in": 12}[unit]
        wanted = expected(symbol, values_by_symbol(calculation, title))
        assert wanted is None or measured == pytest.approx(wanted), words
        (shown,) = entity.get_geometry_block().query("MTEXT")
        assert float(shown.text.split()[-2]) == pytest.approx(measured, abs=0.0051)


def test_an_si_drawing_is_in_metres():
    document = read(replace(design("masonry"), form=Form(si=True)))
    assert document.units == 6
    found = {entity.dxf.text: entity for entity in document.modelspace().query("DIMENSION")}
    assert found["LB = <> m"].get_measurement() == pytest.approx(9.75 * 0.3048)
    (shown,) = found["Apron t = <> mm"].get_geometry_block().query("MTEXT")
    assert shown.text == "Apron t = 229 mm"


@cache
@cache
def title_rows(text):
    """The stored rows of a project's name, and the number of entities in the drawing."""
    model = read(design("masonry"), {"project": text, "site": "end"}).modelspace()
    rows = [entity.dxf.text for entity in model.query("TEXT")][::-1]
    assert not model.query("MTEXT")
    return rows[1 : rows.index("Site: end")], len(model)


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("Río Añejo 第3", "Río Añejo 第3"),
        (r"{\fArial|b1;bold}\P50% done", r"{\fArial|b1;bold}\P50% done"),
        ("one\n  0\nLINE\r\n\x00two", "one 0 LINE two"),
        ("%%u 45%%d", "%%%%%%u 45%%%%%%d"),
        (r"%<\AcVar Login>%", r"%%%<\AcVar Login>%%%"),
        ("a^Jb", "a^ Jb"),
        (r"\U+0041", "\\\u200bU+0041"),
        ("bad \udc80 byte", "bad byte"),
    ],
)
def test_typed_text_stays_text(typed, stored):
    assert title_rows(typed) == ([f"Project: {stored}"], title_rows("plain")[1])


def test_long_text_is_wrapped_and_not_cut():
    rows, _ = title_rows("x" * 700)
    assert "".join(rows) == "Project: " + "x" * 700
    assert max(map(len, rows)) <= 255


def test_pictures_do_not_load_ezdxf():
    code = "import sys, xlcalc.drawings; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
