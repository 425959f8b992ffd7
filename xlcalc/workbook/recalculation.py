"""Storing the results of a calculation in the workbook."""

from xlcalc.workbook.file.book import Form
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import zipped
from xlcalc.workbook.running.chart_caches import refresh_charts
from xlcalc.workbook.session import BookSession, naming, without_garbage_collection


def with_results(session: BookSession) -> bytes:
    """The file, with the last run stored in it."""
    with naming(session.file_name), without_garbage_collection():
        stored_results(session).finish()
    return zipped(session.book.package.parts)


def stored_results(session: BookSession) -> Editor:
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
