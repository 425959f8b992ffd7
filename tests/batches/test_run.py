import datetime
import json
import random
import subprocess
import sys

import openpyxl
import pytest
import xlsxwriter

from tests.batches.stock import (
    CELLS,
    column,
    expected_beta,
    read_output,
    write_assessment,
    write_register,
)
from tests.sheets import xlcalc
from xlcalc.forms.session import Session

STOCK = [
    ["id", "Resistance", "load"],
    ["safe", 400, 100],
    ["weak", 220, 100],
    ["typo", "3OO", 100],
    ["blank", "", 100],
    ["near", 260, 100],
    ["weakest", 150, 100],
]


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.xlsx"


def test_each_row_gets_its_own_results_or_its_reason(batch, out):
    run = batch(STOCK, out)
    rows = read_output(out)
    assert run.status == 1
    assert [row["status"] for row in rows] == ["PASS", "FAIL", "PROBLEM", "PROBLEM", "PASS", "FAIL"]
    assert [row["beta"] for row in rows] == pytest.approx([6, 2.4, None, "#VALUE!", 3.2, 1])
    assert rows[2]["verdict"].startswith("NO VERDICT")
    assert 'resistance is "3OO"' in rows[2]["problems"]
    assert "Calc!B5" in rows[3]["problems"]
    assert "mean_r is empty" in rows[3]["problems"]
    assert 'row 4: resistance is "3OO"' in run.out
    assert "6 rows: 2 PROBLEM, 2 FAIL, 2 PASS" in run.out
    assert "From the register: resistance, load." in run.err
    assert 'for every row: loss = 2, element = "pier".' in run.err
    assert "6 of 6 rows" in run.err
    assert not list(out.parent.glob("*unfinished*"))


def test_a_warning_stands_once_in_a_log_of_both_streams(workbook, out):
    register = write_register(out.with_name("r.csv"), [["load", "Loss class"], [1, "low"]])
    command = [sys.executable, "-m", "xlcalc", "batch", workbook, register, "-o", out, "--jobs=1"]
    assert subprocess.check_output(command, stderr=subprocess.STDOUT).count(b"is not used") == 1


def test_a_failing_structure_is_a_result_and_no_problem(batch, out):
    assert batch(STOCK[:3], out).status == 0


def test_rows_agree_with_recalc_set(batch, workbook, tmp_path):
    choose, names = random.Random(1).choice, ["resistance", "load", "loss", "element"]
    pools = (
        ["310.5", "2,5", "", "1e3"],
        ["90", "-5", ""],
        ["0", "1.5", ""],
        ["007", "=A1", "1.10"],
    )
    rows = [[choose(pool) for pool in pools] for _ in range(12)]
    batch([names, *rows], tmp_path / "out.xlsx")
    for row, found in zip(rows, read_output(tmp_path / "out.xlsx"), strict=True):
        settings = [f"--set={name}={value}" for name, value in zip(names, row, strict=True)]
        run = xlcalc("recalc", workbook, "-o", tmp_path / "one.xlsx", "--json", *settings)
        single = json.loads(run.out)
        for name, value in single["results"].items():
            assert found[name] == pytest.approx(value["error"] if type(value) is dict else value)
        assert (found["status"] == "PROBLEM") == bool(single["problems"])


@pytest.mark.parametrize(
    ("options", "order"),
    [
        (["--sort", "urgency"], "typo blank weakest weak near safe"),
        (["--sort", "Remaining Life", "--descending"], "typo safe near weak blank weakest"),
        (["--sort", "ID"], "blank near safe typo weak weakest"),
    ],
)
def test_sorting(batch, out, options, order):
    batch(STOCK, out, *options)
    assert column(out, "id") == order.split()


def test_the_urgency_column_ranks_rows_left_in_the_register_order(batch, out):
    batch(STOCK, out)
    assert column(out, "urgency") == [6, 4, 1, 2, 5, 3]


def test_a_workbook_with_no_verdict_and_names_like_ours(batch, workbook, out):
    write_assessment(workbook, {"span": 1, "status": "=span*2"})
    assert batch([["span", "status", "problems"], [4, "old", "none"]], out).status == 0
    assert read_output(out) == [
        {
            **{"span": 4, "status (register)": "old", "problems (register)": "none"},
            **{"status (batch)": "DONE", "urgency": 1, "status": 8, "problems": None},
        }
    ]


def test_ranges_and_dates_as_inputs(batch, workbook, out):
    with xlsxwriter.Workbook(workbook) as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", [1, 2, 3])
        sheet.write("B1", datetime.date(2020, 1, 1), book.add_format({"num_format": "dd.mm.yyyy"}))
        sheet.write_column("C1", ["=SUM(depths)", "=inspected-DATE(2024,1,1)", "=A1", "=A2"])
        areas = {"depths": "$A$1:$A$3", "inspected": "$B$1", "total": "$C$1", "days": "$C$2"}
        for name, area in {**areas, "curve": "$C$3:$C$4"}.items():
            book.define_name(name, f"=Sheet1!{area}")
    rows = [["{5;2,5}", "2024-02-01"], ["5", "2024-02-01"], ["{1}", "01/02/2024"]]
    batch([["depths", "inspected"], *rows, ["{1;2;3;4}", "2024-02-01"]], out)
    good, lone, unclear, long = read_output(out)
    assert (good["total"], good["days"], "curve" in good) == (7.5, 31, False)
    assert "list its values in braces" in lone["problems"]
    assert "such as 2024-05-31" in unclear["problems"]
    assert "do not fit" in long["problems"]


def test_a_fault_in_one_calculation_stops_no_other(batch, out, monkeypatch):
    real = Session.run

    def run(self, settings):
        return real(self, settings) if settings.get("resistance") != 220 else 1 / 0

    monkeypatch.setattr(Session, "run", run)
    batch([*STOCK[:3], STOCK[5]], out)
    assert column(out, "status") == ["PASS", "PROBLEM", "PASS"]
    assert "ZeroDivisionError" in column(out, "problems")[1]


def test_a_row_lists_only_its_first_problems(batch, workbook, out):
    write_assessment(workbook, {"span": 1, **{f"ratio_{n}": f"={n}/span" for n in range(12)}})
    batch([["span"], [0]], out)
    [problems] = column(out, "problems")
    assert (problems.count("#DIV/0!"), problems.endswith("and 2 more")) == (10, True)


def test_a_workbook_for_each_row_has_a_safe_name_of_its_own(batch, out, tmp_path):
    ids = ["../../up", "CON", "a/b", "A:b", "", "Мост " + "x" * 300]
    rows = [[name, 300 + number] for number, name in enumerate(ids)]
    batch([["id", "resistance"], *rows, ["bad", "?"]], out, "--workbooks", tmp_path / "each")
    names = ["1-up", "2-CON", "3-a-b", "4-A-b", "5", "6-Мост-" + "x" * 35]
    files = sorted((tmp_path / "each").iterdir())
    assert [file.stem for file in files] == names
    assert column(out, "workbook") == [*(file.name for file in files), None]
    sheet = openpyxl.load_workbook(files[2], data_only=True).active
    assert (sheet["B1"].value, sheet["B5"].value) == (302, pytest.approx(expected_beta(302, 100)))
    assert xlcalc("check", files[2]).status == 0


def test_an_interrupted_run_writes_what_it_has_and_goes_on(batch, workers, out):
    workers.interrupt_after = 2
    run = batch(STOCK, out)
    assert run.status == 130
    assert "3 of 6 rows, and the same command goes on" in run.err
    assert column(out, "status") == ["PASS", "FAIL", "PROBLEM", *["NOT RUN"] * 3]
    assert "Going on from 3 rows" in batch(STOCK, out).err
    assert workers.positions == [0, 1, 3, 4, 5]
    assert column(out, "beta") == pytest.approx([6, 2.4, None, "#VALUE!", 3.2, 1])


@pytest.mark.parametrize("changed", ["register", "workbook", "option"])
def test_finished_rows_are_not_reused_after_a_change(batch, workers, workbook, out, changed):
    rows, options = [["resistance"], ["400"], ["300"]], []
    workers.interrupt_after = 1
    batch(rows, out)
    if changed == "register":
        rows[1] = ["350"]
    elif changed == "workbook":
        write_assessment(workbook, {**CELLS, "load": 150})
    else:
        options = ["--decimal", "comma"]
    assert "Starting again" in batch(rows, out, *options).err
    assert workers.positions == [0, 0, 1]
    assert column(out, "beta")[0] == pytest.approx(6 if changed == "option" else 5)


def test_going_on_writes_the_row_workbooks_that_are_missing(batch, workers, out, tmp_path):
    workers.interrupt_after = 1
    batch(STOCK[:3], out)
    batch(STOCK[:3], out, "--workbooks", tmp_path / "each")
    assert len(list((tmp_path / "each").iterdir())) == 2


def test_rows_are_kept_when_the_output_cannot_be_written(batch, workers, out, monkeypatch):
    lock = out.with_name("~$out.xlsx")
    batch(STOCK[:2], out)

    def opened_meanwhile(*arguments, **options):
        lock.touch()
        return workers(*arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr("xlcalc.batches.processes.run_in_processes", opened_meanwhile)
        run = batch(STOCK[:3], out)
    assert (run.status, len(read_output(out))) == (2, 1)
    assert "open in Excel" in run.err
    lock.unlink()
    assert "Going on from 2 rows" in batch(STOCK[:3], out).err
    assert column(out, "id") == ["safe", "weak"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("assessment.xlsx 1-A.xlsx -o assessment.xlsx", "would replace assessment.xlsx"),
        ("assessment.xlsx r.csv -o sub/../r.csv", "would replace r.csv"),
        ("1-A.xlsx r.csv -o out.csv --workbooks .", "would replace 1-A.xlsx"),
        ("assessment.xlsx r.csv -o out.csv --workbooks r.csv", "cannot be a folder"),
        ("assessment.xlsx r.csv -o out.txt", "ending in .xlsx or .csv"),
        ("assessment.xlsx r.csv -o nowhere/out.csv", "there is no folder"),
        ("assessment.xlsx missing.csv -o out.csv", "missing.csv: there is no such file"),
        ("r.csv assessment.xlsx -o out.csv", "r.csv: it is CSV"),
        ("assessment.xlsx r.csv -o out.csv --sort bta", "did you mean beta?"),
        ("assessment.xlsx r.csv -o out.csv --cluster=", "needs the scheduler's address"),
        ("assessment.xlsx r.csv -o notes.csv", "move or delete it"),
        ("inputs-only.xlsx r.csv -o out.csv", "it has no result"),
    ],
)
def test_a_refusal_changes_no_file(workbook, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    write_register(tmp_path / "r.csv", [["id", "load"], ["A", 1]])
    write_assessment(tmp_path / "1-A.xlsx")
    write_assessment(tmp_path / "inputs-only.xlsx", {"load": 1})
    (tmp_path / "notes.csv.unfinished").write_text("somebody's own notes")
    (tmp_path / "sub").mkdir()

    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    before = files()
    run = xlcalc("batch", *arguments.split())
    assert (run.status, files()) == (2, before)
    assert message in run.err
