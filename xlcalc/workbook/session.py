"""A workbook loaded once, to be calculated for any values of its named inputs."""

import gc
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from types import MappingProxyType
from typing import TypeAlias

from xlcalc.errors import CannotRun
from xlcalc.functions.cells import Cell, Grid
from xlcalc.typed import suggestion, tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.frozen_mark import CHANGED, digest_of, mark_of
from xlcalc.workbook.inputs.empty import reader_as_zero
from xlcalc.workbook.inputs.names import Named, named_cells
from xlcalc.workbook.inputs.settings import resolved
from xlcalc.workbook.limits import Unusable
from xlcalc.workbook.outcome import BookOutcome, Problem
from xlcalc.workbook.planning.needs import needed_nodes
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.running.excels_values import disagreements
from xlcalc.workbook.running.misreadings import Misreadings
from xlcalc.workbook.running.problems import NOT_AVAILABLE, Findings
from xlcalc.workbook.text.addresses import Area, Place

NO_SETTINGS: Mapping[str, Cell | Grid] = MappingProxyType({})

Wanted: TypeAlias = Callable[[Named], bool] | Collection[str]


def is_single(named: Named) -> bool:
    """Whether it is one cell. A spill may turn out larger."""
    return named.area.size == 1


@contextmanager
def naming(file_name: str) -> Iterator[None]:
    """Turn the reason why a file cannot be used into one line that names the file."""
    try:
        yield
    except Unusable as error:
        raise CannotRun(f"{file_name}: {tidy(str(error))}") from error


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Loading or storing makes millions of objects and frees few, for the collector to search."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class BookSession:
    """`changes` holds the cells in which the last run differed from the workbook's own.

    `wanted` chooses results, by a test such as `is_single` or by their names. A run then gives
    these alone, calculates only what they need, and finds problems and warnings only in that.
    """

    def __init__(self, content: bytes, name: str, wanted: Wanted | None = None) -> None:
        self.file_name = name
        with naming(name), without_garbage_collection():
            self.book = Book(content, name)
            plan = Plan(self.book)
            self._names = named_cells(self.book, plan)
            self._results = _chosen([named for named in self._names if named.is_result], wanted)
            if wanted is not None:
                plan.keep_to(needed_nodes(plan, (named.area for named in self._results)))
            elif (needed := self._needed(plan)) is not None:
                plan.keep_to(needed)
                formulas_in = plan.graph.formulas_in
                self._results = [x for x in self._results if needed >= {*formulas_in(x.area)}]
            self.calculation = Calculation(self.book, plan=plan)
            self.inputs = self._values(results=False)
        self.result_names = [named.name for named in self._names if named.is_result]
        self.changes: dict[Place, Cell] = {}
        self._misreadings = Misreadings(self.calculation)
        # They lie where no change reaches, so they go only by which cells are changed.
        self._disagreements = lru_cache(8)(lambda x: list(disagreements(self.calculation, x)))
        self._stored_in = cache(self._find_stored_in)
        self._reader_as_zero = cache(partial(reader_as_zero, self.calculation.plan))

    def run(self, settings: Mapping[str, Cell | Grid] = NO_SETTINGS) -> BookOutcome:
        """Each run starts from the workbook's own inputs. InputError for a wrong setting."""
        changes = self.changes_by(settings)
        restored = {x: self.book.values.get(x) for x in self.changes if x not in changes}
        self.changes = changes
        with naming(self.file_name):
            self.calculation.run(restored | changes)
            results = self._values(results=True)
            inputs = self._values(results=False)
            findings = Findings(self.calculation)
            reasons = sorted(self._reasons(results, findings), key=lambda x: x[0])
            problems = [self.book.problem(*found) for found in reasons]
            return BookOutcome(inputs, results, problems, self._warnings(findings))

    def changes_by(self, settings: Mapping[str, Cell | Grid]) -> dict[Place, Cell]:
        changes: dict[Place, Cell] = {}
        # An input that lies within a larger one has the last word.
        entries = sorted(resolved(settings, self._names).items(), key=lambda x: -x[0].area.size)
        for named, cells in entries:
            changes |= dict.fromkeys(self._stored_in(named.area)) | cells
        return changes

    def single_result_names(self) -> list[str]:
        """Of the wanted results that are one value. Only a run can tell that of a spill."""
        if not any(named.follows_spill for named in self._results):
            return [named.name for named in self._results if is_single(named)]
        return [name for name, value in self.run().results.items() if not isinstance(value, list)]

    def _needed(self, plan: Plan) -> set[int] | None:
        """The formulas to calculate where no results are chosen, if not all."""
        return None

    def _find_stored_in(self, area: Area) -> list[Place]:
        values = self.book.values
        if area.size < len(values):
            return [place for place in area.places() if place in values]
        return [place for place in values if area.holds(place)]

    def _values(self, results: bool) -> dict[str, Cell | Grid]:
        chosen = self._results if results else [x for x in self._names if not x.is_result]
        return {named.name: self.calculation.values(self._area(named)) for named in chosen}

    def _area(self, named: Named) -> Area:
        owner = self.calculation.plan.graph.owners.get(named.area.corner)
        if owner is None or not named.follows_spill:
            return named.area
        return self.calculation.filled(self.book.formulas[owner])

    def _reasons(
        self, results: dict[str, Cell | Grid], findings: Findings
    ) -> Iterator[tuple[Place, str]]:
        """The place and the reason of each problem."""
        yield from (*findings.reasons, *self._missing_inputs())
        mark = mark_of(self.book)
        if mark and mark != digest_of(self.book.constants() | self.changes, self._names):
            yield min(self.changes, default=(0, 0, 0)), CHANGED
        for named in self._results:
            area = self._area(named)
            if gaps := [place for place in findings.deliberate if area.holds(place)]:
                yield min(gaps), f"the result {named.name} is {NOT_AVAILABLE}"

    def _warnings(self, findings: Findings) -> list[Problem]:
        found = {(site.place, x) for site, each in self.calculation.warnings.items() for x in each}
        texts = [(x, y) for x, y in self.changes.items() if isinstance(y, str)]
        found.update(self._misreadings.found(texts + findings.texts))
        explained = {place for place, _ in (*found, *findings.reasons)}
        others = self._disagreements(frozenset(self.changes))
        found.update(warning for warning in others if warning[0] not in explained)
        return [self.book.problem(*warning) for warning in sorted(found)]

    def _missing_inputs(self) -> Iterator[tuple[Place, str]]:
        for named in self._names:
            place = named.area.corner
            is_empty = named.area.size == 1 and self.calculation.value(place) is None
            if is_empty and (reader := self._reader_as_zero(place)):
                where = self.book.label(reader)
                yield place, f"the input {named.name} is empty, and {where} reads it as 0"


def _chosen(results: list[Named], wanted: Wanted | None) -> list[Named]:
    if wanted is None or callable(wanted):
        return list(filter(wanted, results))
    names = {name.casefold() for name in wanted}
    if unknown := names - {named.name.casefold() for named in results}:
        near = suggestion(min(unknown), (named.name for named in results))
        raise Unusable(f"it has no result {min(unknown)}{near}")
    return [named for named in results if named.name.casefold() in names]
