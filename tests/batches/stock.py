"""A small workbook, and ways to run a batch of it and read the output."""

import csv
import math

import openpyxl
import xlsxwriter

CELLS = {
    "resistance": 300,
    "load": 100,
    "loss": 2,
    "element": "pier",
    "beta": "=RELIABILITY_INDEX(resistance, 30, load, 40)",
    "remaining_life": "=IF(loss = 0, 1E+99, MAX(resistance - load - 150, 0) / loss)",
    "label": '=element & ""',
    "verdict": '=IF(beta >= 3, "PASS: safe", "FAIL: too weak")',
}


def expected_beta(resistance, load):
    return (resistance - load) / math.hypot(30, 40)


def write_assessment(path, cells=CELLS):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Calc")
        for row, (name, content) in enumerate(cells.items()):
            sheet.write_row(row, 0, [name, content])
            book.define_name(name, f"=Calc!$B${row + 1}")
    return path


def write_bars(path):
    """A beam that passes on its own table of bars."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Calc")
        sheet.write_row("A1", ["Design load", 100, "kN"])
        for row, cells in enumerate([["Number", "Area (mm²)"], [2, 300], [2, 300]], start=2):
            sheet.write_row(row, 0, cells)
        sheet.write_column("E1", ["=SUMPRODUCT(counts,areas)", '=IF(steel>load,"PASS","FAIL")'])
        areas = {"load": "B$1", "counts": "A$4:$A$6", "areas": "B$4:$B$6"}
        for name, area in {**areas, "steel": "E$1", "verdict": "E$2"}.items():
            book.define_name(name, f"=Calc!${area}")
    return path


def write_register(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def read_output(path):
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))
    headings, *rows = openpyxl.load_workbook(path, data_only=True)["Results"].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def column(path, heading):
    return [row[heading] for row in read_output(path)]
