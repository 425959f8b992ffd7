"""What holds for each template, whatever it assesses."""

import re

import openpyxl
import pytest
from openpyxl.utils import FORMULAE

from tests.assessments.filling_in import TOP, Assessed, cells_named
from tests.sheets import xlcalc
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.workbook.session import Session

pytestmark = pytest.mark.parametrize("kind", TEMPLATES)
SINCE_EXCEL_2013 = {"_xlfn.ISFORMULA", "_xlfn.NUMBERVALUE"}
TITLE_BLOCK = {"project", "element", "calculated_by", "checked_by", "calculation_date"}


def formulas(book):
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return [getattr(cell.value, "text", cell.value) for cell in cells if cell.data_type == "f"]


def test_the_empty_form_says_what_is_missing_and_shows_no_error(kind):
    path = TOP / f"templates/{kind}.xlsx"
    form = Assessed(path, xlcalc("check", path))
    assert re.match(r"NO VERDICT: .* is missing", form.verdict)
    assert (form.errors(), form.run.status) == ([], 1)


def test_the_example_passes_with_fresh_values_and_no_open_caution(kind):
    path = TOP / f"workbooks/{kind}.xlsx"
    example = Assessed(path, xlcalc("check", "--require-pass", "--strict", path))
    assert (example.errors(), example.run.status) == ([], 0)
    assert set(example.answer_states) <= {"Answered", None}
    for series in (series for chart in TEMPLATES[kind].charts for series in chart.series):
        values = getattr(example, series.y)
        first = values[0] if isinstance(values, list) else values
        assert isinstance(first, int | float), series.y


def test_no_broken_input_reaches_a_verdict(kind):
    example = Session((TOP / f"workbooks/{kind}.xlsx").read_bytes(), kind, ["verdict"])
    template = TEMPLATES[kind]
    columns = [column for table in template.tables for column in table.inputs]
    for cell in (*template.inputs, *columns):
        broken = [] if cell.text else ["abc"]
        if not cell.admits(-1e6):
            broken.append(-1e6)
        if not (cell.optional or cell in columns):
            broken.append(None)
        for value in broken:
            verdict = example.run({cell.name: [[value]] if cell in columns else value}).verdict
            assert verdict.startswith("NO VERDICT"), (cell.name, value)
            assert f"({cell.name})" in verdict


def test_it_needs_nothing_that_excel_2016_lacks(kind):
    book = openpyxl.load_workbook(TOP / f"templates/{kind}.xlsx")
    for formula in formulas(book):
        strings = re.findall(r'"((?:[^"]|"")*)"', formula)
        called = set(re.findall(r"([\w.]+)\(", re.sub(r'"(?:[^"]|"")*"', "", formula)))
        assert called <= FORMULAE | FUNCTIONS.keys() | SINCE_EXCEL_2013
        assert not ("TARGET_BETA" in called and "target_beta" in book.defined_names)
        assert len(formula) < 8192
        assert all(len(string.replace('""', '"')) <= 255 for string in strings)
    names = {name.upper() for name in book.defined_names}
    # A name hides the function of that name. The input target_beta is older than its function.
    assert names & (FORMULAE | FUNCTIONS.keys() | {"R", "C"}) <= {"TARGET_BETA"}
    assert not [name for name in names if re.fullmatch(r"[A-Z]{1,3}\d+", name)]


def test_it_is_laid_out_as_a_calculation_sheet(kind):
    book = openpyxl.load_workbook(TOP / f"templates/{kind}.xlsx")
    inputs = Session((TOP / f"templates/{kind}.xlsx").read_bytes(), kind).inputs
    assert inputs.keys() >= TITLE_BLOCK
    for name in inputs.keys() - TITLE_BLOCK:
        cell = cells_named(book, name, rows=0)[0][0]
        rules = cell.parent.data_validations.dataValidation
        assert any(cell.coordinate in rule.sqref and rule.prompt for rule in rules), name
    assert cells_named(book, "verdict")[0][0].row < 10
    for sheet in book:
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight) == (9, 0)
