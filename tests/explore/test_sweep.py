import json
import math

import openpyxl
import pytest

import xlcalc
from tests.support.recalc import recalculate
from xlcalc import InputError
from xlcalc.calc.resolve import resolve
from xlcalc.cli import main
from xlcalc.explore import explore
from xlcalc.explore.layout import lay_out_exploration
from xlcalc.sheets.writer import workbook_bytes
from xlcalc.structures import get_structure

SITE = {"Q": 225, "F": 6, "shortest_weir": 6, "longest_weir": 26, "weir_step": 4}
SOILS = {"moist_weight": 115, "submerged_weight": 68, "friction_angle": 32, "creep_ratio": 4}
PRICES = {"concrete_price": 900, "masonry_price": 350, "steel_price": 1.6, "riprap_price": 80}


@pytest.fixture(scope="module")
def by_volume():
    return explore(SITE | SOILS)


def every_design():
    """Each option by the public call, with the site spelt out in each structure's own terms."""
    for length in range(6, 27, 4):
        neh = {"Q": 225, "F": 6, "L": length, "water_table": 1.5, **SOILS}
        side = {"side_fill_weight": 115, "side_fill_friction_angle": 32}
        below = {"foundation_weight": 62.5, "foundation_friction_angle": 30, "cohesion": 0}
        tr63 = {"Q": 225, "F": 6, "L": length, "CREEPR": 4, "GMH": 115, "GSH": 130.4}
        tr63 |= {"GSF": 124.9, "CFSS": math.tan(math.pi / 6)}
        tr63["HEAD1"] = resolve(get_structure("monolithic-drop"), tr63).inputs["S"] + 1.5
        for name, values in (
            ("masonry-drop", neh | side | below),
            ("concrete-drop", neh | side | below),
            ("monolithic-drop", tr63),
        ):
            try:
                design = xlcalc.design(name, values, sliding_factor=1.5, uplift_factor=1.5)
            except InputError:
                continue
            if design.ok:
                yield name, length, design


def quantities(design):
    keys = "concrete_volume", "masonry_volume", "steel_weight"
    totals = (design.results.get(f"total_{key}", 0) for key in keys)
    return [*totals, design.results["riprap_volume"]]


def test_the_ranking_is_that_of_a_brute_force_search(by_volume):
    amounts = {(name, length): quantities(d) for name, length, d in every_design()}
    assert len({name for name, _ in amounts}) == 3
    for found, prices in (
        (by_volume, (1, 1, 0, 0)),
        (explore(SITE | SOILS | PRICES), PRICES.values()),
    ):
        costs = {
            key: math.fsum(a * p for a, p in zip(amount, prices, strict=True))
            for key, amount in amounts.items()
        }
        assert [option[:2] for option in found.ranked] == sorted(costs, key=costs.get)
        assert found.ranked[0].cost == pytest.approx(min(costs.values()))
        assert found.best.ok
        assert (
            xlcalc.design(found.best.structure.name, found.best.given).results == found.best.results
        )


def test_processes_find_what_one_does(by_volume, monkeypatch):
    monkeypatch.setattr("xlcalc.explore.sweep._TRIALS_A_JOB", 1)
    assert explore(SITE | SOILS, jobs=2).as_dict() == by_volume.as_dict()


def test_every_option_is_ranked_or_has_its_reason(by_volume):
    assert len(by_volume.options) == 18
    masonry, *_ = explore(SITE | {"shortest_weir": 5, "longest_weir": 5}).options
    assert "must not exceed 12 ft" in masonry.reason


def test_its_own_guesses_are_reported_as_assumed_in_the_winner_too(by_volume):
    assert {"water_table", "foundation_friction_angle"} <= by_volume.assumed.keys()
    assert not SOILS.keys() & (by_volume.assumed | by_volume.best.assumed).keys()
    assert by_volume.best.assumed.keys() & {"water_table", "HEAD1"}
    assert by_volume.assumed["pressure_ratio"] == 0.8


def test_a_code_and_the_channel_reach_every_option():
    channel = {"channel_width": 16, "channel_slope": 0.001, "allowable_velocity": 5}
    found = explore({"Q": 225, "F": 6, "L": 16, "code": "usace"} | channel)
    depth = pytest.approx(xlcalc.normal_depth(225, 16, 3, 0.001, 0.035))
    assert len(found.ranked) == 3
    for option in found.ranked:
        assert option.calculation.as_dict()["inputs"]["code"] == "usace"
        assert option.calculation.results["channel_tailwater"] == depth
    (warning,) = found.warnings
    assert warning.startswith("allowable_velocity is not used by masonry-drop or monolithic-drop")
    assert "EM 1110-2-2104" in found.criteria


def test_a_winner_at_the_end_of_the_range_is_pointed_out():
    (warning,) = explore(SITE | {"shortest_weir": 30, "longest_weir": 40, "weir_step": 10}).warnings
    assert "shortest weir that was tried" in warning


@pytest.mark.parametrize(
    ("values", "name"),
    [
        ({"steel_price": 1}, "concrete_price"),
        ({"longest_weir": 4}, "shortest_weir"),
        ({"longest_weir": 200, "weir_step": 0.1}, "weir_step"),
    ],
)
def test_bad_input(values, name):
    with pytest.raises(InputError) as caught:
        explore(SITE | values)
    assert [fault.name for fault in caught.value.faults] == [name]


def test_prices_typed_into_the_sheet_rank_as_python_does(by_volume, tmp_path):
    layout = lay_out_exploration(by_volume)
    cheap_stone = PRICES | {"masonry_price": 10}
    same, priced = recalculate(workbook_bytes(layout), layout, [{}, cheap_stone], tmp_path)
    for sheet, expected in ((same, by_volume), (priced, explore(SITE | SOILS | cheap_stone))):
        rows = sheet.sheets["Options"]
        start = rows.index(sheet.row("Options", "The cheapest")) + 1
        shown = [(row[0], row[1], pytest.approx(row[6])) for row in rows[start : start + 10]]
        assert shown == [(o.structure, o.weir_length, o.cost) for o in expected.ranked[:10]]
    assert same.cell("Options", 3, 1) == ""
    assert priced.cell("Options", 3, 1).startswith("RUN explore again")


def test_the_command_writes_the_ranking_and_a_workbook_that_fills(tmp_path, capsys):
    path = str(tmp_path / "best.xlsx")
    assert (
        main(["explore", "Q=6.4", "F=1.8", "weir_step=6", "--units", "si", "-o", path, "--json"])
        == 0
    )
    printed = json.loads(capsys.readouterr().out)
    assert printed["options"][0]["structure"] == printed["best"]["structure"]
    book = openpyxl.load_workbook(path)
    assert book.sheetnames[:3] == ["Options", "Inputs", "Summary"]
    assert any("follow different criteria" in str(cell.value) for cell in book["Options"]["A"])
    assert main(["fill", path, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["results"] == pytest.approx(
        printed["best"]["results"]
    )


def test_with_every_option_ruled_out_it_exits_1_and_says_why(tmp_path, capsys):
    words = [
        "Q=20000",
        "F=40",
        "shortest_weir=4",
        "longest_weir=5",
        "-o",
        str(tmp_path / "none.xlsx"),
    ]
    assert main(["explore", *words]) == 1
    assert capsys.readouterr().out.count("Ruled out:") >= 3
    assert openpyxl.load_workbook(tmp_path / "none.xlsx").sheetnames == ["Options"]
