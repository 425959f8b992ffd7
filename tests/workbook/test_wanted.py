"""A session that calculates only what some results need."""

import pytest

from tests.workbook.books import pf, workbook
from xlcalc.errors import CannotRun
from xlcalc.forms.session import Session
from xlcalc.workbook.session import is_single

NAMES = {"beta": "=Sheet1!$A$1", "pf": "=Sheet1!$B$1", "curve": "=Curves!$A$1:$A$3"}
CELLS = {
    "A1": 1,
    "B1": "=FAILURE_PROBABILITY(A1)",
    "Curves!A1": "=FAILURE_PROBABILITY(beta+1)",
    "Curves!A2": "=1/0",
    "Curves!A3": "=MACRO(1)",
    "Curves!A4": "=A4",
}


@pytest.mark.parametrize("wanted", [is_single, ["PF"]])
def test_what_no_wanted_result_needs_is_neither_called_nor_reported(wanted, calls_made):
    session = Session(workbook(CELLS, NAMES), "test.xlsx", wanted)
    outcome = session.run({"beta": 2.0})
    assert (outcome.results, outcome.problems) == ({"pf": pytest.approx(pf(2))}, [])
    assert calls_made == [("FAILURE_PROBABILITY", 2.0)]
    assert session.result_names == ["pf", "curve"]


@pytest.mark.parametrize(
    "formula",
    [
        "Curves!A1",
        'INDIRECT("Curves!A"&A1-1)',
        "OFFSET(Curves!B1,0,-1)",
        "SUM(Curves!B2:INDEX(Curves!B1:B1,1),OFFSET(Curves!C1,0,-A1))",
        'SUMIF(A1:B1,"<0.1",Curves!C9)',
        "C2*1",
    ],
)
def test_a_wanted_result_is_as_in_a_full_run_however_it_reads(formula):
    cells = CELLS | {"D1": f"={formula}", "Curves!D9": "=A1"}
    cells |= {"C1#": "=_xlfn.SEQUENCE(A1)*Curves!A1/2"}
    content = workbook(cells, NAMES | {"far": "=Sheet1!$D$1"})
    results = Session(content, "test.xlsx", ["far"]).run({"beta": 2.0}).results
    assert results == {"far": pytest.approx(pf(3))}


def test_an_unknown_result_is_refused():
    with pytest.raises(CannotRun, match="no result curves"):
        Session(workbook(CELLS, NAMES), "test.xlsx", ["curves"])


def test_the_place_of_a_range_is_known_without_its_values(calls_made):
    cells = CELLS | {"B1": "=ROWS(curve)+SUMPRODUCT(ROW(curve))+COLUMN(curve)+ROWS(A1:B2)"}
    outcome = Session(workbook(cells, NAMES), "test.xlsx", is_single).run()
    assert (outcome.results, outcome.problems, calls_made) == ({"pf": 12}, [], [])
