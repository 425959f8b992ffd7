"""Excel's own functions. The expected values follow from Microsoft's descriptions of them."""

import math

import pytest

from tests.workbook.books import Done, calculated, patched, workbook

DATA = {f"A{n}": n for n in range(1, 6)} | {f"B{n}": n * n for n in range(1, 6)}
DATA |= {"C1": "text", "C2": True, "C3": '=""', "C4": "=NA()", "C5": "#N/A"}
NAMES = {"words": "=Sheet1!$C$1", "nothing": "=Sheet1!$C$3", "squares": "=Sheet1!$B$1:$B$5"}
NAMES |= {"odds": "=_xlfn.SEQUENCE(3,1,,2)", "looked_up": "=INDEX(Sheet1!$Z$1:$Z$9,2)"}

NAMES |= {"corners": "=Sheet1!$A$1,Sheet1!$B$5"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('TEXT(0.000012345,"0.0E+00")', "1.2E-05"),
        ("FIXED(1234.567,1)", "1,234.6"),
        ("NORMDIST(-8,0,1,TRUE)*1E+16", math.erfc(8 / math.sqrt(2)) / 2 * 1e16),
        ("-2^2", 4),
        # An array constant, or an array that a function returns, needs no Ctrl+Shift+Enter.
        ("SUM(2*{33;7})", 80),
        ("SUM(COUNTIF(A1:A5,{1,2}))", 2),
        ("OR(A2={1,2})", True),
        ("SUM(LARGE(A1:A5,{1,2}))", 9),
        ("SUM(MMULT(A1:B2,A1:B2)*2)", 72),
        ("SUM(LINEST(B1:B2,A1:A2)*{7,1})", 19),
        ("{5,6}*2", 10),
        # Nor do these functions' arguments.
        ("LOOKUP(2,1/(A1:A5<4),B1:B5)", 9),
        ("MATCH(TRUE,INDEX(B1:B5>10,0),0)", 4),
        ("INDEX(LINEST(B1:B5,A1:A5^{1,2}),1)", 1),
        ("_xlfn.AGGREGATE(14,6,B1:B5/(A1:A5<3),1)", 4),
        # A range, in a formula in row 3, does.
        ("SUM(A1:A5*2)", 6),
        ("squares", 9),
        ("IF(A1=1,squares,0)", 9),
        ("SQRT(CHOOSE(2,A:A,IF(TRUE,B:B)))", 3),
        # Text in a named cell is ignored, as in any reference.
        ("MIN(7,words,nothing)", 7),
        ("SUM(words,1)+COUNT(words)", 1),
        ("AND(TRUE,words)", True),
        # A skipped argument takes its default.
        ("SUM(_xlfn.SEQUENCE(3,,,2))", 9),
        ("_xlfn.CEILING.MATH(-2.5,,1)", -3),
        ("ADDRESS(1,2,,FALSE)", "R1C2"),
        ("TREND(A1:A5,,7)", 7),
        ("SUM(odds)", 9),
        ('COUNT(INDIRECT("C2"),INDIRECT("A1:A5"))', 5),
        ("_xlfn.LET(_xlpm.x,C1,SUM(_xlpm.x,1))", 1),
        ("_xlfn.LET(_xlpm.x,Z1,_xlpm.y,A2,MIN(_xlpm.x,_xlpm.y)*_xlpm.y)", 4),
        ("MAX(INDEX(C1:C2,1),IF(TRUE,C1),3)", 3),
        ("MIN(INDEX(Z1:Z9,2),_xlfn.XLOOKUP(3,A1:A5,C1:C5),7)", 7),
        ("SUM(INDEX(A1:B5,0,2))+SUM(INDEX(A1:A5*2,0))+MAX(INDEX(LINEST(B1:B2,A1:A2),1))", 88),
        ("MIN(INDEX(FAILURE_PROBABILITY(A1:A2*0),2),INDEX(Z1:Z9,2))", 0.5),
        ("COUNT(_xlfn.WRAPROWS(A1:A5,2,NA()))", 5),
        ('AVERAGEIF(A1:A5,">3",B1)', 20.5),
        ('COUNTIF(C4:C4,"#N/A")', 1),
        ("ISERROR(MMULT(C2,A1))", True),
        ("ISERROR(TREND(B1:B6,A1:A6,7))", True),
        ("ISERROR(MMULT(A5:B6,A1:B2))", True),
        ("ISERROR(MMULT(A1:B1>0,A1:A2))", True),
        ("ISERROR(LINEST(B1:B5,A1:A5>2))", True),
        ('ISERROR(MDETERM(INDIRECT("C2")))', True),
        ("MMULT(--(A1:B1>0),A1:A2)", 3),
        ("MDETERM(A1:B2*2)", 8),
        ('COUNTIF(INDEX(A:B,0,1),"<>1")', 2**20 - 1),
        ('COUNTBLANK(INDIRECT("A:A"))', 2**20 - 5),
        ('COUNTIFS(INDEX(A:B,0,1),">1",B:B,">4")', 3),
        ("COUNTIF(B1:B5,INDEX(A1:A5,4))", 1),
        ('COUNTIF(IF(TRUE,A1:A9),"")', 4),
        ('SUMIF(A1:A5,">3",B1:B2)', 41),
        ('SUMIF(A:A,"<3",B2:B3)', 13),
        ('SUMIF(A1:A2,">0",B1:B5)', 5),
        ("SUM(corners)", 26),
        ('SUM(INDIRECT("Squares"))', 55),
        ('IFERROR(VLOOKUP(9,INDIRECT("squ"&LEFT("ares",A4)),1,0),0)', 9),
        ('FAILURE_PROBABILITY(0*SUM(INDIRECT(LOWER("SQUARES"))))', 0.5),
        ('INDIRECT(UPPER("b2"))', 4),
        ('ISERROR(INDIRECT("odds"))', True),
        ('FAILURE_PROBABILITY(INDIRECT("A"&A2)-2)', 0.5),
        ("ISNUMBER(A1:A1)", True),
        ("AND(IF(A1>3,TRUE),TRUE)", False),
        ("SUM(IF(A1>3,1),2)", 2),
        ("MIN((INDEX(Z1:Z9,2)),IF(TRUE,INDEX(Z1:Z9,2)),7)", 7),
        ("DEVSQ(INDEX(Z1:Z9,2),1,9)", 32),
        ("MIN(looked_up,7)", 7),
        ("_xlfn.SHEETS()+0*FAILURE_PROBABILITY(1)", 1),
        ("ROWS(E1:E9)", 9),
        ("SUMPRODUCT((A:A=2)*1)+SUM(B:B)", 56),
    ],
)
def test_as_excel_gives_it(formula, expected):
    done = calculated(DATA | {"E3": f"={formula}"}, NAMES)
    assert done["E3"] == pytest.approx(expected)
    assert not done.problems


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("SUBTOTAL(109,CHOOSE(1,A1:A5))", "SUBTOTAL"),
        ("MROUND(B1:B5,2)", "MROUND"),
        ("ABS(" * 70 + "1" + ")" * 70, "nested more than 64 deep"),
        ("(" * 300 + "1" + ")" * 300, "more than 100 deep"),
        ("SUMPRODUCT(IF(A1:A5>2,1,0))", "array formula"),
        ("SUMPRODUCT(N(OFFSET(A1,{0;1},0)))", "array of references"),
        ('SUMIF(A1:A5,"<>#N/A")', "criterion"),
        ('COUNTIF(IF(TRUE,A:A,B:B),"")', "whole column"),
        ('CELL("width",A1)', "CELL"),
        ('GETPIVOTDATA("x",A1)', "needs Excel"),
        ("SUM(_xlfn.RANDARRAY(3))", "needs Excel"),
        ("IFERROR(SUM(G1:Z1000000),0)", "10,000,000"),
    ],
)
def test_what_would_differ_keeps_its_value_and_is_reported(formula, words):
    done = calculated(DATA | {"E3": (f"={formula}", 42), "E4": "=E3+1"})
    assert done["E3:E4"] == [42, 43]
    assert list(done.problems) == ["E3"]
    assert "not recalculated" in done.problems["E3"]
    assert words in done.problems["E3"]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("VLOOKUP(0,A1:B9,2,FALSE)", 30),
        ("VLOOKUP(A3,A:B,2,)", 30),
        ("VLOOKUP(A4,A:B,2,Z1)", 40),
        ("VLOOKUP(VLOOKUP(A3,A:B,1,0),CHOOSE({1,2},A1:A9,B1:B9),2,0)", 30),
        ("SUM(VLOOKUP({0,4},A1:B9,2,0))", 70),
        ("ISNA(VLOOKUP(0,A4:B9,2,0))", True),
        ("ISNA(VLOOKUP(Z1,A4:B9,2,0))", True),
        ("HLOOKUP(0,G1:I2,2,0)", 7),
        ("_xlfn.XLOOKUP(0,A:A,B:B)", 30),
        ("_xlfn.XLOOKUP(A4,A:A,B:B)", 40),
        ("_xlfn.XLOOKUP(3,A4:A9,B4:B9,-1,-1)", -1),
        ("_xlfn.XLOOKUP(-1,A4:A9,B4:B9,,1)", 40),
        ("SUM(_xlfn.XLOOKUP(A3,A1:A9,B1:B9):_xlfn.XLOOKUP(A4,A1:A9,B1:B9))", 70),
        ("_xlfn.XMATCH(0,A1:A9,0,-1)", 3),
        ("_xlfn.XMATCH(9,A3:A9,-1,2)", 2),
    ],
)
def test_a_look_up_does_not_find_0_in_an_empty_cell(formula, expected):
    cells = {"A1": "year", "A3": 0, "A4": 4, "H1": 0, "G2": 6, "H2": 7}
    cells |= {f"B{n}": 10 * n for n in range(1, 10)}
    done = calculated(cells | {"E3": f"={formula}"})
    assert done["E3"] == expected
    assert not done.problems


@pytest.mark.parametrize("use", ["named", "named+0*FAILURE_PROBABILITY(named)"])
@pytest.mark.parametrize(
    ("definition", "expected"),
    [
        ("MIN(7,words,nothing,unfilled)", 7),
        ("_xlfn.LET(_xlpm.x,Sheet1!$Z$1,MIN(_xlpm.x,2))", 2),
        ("MIN(INDEX(Sheet1!$Z$1:$Z$9,2),3)", 3),
        ('COUNTIF(Sheet1!$C$4,"#N/A")', 1),
        ('AVERAGEIF(Sheet1!$A$1:$A$5,">3",Sheet1!$B$1)', 20.5),
        ("IFERROR(MMULT(Sheet1!$C$2,Sheet1!$A$1),4)", 4),
        ("_xlfn.SHEETS()", 1),
        ("SUM(OFFSET(Sheet1!$A$1,0,0,COUNT(squares)))", 15),
        # A relative address is saved as seen from A1, and goes round the sheet's edge.
        ("SUM(Sheet1!$A1:$B1*2)", 24),
        ("Sheet1!$B1048576+1", 5),
        ("to_the_left+1", 4),
    ],
)
def test_a_formula_in_a_name_is_corrected_as_in_a_cell(use, definition, expected):
    names = NAMES | {"unfilled": "=Sheet1!$Z$1", "to_the_left": "=Sheet1!XFA1"}
    names |= {"named": f"={definition}"}
    done = calculated(DATA | {"E3": f"={use}"}, names)
    assert done["E3"] == pytest.approx(expected)
    assert not done.problems


@pytest.mark.parametrize(
    "definition",
    ["RAND()", "_xlfn.SHEET()", 'COUNTIF(squares,"<>#N/A")'],
)
def test_what_cannot_be_corrected_in_a_name_is_reported(definition):
    done = calculated(DATA | {"E3": ("=named", 42)}, NAMES | {"named": f"={definition}"})
    assert done["E3"] == 42
    assert "not recalculated" in done.problems["E3"]


def test_indirect_finds_tables_and_a_sheets_own_names_among_many():
    def add_table(_, sheet):
        sheet.add_table(
            "G1:G3", {"name": "Bars", "data": [[12], [20]], "columns": [{"header": "d"}]}
        )

    names = {f"another_long_name_{n}": f"=Sheet1!$Z${n}" for n in range(1, 500)}
    names |= {"own": "=Sheet1!$A$2", "'Span 2'!own": "='Span 2'!$A$1"}
    texts = ["Bars[d]", "bars", "own", "'Span 2'!own", "B3"]
    cells = {f"D{n}": x for n, x in enumerate(texts, start=1)}
    cells |= {f"E{n}": f"=SUM(INDIRECT(D{n}))" for n in range(1, 6)}
    cells |= {"Span 2!A1": 7, "Span 2!B1": "=INDIRECT(Sheet1!D3)"}
    done = calculated(DATA | cells, names, add_table)
    assert [*done["E1:E5"], done["Span 2!B1"]] == [32, 32, 2, 7, 9, 7]


def test_a_data_table_keeps_its_values():
    content = workbook({"A1": 1, "B1": ("=X", 5), "B2": 6, "C1": "=B1+B2"})
    done = Done(patched(content, "<f>X</f>", '<f t="dataTable" ref="B1:B2" r1="A1"/>'))
    assert done["C1"] == 11
    assert "data table" in done.problems["B1"]


def test_subtotal_leaves_out_hidden_rows():
    def hide(_, sheet):
        sheet.set_row(1, options={"hidden": True})

    cells = {"E1": "=SUBTOTAL(109,squares)", "E3": "=SUBTOTAL(9,B1:B5)"}
    done = calculated(DATA | cells, NAMES, hide)
    assert [done["E1"], done["E3"]] == [51, 55]


def test_formulatext_shows_the_formula_that_the_user_wrote():
    cells = {"D1": "=FAILURE_PROBABILITY(A1)", "D2": "=_xlfn.CEILING.MATH(squares)"}
    cells |= {f"E{n}": f"=_xlfn.FORMULATEXT(D{n})&_xlfn.ISFORMULA(D{n})" for n in (1, 2)}
    expected = ["=FAILURE_PROBABILITY(A1)TRUE", "=CEILING.MATH(squares)TRUE"]
    assert calculated(DATA | cells, NAMES)["E1:E2"] == expected


def test_random_numbers_differ_by_cell_but_not_by_run():
    cells = {f"A{n}": "=RAND()" for n in range(1, 201)} | {"B1": "=RANDBETWEEN(2,2)"}
    done = calculated(cells | {"B2": "=FAILURE_PROBABILITY(BETA_FROM_PF(A1))"})
    assert len(set(done["A1:A200"])) == 200
    assert sum(done["A1:A200"]) / 200 == pytest.approx(0.5, abs=0.07)
    assert done["B1:B2"] == pytest.approx([2, done["A1"]])
    assert Done(done.content).content == done.content


def test_precision_as_displayed_is_reported():
    content = workbook({"A1": "=1/3"})
    content = patched(content, "<calcPr ", '<calcPr fullPrecision="0" ', "xl/workbook.xml")
    assert "precision as displayed" in Done(content).problems["A1"]


def test_dates_counted_from_1904():
    content = workbook({"A1": "=YEAR(1)"})
    content = patched(content, "<workbookPr ", '<workbookPr date1904="1" ', "xl/workbook.xml")
    assert Done(content)["A1"] == 1904
