"""xlcalc recalc"""

import argparse
import sys
from pathlib import Path

from xlcalc.cli import Commands
from xlcalc.cli.outcomes import Report, expanded, report_each
from xlcalc.errors import CannotRun


def register(commands: Commands) -> None:
    summary = "calculate workbooks, store the values, and print the results and problems"
    parser = commands.add_parser("recalc", help=summary, description=summary.capitalize() + ".")
    parser.add_argument("files", metavar="FILE", nargs="+", help="an .xlsx or .xlsm workbook")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        help="write to this file, or into this folder, and leave FILE as it is",
    )
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        dest="settings",
        action="append",
        default=[],
        help='change a named input first: cover=45, "depths={5;15;25}", or NAME= to empty it',
    )
    parser.add_argument(
        "--all", action="store_true", help="in a terminal, list all of a template's results too"
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from xlcalc.api import recalculate

    settings = _settings(arguments.settings)
    paths = expanded(arguments.files)
    targets = _targets(paths, arguments.output)

    def work(path: Path) -> Report:
        result = recalculate(path, settings, targets[path])
        is_brief = result.origin is not None and _is_terminal() and not arguments.all
        return Report(
            result, lists_results=not is_brief, origin=result.origin, headline=result.headline
        )

    return report_each(paths, work, arguments.json)


def _is_terminal() -> bool:
    return sys.stdout.isatty()


def _settings(given: list[str]) -> dict[str, str]:
    settings = {}
    for setting in given:
        name, equals, value = setting.partition("=")
        if not (equals and name.strip()):
            raise CannotRun(f"--set {setting}: write it as NAME=VALUE, such as cover=45")
        settings[name.strip()] = value
    return settings


def _targets(paths: list[Path], output: Path | None) -> dict[Path, Path]:
    if output is None:
        return {path: path for path in paths}
    if not output.is_dir() and len(paths) > 1:
        raise CannotRun(f"-o {output}: for several files it must be a folder that exists")
    targets = {path: output / path.name if output.is_dir() else output for path in paths}
    if len(set(targets.values())) < len(targets):
        raise CannotRun(f"-o {output}: two of the files have the same name; do them one by one")
    return targets
