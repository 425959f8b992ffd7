"""Workbooks from Python. The commands `recalc` and `batch` go the same way."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from xlcalc.errors import InputError
from xlcalc.files import ChangedMeanwhile, is_same_file, write_atomically
from xlcalc.filled.headline import Figure, headline_of
from xlcalc.forms import recalculation
from xlcalc.forms.origin import Origin, origin_of
from xlcalc.forms.outcome import Outcome
from xlcalc.workbook.file.disk import read_workbook, refuse_if_open, refuse_other_kind
from xlcalc.workbook.inputs.settings import from_python

FilePath: TypeAlias = str | os.PathLike[str]
# A file, mappings from heading to value, or a table such as pandas', which has to_dict("records").
Rows: TypeAlias = FilePath | Iterable[Mapping[Any, Any]] | Any

_TRIES = 20


@dataclass(frozen=True)
class Result(Outcome):
    """What `recalc --json` tells. An error value is a CellError, and a range a list of rows."""

    inputs: dict[str, Any]
    results: dict[str, Any]
    file: str = ""
    origin: Origin | None = None
    headline: list[Figure] = field(default_factory=list)

    @property
    def status(self) -> int:
        """As the command's exit status: 1 with a problem, else 0."""
        return int(bool(self.problems))

    @property
    def passed(self) -> bool:
        """Whether the verdict is PASS, with no problem beside it."""
        return self.says_pass and not self.problems


def recalculate(
    path: FilePath, inputs: Mapping[str, Any] | None = None, output: FilePath | None = None
) -> Result:
    """Calculate a workbook, with new values for some of its named inputs.

    Nothing is written unless `output` is given, which may be `path` itself. A wrong input raises
    InputError, and a file that cannot be used CannotRun.
    """
    source = Path(path)
    settings = {str(name): from_python(value) for name, value in dict(inputs or {}).items()}
    target = None if output is None else Path(output)
    # Another writer may come between reading and writing. Its edit is then read, and kept.
    for _ in range(_TRIES - 1):
        try:
            return _recalculate_once(source, settings, target)
        except ChangedMeanwhile:
            continue
    return _recalculate_once(source, settings, target)


def _recalculate_once(source: Path, settings: dict[str, Any], target: Path | None) -> Result:
    content = read_workbook(source)
    if target:
        refuse_other_kind(source, target)
        refuse_if_open(target)
    done = recalculation.recalculate(content, str(source), settings)
    in_place = target is not None and is_same_file(target, source)
    if target and not (in_place and done.content == content):
        refuse_if_open(target)
        write_atomically(target, done.content, was=content if in_place else None)
    assert done.session
    origin = origin_of(done.session.book.package)
    headline = headline_of(origin.kind, done.session, done.outcome) if origin else []
    return Result(**vars(done.outcome), file=str(source), origin=origin, headline=headline)


def batch(
    workbook: FilePath,
    rows: Rows,
    output: FilePath | None = None,
    *,
    tables: Iterable[Rows] = (),
    columns: Mapping[str, str] | None = None,
    jobs: int = 1,
    cluster: str | None = None,
    ids: str | Iterable[str] = (),
) -> list[dict[str, Any]]:
    """Run a workbook once for each row, and give a row for each, in the same order.

    A row that comes back has its own columns, then status, urgency, the results, problems and
    warnings. `tables`, `columns` and `ids` are the command's --table, --column and --id. With
    `jobs` above 1, call it under `if __name__ == "__main__":`, as for any use of processes.
    """
    from xlcalc.batches.processes import run_here
    from xlcalc.batches.run import Request, open_batch, runner_for

    if isinstance(tables, str | os.PathLike) or hasattr(tables, "to_dict"):
        tables = [tables]
    register, target = _source(rows), None if output is None else Path(output)
    if register == []:
        return []
    sources = [_source(table) for table in tables]
    headings = [ids] if isinstance(ids, str) else list(ids)
    request = Request(
        Path(workbook), register, target, tables=sources, columns=columns or {}, ids=headings
    )
    with open_batch(request) as run:
        is_here = jobs == 1 and cluster is None
        run.run(run_here if is_here else runner_for(jobs, cluster, run.size), lambda: None)
        run.write()
        return run.records()


def _source(rows: Any) -> Path | list[Mapping[Any, Any]]:
    if isinstance(rows, str | os.PathLike):
        return Path(rows)
    if hasattr(rows, "reset_index"):
        # A pandas table may have its ids in the index.
        is_named = any(name is not None for name in rows.index.names)
        rows = (rows.reset_index() if is_named else rows).to_dict("records")
    elif hasattr(rows, "to_dicts"):
        rows = rows.to_dicts()
    records = list(rows) if isinstance(rows, Iterable) else [rows]
    if not all(isinstance(row, Mapping) for row in records):
        raise InputError('each row must map headings to values, as {"id": "P1", "cover": 45} does')
    return [dict(row) for row in records]
