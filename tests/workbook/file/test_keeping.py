"""A recalculation changes values and chart caches, and nothing else."""

import re

import pytest

from tests.workbook.books import Done, calculated, parts, patched, pf, workbook, zipped

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")

SHEET, CHART = "xl/worksheets/sheet1.xml", "xl/charts/chart1.xml"
CELLS = {"A1": 1, "A2": 2, "B1:B3": "=FAILURE_PROBABILITY(A1:A2)", "C1": '="β="&A1', "C2": '="b"'}
NAMES = {"beta": "=Sheet1!$A$1", "spare": "=Sheet1!$B$7", "shown": "=OFFSET(Sheet1!$A$1,0,0,2)"}


def furnish(book, sheet):
    chart = book.add_chart({"type": "line"})
    chart.add_series({"categories": "=Sheet1!$C$1:$C$2", "values": "=Sheet1!$B$1:$B$3"})
    chart.add_series({"values": "=Sheet1!shown"})
    chart.add_series({"values": "=(Sheet1!$A$2,Sheet1!$A$1)"})
    chart.set_title({"name": "=Sheet1!$C$1"})
    sheet.insert_chart("E1", chart)
    sheet.write_comment("A1", "measured")
    sheet.insert_textbox("E20", "note")
    sheet.add_sparkline("D1", {"range": "A1:A2"})
    sheet.data_validation("A1", {"validate": "decimal", "criteria": ">", "value": 0})
    sheet.conditional_format("A1:A2", {"type": "data_bar", "data_bar_2010": True})
    sheet.set_column("B:B", 20, book.add_format({"bold": True}))
    sheet.protect("secret")


def without_values(xml):
    return re.sub(rb'<v[ >].*?</v>|<v/>| t="(str|e|b)"|^<\?xml.*?>\s*', b"", xml)


def points(content, reference):
    cache = re.search(
        rf"{re.escape(reference)}</c:f>(.*?)</c:\w+Ref>", parts(content)[CHART].decode()
    )
    return re.findall(r'<c:pt idx="(\d+)"><c:v>(.*?)</c:v>', cache[1])


def test_all_else_is_kept_and_a_second_time_changes_nothing():
    before = parts(workbook(CELLS, NAMES, furnish)) | {"xl/vbaProject.bin": b"\0macros"}
    done = Done(zipped(before))
    after = parts(done.content)
    assert list(after) == list(before)
    assert {name for name in before if before[name] != after[name]} == {SHEET, CHART}
    assert without_values(after[SHEET]) == without_values(before[SHEET])
    assert Done(done.content).content == done.content == Done(zipped(before)).content


def test_charts_get_their_new_points():
    content = calculated(CELLS, NAMES, furnish, settings={"beta": 3}).content
    values = points(content, "$B$1:$B$3")
    assert [(i, float(x)) for i, x in values] == [
        ("0", pytest.approx(pf(3))),
        ("1", pytest.approx(pf(2))),
    ]
    assert points(content, "$C$1:$C$2") == [("0", "β=3"), ("1", "b")]
    assert points(content, "!$C$1") == [("0", "β=3")]
    assert points(content, "!shown") == [("0", "3"), ("1", "2")]
    assert points(content, "$A$1)") == [("0", "2"), ("1", "3")]


def test_a_new_cell_takes_its_place_and_its_columns_format():
    done = calculated(CELLS | {"A9": 1}, NAMES, furnish, settings={"spare": 4})
    sheet = parts(done.content)[SHEET].decode()
    assert re.findall(r'<row r="(\d+)"', sheet) == ["1", "2", "3", "7", "9"]
    assert '<c r="B7" s="1"><v>4</v></c>' in sheet


def test_rows_and_cells_without_addresses():
    content = workbook({"A1": 2, "B1": "=A1*3", "A2": "=B1+C1"}, {"extra": "=Sheet1!$C$1"})
    done = Done(patched(content, r' r="\w+"', ""), {"extra": 1})
    assert [done["B1"], done["A2"]] == [6, 7]


def test_a_prefix_on_every_tag():
    content = workbook({"A1": 2, "B1": "=A1*3"}, prepare=lambda _, x: x.merge_range("D1:E1", "x"))
    content = patched(patched(content, r"<(/?)(?=\w)", r"<\1x:"), "xmlns=", "xmlns:x=")
    assert Done(content)["B1"] == 6


def test_inline_rich_and_escaped_text_and_iso_dates():
    content = workbook({"A1": 1, "A2": 2, "B1": '=LEN(A1)&"|"&A1', "B2": "=YEAR(A2)"})
    rich = '<is><r><t>a_x000D_</t></r><r><t>b</t></r><rPh sb="0" eb="1"><t>no</t></rPh></is>'
    content = patched(content, "><v>1</v>", f' t="inlineStr">{rich}')
    done = Done(patched(content, "><v>2</v>", ' t="d"><v>2020-03-01T00:00:00Z</v>'))
    assert "<v>3|a_x000D_b</v>" in parts(done.content)[SHEET].decode()
    assert done["B2"] == 2020


def test_a_chart_sheet_does_not_upset_the_scope_of_names():
    def add_sheets(book, _):
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Sheet1!$A$1:$A$2"})
        book.add_chartsheet().set_chart(chart)
        book.add_worksheet("Last").write_formula("A1", "=own*2")
        book.define_name("Last!own", "=Sheet1!$A$1")

    assert calculated({"A1": 4}, prepare=add_sheets)["Last!A1"] == 8
