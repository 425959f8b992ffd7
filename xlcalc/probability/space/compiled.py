"""A limit state and its evidence, ready to be calculated for arrays of the variables."""

import copy
from collections.abc import Iterable, Sequence
from typing import Any, cast

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.numeric import Array, Floats
from xlcalc.probability.expression.operations import COMPARISONS, EXCEL_FUNCTIONS
from xlcalc.probability.expression.program import Program, run
from xlcalc.probability.expression.syntax import Term, name_key, name_spelling, parse
from xlcalc.probability.expression.tracing import Inspection
from xlcalc.probability.space.definition import Constant, Definition, Formula, Observation, Random
from xlcalc.typed import suggestion

_TIME = "t"
_FIRST_INSTANT = 1e-9
_MOST_KEPT = 32
_LATEST: dict[tuple[object, ...], tuple["Compiled", list[str]]] = {}


def compiled(definition: Definition, has_time: bool) -> "Compiled":
    """A sheet or a study asks about one limit state many times, and it is read only once."""
    key = (
        definition.limit_state,
        *((x.name, x.yearly, "") if isinstance(x, Random) else x for x in definition.variables),
        *definition.evidence,
        id(definition.routines),
        has_time,
    )
    known = _LATEST.get(key)
    if known is None:
        with doubts.collected() as found:
            known = Compiled(definition, has_time), found
        if len(_LATEST) >= _MOST_KEPT:
            _LATEST.clear()
        _LATEST[key] = known
    for doubt in known[1]:
        doubts.warn(doubt)
    return known[0].of(definition)


class Compiled:
    """`variables` are the random ones that matter: those drawn once, and then the yearly ones."""

    def __init__(self, definition: Definition, has_time: bool) -> None:
        self._definition = definition
        self._program = program = Program(definition.routines)
        self._time = program.input()
        self._starts_after_0 = False
        self._places = self._inputs(has_time)
        self._scopes: dict[int, dict[str, int]] = {}
        self._written: dict[str, None] = {}
        self._g = self._add("limit_state", definition.limit_state, self._time, is_margin=True)
        self._warn_of_letter_case()
        self._observed = [self._add_observation(found) for found in definition.evidence]

        for_g, for_evidence = program.needed_for([self._g]), program.needed_for(self._observed)
        self.uses_time = self._time in for_g
        if self.uses_time and not has_time:
            raise InputError("limit_state uses the time t, but no time is given")
        self.is_smooth = program.is_smooth(for_g)
        random = [x for x in definition.variables if isinstance(x, Random)]
        used = [x for x in random if self._place(x) in for_g or self._place(x) in for_evidence]
        if not any(self._place(x) in for_g for x in used):
            raise InputError("limit_state uses no random variable (one with an sd above 0)")
        self.variables = sorted(used, key=lambda x: x.yearly)
        self._once = [self._place(x) for x in used if not x.yearly]
        self._yearly = [self._place(x) for x in used if x.yearly]

        changing = program.following_from([self._time, *self._yearly]) & for_g
        self._each_time = program.stage(changing, kept=[self._g])
        kept = {
            self._g,
            *self._observed,
            *(x for step, _ in self._each_time for x in step.operands),
        }
        self._for_g = program.stage(for_g - changing, kept)
        self._for_both = (
            program.stage((for_g | for_evidence) - changing, kept) if for_evidence else []
        )

    def of(self, definition: Definition) -> "Compiled":
        """The same program for variables that differ only in their distributions."""
        same, by_name = copy.copy(self), {x.name: x for x in definition.variables}
        same.variables = [cast(Random, by_name[x.name]) for x in self.variables]
        return same

    def prepare(self, once: Sequence[Array], with_evidence: bool = False) -> list[Any]:
        """All that follows from the variables drawn once."""
        values = self._program.values.copy()
        for place, x in zip(self._once, once, strict=True):
            values[place] = x
        run(self._for_both if with_evidence else self._for_g, values)
        return values

    def g(self, prepared: list[Any], yearly: Sequence[Array], t: Floats) -> Array:
        if self._each_time or self._yearly:
            prepared = prepared.copy()
            prepared[self._time] = self._instant(t)
            for place, x in zip(self._yearly, yearly, strict=True):
                prepared[place] = x
            run(self._each_time, prepared)
        return prepared[self._g]

    def observed(self, prepared: list[Any]) -> list[Array]:
        return [prepared[place] for place in self._observed]

    def settle_start(self) -> None:
        """Where g has no value at t = 0, as with a division by t, take it an instant later."""
        means = [np.array([x.distribution.mean]) for x in self.variables]
        once, yearly = means[: len(self._once)], means[len(self._once) :]
        self._starts_after_0 = not self.g(self.prepare(once), yearly, np.zeros(1)) < np.inf

    def check_at_means(self, times: Array) -> None:
        """Refuse a routine's argument that fits at none of the first, middle and last times."""
        if self._program.routines.keys().isdisjoint(self._program.spellings.values()):
            return
        means = [x.distribution.mean for x in self.variables]
        inspections = (
            self._inspection([self._g, *self._observed], means, t)
            for t in times[[0, len(times) // 2, -1]]
        )
        refusal = next(inspections).refusal()
        if refusal and all(other.refusal() for other in inspections):
            raise type(refusal)(f"at the variables' means, {refusal}")

    def first_failure(self, values: Iterable[float], t: float) -> str | None:
        return self._inspection([self._g], values, t).first_failure()

    def _instant(self, t: Any) -> Any:
        return np.maximum(t, _FIRST_INSTANT) if self._starts_after_0 else t

    def _inspection(self, results: list[int], values: Iterable[float], t: float) -> Inspection:
        inputs = dict(zip(self._once + self._yearly, values, strict=True))
        return Inspection(self._program, results, {**inputs, self._time: self._instant(t)})

    def _place(self, variable: Random) -> int:
        return self._places[name_key(variable.name)]

    def _inputs(self, has_time: bool) -> dict[str, int]:
        places = {}
        for x in self._definition.variables:
            if name_key(x.name) == _TIME and has_time:
                raise InputError(f"the variable {x.name} clashes with the time t; rename it")
            if isinstance(x, Random):
                places[name_key(x.name)] = self._program.input()
            elif isinstance(x, Constant):
                places[name_key(x.name)] = self._program.constant(x.value)
        return places

    def _scope(self, time: int) -> dict[str, int]:
        """The place of each name, the formulas being taken at this time."""
        if time not in self._scopes:
            scope = self._scopes[time] = {_TIME: time, **self._places}
            for x in self._definition.variables:
                if isinstance(x, Formula):
                    scope[name_key(x.name)] = self._add(f"the formula of {x.name}", x.text, time)
        return self._scopes[time]

    def _add(self, label: str, text: str, time: int, is_margin: bool = False) -> int:
        scope = self._scope(time)

        def look_up(name: str) -> int:
            self._written[name] = None
            place = scope.get(name_key(name))
            return self._truth_value(name) if place is None else place

        try:
            terms = parse(text)
            if is_margin and _is_condition(terms[-1]):
                raise InputError(
                    "it is a condition, but must be a margin that is below 0 at failure: "
                    "write R-S, not R>S or g=R-S"
                )
            for term in terms:
                if term.doubt:
                    doubts.warn(f"in {label}, {term.doubt}")
            return self._program.add(terms, look_up)
        except InputError as error:
            raise type(error)(f"{label}: {error}") from None

    def _warn_of_letter_case(self) -> None:
        """Of the names written since the last call. An engineer's d is seldom the same as D."""
        written, self._written = self._written, {}
        declared = {_TIME: _TIME} | {name_key(x.name): x.name for x in self._definition.variables}
        if written.keys() <= set(declared.values()):
            return
        for name in written:
            key = name_key(name)
            taken = declared.get(key, name)
            ways = {name_spelling(x) for x in written if name_key(x) == key}
            if name_spelling(name) != name_spelling(taken) and (len(ways) > 1 or key == _TIME):
                meaning = "the time t" if taken == _TIME and key not in self._places else taken
                doubts.warn(
                    f"{name} is read as {meaning}, since names ignore letter case: write {taken}, "
                    "or give it a row of its own under another name"
                )

    def _truth_value(self, name: str) -> int:
        if name.upper() in ("TRUE", "FALSE"):
            return self._program.constant(float(name.upper() == "TRUE"))
        names = [x.name for x in self._definition.variables]
        if name_key(name) in map(name_key, names):
            raise InputError(f"it uses {name}, but a formula may use only the formulas above it")
        is_function = name.upper() in EXCEL_FUNCTIONS and name.upper() != "GAMMA"
        hint = f"; the function is {name.upper()}()" if is_function else suggestion(name, names)
        raise InputError(f"{name[:40]} is not among the variables{hint}")

    def _add_observation(self, found: Observation) -> int:
        label = f'the evidence on "{found.expression[:40]}"'
        time = self._time if found.time is None else self._program.constant(found.time)
        self._scope(time)
        self._written.clear()
        place = self._add(label, found.expression, time)
        self._warn_of_letter_case()
        needed = self._program.needed_for([place])
        if self._time in needed:
            raise InputError(f"{label} depends on the time t, but its time is empty")
        random = [x for x in self._definition.variables if isinstance(x, Random)]
        for x in random:
            if x.yearly and self._place(x) in needed:
                raise InputError(
                    f"{label} uses {x.name}, which is drawn anew each year; evidence can "
                    "update only the variables that are drawn once"
                )
        return place


def _is_condition(term: Term) -> bool:
    return term.spelling.upper() in {"operator": COMPARISONS, "call": ("AND", "OR", "NOT")}.get(
        term.kind, ()
    )
