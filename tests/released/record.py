"""python -m tests.released.record keeps this version's interface and examples for the tests."""

import json
import re
import shutil
from dataclasses import asdict
from pathlib import Path

from tests.sheets import xlcalc
from xlcalc import __version__
from xlcalc.filled.outlines import Outline
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.inputs.forms import FORMAT
from xlcalc.workbook.inputs.names import named_cells
from xlcalc.workbook.planning.plan import Plan

HERE = Path(__file__).parent
COMMANDS = [
    "new",
    "recalc",
    "check",
    "batch",
    "freeze",
    "report",
    "functions",
    "upgrade",
    "summary",
]
COMMANDS += [f"addin {word}" for word in ("build", "install", "status", "selftest", "uninstall")]


def arguments_of(name):
    return [a.name if a.required else f"{a.name}={a.default!r}" for a in FUNCTIONS[name].arguments]


def flags_of(command):
    usage = xlcalc(*command.split(), "--help").out.partition("\n\n")[0]
    return sorted(set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage)))


def outlines(folder):
    """What `upgrade` knows of a release's forms."""
    books = {path.stem: Book(path.read_bytes()) for path in sorted(folder.glob("*.xlsx"))}
    return {kind: asdict(Outline.of(x, named_cells(x, Plan(x)))) for kind, x in books.items()}


def write(path, found):
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in found.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    top, folder = HERE.parents[1], HERE / __version__
    shutil.copytree(top / "workbooks", folder)
    write(folder / "functions.json", {name: arguments_of(name) for name in FUNCTIONS})
    write(folder / "commands.json", {command: flags_of(command) for command in COMMANDS})
    write(top / f"xlcalc/filled/format-{FORMAT}.json", outlines(folder))
