"""The copy that is printed: values only, stamped, and with its problems listed."""

import textwrap
from collections.abc import Sequence
from xml.sax.saxutils import escape

from lxml import etree

from xlcalc import __version__
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.cell_xml import escaped
from xlcalc.workbook.file.new_sheet import add_sheet
from xlcalc.workbook.file.package import (
    zipped,
)
from xlcalc.workbook.outcome import Problem
from xlcalc.workbook.printing.footers import stamp_pages
from xlcalc.workbook.printing.rows import clear_print_area, is_visible

_MOST_PROBLEMS_PRINTED = 200


def printable_copy(book: Book, mark: str, problems: Sequence[Problem]) -> bytes:
    """Uses up the book. The copy has nothing that LibreOffice could calculate, run or fetch."""
    package = book.package
    stamp = [f"xlcalc {__version__} · inputs {mark}"]
    if problems:
        count = "1 PROBLEM" if len(problems) == 1 else f"{len(problems):,} PROBLEMS"
        stamp.insert(0, f'&"-,Bold"&KC00000{count}: see the list at the end&"-,Regular"&K000000')
        _add_problems_sheet(book, problems)
    pages = {
        sheet.part: package.xml(sheet.part) if sheet.root is None else sheet.root
        for sheet in book.sheets
        if sheet.part in package.parts
    }
    for part, root in pages.items():
        for formula in root.findall("{*}sheetData/{*}row/{*}c/{*}f"):
            formula.getparent().remove(formula)
        stamp_pages(root, stamp)
        package.replace(part, root)
        package.remove_linked(part, "queryTable")
    _leave_out_hidden_sheets(book)
    _cut_off(book)
    return zipped(package.parts)


def _leave_out_hidden_sheets(book: Book) -> None:
    """LibreOffice prints a hidden sheet that has a print area."""
    for sheet, entry in enumerate(book.root.iterfind("{*}sheets/{*}sheet")):
        if not is_visible(entry):
            clear_print_area(book, sheet)


def _cut_off(book: Book) -> None:
    package = book.package
    for kind in ("vbaProject", "externalLink", "connections", "calcChain"):
        package.remove_linked(book.part, kind)
    etree.strip_elements(book.root, "{*}externalReferences")
    package.replace(book.part, book.root)
    for part in [name for name in package.parts if name.lower().endswith(".rels")]:
        links = package.xml(part)
        links[:] = [
            link
            for link in links
            if link.get("TargetMode", "Internal") == "Internal"
            and ":" not in link.get("Target", "")
        ]
        package.replace(part, links)


def _add_problems_sheet(book: Book, problems: Sequence[Problem]) -> None:
    lines = [
        "PROBLEMS FOUND IN THIS CALCULATION",
        "Do not rely on a result that depends on these cells.",
        "",
    ]
    for problem in problems[:_MOST_PROBLEMS_PRINTED]:
        lines += textwrap.wrap(str(problem), 90, subsequent_indent="      ")
    if (more := len(problems) - _MOST_PROBLEMS_PRINTED) > 0:
        lines.append(f"and {more:,} more, which xlcalc check lists")
    cell = '<c t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>'
    rows = "".join(f"<row>{cell.format(escape(escaped(line)))}</row>" for line in lines)
    content = (
        '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
        '<cols><col min="1" max="1" width="100" customWidth="1"/></cols>'
        f'<sheetData>{rows}</sheetData><pageSetup paperSize="9" fitToHeight="0"/>'
    )
    add_sheet(book, "xlcalc problems", content)
