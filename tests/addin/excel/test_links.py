"""What the add-in does as Excel starts and opens workbooks, in a VBA interpreter."""

import re

import pytest
from pyopenvba.interpreter._values import EMPTY, VBAArray, error

from xlcalc.functions.catalogue import FUNCTIONS

OLD_PATH = r"C:\Users\O'Neil (old)\XLSTART\XLCALC.xlam"


@pytest.fixture
def book(excel, supply):
    """An open workbook, with its links and a record of the formulas that are entered."""
    book = excel.add_workbook()
    excel.application._this_workbook = excel.addin
    book.links = []

    def link_sources(book, _kind):
        links = getattr(book, "links", [])
        return VBAArray([(1, len(links))], items=list(links)) if links else EMPTY

    def change_link(book, old, new, _kind):
        book.links[book.links.index(old)] = new

    supply(book, "LinkSources", link_sources, ("Type",))
    supply(book, "ChangeLink", change_link, ("Name", "NewName", "Type"))
    return book


@pytest.fixture
def entered(excel, monkeypatch):
    """The addresses of the formulas that VBA has entered."""
    addresses, kind = [], type(excel.range("A1"))
    vba_set = kind.vba_set

    def recording(cell, name, *rest, **options):
        if excel.interpreter.frames:
            addresses.append((cell.vba_get("Address").replace("$", ""), name))
        vba_set(cell, name, *rest, **options)

    monkeypatch.setattr(kind, "vba_set", recording)
    return addresses


def _this_addin(excel):
    return excel.evaluate("ThisWorkbook.FullName")


def test_a_link_to_another_pcs_addin_is_pointed_at_this_one(excel, book):
    book.links = [r"C:\loads.xlsx", OLD_PATH, r"C:\notxlcalc.xlam"]
    excel.run("XlcalcOpened", book)
    assert book.links == [r"C:\loads.xlsx", _this_addin(excel), r"C:\notxlcalc.xlam"]


def test_our_formulas_are_entered_again_and_no_others(excel, book, entered):
    formulas = {
        "A1": '=IF(B1="","",FAILURE_PROBABILITY(B1))',
        "A2": "=SUM(B1:B2)",
        "A3": "=MY_BETA_FROM_PF(1)",
        "C7": "=BETA_FROM_PF(0.1)",
    }
    for address, formula in formulas.items():
        excel.range(address).vba_set("Formula", formula)
    excel.range("E1:E2").vba_set("FormulaArray", "=FAILURE_PROBABILITY(B1:B2)")
    book.saved = True
    excel.run("XlcalcOpened", book)
    assert sorted(entered) == [("A1", "Formula2"), ("C7", "Formula2"), ("E1:E2", "FormulaArray")]
    assert {address: excel.sheet().formula(address) for address in formulas} == formulas
    assert book.saved
    assert excel.evaluate("Application.EnableEvents And Application.Calculation = -4105")


@pytest.mark.parametrize(
    "prefix", ["_xludf.", "_xll.", "xlcalc.xlam!", "'" + OLD_PATH.replace("'", "''") + "'!"]
)
def test_each_spelling_becomes_the_bare_name(excel, prefix):
    formula = "='My sheet'!A1+{0}BETA_FROM_PF({0}FAILURE_PROBABILITY(1))+_xll.THEIRS(2)"
    assert excel.run("Bare", formula.format(prefix)) == formula.format("")


def test_a_workbook_of_this_pc_is_left_alone(excel, book, entered):
    excel.addin.name = "xlcalc.xlam"
    excel.range("A1").vba_set("Formula", "=BETA_FROM_PF(0.1)")
    book.links = [_this_addin(excel)]
    excel.run("XlcalcOpened", book)
    assert entered == []


def test_the_button_says_when_a_protected_sheet_is_in_the_way(excel, book, monkeypatch):
    def protected(*_, **__):
        raise error(1004)

    excel.range("A1").vba_set("Formula", "=BETA_FROM_PF(0.1)")
    monkeypatch.setattr(type(excel.range("A1")), "vba_set", protected)
    excel.run("XlcalcReconnectActive")
    assert "Unprotect" in excel.dialogs[0][1]


def test_help_is_registered_once_as_soon_as_excel_allows(excel, book, modules, supply):
    registered, in_view = [], False

    def macro_options(_, macro, description, category, arguments):
        if not in_view:
            raise error(1004, "Cannot edit a macro on a hidden workbook")
        registered.append((macro.rpartition("!")[2], description, category, arguments.elements()))

    parameters = ("Macro", "Description", "Category", "ArgumentDescriptions")
    supply(excel.application, "MacroOptions", macro_options, parameters)
    # The interpreter connects no events, so the test raises them.
    events = re.sub(r"(?m)^Attribute .*\n|WithEvents ", "", modules["ThisWorkbook"])
    excel.add_module(events, name="Events")
    excel.run("Workbook_Open")
    in_view = True
    excel.run("host_WorkbookActivate", book)
    excel.run("host_WorkbookActivate", book)

    assert [name for name, *_ in registered] == list(FUNCTIONS)
    for name, description, category, arguments in registered:
        assert category == ("xlcalc (internal)" if FUNCTIONS[name].for_sheets else "xlcalc")
        assert description.startswith(FUNCTIONS[name].summary[:200])
        assert max(map(len, [description, *arguments])) <= 255
        for argument, text in zip(FUNCTIONS[name].arguments, arguments, strict=True):
            assert argument.unit in text
