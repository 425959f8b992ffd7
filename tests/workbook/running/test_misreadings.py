"""Warnings for formulas whose value may be another in the user's Excel."""

from tests.workbook.books import Done, calculated, patched, workbook
from xlcalc.forms.session import Session

TEXTS = {"A1": "4/5/2021", "A2": "25/5/2021", "A3": "5/25/2021", "A4": "3/4", "A5": "2021-04-05"}
TEXTS |= {"A6": 4, "A7": '=A6&"/5/21"', "A8": "4/5/2021 north", "B1": 1, "B3": 2}
DOUBTFUL = [
    'VALUE("4/5/2021")',
    "DATEVALUE(A1)",
    "IFERROR(YEAR(A2),0)",
    "A1+30",
    "2*(A4)",
    "A7-1",
    'VALUE(A6&"-"&5&"-"&2021)',
    "LEFT(A8,8)+0",
    "VALUE(TRIM(A7))",
    "SUMPRODUCT(--(MONTH(A1:A1)=4))",
    'COUNTIF(B1:B3,">=4.5.2021")',
    'SUMIFS(B1:B3,B1:B3,"<"&A1)',
    'COUNTIF(B1:B3,">1,5")',
    'TEXT(B1,"0,00")',
    "SERIESSUM(2,0,1,B1:B3)",
    '_xlfn.SWITCH(B2,"",1,2)',
]
SOUND = [
    "VALUE(A3)+VALUE(A5)",
    'VALUE("1/1/2020")',
    'A1&" "&LEN(A2)',
    "COUNTIF(A1:A5,A4)",
    'IF(A4="3/4",19,0)',
    'TEXT(B1,"#,##0.00")&TEXT(B1,"#,##0")',
    'VALUE("4.5")',
    "SERIESSUM(2,0,1,B1:B2)",
    '_xlfn.SWITCH(B1,"",1,2)',
]


def test_text_that_regional_settings_read_otherwise():
    cells = {f"D{n}": f"={x}" for n, x in enumerate(DOUBTFUL + SOUND, start=1)}
    done = calculated(TEXTS | cells)
    assert [cells[x.cell][1:] for x in done.outcome.warnings] == DOUBTFUL
    assert '"4/5/2021"' in done.outcome.warnings[0].reason
    assert not done.problems


def test_the_warning_follows_the_inputs():
    session = Session(workbook({"A1": 1, "B1": "=A1+1"}, {"built": "=Sheet1!$A$1"}), "test.xlsx")
    counts = [len(session.run({"built": x}).warnings) for x in ("4/5/2021", "2021-05-04")]
    assert counts == [1, 0]


def as_excel_saved(cells):
    content = workbook(cells, {"span": "=Sheet1!$A$1"})
    content = patched(content, ' fullCalcOnLoad="1"', "", "xl/workbook.xml")
    chain = r'<Relationship Id="c" Type="a/calcChain" Target="calcChain.xml"/>\1'
    return patched(content, "(</Relationships>)", chain, "xl/_rels/workbook.xml.rels")


def test_a_value_that_differs_from_excels_own_is_warned_of_where_it_arises():
    cells = {"A1": 2, "A2": ("=A1*2", 4), "B1": ("=SQRT(9)", 4), "B2": ("=B1+1", 5)}
    cells |= {"C1": ("=TODAY()+0", 1), "C2": ("=C1+1", 2), "C3": ("=SIN(PI())", 0)}
    for settings in ({}, {"span": 3.0}):
        [warning] = Done(as_excel_saved(cells), settings).outcome.warnings
        assert warning.cell == "B1"
        assert warning.reason.startswith("Excel stored 4, but from the same cells xlcalc calc")
    assert calculated(cells).outcome.warnings == []
