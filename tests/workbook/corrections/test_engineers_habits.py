"""Kinds of formula in engineers' workbooks that the engine alone gets wrong without an error."""

import math

import pytest

from tests.workbook.books import Done, calculated, parts, patched, workbook, zipped
from xlcalc.forms.recalculation import recalculate

WORKBOOK = "xl/workbook.xml"
DATA = {"A1": 5, "A2": 8, "A4": 0, "D1": 10, "D2": 5, "D3": "text"}
DATA |= {f"C{n}": x for n, x in enumerate((1, 4, 6, 7, 9, 12), start=1)}
NAMES = {"loads": "=Sheet1!$A$1:$A$3", "looked_up": "=INDEX(Sheet1!$A$1:$A$3,2)"}
NAMES |= {"least": "=MIN(IF(Sheet1!$A$1:$A$3<6,Sheet1!$A$1:$A$3))", "low": "=Sheet1!$A$1:$A$3<6"}


def each(cases, as_array=False):
    """All in one workbook, in row 2."""
    columns = [chr(ord("F") + n) for n in range(len(cases))]
    places = (f"{x}2:{x}2" if as_array else f"{x}2" for x in columns)
    cells = {place: f"={formula}" for place, formula in zip(places, cases, strict=True)}
    done = calculated(DATA | cells, NAMES)
    assert dict(zip(cases, (done[f"{x}2"] for x in columns), strict=True)) == pytest.approx(cases)
    assert (done.problems, done.outcome.warnings) == ({}, [])


def test_an_empty_cell_that_an_array_if_picks_is_0():
    cases = {
        "MIN(IF(A1:A3<6,A1:A3))": 0,
        "AVERAGE(IF(loads<6,loads))": 2.5,
        "COUNT(IF(A1>0,IF(C1:C3>0,A1:A3)))": 3,
        "MEDIAN((IF(C1:C3>0,A1:A3)))": 5,
        "PERCENTILE(IF(low,loads),0)": 0,
        "AVERAGE(IFERROR(A1:A3,1))": 13 / 3,
        "MIN(IF(C1:C3>4,,7))": 0,
        "least": 0,
        "FAILURE_PROBABILITY(MIN(IF(A1:A3<6,A1:A3)))": 0.5,
        # With one condition, IF hands on the range itself.
        "MIN(IF(A1>0,A1:A3))": 5,
        "MIN(IF(ISEVEN(A2),A1:A3))": 5,
        "MIN(IF(ISEVEN(A2),D3),3)": 3,
    }
    each(cases, as_array=True)


@pytest.mark.parametrize("place", ["H1:H2", "H1#"])
@pytest.mark.parametrize(
    "formula",
    [
        "IF(C1:C2>0,A3)",
        "+IF(A1>0,(IF(C1:C2>0,)))",
        "IFERROR(1/(C1:C2-C1:C2),INDEX(loads,3))",
        "INDEX(CHOOSE(SIGN(C1:C2),A3),0,1)",
        "_xlfn.SWITCH(SIGN(C1:C2),1,A3)",
        "_xlfn.MAP(C1:C2,_xlfn.LAMBDA(_xlpm.x,A3))",
        "IF(C1:C2>FAILURE_PROBABILITY(A1),A3)",
    ],
)
def test_an_array_formula_leaves_none_of_its_cells_empty(place, formula):
    done = calculated(DATA | {place: f"={formula}", "J1": "=COUNT(H1:H2)"}, NAMES)
    assert [done["H1"], done["H2"], done["J1"], done.problems] == [0, 0, 2, {}]


def test_numbers_within_rounding_of_a_step():
    each(
        {
            "MOD(ATAN2(93.2,-2.3E-14),2*PI())": 0,
            "MOD(1E-17,-1)": 0,
            "MOD(-0.001,2*PI())": 2 * math.pi - 0.001,
            "MOD(0.3,0.1)": math.fmod(0.3, 0.1),
            "SUM(MOD({5,7},3))": 3,
            "SUMPRODUCT(MOD(C1:C6,2))": 3,
            "INT(0.3/0.1)": 3,
            "INT(-0.1*3*10)": -3,
            "INT(3-1E-13)": 2,
            "SUMPRODUCT(INT(C1:C3/0.1*0.3/3))": 11,
            "SUM(2*{0.05,0.1})-0.3=0": False,
        }
    )


def test_the_last_difference_of_a_corrected_formula_still_rounds_to_0():
    done = calculated({"A1": "=SUM(2*{0.05,0.1})-0.3", "A2": "=FAILURE_PROBABILITY(0)-0.4-0.1"})
    assert done["A1:A2"] == [0, 0]


@pytest.mark.parametrize(
    ("bins", "counts"),
    [("D1:D2", [3, 2, 1]), ("{10,5,10}", [3, 2, 0, 1]), ("D1:D4", [3, 2, 1]), ("Z1:Z2", [6])],
)
def test_frequency_keeps_the_order_of_its_bins(bins, counts):
    cells = {f"F1:F{len(counts)}": f"=FREQUENCY(C1:C6,{bins})"}
    done = calculated(DATA | cells | {"G1": "=SUM(--(FREQUENCY(C1:C6/C1:C6,C1:C6)>0))"})
    assert (done[f"F1:F{len(counts)}"], done["G1"]) == (counts, 1)


def test_looking_up_an_empty_cell():
    each(
        {
            "_xlfn.XLOOKUP(,A4:A6,C4:C6)": 9,
            "_xlfn.XLOOKUP(Z1,A4:A6,C4:C6)": 9,
            "_xlfn.XLOOKUP(,A:A,C:C)": 6,
            "_xlfn.XMATCH(,A4:A6)": 2,
            'IFERROR(_xlfn.XMATCH(Z1,{0,1}),"none")': "none",
            "MATCH(Z1,A1:A4,0)": 4,
            "VLOOKUP(Z1,A1:C4,3,FALSE)": 7,
            "LOOKUP(Z1,{0,60},{1,2})": 1,
            "FORECAST(Z1,{3,5},{1,2})": 1,
        }
    )


def test_references_that_a_formula_works_out():
    each(
        {
            "ISREF(looked_up)": True,
            'SUMPRODUCT(--(INDEX(A:B,0,1)=""))': 2**20 - 3,
            "SUMPRODUCT((INDEX(A:B,0,1)>1)*(C:C>1))": 1,
            'SUMPRODUCT(--ISBLANK(INDIRECT("A:A")))': 2**20 - 3,
            'SUMPRODUCT(LARGE(C1:C6,ROW(INDIRECT("1:2"))))': 21,
            'SUMPRODUCT(COLUMN(INDIRECT("B:D")))': 9,
            "SUMPRODUCT(ROW(A3:INDEX(A:A,5)))": 12,
            'SUMIFS(A:A,INDEX(A:C,0,3),">1")': 8,
            'SUMIF(OFFSET(C1,0,0,2),">0",INDEX(A1:A3,1))': 13,
            "ROW(looked_up)+OFFSET(looked_up,-1,0)": 7,
            "SUMPRODUCT(COUNTIF(OFFSET(C1,0,0,3),C1:C6))": 3,
            "SUMPRODUCT(VLOOKUP(C1:C2,C1:D2,2,0),C1:C2)": 30,
            "AVERAGEA(OFFSET(D1,0,0,4))": 5,
            "SUBTOTAL(2,A1:INDEX(A1:A4,4))": 3,
            "ISERROR(SERIESSUM(2,0,1,D1:D3))": True,
            "SERIESSUM(2,0,1,A1:A3)": 21,
            # A range in a formula in row 2 gives its cell in row 2.
            "IF(A1:A3,C1:C3)": 4,
            "_xlfn.IFNA(loads,0)": 8,
        }
    )


def test_look_ups_of_many_values_at_once():
    cases = {
        "SUM(VLOOKUP(8,A1:D2,{3,4},0))": 9,
        "SUM(HLOOKUP(5,A1:A2,ROW(A1:A2),0))": 13,
        "SUM(LOOKUP(A1:A2,C1:C6))": 11,
        "SUM(RANK(C1:C2,C1:C6))": 11,
    }
    each(cases, as_array=True)


def test_subtotal_of_a_worked_out_range_leaves_out_hidden_rows_and_other_subtotals():
    cells = {"A1": 1, "A2": 2, "A3": "=SUBTOTAL(9,A1:A2)", "A4": 8}
    cells |= {"C1": "=SUBTOTAL(109,OFFSET(A1,0,0,4))"}
    done = calculated(cells, (), lambda _, sheet: sheet.set_row(1, options={"hidden": True}))
    assert done["C1"] == 9


def test_dates_in_text_count_from_1904_too():
    # 3 May 2016, 1 September 2021 and 15 March 2024. 1 January 2020 is day 42369.
    cells = {"A1": 41031, "A2": 42978, "A3": 43904, "B1": 3, "B2": 5, "B3": 7, "C1": "2020-01-01"}
    cases = {
        'SUMIF(A1:A3,">=1/1/2020",B1:B3)': 12,
        'COUNTIFS(A1:A3,"<"&C1,B1:B3,">2")': 1,
        'COUNTIF(A1:A3,"2021-09-01")': 1,
        'COUNTIF(B1:B3,"<>5")': 2,
        "VALUE(C1)": 42369,
        'VALUE("12:00")+VALUE("5000")': 5000.5,
        "EDATE(C1,1)": 42400,
        "YEARFRAC(0,C1)": 116,
    }
    cells |= {f"E{n}": f"={x}" for n, x in enumerate(cases, start=1)} | {"F1": "=C1+1"}
    done = Done(patched(workbook(cells), "<workbookPr ", '<workbookPr date1904="1" ', WORKBOOK))
    assert done["E1:E8"] == list(cases.values())
    assert [(x.cell, "1904" in x.reason) for x in done.outcome.warnings] == [("F1", True)]


def test_the_name_of_the_file_and_the_sheet():
    name = 'MID(CELL("filename",A1),FIND("]",CELL("filename",A1))+1,99)'
    content = workbook({"A2": '=CELL("filename")', "Span 2!A2": f"={name}"})
    content = patched(content, "<bookViews>", r'<absPath url="C:\\Jobs\\"/><bookViews>', WORKBOOK)
    done = Done(recalculate(content, "folder/test.xlsx").content)
    assert (done["A2"], done["Span 2!A2"]) == ("C:\\Jobs\\[test.xlsx]Sheet1", "Span 2")


def test_a_pasted_spill_or_calc_error_has_its_own_type():
    content = workbook({"A1": 1, "A2": 2, "B1": "=ERROR.TYPE(A1)", "B2": "=ERROR.TYPE(A2)"})
    content = patched(content, r'(r="A\d")><v>(\d)</v>', r'\1 t="e" vm="\2"><v>#VALUE!</v>')
    blocks = "".join(f'<bk><extLst><ext><rvb i="{n}"/></ext></extLst></bk>' for n in (0, 1))
    added = {
        "sheetMetadata": f'<metadata><futureMetadata name="XLRICHVALUE">{blocks}</futureMetadata>'
        '<valueMetadata><bk><rc v="1"/></bk><bk><rc v="0"/></bk></valueMetadata></metadata>',
        "rdRichValue": '<rvData><rv s="0"><v>3</v><v>13</v></rv><rv s="0"><v>1</v><v>8</v></rv>'
        "</rvData>",
        "rdRichValueStructure": '<all><s><k n="subType"/><k n="errorType"/></s></all>',
    }
    links = "".join(f'<Relationship Id="{x}" Type="a/{x}" Target="{x}.xml"/>' for x in added)
    content = patched(content, "(</Relationships>)", links + r"\1", "xl/_rels/workbook.xml.rels")
    content = zipped(parts(content) | {f"xl/{name}.xml": x for name, x in added.items()})
    assert Done(content)["B1:B2"] == [9, 14]


@pytest.mark.parametrize("size", ["100000,10000", "2000000"])
def test_a_huge_sequence_is_named(size):
    done = calculated({"A1": f"=SUM(_xlfn.SEQUENCE({size}))"})
    assert "SEQUENCE is asked for more than" in done.problems["A1"]
