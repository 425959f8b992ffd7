"""Every formula of a workbook, surveyed and put in order."""

import re
from collections.abc import Callable, Iterator
from functools import cache, cached_property

from xlcalc.workbook.corrections.indirect import NamesByText
from xlcalc.workbook.corrections.pipeline import Corrections
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.planning.data_tables import Trial, margins, trials_of
from xlcalc.workbook.planning.filled_down import surveyed_by_runs
from xlcalc.workbook.planning.ordering import Graph
from xlcalc.workbook.planning.readers import Readers
from xlcalc.workbook.planning.survey import Survey, surveyed
from xlcalc.workbook.text.addresses import Area
from xlcalc.workbook.text.tokens import Call, Node, NotCalculable, nested, without_spaces

# Their first argument may take in the formula's own cell without making a circle.
_LOOK_AT_PLACES = {
    *("AREAS", "COLUMN", "COLUMNS", "FORMULATEXT", "INDEX", "ISFORMULA", "ISREF", "OFFSET"),
    *("ROW", "ROWS", "SHEET"),
}
_CHOOSES = re.compile(r"\b(?:IFS?|CHOOSE|SWITCH)\(", re.IGNORECASE)


class Plan:
    """`order` holds the graph's nodes, each after those that it reads.

    A formula's level is the length of the longest chain of our functions and loops that ends in it.
    `tangled` formulas refer to their own cells; those in `circles` need their own values.
    `loops` are the tangles that are worked through pass by pass: all, if the workbook iterates,
    and else those that a branch not taken may leave open.
    `roaming` formulas may read cells that the graph does not show, or in another order.
    `idle` ones are not calculated, since no wanted result needs them.
    `definition` gives a defined name's formula as the engine is to have it.
    `tree` gives a formula's calls, with its names written out, or nothing if they cannot be read.
    """

    def __init__(self, book: Book) -> None:
        self._book = book
        self.references = References(book, is_function=is_native)
        self.names_by_text = NamesByText(book, self.references)
        self._corrections = Corrections(book, self.references, self.names_by_text)
        self.definition, self.tree = self._corrections.definition, cache(self._tree)
        self.data_tables: dict[Survey, list[Trial]] = {}
        self.surveys, self.runs = surveyed_by_runs(book, self._surveyed)
        self.graph = Graph(
            [formula.area for formula in book.formulas],
            [[] if survey.obstacle else survey.reads for survey in self.surveys],
        )
        self.order: list[int] = []
        self.tangled: set[int] = set()
        self.circles: list[list[Survey]] = []
        self.loops: list[list[int]] = []
        self.levels = [0] * len(self.graph.precedents)
        self._put_in_order()
        self.roaming = self.tangled.difference(*self.loops)
        self.roaming |= {node for node, survey in enumerate(self.surveys) if survey.roams}
        self.idle: set[Formula] = set()
        self._refuse_tangled_tables()

    @cached_property
    def readers(self) -> Readers:
        return Readers(survey.reads for survey in self.surveys)

    def keep_to(self, needed: set[int]) -> None:
        """Leave the other nodes idle."""
        self.idle = {x.formula for node, x in enumerate(self.surveys) if node not in needed}
        self.order = [node for node in self.order if node in needed]
        self.circles = [x for x in self.circles if x[0].formula not in self.idle]
        self.loops = [loop for loop in self.loops if loop[0] in needed]
        self.roaming &= needed

    def downstream(
        self, starts: set[int], passes: Callable[[int], bool] = lambda _: True
    ) -> Iterator[int]:
        """The starts, and the formulas that they reach through formulas that pass."""
        reached = set(starts)
        for node in self.order if starts else ():
            if node in starts or not reached.isdisjoint(self.graph.precedents[node]):
                if node >= len(self.surveys):
                    reached.add(node)
                elif passes(node):
                    reached.add(node)
                    yield node

    def _surveyed(self, formula: Formula) -> Survey:
        if formula.form is not Form.DATA_TABLE:
            return surveyed(formula, self.references, self._corrections)
        try:
            trials = trials_of(formula, self._book)
        except NotCalculable as obstacle:
            return Survey(formula, obstacle=str(obstacle))
        survey = Survey(formula, reads=margins(trials))
        self.data_tables[survey] = trials
        return survey

    def _put_in_order(self) -> None:
        precedents, levels, count = self.graph.precedents, self.levels, len(self.surveys)
        ours = {node for node, survey in enumerate(self.surveys) if survey.calls_ours}
        for group in self.graph.groups():
            self.order += group
            is_stage = not ours.isdisjoint(group)
            if self.graph.is_circle(group):
                is_stage |= self._note_tangle([node for node in group if node < count])
            if ours or self.loops:
                below = [levels[other] for node in group for other in precedents[node]]
                for node in group:
                    levels[node] = max(below, default=0) + is_stage

    def _note_tangle(self, nodes: list[int]) -> bool:
        """True if it is a loop."""
        self.tangled.update(nodes)
        suspects = [self.surveys[node] for node in nodes]
        needs = [
            x.reads if x in self.data_tables else [*self._read(self.tree(x))] for x in suspects
        ]
        graph = Graph([x.formula.area for x in suspects], needs)
        circles = [
            [suspects[node] for node in group if node < len(suspects)]
            for group in graph.groups()
            if graph.is_circle(group)
        ]
        self.circles += circles
        may_be_open = circles and any(_CHOOSES.search(x.formula.text) for x in suspects)
        if not (self._book.iterates or may_be_open) or any(x in self.data_tables for x in suspects):
            return False
        self.loops.append(sorted(nodes, key=lambda node: self.surveys[node].formula.place))
        for survey in suspects:
            # What Excel stored lies anywhere within the workbook's tolerance.
            survey.volatile |= self._book.iterates
        return True

    def _refuse_tangled_tables(self) -> None:
        owners = self.graph.owners
        tables = {owners[survey.formula.place] for survey in self.data_tables}
        later = set(self.downstream(tables))
        for survey, trials in list(self.data_tables.items()):
            if any(place in owners for place in trials[0].inputs):
                survey.obstacle = "it is a what-if data table whose input cell has a formula"
            elif owners[survey.formula.place] in self.tangled or any(
                owners.get(area.corner) in later for area in survey.reads
            ):
                survey.obstacle = "it is a what-if data table that needs a data table's results"
            if survey.obstacle:
                del self.data_tables[survey]

    def _tree(self, survey: Survey) -> list[Node]:
        try:
            return nested(self.references.written_out(survey.formula.text, survey.formula.place))
        except NotCalculable:
            return []

    def _read(self, nodes: list[Node]) -> Iterator[Area]:
        """The areas whose values are read."""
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
                yield from self._read(argument)
