"""Where a formula comes out otherwise than Excel stored it, though nothing was changed.

This is the last guard against a difference between the engine and Excel that nobody knows of.
"""

import math
from collections.abc import Collection, Iterator
from itertools import groupby
from operator import itemgetter

from xlcalc.functions.cells import Cell, CellError, shown
from xlcalc.workbook.file.book import Formula
from xlcalc.workbook.file.cell_xml import encoded
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import Area, Place

_SHARE, _NOISE = 1e-6, 1e-12


def disagreements(
    calculation: Calculation, changed: Collection[Place]
) -> Iterator[tuple[Place, str]]:
    """Only where one arises, and not in the formulas that it passes through."""
    plan = calculation.plan
    if not calculation.book.has_excels_values:
        return
    spans = _spans(changed)
    free = plan.tangled | {
        node
        for node, survey in enumerate(plan.surveys)
        if survey.volatile
        or survey.calls_ours
        or any(area.overlaps(span) for span in spans for area in survey.reads)
    }
    if free or changed:
        free |= plan.roaming
    for node in plan.order:
        if node in free or not free.isdisjoint(plan.graph.precedents[node]):
            free.add(node)
        elif node < len(plan.surveys) and (
            found := _first(plan.surveys[node].formula, calculation)
        ):
            free.add(node)
            yield found


def _spans(places: Collection[Place]) -> list[Area]:
    """In each column, from the first of the places to the last."""
    columns = groupby(sorted(places, key=itemgetter(0, 2, 1)), itemgetter(0, 2))
    ends = (list(column) for _, column in columns)
    return [Area(*column[0], *column[-1][1:]) for column in ends]


def _first(formula: Formula, calculation: Calculation) -> tuple[Place, str] | None:
    for place in formula.area.places():
        stored, calculated = calculation.book.values.get(place), calculation.value(place)
        if stored is not None and not _agree(stored, calculated):
            return place, (
                f"Excel stored {_quoted(stored)}, but from the same cells xlcalc calculates "
                f"{_quoted(calculated)}; compare the formula's result in Excel"
            )
    return None


def _agree(stored: Cell, calculated: Cell) -> bool:
    if isinstance(stored, float) and isinstance(calculated, float):
        return math.isclose(stored, calculated, rel_tol=_SHARE, abs_tol=_NOISE)
    return encoded(stored) == encoded(calculated)


def _quoted(value: Cell) -> str:
    return value.code if isinstance(value, CellError) else shown(value)
