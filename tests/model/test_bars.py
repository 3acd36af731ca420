import pytest

import xlcalc
from tests.support.wall import BEAM, WALL, beam_sides
from xlcalc.calc.calculation import calculate
from xlcalc.calc.page import QUIET, Findings, Tally
from xlcalc.calc.resolve import resolve
from xlcalc.codes import TR_63, Forces, Kind, Section, code_for
from xlcalc.model.bars import FREE, Bundle, schedule_bars

BAR = {"T": 16, "bar.W1.size": 8, "bar.W1.spacing": 8}


def bar(mark, **values):
    design = calculate(WALL, values)
    own = {k.split(".")[2]: v for k, v in design.results.items() if k.startswith(f"bar.{mark}.")}
    return design, own


def test_a_bar_is_straight_where_there_is_room_and_hooked_where_not():
    _, straight = bar("W1", code="usace", B=40, **BAR)
    assert (straight["development"], straight["shape"], straight["cut_length"]) == (
        29,
        0,
        pytest.approx(173 / 12),
    )
    _, hooked = bar("W1", code="usace", B=20, **BAR)
    assert (hooked["shape"], hooked["leg_a"], hooked["leg_b"]) == (1, 16 / 12, 161 / 12)
    assert hooked["anchorage"] == pytest.approx(14.95 / 17, abs=1e-3)


def test_no_room_for_a_hook_fails_under_a_code_and_is_advice_in_the_source_s_method():
    coded, _ = bar("W1", code="usace", B=10, **BAR)
    assert "Bar anchorage" in " ".join(check.name for check in coded.failed)
    own, _ = bar("W1", B=10, **BAR)
    assert own.ok
    assert "more length for anchorage" in own.warnings[0]


def test_a_support_that_is_free_grows_until_the_bar_is_anchored():
    design, own = bar("W1", code="usace", **BAR | {"bar.W1.size": 11})
    assert design.dimensions["B"] >= 25 * 1.6 + 4
    assert own["anchorage"] <= 1


def test_what_exceeds_stock_length_is_spliced():
    _, own = bar("W2", L=100, stock_length=40)
    assert own["splices"] == 2
    assert 3 * own["cut_length"] == pytest.approx(100 + 2 * own["lap"] / 12)
    assert own["longest"] <= 40


def test_bars_too_close_for_one_layer_lie_in_two_at_less_depth():
    design, own = bar("W1", code="usace", **BAR | {"bar.W1.spacing": 2})
    assert (own["layers"], own["provided"]) == (2, pytest.approx(4.74))
    assert design.sections[0]["depth"] == 16 - 3 - 0.5 - 2.5 / 2
    assert any("lie in two: W1" in note for note in design.notes)


def test_the_depth_is_that_of_the_bar_chosen():
    for size, diameter in ((5, 0.625), (11, 1.41)):
        design, _ = bar("W1", code="aci350", **BAR | {"bar.W1.size": size})
        assert design.sections[0]["depth"] == pytest.approx(14 - diameter / 2)
    design, _ = bar("W1", M=22_050, N=0, T=12, **{"bar.W1.size": 11, "bar.W1.spacing": 9.5})
    assert design.sections[0]["depth"] == pytest.approx(12 - 2 - 1.41 / 2)
    assert "Concrete at the real depth of its bars" in [check.name for check in design.failed]


def beam(width, bundles, picks, face=BEAM, forces=None):
    """What is found of a 30 in beam under the Corps' code, and its steel."""
    code = code_for(QUIET, resolve(WALL, {"code": "usace"}).inputs, TR_63)
    section = Section("1", "Beam", "bottom", 30, face, [forces or Forces("", 9000)], width=width)
    (steel,) = code.design(QUIET, "", "", section)
    found = Findings({f"bar.{key}": value for key, value in picks.items()})
    sides = beam_sides(width, 30)
    runs = sides.beam(sides.bottom, 0.0, 20, (FREE, FREE))
    bars = [Bundle(mark, "Beam", "", runs, [steel], **own) for mark, own in bundles.items()]
    schedule_bars(Tally(found), code, bars)
    return found, steel


def failed(found):
    return [check.name for check in found.failed]


def test_a_wide_beam_s_bars_are_at_most_12_in_apart():
    found, _ = beam(40, {"A": {}}, {})
    assert (found.results["bar.A.count"], failed(found)) == (4, [])
    assert failed(beam(40, {"A": {}}, {"A.count": 3})[0]) == ["Beam bars: spacing"]


def test_a_beam_s_bars_must_fit_between_its_side_covers():
    assert "Beam bars: side cover" in failed(beam(6, {"A": {}}, {"A.size": 10})[0])


def test_marks_that_share_a_section_share_its_layers():
    parts = {"A": {"part": 0.5}, "B": {"part": 0.5, "bonded": False, "stacked": 1}}
    picks = {"A.size": 8, "B.size": 8, "A.count": 2, "B.count": 2}
    _, steel = beam(9, parts, picks)
    assert steel.as_dict()["depth"] == 30 - 4 - 0.5 - 2.5 / 2


def test_a_tie_s_layers_shorten_its_arm():
    tie, pull = BEAM._replace(kind=Kind.TIE, stirrups=False), Forces("", 0, thrust=-60_000)
    found, steel = beam(9, {"A": {}}, {"A.size": 8, "A.count": 4}, tie, pull)
    assert steel.area < 4 * 0.79
    assert failed(found) == ["Beam bars: area"]


def test_the_required_area_of_a_beam_is_that_for_its_own_bars():
    design, own = bar("B1", code="aci350")
    assert design.ok
    assert own["required"] <= own["provided"]


def test_stirrups_are_for_the_depth_that_the_layers_leave():
    design, own = bar("B1", V=9000, M=2000, D=24, **{"bar.B1.size": 5, "bar.B1.count": 24})
    section = design.sections[1]
    concrete, web = 70 * 18 * section["depth"], 20_000 * section["web_steel"] * section["depth"]
    assert own["layers"] == 3
    assert design.results["bar.B2.required"] == pytest.approx(
        0.2 + 6 * (54_000 - concrete) / 20_000 / section["depth"]
    )
    assert concrete + web >= 54_000


def test_layers_that_leave_a_beam_too_shallow_fail_a_check():
    for count, fails in ((4, False), (30, True)):
        design, _ = bar("B1", D=30, **{"bar.B1.size": 11, "bar.B1.count": count})
        assert (
            "Concrete at the real depth of its bars" in [c.name for c in design.failed]
        ) == fails


def test_the_area_that_balances_a_corner_is_raised_for_the_real_depth_of_its_bars():
    found = xlcalc.design("monolithic-drop", Q=610, F=12).results
    # The sidewall's horizontal bars lie inside its vertical ones, deeper than TR-63 assumes.
    assert 1.05 * found["A(26)LSA"] < found["bar.S5.required"] <= found["bar.S5.provided"]
