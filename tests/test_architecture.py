import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "xlcalc"
FOLDERS = sorted({path.parent for path in PACKAGE.rglob("*.py")} - {PACKAGE})
LAYERS = [
    {"__main__", "cli", "generate", "stubs"},
    {"api"},
    {"filled", "former"},
    {"assessments"},
    {"kit"},
    {"batches", "forms", "registers"},
    {"workbook", "addin", "udfs"},
    {"functions"},
    {"probability", "models"},
    {"aliases", "doubts", "errors", "files", "numeric", "office", "typed", "__version__"},
]
DEPTH = {name: depth for depth, layer in enumerate(LAYERS) for name in layer}
each_folder = pytest.mark.parametrize("folder", FOLDERS, ids=lambda x: str(x.relative_to(PACKAGE)))


def imported(path):
    """The parts of each dotted name after "xlcalc"."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            parts = [(prefix + alias.name).split(".") for alias in node.names]
            yield from (part[1:] for part in parts if part[0] == "xlcalc" and len(part) > 1)


def may_import(folder):
    text = ast.get_docstring(ast.parse((folder / "__init__.py").read_text(encoding="utf-8")))
    [listed] = re.findall(r"May import: ([^.]+)\.", text)
    return {folder.parent / name for name in re.split(r",\s+", listed)} & set(FOLDERS)


def test_imports_run_one_way():
    upward = [
        (path, name)
        for path in PACKAGE.rglob("*.py")
        if path != PACKAGE / "__init__.py"
        for name, *_ in imported(path)
        if DEPTH[name] < DEPTH[path.relative_to(PACKAGE).parts[0].removesuffix(".py")]
    ]
    assert upward == []


@each_folder
def test_a_folder_imports_only_the_neighbours_that_it_names(folder):
    depth = len(folder.relative_to(PACKAGE).parts)
    used = {PACKAGE.joinpath(*x[:depth]) for path in folder.rglob("*.py") for x in imported(path)}
    neighbours = {x for x in FOLDERS if x.parent == folder.parent and x != folder}
    assert used & neighbours <= may_import(folder)


def test_no_two_folders_may_import_each_other():
    order = TopologicalSorter({folder: may_import(folder) for folder in FOLDERS}).static_order()
    assert sorted(order) == FOLDERS


@each_folder
def test_a_folder_holds_at_most_25_modules(folder):
    assert len(list(folder.glob("*.py"))) <= 25


def test_workbook_knows_nothing_of_forms():
    # The word "form" alone would not do: a formula has one too, plain or array.
    words = re.compile(
        r"verdict|caution|template|\bforms\b|\ba form\b|\bseal|(steps|inputs)_ok", re.I
    )
    paths = (PACKAGE / "workbook").rglob("*.py")
    assert [(x.name, y[0]) for x in paths if (y := words.search(x.read_text("utf-8")))] == []


def test_a_verdicts_words_are_read_in_one_place():
    reading = re.compile(r"""(startswith\(\(?|== )["'](PASS|FAIL|NO VERDICT)""")
    paths = (x for x in PACKAGE.rglob("*.py") if not {"kit", "assessments"} & set(x.parts[-3:]))
    readers = {x for x in paths if reading.search(x.read_text("utf-8"))}
    assert readers <= {PACKAGE / "forms/verdict.py"}
