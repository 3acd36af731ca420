import ast
from collections import Counter
from pathlib import Path

import xlcalc

# A package may import those of earlier layers only.
LAYERS = [
    {"version"},
    {"calc"},
    {"steps", "files"},
    {"codes"},
    {"model"},
    {"structures"},
    {"inputs", "sheets", "drawings"},
    {"workbook", "report"},
    {"api"},
    {"batch", "explore", "__init__"},
    {"excel"},
    {"manual", "cli"},
    {"__main__"},
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def test_imports_run_one_way():
    root = Path(xlcalc.__file__).parent
    wrong = []
    for path in root.rglob("*.py"):
        own = path.relative_to(root).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("xlcalc."):
                other = node.module.split(".")[1]
                if other != own and RANK[other] >= RANK[own]:
                    wrong.append(f"{path.relative_to(root)} imports {node.module}")
    assert wrong == []


def test_no_two_classes_of_the_structures_and_their_model_share_a_name():
    root = Path(xlcalc.__file__).parent
    paths = [path for package in ("model", "structures") for path in (root / package).rglob("*.py")]
    trees = (ast.parse(path.read_text("utf-8")) for path in paths)
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
