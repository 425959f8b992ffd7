"""Expressions as one list of array operations, in which nothing is calculated twice."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlcalc.errors import InputError
from xlcalc.probability.expression.operations import (
    EXCEL_FUNCTIONS,
    OPERATORS,
    QUICK_POWERS,
    Operation,
)
from xlcalc.probability.expression.syntax import Term, name_key
from xlcalc.typed import suggestion

MAX_OPERATIONS = 20_000

# The place of a value in the list of values, or a text, or None for a skipped argument.
Operand = int | str | None


class Routine(NamedTuple):
    """One of xlcalc's own functions, as an expression calls it.

    `complete` takes the arguments as written, with ... for each that is calculated, and gives
    them all, with defaults and keywords settled. `check` refuses numbers that do not fit.
    """

    model: Callable[..., Any]
    complete: Callable[[list[Any]], list[Any]]
    check: Callable[[list[Any]], Any]


class Step(NamedTuple):
    result: int
    apply: Callable[..., Any]
    operands: tuple[int, ...]


# Each step, with the values that are of no use after it.
Stage = list[tuple[Step, list[int]]]


class Program:
    """`values` holds the constants, and None where an input or a step's result will stand.

    `spellings` gives each step's operator or function.
    """

    def __init__(self, routines: Mapping[str, Routine]) -> None:
        self.values: list[Any] = []
        self.routines = routines
        self.spellings: dict[int, str] = {}
        self._steps: list[Step] = []
        self._places: dict[Any, int] = {}
        self._rough: set[int] = set()

    def input(self) -> int:
        if len(self.values) > MAX_OPERATIONS:
            raise InputError(f"with its formulas it has more than {MAX_OPERATIONS:,} operations")
        self.values.append(None)
        return len(self.values) - 1

    def constant(self, value: Any) -> int:
        key = (value,)
        if key not in self._places:
            self._places[key] = place = self.input()
            self.values[place] = np.float64(value) if isinstance(value, float | int) else value
        return self._places[key]

    def add(self, terms: Iterable[Term], look_up: Callable[[str], int]) -> int:
        """Add an expression, and give the place of its result."""
        stack: list[Operand] = []
        for kind, spelling, count, _ in terms:
            if kind == "name":
                stack.append(look_up(spelling))
            elif kind == "number":
                stack.append(self.constant(float(spelling)))
            elif kind in ("text", "skipped"):
                stack.append(spelling if kind == "text" else None)
            else:
                operands = stack[len(stack) - count :]
                del stack[len(stack) - count :]
                if kind == "operator":
                    stack.append(self._step(spelling, OPERATORS[spelling], _numbers(operands)))
                else:
                    stack.append(self._call(spelling, operands))
        return _numbers(stack)[0]

    def needed_for(self, results: Iterable[int]) -> set[int]:
        needed = set(results)
        for step in reversed(self._steps):
            if step.result in needed:
                needed.update(step.operands)
        return needed

    def following_from(self, inputs: Iterable[int]) -> set[int]:
        following = set(inputs)
        for step in self._steps if following else ():
            if not following.isdisjoint(step.operands):
                following.add(step.result)
        return following

    def is_smooth(self, places: Collection[int]) -> bool:
        return self._rough.isdisjoint(places)

    def stage(self, places: Collection[int], kept: Collection[int]) -> Stage:
        """The steps to these places. Their results are dropped after use, unless `kept`."""
        stage: Stage = []
        used_later = set(kept)
        for step in reversed(self._steps):
            if step.result in places:
                stage.append((step, [x for x in step.operands if x not in used_later]))
                used_later.update(step.operands)
        return stage[::-1]

    def _step(self, spelling: str, operation: Operation, operands: tuple[int, ...]) -> int:
        if operation.apply is np.power and (quick := QUICK_POWERS.get(self.values[operands[1]])):
            operation, operands = quick, operands[:1]
        key = (operation.apply, operands)
        if key in self._places:
            return self._places[key]
        # A routine stays a step even if constant, so that it is checked where an IF leads to it.
        if spelling not in self.routines and all(self.values[x] is not None for x in operands):
            return self.constant(float(operation.apply(*(self.values[x] for x in operands))))
        self._places[key] = place = self.input()
        self._steps.append(Step(place, operation.apply, operands))
        self.spellings[place] = spelling
        if not operation.smooth:
            self._rough.add(place)
        return place

    def _call(self, spelling: str, operands: list[Operand]) -> int:
        name = name_key(spelling).upper()
        if name in self.routines:
            return self._call_routine(name, operands)
        if name not in EXCEL_FUNCTIONS:
            hint = suggestion(spelling, [*EXCEL_FUNCTIONS, *self.routines])
            raise InputError(f"{spelling} is not a function that a limit state can call{hint}")
        operation = EXCEL_FUNCTIONS[name]
        if not operation.fewest <= len(operands) <= operation.most:
            counts = " to ".join(map(str, sorted({operation.fewest, operation.most})))
            raise InputError(f"{name} is given {len(operands)} arguments, but takes {counts}")
        if None in operands:
            raise InputError(f"an argument of {name} is left empty")
        return self._step(name, operation, _numbers(operands))

    def _call_routine(self, name: str, operands: list[Operand]) -> int:
        routine = self.routines[name]
        try:
            arguments = routine.complete([... if isinstance(x, int) else x for x in operands])
        except InputError as error:
            raise type(error)(f"{name}: {error}") from None
        calculated = (x for x in operands if isinstance(x, int))
        places = tuple(next(calculated) if x is ... else self.constant(x) for x in arguments)
        return self._step(name, Operation(routine.model, smooth=False), places)


def run(stage: Stage, values: list[Any]) -> None:
    for (result, apply, operands), spent in stage:
        if len(operands) == 2:
            values[result] = apply(values[operands[0]], values[operands[1]])
        else:
            values[result] = apply(*[values[x] for x in operands])
        for x in spent:
            values[x] = None


def _numbers(operands: Sequence[Any]) -> tuple[int, ...]:
    for operand in operands:
        if isinstance(operand, str):
            raise InputError(f'the text "{operand[:20]}" stands where a number should be')
    return tuple(operands)
