"""Whether the values that a workbook stores are those that its formulas give."""

import math
from collections.abc import Iterator

from xlcalc.functions.cells import Cell, CellError, as_grid, shown
from xlcalc.functions.local_text import same_in_any_locale
from xlcalc.functions.repeatability import leeway
from xlcalc.workbook.file.cell_xml import encoded
from xlcalc.workbook.outcome import Problem
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.running.problems import NOT_AVAILABLE
from xlcalc.workbook.session import BookSession, naming

# Wide enough for another CPU, and for the 15 digits that LibreOffice saves, after a fit or a
# search has magnified the difference.
RELATIVE_TOLERANCE = 1e-6
# Programs differ on when they round a difference of nearly equal numbers to 0.
_CANCELLATION = 1e-14


def stale_values(session: BookSession) -> list[Problem]:
    """After a run with no settings."""
    calculation = session.calculation
    with naming(session.file_name):
        if any(survey.volatile for survey in calculation.plan.surveys):
            calculation = Calculation(session.book, hold_volatile=True)
            calculation.run({})
        return list(_stale(calculation))


def _agree(stored: Cell, calculated: Cell, within: float) -> bool:
    if isinstance(stored, float) and isinstance(calculated, float):
        return math.isclose(stored, calculated, rel_tol=RELATIVE_TOLERANCE, abs_tol=within)
    if isinstance(stored, CellError) and isinstance(calculated, CellError):
        # LibreOffice has codes of its own, which it saves as the nearest of Excel's.
        return (stored.code == NOT_AVAILABLE) == (calculated.code == NOT_AVAILABLE)
    if calculated == "" and stored is None:
        return True
    if isinstance(calculated, bool) and isinstance(stored, float):
        # LibreOffice saves a logical result as a number, unless the cell has a logical format.
        return stored == calculated
    if isinstance(stored, str) and isinstance(calculated, str):
        stored = calculated if same_in_any_locale(calculated, stored) else stored
    return encoded(stored) == encoded(calculated)


def _is_rounding(stored: Cell, calculated: Cell, survey: Survey, calculation: Calculation) -> bool:
    if not (isinstance(stored, float) and isinstance(calculated, float)) or survey.calls_ours:
        return False
    read = (x for area in survey.reads for row in as_grid(calculation.values(area)) for x in row)
    noise = abs(stored - calculated) / _CANCELLATION
    return 0 in (stored, calculated) and any(isinstance(x, float) and abs(x) > noise for x in read)


def _stale(calculation: Calculation) -> Iterator[Problem]:
    book = calculation.book
    for survey in calculation.plan.surveys:
        formula = survey.formula
        if formula in calculation.held:
            continue
        within = leeway(formula.text, formula.area.size)
        for place in sorted({*formula.area.places(), *calculation.filled(formula).places()}):
            stored, calculated = book.values.get(place), calculation.value(place)
            if not (
                _agree(stored, calculated, within)
                or _is_rounding(stored, calculated, survey, calculation)
            ):
                yield book.problem(
                    place, f"stores {_quoted(stored)}, but its formula gives {_quoted(calculated)}"
                )


def _quoted(value: Cell) -> str:
    if isinstance(value, CellError):
        return value.code
    return "no value" if value is None else shown(value)
