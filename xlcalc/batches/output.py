"""A table of results on its way to a file of either kind."""

import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from xlsxwriter.exceptions import FileCreateError

from xlcalc.batches.csv_output import write_csv
from xlcalc.batches.overview import Summary
from xlcalc.batches.replacing import earlier_headings, refuse_to_lose_work
from xlcalc.batches.xlsx_output import Layout, write_xlsx
from xlcalc.errors import CannotRun
from xlcalc.files import is_same_file
from xlcalc.registers.rows import Entry
from xlcalc.workbook.file.disk import refuse_if_open, write_workbook


def check_output(output: Path, kept: Iterable[Path]) -> None:
    refuse_to_replace(output, kept)
    if output.suffix.lower() not in (".xlsx", ".csv") or output.is_dir():
        raise CannotRun(f"{output}: the output must be a file ending in .xlsx or .csv")
    if not output.parent.is_dir():
        raise CannotRun(f"{output}: there is no folder {output.parent}")
    refuse_if_open(output)
    if not earlier_headings(output):
        refuse_to_lose_work(output)


def refuse_to_replace(target: Path, kept: Iterable[Path]) -> None:
    for path in kept:
        if is_same_file(target, path):
            raise CannotRun(f"{target}: writing there would replace {path}; give another name")


def is_xlsx(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def write_output(
    output: Path, layout: Layout, rows: Iterable[list[Entry]], summary: Callable[[], Summary]
) -> None:
    try:
        with tempfile.TemporaryDirectory(prefix="xlcalc-", ignore_cleanup_errors=True) as folder:
            draft = Path(folder, "results")
            if is_xlsx(output):
                write_xlsx(draft, layout, rows, summary())
            else:
                write_csv(draft, layout.headings, rows)
            write_workbook(output, draft.read_bytes())
    except (OSError, FileCreateError) as error:
        raise CannotRun(str(error)) from error
