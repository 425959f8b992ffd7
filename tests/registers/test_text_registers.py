import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.registers.place_names import PLACES, SETTLED, UNSETTLED
from tests.registers.reading import read
from xlcalc.errors import CannotRun
from xlcalc.registers.rows import as_text

CLEAN = "id,cover,c_surface\nB1,42.5,3\nB2,1250,0.25\n"
SETTINGS = [{"cover": 42.5, "c_surface": 3.0}, {"cover": 1250.0, "c_surface": 0.25}]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "register.csv"


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(CLEAN.replace(",", delimiter) for delimiter in (";", "\t", "|", ", ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n,,\n")),
        EUROPEAN,
        EUROPEAN.replace("1250", "1\u00a0250,0"),
        EUROPEAN.replace("1250", "1.250,00"),
        "sep=;\n" + EUROPEAN,
        "Bridges, 2024\nCover;50\n\n" + EUROPEAN,
        "Cover\n" + CLEAN,
        CLEAN + "\x1a",
        CLEAN.replace("B2", "\ufeffid,cover,c_surface\nB2"),
        'id, COVER ,C Surface\n"B1"," 42,5 ","3"\n"B2" ,1.25E+3,25%',
        "id,cover,c_surface\nB1,42.5,3,\nB2,1250,0.25,\n",
    ],
)
def test_a_register_as_offices_save_it_reads_as_the_clean_one(path, content):
    found = read(path, content)
    assert found.settings == SETTINGS
    assert found.faults == ["", ""]
    assert [row[0].strip() for row in found.carried] == ["B1", "B2"]


@pytest.mark.parametrize(("encoding", "name"), SETTLED)
def test_the_code_page_is_found_from_the_words_and_stated(path, encoding, name):
    found = read(path, f"id;cover\n{name};5\n".encode(encoding))
    assert found.carried == [[name, 5.0]]
    assert f"reads best as {encoding}" in found.said


@pytest.mark.parametrize(("encoding", "name", "message"), UNSETTLED)
def test_a_code_page_that_the_file_does_not_settle_is_asked_for(path, encoding, name, message):
    with pytest.raises(CannotRun, match=message + ".*--encoding"):
        read(path, f"id;cover\n{name};5\n".encode(encoding))
    assert read(path, encoding=encoding).carried == [[name, 5.0]]


@pytest.mark.parametrize(
    ("content", "reading", "message"),
    [
        ("", {}, "it is empty"),
        ("id,cover\n,\n", {}, "no rows under the header"),
        ("id,kover\nB1,5\n", {}, "no column names an input.*cover, c_surface.*did you mean cover"),
        ("cover,Cover \n1,2\n", {}, "column A .* and column B .* both give the input cover"),
        (b"%PDF\0\x01\0\x02\x03\0\0\x05", {}, "NUL bytes"),
        ("cover\nGuë".encode() + b"\xe9\n", {}, "UTF-8 with stray bytes"),
        (b"cover\n\xe9\n", {"encoding": "utf-8"}, "not all in utf-8"),
        (CLEAN, {"encoding": "rot13"}, "not known"),
        (CLEAN, {"sheet": "Data"}, "has no sheets"),
    ],
)
def test_a_register_that_cannot_be_used_gets_the_cause(path, content, reading, message):
    with pytest.raises(CannotRun, match=message):
        read(path, content, **reading)


@pytest.mark.parametrize(
    "content",
    [
        "id;cover\nA;1,500\nB;40\n",
        "id\tcover\nA\t1.500\nB\t40\n",
        'id,cover\nA,"1,500"\nB,40.5\n',
        "id;cover\nA;1,500\nB;2,5\nC;2.5\n",
        "length;cover\n2,5;1,500\n1;40\n",
    ],
)
def test_an_ambiguous_number_stops_its_row_and_says_so(path, content):
    first, *others = read(path, content).faults
    assert "ambiguous: it may mean 1500 or 1.5" in first
    assert "--decimal" in first
    assert not any(others)


@pytest.mark.parametrize(
    ("content", "why"),
    [
        ("id;cover\nA;1,500\nB;2,5\n", 'row 3 has "2,5"'),
        ("id;cover\nA;1,500\nB;1.000.000\n", 'row 3 has "1.000.000"'),
        ("id,cover\nA,1.500\n", "commas separate the columns"),
    ],
)
def test_an_ambiguous_number_is_settled_by_the_others_but_not_silently(path, content, why):
    found = read(path, content)
    assert found.settings[0] == {"cover": 1.5}
    assert "row 2 is ambiguous" in found.said
    assert why in found.said


@pytest.mark.parametrize(("decimal", "covers"), [("comma", [1.5, 2250]), ("point", [1500, 2.25])])
def test_the_user_can_name_the_decimal_mark(path, decimal, covers):
    found = read(path, "id;cover\nA;1,500\nB;2.250\n", decimal=decimal)
    assert [row["cover"] for row in found.settings] == covers


def test_a_plain_csv_needs_no_warning(path):
    found = read(path, "id,cover\nA,2.125\nB,2.5\n")
    assert (found.settings[0], found.said) == ({"cover": 2.125}, "")


def test_one_column_of_decimal_commas_is_not_two_columns(path):
    assert read(path, "cover\n2,5\n").settings == [{"cover": 2.5}]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("B0,42,5,note", '4 fields, but the header names 3, which leaves over "note"'),
        ("B0,42,5,", "4 fields"),
        ("B0,42", "only 2 of the header's 3 fields"),
        ('"B0,42,note', "quotation mark is never closed"),
        ("B0,n/a,", 'cover is "n/a"; the workbook has a number there'),
        ("B0,=1+1,", 'cover is "=1+1"'),
        ("B0,nan,", 'cover is "nan"'),
        pytest.param("B0,1," + "x" * 200_000, "too long", id="huge"),
    ],
)
def test_a_bad_row_gets_its_reason_and_leaves_the_next_alone(path, line, fault):
    found = read(path, f'id,cover,remark\n{line}\nB1,30,"two\nlines"\nB2,31,\n')
    assert fault in found.faults[0]
    assert found.faults[1:] == ["", ""]
    assert found.carried[1:] == [["B1", 30.0, "two\nlines"], ["B2", 31.0, ""]]
    assert found.numbers == [2, 3, 5]


def test_an_empty_cell_empties_its_input(path):
    found = read(path, "id,cover\nA,30\nB,\nC, \n")
    assert found.settings == [{"cover": 30.0}, {"cover": None}, {"cover": None}]
    assert "cover in 2" in found.said


def test_a_column_that_names_a_result_is_only_carried(path):
    found = read(path, "Remaining life,cover\n99,3\n")
    assert found.settings == [{"cover": 3.0}]
    assert "remaining_life is a result" in found.said


def test_names_that_differ_only_by_an_underscore_are_told_apart(path):
    inputs = {"c_s": 1.0, "cs": 1.0}
    assert read(path, "CS,C s\n1,2\n", inputs).settings == [{"cs": 1.0, "c_s": 2.0}]
    with pytest.raises(CannotRun, match="may mean c_s or cs"):
        read(path, "c-s\n1\n", inputs)


def test_carried_columns_become_numbers_only_where_nothing_is_lost(path):
    found = read(
        path, "code,clause,built,span,element,cover\n007,1.10,1975,12.5,01,5\n8,1.2,,9,2,6\n"
    )
    assert found.carried == [["007", "1.10", 1975, 12.5, "01", 5], ["8", "1.2", None, 9, "2", 6]]


@given(
    st.lists(st.tuples(st.text('aЖé ,;|\t"\n=', max_size=6), st.floats(-1e9, 1e9)), min_size=1),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_what_a_csv_writer_saves_is_read_back(tmp_path_factory, rows, delimiter, encoding):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("id", "cover"), *rows])
    path = tmp_path_factory.getbasetemp() / "written.csv"
    found = read(path, text.getvalue().encode(encoding), decimal="point")
    assert [row["cover"] for row in found.settings] == [cover for _, cover in rows]
    assert [as_text(row[0]).strip() for row in found.carried] == [name.strip() for name, _ in rows]


@pytest.mark.parametrize("encoding", PLACES)
def test_even_a_lone_name_is_read_right_or_asked_about(path, encoding):
    for name in PLACES[encoding].split():
        try:
            found = read(path, f"id;cover\n{name};5\n".encode(encoding)).carried[0][0]
        except CannotRun as question:
            assert "--encoding" in str(question)
        else:
            assert found == name
    everything = f"id;cover\n{PLACES[encoding]};5\n".encode(encoding)
    assert read(path, everything).carried[0][0] == PLACES[encoding]


@pytest.mark.parametrize(
    "content",
    [
        'id,cover\nA,"2,400"\nB,"1,250.5"\n',
        "id;cover\nA;2.400\nB;1.250,5\n",
        'id,cover,span\nA,"2,400",1\nB,1250.5,"3,100.25"\n',
    ],
)
def test_thousands_are_read_where_the_file_shows_that_it_groups_them(path, content):
    assert read(path, content).settings == [{"cover": 2400}, {"cover": 1250.5}]


def test_fields_in_single_quotes_may_hold_commas_and_apostrophes(path):
    lines = ["1,'MAIN ST, NORTH  ',45", "2,'O'NEIL RD, \"OLD\"',30", "3,'t Zand,35", "4,'',20"]
    found = read(path, "\r\n".join(["id,place,cover", *lines, ""]))
    names = ["MAIN ST, NORTH", 'O\'NEIL RD, "OLD"', "'t Zand", ""]
    assert [row[1] for row in found.carried] == names
    assert [row["cover"] for row in found.settings] == [45, 30, 35, 20]
    assert not any(found.faults)
