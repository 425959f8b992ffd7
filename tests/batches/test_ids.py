"""An element gets its own rows of a table, or the batch stops with advice that works."""

import re
import shlex

import pytest
import xlsxwriter

from tests.batches.stock import column, write_bars
from tests.sheets import xlcalc
from xlcalc import api
from xlcalc.errors import CannotRun


@pytest.fixture
def run(tmp_path, workers):
    """A file is given as its lines, parted by spaces. Each table row is that many mm² of steel."""

    def run(register, *tables, options=""):
        files = [tmp_path / f"{number}.csv" for number in range(len(tables) + 1)]
        for file, text in zip(files, [register, *tables], strict=True):
            file.write_text(text.replace(" ", "\n").replace("~", " "), encoding="utf-8")
        flags = [word for file in files[1:] for word in ("--table", file)]
        book, out = write_bars(tmp_path / "beam.xlsx"), tmp_path / "out.csv"
        done = xlcalc("batch", book, files[0], "-o", out, *flags, *shlex.split(options))
        return done, " ".join(column(out, "steel")) if done.status < 2 else None

    return run


def bars(table):
    heading, *rows = table.split()
    return " ".join([f"{heading},areas,counts", *(f"{row},1" for row in rows)])


def advice(done):
    return re.findall(r'add ((?:--\w+ "(?:[^"\\]|\\.)*" ?)+)', done.err)


@pytest.mark.parametrize(
    ("register", "table"),
    [
        ("year,id 2020,A 2021,B", "year,id 2021,A,1 2020,B,2"),
        ("bridge,core N,524 N,526", "core,slice 524,1,1 526,1,2"),
        ("bridge,core N,2001 S,2002", "core 2002,2 2001,1"),
        ("No,beam 1,A 2,B", "No,beam 1,B,2 2,A,1"),
        ("id,core 1,A 2,B", "core B,2 A,1"),
        ("id,name A,west B,east", "id,name A,top,1 B,top,2"),
        ("id,year A,2020 A,2021", "id,year A,2021,2 A,2020,1"),
        ("id,bridge A,N B,N", "bridge,id N,A,1 ,B,2"),
        ("Brücke,Balken N,1 N,2", "Balken,Brücke 2,N,2 1,N,1"),
        ("bridge N S", "bridge,layer S,1,2 N,1,1"),
        ("id 1 2", "beam 2,2 1,1"),
        ("id Süd Nord", "id Su\u0308d,1 Nord,2"),
    ],
)
def test_a_plain_id_matches_the_rows(run, register, table):
    done, steel = run(register, bars(table))
    assert (done.status, steel) == (0, "1 2")


@pytest.mark.parametrize(
    ("register", "table"),
    [
        ("id,bridge,load B1,N,1 B2,N,1", "beam,bridge B1,N,1 B2,N,2"),
        ("id,bridge 1,N 2,S", "beam,bridge 1,N,1 2,S,2 3,S,9"),
        ("id,bridge_id B1,7 B2,7", "beam,bridge_id B1,7,1 B2,7,2"),
        ("id,year D1,2020 D2,2021", "detail,year D1,2021,1 D2,2020,2"),
        ("Jahr,Nummer 2020,D1 2021,D2", "Jahr,Nummer2 2021,D1,1 2020,D2,2"),
        ("id,load D1,5 D2,6", "detail,load D1,6,1 D2,5,2"),
        ("Teil,Prüfer D1,AB D2,CD", "Prüfer,Bauteil CD,D1,1 AB,D2,2"),
        ("No,name 1,A 2,B", "No,beam 1,B,2 2,A,1"),
        ("id,pier A,P1 B,P2", "beam,pier A,P2,1 B,P1,2"),
        ("bridge,id N,1 S,1", "bridge,beam N,1,1 S,1,2 S,2,9"),
        ("bridge,beam N,1 S,2", "bridge,beam N,1,1 N,2,9 S,1,9 S,2,2"),
        ("Brücke,Balken N,1 S,2", "Brücke,Balken N,1,1 N,2,9 S,2,2"),
        ("id,beam 1,A 2,B", "id,beam 1,B,2 2,A,1"),
        ("id 1 2", "layer,beam 1,2,2 2,1,1"),
    ],
)
def test_a_doubtful_match_is_refused_and_the_advice_gives_the_right_rows(run, register, table):
    done, _ = run(register, bars(table))
    assert (done.status, "to which element each row belongs" in done.err) == (2, True)
    followed = [run(register, bars(table), options=options) for options in advice(done)]
    assert all(again.status < 2 for again, _ in followed)
    assert followed[0][1] == "1 2"


@pytest.mark.parametrize(
    ("register", "table"),
    [
        ("bridge,load N,1 N,2", "bridge N,1 N,2"),
        ("bridge,beam N,1 S,1", "beam 1,1 1,2"),
        ("bridge,id N,1 S,1", "structure,id N,1,1 S,1,2"),
        ("bridge N", "beam,bridge A,N,1 B,N,2"),
    ],
)
def test_elements_share_rows_only_when_the_user_says_so(run, register, table):
    done, _ = run(register, bars(table))
    again, steel = run(register, bars(table), options=advice(done)[-1])
    assert (done.status, again.status, set(steel.split())) == (2, 0, {"3"})


def test_one_id_in_several_cases_gets_its_rows_with_a_warning(run):
    done, steel = run("id,load A,1 A,9", bars("id A,1 A,2"))
    assert (steel, "several rows of the register have the same id" in done.err) == ("3 3", True)


def test_each_table_may_head_its_ids_differently(run):
    tables = "beam,year,counts A,2020,2", "member,year,areas A,2021,5"
    assert run("id,year A,2020", *tables, options="--id id=beam --id id=member")[1] == "10"


@pytest.mark.parametrize(
    ("options", "message"),
    [("--id name", 'register has no column headed "name"'), ("--id id=bem", 'headed "bem"')],
)
def test_an_id_that_is_not_there_is_refused(run, options, message):
    assert message in run("id A", bars("id A,1"), options=options)[0].err


def test_a_script_can_name_the_ids(tmp_path):
    table = [{"beam": x, "bridge": "N", "counts": 1, "areas": y} for x, y in [("B", 2), ("A", 1)]]
    beams = [{"id": x, "bridge": "N"} for x in "AB"]
    rows = api.batch(write_bars(tmp_path / "beam.xlsx"), beams, tables=[table], ids="id=beam")
    assert [row["steel"] for row in rows] == [1, 2]


@pytest.mark.parametrize(
    ("files", "count"),
    [
        (["id A", "id,counts,areas,load A,1,1,9"], 1),
        (["id A", "id,counts,areas,Measured~load A,1,1,90"], 1),
        (["id,Measured~load A,90", bars("id A,1")], 3),
        (['id,"load~(""big"")" A,90', bars("id A,1")], 3),
        (["id,load,Bar~area~(cm²) A,1,3"], 1),
        (["id,load,Bar~area A,1,{3;4}"], 2),
        (["id,area~(cm²) A,3", "id,counts,area~(cm²) A,1,3"], 2),
    ],
)
def test_each_advice_on_a_column_works(run, files, count):
    done, _ = run(*files)
    options = [x.replace("FACTOR", "2") for x in advice(done)]
    assert done.status == 2
    assert [run(*files, options=x)[0].status for x in options[:count]] == [0] * count


@pytest.mark.parametrize(
    ("files", "name", "message"),
    [
        (["id A", "id,counts,areas,x A,1,1,9"], "load", "give it in the register"),
        (["id,load,x A,1,3"], "areas", "in a file for --table"),
    ],
)
def test_a_column_in_the_wrong_file_is_told_where_it_belongs(run, files, name, message):
    assert message in run(*files, options=f"--column x={name}")[0].err


def test_a_table_of_several_sheets_is_not_told_to_use_the_registers_option(tmp_path):
    with xlsxwriter.Workbook(table := tmp_path / "bars.xlsx") as book:
        for sheet in (book.add_worksheet(), book.add_worksheet()):
            sheet.write_row("A1", ["id", "counts", "areas"])
    with pytest.raises(CannotRun, match="save the right one as a file of its own"):
        api.batch(write_bars(tmp_path / "beam.xlsx"), [{"id": "A"}], tables=[table])
