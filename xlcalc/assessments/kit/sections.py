"""A section's lines: label, symbol, value, unit and note."""

from typing import Any

from xlcalc.assessments.kit import entries, symbols, usual
from xlcalc.assessments.kit.guards import Guards, guarded
from xlcalc.assessments.kit.page import LAST, ROW_HEIGHT, Page
from xlcalc.assessments.kit.parts import TEXT, Input, Section, Step

VALUE, _UNIT, _NOTE = 2, 3, 4
_LETTERS_PER_LINE, _LINE_HEIGHT = 50, 12


def write_section(page: Page, section: Section, guards: Guards, filled_in: bool) -> None:
    page.heading(section.title, section.note)
    for line in section.lines:
        if isinstance(line, Input):
            _write_input(page, line, filled_in)
        else:
            page.define_cell(line.name, VALUE)
            write_step(page, line, guarded(line.formula, guards.of_step(line), line.when))


def write_step(page: Page, step: Step, formula: str, **changes: Any) -> None:
    page.put(0, step.label, "label", **changes)
    page.put_lowered(1, symbols.pieces(step.symbol), "symbol")
    if step.digits == TEXT:
        page.put(VALUE, formula, "value", to=LAST, align="left", font_size=9)
        # The formula's length stands in for that of its text.
        lines = min(max(len(step.formula) // _LETTERS_PER_LINE + 1, 3), 6)
        page.make_room(_LINE_HEIGHT * lines)
    else:
        page.put(VALUE, formula, "value", num_format=step.digits, **changes)
        page.put(_UNIT, step.unit, "unit")
        page.put(_NOTE, step.note, "note", to=LAST)
    if step.at_least:
        bound = page.book.add_format({"num_format": '"at least "0'})
        rule = {"type": "formula", "criteria": f"={step.at_least}", "format": bound}
        page.sheet.conditional_format(page.row, VALUE, page.row, VALUE, rule)
    page.row += 1


def _write_input(page: Page, cell: Input, filled_in: bool) -> None:
    page.put(0, cell.help, "label")
    page.put_lowered(1, symbols.pieces(cell.symbol), "symbol")
    if cell.text:
        page.put(VALUE, cell.content(filled_in), "input", to=LAST, num_format=TEXT)
        page.make_room(ROW_HEIGHT * 2)
        entries.watch(page, cell, (page.row, VALUE, page.row, VALUE))
    else:
        _write_entry(page, VALUE, cell, filled_in)
        page.put(_UNIT, cell.unit, "unit")
        if cell.scatter:
            _write_entry(page, _NOTE, cell.scatter, filled_in)
        hint = "Optional. " * cell.optional + (cell.hint or usual.hint(cell))
        page.put(_NOTE + bool(cell.scatter), hint, "note", to=LAST)
    page.row += 1


def _write_entry(page: Page, column: int, cell: Input, filled_in: bool) -> None:
    look = page.style("input", align="right", **entries.appearance(cell))
    page.write(page.row, column, cell.content(filled_in), look)
    entries.watch(page, cell, (page.row, column, page.row, column))
