"""A program followed at one point, as a cell would calculate it, to tell what is wrong there."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.probability.expression.operations import choose
from xlcalc.probability.expression.program import Program, Step, run


class Inspection:
    """Only the steps that lead to the results count: not those of a branch that an IF avoids."""

    def __init__(
        self, program: Program, results: Collection[int], inputs: Mapping[int, float]
    ) -> None:
        self._program, self._values = program, program.values.copy()
        for place, x in inputs.items():
            self._values[place] = np.float64(x)
        needed = program.needed_for(results)
        stage = program.stage(needed, kept=needed)
        run(stage, self._values)
        reached = set(results)
        for (result, apply, operands), _ in reversed(stage):
            if result in reached and apply is choose:
                taken = operands[1:2] if self._values[operands[0]] else operands[2:]
                reached.update(operands[:1], taken)
            elif result in reached:
                reached.update(operands)
        self._steps = [step for step, _ in stage if step.result in reached]

    def refusal(self) -> InputError | None:
        """That of the first of xlcalc's functions whose arguments do not fit."""
        return next(filter(None, map(self._refusal, self._steps)), None)

    def first_failure(self) -> str | None:
        """The first operation with no value, or else the first with an infinite one."""
        for is_lost in (np.isnan, np.isinf):
            for step in self._steps:
                if is_lost(self._values[step.result]):
                    return str(self._refusal(step) or f"{self._written(step)} has no value")
        return None

    def _arguments(self, step: Step) -> list[Any]:
        values = (self._values[place] for place in step.operands)
        return [float(x) if isinstance(x, np.ndarray | np.generic) else x for x in values]

    def _refusal(self, step: Step) -> InputError | None:
        name = self._program.spellings[step.result]
        try:
            if name in self._program.routines:
                self._program.routines[name].check(self._arguments(step))
        except InputError as error:
            return type(error)(f"{name}: {error}")
        return None

    def _written(self, step: Step) -> str:
        name = self._program.spellings[step.result]
        shown = [f"{x:.3g}" if isinstance(x, float) else x or "" for x in self._arguments(step)]
        return f"{name}({', '.join(shown)})" if name.isupper() else f" {name} ".join(shown)
