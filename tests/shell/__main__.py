"""Runs the whole study, and writes its tables and its picture for the validation page.

    python -m tests.shell

It fails if a design that is OK falls short by more than 15 % and does not warn of it.
"""

import re
import sys
from multiprocessing import Pool
from pathlib import Path

from tests.shell.calculix import PROGRAM
from tests.shell.compare import compare
from tests.shell.picture import picture
from tests.shell.sites import CODES, REFINED, SITES
from tests.shell.study import SIZE, by_member, change_on_finer_mesh, solved_model, study
from xlcalc.manual.markdown import table

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "xlcalc/manual/shell-model.md"
WAYS = "base friction", "cutoff", "stubs", "soil springs"


def _named(site):
    return "`" + " ".join(f"{name}={value}" for name, value in site.items()) + "`"


def _members(outcomes):
    rows = []
    for structure in dict.fromkeys(own.structure for own in outcomes):
        worst = {
            code: by_member(
                finding
                for own in outcomes
                if (own.structure, own.code) == (structure, code)
                for finding in own.findings
            )
            for code in CODES
        }
        for member in sorted({member for own in worst.values() for member, _ in own}):
            ratios = (
                worst[code].get((member, kind)) for kind in ("steel", "shear") for code in CODES
            )
            rows.append((structure, member, *("" if r is None else f"{r:.2f}" for r in ratios)))
    kinds = (f"{kind}, {code}" for kind in ("Steel", "Shear") for code in CODES)
    return table(("Structure", "Member", *kinds), rows)


def _shortfalls(outcomes):
    rows = [
        (f"{own.structure} {_named(own.site)}", own.code, place, f"{ratio:.2f}", said)
        for own in outcomes
        for said in ["yes" if own.warns else "**no**"]
        for ranked in [sorted(own.shortfalls, key=lambda x: x.ratio)]
        for place, ratio in {f"{x.member}: {x.what}": x.ratio for x in ranked}.items()
    ]
    return table(("Site", "Method", "Place", "Ratio", "It warns"), rows)


def _accuracy(outcomes, refined, left_out):
    changes = [
        change_on_finer_mesh(*pair) for pair in zip(refined[::2], refined[1::2], strict=True)
    ]
    unbalanced = max(own.unbalanced for own in outcomes)
    return (
        f"There are {len(outcomes)} designs, at {len(SITES)} sites"
        + f"; {left_out} more is not OK and is left out" * bool(left_out)
        + f". The soil balances the loads to {100 * unbalanced:.2f} %. "
        "With elements half the size, in one model of each structure, no ratio changes "
        f"by more than {max(changes):.3f}."
    )


def _cutoff():
    """The cutoff's ratios under `usace`, by what resists the thrust. It also draws that model."""
    structure, site = SITES[0]
    model, solved = solved_model(structure, site, "usace")
    title = f"{structure} {_named(site)[1:-1]} code=usace: half of it, cut on the centre line"
    picture(model, solved, title).save(ROOT / "udf_docs/shell-model.png", optimize=True)
    rows = []
    for way in WAYS:
        found = {(x.member, x.what): x.ratio for x in compare(model, solved.only(f"; {way};"))}
        ratios = (found["Cutoff wall", what] for what in ("shear", "downstream, vertical"))
        rows.append((way.capitalize(), *(f"{ratio:.2f}" for ratio in ratios)))
    return table(("What resists the thrust", "Shear", "Vertical steel"), rows)


def main():
    if not PROGRAM:
        sys.exit("The study needs CalculiX. On Debian, install the package calculix-ccx.")
    jobs = [(structure, site, code) for structure, site in SITES for code in CODES]
    finer = [(*SITES[n], "source", size) for n in REFINED for size in (SIZE, SIZE / 2)]
    with Pool() as pool:
        cutoff = pool.apply_async(_cutoff)
        refined, every = pool.starmap(study, finer, 1), pool.starmap(study, jobs, 1)
        outcomes = [own for own in every if own.ok]
        parts = {
            "accuracy": _accuracy(outcomes, refined, len(every) - len(outcomes)),
            "members": _members(outcomes),
            "shortfalls": _shortfalls(outcomes),
            "cutoff": cutoff.get(),
        }
    text = PAGE.read_text("utf-8")
    for name, part in parts.items():
        print(part, end="\n\n")
        marked = rf"(<!-- {name} -->\n).*?(<!-- end -->)"
        text = re.sub(marked, lambda m, part=part: f"{m[1]}{part}\n{m[2]}", text, flags=re.DOTALL)
    PAGE.write_text(text, "utf-8")
    print("Now run `python -m xlcalc.manual`, to put these on the validation page.")
    return any(own.shortfalls and not own.warns for own in outcomes)


if __name__ == "__main__":
    sys.exit(main())
