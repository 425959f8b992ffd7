"""xlcalc batch as a whole command, on 1,000 and 10,000 rows of a closed-form workbook."""

import csv
import math
import random
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import NormalDist

import openpyxl
import xlsxwriter

from benchmarks.timing import Measurement, whole_command

_SLICES = 6
_CELLS = {
    "cover": 50,
    "diffusion": 1e-12,
    "c_surface": 3,
    "age": 20,
    "resistance": 300,
    "initiation": "=CHLORIDE_INITIATION(cover, diffusion, c_surface, 0.6)",
    "remaining_life": "=MAX(initiation - age, 0)",
    "beta": "=RELIABILITY_INDEX(resistance, 0.1 * resistance, 150, 30)",
    "deepest": "=MAX(depths)",
    "verdict": '=IF(AND(remaining_life >= 10, beta >= 3), "PASS", "FAIL")',
}


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as scratch:
        workbook, register, output = (Path(scratch, x) for x in ("w.xlsx", "r.csv", "out.xlsx"))
        _write_workbook(workbook)
        slices = Path(scratch, "slices.csv")
        for table, rows in product(((), ("--table", slices)), (1_000, 10_000)):
            _write_register(register, rows)
            _write_slices(slices, rows)
            seconds, megabytes = whole_command(
                "batch", workbook, register, "-o", output, "--jobs", "2", *table
            )
            note = (
                f"largest process {megabytes:.0f} MB; {_agreeing(output, bool(table)):,} rows "
                "agree with a separate calculation"
            )
            work = (
                f"batch of {rows:,} rows{f' and {_SLICES} times as many by --table' * bool(table)}"
            )
            yield Measurement(work, seconds, target=60 if rows > 1_000 else None, note=note)


def _write_workbook(path: Path) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Pier")
        for row, (name, content) in enumerate(_CELLS.items()):
            sheet.write_row(row, 0, [name, content])
            book.define_name(name, f"=Pier!$B${row + 1}")
        sheet.write("D1", 1)
        book.define_name("depths", f"=Pier!$D$1:$D${_SLICES}")


def _write_register(path: Path, rows: int) -> None:
    between = random.Random(rows).uniform
    ranges = ((25, 90), (2e-13, 2e-12), (1, 5), (0, 60), (250, 450))
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "cover", "diffusion", "c_surface", "age", "resistance"])
        writer.writerows([f"B{row}", *(between(*x) for x in ranges)] for row in range(rows))


def _write_slices(path: Path, rows: int) -> None:
    slices = [[f"B{row}", row + depth] for row in range(rows) for depth in range(_SLICES)]
    random.Random(rows).shuffle(slices)
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([["id", "depths"], *slices])


def _agreeing(output: Path, with_table: bool) -> int:
    book = openpyxl.load_workbook(output, read_only=True)
    headings, *rows = book["Results"].values
    book.close()
    records = [dict(zip(headings, row, strict=False)) for row in rows]
    deepest = range(_SLICES - 1, len(rows) + _SLICES) if with_table else [1] * len(rows)
    return sum(_agrees(x) and x["deepest"] == y for x, y in zip(records, deepest, strict=False))


def _agrees(row: dict[str, float]) -> bool:
    depth = NormalDist().inv_cdf(1 - 0.3 / row["c_surface"]) * math.sqrt(2 * row["diffusion"])
    years = (row["cover"] / 1000 / depth) ** 2 / (365.25 * 86400)
    beta = (row["resistance"] - 150) / math.hypot(0.1 * row["resistance"], 30)
    return math.isclose(row["initiation"], years) and math.isclose(row["beta"], beta)
