"""The xlcalc command.

Each module here with a `register(commands)` adds its commands, and sets `run` to a function
from the parsed arguments to the exit status. They import the heavy parts inside `run`, so that
`--help` answers at once.

May import: filled, assessments, batches, forms, registers, workbook, addin, functions.
"""

import argparse
import atexit
import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence
from typing import TypeAlias

from xlcalc import __version__
from xlcalc.cli.streams import OutputLost, guarded_streams
from xlcalc.errors import CannotRun, InputError

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

DONE, PROBLEMS, COULD_NOT_RUN, INTERRUPTED = 0, 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    # Our matrices are small, so threads cost more than they save. Batch workers inherit this.
    for setting in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(setting, "1")
    # Python's last search for garbage takes a tenth of a second, and gains nothing.
    atexit.register(gc.freeze)
    try:
        with guarded_streams():
            return _run(argv)
    except OutputLost:
        return COULD_NOT_RUN


def _run(argv: Sequence[str] | None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        return arguments.run(arguments)
    except (CannotRun, InputError) as error:
        complain(error)
        return COULD_NOT_RUN
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED


def complain(cause: object) -> None:
    print(f"xlcalc: {cause}", file=sys.stderr)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xlcalc",
        description="Reliability and remaining life of structures, in spreadsheets.",
        epilog="Exit status: 0 done; 1 done, with problems in cells, missing inputs or stale "
        "values; 2 could not run. A structure that fails its assessment is a result, not a "
        "problem.",
    )
    parser.add_argument("--version", action="version", version=f"xlcalc {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        if hasattr(module, "register"):
            module.register(commands)
    return parser
