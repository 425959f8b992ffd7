"""Defined names and variables that are spelled as one of Excel's functions."""

import math

import pytest

from tests.workbook.books import calculated, pf

NAMES = {
    "n": "=Sheet1!$A$1",
    "Sheet1!max": "=Sheet1!$A$2*2",
    "pi": "=3",
    "let": "=1+1",
    "left": "=Sheet1!XFD1",
    "twice": "=_xlfn.LAMBDA(_xlpm.sum,SUM(_xlpm.sum,N(_xlpm.sum)))",
    "min": "=_xlfn.LAMBDA(_xlpm.x,_xlpm.y,99)",
}
FORMULAS = {
    "N(A2)+n": 8,
    "IFERROR(MAX(A1:A2),0)+max": 15,
    "Sheet1!max+MAX(A1,1)": 13,
    "pi*PI()": 3 * math.pi,
    "INT(A1/2)+let": 3,
    "left+LEN(LEFT(123,2))": 2,
    "twice(max)": 20,
    "MIN(A1:A2)": 3,
    'INDIRECT("n")+N(A1)': 6,
    "FAILURE_PROBABILITY(MAX(A1:A2)/max)": pf(0.5),
    "_xlfn.LET(_xlpm.abs,-2,ABS(_xlpm.abs))": 2,
    "_xlfn.LET(_xlpm.abs,-2,FAILURE_PROBABILITY(ABS(_xlpm.abs)))": pf(2),
    "_xlfn.LET(_xlpm.sqrt,_xlfn.LAMBDA(_xlpm.x,_xlpm.x*7),_xlpm.sqrt(SQRT(4)))": 14,
    "LET(sign,-2,sign*SIGN(sign))": 2,
}


@pytest.mark.parametrize("formula", FORMULAS)
def test_the_name_and_the_function_are_kept_apart(formula):
    done = calculated({"A1": 3, "A2": 5, "Z1": f"={formula}"}, NAMES)
    assert (done["Z1"], done.problems) == (pytest.approx(FORMULAS[formula]), {})


def test_so_they_are_in_a_long_column_and_in_a_deep_chain_of_our_calls():
    column = {f"C{row}": "=MAX(ROW(),max)" for row in range(1, 121)}
    done = calculated({"A2": 5} | column, NAMES)
    assert done["C1:C120"] == [max(row, 10) for row in range(1, 121)]
    chain = {f"A{row + 1}": f"=FAILURE_PROBABILITY(N(A{row}))*pi/PI()" for row in (1, 2, 3)}
    wanted = 1.0
    for _ in chain:
        wanted = pf(wanted) * 3 / math.pi
    assert calculated({"A1": 1} | chain, NAMES)["A4"] == pytest.approx(wanted)


def test_a_call_that_may_be_of_either_is_reported():
    problems = calculated({"A1": "=IFERROR(min(1,2),0)"}, NAMES).problems
    assert "give the LAMBDA another name" in problems["A1"]


def test_a_table_may_be_one_too():
    def add_table(_, sheet):
        sheet.add_table("H1:H3", {"name": "Product", "data": [[2], [4]]})

    assert calculated({"A1": "=k"}, {"k": "=PRODUCT(Product)"}, add_table)["A1"] == 8
