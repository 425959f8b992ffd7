"""Calculating a workbook and storing the results in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from xlcalc.functions.cells import Cell, Grid
from xlcalc.workbook.file.book import Form
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import zipped
from xlcalc.workbook.outcome import Outcome
from xlcalc.workbook.running.chart_caches import refresh_charts
from xlcalc.workbook.session import NO_SETTINGS, Session, naming, without_garbage_collection


@dataclass(frozen=True)
class Recalculated:
    content: bytes
    outcome: Outcome
    session: Session | None = field(default=None, compare=False, repr=False)


def recalculate(
    content: bytes, name: str, settings: Mapping[str, Cell | Grid] = NO_SETTINGS
) -> Recalculated:
    """CannotRun for a file that cannot be used, and InputError for a wrong setting."""
    session = Session(content, name)
    outcome = session.run(settings)
    with naming(name), without_garbage_collection():
        stored_results(session).finish()
    return Recalculated(zipped(session.book.package.parts), outcome, session)


def stored_results(session: Session) -> Editor:
    """Write the last run into the cells and the charts. The caller finishes the editor."""
    book, calculation = session.book, session.calculation
    editor = Editor(book)
    for place, value in session.changes.items():
        editor.enter(place, value)
    # Excel iterates from the stored values, and would never get an error out of a loop again.
    kept = {x for loop in calculation.loops if loop.fault and book.iterates for x in loop.formulas}
    for formula in book.formulas:
        if formula in kept:
            continue
        if formula.form is Form.PLAIN:
            editor.store(formula.place, calculation.value(formula.place))
            continue
        filled = calculation.filled(formula)
        for place in sorted({*formula.area.places(), *filled.places()}):
            editor.store(place, calculation.value(place))
        if filled != formula.area:
            editor.formula_element(formula.place).set("ref", filled.address)
    refresh_charts(calculation)
    return editor
