"""Whether a file that stands in an output's place holds somebody's work."""

import io
import warnings
from pathlib import Path

import openpyxl

from xlcalc.batches.overview import SUMMARY_SHEET, TITLE_START
from xlcalc.batches.xlsx_output import RESULTS_SHEET
from xlcalc.errors import CannotRun
from xlcalc.forms.origin import origin_of
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.disk import is_workbook, read_workbook
from xlcalc.workbook.limits import Unusable


def earlier_headings(path: Path) -> list[object]:
    """The headings of the results, if it is a workbook that `batch` or `summary` wrote."""
    if not is_workbook(path):
        return []
    try:
        # Not as a Book: the results of a large stock are over its limits.
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True)
            if book.sheetnames != [RESULTS_SHEET, SUMMARY_SHEET]:
                return []
            is_ours = str(book[SUMMARY_SHEET]["A1"].value).startswith(TITLE_START)
            return list(next(book[RESULTS_SHEET].values)) if is_ours else []
    # openpyxl raises errors of any kind on a damaged file.
    except Exception:
        return []


def refuse_to_lose_work(output: Path, values_too: bool = False) -> None:
    """A workbook of plain values counts only with `values_too`."""
    if is_workbook(output) and (work := _work_in(output, values_too)):
        raise CannotRun(
            f"{output}: it is {work}, and the results would replace it; give -o a name of its own, "
            "or delete this file if nobody needs it"
        )


def _work_in(path: Path, values_too: bool) -> str:
    try:
        book = Book(read_workbook(path))
        origin = origin_of(book.package)
    except Unusable:
        return "a workbook that cannot be read, perhaps because it has a password"
    if origin:
        return f"a {origin.kind} assessment"
    if book.formulas or any(not name.name.startswith("_xl") for name in book.names.values()):
        return "a workbook with formulas or named cells"
    return "a workbook that is no earlier summary" if values_too and book.values else ""
