"""A filled form as a checker reads it: one run of pages, without its empty rows and workings."""

import textwrap
from collections.abc import Iterator, Sequence
from copy import deepcopy
from itertools import accumulate

from lxml import etree

from xlcalc.forms.cautions import one_by_one
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.printing import pages
from xlcalc.forms.printing.selection import Form, Selection
from xlcalc.forms.verdict import VERDICT
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import Element, namespace
from xlcalc.workbook.printing.footers import child
from xlcalc.workbook.printing.rows import (
    USUAL_HEIGHT,
    height_of,
    is_visible,
    print_area,
    set_height,
    set_print_area,
    widths_of,
)
from xlcalc.workbook.text.addresses import Area, cell_address, parse_area

_TIGHT_HEIGHT = 13.5
_ROWS_OF_A_LONG_TABLE = 20
_MOST_PRINTED_WHOLE = 60


def lay_out(book: Book, form: Form, outcome: Outcome, everything: bool) -> None:
    """Change the book for printing. Sheets that did not come from the form stay as they are."""
    selection = Selection(book, form)
    if VERDICT not in selection.areas:
        return
    front = selection.areas[VERDICT].sheet
    entries = book.root.findall("{*}sheets/{*}sheet")
    shown = [i for i in sorted(selection.sheets) if is_visible(entries[i])]
    if everything:
        for sheet in shown:
            _print_to_the_end(book, sheet)
        _fit_summary(book, selection.areas[VERDICT], outcome)
    elif front in shown:
        keeps_empty = not outcome.verdict_status.is_decided
        flow = _Flow(selection, front, keeps_empty)
        for sheet in shown:
            if sheet != front and (selection.is_checks(sheet) or flow.takes_over(sheet)):
                entries[sheet].set("state", "hidden")
        for view in book.root.iter("{*}workbookView"):
            view.set("activeTab", str(front))
        _fit_summary(book, selection.areas[VERDICT], outcome)
        flow.finish()


class _Flow:
    """The front sheet, with the other sheets' rows set in before its last block."""

    def __init__(self, selection: Selection, front: int, keeps_empty: bool) -> None:
        self._selection, self._keeps_empty = selection, keeps_empty
        self._book, self._front = selection.book, front
        for sheet_index, row in selection.rows_with_spare_room():
            set_height(self._book.sheets[sheet_index].rows[row], USUAL_HEIGHT)
        sheet = self._book.sheets[front]
        self._area = print_area(self._book, front)
        self._end = max([sheet.last_row, *sheet.rows]) + 1
        *self._blocks, self._last = selection.blocks(front, keeps_empty)
        self._widths = widths_of(sheet.root, self._area.right + 1)
        self._has_grown = False

    def takes_over(self, sheet: int) -> bool:
        """False for a sheet that must keep pages of its own."""
        book = self._book
        if _drawings_on(book, sheet) > _drawings_on(*self._selection.origin(sheet)):
            return False
        if self._selection.is_untouched(sheet) and not self._keeps_empty:
            return True
        blocks = list(self._selection.blocks(sheet, self._keeps_empty))
        blocks = [rows for rows in blocks if rows != [0]]
        widths = widths_of(book.sheets[sheet].root, print_area(book, sheet).right + 1)
        spans = [1, *(max(round(x / self._widths[-1]), 1) for x in widths[1:])]
        if blocks and sum(spans) > len(self._widths):
            _keep_only(book, sheet, [0, *(row for rows in blocks for row in rows)])
            return False
        for rows in blocks:
            self._append(sheet, rows, [0, *accumulate(spans)])
        return True

    def finish(self) -> None:
        book, sheet = self._book, self._book.sheets[self._front]
        if self._has_grown and not _drawings_below(book, self._front, self._last[0]):
            self._append(self._front, self._last, range(len(self._widths) + 1))
        else:
            self._blocks.append(self._last)
            self._blocks.sort()
        _keep_only(book, self._front, [row for rows in self._blocks for row in rows])
        set_print_area(book, self._area._replace(bottom=self._end - 1))
        pages.set_breaks(sheet, self._blocks, sum(self._widths))

    def _append(self, source: int, rows: Sequence[int], edges: Sequence[int]) -> None:
        """`edges` are the columns of the front at which the source's columns begin."""
        found = self._book.sheets[source]
        record = self._selection.in_records(source, rows)
        left_out = set(record[_ROWS_OF_A_LONG_TABLE:] if len(record) > _MOST_PRINTED_WHOLE else ())
        merged = [parse_area(0, x.get("ref")) for x in found.root.iter("{*}mergeCell")]
        start = self._end
        for row in (row for row in rows if row in found.rows and row not in left_out):
            ends = {x.left: x.right for x in merged if x.top == row}
            self._add(deepcopy(found.rows[row]), ends, edges)
        if left_out:
            self._add(_note(found.root, len(left_out)), {0: len(edges) - 2}, edges)
        self._blocks.append(list(range(start, self._end)))
        self._has_grown = True

    def _add(self, row: Element, ends: dict[int, int], edges: Sequence[int]) -> None:
        """`ends` gives the last column of each merged cell, by its first."""
        sheet, count = self._book.sheets[self._front], len(edges) - 1
        row.attrib.pop("spans", None)
        row.set("r", str(self._end + 1))
        covered = column = -1
        for cell in list(row.iterchildren("{*}c")):
            column = parse_area(0, cell.get("r")).left if cell.get("r") else column + 1
            if column >= count or column <= covered:
                row.remove(cell)
                continue
            covered = min(ends.get(column, column), count - 1)
            cell.set("r", cell_address(self._end, edges[column]))
            area = Area(0, self._end, edges[column], self._end, edges[covered + 1] - 1)
            if area.size > 1:
                merges = child(sheet.root, "mergeCells")
                etree.SubElement(merges, namespace(merges) + "mergeCell", ref=area.address)
        child(sheet.root, "sheetData").append(row)
        sheet.rows[self._end] = row
        self._end += 1


def _keep_only(book: Book, sheet: int, rows: Sequence[int]) -> None:
    kept = set(rows)
    for number, row in book.sheets[sheet].rows.items():
        if number not in kept:
            row.set("hidden", "1")
        elif len(row):
            is_plain = abs(height_of(row) - USUAL_HEIGHT) < 0.5
            set_height(row, _TIGHT_HEIGHT if is_plain else height_of(row))


def _fit_summary(book: Book, verdict: Area, outcome: Outcome) -> None:
    """The verdict and every caution, each in as high a row as its text needs."""
    sheet = book.sheets[verdict.sheet]
    lines = len(textwrap.wrap(str(book.values.get(verdict.corner)), 98))
    set_height(sheet.rows[verdict.top], 14 * lines + 10)
    below = (x.place for x in book.formulas if x.place[0] == verdict.sheet and x.place[2] == 0)
    place = min((x for x in below if x[1] > verdict.top), default=None)
    if place:
        each = one_by_one(outcome.cautions)
        if each:
            Editor(book).enter(place, "\n".join(f"• {caution}" for caution in each))
        lines = sum(len(textwrap.wrap(caution, 132)) for caution in each)
        set_height(sheet.rows[place[1]], 11 * max(lines, 1) + 6)


def _print_to_the_end(book: Book, sheet: int) -> None:
    """The form's own print area ends soon after the start of a long table."""
    area, found = print_area(book, sheet), book.sheets[sheet]
    if found.last_row > area.bottom:
        set_print_area(book, area._replace(bottom=found.last_row))


def _note(sheet: Element, rows: int) -> Element:
    text = f"… and {rows:,} more rows, which xlcalc report --all prints."
    cell = f'<c r="A1" t="inlineStr"><is><t>{text}</t></is></c>'
    return etree.fromstring(f'<row xmlns="{namespace(sheet)[1:-1]}">{cell}</row>')


def _anchors(book: Book, sheet: int) -> Iterator[Element]:
    for part in book.package.linked(book.sheets[sheet].part, "drawing"):
        yield from book.package.xml(part)


def _drawings_on(book: Book, sheet: int) -> int:
    return len(list(_anchors(book, sheet)))


def _drawings_below(book: Book, sheet: int, row: int) -> bool:
    return any(int(x.findtext("{*}from/{*}row", 0)) >= row for x in _anchors(book, sheet))
