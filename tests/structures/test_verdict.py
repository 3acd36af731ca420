"""One verdict: a condition fails a design however its value arrived, unless it is accepted."""

import json
from functools import cache
from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import xlcalc
from xlcalc import InputError
from xlcalc.calc.record import CheckRow, record
from xlcalc.cli import main
from xlcalc.structures import NAMES

DROPS = NAMES[:3]
MASONRY, CONCRETE, MONOLITHIC, SAF = NAMES
LARGEST_DROP = {MASONRY: 8, CONCRETE: 14, MONOLITHIC: 15, SAF: 25}
JUMP = "Tailwater holds the jump"


def run(command):
    """The design for the words that would follow `xlcalc design`."""
    name, *entries = command.split()
    return xlcalc.design(name, dict(entry.split("=") for entry in entries))


def failures(design):
    return [check.name for check in design.failed]


def ordinary_site(name, random):
    drop = round(random.uniform(8 if name == SAF else 4, LARGEST_DROP[name]), 1)
    return {"Q": round(drop * random.uniform(15, 50)), "F": drop}


@cache
def ordinary(name):
    return xlcalc.design(name, Q=225, F=12 if name == SAF else 6)


@pytest.mark.parametrize(
    ("command", "check"),
    [
        ("masonry-drop Q=200 F=6 L=16 tailwater_depth=0.5", JUMP),
        ("concrete-drop Q=200 F=6 L=16 tailwater_depth=0.5", JUMP),
        ("monolithic-drop Q=200 F=6 L=16 TAIL2=0.5", JUMP),
        ("saf-basin Q=400 F=15 tailwater_depth=5", JUMP),
        ("saf-basin Q=400 F=15 N=0.8", "Sidewall height at the upstream end"),
        ("saf-basin Q=400 F=15 LB=2", "Basin length"),
        ("saf-basin W=10 D1=1 V1=90 DESIGN=1", "Entering velocity"),
        ("monolithic-drop Q=225 F=6 wingwall.TWW=6 wingwall.TWF=6", "Minimum"),
        ("monolithic-drop Q=225 F=6 code=usace formed_cover=1 earth_cover=1", "Code's cover"),
        ("masonry-drop Q=225 F=6 code=usace load_factor_usual=1", "Code's load factors"),
        ("masonry-drop Q=225 F=6 code=aci350 load_factor_soil=1", "Code's load factors"),
        ("masonry-drop Q=225 F=6 code=usace unusual_no_flow=1", "Frequent load cases"),
        ("concrete-drop Q=225 F=6 sliding_factor=1", "Handbook's safety factors"),
        ("monolithic-drop Q=225 F=6 friction_angle=20 KOH=0.25", "Earth pressure ratio"),
        ("monolithic-drop Q=225 F=6 foundation_friction_angle=25 KPF=5", "Passive ratio"),
        ("saf-basin Q=400 F=15 foundation_friction_angle=30 CFSC=1", "Base friction"),
        ("masonry-drop Q=225 F=6 foundation_friction_angle=20 base_friction=0.8", "Base friction"),
        ("monolithic-drop Q=225 F=6 foundation_friction_angle=30 CREEPR=2", "Creep ratio"),
        ("masonry-drop Q=225 F=6 creep_ratio=1", "Creep ratio"),
        ("saf-basin Q=400 F=15 V1=15", "Entering energy"),
        (
            "saf-basin Q=400 F=15 channel_width=8 channel_slope=0.00003 HTW2=7.2",
            "Tailwater is as high as the channel's",
        ),
        ("concrete-drop Q=610 F=12 bar.T2.count=1", "Beam bars: least number"),
        ("monolithic-drop Q=1400 F=8 DESIGN=102 BUTT=2", "Minimum"),
        ("masonry-drop Q=225 F=6 bearing_factor=2", "Safety factor against bearing failure"),
    ],
)
def test_a_typed_value_fails_its_check_until_that_is_accepted(command, check):
    design = run(command)
    assert not design.ok and any(name.startswith(check) for name in failures(design))
    if all(check.concern.acceptable for check in design.failed):
        accepted = xlcalc.design(
            design.structure.name, design.given, accept="; ".join(failures(design))
        )
        assert accepted.ok and [check.name for check in accepted.accepted] == failures(design)
        assert accepted.verdict.startswith("OK, with accepted departures: ")


def test_strength_and_stability_cannot_be_accepted_and_a_wrong_name_is_refused():
    site = {"Q": 225, "F": 6}
    with pytest.raises(InputError, match=r"Sliding.*cannot be accepted"):
        xlcalc.design(MASONRY, site, accept="Sliding")
    with pytest.raises(InputError, match="did you mean 'Tailwater holds the jump'"):
        xlcalc.design(MASONRY, site, accept="Tailwater holds jump")
    unneeded = xlcalc.design(MASONRY, site, accept=JUMP.upper())
    assert unneeded.ok and not unneeded.accepted


def test_an_accepted_departure_is_shown_beside_the_verdict(capsys):
    words = ["design", MASONRY, "Q=200", "F=6", "L=16", "tailwater_depth=0.5", f"accept={JUMP}"]
    assert main(words) == 0
    assert f"Accepted: {JUMP}: 0.5 ft is provided" in capsys.readouterr().out
    assert main([*words, "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    (check,) = (check for check in printed["checks"] if not check["ok"])
    assert printed["ok"] and printed["accepted"] == [JUMP] and check["accepted"]


@pytest.mark.parametrize("name", NAMES)
def test_ordinary_sites_are_ok_with_two_warnings_at_most(name):
    random = Random(20)
    designs = [xlcalc.design(name, ordinary_site(name, random)) for _ in range(20)]
    assert sum(design.ok for design in designs) >= 19
    assert max(len(design.warnings) for design in designs) <= 2


@pytest.mark.parametrize("site", [{"Q": 1150, "F": 3.1}, {"Q": 589, "F": 13.5}])
def test_a_very_low_drop_and_a_very_high_one_have_two_warnings_too(site):
    assert len(xlcalc.design(CONCRETE, site).warnings) <= 2


SITES = {
    "drained": {},
    "wet": {"water_table": 3},
    "sandy": {"foundation_friction_angle": 32},
    "soft": {"foundation_friction_angle": 10, "cohesion": 400},
    "channel": {"channel_width": 20, "channel_slope": 0.004},
    "drowned": {"tailwater_depth": 8.5},
    "code": {"code": "usace"},
}


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=6, phases=[Phase.generate])
@given(st.randoms(use_true_random=True), st.sampled_from(list(SITES)))
def test_typing_back_what_a_run_derived_or_proposed_gives_the_same_verdict(name, random, kind):
    site = ordinary_site(name, random) | SITES[kind]
    try:
        first = xlcalc.design(name, site)
    except InputError:
        return
    derived = {key: x for key, x in first.inputs.items() if key not in first.given}
    found = derived | first.dimensions
    one = random.choice(sorted(found))
    # A weir or a basin that is an input belongs to the structure as much as its thicknesses do.
    built = first.dimensions | {
        key: found[key] for key in first.structure.main_dimensions if key in found
    }
    soil = [{key: derived[key]} | built for key in first.assumed]
    for typed in ({one: found[one]}, derived, found, *soil):
        again = xlcalc.design(name, first.given | typed)
        assert again.ok == first.ok, (site, one, len(typed), failures(first), failures(again))


def test_a_typed_toewall_does_not_move_the_weir_that_its_design_was_made_for():
    first = xlcalc.design(MONOLITHIC, Q=409, F=10.1, tailwater_depth=8.5)
    again = xlcalc.design(MONOLITHIC, first.given | first.dimensions)
    assert again.ok and again.inputs["L"] == first.inputs["L"]


@pytest.mark.parametrize("name", NAMES)
def test_no_thickness_or_depth_can_be_pinned_below_the_search_unnoticed(name):
    """The search found the least of each of these, so the least that can be typed must fail."""
    design = ordinary(name)
    least = {
        spec.name: spec.low
        for spec in design.structure.dimensions
        if spec.name in design.dimensions and spec.low < design.dimensions[spec.name]
        if spec.unit in ("in", "ft") and spec in design.principal and spec.name != "channel_width"
    }
    passing = []
    for key, low in least.items():
        try:
            pinned = xlcalc.design(name, design.given | design.dimensions | {key: low})
        except InputError:
            continue
        passing += [key] if pinned.ok else []
    assert len(least) > 6 and passing == []


@pytest.mark.parametrize("code", ["source", "aci350"])
@pytest.mark.parametrize("name", NAMES)
def test_the_sheets_make_no_check_that_the_verdict_leaves_out(name, code):
    design = xlcalc.design(name, Q=147, F=12 if name == SAF else 4.9, code=code)
    rows = (row for blocks in record(design).sheets.values() for b in blocks for row in b.rows)
    made = {row.name for row in rows if isinstance(row, CheckRow)}
    assert made == {check.name for check in design.checks}


def test_a_rating_lists_strength_and_stability_before_minimum_sizes():
    thin = {"wingwall.TWW": 6, "wingwall.TWF": 6, "wingwall.BUP": 2}
    design = xlcalc.design(MONOLITHIC, ordinary(MONOLITHIC).dimensions | thin, Q=225, F=6)
    acceptable = [check.concern.acceptable for check in design.failed]
    assert acceptable == sorted(acceptable) and set(acceptable) == {False, True}


@pytest.mark.parametrize("name", DROPS)
def test_a_blocked_drain_gives_one_warning_with_its_factors(name):
    design = ordinary(name)
    (warning,) = (text for text in design.warnings if "drain blocked" in text)
    factors = design.as_dict()["blocked_drain"]
    assert {"sliding", "flotation", "piping", "walls"} <= set(factors)
    assert f"piping {factors['piping']:.2f}" in warning


def test_messages_are_in_the_users_units(capsys):
    main(["design", MASONRY, "Q=6", "F=1.8", "L=5", "tailwater_depth=0.15", "--units", "si"])
    (line,) = (line for line in capsys.readouterr().out.splitlines() if JUMP in line)
    assert "0.15 m is provided" in line and " ft" not in line


def test_a_pin_restricts_the_choice_of_basin():
    design = run("saf-basin W=20 D1=2 V1=36 HUP2=7 TBV=10")
    assert design.dimensions["TBV"] == 10 and design.dimensions["TYPE"] != 2


def test_a_derived_value_on_the_edge_of_its_range_is_not_refused():
    assert run("saf-basin Q=225 F=6 foundation_friction_angle=0 CFSC=0.3").inputs["KP"] == 1


@pytest.mark.parametrize(
    ("site", "dimension"),
    [
        ({"Q": 166, "F": 7.9}, "wingwall_root_footing"),
        ({"Q": 330, "F": 7.4, "water_table": 3}, "sidewall_height"),
    ],
)
def test_a_pin_that_misleads_the_search_still_gives_the_design_it_came_from(site, dimension):
    free = xlcalc.design(CONCRETE, site)
    pinned = xlcalc.design(CONCRETE, site | {dimension: free.dimensions[dimension]})
    assert pinned.ok and pinned.dimensions == free.dimensions


def test_a_wall_that_is_cast_in_a_trench_has_the_cover_of_concrete_against_earth():
    design = run("monolithic-drop Q=610 F=12 code=aci350")
    cutoff = next(s for s in design.sections if s["name"].startswith("71"))
    assert cutoff["thickness"] - cutoff["depth"] > design.inputs["earth_cover"] == 3


def test_stirrups_have_legs_no_more_than_two_feet_apart_across_a_wide_beam():
    design = run("monolithic-drop Q=1400 F=12 code=usace DESIGN=102 TBLS=42")
    legs = [count for key, count in design.results.items() if key.endswith(".legs")]
    assert max(legs) >= 3
