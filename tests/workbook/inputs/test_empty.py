import pytest

from tests.workbook.books import calculated, workbook
from xlcalc.forms.session import Session

NAMES = {"load": "=Sheet1!$A$1"}


@pytest.mark.parametrize(
    "formula",
    [
        "100-load",
        'IF(A1<100,"PASS","FAIL")',
        "-(load)",
        "SQRT(load)",
        "2*IF(TRUE,load,1)",
        "C1/2",
        "FAILURE_PROBABILITY(load*2)",
    ],
)
def test_an_empty_input_that_is_read_as_zero(formula):
    done = calculated({"B1": f"={formula}", "C1": "=load"}, NAMES)
    assert done.problems == {"A1": "the input load is empty, and Sheet1!B1 reads it as 0"}


@pytest.mark.parametrize(
    "formula",
    [
        "load",
        'load&" kN"',
        'IF(load="crane",1,2)',
        "SUM(load,1)*MAX(A1:A9,1)",
        "RELIABILITY_INDEX(9,3,4,4,load)*2",
        'IF(load="",1,load*2)',
        'IF(""<>A1,load*2,1)',
        "IF(ISBLANK(load),1,load*2)",
        "IF(COUNT(A1:A2)=2,load*2,1)",
    ],
)
def test_one_that_is_tested_or_not_calculated_with(formula):
    assert not calculated({"B1": f"={formula}"}, NAMES).problems


def test_it_follows_the_settings_of_each_run():
    session = Session(workbook({"A1": 5, "B1": "=100-load"}, NAMES), "")
    runs = [session.run(settings) for settings in ({"load": ""}, {}, {"load": 0})]
    assert [len(outcome.problems) for outcome in runs] == [1, 0, 0]
