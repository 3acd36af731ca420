"""A structure's shell model on its soil, solved for each way of resisting the thrust."""

from typing import NamedTuple

import numpy as np

from tests.shell.calculix import solve

SUBGRADES = 25, 300  # pci
_SLIP = 0.7  # the soil's stiffness in shear under a base, over its stiffness in bearing


class Pushed(NamedTuple):
    """A way of resisting the thrust: forces on a wall, with friction under the base for the rest.

    pattern: the forces of a unit of it. sizes: how many units each load case has.
    unusual: 1 if the design classes it as an unusual load, in whatever case.
    """

    name: str
    pattern: np.ndarray
    sizes: list
    unusual: int = 0


class Model(NamedTuple):
    """Half of a structure. `loads` has the forces at the nodes in each of its load `cases`.

    base: each node's area in plan. buried: the area with which it bears on soil along the flow.
    links: as `solve` takes them.
    """

    calculation: object
    solids: list
    mesh: object
    beams: list
    cases: list
    loads: list
    base: np.ndarray
    buried: np.ndarray
    ways: list
    links: tuple = ()


class Solved(NamedTuple):
    """`forces` is by plate. Like the other fields it has an item for each analysis.

    `classes` holds 1 for an unusual load and 0 for a usual one.
    `unbalanced` is the greatest force or moment that the soil leaves over, as a share of the
    loads'.
    """

    labels: list
    classes: list
    forces: dict
    movements: np.ndarray
    unbalanced: float

    def only(self, words):
        """The analyses whose labels have these words."""
        kept = [n for n, label in enumerate(self.labels) if words in label]
        forces = {plate: own[kept] for plate, own in self.forces.items()}
        labels, classes = ([own[n] for n in kept] for own in (self.labels, self.classes))
        return Solved(labels, classes, forces, self.movements[kept], self.unbalanced)


def analyse(model, subgrades=SUBGRADES):
    """Every load case on every subgrade: in each of the model's ways, and then on soil springs."""
    labels, classes, parts, unbalanced = [], [], [], 0.0
    patterns = list({id(way.pattern): way.pattern for way in model.ways if any(way.sizes)}.values())
    count, filled = len(model.cases), [n for n, case in enumerate(model.cases) if case.backfilled]
    for subgrade in subgrades:
        under = 1728 * subgrade * np.outer(model.base, (_SLIP, _SLIP, 1))
        around = under + 1728 * subgrade * np.outer(model.buried, (1, 0, 0))
        loads, mixes = [*model.loads, *patterns], {}
        for way, n in ((way, n) for way in model.ways for n in range(count)):
            mix = np.eye(len(loads))[n] + [way.sizes[n] * (own is way.pattern) for own in loads]
            mixes.setdefault(tuple(mix), (way.name, n, way.unusual))
        runs = [(under, loads, np.array(list(mixes)), mixes.values())]
        on_springs = [("soil springs", n, 0) for n in filled]
        runs.append((around, [model.loads[n] for n in filled], np.eye(len(filled)), on_springs))
        for springs, own, mix, names in runs:
            solution = solve(model.mesh, springs, own, model.links)
            unbalanced = max(unbalanced, _unbalanced(model.mesh, springs, own, solution.movements))
            parts.append((mix, solution))
            labels += [f"{model.cases[n].label}; {name}; {subgrade} pci" for name, n, _ in names]
            classes += [max(model.cases[n].unusual, unusual) for _, n, unusual in names]
    forces = {
        plate: np.concatenate([np.tensordot(mix, own.forces[plate], 1) for mix, own in parts])
        for plate in model.mesh.plates
    }
    movements = np.concatenate([np.tensordot(mix, own.movements, 1) for mix, own in parts])
    return Solved(labels, classes, forces, movements, unbalanced)


def _unbalanced(mesh, springs, loads, movements):
    x, _, z = (mesh.points - mesh.points.mean(0)).T
    size, found = np.ptp(x), []
    for load, moved in zip(loads, movements, strict=True):
        along, _, up = (load - springs * moved).T
        whole = np.abs(load.sum(0)[[0, 2]]).max()
        found.append(np.abs([along.sum(), up.sum(), (along @ z - up @ x) / size]).max() / whole)
    return max(found)


def named(solids, *members):
    """Those of these members, on the side of the centre line that is modelled."""
    return [solid for solid in solids if solid.member in members and not solid.corner]


def water(level, z):
    """The pressure of water that stands at a level, psf."""
    return 62.4 * np.maximum(level - z, 0)
