"""A workbook calculated: our functions' results are fed to the engine in the order of need."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid, as_grid, first_cell, is_zero
from xlcalc.functions.sheet import Answer, answer
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.sites import Argument, Expression, Site
from xlcalc.workbook.limits import MAX_RANGE_CELLS, refuse_above
from xlcalc.workbook.planning.data_tables import Trial
from xlcalc.workbook.planning.needs import needed_nodes
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.loading import Loaded
from xlcalc.workbook.running.loops import NOT_YET, Iteration, Loop, Values
from xlcalc.workbook.text.addresses import Area, Place

MAX_SWEEPS = 100
_READ_WHOLE_UP_TO = 10_000

_Keyed: TypeAlias = tuple[Cell | Grid, str]
_Stage: TypeAlias = list[Site] | Loop


class Calculation:
    """With `hold_volatile`, cells that take the date or a random number keep their values.

    So do loops whose stored values are within the workbook's tolerance.
    """

    def __init__(self, book: Book, hold_volatile: bool = False, plan: Plan | None = None) -> None:
        self.book, self.plan = book, plan or Plan(book)
        self._loaded = loaded = Loaded(book, self.plan, hold_volatile)
        self.held, self.sites, self.unread = loaded.held, loaded.sites, loaded.probes.unread
        self.loops, self.value = loaded.loops, loaded.engine.value
        self.unsettled: list[Place] = []
        self.warnings: dict[Site, tuple[str, ...]] = {}
        self._hold_volatile = hold_volatile
        self._spills = [formula for formula in book.formulas if formula.form is Form.SPILL]
        self._changed_ends: list[Place] = []
        self._answers: dict[str, Answer] = {}
        self._earlier_answers: dict[str, Answer] = {}

    def run(self, changes: Mapping[Place, Cell]) -> None:
        """Calculate, with new values in some cells that hold no formula."""
        self._set(changes)
        self._changed_ends = [place for place, value in changes.items() if value is not None]
        self._earlier_answers, self._answers = self._answers, {}
        for survey, trials in self.plan.data_tables.items():
            if survey.formula not in self.held:
                self._fill_table(trials, self._stages_for(survey.reads))
        self._settle(self._loaded.stages)
        self.unsettled += self._false_zeros()

    def values(self, area: Area) -> Cell | Grid:
        """A very large area, such as a whole column, ends where its sheet's contents do."""
        if area.size > _READ_WHOLE_UP_TO:
            area = self._trimmed(area)
            refuse_above(MAX_RANGE_CELLS, area.size, "cells in one range that xlcalc must read")
        return self._loaded.engine.values(area)

    def evaluate(self, text: str, place: Place) -> Cell | Grid:
        """The value of a formula that is in no cell. Each address in it must name its sheet."""
        return self.evaluate_all([(place, text)])[0]

    def evaluate_all(self, formulas: list[tuple[Place, str]]) -> list[Cell | Grid]:
        """As `evaluate`, and far quicker than one by one."""
        return self._loaded.probes.evaluate([(x, Expression([text])) for x, text in formulas])

    def filled(self, formula: Formula) -> Area:
        """The cells that hold the formula's result now."""
        if (
            formula.form is not Form.SPILL
            or formula in self.held
            or formula in self._loaded.looping
        ):
            return formula.area
        area = self._loaded.engine.spill(formula.place)
        refuse_above(MAX_RANGE_CELLS, area.size, "cells in one spill")
        return area

    def _set(self, values: Mapping[Place, Cell]) -> None:
        for place, value in values.items():
            self._loaded.engine.set_value(place, value)

    def _settle(self, stages: list[_Stage]) -> None:
        for stage in stages if self.plan.roaming else ():
            for site in () if isinstance(stage, Loop) else stage:
                self._deliver(site, NOT_YET)
        # Where formulas do not name all that they read, the order may be wrong: go on until
        # no result moves. Calls whose arguments stay the same cost nothing.
        for _ in range(MAX_SWEEPS):
            moved, read = [], self._reader()
            for stage in stages:
                if isinstance(stage, Loop):
                    moved += self._iterate(stage)
                else:
                    moved += self._calculate(stage, read)
            self.unsettled = moved if self.plan.roaming else []
            if not self.unsettled:
                break
        self._loaded.engine.recalculate()

    def _reader(self) -> Callable[[Area], _Keyed]:
        """It reads an area once, and so serves only until the area's formulas run again."""
        return cache(lambda area: _keyed(self.values(area)))

    def _stages_for(self, areas: list[Area]) -> list[_Stage]:
        """Only what those cells need."""
        needed, owners = needed_nodes(self.plan, areas), self.plan.graph.owners
        stages: list[_Stage] = []
        for stage in self._loaded.stages:
            if not isinstance(stage, Loop):
                stages.append([site for site in stage if owners[site.place] in needed])
            elif owners[stage.formulas[0].place] in needed:
                stages.append(stage)
        return stages

    def _fill_table(self, trials: list[Trial], stages: list[_Stage]) -> None:
        self._settle(stages)
        own = {place: self.value(place) for place in trials[0].inputs}
        cases = [{x: self.value(source) for x, source in trial.inputs.items()} for trial in trials]
        results = {}
        for trial, inputs in zip(trials, cases, strict=True):
            self._set(inputs)
            self._settle(stages)
            for place, source in trial.results.items():
                value = NOT_YET if self.unsettled else self.value(source)
                results[place] = 0.0 if value is None else value
        self._set(own | results)

    def _iterate(self, loop: Loop) -> list[Place]:
        """Gives its first cell, if its values moved."""
        in_engine: Values = {}

        def one_pass(start: Values) -> Values:
            nonlocal in_engine
            if start is not in_engine:
                self._set(start)
            in_engine = {}
            for formula in loop.formulas:
                for site in self.sites.get(formula.place, ()):
                    self._calculate([site], self._reader())
                    if not site.reference:
                        self._set({site.place: first_cell(site.result)})
                values = self._loaded.next_values(formula)
                found = dict(zip(formula.area.places(), values, strict=True))
                self._set(found)
                in_engine |= found
            return in_engine

        earlier = loop.values
        iteration = Iteration(loop, self.book, one_pass)
        loop.values, loop.fault = iteration.outcome(self._hold_volatile)
        self._set(loop.values)
        return [] if loop.values == earlier else [loop.formulas[0].place]

    def _calculate(self, stage: list[Site], read: Callable[[Area], _Keyed]) -> list[Place]:
        """Make the calls that are reached, and give the cells of those whose results moved."""
        needed = [(site.place, x) for site in stage for x in _expressions(site)]
        graph = self.plan.graph
        reads_formulas = (graph.precedents[graph.owners[site.place]] for site in stage)
        is_behind = needed or self.plan.roaming or any(reads_formulas)
        found = self._loaded.probes.evaluate(needed) if is_behind else []
        values = {id(x): value for (_, x), value in zip(needed, found, strict=True)}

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
        return [site.place for site, result in results.items() if self._deliver(site, result)]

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
            if surveys[node].text
            and surveys[node].formula not in self.held
            and surveys[node].formula not in self._loaded.looping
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
