import pytest

from tests.workbook.books import workbook
from xlcalc.batches.job import answer_of
from xlcalc.forms.session import Session
from xlcalc.forms.verdict import VerdictStatus


@pytest.mark.parametrize(
    ("formula", "status", "in_a_batch"),
    [
        ('="PASS: β is 4.1"', "PASS", "PASS"),
        ('=" passed"', "PASS", "PASS"),
        ('="Fails, but would PASS with more cover"', "FAIL", "FAIL"),
        ('="no  verdict yet"', "WITHHELD", "PROBLEM"),
        ("=1/0", "WITHHELD", "PROBLEM"),
        ("=NA()", "WITHHELD", "PROBLEM"),
        ('="Passivation is lost"', "UNSTATED", "DONE"),
        ('="No pass"', "UNSTATED", "DONE"),
        ("=TRUE", "UNSTATED", "DONE"),
        ('=""', "UNSTATED", "DONE"),
    ],
)
def test_every_reader_takes_a_users_verdict_alike(formula, status, in_a_batch):
    outcome = Session(workbook({"A1": formula}, {"Verdict": "=Sheet1!$A$1"}), "own.xlsx").run()
    assert outcome.verdict_status is VerdictStatus[status]
    assert outcome.says_pass == (status == "PASS")
    assert bool(outcome.problems) == (status == "WITHHELD")
    assert answer_of(outcome).status.name == in_a_batch
