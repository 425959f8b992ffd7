"""The tables that check each input, each table of inputs, and each step."""

import math
from collections.abc import Iterator

from xlcalc.kit import entries
from xlcalc.kit.expressions import (
    Block,
    Expr,
    Listed,
    all_of,
    f,
    joined,
    only_if,
    total,
)
from xlcalc.kit.guards import NO, OK, UNKNOWN, YES, Guards, Stage
from xlcalc.kit.parts import ANY, STEPS_OK, Input, Table
from xlcalc.kit.rules import (
    COLUMNS,
    KEY,
    LIMIT,
    MESSAGE,
    OUTCOME,
    RELATION,
    SUBJECT,
    VALUE,
    WORDING,
    Group,
    Row,
)
from xlcalc.kit.template import Outcome, Rule, Template
from xlcalc.kit.words import SHARED

# The columns of the table of inputs, where they are not a rule's. FORM_CAUTIONS reads them too.
_MOST, _ALLOWED = RELATION, LIMIT
_USUAL, _LOW, _HIGH, _UNUSUAL, _IF_TEXT = range(MESSAGE, COLUMNS)


def of_inputs(template: Template) -> Group:
    group = Group("input_checks", "inputs")
    group.rows = [_input_row(cell, None) for cell in template.inputs]
    group.rows += [_input_row(x, table) for table in template.tables for x in table.inputs]
    return group


def first_bad_input(inputs: Group, place: Expr) -> Expr:
    """`place` is its row."""
    value = inputs[VALUE].at(place)
    limits = joined(SHARED.text("must_be"), inputs[_ALLOWED].at(place), ".")
    wrong = f.IF(f.ISTEXT(value), inputs[_IF_TEXT].at(place), limits)
    return joined(inputs[SUBJECT].at(place), f.IF(value == "", SHARED.text("is_missing"), wrong))


def _input_row(cell: Input, table: Table | None) -> Row:
    fill = {"label": cell.label, "name": cell.name, "table": "" if table is None else table.title}
    of = "cell" if table is None else "column"
    row = Row({KEY: cell.name, SUBJECT: SHARED.text(of, **fill), _ALLOWED: entries.allowed(cell)})
    advice = "is_formula" if cell.text else "is_no_option" if cell.is_choice else "is_text"
    row.cells[_IF_TEXT] = SHARED.text(advice, allowed=entries.allowed(cell))
    least, most = row[VALUE], row[VALUE if table is None else _MOST]
    sound: Expr | str = OK
    if span := entries.usual_range(cell):
        fill |= {"unit": f" {cell.unit}".rstrip(), "range": span}
        row.cells[_USUAL] = span
        row.cells[_UNUSUAL] = SHARED.text(f"unusual_{of}", **fill)
        for column, bound in zip((_LOW, _HIGH), cell.usual or ANY, strict=True):
            row.cells[column] = bound if math.isfinite(bound) else None
        when = None if cell.usual_when is None else f.IFERROR(cell.usual_when, False)
        is_unusual = all_of(entries.is_unusual(cell, least, most), when)
        sound = f.IF(is_unusual, Outcome.CAUTION, OK)
    if table is None:
        row.cells[VALUE] = f.IF(f.ISBLANK(cell), "", f.IFERROR(cell, UNKNOWN))
        empty, fits = OK if cell.may_be_empty else Outcome.FAULT, entries.fits(cell, least)
        fits = entries.fits(cell, cell) if cell.text else fits
        row.cells[OUTCOME] = f.IF(f.ISBLANK(cell), empty, f.IF(fits, sound, Outcome.FAULT))
    else:
        found = f.IF(f.COUNTA(cell) == 0, OK, f.IF(_column_fits(cell, row), sound, Outcome.FAULT))
        row.cells[OUTCOME] = f.IFERROR(found, Outcome.FAULT)
    return row


def _column_fits(column: Input, row: Row) -> Expr | bool:
    """Gives the row its least and its greatest value too."""
    if column.text or column.is_choice:
        row.cells[VALUE], row.cells[_MOST] = f.COUNTA(column), joined("")
        known = f.SUMPRODUCT(1 * (column == Listed(column.options, across=True)))
        return known == row[VALUE] if column.is_choice else True
    least = f.MIN(column)
    if column.may_be_zero:
        least = f.IF(least == 0, f.IFERROR(f.SMALL(column, f.COUNTIF(column, 0) + 1), 0), least)
    for place, extreme in ((VALUE, least), (_MOST, f.MAX(column))):
        row.cells[place] = only_if(f.COUNTA(column) > 0, f.IFERROR(extreme, UNKNOWN))
    limits = entries.within_limits(column, f.MIN(column), row[_MOST])
    whole = [f.SUMPRODUCT(1 * (column != f.INT(column))) == 0] * column.whole
    return all_of(f.COUNT(column) == f.COUNTA(column), *limits, *whole)


def of_table(table: Table) -> Iterator[Rule]:
    def rule(key: str, holds: Expr) -> Rule:
        subject, words = SHARED.entry("rules", key, 2, table=table.title, rows=table.rows)
        return Rule(Outcome.FAULT, key, subject, words, holds, None, {})

    first, last = table.inputs[0], table.inputs[-1]
    if not (table.optional or table.wanted):
        yield rule("empty_table", f.COUNTA(Block(first, last)) > 0)
    if table.fixed or table.calculated:
        yield rule("row_count", f.ROWS(first) == table.rows)
    lacking = [column == "" for column in table.inputs if not column.may_be_empty]
    if lacking and first is not last and not table.is_long:
        yield rule(
            "incomplete_row", f.SUMPRODUCT((Block(first, last) != "") * total(*lacking)) == 0
        )


def of_steps(guards: Guards) -> Group:
    group = Group("step_checks", "steps")
    group.rows = [_step_row(stage, guards) for stage in guards.stages]
    return group


def _step_row(stage: Stage, guards: Guards) -> Row:
    row = Row(anchors={VALUE: stage.due, OUTCOME: stage.outcome}, is_array=stage.is_array)
    done = f.IF(stage.due == NO, OK, f.IF(stage.has_result, OK, Outcome.FAULT))
    message: Expr = row[WORDING]
    if stage.reason is not None:
        message = joined(message, f.IFERROR(stage.reason, SHARED.text("no_add_in")))
    row.cells = {
        KEY: stage.line.name,
        SUBJECT: stage.label,
        VALUE: guards.is_due(stage),
        OUTCOME: f.IF(stage.due == "", "", done),
        MESSAGE: only_if(stage.outcome == Outcome.FAULT, message),
        WORDING: SHARED.text("no_result", label=stage.label),
    }
    return row


def warnings(guards: Guards) -> Iterator[Row]:
    asked = ((stage, *x) for stage in guards.stages for x in stage.enquiries())
    for count, (stage, number, enquiry) in enumerate(asked, 1):
        row = Row(is_array=stage.is_array, number=number)
        row.cells = {
            KEY: f"warning_{count}",
            SUBJECT: SHARED.text("warnings_of", name=stage.line.name),
            OUTCOME: only_if(row[MESSAGE] != "", "warning"),
            MESSAGE: only_if(f.AND(STEPS_OK, stage.due == YES), f.IFERROR(enquiry, "")),
        }
        yield row
