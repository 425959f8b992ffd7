"""The checks that the sheet itself is as it was made: its formulas, and the ends of its tables.

Excel may count ISFORMULA(x) as reading x. So nothing but the verdict reads these checks.
Each gives 0 if all is well, and else the number of a row or a text.
"""

from collections.abc import Iterator, Mapping

from xlsxwriter.utility import xl_col_to_name, xl_range

from xlcalc.kit.expressions import Block, Expr, Verbatim, f
from xlcalc.kit.page import Area, Page
from xlcalc.kit.parts import CURVES, Table
from xlcalc.kit.rules import OUTCOME, SUBJECT, WORDING, Row
from xlcalc.kit.words import SHARED

_ROWS_UNDER_THE_LAST = 2


def lost_row(cells: Expr) -> Expr:
    """The last of them that has no formula."""
    return f.SUMPRODUCT(f.MAX((1 - f.ISFORMULA(cells)) * f.ROW(cells)))


def are_formulas(cells: Expr, count: int) -> Expr:
    return f.SUMPRODUCT(1 * f.ISFORMULA(cells)) >= count


def of_formulas(page: Page, named: Mapping[Expr, str]) -> Iterator[Row]:
    """A row for each run of formulas down a column. `named` are the steps and columns."""
    spots = {x: page.layout.spots[x] for x in named}
    known = {spot.area[:2]: x for x, spot in spots.items() if spot.sheet == page.name}
    for area in reversed(_runs(page.watched, set(known))):
        part, count = known.get(area[:2]), area[2] - area[0] + 1
        cells = part if part is not None and spots[part].area == area else page.anchor(area)
        lost = lost_row(cells) if count > 1 else f.IF(f.ISFORMULA(cells), 0, f.ROW(cells))
        if part is None and count > 1:
            lost = f.IF(f.ROWS(cells) < count, area[0] + 1, lost)
        what = SHARED.text("a_cell") if part is None else named[part]
        fill = {"sheet": page.name, "cells": xl_range(*area), "column": xl_col_to_name(area[1])}
        yield _row(lost, "typed_over", what=what, **fill)
    if rows := page.equation_rows:
        cells = page.anchor((rows[0], 0, rows[-1], 0))
        count = len(rows) + sum(rows[0] < row < rows[-1] and not i for row, i in page.watched)
        yield _row(f.IF(are_formulas(cells, count), 0, 1), "equation_lost", sheet=page.name)


def _runs(cells: set[tuple[int, int]], starts: set[tuple[int, int]]) -> list[Area]:
    runs: list[Area] = []
    for row, column in sorted(cells, key=lambda x: x[::-1]):
        joins = (row - 1, column) in cells and (row, column) not in starts
        runs.append((runs.pop()[0] if joins else row, column, row, column))
    return runs


def of_table(page: Page, table: Table) -> Iterator[Row]:
    fill = {"table": table.title, "rows": table.rows}
    if not table.inputs:
        is_whole = f.ROWS(table.columns[0]) == table.rows
        yield _row(f.IF(is_whole, 0, 1), "row_count", **fill)
    if columns := table.inputs or ([] if table.sheet == CURVES else table.columns):
        # A row inserted at an end of a range falls outside it, but inside a range around it.
        (top, left, *_), (*_, bottom, right) = (page.layout.spots[columns[i]].area for i in (0, -1))
        first = max(row for row in page.blocks if row <= top) - 1
        last = min((x for x in page.blocks if x > bottom), default=bottom + _ROWS_UNDER_THE_LAST)
        rows = (*range(first, top), *range(bottom + 1, last + 1))
        ours = sum((row, i) in page.filled for row in rows for i in range(left, right + 1))
        around = f.COUNTA(page.anchor((first, left, last, right)))
        is_alone = around <= f.COUNTA(Block(columns[0], columns[-1])) + ours
        yield _row(f.IF(is_alone, 0, 1), "strays", **fill | {"rows": bottom - top + 1})


def of_the_seal(unsealed: str) -> Row:
    """`unsealed` is the formula that freezing looks for, and ties to the frozen values."""
    return _row(Verbatim(unsealed), "seal")


def _row(outcome: Expr, key: str, **fill: object) -> Row:
    subject, words = SHARED.entry("rules", key, 2, **fill)
    return Row(
        {SUBJECT: subject, OUTCOME: outcome, WORDING: words}, digits=SHARED.text("edit_digits")
    )
