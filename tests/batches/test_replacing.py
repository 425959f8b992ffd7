"""No output takes the place of somebody's work."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from openpyxl.comments import Comment

from tests.batches.stock import CELLS, column, write_assessment
from tests.released.record import HERE
from tests.sheets import write_workbook, xlcalc
from xlcalc import api
from xlcalc.errors import CannotRun

ROWS = [["id", "load"], ["A", 100]]
FORM = "strengthened-beam.xlsx"


def with_our_sheet_names(path):
    book = openpyxl.Workbook()
    book.active.title = "Results"
    book.create_sheet("Summary")["A1"] = "=Results!A1*2"
    book.save(path)


WORKS = {
    "form of 1.0.0": lambda path: shutil.copy(HERE / "1.0.0" / FORM, path),
    "form of 1.1.0": lambda path: shutil.copy(HERE / "1.1.0" / FORM, path),
    "frozen form": lambda path: xlcalc("freeze", HERE / "1.0.0" / FORM, "-o", path),
    "own calculation": lambda path: write_assessment(path, CELLS | {"load": 7}),
    "formulas alone": lambda path: write_workbook(path, {"A1": "=1+1"}),
    "names alone": lambda path: write_assessment(path, {"beta": 3.8}),
    "our sheet names": with_our_sheet_names,
    "password": lambda path: path.write_bytes(bytes.fromhex("d0cf11e0a1b11ae1")),
}


@pytest.mark.parametrize("write", WORKS.values(), ids=WORKS)
def test_neither_command_replaces_a_workbook_with_work_in_it(batch, workbook, tmp_path, write):
    write(work := tmp_path / "1-A.xlsx")
    before = work.read_bytes()
    for run in (
        batch(ROWS, work),
        batch(ROWS, tmp_path / "out.csv", "--workbooks", tmp_path),
        xlcalc("summary", "-o", work, workbook),
    ):
        assert (run.status, "would replace it" in run.err) == (2, True)
    with pytest.raises(CannotRun, match="would replace it"):
        api.batch(workbook, [{"load": 1}], work)
    assert work.read_bytes() == before
    assert {x.name for x in tmp_path.iterdir()} == {work.name, workbook.name, "register.csv"}


def test_a_summary_replaces_neither_a_register_nor_the_results_of_a_batch(
    batch, workbook, tmp_path
):
    batch(ROWS, results := tmp_path / "results.xlsx")
    for kept in (results, write_workbook(tmp_path / "stock.xlsx", {"A1": "id"})):
        assert "no earlier summary" in xlcalc("summary", "-o", kept, workbook).err
    assert column(results, "id") == ["A"]


@pytest.mark.parametrize("write", [Path.touch, lambda path: write_workbook(path, {})])
def test_an_empty_file_is_replaced(batch, workbook, tmp_path, write):
    write(out := tmp_path / "out.xlsx")
    xlcalc("summary", "-o", out, workbook)
    assert column(out, "status") == ["PASS"]
    assert batch(ROWS, out).status == 0


def test_earlier_outputs_are_replaced_with_their_errors_and_after_changes(
    batch, workbook, tmp_path
):
    out, each = tmp_path / "out.xlsx", tmp_path / "each"
    batch([["id", "resistance"], ["A", ""]], out, "--workbooks", each)
    assert column(out, "beta") == ["#VALUE!"]
    openpyxl.load_workbook(out).save(out)
    write_assessment(workbook, CELLS | {"resistance": 400})
    assert batch(ROWS, out, "--workbooks", each).status == 0
    assert api.recalculate(each / "1-A.xlsx").results["beta"] == column(out, "beta")[0] == 6


def add_a_comment(path):
    book = openpyxl.load_workbook(path)
    book.active["A1"].comment = Comment("Agreed.", "Checker")
    book.save(path)


@pytest.mark.parametrize("edit", [add_a_comment, lambda x: api.recalculate(x, {"load": 90}, x)])
def test_a_rows_workbook_that_was_worked_on_is_kept(batch, tmp_path, edit):
    arguments = ROWS, tmp_path / "out.csv", "--workbooks", tmp_path / "each"
    batch(*arguments)
    edit(row := tmp_path / "each" / "1-A.xlsx")
    before = row.read_bytes()
    assert (batch(*arguments).status, row.read_bytes()) == (2, before)


def test_a_rows_workbook_of_an_earlier_release_is_replaced(batch, workbook, tmp_path):
    api.recalculate(workbook, {"load": 50}, tmp_path / "1-A.xlsx")
    assert batch([ROWS[0], ["A", 50]], tmp_path / "out.csv", "--workbooks", tmp_path).status == 0
