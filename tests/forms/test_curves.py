from tests.workbook.books import workbook
from xlcalc.forms.session import Session


def test_a_printed_equation_is_skipped_unless_its_value_is_read():
    equation = '=IF(ISNUMBER(span),IFERROR(STEP_EQUATION("L = {1}",span),""),"")'
    cells = {"A1": "=2*3", "A2": equation, "A3": equation, "B2": "=ISFORMULA(A2)", "B3": "=A3"}
    cells["B4"] = "=SUMPRODUCT(1*ISFORMULA(A1:A3))"
    names = {"span": "=Sheet1!$A$1", "intact": "=Sheet1!$B$2", "count": "=Sheet1!$B$4"}
    session = Session(workbook(cells, names), "form.xlsx", without_curves=True)
    assert [x.area.address for x in session.calculation.plan.idle] == ["A2"]
    assert session.run().results == {"span": 6, "intact": True, "count": 3}
