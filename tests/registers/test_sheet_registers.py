import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tests.registers.reading import read
from xlcalc.errors import CannotRun
from xlcalc.registers.rows import as_text


@pytest.fixture
def path(tmp_path):
    return tmp_path / "register.xlsx"


def save(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_title_gaps_and_numbers_stored_as_text_change_nothing(path):
    rows = [["Stock"], [], [None, "id", " Cover"], [None, "A", " 42,5"], [], [None, "B", 1.125]]
    found = read(save(path, Notes=[["About this file"]], Data=rows))
    assert found.settings == [{"cover": 42.5}, {"cover": 1.125}]
    assert found.numbers == [4, 6]
    assert (found.headings, found.carried[0]) == (["id", " Cover"], ["A", 42.5])
    assert 'the sheet "Data"' in found.said


@pytest.mark.parametrize(
    ("value", "fault"),
    [
        ("=40+2", 'cover is the formula "=40+2" with no stored value'),
        ("#DIV/0!", "cover is the error #DIV/0!"),
        (datetime.date(2024, 5, 2), "cover is the date or time 2024-05-02"),
        ("1,500", "ambiguous"),
        (True, "cover is TRUE"),
    ],
)
def test_a_cell_that_is_no_number_stops_only_its_row(path, value, fault):
    found = read(save(path, Data=[["id", "cover"], ["A", value], [value, 30]]))
    assert fault in found.faults[0]
    assert (found.settings[1], found.faults[1]) == ({"cover": 30.0}, "")


def test_stored_values_and_formats_are_used(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "cover", "c_surface", "element"])
        sheet.write_number(1, 0, 7, book.add_format({"num_format": "0000"}))
        sheet.write_formula(1, 1, "=40+2", None, 42)
        sheet.write_number(1, 2, 0.1234, book.add_format({"num_format": "0%"}))
        sheet.write(1, 3, datetime.date(2024, 5, 2), book.add_format({"num_format": "d.m.yy"}))
    found = read(path)
    assert found.settings == [{"cover": 42.0, "c_surface": 0.1234, "element": "2024-05-02"}]
    assert [as_text(entry) for entry in found.carried[0]] == ["0007", "42", "0.1234", "2024-05-02"]


def rewrite(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts["xl/worksheets/sheet1.xml"]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(old, new))


def test_a_formula_that_gave_empty_text_is_an_empty_cell(path):
    save(path, Data=[["id", "cover"], ["A", '=""']])
    rewrite(path, b'<c r="B2">', b'<c r="B2" t="str">')
    found = read(path)
    assert (found.settings, found.faults) == ([{"cover": None}], [""])


def test_a_sheet_that_understates_its_size_is_read_whole(path):
    save(path, Data=[["id", "cover"], ["A", 1], ["B", 2]])
    rewrite(path, b'ref="A1:B3"', b'ref="A1:A1"')
    assert read(path).settings == [{"cover": 1.0}, {"cover": 2.0}]


def test_between_like_sheets_the_user_chooses(path):
    save(path, North=[["cover"], [1]], South=[["cover"], [2]])
    with pytest.raises(CannotRun, match=r"North, South each look like the register.*--sheet"):
        read(path)
    assert read(path, sheet="south").settings == [{"cover": 2.0}]
    with pytest.raises(CannotRun, match='no sheet "East", only North, South'):
        read(path, sheet="East")


def test_a_truncated_file_gets_one_line(path):
    content = save(path, Data=[["cover"], [1]]).read_bytes()
    with pytest.raises(CannotRun, match=r"^[^\n]*register\.xlsx[^\n]*$"):
        read(path, content[:-200])
