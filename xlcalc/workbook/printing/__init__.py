"""A workbook as a PDF: a stamped copy with nothing in it but values, drawn by LibreOffice.

May import: text, file, formulas.
"""

import hashlib
import textwrap
from collections.abc import Callable
from dataclasses import dataclass

from xlcalc.forms.printing.brief import lay_out
from xlcalc.forms.printing.selection import Form
from xlcalc.office import find_soffice
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.outcome import Outcome
from xlcalc.workbook.printing.copy import printable_copy
from xlcalc.workbook.printing.rendering import render
from xlcalc.workbook.recalculation import recalculate
from xlcalc.workbook.text.tokens import function_name, tokenize


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    fingerprint: str
    outcome: Outcome


def print_workbook(
    content: bytes,
    name: str,
    form_of: Callable[[Book], Form | None] = lambda _: None,
    everything: bool = False,
) -> Printed:
    """A workbook for which `form_of` gives a blank form is printed in brief, or in `everything`."""
    find_soffice()
    fresh = recalculate(content, name)
    book = Book(fresh.content)
    mark = fingerprint(book)
    if form := form_of(book):
        lay_out(book, form, fresh.outcome, everything)
    copy = printable_copy(book, mark, fresh.outcome.problems)
    return Printed(render(copy, name), mark, fresh.outcome)


def fingerprint(book: Book) -> str:
    """Of all that was typed, named or not: constants, formulas and names. Not of formats."""
    cells = {place: repr(value) for place, value in book.constants().items()}
    cells |= {formula.place: _plainly(formula.text) for formula in book.formulas}
    names = [(key, x.text) for key, x in book.names.items() if not x.name.startswith("_xl")]
    digest = hashlib.sha256(ascii([sorted(cells.items()), sorted(map(ascii, names))]).encode())
    return "-".join(textwrap.wrap(digest.hexdigest()[:16], 4))


def _plainly(formula: str) -> str:
    """Without the spaces and the add-in's marks, which saving may change."""
    tokens = (token for token in tokenize(formula) if token.kind != "space")
    return repr([function_name(x) if x.kind == "function" else x.prefix + x.text for x in tokens])
