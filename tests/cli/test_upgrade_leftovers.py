"""Whatever a user did to a form is carried, or is listed briefly and at its own address."""

import datetime
import io
import shutil

import openpyxl
import pytest
import xlsxwriter
from openpyxl.chart import LineChart, Reference, Series
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.utils.datetime import MAC_EPOCH
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tests.cli.old_forms import EXAMPLES, FIRST, SECOND, cell_of, edited, insert, place
from tests.sheets import xlcalc
from xlcalc.assessments.catalogue import TEMPLATES, blank_form
from xlcalc.filled.old_form import OldForm
from xlcalc.filled.upgrading import upgrade
from xlcalc.office import run_soffice
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.package import RELATIONSHIPS, Package, zipped

KIND = "crack-durability"
each_release = pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda x: x.name)


def left_behind(path):
    return list(OldForm(path.read_bytes(), "old").left_behind())


def after(tmp_path, edit, release=SECOND, kind=KIND):
    return left_behind(edited(tmp_path, kind, edit, release))


def upgraded(tmp_path, edit, release=SECOND, kind=KIND):
    return upgrade(edited(tmp_path, kind, edit, release).read_bytes(), "old")


@pytest.mark.parametrize("path", EXAMPLES)
def test_a_save_by_openpyxl_is_no_change(tmp_path, path):
    assert after(tmp_path, lambda _: None, path.parent, path.stem) == []


@pytest.mark.thorough
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@each_release
def test_a_save_by_libreoffice_is_no_change(tmp_path, release):
    forms = sorted(release.glob("*.xlsx"))
    convert = ["--convert-to", "xlsx", "--outdir", str(tmp_path), *map(str, forms)]
    run_soffice(tmp_path / "profile", convert, 600)
    assert [line for x in forms for line in left_behind(tmp_path / x.name)] == []


@each_release
def test_edits_on_model_are_listed_at_their_own_addresses(tmp_path, release):
    """What is typed is what a neighbour holds, so the sheet has no content that is new."""

    def edit(book):
        model = book["Model"]
        cells = [x for x in model["B"] if x.value and "normal" in str(x.value).lower()]
        first = cells[0]
        first.value = next(x.value for x in cells if x.value != first.value)
        model.cell(first.row, 3).value = model.cell(first.row + 1, 3).value
        wanted.extend([f"Model!B{first.row}", f"Model!C{first.row}"])

    wanted = []
    told = after(tmp_path, edit, release, "chloride")
    assert [line.partition(":")[0] for line in told] == wanted


@pytest.mark.parametrize(
    ("address", "old", "new"),
    [
        ("Curves!A6", "(2-1)/", "2-(1)/"),
        ("Checks!B5", "C5", "C6"),
        ("Checks!B5", "C5", "Curves!C5"),
        ("Checks!B5", '"ok"', '"OK"'),
        ("Checks!A5", "CoV", "scatter"),
    ],
)
def test_the_least_change_is_seen(tmp_path, address, old, new):
    def edit(book):
        sheet, _, cell = address.partition("!")
        book[sheet][cell] = book[sheet][cell].value.replace(old, new)

    [told] = after(tmp_path, edit)
    assert told.startswith(f"{address}: ") and "typed over" in told


@each_release
def test_cleared_cells_are_listed(tmp_path, release):
    def edit(book):
        book["Checks"]["B5"] = None
        for row in range(5, 25):
            book["Curves"].cell(row, 1).value = None

    assert after(tmp_path, edit, release) == [
        "Curves!A5:A24: 20 cells of the form that you cleared",
        "Checks!B5: the clearing of this cell of the form",
    ]


@each_release
def test_inserted_rows_and_columns_move_the_addresses_and_are_no_change(tmp_path, release):
    def edit(book):
        insert(book, "Assessment", row=35, count=3)
        insert(book, "Assessment", column=2)
        insert(book, "Checks", row=6, count=2)
        insert(book, "Checks", row=12)
        insert(book, "Curves", row=3)
        book["Assessment"]["B36"], book["Checks"]["B8"] = "ask the owner", 0

    done = upgraded(tmp_path, edit, release)
    assert done.not_carried == [
        "Checks!B8: 0, typed over the form's formula",
        'Assessment!B36: "ask the owner"',
    ]
    assert done.after.inputs == upgraded(tmp_path, lambda _: None, release).after.inputs


def test_an_edited_row_is_not_taken_for_its_twin_in_another_table(tmp_path):
    def edit(book):
        book["Curves"]["A50"] = book["Curves"]["A52"] = book["Curves"]["A53"] = 3.25

    told = after(tmp_path, edit, FIRST, "condition-forecast")
    assert [line.partition(":")[0] for line in told] == ["Curves!A50", "Curves!A52", "Curves!A53"]


def test_a_deleted_sheet_is_listed(tmp_path):
    told = after(tmp_path, lambda book: book.remove(book["Curves"]))
    assert told[0] == 'the deletion of the sheet "Curves"'


def test_a_table_whose_last_rows_were_deleted_has_lost_nothing(tmp_path):
    def edit(book):
        _, (_, _, _, bottom) = place(book, "depths")
        insert(book, "Cores", row=bottom + 1, count=-2)

    assert after(tmp_path, edit, kind="chloride") == []


def test_a_column_inserted_within_a_table_is_the_users_own(tmp_path):
    def edit(book):
        insert(book, "Traffic", column=4)
        book["Traffic"]["D22"] = "weighed"

    assert after(tmp_path, edit, kind="bridge-capacity") == ['Traffic!D22: "weighed"']


def test_a_long_column_beside_a_record_takes_a_line(tmp_path):
    def edit(book):
        sheet, (column, top, _, _) = place(book, record)
        for i in range(3000):
            sheet.cell(top + i, column).value = f"={i % 7}*10"
            sheet.cell(top + i, 10).value = i
            sheet.cell(top + 2 * i, 12).value = "checked"
        wanted.append(f"Record!J{top}:J{top + 2999}: 3,000 cells of your own")
        wanted.append(f"Record!L{top}:L{top + 5998}: 3,000 cells of your own")

    wanted, record = [], "history"
    formulas, *told = after(tmp_path, edit, kind="fatigue")
    assert told == wanted
    assert formulas.endswith(": 3,000 formulas in inputs, but for their values")


def test_scattered_cells_take_a_line_and_hide_no_edit(tmp_path):
    def edit(book):
        book["Checks"]["B5"] = 0
        for i in range(100):
            book["Checks"].cell(5 + i, 6 + i).value = i

    change, own = after(tmp_path, edit)
    assert change.startswith("Checks!B5: 0")
    assert own.startswith("Checks!F5, Checks!G6, ")
    assert own.endswith(" and more within Checks!Z25:DA104: 100 cells of your own")


def test_a_total_under_a_table_is_not_taken_for_a_row(tmp_path):
    def edit(book):
        sheet, (column, _, _, bottom) = place(book, "stress_ranges")
        sheet.cell(bottom + 1, column).value = "=SUM(stress_ranges)"

    old = OldForm(edited(tmp_path, "fatigue", edit).read_bytes(), "old")
    [told] = old.left_behind()
    assert (old.notes, told.endswith(": =SUM(stress_ranges)")) == ([], True)


@each_release
def test_a_date_of_a_1904_workbook_stays_that_day(tmp_path, release):
    day = datetime.datetime(2025, 3, 14)

    def edit(book):
        book.epoch = MAC_EPOCH
        cell_of(book, "calculation_date").value = day
        cell_of(book, "checked_by").value = day
        cell_of(book, "checked_by").number_format = "dd.mm.yyyy"

    done = upgraded(tmp_path, edit, release)
    new = openpyxl.load_workbook(io.BytesIO(done.content))
    assert cell_of(new, "calculation_date").value == day
    assert cell_of(new, "checked_by").value == "2025-03-14"
    assert (done.after.inputs["age"], done.not_carried) == (done.before.inputs["age"], [])


@each_release
def test_what_is_attached_to_a_sheet_is_listed(tmp_path, release):
    def edit(book):
        sheet, values = book["Assessment"], Reference(book["Curves"], 1, 5, 1, 9)
        sheet["A1"].hyperlink = "https://example.org/report"
        sheet["B3"].comment = Comment("From the drawing", "me")
        sheet.oddHeader.center.text = "Job 4711"
        sheet.conditional_formatting.add("K1:K3", CellIsRule("greaterThan", ["77"]))
        sheet.add_data_validation(DataValidation("list", '"a,b"', sqref="K4"))
        sheet._charts[0].series.append(Series(values))
        sheet._charts[0].title, own = "Mine too", LineChart()
        own.add_data(values)
        own.title = "Mine"
        sheet.add_chart(own, "K9")

    changed, *told = after(tmp_path, edit, release)
    assert changed.endswith('the added or changed chart "Mine too"')
    assert told == [
        'Assessment!K9: the added or changed chart "Mine"',
        'Assessment!B3: the note "From the drawing"',
        'Assessment!A1: the hyperlink "https://example.org/report"',
        "Assessment!K4: the validation rule",
        "Assessment!K1:K3: the conditional format",
        'Assessment: the page header "Job 4711"',
    ]


def test_text_boxes_pictures_and_threads_are_listed(tmp_path):
    donor = io.BytesIO()
    with xlsxwriter.Workbook(donor) as book:
        book.add_worksheet().insert_textbox("K2", "Bearing replaced in 2019")
    drawn = Package(donor.getvalue()).xml("xl/drawings/drawing1.xml")
    package = Package((SECOND / f"{KIND}.xlsx").read_bytes())
    drawing = package.xml("xl/drawings/drawing1.xml")
    drawing.extend(drawn)
    package.replace("xl/drawings/drawing1.xml", drawing)
    picture = (
        "<xdr:oneCellAnchor><xdr:from><xdr:col>11</xdr:col><xdr:row>19</xdr:row></xdr:from>"
        "<xdr:pic/></xdr:oneCellAnchor>"
    )
    link = f'<Relationship Id="t" Type="{RELATIONSHIPS}/threadedComment" Target="/xl/t.xml"/>'
    for part, end, added in (
        ("xl/drawings/drawing1.xml", "</xdr:wsDr>", picture),
        ("xl/worksheets/_rels/sheet1.xml.rels", "</Relationships>", link),
    ):
        package.parts[part] = package.parts[part].replace(end.encode(), (added + end).encode())
    package.parts["xl/t.xml"] = (
        b'<ThreadedComments><threadedComment ref="C34"><text>Measured?</text></threadedComment>'
        b'<threadedComment ref="C34"><text>Yes</text></threadedComment></ThreadedComments>'
    )
    (tmp_path / "old.xlsx").write_bytes(zipped(package.parts))
    assert left_behind(tmp_path / "old.xlsx") == [
        'Assessment!K2: the text box "Bearing replaced in 2019"',
        "Assessment!L20: the picture",
        'Assessment!C34: the comment "Measured?"',
    ]


def test_many_notes_take_a_line(tmp_path):
    def edit(book):
        for row in range(5, 45):
            book["Curves"].cell(row, 1).comment = Comment("seen", "me")

    assert after(tmp_path, edit) == ["Curves!A5:A44: 40 notes"]


def test_names_that_were_added_or_pointed_elsewhere_are_listed(tmp_path):
    def edit(book):
        book.defined_names["span"] = DefinedName("span", attr_text="12.5")
        book["Curves"].defined_names["age"] = DefinedName("age", attr_text="Curves!$K$1")
        book.defined_names["life"].value = book.defined_names["remaining_life"].value

    assert sorted(after(tmp_path, edit)) == [
        "the changed or deleted name life",
        "the name age",
        "the name span",
    ]


def test_a_copy_of_a_sheet_is_the_users_own(tmp_path):
    told = after(tmp_path, lambda book: book.copy_worksheet(book["Assessment"]))
    assert told == ['the sheet "Assessment Copy"']


@each_release
def test_a_form_that_has_lost_its_properties_is_known_by_its_release(tmp_path, release):
    assert after(tmp_path, lambda book: book.custom_doc_props.props.clear(), release) == []


def test_the_seal_of_todays_form_is_not_left_behind(tmp_path):
    xlcalc("new", KIND, tmp_path / "live.xlsx", "--example")
    xlcalc("freeze", tmp_path / "live.xlsx", "-o", tmp_path / "frozen.xlsx")
    [warning] = left_behind(tmp_path / "frozen.xlsx")
    assert "frozen result" in warning


def test_a_frozen_copy_keeps_only_its_own_notes_back(tmp_path):
    xlcalc("freeze", SECOND / f"{KIND}.xlsx", "-o", tmp_path / f"{KIND}.xlsx")
    note, warning = after(tmp_path, lambda book: book["Curves"].cell(1, 11, "wet"), tmp_path)
    assert (note, "frozen result" in warning) == ('Curves!K1: "wet"', True)


def test_a_default_that_has_changed_is_kept_and_told(tmp_path, monkeypatch):
    def told(done):
        return [note for note in done.notes if note.startswith("allowed_width_cov")]

    [width] = (x for x in TEMPLATES[KIND].inputs if x.name == "allowed_width")
    monkeypatch.setattr(width.cov, "default", 0.31)
    left = upgraded(tmp_path, lambda _: None)
    kept = left.before.inputs["allowed_width_cov"]
    assert left.after.inputs["allowed_width_cov"] == kept
    assert told(left) == [
        f"allowed_width_cov is {kept}, which was the old form's default, and it has been kept so. "
        "The form's default is now 0.31."
    ]
    assert (
        told(upgraded(tmp_path, lambda x: setattr(cell_of(x, "allowed_width_cov"), "value", 0.07)))
        == []
    )


def test_a_form_of_the_second_release_is_printed_in_brief_against_its_own_empty_form():
    first, second = (Book((x / f"{KIND}.xlsx").read_bytes()) for x in (FIRST, SECOND))
    assert blank_form(first) is None
    assert blank_form(second).book.names == second.names
