"""Every template, by the name of its type."""

from xlcalc.assessments import MODULE_NAMES, template_of
from xlcalc.forms.cautions import ANSWER_KEYS, ANSWER_REASONS, tags_in
from xlcalc.forms.origin import FORMAT, Origin, origin_of
from xlcalc.forms.printing import Printed, print_workbook
from xlcalc.forms.printing.selection import Form
from xlcalc.forms.released import released_forms
from xlcalc.forms.session import Session
from xlcalc.functions.cells import Grid
from xlcalc.kit.builder import build
from xlcalc.kit.parts import CAUTIONS, CHECKS, CURVES, WORKINGS
from xlcalc.kit.template import Template
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.package import zipped
from xlcalc.workbook.recalculation import stored_results

TEMPLATES: dict[str, Template] = {kind: x for kind in MODULE_NAMES if (x := template_of(kind))}
_FIRST_PRINTED_IN_BRIEF = 2


def workbook_bytes(name: str, example: bool = False) -> bytes:
    """The empty form or the filled-in example, with its values stored."""
    session = Session(build(name, TEMPLATES[name], example), f"{name}.xlsx")
    session.run(example_answers(name, session) if example else {})
    stored_results(session).finish()
    return zipped(session.book.package.parts)


def example_answers(name: str, example: Session) -> dict[str, Grid]:
    """The settings that answer the example's cautions, whose figures only a calculation gives."""
    answers = TEMPLATES[name].answers
    tags = tags_in(example.run().cautions) if answers else {}
    return {
        ANSWER_KEYS: [[tags.get(key, key)] for key in answers],
        ANSWER_REASONS: [[reason] for reason in answers.values()],
    }


def printed(content: bytes, name: str, everything: bool = False) -> Printed:
    """Any workbook as a PDF. A form of 1.1.0 or later is printed in brief, unless `everything`."""
    return print_workbook(content, name, blank_form, everything)


def blank_form(book: Book) -> Form | None:
    origin = origin_of(book.package)
    if not origin or origin.format < _FIRST_PRINTED_IN_BRIEF or not (blank := blank_of(origin)):
        return None
    return Form(Book(blank), (CURVES, CAUTIONS, WORKINGS), CHECKS)


def blank_of(origin: Origin) -> bytes | None:
    """The empty form of that type and format, if there is one."""
    if origin.format == FORMAT and origin.kind in TEMPLATES:
        return build(origin.kind, TEMPLATES[origin.kind], False)
    return released_forms(origin.format).get(origin.kind)
