"""xlcalc report."""

import argparse
from pathlib import Path

from xlcalc.cli import Commands
from xlcalc.cli.outcomes import Report, report_each
from xlcalc.errors import CannotRun
from xlcalc.files import write_atomically
from xlcalc.workbook.file.disk import read_workbook


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "report",
        help="calculate a workbook and print it to a PDF, through LibreOffice",
        description="Calculate a workbook and print its sheets and charts to a PDF, with the "
        "version and a fingerprint of the inputs on every page. FILE is left as it is.",
    )
    parser.add_argument("file", metavar="FILE", type=Path, help="an .xlsx or .xlsm workbook")
    parser.add_argument("-o", "--output", metavar="OUT.pdf", type=Path, required=True)
    parser.add_argument(
        "--all",
        action="store_true",
        help="of a template, print the empty rows, the curves' tables and the checks too",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.assessments import catalogue

    output: Path = arguments.output
    if output.suffix.lower() != ".pdf" or output.resolve() == arguments.file.resolve():
        raise CannotRun(f"{output}: the output must be a file of its own, ending in .pdf")
    fingerprints = []

    def work(path: Path) -> Report:
        printed = catalogue.printed(read_workbook(path), str(path), arguments.all)
        write_atomically(output, printed.pdf)
        fingerprints.append(printed.fingerprint)
        return Report(printed.outcome)

    status = report_each([arguments.file], work, as_json=False)
    for fingerprint in fingerprints:
        print(f"Printed to {output}, with the inputs' fingerprint {fingerprint}.")
    return status
