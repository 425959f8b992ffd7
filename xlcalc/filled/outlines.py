"""What a workbook holds besides its inputs, without the spelling that a save changes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from xlcalc.forms.released import released_forms
from xlcalc.functions.cells import Cell
from xlcalc.typed import tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.formulas.addin_prefixes import plainly_spelled
from xlcalc.workbook.inputs.names import Named, named_cells
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import AT, CLOSE, Token, function_name, tokenize

Content: TypeAlias = tuple[Token, ...]

_CONSTANT = "constant"
_ADDRESS = Token("area", "")
_REST_OF_AN_ARRAY = (Token("rest of an array", ""),)
_TRUTHS = {"TRUE": "1", "FALSE": "0"}


@dataclass(frozen=True)
class Outline:
    """`inputs` are single cells and columns: a name for a whole table only repeats its columns."""

    book: Book
    names: Sequence[Named]
    inputs: Sequence[Named]
    cells: dict[Place, Content]

    @classmethod
    def of(
        cls, book: Book, names: Sequence[Named], inputs: Sequence[Named] | None = None
    ) -> "Outline":
        """A filled form is told its `inputs`, since a user may have put formulas in them."""
        if inputs is None:
            inputs = [x for x in names if not x.is_result and x.area.width == 1]
        cells = {place: _of_constant(value) for place, value in book.constants().items()}
        for formula in book.formulas:
            cells |= dict.fromkeys(formula.area.places(), _REST_OF_AN_ARRAY)
            cells[formula.place] = content_of(formula.text) or _REST_OF_AN_ARRAY
        for named in inputs:
            last = min(named.area.bottom, book.sheets[named.area.sheet].last_row)
            for place in named.area._replace(bottom=last).places():
                cells.pop(place, None)
        return cls(book, names, inputs, {place: x for place, x in cells.items() if x})

    @classmethod
    def of_blank(cls, content: bytes) -> "Outline":
        book = Book(content)
        return cls.of(book, named_cells(book, Plan(book)))


def released_outlines(format_number: int) -> dict[str, Outline]:
    """Of each template of an earlier format, by its type."""
    return {kind: Outline.of_blank(x) for kind, x in released_forms(format_number).items()}


def count_parts(book: Book, start: str) -> int:
    """Kept for programs written against 1.1.0."""
    return sum(name.startswith(start) for name in book.package.parts)


def content_of(formula: str) -> Content:
    return tuple(_respelled(plainly_spelled(tokenize(formula))))


def is_constant(content: Content) -> bool:
    return content[0].kind == _CONSTANT


def without_addresses(content: Content) -> Content:
    """What stays the same when rows or columns are inserted or deleted."""
    return tuple(_ADDRESS if token.kind in ("area", "error") else token for token in content)


def _of_constant(value: Cell) -> Content:
    if isinstance(value, str):
        return (Token(_CONSTANT, f"'{text}"),) if (text := tidy(value)) else ()
    return (Token(_CONSTANT, f"{value:.14g}" if isinstance(value, float) else repr(value)),)


def _respelled(tokens: list[Token]) -> Iterator[Token]:
    """LibreOffice saves TRUE as TRUE() in a cell, and as 1 in an array or a rule."""
    follows_truth = False
    for token in tokens:
        if token.kind == "space" or token == AT:
            continue
        name = function_name(token) if token.kind in ("function", "name") else ""
        if name:
            yield Token("number", _TRUTHS[name]) if name in _TRUTHS else Token(token.kind, name)
        elif token.kind == "number":
            yield Token("number", f"{float(token.text):.14g}")
        elif token.kind == "array":
            inner = _respelled(tokenize(token.text[1:-1]))
            yield Token("array", "".join(x.text for x in inner))
        elif not (follows_truth and token == CLOSE):
            yield token
        follows_truth = token.kind == "function" and name in _TRUTHS
