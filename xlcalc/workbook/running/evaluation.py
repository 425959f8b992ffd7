"""A workbook calculated: our functions' results are fed to the engine in the order of need."""

import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid, as_grid, first_cell, is_zero
from xlcalc.functions.sheet import Answer, answer
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.sites import Argument, Expression, Site
from xlcalc.workbook.limits import MAX_RANGE_CELLS, refuse_above
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.loading import NOT_YET, Loaded
from xlcalc.workbook.text.addresses import Area, Place

MAX_SWEEPS = 100
_READ_WHOLE_UP_TO = 10_000

_Keyed: TypeAlias = tuple[Cell | Grid, str]


class Calculation:
    """With `hold_volatile`, cells that take the date or a random number keep their values."""

    def __init__(self, book: Book, hold_volatile: bool = False, plan: Plan | None = None) -> None:
        self.book, self.plan = book, plan or Plan(book)
        self._loaded = loaded = Loaded(book, self.plan, hold_volatile)
        self.held, self.sites, self.unread = loaded.held, loaded.sites, loaded.probes.unread
        self.value = loaded.engine.value
        self.unsettled: list[Place] = []
        self.warnings: dict[Site, tuple[str, ...]] = {}
        self._spills = [formula for formula in book.formulas if formula.form is Form.SPILL]
        self._changed_ends: list[Place] = []
        self._answers: dict[str, Answer] = {}
        self._earlier_answers: dict[str, Answer] = {}

    def run(self, changes: Mapping[Place, Cell]) -> None:
        """Calculate, with new values in some cells that hold no formula."""
        engine, stages = self._loaded.engine, self._loaded.stages
        for place, value in changes.items():
            engine.set_value(place, value)
        self._changed_ends = [place for place, value in changes.items() if value is not None]
        self._earlier_answers, self._answers = self._answers, {}
        for site in (site for stage in stages for site in stage) if self.plan.roaming else ():
            self._deliver(site, NOT_YET)
        # Where formulas do not name all that they read, the order may be wrong: go on until
        # no result moves. Calls whose arguments stay the same cost nothing.
        for _ in range(MAX_SWEEPS):
            moved = [site.place for stage in stages for site in self._calculate(stage)]
            self.unsettled = moved if self.plan.roaming else []
            if not self.unsettled:
                break
        engine.recalculate()
        self.unsettled += self._false_zeros()

    def values(self, area: Area) -> Cell | Grid:
        """A very large area, such as a whole column, ends where its sheet's contents do."""
        if area.size > _READ_WHOLE_UP_TO:
            area = self._trimmed(area)
            refuse_above(MAX_RANGE_CELLS, area.size, "cells in one range that xlcalc must read")
        return self._loaded.engine.values(area)

    def evaluate(self, text: str, place: Place) -> Cell | Grid:
        """The value of a formula that is in no cell. Each address in it must name its sheet."""
        return self._loaded.probes.evaluate([(place, Expression([text]))])[0]

    def filled(self, formula: Formula) -> Area:
        """The cells that hold the formula's result now."""
        if formula.form is not Form.SPILL or formula in self.held:
            return formula.area
        area = self._loaded.engine.spill(formula.place)
        refuse_above(MAX_RANGE_CELLS, area.size, "cells in one spill")
        return area

    def _calculate(self, stage: list[Site]) -> list[Site]:
        """Make the calls that are reached, and give those whose results moved."""
        needed = [(site.place, x) for site in stage for x in _expressions(site)]
        graph = self.plan.graph
        reads_formulas = (graph.precedents[graph.owners[site.place]] for site in stage)
        is_behind = needed or self.plan.roaming or any(reads_formulas)
        found = self._loaded.probes.evaluate(needed) if is_behind else []
        values = {id(x): value for (_, x), value in zip(needed, found, strict=True)}
        read = cache(lambda area: _keyed(self.values(area)))

        def given(argument: Argument) -> _Keyed:
            if isinstance(argument, Area):
                return read(argument)
            return _keyed(values[id(argument)] if isinstance(argument, Expression) else argument)

        results: dict[Site, Cell | Grid] = dict.fromkeys(stage, NOT_YET)
        for site in stage:
            self.warnings.pop(site, None)
            if site.condition is None or _is_true_anywhere(values[id(site.condition)]):
                results[site], warnings = self._answer(site, [given(x) for x in site.arguments])
                if warnings:
                    self.warnings[site] = warnings
        return [site for site, result in results.items() if self._deliver(site, result)]

    def _answer(self, site: Site, arguments: list[_Keyed]) -> Answer:
        """No call is made twice in a run, or again if the run before made it."""
        key = f"{site.function.name}({','.join([text for _, text in arguments])})"
        found = self._answers.get(key, self._earlier_answers.get(key))
        if found is None:
            found = answer(site.function, [value for value, _ in arguments])
        self._answers[key] = found
        return found

    def _deliver(self, site: Site, result: Cell | Grid) -> bool:
        moves = result is not site.result
        if moves:
            self._loaded.deliver(site, result)
        return moves

    def _false_zeros(self) -> list[Place]:
        """The engine gives 0, and no warning, for a circle that closes through INDIRECT or such."""
        surveys = self.plan.surveys

        def shows_zero(node: int) -> bool:
            return is_zero(self.value(surveys[node].formula.place))

        suspects = [
            surveys[node]
            for node in self.plan.downstream(set(filter(shows_zero, self.plan.roaming)), shows_zero)
            if surveys[node].formula not in self.held and not surveys[node].bare_call
        ]
        again = [(x.formula.place, self._loaded.portable(x)) for x in suspects]
        values = self._loaded.probes.evaluate(again) if again else []
        # A cell shows 0 for a reference to an empty one.
        return [x[0] for x, y in zip(again, values, strict=True) if first_cell(y) not in (0, "")]

    def _trimmed(self, area: Area) -> Area:
        sheet = self.book.sheets[area.sheet]
        spills = (self.filled(x) for x in self._spills if x.place[0] == area.sheet)
        ends = [
            (area.top, area.left),
            (sheet.last_row, sheet.last_column),
            *((spill.bottom, spill.right) for spill in spills),
            *(place[1:] for place in self._changed_ends if place[0] == area.sheet),
        ]
        rows, columns = zip(*ends, strict=True)
        return area._replace(
            bottom=min(area.bottom, max(rows)), right=min(area.right, max(columns))
        )


def _keyed(value: Cell | Grid) -> _Keyed:
    """With a short text that stands for it. As text, TRUE differs from 1."""
    text = repr(value)
    return value, hashlib.sha256(text.encode()).hexdigest() if isinstance(value, list) else text


def _expressions(site: Site) -> Iterator[Expression]:
    return (x for x in (site.condition, *site.arguments) if isinstance(x, Expression))


def _is_true_anywhere(value: Cell | Grid) -> bool:
    return any(True in row for row in as_grid(value))
