"""A sheet's rows and columns, and its print area."""

import re

from lxml import etree

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.package import Element, is_on, namespace
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.printing.footers import child
from xlcalc.workbook.text.addresses import Area, sheet_prefix
from xlcalc.workbook.text.tokens import tokenize

# In points. A lower row is a gap between two blocks.
GAP_HEIGHT = 10
USUAL_HEIGHT = 15
_USUAL_WIDTH = 9.1
_PRINT_AREA = "_xlnm.Print_Area"


def is_visible(sheet_entry: Element) -> bool:
    return bool(sheet_entry.get("state", "visible") == "visible")


def height_of(row: Element | None) -> float:
    return USUAL_HEIGHT if row is None else float(row.get("ht", USUAL_HEIGHT))


def is_hidden(row: Element | None) -> bool:
    return row is not None and is_on(row.get("hidden"))


def set_height(row: Element, points: float) -> None:
    row.attrib.update({"ht": f"{points:g}", "customHeight": "1"})


def widths_of(sheet: Element, count: int) -> list[float]:
    """Of the first columns, in characters."""
    widths = [_USUAL_WIDTH] * count
    for span in sheet.iterfind("{*}cols/{*}col"):
        for column in range(int(span.get("min", 1)) - 1, min(int(span.get("max", 1)), count)):
            widths[column] = float(span.get("width", _USUAL_WIDTH))
    return widths


def print_area(book: Book, sheet: int) -> Area:
    """All that is on the sheet, where it has no print area or several."""
    name = book.names.get((sheet, _PRINT_AREA.casefold()))
    tokens = tokenize(name.text) if name else []
    areas = References(book).areas(tokens[0]) if len(tokens) == 1 else []
    found = book.sheets[sheet]
    return areas[0] if areas else Area(sheet, 0, 0, found.last_row, found.last_column)


def clear_print_area(book: Book, sheet: int) -> None:
    for name in book.root.findall("{*}definedNames/{*}definedName"):
        if (name.get("name"), name.get("localSheetId")) == (_PRINT_AREA, str(sheet)):
            name.getparent().remove(name)


def set_print_area(book: Book, area: Area) -> None:
    clear_print_area(book, area.sheet)
    names = child(book.root, "definedNames")
    key = {"name": _PRINT_AREA, "localSheetId": str(area.sheet)}
    text = sheet_prefix(book.sheets[area.sheet].name) + re.sub(r"([A-Z]+)", r"$\1$", area.address)
    etree.SubElement(names, namespace(names) + "definedName", key).text = text
