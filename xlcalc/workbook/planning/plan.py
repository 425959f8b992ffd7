"""Every formula of a workbook, surveyed and put in order."""

from collections.abc import Callable, Iterator
from functools import cache

from xlcalc.workbook.corrections.indirect import NamesByText
from xlcalc.workbook.corrections.pipeline import Corrections
from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.planning.ordering import Graph
from xlcalc.workbook.planning.survey import Survey, surveyed
from xlcalc.workbook.text.addresses import Area
from xlcalc.workbook.text.tokens import Call, Node, NotCalculable, nested, tokenize, without_spaces

# Their first argument may take in the formula's own cell without making a circle.
_LOOK_AT_PLACES = {
    *("AREAS", "COLUMN", "COLUMNS", "FORMULATEXT", "INDEX", "ISFORMULA", "ISREF", "OFFSET"),
    *("ROW", "ROWS", "SHEET"),
}


class Plan:
    """`order` holds the graph's nodes, each after those that it reads.

    A formula's level is the length of the longest chain of our functions that ends in it.
    `tangled` formulas refer to their own cells; those in `circles` need their own values.
    `roaming` ones may read cells that the graph does not show, or in another order.
    `idle` ones are not calculated, since no wanted result needs them.
    `definition` gives a defined name's formula as the engine is to have it.
    """

    def __init__(self, book: Book) -> None:
        self.references = References(book)
        self.names_by_text = NamesByText(book, self.references)
        corrections = Corrections(book, self.references, self.names_by_text)
        self.definition = cache(corrections.definition)
        self.surveys = [
            surveyed(formula, self.references, corrections) for formula in book.formulas
        ]
        self.graph = Graph(
            [formula.area for formula in book.formulas],
            [[] if survey.obstacle else survey.reads for survey in self.surveys],
        )
        self.order: list[int] = []
        self.tangled: set[int] = set()
        self.levels = [0] * len(self.graph.precedents)
        count = len(self.surveys)
        for group in self.graph.groups():
            self.order += group
            formulas = [node for node in group if node < count]
            below = (self.levels[x] for node in group for x in self.graph.precedents[node])
            level = max(below, default=0) + any(self.surveys[x].calls_ours for x in formulas)
            for node in group:
                self.levels[node] = level
            if self.graph.is_circle(group):
                self.tangled.update(formulas)
        self.circles = list(self._circles())
        self.roaming = self.tangled | {node for node, x in enumerate(self.surveys) if x.roams}
        self.idle: set[Formula] = set()

    def keep_to(self, needed: set[int]) -> None:
        """Leave the other nodes idle."""
        self.idle = {x.formula for node, x in enumerate(self.surveys) if node not in needed}
        self.order = [node for node in self.order if node in needed]
        self.circles = [x for x in self.circles if x[0].formula not in self.idle]
        self.roaming &= needed

    def downstream(self, starts: set[int], passes: Callable[[int], bool]) -> Iterator[int]:
        """The starts, and the formulas that they reach through formulas that pass."""
        reached = set(starts)
        for node in self.order if starts else ():
            if node in starts or not reached.isdisjoint(self.graph.precedents[node]):
                if node >= len(self.surveys):
                    reached.add(node)
                elif passes(node):
                    reached.add(node)
                    yield node

    def _circles(self) -> Iterator[list[Survey]]:
        suspects = [self.surveys[node] for node in sorted(self.tangled)]
        graph = Graph([x.formula.area for x in suspects], [self._needs(x) for x in suspects])
        for group in graph.groups():
            if graph.is_circle(group):
                yield [suspects[node] for node in group if node < len(suspects)]

    def _needs(self, survey: Survey) -> list[Area]:
        expansion = self.references.expanded(tokenize(survey.formula.text), survey.formula.place)
        try:
            return list(self._values_read(nested(expansion)))
        except NotCalculable:
            return []

    def _values_read(self, nodes: list[Node]) -> Iterator[Area]:
        for node in nodes:
            if not isinstance(node, Call):
                yield from self.references.areas(node)
                continue
            arguments = node.arguments
            if node.name in _LOOK_AT_PLACES and not isinstance(
                next(iter(without_spaces(arguments[0])), None), Call
            ):
                arguments = arguments[1:]
            elif node.name == "CELL":
                arguments = arguments[:1]
            for argument in arguments:
                yield from self._values_read(argument)
