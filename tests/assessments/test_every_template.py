"""What holds for each template, whatever it assesses."""

import itertools
import re

import openpyxl
import pytest
from openpyxl.utils import FORMULAE

from tests.assessments.filling_in import TOP, Assessed, cells_named
from tests.assessments.jobs import example, form, session, session_of_jobs
from tests.sheets import xlcalc
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.kit.page import YELLOW
from xlcalc.kit.parts import CHECKS
from xlcalc.kit.rules import KEY, OUTCOME

pytestmark = pytest.mark.parametrize("kind", TEMPLATES)
SINCE_EXCEL_2013 = {"_xlfn.ISFORMULA"}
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
        values = getattr(sheet, series.y.name)
        first = values[0] if isinstance(values, list) else values
        assert isinstance(first, int | float), series.y.name


def test_no_broken_input_reaches_a_verdict(kind):
    """Many at a time, as each has a check of its own."""
    template = TEMPLATES[kind]
    by_place = itertools.zip_longest(*(table.inputs for table in template.tables))
    for cells in (
        template.inputs,
        *([x for x in columns if x is not None] for columns in by_place),
    ):
        is_single = not cells[0].is_range
        ways = (
            {x.name: "abc" for x in cells if not x.text},
            {x.name: -1e6 for x in cells if not x.limits.admits(-1e6)},
            {x.name: None for x in cells if is_single and not x.may_be_empty},
        )
        for broken in filter(None, ways):
            assert example(kind, **broken).word == "NO VERDICT"
            assert broken.keys() - faults_found(kind) == set()


def faults_found(kind):
    """The keys of the checks that withheld the verdict in the example's last run."""
    last = session_of_jobs(kind, True)
    book, value = last.book, last.calculation.value
    checks = book.sheet_indices[CHECKS.casefold()]
    rows = range(book.sheets[checks].last_row + 1)
    return {value((checks, row, KEY)) for row in rows if value((checks, row, OUTCOME)) == "fault"}


def test_it_needs_nothing_that_excel_2016_lacks(kind):
    book = openpyxl.load_workbook(TOP / f"templates/{kind}.xlsx")
    for formula in formulas(book):
        called = set(re.findall(r"([\w.]+)\(", re.sub(r'"(?:[^"]|"")*"', "", formula)))
        assert called <= FORMULAE | FUNCTIONS.keys() | SINCE_EXCEL_2013
        assert not ("TARGET_BETA" in called and "target_beta" in book.defined_names)
        assert len(formula) <= 255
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


def test_the_empty_form_marks_what_must_be_filled_in(kind):
    book = openpyxl.load_workbook(TOP / f"templates/{kind}.xlsx")
    marked = set()
    for name in session(kind, False).inputs.keys() - TITLE_BLOCK:
        cell = cells_named(book, name, rows=0)[0][0]
        if cell.fill.fgColor.rgb.endswith(YELLOW[1:]):
            marked.add(name)
            beside = [x.value for x in cell.parent[cell.row] if isinstance(x.value, str)]
            assert cell.value is None and not any(x.startswith("Optional") for x in beside), name
    missing = re.findall(r"\((\w+)\) is missing", form(kind).verdict)
    assert marked >= {*missing, *{"design_life"} & book.defined_names.keys()} != set()


def test_every_step_on_the_first_sheet_shows_its_equation_and_its_result(kind):
    book = openpyxl.load_workbook(TOP / f"workbooks/{kind}.xlsx", data_only=True)
    for step in TEMPLATES[kind].steps:
        cell = cells_named(book, step.name)[0][0]
        if cell.parent is book.active and isinstance(cell.value, int | float) and cell.value < 1e98:
            line = cell.parent.cell(cell.row + 1, 1).value or step.name
            result = line.removesuffix(step.unit).rpartition(" = ")[2].strip("() ")
            assert float(result) == pytest.approx(cell.value, rel=1e-3), line
