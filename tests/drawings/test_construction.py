"""The construction drawings: legible, complete, and enough to take the bars off from."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from io import BytesIO

import pytest
from ezdxf import recover
from hypothesis import given
from hypothesis import strategies as st

import xlcalc
from tests.support.drawn import design
from xlcalc.calc.figure import View
from xlcalc.calc.form import Form
from xlcalc.cli import main
from xlcalc.drawings import construction_sheets, dxf_bytes
from xlcalc.drawings.construction.earthwork import earthwork
from xlcalc.drawings.construction.layout import SCALES
from xlcalc.drawings.labels import SIZES, length_text, spacing_text
from xlcalc.model.drawn import FAR, Drawn, Ground
from xlcalc.model.outlines import Looking, bodies_of
from xlcalc.model.solids import Span, box

SOME = ["masonry", "concrete", "monolithic, three slabs", "SAF B", "SAF C"]


@cache
def sheets(name):
    return construction_sheets(design(name))


def texts(papers):
    return [label.text for paper in papers for label in paper.all_labels()]


def assert_legible(papers):
    for paper in papers:
        labels = sorted(paper.all_labels(), key=lambda label: label.box.bottom)
        boxes = [label.box for label in labels]
        for n, own in enumerate(boxes):
            assert 19 < own.left < own.right < paper.width - 19, labels[n]
            assert 19 - paper.height < own.bottom < own.top < -19, labels[n]
            assert SIZES[labels[n].role] >= 8
            for k in range(n + 1, len(boxes)):
                if boxes[k].bottom >= own.top:
                    break
                assert not own.overlaps(boxes[k]), (paper.title, labels[n], labels[k])


@pytest.mark.parametrize("name", SOME)
def test_a_set_is_legible_and_to_standard_scales_with_no_decimal_feet(name):
    papers = sheets(name)
    assert_legible(papers)
    assert {(paper.width, paper.height) for paper in papers} == {(17 * 72, 11 * 72)}
    for paper in papers[: -sum(paper.title == "Steel schedule" for paper in papers)]:
        for panel in paper.panels:
            assert panel.frame.scale in SCALES["inches"]
            for measure in panel.measures:
                assert re.search(r"""(\d+'-)?(\d+( 1/2)?|1/2)"$""", measure.label.text)
    words = " ".join(texts(papers))
    for wanted in (
        "Section A",
        "Section B",
        "Isometric",
        "Riprap",
        "Structure excavation",
        "Types of bar",
    ):
        assert wanted in words
    assert ("NOT OK" in words) != design(name).ok


@pytest.mark.parametrize("name", SOME)
def test_the_faces_and_the_schedule_have_every_bar(name):
    results, papers = design(name).results, sheets(name)
    numbers = {
        m[1]: n
        for key, n in results.items()
        if (m := re.fullmatch(r"bar\.(\w+)\.number", key)) and n
    }
    counted, beams = Counter(), set()
    for panel in (
        p for paper in papers if paper.title == "Bars in each face" for p in paper.panels
    ):
        view = panel.view
        copies = (1 + ("each face" in view.title)) * (1 + ("opposite hand" in view.remark))
        for note in view.notes:
            if row := re.match(r"(\d+) (\w+):", note.text):
                counted[row[2]] += int(row[1]) * copies * (1 + ("each side" in note.after))
            else:
                beams.add(note.text.partition(":")[0])
    assert counted.keys() | beams == numbers.keys()
    plain = [
        m
        for m in counted
        if not results[f"bar.{m}.splices"] and results.get(f"bar.{m}.legs", 2) == 2
    ]
    assert {m: counted[m] for m in plain} == {m: numbers[m] for m in plain}
    schedule = texts(paper for paper in papers if paper.title == "Steel schedule")
    assert numbers.keys() <= set(schedule)
    total = float(schedule[schedule.index("All") + 2].removesuffix(" lb").replace(",", ""))
    assert total == pytest.approx(
        results["total_steel_weight"] - results.get("dowel_weight", 0), rel=0.015
    )


@pytest.mark.parametrize(
    ("name", "stamp"),
    [
        ("SAF abandoned", "NOT OK"),
        ("monolithic abandoned", "NOT OK"),
        ("monolithic preliminary", "PRELIMINARY"),
    ],
)
def test_a_design_that_cannot_be_built_from_is_stamped_on_every_sheet(name, stamp):
    assert_legible(sheets(name))
    for paper in sheets(name):
        assert [label.text[: len(stamp)] for label in paper.labels if label.role == "stamp"] == [
            stamp
        ]


def test_an_si_set_is_a3_in_millimetres_and_keeps_a_long_title_whole():
    project = '<Mill & "Race"> #1 $x = 3$ ' + "and its tributaries " * 9
    papers = construction_sheets(
        replace(design("masonry"), form=Form(si=True, title={"project": project}))
    )
    assert_legible(papers)
    assert (round(papers[0].width), round(papers[0].height)) == (1191, 842)
    shown = [m.label.text for paper in papers for panel in paper.panels for m in panel.measures]
    assert "Apron 230" in shown
    assert all(re.search(r"(^| )\d*[05]$", text) for text in shown)
    assert project.strip() in " ".join(texts(papers))


@given(st.floats(0.001, 300))
def test_a_length_is_rounded_to_the_safe_side(feet):
    def inches(text):
        whole, rest = re.fullmatch(r"""(?:(\d+)'-)?(.*)\"""", text).groups(default="0")
        return 12 * int(whole) + sum(0.5 if part == "1/2" else int(part) for part in rest.split())

    assert -0.011 < inches(length_text(feet, "inches")) - 12 * feet < 0.5
    assert -0.5 < inches(length_text(feet, "inches", up=False)) - 12 * feet < 0.011
    assert -0.11 < int(length_text(feet, "mm")) - 304.8 * feet < 5


def test_the_usual_sizes_read_as_an_engineer_writes_them():
    assert [length_text(feet, "inches") for feet in (9.069, 12, 0.75)] == [
        "9'-1\"",
        "12'-0\"",
        '9"',
    ]
    assert [spacing_text(inches, "mm") for inches in (6, 9, 12, 7.5)] == [
        "150",
        "225",
        "300",
        "190",
    ]


def test_earthwork_is_measured_to_the_stated_limits():
    """A slab 10 ft square and 1 ft thick under 4 ft of level ground, on a wall 2 ft deep."""
    plan = Span(-20, 10), Span.about(0, 10)
    solids = [box("Slab", *plan, Span(-1, 1)), box("Wall", Span(-20, 1), plan[1], Span(-3, 2))]
    level = [(-FAR, 4.0), (FAR, 4.0)]
    ground = Ground((0.0, 1.0), 1.0, 4.0, level, level, (), (0.0, 0.0, 0.0))
    drawn = Drawn(
        solids, View(), View(), View(), (0, 0), Looking.UPSTREAM, [], [], ground, {}, [], 1
    )
    area = 100 + 4 * 10 * 2 + 2 * 2**0.5 * 2**2  # the corners of the working room are cut off
    found = earthwork(drawn, bodies_of(solids).values())
    assert 27 * found.excavation == pytest.approx(5 * area + 20)
    assert 27 * found.backfill == pytest.approx(5 * area - 100)


def test_the_dxf_has_the_same_sheets_as_layouts():
    document = recover.read(BytesIO(dxf_bytes(design("masonry"), {})))[0]
    names = document.layouts.names_in_taborder()[1:]
    assert len(names) == len(sheets("masonry"))
    for name, paper in zip(names, sheets("masonry"), strict=True):
        assert len(document.layouts.get(name).query("TEXT")) == len(paper.all_labels())


def test_the_command_and_the_python_call_write_the_sheets(tmp_path, capsys):
    first, second = tmp_path / "a.pdf", tmp_path / "b.pdf"
    assert main(["example", "masonry-drop", 'project=#"A" <b>', "--sheets", str(first)]) == 0
    xlcalc.write_sheets(design("masonry"), second)
    for path in (first, second):
        assert len(re.findall(rb"/Type\s*/Page\b", path.read_bytes())) == len(sheets("masonry"))
    same = ["--sheets", str(tmp_path / "c.pdf"), "--pdf", str(tmp_path / "c.pdf")]
    assert main(["example", "masonry-drop", *same]) == 2
    assert "a file of its own" in capsys.readouterr().err
