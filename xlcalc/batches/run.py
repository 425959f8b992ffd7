"""A whole batch: from a workbook and a register to the file of results."""

import hashlib
import pickle
import tempfile
from array import array
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from xlcalc import __version__
from xlcalc.batches import processes
from xlcalc.batches.answers import BETA, LIFE, Answer, Status
from xlcalc.batches.cluster import run_on_cluster
from xlcalc.batches.job import Job, Settings
from xlcalc.batches.journal import Journal, journal_path, open_journal
from xlcalc.batches.output import check_output, is_xlsx, refuse_to_replace, write_output
from xlcalc.batches.overview import Summary, spread
from xlcalc.batches.row_workbooks import RowWorkbooks
from xlcalc.batches.table import Table
from xlcalc.errors import CannotRun
from xlcalc.forms.origin import origin_of
from xlcalc.forms.session import Session
from xlcalc.registers.columns import assignment
from xlcalc.registers.headings import names_meant
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.register import Reading, Source
from xlcalc.registers.rows import Entry, Formatted
from xlcalc.registers.stock import Stock
from xlcalc.workbook.file.disk import read_workbook
from xlcalc.workbook.text.addresses import ROWS

Runner = Callable[
    [Job, Iterable[tuple[int, Settings]]], Generator[tuple[int, Answer | None], None, None]
]


@dataclass(frozen=True)
class Request:
    """`columns` maps a heading to NAME, NAME*FACTOR or nothing. A script may want no `output`.

    Each of `ids` is a heading of both files, or REGISTER_HEADING=TABLE_HEADING.
    """

    workbook: Path
    register: Source
    output: Path | None
    reading: Reading = field(default_factory=Reading)
    sort: str | None = None
    descending: bool = False
    workbooks: Path | None = None
    tables: Sequence[Source] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    ids: Sequence[str] = ()

    @property
    def files_read(self) -> list[Path]:
        return [x for x in (self.workbook, self.register, *self.tables) if isinstance(x, Path)]


@contextmanager
def open_batch(request: Request) -> Iterator["Batch"]:
    """Checks all that can be checked before the first row runs."""
    if request.output:
        check_output(request.output, request.files_read)
    content = read_workbook(request.workbook)
    job = Job(content, str(request.workbook), keep_workbooks=request.workbooks is not None)
    session = job.session()
    results = session.single_result_names()
    if not session.inputs:
        raise CannotRun(f"{job.name}: it has no input; give a name to each cell that a row fills")
    if not results:
        raise CannotRun(f"{job.name}: it has no result; give a name to each formula's cell wanted")
    assigned = tuple(assignment(*pair, session.inputs) for pair in request.columns.items())
    ids = tuple((x.partition("=")[0], x.rpartition("=")[2]) for x in request.ids)
    stock = Stock(
        request.register,
        request.tables,
        Inputs.of(session),
        session.result_names,
        replace(request.reading, assigned=assigned, ids=ids),
        guards_itself=origin_of(session.book.package) is not None,
    )
    with closing(stock), tempfile.TemporaryDirectory(prefix="xlcalc-") as scratch:
        size = len(stock.register.rows)
        if request.output and is_xlsx(request.output) and size >= ROWS:
            raise CannotRun(f"{request.output}: a sheet cannot hold so many rows; write a .csv")
        path = journal_path(request.output or Path(scratch, "results"))
        with open_journal(path, _fingerprint(request), size) as journal:
            yield Batch(request, job, stock, results, journal, session)


class Batch:
    def __init__(
        self,
        request: Request,
        job: Job,
        stock: Stock,
        results: list[str],
        journal: Journal,
        session: Session | None = None,
    ) -> None:
        self.journal = journal
        self._request, self._job, self._stock = request, job, stock
        self._register = register = stock.register
        self.size = len(register.rows)
        self.warnings = stock.warnings
        self.notes = [*stock.notes, *(f"Warning: {warning}" for warning in self.warnings)]
        self._files = None
        if request.workbooks is not None:
            suffix = ".xlsm" if request.workbook.suffix.lower() == ".xlsm" else ".xlsx"
            self._files = RowWorkbooks(request.workbooks, register, suffix)
            self._prepare(self._files, session or job.session())
        self._table = Table(register, results, self._files.name if self._files else None)
        self._sort_key = self._table.sort_key(request.sort)

    def run(self, runner: Runner, advance: Callable[[], None]) -> None:
        """Runs the rows that are not finished, and calls `advance` after each."""

        def finish(position: int, answer: Answer) -> None:
            if self._files and answer.workbook:
                self._files.write(position, answer.workbook)
            doubts = self._register.doubts(self._register.rows[position])
            self.journal.record(position, replace(answer, problems=doubts + answer.problems))
            advance()

        def tasks() -> Iterator[tuple[int, Settings]]:
            for position, row in enumerate(self._register.rows):
                if not self.journal.has(position):
                    settings, faults = self._stock.settings(row)
                    if faults:
                        finish(position, Answer(problems=faults))
                    else:
                        yield position, settings

        died = Answer(problems=["the process that ran this row crashed or was stopped"])
        with closing(runner(self._job, tasks())) as answers:
            for position, answer in answers:
                finish(position, answer or died)

    def write(self) -> None:
        """Writes the output. Rows that are not finished are in it, marked as not run."""
        if output := self._request.output:
            table, rows = self._output()
            try:
                with closing(rows):
                    write_output(output, table, rows, self._summary)
            except CannotRun as error:
                kept = "the finished rows are kept for the same command"
                raise CannotRun(f"{error}; {kept}") from error
        self.journal.is_spent = self.journal.finished() == self.size

    def records(self) -> list[dict[str, Any]]:
        """The output's rows in Python's own values. A script's cells come back as it gave them."""
        table, rows = self._output(always_warnings=True)
        given, records = self._request.register, []
        keys = dict(zip(self._register.headings, table.headings, strict=False))
        for position, row in enumerate(rows):
            values = (x.value if isinstance(x, Formatted) else x for x in row)
            records.append(dict(zip(table.headings, values, strict=True)))
            if not isinstance(given, Path):
                records[-1] |= {keys.get(str(k)) or k: x for k, x in given[position].items()}
        return records

    def _output(
        self, always_warnings: bool = False
    ) -> tuple[Table, Generator[list[Entry], None, None]]:
        table = self._table
        if always_warnings or self.warnings or self.journal.has_warnings():
            table = table.with_warnings(self.warnings)
        return table, table.rows(self.journal, self._sort_key, self._request.descending)

    def problems(self, most: int) -> Iterator[tuple[int, list[str]]]:
        """The first rows with problems, by their numbers in the register."""
        for position, answer in self.journal.having(Status.PROBLEM, most):
            yield self._register.rows[position].number, answer.problems

    def _prepare(self, files: RowWorkbooks, session: Session) -> None:
        request = self._request
        for position in range(self.size):
            path = files.path(position)
            refuse_to_replace(path, [*request.files_read, *filter(None, [request.output])])
            if self.journal.has(position) and not path.exists():
                self.journal.forget(position)
            if path.exists() and not self.journal.has(position):
                settings, faults = self._stock.settings(self._register.rows[position])
                if not faults:
                    files.refuse_to_lose_work(position, session, settings)
        files.create_folder()

    def _summary(self) -> Summary:
        request, results = self._request, self._table.results
        favourites = [name for name in results if name.lower() in (LIFE, BETA)]
        sorted_by = names_meant(request.sort or "", results)
        spreads = ((name, self._spread(name)) for name in [*sorted_by, *favourites, *results])
        charted, bands = next((pair for pair in spreads if pair[1]), ("", []))
        register = Path(self._register.name).name
        notes = [
            f"xlcalc {__version__} ran {request.workbook.name} on {register}.",
            *(["The chart of a result leaves out the rows with problems."] if bands else []),
            *self.notes,
        ]
        return Summary(self.journal.counts(), charted, bands, notes)

    def _spread(self, name: str) -> list[tuple[str, int]]:
        return spread(name, array("d", self.journal.clean_numbers(name)))


def runner_for(
    jobs: int | None, cluster: str | None, rows: int, started: Iterable[processes.Worker] = ()
) -> Runner:
    """With no `jobs`, one process for each core."""
    if cluster is None:
        count = max(1, min(jobs or processes.usable_cores(), rows))
        return partial(processes.run_in_processes, jobs=count, started=started)
    if not cluster.strip():
        raise CannotRun("--cluster is empty; it needs the scheduler's address, as tcp://HOST:PORT")
    return partial(run_on_cluster, address=cluster)


def _fingerprint(request: Request) -> str:
    """Changes with anything that could change a finished row."""
    digests = []
    for source in (request.workbook, request.register, *request.tables):
        if isinstance(source, Path):
            with source.open("rb") as file:
                digests.append(hashlib.file_digest(file, "sha256").hexdigest())
        else:
            digests.append(hashlib.sha256(pickle.dumps(source)).hexdigest())
    return repr([__version__, request.reading, dict(request.columns), [*request.ids], *digests])
