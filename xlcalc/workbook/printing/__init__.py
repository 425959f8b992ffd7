"""A workbook as a PDF: a stamped copy with nothing in it but values, drawn by LibreOffice.

May import: text, file, formulas.
"""

import hashlib
import textwrap

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.text.tokens import function_name, tokenize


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
