"""xlcalc freeze"""

import argparse
from pathlib import Path

from xlcalc.cli import Commands
from xlcalc.cli.outcomes import Report, report_each
from xlcalc.errors import CannotRun
from xlcalc.files import is_same_file
from xlcalc.workbook.file.disk import read_workbook, refuse_other_kind, write_workbook


def register(commands: Commands) -> None:
    summary = "write a copy for people without the add-in: our functions' cells become values"
    parser = commands.add_parser("freeze", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("file", metavar="FILE", type=Path, help="an .xlsx or .xlsm workbook")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, required=True, help="the copy")
    parser.add_argument("--json", action="store_true", help="print one line of JSON")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.forms.freezing import freeze, refuse_to_replace_a_live_form

    def work(path: Path) -> Report:
        content, copy = read_workbook(path), arguments.output
        if is_same_file(copy, path):
            raise CannotRun(
                f"{path}: a frozen copy in its place would lose its formulas; give -o another name"
            )
        refuse_other_kind(path, copy)
        refuse_to_replace_a_live_form(copy)
        frozen = freeze(content, str(path))
        write_workbook(copy, frozen.content)
        return Report(frozen.outcome)

    return report_each([arguments.file], work, arguments.json)
