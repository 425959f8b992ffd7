"""A workbook as a PDF, and a form in brief.

May import: no folder beside it.
"""

from collections.abc import Callable
from dataclasses import dataclass

from xlcalc.forms.outcome import Outcome
from xlcalc.forms.printing.brief import lay_out
from xlcalc.forms.printing.selection import Form
from xlcalc.forms.recalculation import recalculate
from xlcalc.office import find_soffice
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.printing import fingerprint
from xlcalc.workbook.printing.copy import printable_copy
from xlcalc.workbook.printing.rendering import render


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
