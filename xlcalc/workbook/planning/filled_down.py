"""Columns of one formula filled down, which are surveyed at their two ends only."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby

from xlcalc.workbook.corrections.criteria import spells_error
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.text.addresses import Area
from xlcalc.workbook.text.shapes import anchored, shape_of
from xlcalc.workbook.text.tokens import Token, tokenize

SHORTEST_RUN = 8
_NO_DIGITS = str.maketrans("", "", "0123456789")
# Their corrections go by what the cells that they name hold, which may differ from row to row.
_LOOK_AT_CELLS, _CRITERIA = "ISFORMULA|FORMULATEXT", r"\wIFS?\("


@dataclass(frozen=True)
class Run:
    """`tokens` are the first one's corrected formula, with $ on each row that does not move."""

    surveys: list[Survey]
    tokens: list[Token]


def surveyed_by_runs(
    book: Book, surveyed: Callable[[Formula], Survey]
) -> tuple[list[Survey], list[Run]]:
    """A survey of each formula, in the book's order."""
    texts = (x for x in book.values.values() if isinstance(x, str) and "#" in x)
    by_cell = f"{_LOOK_AT_CELLS}|{_CRITERIA}" if any(map(spells_error, texts)) else _LOOK_AT_CELLS
    runs = []
    for alike in _alike(book.formulas):
        if not re.search(by_cell, alike[0].text, re.IGNORECASE):
            # The first may differ, where a range that grows begins as one cell.
            run = _run(alike, surveyed) or _run(alike[1:], surveyed)
            runs += [run] if run else []
    known = {survey.formula: survey for run in runs for survey in run.surveys}
    return [known.get(formula) or surveyed(formula) for formula in book.formulas], runs


def _alike(formulas: list[Formula]) -> Iterator[list[Formula]]:
    """The plain formulas that lie one under another and are the first, filled down."""
    plain = (formula for formula in formulas if formula.form is Form.PLAIN)
    by_column = enumerate(sorted(plain, key=lambda x: (x.place[0], x.place[2], x.place[1])))

    def kinship(entry: tuple[int, Formula]) -> object:
        position, formula = entry
        sheet, row, column = formula.place
        return sheet, column, row - position, formula.text.translate(_NO_DIGITS)

    for _, entries in groupby(by_column, kinship):
        kin, start = [formula for _, formula in entries], 0
        while len(kin) - start >= SHORTEST_RUN:
            shape, end = shape_of(tokenize(kin[start].text)), start + 1
            while end < len(kin) and kin[end].text == shape.at(end - start):
                end += 1
            if end - start >= SHORTEST_RUN:
                yield kin[start:end]
            start = end


def _run(formulas: list[Formula], surveyed: Callable[[Formula], Survey]) -> Run | None:
    first, last, span = surveyed(formulas[0]), surveyed(formulas[-1]), len(formulas) - 1
    if first.obstacle or first.bare_call or first.traits != last.traits:
        return None
    tokens = anchored(tokenize(first.text), tokenize(last.text), span)
    if tokens is None or len(first.reads) != len(last.reads):
        return None
    columns = [_areas(*ends, span) for ends in zip(first.reads, last.reads, strict=True)]
    if not all(columns):
        return None
    shape = shape_of(tokens)
    surveys = [
        Survey(formula, shape.at(down), [areas[down] for areas in columns], *first.traits)
        for down, formula in enumerate(formulas)
    ]
    return Run(surveys, tokens)


def _areas(first: Area, last: Area, span: int) -> list[Area]:
    """What each row reads, or nothing if the area's edges neither stay nor move with the row."""
    if first == last:
        return [first] * (span + 1)
    sheet, top, left, bottom, right = first
    steps = (last.top - top) / span, (last.bottom - bottom) / span
    if not set(steps) <= {0, 1} or (sheet, left, right) != (last.sheet, last.left, last.right):
        return []
    upper, lower = map(int, steps)
    return [Area(sheet, top + upper * n, left, bottom + lower * n, right) for n in range(span + 1)]
