"""A frozen copy, which is sealed if it is a form."""

from pathlib import Path

from xlcalc.errors import CannotRun
from xlcalc.forms.origin import origin_of
from xlcalc.forms.recalculation import Recalculated
from xlcalc.forms.seal import seal
from xlcalc.forms.session import Session
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.disk import is_workbook, read_workbook
from xlcalc.workbook.freezing import frozen_copy
from xlcalc.workbook.frozen_mark import mark_of
from xlcalc.workbook.limits import Unusable


def freeze(content: bytes, name: str) -> Recalculated:
    session = Session(content, name)
    outcome = session.run()
    return Recalculated(frozen_copy(session, seal), outcome)


def refuse_to_replace_a_live_form(target: Path) -> None:
    """It cannot be an earlier frozen copy, which a script may well replace."""
    if not is_workbook(target):
        return
    try:
        book = Book(read_workbook(target))
        origin = origin_of(book.package)
    except Unusable:
        return
    if origin and not mark_of(book):
        raise CannotRun(
            f"{target}: it is a live {origin.kind} assessment, and the frozen copy would replace "
            "it; give -o another name, or delete this file if nobody needs it"
        )
