"""The line under a step, which shows its equation in symbols and with the numbers put in.

STEP_EQUATION writes it from a pattern. There {2:c} is value 2, whose symbol is c, and {3?a|b} is
a or b as value 3 is true or false.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from xlcalc.kit import symbols
from xlcalc.kit.expressions import Call, Expr, Listed, Literal, f, only_if, our_calls
from xlcalc.kit.formulas import LONGEST, SPACED, formula, pieces
from xlcalc.kit.parts import TEXT, Input, Line, Step

_SPELLINGS = {**SPACED, "*": "·", "-": " − ", "<=": " ≤ ", ">=": " ≥ ", "<>": " ≠ ", "SQRT": "√"}
_OF_RANGES = {
    *("AVERAGE", "CORREL", "COUNT", "COUNTA", "COUNTIF", "COUNTIFS", "INDEX", "LARGE", "MATCH"),
    *("MAX", "MIN", "ROWS", "SMALL", "STDEV", "SUM", "SUMIF", "SUMPRODUCT"),
}
_NEVER_FAIL = {"AND", "COUNT", "COUNTA", "ISBLANK", "ISNUMBER", "MAX", "MIN", "N", "NOT", "OR"}


def symbols_of(lines: Sequence[Input | Step]) -> dict[Expr, str]:
    """A symbol that is itself an expression, or that two lines share, will not do."""
    plain = {x: "_".join(symbols.pieces(x.symbol)).rstrip("_") for x in lines}
    counts = Counter(plain.values())
    own = {x: text for x, text in plain.items() if text.isidentifier() and counts[text] == 1}
    covs = {x.cov: f"V({own[x]})" for x in own if isinstance(x, Input) and x.scatter is not None}
    return dict(chain(own.items(), covs.items()))


class Equation:
    """`line` is its formula, if the pattern stands in the cell `home`.

    Where that would be too long, a choice shows both of its sides.
    """

    def __init__(self, step: Step, names: dict[Expr, str], home: Expr) -> None:
        self._names = names
        for self._chooses in (True, False):
            self._values: list[Expr] = [step]
            self._places: dict[str, int] = {}
            self.pattern = f"{self._plain(step)} = {self._text(step.formula, True)} ¦ {step.unit}"
            self.line = only_if(step.given, f.IFERROR(f.STEP_EQUATION(home, *self._values), ""))
            if len(formula(self.line, lambda x: getattr(x, "name", "Checks!I999"))) <= LONGEST:
                break
        self.letters = _letters(self.pattern)

    def _text(self, expression: Expr, with_values: bool) -> str:
        def is_leaf(part: Expr) -> bool:
            if not isinstance(part, Call):
                return isinstance(part, Listed)
            is_choice = with_values and (self._is_choice(part) or _is_of_a_range(part))
            return is_choice or part.name in ("N", "PI") or bool(part.function)

        found = pieces(expression, _SPELLINGS, is_leaf)
        return "".join(x if isinstance(x, str) else self._leaf(x, with_values) for x in found)

    def _leaf(self, part: Expr, with_values: bool) -> str:
        inner = [self._text(x, False) for x in part.operands] if isinstance(part, Listed) else []
        match part:
            case Listed():
                return f"({'; '.join(inner)})"
            case Call(name="PI"):
                return "π"
            case Call(name="N", operands=[inner_part]) if not with_values:
                return self._text(inner_part, False)
            case Call(function=function) if function:
                return f"{part.name}({', '.join(self._arguments(part, with_values))})"
            case Call() if self._is_choice(part):
                place = self._place(part.operands[0])
                either = "|".join(self._text(x, True) for x in part.operands[1:])
                return f"({{{place}?{either}}})"
        is_text = isinstance(part, Step) and part.digits == TEXT
        if not with_values or part.is_range or is_text or (isinstance(part, Input) and part.text):
            return self._plain(part)
        return f"{{{self._place(part)}:{self._plain(part)}}}"

    def _arguments(self, call: Call, with_values: bool) -> list[str]:
        """After one that is left out, they go by name."""
        assert call.function
        shown, by_name = [], False
        for argument, given in zip(call.function.arguments, call.operands, strict=False):
            if isinstance(given, Literal) and given.value is None:
                by_name = True
            else:
                shown.append(f"{argument.name}: " * by_name + self._text(given, with_values))
        return shown

    def _plain(self, part: Expr) -> str:
        if isinstance(part, Line) or not part.operands:
            return self._names.get(part, getattr(part, "name", ""))
        return self._text(part, False)

    def _is_choice(self, call: Call) -> bool:
        is_plain = not any(our_calls(x) or _gives_many(x) for x in call.operands[:1])
        return self._chooses and call.name == "IF" and is_plain

    def _place(self, part: Expr) -> int:
        if (text := self._plain(part)) not in self._places:
            # A value on the side of a choice that is not taken may be an error.
            calls = {x.name for x in part.walk() if isinstance(x, Call)}
            self._values.append(part if calls <= _NEVER_FAIL else f.IFERROR(part, ""))
            self._places[text] = len(self._values)
        return self._places[text]


def _letters(pattern: str) -> int:
    """About as many as the line will have, if each choice falls on its longer side."""
    pattern = re.sub(r"\{\d+:(.*?)\}", r"\1", pattern)
    while choice := re.search(r"\{\d+\?([^{}|]*)\|([^{}]*)\}", pattern):
        pattern = pattern.replace(choice[0], max(choice.groups(), key=len))
    return 2 * len(pattern)


def _is_of_a_range(call: Call) -> bool:
    return call.name in _OF_RANGES and any(map(_gives_many, call.operands)) and not our_calls(call)


def _gives_many(part: Expr) -> bool:
    if isinstance(part, Call) and (part.name in _OF_RANGES or part.function):
        return False
    return part.is_range or any(map(_gives_many, part.operands))
