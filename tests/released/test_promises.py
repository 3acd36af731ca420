import json
from pathlib import Path

import openpyxl
import pytest

from tests.released.interface import FILE, breaks, current
from xlcalc.cli import main
from xlcalc.version import FORMAT_VERSION

RELEASED = json.loads(FILE.read_text("utf-8"))
# What was typed into each kept workbook.
TYPED = {"discharge": 225, "drop": 6, "weir_length": 16, "apron_thickness": 10, "bar.A1.size": 5}


def test_the_released_interface_is_all_still_there():
    assert list(breaks(RELEASED, current())) == []


@pytest.mark.parametrize(
    "arguments", [["length", "discharge"], ["discharge"], ["discharge", "length", "gravity"]]
)
def test_a_change_of_arguments_is_a_break(arguments):
    now = RELEASED | {"arguments": RELEASED["arguments"] | {"XC_CRITICAL_DEPTH": arguments}}
    assert list(breaks(RELEASED, now)) == ["arguments of XC_CRITICAL_DEPTH"]


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_workbook_of_each_format_opens_whole(version, tmp_path, capsys):
    kept, filled = Path(__file__).with_name(f"format-{version}.xlsx"), tmp_path / "filled.xlsx"
    assert main(["fill", str(kept), "-o", str(filled), "--json"]) == 0
    inputs = json.loads(capsys.readouterr().out)["inputs"]
    assert {name: inputs[name] for name in TYPED} == TYPED

    old, new = (openpyxl.load_workbook(path) for path in (kept, filled))
    public = {name for name in old.defined_names if name.startswith(("in_", "out_", "job_"))}
    assert public <= set(new.defined_names)
    for name, text in (("job_project", "Elk River"), ("in_drop", "6'-0\"")):
        ((sheet, address),) = new.defined_names[name].destinations
        assert new[sheet][address.replace("$", "")].value == text
