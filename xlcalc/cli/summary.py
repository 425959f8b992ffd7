"""xlcalc summary"""

import argparse
from collections import Counter
from pathlib import Path

from xlcalc.cli import DONE, PROBLEMS, Commands
from xlcalc.cli.outcomes import counted, expanded, one_line


def register(commands: Commands) -> None:
    summary = "list filled workbooks, a row for each, the most urgent first"
    parser = commands.add_parser("summary", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("files", metavar="FILE", nargs="+", help="a workbook; none is changed")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="an .xlsx or .csv file"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.filled.summary import STALE, summarise

    found = summarise(expanded(arguments.files), arguments.output)
    faults = [(row.path, problem) for row in found for problem in row.answer.problems[:1]]
    stale = [row.path for row in found if row.answer.result(STALE) == "yes"]
    faults += [(path, "its stored values are stale; the summary has fresh ones") for path in stale]
    for path, fault in faults:
        print(f"{path}: {one_line(fault)}")
    counts = Counter(row.answer.status.label for row in found)
    tally = ", ".join(f"{count:,} {label}" for label, count in counts.items())
    print(f"{arguments.output}: {counted(len(found), 'file')}: {tally}")
    return PROBLEMS if faults else DONE
