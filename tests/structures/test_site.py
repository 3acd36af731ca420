"""One site, in plain names, against every structure."""

import json
import math
from functools import cache

import pytest
from pytest import approx

import xlcalc
from xlcalc import InputError
from xlcalc.calc.calculation import calculate, reanalyse
from xlcalc.calc.resolve import find_input, resolve
from xlcalc.cli import main
from xlcalc.cli.report import report
from xlcalc.explore import SITE
from xlcalc.structures import NAMES, get_structure
from xlcalc.structures.parts.site import VOCABULARY

DROPS = NAMES[:3]
every_structure = pytest.mark.parametrize("name", NAMES)
FLOWS = dict.fromkeys(DROPS, {"Q": 225, "F": 6, "L": 16}) | {  # noqa: RUF024
    "saf-basin": {"Q": 417, "F": 14, "L": 12}
}
CHANNEL = {"channel_width": 16, "channel_slope": 0.001}
CHANNELS = dict.fromkeys(DROPS, CHANNEL) | {"saf-basin": CHANNEL | {"channel_slope": 0.0003}}
# For each plain name, a value that is nobody's default.
OTHERWISE = {
    **{"discharge": 200, "drop": 5.75, "weir_length": 17, "tailwater_depth": 3, "water_table": 2.2},
    **{"moist_weight": 112, "submerged_weight": 66, "friction_angle": 27, "pressure_ratio": 0.6},
    **{"side_fill_weight": 104, "side_fill_friction_angle": 22, "foundation_weight": 55},
    **{"foundation_friction_angle": 16, "cohesion": 150, "base_friction": 0.3, "creep_ratio": 3},
    **{"foundation_d15": 0.01, "foundation_d85": 0.1, "allowable_velocity": 4},
    **{"uplift_factor": 1.7, "sliding_factor": 1.6, "channel_width": 18, "channel_slope": 0.0008},
    **{"channel_side_slope": 2, "channel_roughness": 0.04, "sill_depression": 0.25},
    **{"surcharge": 200, "allowable_bearing": 1500, "frost_depth": 3, "riprap_d50": 15},
    **{"riprap_specific_gravity": 2.4, "isbash_coefficient": 1.2, "bearing_factor": 3.5},
    **{"crest_elevation": 100, "outlet_elevation": 90, "bed_degradation": 1},
    **{"check_discharge": 500, "seismic_coefficient": 0.1},
}


@cache
def designed(name):
    return calculate(get_structure(name), FLOWS[name] | CHANNELS[name])


def design(name, **values):
    return calculate(get_structure(name), FLOWS[name] | values)


def manning(depth, width, slope, sides=3, roughness=0.035):
    area = (width + sides * depth) * depth
    radius = area / (width + 2 * depth * math.hypot(sides, 1))
    return 1.486 / roughness * area * radius ** (2 / 3) * math.sqrt(slope)


@pytest.mark.parametrize("structure", [*map(get_structure, NAMES), SITE], ids=lambda s: s.name)
def test_a_plain_name_has_one_unit_everywhere(structure):
    for name, spec in VOCABULARY.items():
        for spelling in (name, *spec.aliases):
            assert find_input(structure, spelling).unit == spec.unit


@every_structure
def test_each_plain_name_moves_the_calculation_or_is_said_to_be_unused(name):
    others = ("rating", "_extreme", "check_tailwater")  # they need more, and have their own tests
    assert OTHERWISE.keys() == {n for n in VOCABULARY if not any(word in n for word in others)}
    base, structure = designed(name), get_structure(name)
    for plain, value in OTHERWISE.items():
        if name == "saf-basin":
            value = {"drop": 13.5, "tailwater_depth": 6, "weir_length": 13}.get(plain, value)
        if (name, plain) == ("masonry-drop", "foundation_d15"):
            value = 0.01  # its default foundation is a sand already
        given = {**base.given, find_input(structure, plain).name: value}
        changed = reanalyse(structure, given, base.dimensions)
        moved = (changed.results, changed.checks) != (base.results, base.checks)
        said = any(
            text.startswith(f"{plain} is not used") for text in changed.warnings + changed.notes
        )
        assert moved != said, plain


SOILS = {"moist_weight": 115, "submerged_weight": 67.6, "friction_angle": 30, "base_friction": 0.4}


@pytest.mark.parametrize(
    ("name", "plain", "symbols"),
    [
        (
            "monolithic-drop",
            {"tailwater_depth": 3.5, "water_table": 2, "creep_ratio": 4, "foundation_weight": 60},
            {"TAIL2": 3.5, "HEAD1": 3.25, "CREEPR": 4, "GSF": 122.4}
            | {"GMH": 115, "GSH": 130, "KOH": 0.5, "CFSC": 0.4},
        ),
        (
            "saf-basin",
            {"uplift_factor": 1.4, "sliding_factor": 1.2},
            {"FLOATR": 1.4, "SLIDER": 1.2, "GM": 115, "GS": 130, "KO": 0.5, "CFSC": 0.4},
        ),
    ],
)
def test_plain_names_and_the_sources_symbols_give_one_design(name, plain, symbols):
    fixed = {"S": 1.25} if name in DROPS else {}
    ours, theirs = design(name, **fixed, **SOILS, **plain), design(name, **fixed, **symbols)
    assert ours.results == approx(theirs.results)
    assert not ours.assumed.keys() & symbols.keys()


@pytest.mark.parametrize("name", ["monolithic-drop", "saf-basin"])
def test_a_friction_angle_that_lightens_the_sources_earth_pressure_says_so(name):
    def said(**values):
        found = calculate(get_structure(name), FLOWS[name] | values | {"DESIGN": 1})
        return " ".join(t for t in found.warnings + found.notes if t.startswith("friction_angle"))

    assert "1 − sin φ = 0.50, less than the source's default of 0.8" in said(friction_angle=30)
    assert said(friction_angle=10) == ""
    overruled = said(friction_angle=30, pressure_ratio=0.8)
    # In the monolithic drop the angle still limits the fill's passive ratio.
    assert ("friction_angle is not used" in overruled) == (name == "saf-basin")


def test_a_channel_that_breaks_many_limits_is_blamed_once():
    values = {"Q": 300, "F": 4, "L": 20, "H": 3, "channel_width": 8, "channel_slope": 0.00002}
    with pytest.raises(InputError, match="from channel_width = 8") as caught:
        resolve(get_structure("monolithic-drop"), values)
    assert len(caught.value.faults) == 1


def test_a_basins_plain_levels_are_above_its_sill():
    basin = design("saf-basin", tailwater_depth=6, water_table=2, DESIGN=0)
    sill = basin.results["sill_height"]
    assert (basin.inputs["HTW2"], basin.inputs["HUP1"]) == approx((6 + sill, 2 + sill))


@pytest.mark.parametrize(
    ("name", "plain", "symbol"),
    [
        ("monolithic-drop", {"moist_weight": 115}, {"GMH": 120}),
        ("monolithic-drop", {"submerged_weight": 70}, {"GSH": 140}),
        ("monolithic-drop", {"water_table": 2}, {"HEAD1": 2}),
        ("monolithic-drop", {"foundation_friction_angle": 20}, {"CFSS": 0.55}),
        ("saf-basin", {"tailwater_depth": 6}, {"HTW2": 6}),
        ("saf-basin", {"submerged_weight": 70}, {"GS": 140}),
    ],
)
def test_two_that_contradict_are_refused_by_name(name, plain, symbol):
    with pytest.raises(InputError) as caught:
        xlcalc.design(name, FLOWS[name] | plain | symbol)
    assert all(word in str(caught.value) for word in (*plain, *symbol))


def test_one_table_runs_unchanged_against_the_three_drops(tmp_path, capsys):
    table = tmp_path / "sites.csv"
    table.write_text(
        "site,Q,F,tailwater_depth,water_table,moist_weight,submerged_weight,friction_angle,"
        "foundation_friction_angle,cohesion,creep_ratio,allowable_bearing,channel_width,"
        "channel_slope,frost_depth,surcharge\n"
        "Elk,225,6,3.2,1,118,68,32,30,0,4,3000,,,3,\n"
        "Fox,150,5,,0.5,110,62,28,25,200,3,2500,12,0.001,,100\n"
    )
    for name in DROPS:
        assert main(["batch", name, str(table), "--json"]) == 0, name
        elk, fox = json.loads(capsys.readouterr().out)
        assert elk["inputs"]["friction_angle"] == 32
        assert manning(fox["results"]["channel_tailwater"], 12, 0.001) == approx(150, rel=1e-4)


@every_structure
def test_the_structure_is_designed_for_the_channels_normal_depth(name):
    found = designed(name)
    depth = found.results["channel_tailwater"]
    assert manning(depth, *CHANNELS[name].values()) == approx(FLOWS[name]["Q"], rel=1e-4)
    if name in DROPS:
        assert found.inputs[find_input(found.structure, "tailwater_depth").name] == depth
    else:
        assert found.inputs["HTW2"] == approx(depth + found.results["sill_height"])
    assert {"channel_roughness", "channel_side_slope"} <= found.assumed.keys()


def test_part_flows_take_their_own_normal_depths():
    inputs = designed("monolithic-drop").inputs
    flows = [manning(inputs[f"TAILM{m}"], *CHANNEL.values()) for m in (2, 3, 4, 5)]
    assert flows == approx([180, 135, 90, 45], rel=1e-4)


@every_structure
def test_a_channel_that_cannot_hold_the_jump_fails_until_the_apron_is_lowered(name):
    steep = {"channel_width": 40, "channel_slope": 0.002}
    shallow = design(name, **steep)
    assert "Tailwater holds the jump" in [check.name for check in shallow.failed]
    lowering = shallow.results["apron_lowering"]
    lowered = design(name, **steep, F=FLOWS[name]["F"] + lowering, sill_depression=lowering)
    assert "Tailwater holds the jump" not in [check.name for check in lowered.failed]
    assert lowered.results["apron_lowering"] == 0


@every_structure
@pytest.mark.parametrize("tailwater", [None, 3])
def test_a_channel_that_drowns_the_weir_is_never_a_silent_ok(name, tailwater):
    slope = 0.00004 if name in DROPS else 0.000001
    try:
        drowned = design(name, channel_width=16, channel_slope=slope, tailwater_depth=tailwater)
    except InputError as error:
        said = str(error)
        assert "channel_slope" in said
    else:
        assert any("drowns the" in text for text in drowned.warnings)
        assert tailwater is None or not drowned.ok


@pytest.mark.parametrize("name", DROPS)
def test_every_drop_deepens_its_weir_for_a_tailwater_above_the_free_pool(name):
    drop = xlcalc.design(name, Q=200, F=4, tailwater_depth=7)
    assert drop.ok
    assert (drop.inputs["H"] if "H" in drop.inputs else drop.results["weir_depth"]) > 3


@pytest.mark.parametrize("name", ["masonry-drop", "monolithic-drop", "saf-basin"])
def test_half_a_channel_is_refused(name):
    with pytest.raises(InputError, match="channel_width is given without channel_slope"):
        design(name, channel_width=16)


def test_the_riprap_by_hand():
    results = design("monolithic-drop", tailwater_depth=2.5, DESIGN=0).results
    velocity = 225 / (16 * 2.5)
    assert results["riprap_d50_required"] == approx(12 * velocity**2 / (64.4 * 0.86**2 * 1.65))
    assert [results[f"riprap_{key}"] for key in ("d50", "thickness", "length")] == [5, 18, 32]
    assert results["riprap_volume"] == approx(32 * (16 + 2 * 3.5 * math.sqrt(10)) * 1.5 / 27)


@every_structure
def test_stone_that_is_too_light_and_frost_that_is_too_deep_fail(name):
    base = designed(name)
    worse = {"riprap_d50": 2, "isbash_coefficient": 0.7, "frost_depth": 14}
    failed = reanalyse(base.structure, base.given | worse, base.dimensions).failed
    assert {"Riprap size", "Foundations below the frost"} <= {check.name for check in failed}


@every_structure
def test_sizing_goes_below_the_frost(name):
    deep = design(name, frost_depth=6)
    assert deep.ok, deep.failed
    assert "Foundations below the frost" in [check.name for check in deep.checks]


@every_structure
def test_the_command_lists_the_inputs_and_says_what_it_assumed(name, capsys):
    with pytest.raises(SystemExit):
        main(["design", name, "--help"])
    listed = capsys.readouterr().out
    assert all(spec.name in listed for spec in get_structure(name).inputs)
    assert "0 to 2,000 psf; default: 0" in listed

    printed = " ".join(report(designed(name)).split())
    assert all(f" {key}=" in printed for key in designed(name).assumed)
    assert "earthquake" in printed.partition("Not checked:")[2]
    assert "apron_lowering" in printed
