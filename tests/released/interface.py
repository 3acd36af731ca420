"""The public interface as data. `python -m tests.released.interface` records what is new in it."""

import argparse
import json
from pathlib import Path

import xlcalc
from xlcalc import cli
from xlcalc.excel import macros, menu
from xlcalc.excel.functions import WHY_NAME, functions
from xlcalc.explore import SITE, explore
from xlcalc.structures import NAMES, get_structure

FILE = Path(__file__).with_suffix(".json")


def _commands(parser, words="xlcalc"):
    for action in parser._actions:
        yield from (f"{words} {flag}" for flag in action.option_strings)
        if isinstance(action, argparse._SubParsersAction):
            for name, subparser in action.choices.items():
                yield from _commands(subparser, f"{words} {name}")


def _inputs(structure):
    return [name for s in (*structure.inputs, *structure.pins) for name in (s.name, *s.aliases)]


def current():
    """`names` must all stay. `arguments` must stay in their order, and any new one be optional."""
    swept = explore({"Q": 225, "F": 6, "shortest_weir": 5, "longest_weir": 15, "weir_step": 10})
    swept = swept.as_dict()
    names = {
        "python": xlcalc.__all__,
        "commands": list(_commands(cli._parser())),
        "macros": [name for name in ("press", "run_design") if hasattr(macros, name)],
        "buttons": [button.command for button in (*menu.NEW, *menu.BUTTONS)],
        "cell functions": [WHY_NAME, *functions()],
        "explore inputs": _inputs(SITE),
        "explore JSON": [*swept, *swept["options"][0], *swept["ruled_out"][0]],
    }
    for name in NAMES:
        printed = xlcalc.example(name).as_dict()
        names[f"{name} inputs"] = _inputs(get_structure(name))
        names[f"{name} JSON"] = [*printed, *printed["checks"][0], *printed["results"]]
    return {
        "names": {group: sorted(set(members)) for group, members in names.items()},
        "arguments": {
            name: [p.name + "?" * p.optional for p in function.parameters]
            for name, function in sorted(functions().items())
        },
    }


def breaks(released, now):
    for group, members in released["names"].items():
        yield from (
            f"{group}: {name}" for name in members if name not in now["names"].get(group, ())
        )
    for name, old in released["arguments"].items():
        new = now["arguments"].get(name, [])
        kept = len(new) >= len(old) and all(b in (a, a + "?") for a, b in zip(old, new))  # noqa: B905
        if not (kept and all(added.endswith("?") for added in new[len(old) :])):
            yield f"arguments of {name}"


if __name__ == "__main__":
    interface = current()
    if FILE.exists() and (broken := list(breaks(json.loads(FILE.read_text("utf-8")), interface))):
        raise SystemExit(f"These are released, and must keep working: {broken}")
    parts = (
        f'"{part}": {{\n' + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in rows.items())
        for part, rows in interface.items()
    )
    FILE.write_text("{\n" + "\n},\n".join(parts) + "\n}\n}\n", "utf-8")
