"""Writes a model for CalculiX, runs that program, and reads the forces in the shells."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

PROGRAM = shutil.which("ccx")
MODULUS, POISSON = 144 * 3.6e6, 0.2  # psf, for 4,000 psi concrete
KEPT = "XLCALC_SHELL_RESULTS"  # the variable that may name a folder in which to keep solutions
# A shell's forces in a foot of width. Tension is positive, and so is a moment that stretches the
# face to which the normal points. a and b are a plate's two directions.
NA, NB, MA, MB, TWIST, VA, VB = range(7)


class Solution(NamedTuple):
    """By load: each node's movement, and by plate the forces at each element's Gauss points."""

    movements: np.ndarray
    forces: dict


def solve(mesh, springs, loads, links=(), held=(), poisson=POISSON):
    """The model is half of a structure, cut at y = 0.

    links: springs between two nodes, each as those nodes, an axis and a stiffness.
    held: nodes that can neither move nor turn.
    """
    deck = "\n".join(_deck(mesh, springs, loads, links, held, poisson)) + "\n"
    movements, stresses = _kept(deck) if os.environ.get(KEPT) else _run(deck)
    forces, first = {}, 0
    stresses = stresses.reshape(len(loads), -1, 2, 4, 6)[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
    for plate in mesh.plates:
        own, first = stresses[:, first : first + len(plate.nodes)], first + len(plate.nodes)
        axes, t = np.array([plate.first, plate.second, plate.normal]), plate.thickness[:, None]
        own = np.moveaxis(axes @ own @ axes.T, (-2, -1), (0, 1)) / plate.share
        direct = own.mean(-2) * t
        bending = (own[..., 1, :] - own[..., 0, :]) * t**2 * np.sqrt(3) / 12
        parts = direct[0, 0], direct[1, 1], bending[0, 0], bending[1, 1], bending[0, 1]
        forces[plate] = np.stack([*parts, direct[0, 2], direct[1, 2], direct[0, 1]], 1)
    return Solution(movements.reshape(len(loads), -1, 3), forces)


def _deck(mesh, springs, loads, links, held, poisson):
    yield "*NODE,NSET=NODES"
    yield from (f"{n},{x:.6f},{y:.6f},{z:.6f}" for n, (x, y, z) in enumerate(mesh.points, 1))
    count, sections = 0, {}
    yield "*ELEMENT,TYPE=S8R,ELSET=SHELLS"
    for plate in mesh.plates:
        for nodes, thickness in zip(plate.nodes + 1, plate.thickness, strict=True):
            count += 1
            sections.setdefault((thickness, plate.share), []).append(count)
            yield ",".join(map(str, (count, *nodes)))
    for n, ((thickness, share), elements) in enumerate(sections.items()):
        yield from (f"*ELSET,ELSET=T{n}", *map(str, elements))
        yield from (f"*MATERIAL,NAME=C{n}", "*ELASTIC", f"{share * MODULUS:.6e},{poisson}")
        yield from (f"*SHELL SECTION,ELSET=T{n},MATERIAL=C{n}", f"{thickness:.2f}")

    groups = {}
    for node, axis in zip(*np.nonzero(np.abs(springs) > 1), strict=True):
        groups.setdefault((1, axis, f"{springs[node, axis]:.4e}"), []).append(f"{node + 1}")
    for first, second, axis, stiffness in links:
        groups.setdefault((2, axis, f"{stiffness:.4e}"), []).append(f"{first + 1},{second + 1}")
    for n, ((ends, axis, stiffness), members) in enumerate(groups.items()):
        yield f"*ELEMENT,TYPE=SPRING{ends},ELSET=S{n}"
        yield from (f"{number},{nodes}" for number, nodes in enumerate(members, count + 1))
        yield from (f"*SPRING,ELSET=S{n}", ",".join([str(axis + 1)] * ends), stiffness)
        count += len(members)

    restraints, turned = _symmetry(mesh, set(held))
    for plate, nodes in turned.items():
        yield from ("*NSET,NSET=SLOPING", *(str(node + 1) for node in nodes))
        yield from (
            "*TRANSFORM,NSET=SLOPING",
            ",".join(f"{x:.9f}" for x in (*plate.first, 0, 1, 0)),
        )
    yield from ("*BOUNDARY", *restraints)
    yield from (f"{node + 1},1,6" for node in held)
    for load in map(np.copy, loads):
        for plate, nodes in turned.items():
            load[nodes] = load[nodes] @ np.array([plate.first, plate.second, plate.normal]).T
        yield from ("*STEP", "*STATIC", "*CLOAD,OP=NEW")
        places = zip(*np.nonzero(np.abs(load) > 1e-9), strict=True)
        yield from (f"{node + 1},{axis + 1},{load[node, axis]:.6e}" for node, axis in places)
        yield from ("*NODE PRINT,NSET=NODES,GLOBAL=YES", "U")
        yield from ("*EL PRINT,ELSET=SHELLS,GLOBAL=YES", "S", "*END STEP")


def _symmetry(mesh, held):
    """A node on the centre line cannot cross it, and a plate that does cannot turn there.

    CalculiX holds a shell only about an axis in its own plane. So the nodes of a sloping floor get
    axes of their own, and are returned too.
    """
    restraints, turned, taken = set(), {}, set()
    for plate in sorted(mesh.plates, key=lambda own: -abs(own.normal).max()):
        turns = [] if abs(plate.normal[1]) > 0.5 else [6 if abs(plate.normal[0]) > 0.9 else 4]
        nodes = [
            n for n in np.unique(plate.nodes) if abs(mesh.points[n, 1]) < 1e-6 and n not in held
        ]
        if 0.5 < plate.normal[2] < 0.99 and nodes:
            nodes = turned[plate] = [node for node in nodes if node not in taken]
        taken.update(nodes)
        restraints |= {f"{node + 1},{way},{way}" for node in nodes for way in (2, *turns)}
    return sorted(restraints), turned


def _run(deck):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.inp").write_text(deck)
        done = subprocess.run([PROGRAM, "model"], cwd=folder, capture_output=True, text=True)
        if "Job finished" not in done.stdout or "*ERROR" in done.stdout:
            raise RuntimeError(f"CalculiX failed:\n{done.stdout[-2000:]}")
        blocks = re.split(
            r"\n (?:displacements|stresses) .*", Path(folder, "model.dat").read_text()
        )
    tables = [np.array(re.findall(r"\S+E[+-]\d+", block), float) for block in blocks[1:]]
    return np.array(tables[::2]), np.array(tables[1::2])


def _kept(deck):
    path = Path(os.environ[KEPT], hashlib.sha1(deck.encode()).hexdigest() + ".npz")
    if not path.exists():
        np.savez(path, *(table.astype(np.float32) for table in _run(deck)))
    with np.load(path) as tables:
        return [tables[name].astype(float) for name in ("arr_0", "arr_1")]
