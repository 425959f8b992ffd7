import json
import os
import re

import pytest

from tests.released.record import HERE
from tests.sheets import xlcalc
from tests.workbook.books import opened, pf, workbook

VERDICT = '=IF(A1="","NO VERDICT: β is empty",IF(A1>=3,"PASS: safe","FAIL: unsafe"))'
CELLS = {"A1": 3, "B1": '=IF(A1="","",FAILURE_PROBABILITY(A1))', "B2": "=1E+99", "B3": '=""'}
CELLS |= {"B4": VERDICT, "C1:C2": "={1;2}"}
NAMES = {"beta": "A$1", "risk": "B$1", "life": "B$2", "note": "B$3", "verdict": "B$4"}
NAMES = {name: f"=Sheet1!${cell}" for name, cell in (NAMES | {"curve": "C$1:$C$2"}).items()}


@pytest.fixture
def path(tmp_path):
    (tmp_path / "pier.xlsx").write_bytes(workbook(CELLS, NAMES))
    return tmp_path / "pier.xlsx"


def stored_risk(path):
    return opened(path.read_bytes()).active["B1"].value


def test_the_verdict_comes_first_then_the_scalar_results(path):
    run = xlcalc("recalc", path)
    assert run.status == 0
    assert run.out.splitlines() == [str(path), "  PASS: safe", "  risk  0.0013499", "  life  never"]
    assert stored_risk(path) == pytest.approx(pf(3))


def test_a_failed_assessment_is_a_result_and_a_missing_input_a_problem(path):
    assert xlcalc("recalc", path, "--set", "BETA=2,5").status == 0
    assert stored_risk(path) == pytest.approx(pf(2.5))
    run = xlcalc("recalc", path, "--set", "beta=")
    assert run.status == 1
    assert "Sheet1!B4: NO VERDICT: β is empty" in run.out


def test_a_pass_beside_a_problem_carries_a_warning(path):
    path.write_bytes(workbook(CELLS | {"D1": ("=Other(1)", 5)}, NAMES))
    run = xlcalc("recalc", path)
    assert run.status == 1
    assert run.out.splitlines()[2].startswith("  WARNING")
    assert "Sheet1!D1: not recalculated" in run.out


def test_json(path):
    path.write_bytes(workbook(CELLS | {"B2": "=1/0"}, NAMES))
    found = json.loads(xlcalc("recalc", path, "--json").out)
    assert found.pop("problems") == [
        {
            "sheet": "Sheet1",
            "cell": "B2",
            "reason": "#DIV/0! it divides by zero or by an empty cell",
        }
    ]
    results = {"risk": pytest.approx(pf(3)), "curve": [[1], [2]], "life": {"error": "#DIV/0!"}}
    assert found == {
        "file": str(path),
        "status": 1,
        "inputs": {"beta": 3},
        "warnings": [],
        "results": results | {"note": "", "verdict": "PASS: safe"},
    }


def test_output_elsewhere_leaves_the_original(path, tmp_path):
    original = path.read_bytes()
    (tmp_path / "out").mkdir()
    for output in ("copy.xlsx", "out"):
        assert xlcalc("recalc", path, "-o", tmp_path / output).status == 0
    assert stored_risk(tmp_path / "copy.xlsx") == stored_risk(tmp_path / "out" / path.name) > 0
    assert path.read_bytes() == original


def test_a_bad_file_stops_none_of_the_others(path, tmp_path):
    (tmp_path / "bad.xlsx").write_text("a;b")
    run = xlcalc("recalc", tmp_path / "none.xlsx", tmp_path / "*.xlsx", "--json")
    assert run.status == 2
    assert [json.loads(line)["status"] for line in run.out.splitlines()] == [2, 2, 0]
    assert len(run.err.splitlines()) == 2
    assert stored_risk(path) == pytest.approx(pf(3))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--set", "bta=1"], "did you mean beta?"),
        (["--set", "risk=1"], "is a result"),
        (["--set", "beta"], "NAME=VALUE"),
        (["-o", "pier.xlsm"], "must end in .xlsx"),
        (["-o", "no/folder.xlsx"], "cannot be written"),
        (["other.xlsx", "-o", "one.xlsx"], "folder"),
    ],
)
def test_a_wrong_option_changes_nothing(path, options, words, monkeypatch):
    monkeypatch.chdir(path.parent)
    original = path.read_bytes()
    run = xlcalc("recalc", path, *options)
    assert (run.status, path.read_bytes(), list(path.parent.iterdir())) == (2, original, [path])
    assert words in run.err


@pytest.mark.parametrize("lock", ["~$pier.xlsx", ".~lock.pier.xlsx#"])
def test_an_open_workbook_is_not_written(path, lock):
    path.with_name(lock).touch()
    run = xlcalc("recalc", path)
    assert (run.status, stored_risk(path)) == (2, None)
    assert "locked" in run.err
    assert xlcalc("recalc", path, "-o", path.with_name("copy.xlsx")).status == 0


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError("disk full"), 2), (KeyboardInterrupt, 130)]
)
def test_a_failure_part_way_leaves_the_original_whole(path, failure, status, monkeypatch):
    def fail(_):
        raise failure

    original = path.read_bytes()
    monkeypatch.setattr(os, "fsync", fail)
    assert xlcalc("recalc", path).status == status
    assert (path.read_bytes(), list(path.parent.iterdir())) == (original, [path])


def test_text_in_a_result_cannot_pose_as_a_verdict(path):
    path.write_bytes(workbook(CELLS | {"A1": 1, "B3": '="x"&CHAR(10)&"  PASS"'}, NAMES))
    assert "  PASS" not in xlcalc("recalc", path).out.splitlines()


def test_cautions_stand_under_the_verdict_and_check_lists_no_other_result(path):
    path.write_bytes(workbook(CELLS | {"D1": '="few cores"'}, NAMES | {"cautions": "=Sheet1!$D$1"}))
    head = ["  PASS: safe", "  CAUTION: few cores"]
    assert xlcalc("recalc", path).out.splitlines()[1:4] == [*head, "  risk  0.0013499"]
    assert xlcalc("check", path).out.splitlines()[1:] == [
        *head,
        "  The stored values are up to date.",
    ]


def test_a_template_shows_its_headline_and_in_a_terminal_no_more(tmp_path, monkeypatch):
    command = ["recalc", HERE / "1.0.0" / "crack-durability.xlsx", "-o", tmp_path / "out.xlsx"]
    redirected = xlcalc(*command).out
    assert re.search(r"\n  Remaining life +[\d.]+ years\n(?s:.*)\n  inputs_ok +TRUE\n", redirected)
    monkeypatch.setattr("xlcalc.cli.recalc._is_terminal", lambda: True)
    brief = xlcalc(*command).out
    assert ("Remaining life" in brief, "inputs_ok" in brief) == (True, False)
    assert xlcalc(*command, "--all").out == redirected
