"""A workbook calculated by the engine, which is fed our functions' results in the order of need."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid, first_cell, is_zero
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.sites import Expression, Site
from xlcalc.workbook.limits import MAX_RANGE_CELLS, refuse_above
from xlcalc.workbook.planning.data_tables import Trial
from xlcalc.workbook.planning.needs import needed_nodes
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.calls import Calls
from xlcalc.workbook.running.loading import Loaded
from xlcalc.workbook.running.loops import NOT_YET, Iteration, Loop, Values
from xlcalc.workbook.text.addresses import Area, Place
from xlcalc.workbook.text.patterns import last_sum, text_of
from xlcalc.workbook.text.tokens import nested, tokenize

MAX_SWEEPS = 100
_ROUNDING = 1e-14

_Stage: TypeAlias = list[Site] | Loop


class InStages:
    """After each stage of calls, the engine calculates all that may follow from their results."""

    def __init__(self, book: Book, plan: Plan, hold_volatile: bool, calls: Calls) -> None:
        self._book, self._plan, self._hold_volatile, self._calls = book, plan, hold_volatile, calls
        self._loaded = loaded = Loaded(book, plan, hold_volatile)
        self.held, self.sites, self.unread = loaded.held, loaded.sites, loaded.probes.unread
        self.loops, self.evaluate = loaded.loops, loaded.probes.evaluate
        self.value = loaded.engine.value
        self.unsettled: list[Place] = []

    def run(self, changes: Mapping[Place, Cell]) -> None:
        self._set(changes)
        for survey, trials in self._plan.data_tables.items():
            if survey.formula not in self.held:
                self._fill_table(trials, self._stages_for(survey.reads))
        self._settle(self._loaded.stages)
        self.unsettled += self._false_zeros()

    def filled(self, formula: Formula) -> Area:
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
        for stage in stages if self._plan.roaming else ():
            for site in () if isinstance(stage, Loop) else stage:
                self._deliver(site, NOT_YET)
        # Where formulas do not name all that they read, the order may be wrong: go on until
        # no result moves. Calls whose arguments stay the same cost nothing.
        for _ in range(MAX_SWEEPS):
            moved = []
            self._calls.read_anew()
            for stage in stages:
                if isinstance(stage, Loop):
                    moved += self._iterate(stage)
                else:
                    moved += self._calculate(stage)
            self.unsettled = moved if self._plan.roaming else []
            if not self.unsettled:
                break
        self._loaded.engine.recalculate()

    def _stages_for(self, areas: list[Area]) -> list[_Stage]:
        """Only what those cells need."""
        needed, owners = needed_nodes(self._plan, areas), self._plan.graph.owners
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
                    self._calls.read_anew()
                    self._calculate([site])
                    if not site.reference:
                        self._set({site.place: first_cell(site.result)})
                values = self._loaded.next_values(formula)
                found = dict(zip(formula.area.places(), values, strict=True))
                self._set(found)
                in_engine |= found
            return in_engine

        earlier = loop.values
        iteration = Iteration(loop, self._book, one_pass)
        loop.values, loop.fault = iteration.outcome(self._hold_volatile)
        self._set(loop.values)
        return [] if loop.values == earlier else [loop.formulas[0].place]

    def _calculate(self, stage: list[Site]) -> list[Place]:
        """Make the calls that are reached, and give the cells of those whose results moved."""
        needed = [(site.place, x) for site in stage for x in _expressions(site)]
        graph = self._plan.graph
        reads_formulas = (graph.precedents[graph.owners[site.place]] for site in stage)
        is_behind = needed or self._plan.roaming or any(reads_formulas)
        found = self.evaluate(needed) if is_behind else []
        values = {id(x): value for (_, x), value in zip(needed, found, strict=True)}
        results = {site: self._calls.result(site, lambda x: values[id(x)]) for site in stage}
        return [site.place for site, result in results.items() if self._deliver(site, result)]

    def _deliver(self, site: Site, result: Cell | Grid) -> bool:
        moves = result is not site.result
        if moves:
            self._loaded.deliver(site, result)
        return moves

    def _false_zeros(self) -> list[Place]:
        """The engine gives 0, and no warning, for a circle that closes through INDIRECT or such."""
        surveys = self._plan.surveys

        def shows_zero(node: int) -> bool:
            return is_zero(self.value(surveys[node].formula.place))

        suspects = [
            surveys[node]
            for node in self._plan.downstream(
                set(filter(shows_zero, self._plan.roaming)), shows_zero
            )
            if surveys[node].text
            and surveys[node].formula not in self.held
            and surveys[node].formula not in self._loaded.looping
        ]
        again = [(x.formula.place, self._loaded.portable(x)) for x in suspects]
        values = self.evaluate(again) if again else []
        # A cell shows 0 for a reference to an empty one.
        return [
            place
            for (place, formula), value in zip(again, map(first_cell, values), strict=True)
            if value not in (0, "") and not self._cancels(place, formula, value)
        ]

    def _cancels(self, place: Place, formula: Expression, value: Cell) -> bool:
        """Whether it is a last sum's rounding error, which is 0 in a cell but not in a probe."""
        parts = last_sum(nested(tokenize(str(formula))))
        if not (parts and isinstance(value, float)):
            return False
        (term,) = self.evaluate([(place, Expression([f"ABS({text_of(parts[0])})"]))])
        size = first_cell(term)
        return isinstance(size, float) and abs(value) < _ROUNDING * size


def _expressions(site: Site) -> Iterator[Expression]:
    return (x for x in (site.condition, *site.arguments) if isinstance(x, Expression))
