"""Tables: measurements with spare rows, and calculated columns."""

from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.assessments.kit import entries
from xlcalc.assessments.kit.formulas import in_row, is_formula, quoted
from xlcalc.assessments.kit.guards import Guards, guarded
from xlcalc.assessments.kit.page import GREY, LAST, ROW_HEIGHT, WIDTHS, Page
from xlcalc.assessments.kit.parts import TEXT, Column, Input, Table

_PRINTED_OF_LONG = 45
_THIRD = 2


def write_table(page: Page, table: Table, guards: Guards, filled_in: bool) -> None:
    places = {column.name: i for i, column in enumerate(table.columns, 0 if table.wide else 1)}
    for column in table.columns:
        if column.width:
            page.set_width(places[column.name], column.width)
    page.heading(table.title, table.note)
    if table.inputs or any(column.label for group in table.calculated for column in group):
        _write_header(page, table, places)
    top, bottom = page.row, page.row + table.rows - 1
    contents = (table.example if filled_in else ()) or table.default
    for i, column in enumerate(table.inputs):
        values = [row[i] if i < len(row) else None for row in contents]
        _write_entries(page, table, column, places[column.name], values)
    for i in table.long_text_rows:
        page.sheet.merge_range(top + i, _THIRD, top + i, LAST, "", page.style("value"))
    for group in table.calculated:
        _write_calculated(page, table, group, places, guards)
    if table.name:
        area = (top - table.headed, min(places.values()), bottom, max(places.values()))
        page.define(table.name, area)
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
        label = (column.header or column.help) if isinstance(column, Input) else column.label
        if is_formula(label):
            page.make_room(ROW_HEIGHT * 2.4)
        elif column.unit:
            label += f" ({column.unit})"
        place = places[column.name]
        page.put(place, label, "header", align=_alignment(column, place))
        page.labels[column.name] = (page.row, place)
    page.row += 1


def _write_entries(page: Page, table: Table, column: Input, place: int, values: list[Any]) -> None:
    look = page.style("input", align=_alignment(column, place), **entries.appearance(column))
    if table.is_long:
        page.set_width(place, column.width or WIDTHS[min(place, LAST)], look)
    else:
        values += [None] * (table.rows - len(values))
    for row, value in enumerate(values, page.row):
        page.write(row, place, value, look)
    entries.watch(page, column, (page.row, place, page.row + table.rows - 1, place))


def _write_calculated(
    page: Page, table: Table, group: Sequence[Column], places: dict[str, int], guards: Guards
) -> None:
    first, top, bottom = group[0], page.row, page.row + table.rows - 1
    condition = guards.of_column(table, first)
    if first.whole:
        formula = guarded(first.whole, condition, table.when)
        area = (top, places[first.name], bottom, places[group[-1].name])
        page.write_array(area, formula, _look(page, first, area[1]))
    for column in group:
        place = places[column.name]
        page.define(column.name, (top, place, bottom, place))
        look = _look(page, column, place)
        for i in range(1 if column.whole else 0, table.rows):
            content = column.content(i)
            if is_formula(content):
                formula = _in_row(content[1:], places, top + i, i + 1)
                content = guarded(formula, condition, table.when)
            elif not first.whole:
                content = _as_formula(content)
            if place > _THIRD and i in table.long_text_rows:
                # Some programs drop what lies under a merged cell.
                continue
            is_long_text = place == _THIRD and i in table.long_text_rows
            page.write(top + i, place, content, _long_text(page) if is_long_text else look)


def _look(page: Page, column: Column, place: int) -> Any:
    digits = "General" if column.digits == TEXT else column.digits
    align = _alignment(column, place)
    return page.style("value", num_format=digits, align=align, text_wrap=bool(column.width))


def _long_text(page: Page) -> Any:
    return page.style("value", align="left", indent=1, font_size=9, text_wrap=False, shrink=True)


def _alignment(column: Input | Column, place: int) -> str:
    is_prose = column.width and column.digits == TEXT
    return "right" if place and not is_prose else "left"


def _as_formula(constant: str | float | None) -> str:
    """So that it shows when it is typed over."""
    return f"={constant!r}" if isinstance(constant, int | float) else f"={quoted(constant or '')}"


def _in_row(formula: str, places: dict[str, int], row: int, number: int) -> str:
    return in_row(formula, number, lambda name: xl_rowcol_to_cell(row, places[name]))
