"""python -m tests.released.record keeps this version's interface and examples for the tests."""

import io
import json
import re
import shutil
import tarfile
from pathlib import Path

from tests.sheets import xlcalc
from xlcalc import __version__
from xlcalc.forms import released
from xlcalc.forms.origin import FORMAT
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.workbook.file.package import Package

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


def pack_forms(folder, format_number):
    """Put a release's empty forms into the package, for `upgrade` and `report`."""
    path = Path(released.__file__).with_name(released.archive_name(format_number))
    with tarfile.open(path, "w:xz") as archive:
        for form in sorted(folder.glob("*.xlsx")):
            for part, content in Package(form.read_bytes()).parts.items():
                member = tarfile.TarInfo(f"{form.stem}/{part}")
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))


def write(path, found):
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in found.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    top, folder = HERE.parents[1], HERE / __version__
    shutil.copytree(top / "workbooks", folder)
    write(folder / "functions.json", {name: arguments_of(name) for name in FUNCTIONS})
    write(folder / "commands.json", {command: flags_of(command) for command in COMMANDS})
    pack_forms(top / "templates", FORMAT)
