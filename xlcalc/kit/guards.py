"""When each step may be calculated, and why one has no result.

A step stays blank until the inputs are sound and every step that it uses is done. So a fault shows
in one cell, and text, which Excel ranks above any number, never reaches a test.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from xlcalc.kit.expressions import (
    Anchor,
    Call,
    Expr,
    Value,
    all_of,
    f,
    only_if,
    our_calls,
)
from xlcalc.kit.parts import (
    CURVES,
    INPUTS_OK,
    PASSES,
    STEPS_OK,
    TEXT,
    Column,
    Step,
    Table,
)
from xlcalc.kit.template import Template

OK, YES, NO, UNKNOWN = "ok", "yes", "no", "?"


@dataclass(eq=False)
class Stage:
    """A step or a calculated column. `due` and `outcome` are its cells in the table of checks."""

    line: Step | Column
    label: str
    formulas: Sequence[Expr]
    when: Expr | None
    after: Sequence[Expr]
    due: Anchor = field(default_factory=Anchor)
    outcome: Anchor = field(default_factory=Anchor)

    @property
    def is_array(self) -> bool:
        return isinstance(self.line, Column) and self.line.array is not None

    @property
    def has_result(self) -> Expr:
        line = self.line
        if isinstance(line, Column):
            return f.SUMPRODUCT(1 * f.ISERROR(line)) == 0
        return f.NOT(f.ISERROR(line)) if line.digits == TEXT else f.ISNUMBER(line)

    @property
    def reason(self) -> Expr | None:
        """Why its first call of one of our functions fails, or the call that this one converts."""
        calls = our_calls(self.formulas[0]) if self.is_array or isinstance(self.line, Step) else []
        if calls[1:] and calls[0].operands[0] is calls[1]:
            calls.pop(0)
        return f.ERROR_REASON(calls[0].name, *calls[0].operands) if calls else None

    def enquiries(self) -> Iterator[tuple[int, Expr]]:
        """For each row, what each call may have misread."""
        rows = (
            self.line.cells if isinstance(self.line, Column) and self.line.cells else self.formulas
        )
        for number, formula in enumerate(rows, 1):
            yield from ((number, asked) for asked in _warnings(formula))


class Guards:
    def __init__(self, template: Template) -> None:
        self._of: dict[Expr, list[Stage]] = {}
        self.stages: list[Stage] = []
        for step in template.steps:
            self._add(Stage(step, step.label, [step.formula], step.when, step.after), step)
        for table in (x for x in template.tables if x.sheet != CURVES):
            for first, *others in table.calculated:
                stage = Stage(
                    first, table.title, first.formulas, table.when, [*table.after, *first.after]
                )
                self._add(stage, table, first, *others)
        self._earlier: dict[Stage, set[Stage]] = {}

    def _add(self, stage: Stage, *known_as: Expr) -> None:
        self.stages.append(stage)
        for part in known_as:
            self._of.setdefault(part, []).append(stage)

    def uses_a_result(self, *formulas: Value) -> bool:
        used = (x for each in formulas if isinstance(each, Expr) for x in each.walk())
        return any(x in self._of or x is PASSES for x in used)

    def guarded(self, line: Step | Column, formula: Expr, table: Table | None = None) -> Expr:
        if table is not None and table.sheet == CURVES:
            return only_if(STEPS_OK, only_if(table.when, formula))
        if line not in self._of:
            return formula
        [stage] = self._of[line]
        is_plain = stage.when is None and not self._used(stage)
        return only_if(INPUTS_OK if is_plain else stage.due == YES, formula)

    def is_due(self, stage: Stage) -> Expr:
        used = self._used(stage)
        implied = {x for each in used for x in self._before(each)}
        done = [x.outcome == OK for x in used if x not in implied] or [INPUTS_OK]
        due = YES if stage.when is None else f.IFERROR(f.IF(stage.when, YES, NO), UNKNOWN)
        return only_if(all_of(*done), due)

    def _used(self, stage: Stage) -> list[Stage]:
        read = [x for x in (*stage.formulas, stage.when, *stage.after) if x is not None]
        found = (y for each in read for x in each.walk() for y in self._of.get(x, ()))
        return list(dict.fromkeys(found))

    def _before(self, stage: Stage) -> set[Stage]:
        if stage not in self._earlier:
            self._earlier[stage] = {x for y in self._used(stage) for x in (y, *self._before(y))}
        return self._earlier[stage]


def _warnings(formula: Expr) -> Iterator[Expr]:
    """Each call that can warn, asked only where the formula itself would reach it."""
    name = formula.name if isinstance(formula, Call) else ""
    if isinstance(formula, Call) and formula.function and formula.function.warns:
        yield f.WARNING_REASON(name, *formula.operands)
    for place, operand in enumerate(formula.operands):
        for asked in _warnings(operand):
            if place and name == "IF":
                yield f.IF(formula.operands[0], *((asked, "") if place == 1 else ("", asked)))
            else:
                yield only_if(
                    formula.operands[0] == place if place and name == "CHOOSE" else None, asked
                )
