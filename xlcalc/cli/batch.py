"""xlcalc batch."""

import argparse
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING

from xlcalc.cli import DONE, INTERRUPTED, PROBLEMS, Commands, complain

if TYPE_CHECKING:
    from xlcalc.batches.processes import Worker
    from xlcalc.batches.run import Batch

_MOST_ROWS_LISTED = 20


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "batch",
        help="run a workbook once for each row of a register",
        description="Run a workbook once for each row of a register whose columns name its "
        "inputs. Other columns are carried along. After an interruption, the same command goes "
        "on from the rows that were finished.",
    )
    add = parser.add_argument
    add("workbook", metavar="WORKBOOK", type=Path, help="any workbook with named inputs")
    add("register", metavar="REGISTER", type=Path, help="a CSV or .xlsx table, a row for each run")
    add("-o", "--output", metavar="OUT", type=Path, required=True, help="an .xlsx or .csv file")
    add(
        "--table",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help="a second table with many rows for each element, matched by id; may be repeated",
    )
    add(
        "--id",
        metavar="HEADING[=HEADING]",
        action="append",
        default=[],
        help="the register's column of ids, and the table's if it is headed otherwise; "
        "repeat it for an id of several columns",
    )
    add(
        "--column",
        metavar="HEADING=NAME",
        type=_assignment,
        action="append",
        default=[],
        help="take that column for that input; NAME*25.4 converts it, and no NAME leaves it unused",
    )
    add("--sort", metavar="NAME", help="order the rows by: urgency, a result or a column")
    add("--descending", action="store_true", help="put the largest first")
    add("--workbooks", metavar="FOLDER", type=Path, help="also write each row's filled-in workbook")
    add("--sheet", metavar="NAME", help="the sheet of an .xlsx register")
    add("--encoding", metavar="NAME", help="a CSV register's encoding, such as windows-1251")
    add("--decimal", choices=("point", "comma"), help="the register's decimal mark")
    where = parser.add_mutually_exclusive_group().add_argument
    where("--jobs", metavar="N", type=_count, help="processes to use (default: one for each core)")
    where("--cluster", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    parser.set_defaults(run=_run)


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def _assignment(text: str) -> tuple[str, str]:
    heading, equals, name = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f'write {text!r} as HEADING=NAME, such as "c (mm)=cover"')
    return heading, name


def _run(arguments: argparse.Namespace) -> int:
    from xlcalc.batches.processes import head_start

    with _terminate_as_interrupt():
        if arguments.cluster is not None:
            return _run_rows(arguments, [])
        with head_start(arguments.jobs, "xlcalc.batches.job") as started:
            return _run_rows(arguments, started)


def _run_rows(arguments: argparse.Namespace, started: list["Worker"]) -> int:
    from xlcalc.batches.run import Request, open_batch, runner_for
    from xlcalc.registers.register import Reading

    request = Request(
        arguments.workbook,
        arguments.register,
        arguments.output,
        Reading(arguments.encoding, arguments.decimal, arguments.sheet),
        arguments.sort,
        arguments.descending,
        arguments.workbooks,
        arguments.table,
        dict(arguments.column),
        arguments.id,
    )
    with open_batch(request) as batch:
        finished = batch.journal.finished()
        print(*batch.notes, sep="\n", file=sys.stderr)
        if finished:
            print(f"Going on from {finished:,} rows finished earlier.", file=sys.stderr)
        elif batch.journal.discarded:
            print("Starting again: the unfinished run had other files or options.", file=sys.stderr)
        try:
            with _Progress(finished, batch.size) as progress:
                rows = batch.size - finished
                runner = runner_for(arguments.jobs, arguments.cluster, rows, started)
                batch.run(runner, progress.advance)
        except KeyboardInterrupt:
            if not (finished := batch.journal.finished()):
                raise
            batch.write()
            complain(
                f"interrupted; {request.output} has the results of {finished:,} of "
                f"{batch.size:,} rows, and the same command goes on from there"
            )
            return INTERRUPTED
        batch.write()
        return _conclude(batch, arguments.output)


def _conclude(batch: "Batch", output: Path) -> int:
    from xlcalc.batches.answers import Status

    counts = batch.journal.counts()
    for number, problems in batch.problems(_MOST_ROWS_LISTED):
        print(*(f"row {number}: {problem}" for problem in problems), sep="\n")
    if (unlisted := counts.get(Status.PROBLEM, 0) - _MOST_ROWS_LISTED) > 0:
        print(f"and {unlisted:,} more with problems, which are all in the output")
    for warning in [] if _streams_are_one() else batch.warnings:
        print(f"Warning: {warning}")
    tally = ", ".join(f"{count:,} {status.label}" for status, count in counts.items())
    print(f"{output}: {batch.size:,} {'row' if batch.size == 1 else 'rows'}: {tally}")
    return PROBLEMS if Status.PROBLEM in counts else DONE


def _streams_are_one() -> bool:
    """On a terminal, or in one log, the warnings have been seen among the notes."""
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError):
        return False


@contextmanager
def _terminate_as_interrupt() -> Iterator[None]:
    """A CI job or a shutdown ends a command by SIGTERM."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


class _Progress:
    """One line that changes on a terminal, and a line now and then in a log."""

    def __init__(self, finished: int, total: int) -> None:
        self._finished = self._finished_earlier = finished
        self._total = total
        self._live = sys.stderr.isatty()
        self._start = self._shown_at = time.monotonic()

    def __enter__(self) -> "_Progress":
        self._show()
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            print(file=sys.stderr)

    def advance(self) -> None:
        self._finished += 1
        pause = 0.2 if self._live else 5
        if self._finished == self._total or time.monotonic() - self._shown_at >= pause:
            self._show()

    def _show(self) -> None:
        self._shown_at = time.monotonic()
        line = (
            f"{self._finished:,} of {self._total:,} rows ({100 * self._finished // self._total}%)"
        )
        done, left = self._finished - self._finished_earlier, self._total - self._finished
        if done and left:
            seconds = round((self._shown_at - self._start) * left / done)
            line += f", about {timedelta(seconds=seconds)} left"
        print(f"\r{line:<64}" if self._live else f"{line}\n", end="", file=sys.stderr, flush=True)
