"""Which empty form a filled one began as."""

from xlcalc.assessments.catalogue import TEMPLATES, blank_of
from xlcalc.errors import CannotRun
from xlcalc.filled.outlines import Outline
from xlcalc.forms.origin import FORMAT, Origin, origin_of
from xlcalc.workbook.file.book import Book

_IN_EVERY_FORM = (None, "inputs_ok")
_LEAST_SHARE_OF_NAMES = 0.75


def recognised(book: Book, name: str) -> tuple[str, Outline]:
    """Its type, and the outline of its empty form."""
    origin = origin_of(book.package) or _most_alike(book)
    if origin is None:
        raise CannotRun(f"{name}: it was not made from an xlcalc template, so it needs no upgrade")
    if origin.format > FORMAT or origin.kind not in TEMPLATES:
        raise CannotRun(f"{name}: it was made by a newer xlcalc than this one; install that")
    blank = blank_of(origin) or blank_of(Origin(origin.kind, FORMAT)) or b""
    return origin.kind, Outline.of_blank(blank)


def _most_alike(book: Book) -> Origin | None:
    """Some programs drop a file's properties, but the names and the formulas still tell."""
    if _IN_EVERY_FORM not in book.names:
        return None
    formulas = {formula.text for formula in book.formulas}
    differences = {}
    for origin in (Origin(kind, x) for x in range(1, FORMAT + 1) for kind in TEMPLATES):
        if content := blank_of(origin):
            blank = Book(content)
            names = {key for key in blank.names if key[0] is None}
            if len(names & book.names.keys()) >= _LEAST_SHARE_OF_NAMES * len(names):
                differences[origin] = (
                    len(names ^ {key for key in book.names if key[0] is None}),
                    len(formulas ^ {formula.text for formula in blank.formulas}),
                )
    return min(differences, key=differences.__getitem__, default=None)
