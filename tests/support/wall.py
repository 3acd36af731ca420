"""The least structure that has sections and bars: a cantilever wall and a beam."""

from xlcalc.calc.structure import Input, Sizing, Structure
from xlcalc.codes import (
    CODE_RULES,
    TR_63,
    Against,
    Face,
    Forces,
    Keys,
    Kind,
    Section,
    aiming,
    code_for,
    code_inputs,
    point_keys,
)
from xlcalc.model.bars import FREE, HOOKED, Bundle, Mat, Run, Side, anchored, formed, schedule_bars
from xlcalc.model.quantities import bill_quantities
from xlcalc.structures.parts.drop_sides import SillSides, rib_faces

BACK = Face(2.5, Against.FILL, upright=True, height=12)
BEAM = Face(4, Against.FOUNDATION, kind=Kind.BEAM, stirrups=True)


def beam_sides(width, depth):
    return SillSides.of("Beam", "x", depth / 12, 0.0, rib_faces("Beam", 50.0, width, "z", False))


def _cases(v):
    return [
        Forces("Dry", v["M"], v["V"], v["N"], opposing_moment=v["R"]),
        Forces("Flood", 1.2 * v["M"], v["V"], v["N"] / 2, unusual=v.get("unusual_flood", 1)),
    ]


def _analyse(page, v, d):
    code = code_for(page, v, TR_63).spanning(v["L"])
    wall = Section("1", "Wall", "base", d["T"], BACK, _cases(v), point_keys(1), grows=("T",))
    forces = [Forces("Dry", 8 * v["M"], 6 * v["V"])]
    keys = Keys("A(2)", "P(2)", "AV/S(2)")
    beam = Section("2", "Beam", "bottom", d["D"], BEAM, forces, keys, 18, ("D",))
    (wall,) = code.design(page.sheet("Wall"), "Steel", "Statics", wall)
    (beam,) = code.design(page.sheet("Beam"), "Steel", "Statics", beam)
    back = Side("Wall, back", "+x", 0.0, BACK, d["T"], "z")
    front = Side("Wall, front", "-x", d["T"] / 12, BACK, d["T"], "z")
    base = anchored(formed(-d["B"] / 12), to=formed(20.0), grows=("B",))
    upright = Run([back], "+z", 0.0, 12, 0.0, v["L"], (base, FREE))
    level = Run([back, front], "+y", 0.0, v["L"], 0.0, 12)
    sides = beam_sides(18, d["D"])
    ends = [
        anchored(formed(x), to=formed(9.0), grows=("B",)) for x in (-d["B"] / 12, 20 + d["B"] / 12)
    ]
    legs = Run(sides.faces, "+z", *sides.levels, 0.0, 20, (HOOKED, HOOKED))
    bars = [
        Mat("W1", "Wall", "back, vertical", [upright], [wall]),
        Mat("W2", "Wall", "horizontal", [level], least=code.shrinkage_steel(d["T"], 1)),
        Bundle("B1", "Beam", "bottom", sides.beam(sides.bottom, 0.0, 20, tuple(ends)), [beam]),
        Mat("B2", "Beam", "stirrups", [legs], least=0.2, webs=[beam]),
    ]
    bill_quantities(page, {"Wall": d["T"] * v["L"] / 27}, schedule_bars(page, code, bars))


def _size(v, pins):
    from xlcalc.calc.page import QUIET

    code, sizes = code_for(QUIET, v, TR_63), {"B": 18}
    for name, face, width, cases in (
        ("T", BACK, 12, _cases(v)),
        ("D", BEAM, 18, [Forces("", 8 * v["M"], 6 * v["V"])]),
    ):
        sizes[name] = next(
            t
            for t in range(10, 400)
            if all(code.thickness_for(face, f, t, width) <= t for f in cases)
        )
    return Sizing(sizes | pins)


WALL = Structure(
    name="wall",
    title="Wall",
    source="Statics",
    groups={
        "Loads": [
            Input("M", "Moment", "ft-lb/ft", 0, 1e6, default=20_000),
            Input("V", "Shear", "lb/ft", 0, 1e5, default=5000),
            Input("N", "Thrust", "lb/ft", -1e5, 1e5, default=2000),
            Input("R", "Opposing moment", "ft-lb/ft", 0, 1e6, default=0),
            Input("L", "Length", "ft", 1, 500, default=25),
        ],
        **code_inputs({"flood": ("flood", 1)}),
    },
    dimensions=[Input(name, "Thickness", "in", 6, 400) for name in "TDB"],
    rules=CODE_RULES,
    example={},
    size=aiming(_size),
    analyse=_analyse,
)
