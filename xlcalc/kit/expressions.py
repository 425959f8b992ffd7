"""Expressions, built with Python's operators and with `f.NAME(...)` for a spreadsheet function."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import TypeAlias

from openpyxl.utils import FORMULAE

from xlcalc.functions.catalogue import FUNCTIONS

Value: TypeAlias = "Expr | float | str | bool | None"


def _operator(sign: str, swapped: bool = False) -> Callable[["Expr", Value], "Expr"]:
    return lambda a, b: Operation(sign, b, a) if swapped else Operation(sign, a, b)


class Expr:
    operands: tuple["Expr", ...] = ()
    is_range = False

    __add__, __radd__ = _operator("+"), _operator("+", swapped=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", swapped=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", swapped=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", swapped=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", swapped=True)
    __lt__, __le__, __gt__, __ge__ = map(_operator, ("<", "<=", ">", ">="))
    __eq__, __ne__ = _operator("="), _operator("<>")  # type: ignore[assignment]
    __hash__ = object.__hash__

    def __neg__(self) -> "Expr":
        return Operation("-", self)

    def __bool__(self) -> bool:
        raise TypeError("only the sheet knows this value: use f.IF, f.AND, f.OR or f.NOT")

    @property
    def given(self) -> "Expr":
        """Whether it holds a number."""
        return f.COUNT(self) > 0 if self.is_range else f.ISNUMBER(self)

    def otherwise(self, default: Value) -> "Expr":
        return f.IF(f.ISBLANK(self), default, self)

    def at(self, *place: Value) -> "Expr":
        return f.INDEX(self, *place)

    def walk(self) -> Iterator["Expr"]:
        yield self
        for operand in self.operands:
            yield from operand.walk()


class Literal(Expr):
    """None is an argument that is left out."""

    def __init__(self, value: float | str | bool | None) -> None:
        self.value = value


class Listed(Expr):
    """A constant column, or a row if `across`."""

    is_range = True

    def __init__(self, values: Sequence[Value], across: bool = False) -> None:
        self.operands, self.across = tuple(map(expr, values)), across


class Operation(Expr):
    def __init__(self, sign: str, *operands: Value) -> None:
        self.sign, self.operands = sign, tuple(map(expr, operands))


class Call(Expr):
    def __init__(self, name: str, *arguments: Value) -> None:
        self.name, self.operands = name, tuple(map(expr, arguments))
        self.function = FUNCTIONS.get(name)


class Named(Expr):
    """A defined name."""

    def __init__(self, name: str) -> None:
        self.name = name


class Verbatim(Named):
    """A formula whose exact text another part of the program looks for."""


class Symbol(Expr):
    """A name within a limit state."""

    def __init__(self, name: str) -> None:
        self.name = name


class Spliced(Expr):
    """Within a limit state, the text that an expression of the sheet gives."""

    def __init__(self, text: Expr) -> None:
        self.operands = (text,)


class Anchor(Expr):
    """Cells with no name, which get their place when the sheet is written."""


class Block(Expr):
    """The range from one column, or one cell of a row, to another."""

    is_range = True

    def __init__(self, first: Expr, last: Expr) -> None:
        self.operands = (first, last)


class InRow(Expr):
    """In a column's formula, that row's cell of a column; with none, the row's number."""

    def __init__(self, *column: Expr) -> None:
        self.operands = column


ROW, T = InRow(), Symbol("t")


class _Functions:
    """Excel's and ours. Ours also take their arguments by name."""

    def __getattr__(self, name: str) -> Callable[..., Expr]:
        if name not in FUNCTIONS and name not in {*FORMULAE, "ISFORMULA"}:
            raise AttributeError(f"there is no function {name}")

        def call(*given: Value, **named: Value) -> Expr:
            arguments = list(given)
            if name in FUNCTIONS:
                arguments += [
                    named.pop(x.name, None) for x in FUNCTIONS[name].arguments[len(given) :]
                ]
                while arguments[-1] is None:
                    arguments.pop()
            if named:
                raise TypeError(f"{name} has no further argument {', '.join(named)}")
            return Call(name, *arguments)

        return call


f = _Functions()


def expr(value: Value) -> Expr:
    return value if isinstance(value, Expr) else Literal(value)


def total(*terms: Value) -> Expr:
    return reduce(_operator("+"), terms[1:], expr(terms[0]))


def joined(*texts: Value) -> Expr:
    return reduce(_operator("&"), texts[1:], expr(texts[0]))


def all_of(*conditions: Expr | None) -> Expr:
    """Leaves out each that is None."""
    kept = [x for x in conditions if x is not None]
    return kept[0] if len(kept) == 1 else f.AND(*kept)


def only_if(condition: Expr | None, value: Value) -> Expr:
    """Else blank."""
    return expr(value) if condition is None else f.IF(condition, value, "")


def our_calls(expression: Expr) -> list[Call]:
    return [x for x in expression.walk() if isinstance(x, Call) and x.function]
