"""xlcalc upgrade"""

import argparse
from pathlib import Path

from xlcalc.cli import DONE, PROBLEMS, Commands
from xlcalc.cli.outcomes import one_line
from xlcalc.errors import CannotRun
from xlcalc.files import is_same_file
from xlcalc.workbook.file.disk import read_workbook, write_workbook

_NONE_BEFORE = "The old form gives no verdict, because its formula or its name has been changed."


def register(commands: Commands) -> None:
    summary = "carry a filled form of an older release into today's"
    parser = commands.add_parser("upgrade", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("file", metavar="FILE", type=Path, help="it is left as it is")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, required=True, help="an .xlsx")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.filled.upgrading import upgrade

    path, output = arguments.file, arguments.output
    content = read_workbook(path)
    if is_same_file(output, path):
        raise CannotRun(f"{path}: the old form is to be kept; give -o another name")
    if output.suffix.lower() != ".xlsx":
        raise CannotRun(f"{output}: the name must end in .xlsx")
    done = upgrade(content, str(path))
    write_workbook(output, done.content)
    lines = [f"Before: {done.before.verdict or _NONE_BEFORE}", f"After:  {done.after.verdict}"]
    lines += [f"CAUTION: {done.after.cautions}"] if done.after.cautions else []
    lines += [*done.notes, *(f"Problem: {problem}" for problem in done.after.problems)]
    lines += [f"Not carried: {what}" for what in done.not_carried] or ["Nothing was left behind."]
    print(f"Wrote {output}", *(f"  {one_line(line)}" for line in lines), sep="\n")
    return PROBLEMS if done.after.problems else DONE
