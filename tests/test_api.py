import datetime
import json
import subprocess
import sys

import numpy as np
import pytest
import xlsxwriter

import xlcalc
from tests import sheets
from tests.batches.stock import expected_beta, read_output, write_assessment, write_bars


@pytest.fixture
def pier(tmp_path):
    return write_assessment(tmp_path / "pier.xlsx")


def test_recalculate_writes_and_prints_nothing(pier, capfd):
    before = pier.read_bytes()
    found = xlcalc.recalculate(str(pier), inputs={"load": np.int64(120)})
    assert found.results["beta"] == pytest.approx(expected_beta(300, 120))
    assert (found.inputs["load"], found.verdict, found.passed) == (120, "PASS: safe", True)
    assert (pier.read_bytes(), list(pier.parent.iterdir())) == (before, [pier])
    assert capfd.readouterr() == ("", "")


def test_recalculate_tells_what_the_command_does(pier, tmp_path):
    found = xlcalc.recalculate(pier, {"resistance": None}, output=tmp_path / "copy.xlsx")
    told = json.loads(sheets.xlcalc("recalc", tmp_path / "copy.xlsx", "--json").out)
    assert (found.status, found.passed, found.inputs) == (1, False, told["inputs"])
    assert [vars(problem) for problem in found.problems] == told["problems"]
    assert found.results["beta"].code == "#VALUE!"


def test_its_errors_are_our_own(pier):
    with pytest.raises(xlcalc.InputError, match="did you mean load"):
        xlcalc.recalculate(pier, {"laod": 1})
    with pytest.raises(xlcalc.InputError, match="no number, text or date"):
        xlcalc.recalculate(pier, {"load": object()})
    with pytest.raises(xlcalc.CannotRun, match="no such file"):
        xlcalc.recalculate(pier.with_name("none.xlsx"))
    with pytest.raises(xlcalc.InputError, match="each row must map headings"):
        xlcalc.batch(pier, {"load": [1, 2]})


def test_lists_arrays_and_dates_as_inputs(tmp_path):
    given = {"counts": [1, 2], "areas": np.array([10, 20.0]), "load": datetime.date(1900, 3, 1)}
    found = xlcalc.recalculate(write_bars(tmp_path / "beam.xlsx"), given)
    assert (found.results["steel"], found.inputs["load"]) == (50, 61)


@pytest.mark.parametrize(
    ("stored", "typed", "entered"),
    [("pier", "3.10", "3.10"), (None, "12E3", "12E3"), ("x", "true", "true"), (5, "3.10", 3.1)],
)
def test_a_cell_formatted_as_text_keeps_it_unless_formulas_read_a_number(
    tmp_path, stored, typed, entered
):
    with xlsxwriter.Workbook(tmp_path / "w.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.set_column("A:A", 9, book.add_format({"num_format": "@"}))
        sheet.write_row("A1", [stored, "=element"])
        book.define_name("element", "=Sheet1!$A$1")
    assert xlcalc.recalculate(tmp_path / "w.xlsx", {"element": typed}).inputs["element"] == entered


class Frame:
    """As much of a pandas table as xlcalc asks of it."""

    class index:
        names = (None,)

    def __init__(self, records):
        self.to_dict = {"records": records}.get

    def reset_index(self):
        raise AssertionError


def test_batch_takes_rows_and_gives_rows(pier, tmp_path, capfd):
    rows = [{"id": 7, "load": 50}, {"id": "Total", "load": float("nan")}, {"id": 9, "load": 200}]
    found = xlcalc.batch(pier, Frame(rows))
    assert [(row["id"], row["status"]) for row in found] == [
        *((7, "PASS"), ("Total", "PROBLEM"), (9, "FAIL"))
    ]
    assert found[0]["beta"] == pytest.approx(expected_beta(300, 50))
    assert (list(tmp_path.iterdir()), capfd.readouterr()) == ([pier], ("", ""))
    assert xlcalc.batch(pier, []) == []


def test_batch_takes_tables_and_lists_and_can_write(tmp_path):
    beam, bars = write_bars(tmp_path / "beam.xlsx"), [{"id": 1, "n": 2, "areas": 4}] * 2
    [row] = xlcalc.batch(
        beam, [{"id": 1}], tmp_path / "o.csv", tables=[bars], columns={"n": "counts"}
    )
    assert (row["steel"], read_output(tmp_path / "o.csv")[0]["steel"]) == (16, "16")
    assert xlcalc.batch(beam, iter([{"counts": [1, 2], "areas": (3, 4)}]))[0]["steel"] == 11


def test_importing_xlcalc_loads_nothing_heavy():
    probe = "import sys, xlcalc; print(sorted({'numpy', 'lxml'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "[]"


def test_a_function_takes_dates_as_pandas_keeps_them():
    dates = np.array(["2000-01-01", "2004-01-01"] * 2, dtype="datetime64[ns]")
    # One of two elements drops within four years.
    rates = xlcalc.markov_fit(["A", "A", "B", "B"], dates, [1, 1, 1, 2])
    assert rates[0][1] == pytest.approx(np.log(2) / 4, rel=1e-3)
