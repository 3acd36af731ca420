import re
import shutil
import subprocess
import sys
from dataclasses import replace
from functools import cache

import pytest

import xlcalc
from tests.support.drawn import design
from tests.support.printed import assert_each_equation_gives_its_result
from xlcalc.calc.form import Form
from xlcalc.calc.record import record
from xlcalc.cli import main
from xlcalc.report import make_report
from xlcalc.report.algebra import origin
from xlcalc.report.draft import report_source
from xlcalc.report.index import Index
from xlcalc.report.prose import summarised
from xlcalc.report.selection import Selection

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
MARKUP = {
    "project": '#import "x.typ": * $x$ ]',
    "site": '\\" + read("a") + " <l> @r',
    "designed": "*A* _B_ // c",
    "checked": "`x` /* y",
    "date": "= 1 -- 2 ~",
    "verified": "#eval(x) \\",
}


@cache
def marked_si_report():
    """One that fails, in SI, with Typst's own signs in its title block."""
    failing = xlcalc.example("masonry-drop", headwall_base_width=3)
    return failing, make_report(replace(failing, form=Form(si=True, title=MARKUP)))


def pages_of(pdf):
    run = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True)
    return [" ".join(page.split()) for page in run.stdout.decode().split("\f")[:-1]]


def test_the_full_report_has_every_line_and_its_numbers_give_its_results():
    calculation = xlcalc.design("masonry-drop", Q=225, F=6, water_table=3, code="aci350")
    selection = Selection(Index(record(calculation), full=True))
    for line in selection.index.places:
        assert origin(line) is not line or line in selection.worked or line in selection.alike
    source = report_source(calculation, full=True)
    assert "What the code costs" in source
    assert assert_each_equation_gives_its_result(source) > 250


def test_the_longest_report_has_at_most_60_pages_of_letter_paper():
    made = make_report(xlcalc.design("monolithic-drop", Q=850, F=12, code="usace"))
    assert 40 <= made.pages <= 60
    assert re.search(rb"/MediaBox\s*\[0 0 612 792\]", made.pdf)


def test_provisions_are_unverified_until_an_engineer_is_named():
    site = {"Q": 225, "F": 6, "code": "usace", "load_factor_usual": 2.4}
    plain, named = (
        report_source(xlcalc.design("masonry-drop", site, **more))
        for more in ({}, {"verified": "J. Doe"})
    )
    for source in (plain, named):
        assert '"Load factor", "EM 1110-2-2104 (2023)", "3-4a", "2.4 usual; 1.6 unusual"' in source
    assert "not yet verified" in plain and "Verified against" not in plain
    assert "published codes by J. Doe." in named and "not yet verified" not in named


def test_a_proposed_input_is_derived_and_an_assumed_tailwater_is_listed():
    source = report_source(xlcalc.design("saf-basin", Q=400, F=15))
    derived = source.partition('chapter("Values derived from the inputs")')[2].partition(
        "#chapter"
    )[0]
    for text in (
        "Length of the level floor",
        "Depth of the flow that",
        "Velocity of the flow that",
    ):
        assert text in derived
    summary = report_source(xlcalc.design("concrete-drop", Q=400, F=8)).partition("Assumed: ")[2]
    assert "Tailwater above the sill" in summary.partition("Main dimensions")[0]


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("2 in of cover, and 1,250 psf", "50.8 mm of cover, and 59.85 kPa"),
        ("it is 3,000 lb; at most 2,500 lb", "it is 13.34 kN; at most 11.12 kN"),
        ("from 2.5 to 15 ft deep", "from 0.762 to 4.57 m deep"),
        ("1 in 10; 0.86 in high turbulence; S6 in its face", ""),
        ("water_table: see the Apron sheet", "water table: see the workbook's Apron tab"),
    ],
)
def test_an_si_summary_has_its_sentences_in_si_and_in_words(text, printed):
    calculation = replace(design("masonry"), form=Form(si=True))
    assert summarised(text, calculation).replace("\u00a0", " ") == (printed or text)


@needs_poppler
def test_every_page_has_the_project_as_it_was_typed_its_number_and_the_failure():
    calculation, made = marked_si_report()
    pages = pages_of(made.pdf)
    for n, page in enumerate(pages, 1):
        assert MARKUP["project"] in page and f"Sheet {n} of {len(pages)}" in page
        assert "NOT OK: not for construction" in page
    assert all(text in pages[0] for text in MARKUP.values())
    worst = calculation.failed[0]
    assert f"Checks that fail • {worst.name}" in " ".join(pages[1:4])


@needs_poppler
def test_an_si_report_is_on_a4_with_its_summaries_in_si():
    calculation, made = marked_si_report()
    assert re.search(rb"/MediaBox\s*\[0 0 595\.\d+ 841\.\d+\]", made.pdf)
    text = " ".join(pages_of(made.pdf))
    assert "6.371 m³/s" in text  # 225 cfs
    assert "LB = 2.972 m" in text
    assert re.search(r"Headwall base width .{0,12}[\d.]+ 0\.9144 m ", text)
    assert f"Total {calculation.results['total_concrete_volume'] * 0.764555:.1f}" in text


def test_a_value_that_a_caller_guessed_is_marked_as_assumed():
    given = xlcalc.design("masonry-drop", Q=225, F=6, water_table=2)
    for presumed, mark in (((), ""), (("water_table",), "A")):
        source = report_source(replace(given, presumed=presumed))
        assert re.search(rf'"Water table at [^$]*\$[^$]*\$, "2", "ft", "{mark}"', source)


def test_an_abandoned_design_is_stamped():
    assert 'stamp: "DESIGN ABANDONED"' in report_source(design("SAF abandoned"))


def test_the_command_and_the_call_write_a_report_and_refuse_to_replace_one(tmp_path, capsys):
    path = tmp_path / "drop.pdf"
    assert main(["example", "masonry-drop", "--pdf", str(path)]) == 0
    assert path.read_bytes().startswith(b"%PDF")
    with pytest.raises(xlcalc.InputError, match="exists already"):
        xlcalc.write_report(design("masonry"), path)
    for words, said in ((["--full"], "--pdf"), (["--pdf", str(tmp_path / "a.doc")], "end in .pdf")):
        assert main(["example", "masonry-drop", *words]) == 2
        assert said in capsys.readouterr().err


def test_a_design_with_no_report_does_not_load_it():
    code = (
        "import sys, xlcalc.cli; xlcalc.cli.main(['example', 'masonry-drop']);"
        "sys.exit('typst' in sys.modules or 'xlcalc.report' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
