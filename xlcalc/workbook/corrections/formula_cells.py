"""ISFORMULA, answered from the file: the engine's copy has values in some formulas' cells."""

from functools import cached_property

from xlcalc.workbook.file.book import Book, Form
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.text.addresses import Area, Place
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    Token,
    flattened,
    function_name,
    nested,
    without_spaces,
)

_MOST_CELLS = 5_000


class FormulaCells:
    def __init__(self, book: Book, references: References) -> None:
        self._book, self._references = book, references

    def answered(self, tokens: list[Token], place: Place) -> list[Token]:
        """The formula with constants for its ISFORMULA calls, which so read no cell."""
        if not any(x.kind == "function" and function_name(x) == "ISFORMULA" for x in tokens):
            return tokens
        return list(flattened(self._answered(node, place) for node in nested(tokens)))

    def _answered(self, node: Node, place: Place) -> Node:
        if not isinstance(node, Call):
            return node
        if node.name == "ISFORMULA" and len(node.arguments) == 1:
            given = list(flattened(without_spaces(node.arguments[0])))
            found = self._references.expanded(given, place)
            areas = self._references.areas(found[0]) if len(found) == 1 else []
            if len(areas) == 1 and areas[0].size <= _MOST_CELLS:
                return self._constant(areas[0])
        arguments = [[self._answered(x, place) for x in argument] for argument in node.arguments]
        return Call(node.opening, arguments)

    def _constant(self, area: Area) -> Token:
        cells = ["TRUE" if place in self._places else "FALSE" for place in area.places()]
        if area.size == 1:
            return Token("name", cells[0])
        rows = (",".join(cells[i : i + area.width]) for i in range(0, area.size, area.width))
        return Token("array", "{" + ";".join(rows) + "}")

    @cached_property
    def _places(self) -> set[Place]:
        """Every cell of a fixed array holds its formula, but only the first of a spill."""
        return {
            place
            for formula in self._book.formulas
            for place in ([formula.place] if formula.form is Form.SPILL else formula.area.places())
        }
