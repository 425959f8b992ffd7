"""Formulas respelled, in Excel's own functions, where the engine alone would differ from Excel."""

from functools import cache
from typing import NamedTuple

from xlcalc.workbook.corrections.calls import RESPELLINGS
from xlcalc.workbook.corrections.context import Context, Rule, Surroundings
from xlcalc.workbook.corrections.indirect import NamesByText
from xlcalc.workbook.corrections.intersection import array_positions
from xlcalc.workbook.file.book import Book, DefinedName, Form, Formula
from xlcalc.workbook.formulas.addin_prefixes import plainly_spelled
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.text.addresses import area_at
from xlcalc.workbook.text.functions import CELL_BY_CELL, GIVE_REFERENCES
from xlcalc.workbook.text.patterns import filled, stripped, text_of
from xlcalc.workbook.text.tokens import (
    COLON,
    Call,
    Node,
    NotCalculable,
    Token,
    flattened,
    has_whole_lines,
    nested,
    spelled,
    tokenize,
)


class _Definition(NamedTuple):
    text: str
    obstacle: str = ""
    located: frozenset[str] = frozenset()


class Corrections:
    def __init__(self, book: Book, references: References, names_by_text: NamesByText) -> None:
        self._workbook, self._references = Surroundings(book, references), references
        self._definition = cache(self._corrected_name)
        self.rules: dict[str, list[Rule]] = {name: [] for name in GIVE_REFERENCES} | RESPELLINGS
        self.rules["INDIRECT"] = [names_by_text.corrected]

    def corrected(self, nodes: list[Node], formula: Formula) -> list[Node]:
        context = Context(self._workbook, formula)
        return self._nodes(nodes, context, takes_arrays=formula.form is not Form.PLAIN)

    def refuse_in_names(self, tokens: list[Token], formula: Formula) -> None:
        """Refuse if a name in the formula needs a correction that `definition` cannot make."""
        for found in map(self._definition, self._references.names_used(tokens, formula.place[0])):
            if found.obstacle:
                raise NotCalculable(found.obstacle)
            if found.located and formula.form is Form.FIXED_ARRAY:
                raise NotCalculable(f"it has {min(found.located)} in a defined name")

    def definition(self, name: DefinedName) -> str:
        """A name's formula, with the corrections that hold in whichever cell uses it."""
        return self._definition(name).text

    def _corrected_name(self, name: DefinedName) -> _Definition:
        place = (name.scope or 0, 0, 0)
        context = Context(
            self._workbook, Formula(place, name.text, Form.SPILL, area_at(place)), True
        )
        tokens = plainly_spelled(tokenize(name.text))
        try:
            nodes = nested(self._references.with_addresses(tokens, place, within=name))
            text = text_of(self._nodes(nodes, context, takes_arrays=True))
        except NotCalculable as obstacle:
            return _Definition(spelled(tokens), str(obstacle))
        return _Definition(text, located=frozenset(context.located))

    def _nodes(
        self, nodes: list[Node], context: Context, takes_arrays: bool, by_cell: bool = False
    ) -> list[Node]:
        """`by_cell` says that a function works through them cell by cell, as an operator does."""
        nodes = stripped(nodes)
        by_cell = takes_arrays and (by_cell or len(nodes) > 1) and COLON not in nodes
        return [
            self._call(node, context, takes_arrays, by_cell) if isinstance(node, Call) else node
            for node in nodes
        ]

    def _call(self, call: Call, context: Context, takes_arrays: bool, by_cell: bool) -> Node:
        name = call.name
        arrays = range(len(call.arguments)) if name == "SUMPRODUCT" else array_positions(call)
        passes_on = name in CELL_BY_CELL if name else by_cell
        arguments = [
            self._nodes(argument, context, takes_arrays or position in arrays, passes_on)
            for position, argument in enumerate(call.arguments)
        ]
        node: Node = Call(call.opening, arguments)
        context.takes_arrays = takes_arrays
        for rule in self.rules.get(name, ()):
            if isinstance(node, Call) and node.opening is call.opening:
                node = rule(node, context) or node
        if by_cell and name in GIVE_REFERENCES and _may_be_whole_lines(call):
            # Outside LET, the engine would leave out a looked-up column's empty end.
            return filled("LET(xlcalc_lines,_0,xlcalc_lines)", [node])
        return node


def _may_be_whole_lines(call: Call) -> bool:
    return call.name == "INDIRECT" or has_whole_lines(flattened([call]))
