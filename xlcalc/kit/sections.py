"""A section's lines: label, symbol, value, unit and note, and under a step its equation."""

from typing import Any

from xlcalc.kit import entries, symbols
from xlcalc.kit.equations import Equation
from xlcalc.kit.expressions import Expr
from xlcalc.kit.guards import Guards
from xlcalc.kit.page import GREY, LAST, ROW_HEIGHT, Page
from xlcalc.kit.parts import TEXT, Input, Section, Step
from xlcalc.kit.words import SHARED

VALUE, _UNIT, _NOTE = 2, 3, 4
_LETTERS_OF_AN_EQUATION = 150

Equations = dict[Expr, Equation]


def write_section(
    page: Page, section: Section, guards: Guards, equations: Equations, filled_in: bool
) -> None:
    page.heading(section.title, section.note)
    for line in section.lines:
        if isinstance(line, Input):
            _write_input(page, line, filled_in)
            continue
        page.place(line, VALUE)
        write_step(page, line, guards.guarded(line, line.formula), line not in equations)
        if equation := equations.get(line):
            page.set_height(10.5 * (equation.letters // _LETTERS_OF_AN_EQUATION + 1) + 1)
            page.equation_rows.append(page.row)
            page.line(equation.line, "note", font_color=GREY, indent=2, valign="top")


def write_step(page: Page, step: Step, formula: Expr, ruled: bool = True, **look: Any) -> None:
    rule = {"bottom": int(ruled)}
    page.put(0, step.label, "label", **rule, **look)
    page.put_lowered(1, symbols.pieces(step.symbol), "symbol", **rule)
    if step.digits == TEXT:
        page.put(VALUE, formula, "value", to=LAST, align="left", font_size=9)
        page.make_room(12 * step.lines)
    else:
        page.put(VALUE, formula, "value", num_format=step.digits, **rule, **look)
        page.put(_UNIT, step.unit, "unit", **rule)
        page.put(_NOTE, step.hint, "note", to=LAST, **rule)
    if step.at_least is not None:
        bound = f'"{SHARED.text("at_least")} "0'
        page.paint((page.row, VALUE, page.row, VALUE), step.at_least, num_format=bound)
    page.row += 1


def _write_input(page: Page, cell: Input, filled_in: bool) -> None:
    page.put(0, cell.label, "label")
    page.put_lowered(1, symbols.pieces(cell.symbol), "symbol")
    if cell.text:
        look = entries.appearance(cell, entries.is_asked(cell)) | {
            "text_wrap": True,
            "shrink": False,
        }
        page.put(VALUE, cell.content(filled_in), "input", to=LAST, **look | {"num_format": TEXT})
        page.make_room(ROW_HEIGHT * 2)
        entries.watch(page, cell, (page.row, VALUE, page.row, VALUE))
    else:
        _write_entry(page, VALUE, cell, filled_in)
        page.put(_UNIT, cell.unit, "unit")
        if cell.scatter is not None:
            _write_entry(page, _NOTE, cell.scatter, filled_in)
        is_optional = cell.optional and cell.default is None
        hint = SHARED.text("optional") * is_optional + (cell.hint or entries.usual_hint(cell))
        page.put(_NOTE + (cell.scatter is not None), hint, "note", to=LAST)
    page.row += 1


def _write_entry(page: Page, column: int, cell: Input, filled_in: bool) -> None:
    look = page.style("input", align="right", **entries.appearance(cell, entries.is_asked(cell)))
    page.write(page.row, column, cell.content(filled_in), look)
    entries.watch(page, cell, (page.row, column, page.row, column))
