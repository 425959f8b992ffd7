"""Tables: measurements with spare rows, and calculated columns."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlcalc.kit import entries
from xlcalc.kit.arrays import as_array
from xlcalc.kit.expressions import Literal
from xlcalc.kit.guards import Guards
from xlcalc.kit.page import GREY, LAST, ROW_HEIGHT, WIDTHS, Page
from xlcalc.kit.parts import CURVES, TEXT, Column, Input, Table

_PRINTED_OF_LONG = 45
_THIRD = 2


def write_table(page: Page, declared: Table, guards: Guards, filled_in: bool, rows: int) -> None:
    """It gets at least so many rows, if no formula counts on its own number."""
    is_free = not (declared.fixed or declared.calculated)
    table = replace(declared, rows=max(rows, declared.rows)) if is_free else declared
    places = {column.name: i for i, column in enumerate(table.columns, 0 if table.wide else 1)}
    for column in table.columns:
        if column.width:
            page.set_width(places[column.name], column.width)
    page.heading(table.title, table.note)
    if any(column.label or column.header is not None for column in table.columns):
        _write_header(page, table, places)
    top, bottom = page.row, page.row + table.rows - 1
    contents = (table.example if filled_in else ()) or table.default
    for i, column in enumerate(table.inputs):
        values = [row[i] if i < len(row) else None for row in contents]
        _write_entries(page, table, column, places[column.name], values)
    for row in range(bottom, bottom - table.long_text_rows, -1):
        page.sheet.merge_range(row, _THIRD, row, LAST, "", page.style("value"))
    for group in table.calculated:
        _write_calculated(page, table, group, places[group[0].name], guards)
    page.define(declared, (top - table.headed, min(places.values()), bottom, max(places.values())))
    for i in range(_PRINTED_OF_LONG if table.is_long else table.rows):
        page.make_room((4 if i in table.tall_rows else table.lines_per_row) * ROW_HEIGHT)
        if table.captions:
            page.put(0, table.captions[i], "label")
        elif table.inputs and not table.wide:
            page.put(0, i + 1, "value", font_color=GREY, font_size=8)
        page.row += 1


def _write_header(page: Page, table: Table, places: dict[str, int]) -> None:
    page.put(0, "", "header")
    for column in table.columns:
        label = f"{column.label} ({column.unit})" if column.unit else column.label
        if column.header is not None:
            page.make_room(ROW_HEIGHT * 2.4)
        place, shown = places[column.name], label if column.header is None else column.header
        page.put(place, shown, "header", align=_alignment(column, place))
    page.row += 1


def _write_entries(page: Page, table: Table, column: Input, place: int, values: list[Any]) -> None:
    is_asked = not (table.optional or table.default or column.optional)
    first, others = (
        page.style("input", align=_alignment(column, place), **entries.appearance(column, asked))
        for asked in (is_asked, False)
    )
    if table.is_long:
        page.set_width(place, column.width or WIDTHS[min(place, LAST)], others)
    values += [None] * ((1 if table.is_long else table.rows) - len(values))
    for i, value in enumerate(values):
        page.write(page.row + i, place, value, others if i else first)
    entries.watch(page, column, (page.row, place, page.row + table.rows - 1, place))


def _write_calculated(
    page: Page, table: Table, group: Sequence[Column], left: int, guards: Guards
) -> None:
    first, top, bottom = group[0], page.row, page.row + table.rows - 1
    array = as_array(first) if table.sheet == CURVES else first.array
    for place, column in enumerate(group, left):
        page.define(column, (top, place, bottom, place))
        look = _look(page, column, place)
        for i in range(table.rows):
            is_long_text = i >= table.rows - table.long_text_rows
            # Some programs drop what lies under a merged cell.
            if not (is_long_text and place > _THIRD):
                cell = column.cells[i] if array is None else None
                if not (cell is None or isinstance(cell, Literal)):
                    cell = guards.guarded(column, cell, table)
                shown = _long_text(page) if is_long_text and place == _THIRD else look
                page.write(top + i, place, cell, shown, number=i + 1)
    if array is not None:
        area = top, left, bottom, left + len(group) - 1
        page.write_array(area, guards.guarded(first, array, table), _look(page, first, left))


def _look(page: Page, column: Column, place: int) -> Any:
    digits = "General" if column.digits == TEXT else column.digits
    align = _alignment(column, place)
    return page.style("value", num_format=digits, align=align, text_wrap=bool(column.width))


def _long_text(page: Page) -> Any:
    return page.style("value", align="left", indent=1, font_size=9, text_wrap=False, shrink=True)


def _alignment(column: Input | Column, place: int) -> str:
    is_prose = column.width and column.digits == TEXT
    return "right" if place and not is_prose else "left"
