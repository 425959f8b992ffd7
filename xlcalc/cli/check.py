"""xlcalc check"""

import argparse
from pathlib import Path

from xlcalc.cli import Commands
from xlcalc.cli.outcomes import Report, expanded, report_each
from xlcalc.forms.outcome import Outcome
from xlcalc.workbook.file.disk import read_workbook


def register(commands: Commands) -> None:
    summary = "fail if a workbook has a stale value or a problem; write nothing"
    parser = commands.add_parser("check", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("files", metavar="FILE", nargs="+", help="an .xlsx or .xlsm workbook")
    parser.add_argument(
        "--require-pass",
        action="store_true",
        help="also fail unless the result named verdict begins with PASS",
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="also fail on a warning, or on a caution that has not been answered",
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.forms.checking import check
    from xlcalc.forms.origin import origin_of
    from xlcalc.workbook.file.package import Package

    def work(path: Path) -> Report:
        content = read_workbook(path)
        found = check(content, str(path))
        shortfalls = [
            _short_of_pass(found.outcome) if arguments.require_pass else "",
            _short_of_strict(found.outcome) if arguments.strict else "",
        ]
        shortfall = ". ".join(filter(None, shortfalls))
        return Report(found.outcome, found.stale, shortfall, origin=origin_of(Package(content)))

    return report_each(expanded(arguments.files), work, arguments.json)


def _short_of_pass(outcome: Outcome) -> str:
    if outcome.verdict is None:
        return "--require-pass: there is no verdict; give the name verdict to a formula's cell"
    return "" if outcome.says_pass else "--require-pass: the verdict is not PASS"


def _short_of_strict(outcome: Outcome) -> str:
    if outcome.open_cautions:
        return "--strict: a caution has not been answered"
    return "--strict: there is a warning" if outcome.open_warnings else ""
