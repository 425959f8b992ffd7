"""What the engine is given of a workbook's cells, whichever way it is calculated."""

from collections.abc import Mapping

from xlcalc.functions.cells import CellError
from xlcalc.workbook.corrections.intersection import as_excel_intersects, as_one_value
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.engine.working_copy import working_copy
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.file.cell_xml import CLASSIC_ERRORS
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.formulas.sites import Lifted
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import nested, tokenize


def engine_with(
    book: Book,
    plan: Plan,
    formulas: Mapping[Formula, str],
    more_sheets: list[str],
    more_cells: Mapping[Place, str],
) -> Engine:
    constants = book.constants()
    cells = {**constants, **more_cells}
    engine = Engine(working_copy(book, cells, formulas, plan.definition, more_sheets))
    for place, value in constants.items():
        if isinstance(value, CellError) and value.code not in CLASSIC_ERRORS:
            engine.set_value(place, value)
    return engine


def held_formulas(book: Book, plan: Plan, hold_volatile: bool) -> set[Formula]:
    """Those that keep their stored values."""
    looping = {book.formulas[node] for nodes in plan.loops for node in nodes}
    volatile = (x.formula for x in plan.surveys if hold_volatile and x.volatile)
    held = {x for x in volatile if x.place in book.values and x not in looping}
    return held | plan.idle | {survey.formula for survey in plan.surveys if survey.obstacle}


def hold(formula: Formula, book: Book, engine: Engine) -> None:
    lacking = None if formula.place in book.values else CellError("#NAME?")
    for place in formula.area.places():
        engine.set_value(place, book.values.get(place, lacking))


def intersects(survey: Survey) -> bool:
    """Whether the engine must first read the formula, to mark where it takes one cell of many."""
    has_range = survey.roams or survey.has_range
    return survey.formula.form is Form.PLAIN and has_range and not survey.bare_call


def lifted_from(survey: Survey, engine: Engine, references: References) -> Lifted:
    place, text = survey.formula.place, survey.text
    if intersects(survey):
        text = as_excel_intersects(engine.formula(place))
    elif survey.formula.form is Form.PLAIN:
        text = as_one_value(nested(tokenize(text)))
    return Lifted(references.written_out(text, place), place, references)


def filling(formula: Formula, text: str) -> str:
    """As Excel fills a fixed array: one value is repeated, and beyond an array is #N/A."""
    if formula.form is not Form.FIXED_ARRAY:
        return text
    size = f"{formula.area.height},{formula.area.width}"
    return f"TAKE(IF(SEQUENCE({size}),{text}),{size})"
