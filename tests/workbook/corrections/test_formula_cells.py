import pytest

from tests.workbook.books import calculated

CELLS = {
    "A1": 1,
    "A2": "=A1+1",
    "A3": "=FAILURE_PROBABILITY(A1)",
    "A4": "=2*FAILURE_PROBABILITY(A1)",
    "A5:A6": "=A1:A2*2",
    "A8": "=1/0",
    "B1#": "=_xlfn.SEQUENCE(2)",
    "B3": ("=MACRO(1)", 5),
}
NAMES = {"typed": "=Sheet1!$A$1", "called": "=Sheet1!$A$3", "steps": "=Sheet1!$A$1:$A$8"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("ISFORMULA(A1)", False),
        ("ISFORMULA(A7)", False),
        ("ISFORMULA(typed)", False),
        ("AND(ISFORMULA(A2),ISFORMULA(called),ISFORMULA(A4),ISFORMULA(A8))", True),
        ("AND(ISFORMULA(A5),ISFORMULA(A6),ISFORMULA(B1),ISFORMULA(B3))", True),
        ("SUMPRODUCT(--ISFORMULA(steps))", 6),
        ("SUMPRODUCT(--NOT(ISFORMULA(steps)),ROW(steps))", 8),
        ("SUMPRODUCT((1-ISFORMULA(A1:B3))*{1,2;4,8;16,32})", 9),
        ("ISFORMULA(OFFSET(A1,2,0))&ISFORMULA(INDEX(steps,7))", "TRUEFALSE"),
        ("SUMPRODUCT(--ISFORMULA(A1:A9000))", 6),
        ('_xlfn.FORMULATEXT(INDIRECT("A3"))', "=FAILURE_PROBABILITY(A1)"),
        ("MATCH(FALSE,INDEX(ISFORMULA(A2:A8),0),0)", 6),
        ("IF(ISFORMULA(called),FAILURE_PROBABILITY(SUMPRODUCT(--ISFORMULA(steps))-6))", 0.5),
    ],
)
def test_isformula(formula, expected):
    done = calculated(CELLS | {"E3": "=" + formula.replace("ISFOR", "_xlfn.ISFOR")}, NAMES)
    assert done["E3"] == expected
    assert set(done.problems) == {"A8", "B3"}


def test_isformula_reads_no_value_and_so_makes_no_circle():
    cells = {
        "A1": "=SUMPRODUCT(--_xlfn.ISFORMULA(A1:A3))+_xlfn.ISFORMULA(last)",
        "A2": "=FAILURE_PROBABILITY(A1-4)",
        "A3": "=A2*2",
    }
    done = calculated(cells, {"last": "=Sheet1!$A$3"})
    assert (done["A1:A3"], done.problems) == ([4, 0.5, 1], {})
