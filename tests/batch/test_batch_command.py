import io
import json
import multiprocessing

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.tables import read_file
from xlcalc import api
from xlcalc.batch.naming import file_stems
from xlcalc.batch.outcome import Order, Task
from xlcalc.batch.pool import design_all
from xlcalc.batch.progress import Progress
from xlcalc.calc.calculation import calculate
from xlcalc.calc.resolve import find_input
from xlcalc.cli import main
from xlcalc.inputs.calc_sheet.filled import read_workbook
from xlcalc.inputs.tables.site_file import read_sites
from xlcalc.structures import get_structure

MASONRY = get_structure("masonry-drop")
GOOD = "site,Q,F (m),L,toewall_depth\n=1+1,225,1.8288,16,\n../x,150,4 ft,14,\n"
MIXED = GOOD + "Typo,225,six,16,\nShallow,225,1.8288,16,1\n"


@pytest.fixture
def batch(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(table, *options):
        (tmp_path / "sites.csv").write_text(table, encoding="utf-8")
        return main(["batch", "masonry-drop", "sites.csv", *options]), *capsys.readouterr()

    return run


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))


def table_of(path, sheet):
    headings, *rows = openpyxl.load_workbook(path)[sheet].iter_rows(min_row=3, values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_json_is_a_list_of_the_single_designs(batch, tmp_path):
    status, out, err = batch(GOOD, "--json")
    single = calculate(MASONRY, {"Q": 225, "F": 6, "L": 16}).as_dict()
    assert status == 0
    assert json.loads(out)[0] == {"site": "=1+1", **single, "errors": []}
    assert "2 of 2 sites done" in err
    assert files_in(tmp_path) == ["sites.csv"]


def test_it_says_how_it_read_the_table_and_the_summary_keeps_that(batch):
    _, _, err = batch("Units: SI\nsite,Q,F (ft),L,county\nA,6.4,6,5,Knox\n", "-o", "out.xlsx")
    said = (
        "Columns under row 2: A site; B 'Q' as discharge (m³/s); C 'F (ft)' as drop (ft); "
        "D 'L' as weir_length (m); E not used."
    )
    assert err.startswith(f"xlcalc: {said}\n")
    assert said in [cell.value for cell in openpyxl.load_workbook("out.xlsx")["Notes"]["A"]]


def test_each_site_gets_a_report_and_the_summary_has_its_code_and_guesses(batch, tmp_path):
    table = "site,Q,F,code,creep_ratio\nElk,150,4,USACE,6\nOdd,150,4,eurocode,6\n"
    status, out, err = batch(table, "--pdf", "reports", "-o", "out.xlsx")
    assert (status, files_in(tmp_path)) == (1, ["out.xlsx", "reports/Elk.pdf", "sites.csv"])
    assert (tmp_path / "reports/Elk.pdf").read_bytes().startswith(b"%PDF")
    assert "D3: code" in err and "'eurocode'" in err
    assert "Assumed where not given: " in out and "creep_ratio" not in out
    assert table_of("out.xlsx", "Summary")[0]["code"] == "usace"
    assert table_of("out.xlsx", "Assumed")[0]["moist weight\n(pcf)"] == 120
    assert table_of("out.xlsx", "Dimensions 1")[0]["weir length\n(ft)"] > 0
    status, _, err = batch(table, "--pdf", "reports", "--json")
    assert status == 2 and "Elk.pdf" in err


def test_one_table_of_plain_names_serves_the_three_drops(tmp_path):
    given = {"discharge": 225, "drop": 6, "weir_length": 16, "moist_weight": 118, "creep_ratio": 5}
    path = tmp_path / "sites.csv"
    path.write_text(f"{','.join(given)},masonry_weight\n{','.join(map(str, given.values()))},150")
    for name in ("masonry-drop", "concrete-drop", "monolithic-drop"):
        structure = get_structure(name)
        [(_, values)], notes = read_file(path, structure)
        assert {key: values[find_input(structure, key).name] for key in given} == given
        assert ("an input of masonry-drop" in notes) == (name != "masonry-drop")


def test_a_bad_row_is_reported_and_the_rest_run(batch):
    status, out, err = batch(MIXED, "--json", "-o", "out.xlsx")
    designs = json.loads(out)
    assert status == 1
    assert [design["ok"] for design in designs] == [True, True, False, False]
    assert "Typo (row 4): C4: drop" in err and "'six'" in designs[2]["errors"][0]
    assert "4 sites: 2 OK, 1 NOT OK, 1 not designed" in err

    summary = table_of("out.xlsx", "Summary")
    assert [row["Verdict"][:2] for row in summary] == ["OK", "OK", "NO", "NO"]
    assert summary[0]["Concrete\n(yd³)"] == pytest.approx(
        designs[0]["results"]["total_concrete_volume"]
    )
    assert "'six'" in summary[2]["Remarks"]
    assert next(c["name"] for c in designs[3]["checks"] if not c["ok"]) in summary[3]["Remarks"]


def test_a_defect_in_one_design_does_not_stop_the_rest(batch, monkeypatch):
    def fragile(structure, values):
        return calculate(structure, values) if values["drop"] == 6 else 1 / 0

    monkeypatch.setattr(api, "calculate", fragile)
    status, out, err = batch(GOOD, "--json")
    assert (status, [design["ok"] for design in json.loads(out)]) == (1, [True, False])
    assert "defect" in err


def test_with_no_good_row_nothing_is_written(batch, tmp_path):
    status, out, err = batch("Q,F,L\n225,six,16\n", "--json", "-o", "o.xlsx", "--workbooks", "w")
    assert (status, out) == (2, "")
    assert "nothing was written" in err
    assert [path.name for path in tmp_path.iterdir()] == ["sites.csv"]


def test_site_names_stay_text_and_in_their_folder(batch, tmp_path):
    assert batch(GOOD, "--workbooks", "calcs", "project=Mill Creek")[0] == 0
    assert files_in(tmp_path) == [
        "calcs/1+1.xlsx",
        "calcs/x.xlsx",
        "sites-summary.xlsx",
        "sites.csv",
    ]
    name = openpyxl.load_workbook("sites-summary.xlsx")["Summary"]["A4"]
    assert (name.value, name.data_type) == ("=1+1", "s")
    site = read_workbook("calcs/1+1.xlsx").site
    assert site.form.title == {"project": "Mill Creek", "site": "=1+1"}
    assert site.values == {"discharge": 225, "drop": 6, "weir_length": 16}


@pytest.mark.parametrize("existing", ["sites-summary.xlsx", "calcs/x.xlsx"])
def test_one_existing_file_stops_the_batch_before_any_is_written(batch, tmp_path, existing):
    (tmp_path / "calcs").mkdir()
    (tmp_path / existing).write_text("mine")
    status, _, err = batch(GOOD, "--workbooks", "calcs")
    assert status == 2 and "--force" in err
    assert files_in(tmp_path) == [existing, "sites.csv"]
    assert (tmp_path / existing).read_text() == "mine"


def test_the_table_is_never_saved_over(batch, capsys):
    batch(GOOD, "-o", "a.xlsx")
    assert main(["batch", "masonry-drop", "a.xlsx", "-o", "a.xlsx", "--force"]) == 2
    assert "never saves over its input" in capsys.readouterr().err


def test_a_summary_in_si_reads_back_as_the_same_sites(batch, capsys):
    _, out, _ = batch("Q,F,L,bar.A1.size\n6.4,1.8,5,6\n", "--units", "si", "--json", "-o", "a.xlsx")
    assert table_of("a.xlsx", "Inputs")[0]["drop\n(m)"] == pytest.approx(1.8)
    assert main(["batch", "masonry-drop", "a.xlsx", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[0]["inputs"] == pytest.approx(
        json.loads(out)[0]["inputs"]
    )


def test_spawned_workers_give_the_same_outcomes_in_order(tmp_path):
    (tmp_path / "sites.csv").write_text(MIXED)
    tasks = [Task(row) for row in read_sites(MASONRY, tmp_path / "sites.csv").rows]
    order = Order(MASONRY.name, "json")
    spawned = design_all(order, tasks, 2, multiprocessing.get_context("spawn"))
    assert list(spawned) == list(design_all(order, tasks, 1))


def test_progress_in_a_log_comes_every_few_seconds():
    log = io.StringIO()
    progress = Progress(4, log, iter([0, 2, 4, 6, 8]).__next__)
    for _ in range(4):
        progress.advance()
    assert log.getvalue() == "2 of 4 sites done, about 4 s to go\n4 of 4 sites done\n"


def test_file_names_are_legal_on_windows():
    assert file_stems(["NUL", "a", "A", "C:\\x?", "..", "Peña 2"]) == [
        "_NUL",
        "a",
        "A (2)",
        "C_x",
        "site",
        "Peña 2",
    ]


@given(st.lists(st.text(max_size=300) | st.sampled_from(["a", "A", "a (2)", "𠀀" * 99])))
def test_file_names_are_distinct_and_have_no_folder(sites):
    names = file_stems(sites)
    assert len({name.casefold() for name in names}) == len(sites)
    for name in names:
        assert not set(name) & set('/\\:*?"<>|\0') and name[0] != "."
        assert len(name.encode()) <= 250


@pytest.mark.parametrize(("cell", "status"), [("Tailwater holds the jump", 0), ("yes", 1)])
def test_a_column_headed_accept_counts_only_if_it_names_checks(cell, status, tmp_path, capsys):
    table = tmp_path / "sites.csv"
    table.write_text(f"site,Q,F,L,tailwater_depth,Accept\nA,200,6,16,0.5,{cell}\n")
    assert main(["batch", "masonry-drop", str(table), "--json"]) == status
    out, err = capsys.readouterr()
    assert json.loads(out)[0]["errors"] == [] and ("names no check" in err) == bool(status)
