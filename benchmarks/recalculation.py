"""`xlcalc recalc` as a whole command on many of our cells, and a batch's run of one row."""

import io
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl
import xlsxwriter

from benchmarks.timing import Measurement, timed, whole_command
from xlcalc.forms.session import Session

BARE = "=RELIABILITY_INDEX(A{row},B{row},180,36)"
GUARDED = '=IF(A{row}="","",RELIABILITY_INDEX(A{row}*1,B{row},180,36))'
ON_WHOLE_COLUMNS = "=RELIABILITY_INDEX(A{row},VLOOKUP(A{row},A:B,2,FALSE),180,36)"


def _mean(row: int) -> float:
    return 300 + row / 1000


def _beta(mean: float) -> float:
    return (mean - 180) / math.hypot(30, 36)


def _workbook(formula: str, count: int) -> bytes:
    """Each row has other numbers, so that no call is answered from memory."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for row in range(count):
            sheet.write_row(row, 0, [_mean(row), 30, formula.format(row=row + 1)])
        book.define_name("mean", "=Sheet1!$A$1")
        book.define_name("beta", "=Sheet1!$C$1")
    return content.getvalue()


def _recalculation(work: str, formula: str, count: int, target: float | None = None) -> Measurement:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "many.xlsx")
        path.write_bytes(_workbook(formula, count))
        seconds, megabytes = whole_command("recalc", path)
        book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True)
    error = max(abs(beta - _beta(mean)) for mean, _, beta in book.worksheets[0].values)
    note = f"{megabytes:.0f} MB at most; largest error {error:.0e}"
    return Measurement(f"recalc, {count:,} {work}", seconds, target=target, note=note)


def _batch_rows(count: int) -> Measurement:
    session = Session(_workbook(GUARDED, 20), "small.xlsx")
    means = [_mean(row) for row in range(count)]
    seconds, betas = timed(lambda: [session.run({"mean": x}).results["beta"] for x in means], 3)
    error = max(abs(beta - _beta(mean)) for mean, beta in zip(means, betas, strict=True))
    work = "one run of a loaded workbook of 20 formulas"
    return Measurement(work, seconds / count, target=0.01, note=f"largest error {error:.0e}")


def measure() -> Iterator[Measurement]:
    # First, as it also has the engine compiled, which happens once on a machine.
    yield _batch_rows(500)
    yield _recalculation("of our cells", BARE, 20_000, target=6)
    yield _recalculation("of our cells", BARE, 200_000)
    yield _recalculation("of our calls within IF, on a computed argument", GUARDED, 20_000)
    yield _recalculation("of our calls on a look-up in whole columns", ON_WHOLE_COLUMNS, 2_000)
