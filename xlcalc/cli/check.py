"""xlcalc check"""

import argparse
from pathlib import Path

from xlcalc.cli import Commands
from xlcalc.cli.outcomes import Report, expanded, report_each
from xlcalc.functions.cells import Cell, Grid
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
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.workbook.checking import check

    def work(path: Path) -> Report:
        found = check(read_workbook(path), str(path))
        shortfall = _short_of_pass(found.outcome.verdict) if arguments.require_pass else ""
        return Report(found.outcome, found.stale, shortfall)

    return report_each(expanded(arguments.files), work, arguments.json)


def _short_of_pass(verdict: Cell | Grid) -> str:
    if verdict is None:
        return "--require-pass: there is no verdict; give the name verdict to a formula's cell"
    if isinstance(verdict, str) and verdict.strip().upper().startswith("PASS"):
        return ""
    return "--require-pass: the verdict is not PASS"
