"""The wrappers in the built add-in, run in a VBA interpreter against xlwings' real call path."""

import datetime

import pytest
from pyopenvba.interpreter._values import MISSING, VBAArray, VBAErrorValue

from tests.addin.excel.interpreter import ExcelWithAddin
from tests.addin.functions import warn_above_five
from xlcalc.addin import live
from xlcalc.addin.selftest import example_cells
from xlcalc.functions import sheet
from xlcalc.functions.catalogue import FUNCTIONS

VALUE, NUM, DIV0 = VBAErrorValue(2015), VBAErrorValue(2036), VBAErrorValue(2007)
PF_AT_1 = pytest.approx(0.15865525393145707)


@pytest.fixture(scope="module")
def shared_excel(modules, xlwings):
    return ExcelWithAddin(modules, xlwings)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_every_wrapper_gives_its_example_and_a_real_error(shared_excel, function):
    excel, cells = shared_excel, example_cells(function)
    excel.add_workbook()
    ranges = [excel.fill(1 + 1000 * i, rows) for i, rows in enumerate(cells)]
    expected = sheet.call(function, cells)
    while isinstance(expected, list) and len(expected) == 1:
        (expected,) = expected
    assert excel.run(function.name, *ranges) == expected
    if not function.name.endswith("_REASON"):
        assert excel.run(function.name, DIV0, *ranges[1:]) == DIV0
        assert excel.run(function.name) == VALUE


def test_skipped_and_empty_arguments_arrive_as_nothing(excel):
    beta = excel.run("RELIABILITY_INDEX", 300.0, 30.0, 180.0, 36.0, MISSING, excel.range("A1"))
    assert excel.python.received == [(300.0, 30.0, 180.0, 36.0, None, None)]
    assert beta == pytest.approx(120 / (30**2 + 36**2) ** 0.5)


def test_one_bad_cell_spoils_only_its_own_result_in_a_column_and_in_a_row(excel):
    cells = [0.5, 2.0, "high", None, True, DIV0]
    results = [0.0, NUM, VALUE, VALUE, VALUE, DIV0]
    assert excel.run("BETA_FROM_PF", excel.fill(1, [cells])) == results
    assert excel.run("BETA_FROM_PF", excel.fill(2, [[x] for x in cells])) == [[x] for x in results]
    assert excel.run("BETA_FROM_PF", VBAArray([(1, 2)], items=[0.5, 2.0])) == [0.0, NUM]


def test_dates_and_currency_arrive_as_the_unrounded_number(excel):
    for number_format, number in (("yyyy-mm-dd", 36526.5), ("$#,##0.00", 1.23456789)):
        cell = excel.fill(1, [[number]])
        cell.vba_set("NumberFormat", number_format)
        assert excel.run("CENTRAL_SAFETY_FACTOR", cell, 1.0) == number


def test_whole_columns_and_rows_end_with_the_contents(excel):
    excel.fill(1, [[1.0, 1.0], [1.0, 1.0], [1.0, 1.0]])
    assert excel.run("FAILURE_PROBABILITY", excel.range("B:B")) == [[PF_AT_1]] * 3
    assert excel.run("FAILURE_PROBABILITY", excel.range("B2:B1048576")) == [[PF_AT_1]] * 2
    assert excel.run("FAILURE_PROBABILITY", excel.range("2:2")) == [PF_AT_1] * 2


def test_a_range_of_several_areas_is_refused_rather_than_cut_to_its_first(excel):
    excel.fill(1, [[1.0, 1.0, 1.0]])
    assert excel.run("FAILURE_PROBABILITY", excel.range("A1,C1")) == VALUE


def test_a_long_text_in_an_array_is_cut_to_what_excel_takes(excel, monkeypatch):
    monkeypatch.setattr(live, "call", lambda *_: [["x" * 300, "#1 bar"]])
    assert excel.run("FAILURE_PROBABILITY", 1.0) == ["x" * 254 + "…", "#1 bar"]


def test_an_exception_in_python_is_an_error_value(excel, monkeypatch):
    monkeypatch.setattr(live, "call", lambda *_: 1 / 0)
    assert excel.run("FAILURE_PROBABILITY", 1.0) == VALUE


def test_one_python_serves_all_calls_and_a_dead_one_is_started_again(excel):
    assert [excel.run("FAILURE_PROBABILITY", 1.0) for _ in range(3)] == [PF_AT_1] * 3
    assert excel.python.starts == 1
    excel.python.alive = False
    assert excel.run("FAILURE_PROBABILITY", 1.0) == PF_AT_1
    assert excel.python.starts == 2


def test_a_missing_python_is_an_error_value_and_is_not_sought_for_every_cell(excel):
    excel.freeze_clock(datetime.datetime(2030, 1, 1, 12, 0, 0))
    excel.python.installed = False
    assert [excel.run("FAILURE_PROBABILITY", 1.0) for _ in range(5)] == [VALUE] * 5
    assert excel.python.starts == 1
    excel.python.installed = True
    excel.freeze_clock(datetime.datetime(2030, 1, 1, 12, 0, 11))
    assert excel.run("FAILURE_PROBABILITY", 1.0) == PF_AT_1


@pytest.mark.parametrize(
    ("shown", "argument", "installed", "message"),
    [
        (NUM, 2.0, True, "BETA_FROM_PF: pf is 2; it must be above 0 and below 1"),
        (DIV0, DIV0, True, "BETA_FROM_PF: #DIV/0! came in through pf"),
        (VALUE, 0.5, False, "BETA_FROM_PF: Python did not answer. It may have been moved"),
        (DIV0, 0.5, True, "No xlcalc function in this cell refuses"),
        (1.0, 0.5, True, "No xlcalc function in this cell gives an error or a warning"),
    ],
)
def test_the_button_says_why_the_selected_cell_is_in_error(
    excel, supply, shown, argument, installed, message
):
    # The interpreter's formulas cannot call VBA, so the cell's calculation is supplied.
    cell = excel.fill(1, [[shown]])
    supply(cell, "Calculate", lambda _: excel.run("BETA_FROM_PF", argument))
    excel.python.installed = installed
    excel.run("XlcalcExplain")
    assert excel.dialogs[0][1].startswith(message)


def test_a_long_failure_keeps_its_cause_and_gives_the_cure(excel, supply):
    supply(excel.fill(1, [[VALUE]]), "Calculate", lambda _: excel.run("BETA_FROM_PF", 0.5))
    excel.python.installed = False
    excel.run("XlcalcExplain")
    ((_, message, *_),) = excel.dialogs
    for words in ("Python process exited.", "install.cmd", "xlcalc addin status"):
        assert words in message


def test_the_button_shows_a_cells_warnings_however_long(excel, supply, monkeypatch):
    warnings = [letter * 400 + "." for letter in "abc"]
    warn_above_five(monkeypatch, *warnings)
    results = []
    cell = excel.fill(1, [[0.5]])
    supply(cell, "Calculate", lambda _: results.append(excel.run("FAILURE_PROBABILITY", 6.0)))
    excel.run("XlcalcExplain")
    assert results == [pytest.approx(9.8658764503770e-10)]
    shown = [f"Warning from FAILURE_PROBABILITY: {warning}" for warning in warnings]
    assert [dialog[1].split("\n\n") for dialog in excel.dialogs] == [shown[:2], shown[2:]]
