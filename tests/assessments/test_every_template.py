"""What holds for each template, whatever it assesses."""

import itertools
import re

import openpyxl
import pytest
from openpyxl.utils import FORMULAE

from tests.assessments.filling_in import TOP, Assessed, cells_named
from tests.assessments.jobs import example, session
from tests.sheets import xlcalc
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.kit.checks import FLAG, MESSAGE
from xlcalc.kit.parts import CHECKS
from xlcalc.functions.catalogue import FUNCTIONS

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
    sheet = Assessed(path, xlcalc("check", "--require-pass", "--strict", path))
    assert (sheet.errors(), sheet.run.status) == ([], 0)
    assert set(sheet.answer_states) <= {"Answered", None}
    for series in (series for chart in TEMPLATES[kind].charts for series in chart.series):
        values = getattr(sheet, series.y)
        first = values[0] if isinstance(values, list) else values
        assert isinstance(first, int | float), series.y


def test_no_broken_input_reaches_a_verdict(kind):
    """Many at a time, as each has a check of its own. A table's check names one column."""
    template = TEMPLATES[kind]
    by_place = itertools.zip_longest(*(table.inputs for table in template.tables))
    for cells in (template.inputs, *([x for x in columns if x] for columns in by_place)):
        is_single = cells[0] in template.inputs
        ways = (
            {x.name: "abc" for x in cells if not x.text},
            {x.name: -1e6 for x in cells if not x.admits(-1e6)},
            {x.name: None for x in cells if is_single and not x.optional},
        )
        for broken in filter(None, ways):
            assert example(kind, **broken).word == "NO VERDICT"
            faults = " ".join(faults_found(kind))
            assert [name for name in broken if f"({name})" not in faults] == []


def faults_found(kind):
    """The messages of the checks that withheld the verdict in the example's last run."""
    book, value = session(kind, True).book, session(kind, True).calculation.value
    checks = book.sheet_indices[CHECKS.casefold()]
    rows = range(book.sheets[checks].last_row + 1)
    return [value((checks, row, MESSAGE)) for row in rows if value((checks, row, FLAG)) == 1]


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
    inputs = session(kind, True).inputs
    assert inputs.keys() >= TITLE_BLOCK
    for name in inputs.keys() - TITLE_BLOCK:
        cell = cells_named(book, name, rows=0)[0][0]
        rules = cell.parent.data_validations.dataValidation
        assert any(cell.coordinate in rule.sqref and rule.prompt for rule in rules), name
    assert cells_named(book, "verdict")[0][0].row < 10
    for sheet in book:
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight) == (9, 0)
