"""Circular references, worked through pass by pass in the order of their cells, as Excel does."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from xlcalc.functions.cells import Cell, CellError, is_same
from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.text.addresses import Place

# The engine's own mark of a circular reference, which is what a result that never comes is.
NOT_YET = CellError("#REF!")
UNSETTLED = CellError("#NUM!")
_ROUNDING = 1e-13
_NO_DRIFT = 1e-9
_MOST_PASSES_WHEN_OPEN = 100

Values = dict[Place, Cell]


@dataclass(eq=False)
class Loop:
    """`values` and `fault` are those of the last run."""

    formulas: list[Formula]
    values: Values | None = None
    fault: str = ""

    @property
    def places(self) -> list[Place]:
        return [place for formula in self.formulas for place in formula.area.places()]


class Iteration:
    """`one_pass` starts from some values of the loop's cells, and gives their next."""

    def __init__(self, loop: Loop, book: Book, one_pass: Callable[[Values], Values]) -> None:
        self._places, self._book, self._pass = loop.places, book, one_pass

    def outcome(self, keep_stored: bool) -> tuple[Values, str]:
        """The values, and in words why they are errors, if they are.

        With `keep_stored`, stored values that lie within the workbook's tolerance stand.
        """
        if not self._book.iterates:
            values = self._when_open()
            return (values, "") if values else (dict.fromkeys(self._places, NOT_YET), "closed")
        stored = {x: self._book.values.get(x) for x in self._places}
        usable: Values = {
            x: y for x, y in stored.items() if not (y is None or isinstance(y, CellError))
        }
        start = {place: usable.get(place, 0.0) for place in self._places}
        if keep_stored and _change(start, self._pass(start)) < self._book.largest_change:
            return start, ""
        values, fault = self._settled(start)
        if len(usable) < len(stored) and _errors(values.values()):
            # From 0 many a loop divides by it, and the error then goes round for ever.
            again, fault_again = self._settled({x: usable.get(x, 1.0) for x in self._places})
            values, fault = (values, fault) if _errors(again.values()) else (again, fault_again)
        if fault:
            return dict.fromkeys(self._places, UNSETTLED), fault
        return start if _is_same(start, values, _NO_DRIFT) else values, ""

    def _settled(self, values: Values) -> tuple[Values, str]:
        most, tolerance = self._book.most_passes, self._book.largest_change
        change = math.inf
        for _ in range(most):
            before, values = values, self._pass(values)
            if (change := _change(before, values)) < tolerance or not change:
                break
        else:
            how = f"by {change:.3g}" if math.isfinite(change) else "in kind"
            return (
                values,
                f"after {most} passes it still changes {how}, and {tolerance:g} is allowed",
            )
        # Excel goes on at each recalculation, so what it shows is nearer the end than this.
        for _ in range(most):
            if _is_same(before, values, _ROUNDING):
                return values, ""
            before, values = values, self._pass(values)
        if _change(before, values) < change / 2 or _is_same(before, values, _NO_DRIFT):
            return values, ""
        return values, f"it changes by less than {tolerance:g} in a pass, but does not come to rest"

    def _when_open(self) -> Values | None:
        """The values, if none of them goes by where the passes start: then no circle is taken."""
        found = []
        for start in (NOT_YET, math.pi):
            values: Values = dict.fromkeys(self._places, start)
            for _ in range(min(len(values), _MOST_PASSES_WHEN_OPEN) + 1):
                before, values = values, self._pass(values)
                if before == values:
                    break
            if before != values or NOT_YET in values.values():
                return None
            found.append(values)
        return found[0] if found[0] == found[1] else None


def _errors(values: Iterable[Cell]) -> bool:
    return any(isinstance(value, CellError) for value in values)


def _change(before: Values, after: Values) -> float:
    return max(_distance(before[place], value) for place, value in after.items())


def _distance(a: Cell, b: Cell) -> float:
    if isinstance(a, float) and isinstance(b, float):
        return abs(a - b)
    return 0 if is_same(a, b) else math.inf


def _is_same(before: Values, after: Values, share: float) -> bool:
    """Each within a share of itself. A residual that tends to 0 is judged by the largest."""
    sizes = {x: abs(y) if isinstance(y, float) else 0 for x, y in after.items()}
    floor = max(sizes.values()) * 1e-15
    return all(_distance(before[x], y) <= max(share * sizes[x], floor) for x, y in after.items())
