"""A warning wherever a PDF prints boxes for characters of its title block."""

import warnings

import pytest
import typst

import xlcalc
from xlcalc.cli import main
from xlcalc.drawings import fonts
from xlcalc.report import FontWarning, font_warning

SITE = {"Q": 225, "F": 6, "L": 16}
NAMED = "河 (U+6CB3)"


@pytest.fixture(autouse=True)
def computer_without_fonts(monkeypatch):
    """Only the fonts inside Typst, whichever others are installed where the tests run."""
    compiler = typst.Compiler(ignore_system_fonts=True)
    monkeypatch.setattr(fonts, "_probe", lambda system_fonts: compiler)
    monkeypatch.setattr(fonts, "_is_printable", fonts._is_printable.__wrapped__)


def test_the_warning_names_each_field_its_characters_and_the_remedy():
    warning = font_warning({"project": "Elk 河河", "site": "Peña", "checked": 'ก "\\'})
    assert f"project has {NAMED}; checked has ก (U+0E01). Install a font" in warning
    assert "site" not in warning


def test_a_long_list_of_characters_is_cut_short():
    assert "and 5 more." in font_warning({"site": "".join(map(chr, range(0x4E00, 0x4E0F)))})


@pytest.mark.parametrize("text", ["", "Mill Creek", "Peña – Зосе φ m³\u00a0½", "a\u200db\n\ud800"])
def test_text_that_can_be_printed_has_no_warning(text):
    assert font_warning({"project": text}) == ""


def test_a_character_that_an_installed_font_has_needs_no_warning(monkeypatch):
    monkeypatch.setattr(fonts, "_is_printable", lambda character, system_fonts: system_fonts)
    assert font_warning({"project": "河"}) == ""


def test_python_warns_and_still_writes_the_report(tmp_path):
    with pytest.warns(FontWarning, match="project has 河"):
        xlcalc.write_report(xlcalc.design("masonry-drop", SITE, project="河"), tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_the_command_warns_only_when_it_writes_a_pdf(tmp_path, capsys):
    words = ["example", "masonry-drop", "site=河", "--json"]
    assert main(words) == 0
    assert capsys.readouterr().err == ""
    assert main([*words, "--pdf", str(tmp_path / "a.pdf")]) == 0
    assert f"site has {NAMED}" in capsys.readouterr().err


def test_a_batch_warns_once_of_sites_that_share_the_characters(tmp_path, capsys):
    (tmp_path / "sites.csv").write_text("site,Q,F,L\nA,225,6,16\nB,225,6,16\n")
    words = ["batch", "masonry-drop", str(tmp_path / "sites.csv"), "project=河", "--jobs=1"]
    with warnings.catch_warnings(record=True) as issued:
        assert main([*words, "--pdf"]) == 0
    said = capsys.readouterr().err
    assert said.count(NAMED) == 1 and "xlcalc: A (row 2) and 1 more: The PDF" in said
    assert not [warning for warning in issued if warning.category is FontWarning]
