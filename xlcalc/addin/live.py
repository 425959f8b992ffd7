"""A call from a running spreadsheet, which repeats unchanged calls at every recalculation."""

import time
from collections import OrderedDict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from xlcalc.functions import sheet
from xlcalc.functions.cells import Cell, CellError, Grid, as_grid
from xlcalc.functions.declaration import Function
from xlcalc.functions.sheet import Answer


@dataclass
class Cache:
    """The results used last. Quick calls are not kept, or thousands would push out the slow."""

    max_results: int = 4096
    max_cells: int = 1_000_000
    quick_seconds: float = 0.001
    _results: OrderedDict[bytes, Answer] = field(default_factory=OrderedDict)
    _cells: int = 0

    def call(self, function: Function, arguments: Sequence[Cell | Grid]) -> Cell | Grid:
        return self.answer(function, arguments).value

    def answer(self, function: Function, arguments: Sequence[Cell | Grid]) -> Answer:
        key = sheet.digest((function.name, list(arguments)))
        if key in self._results:
            self._results.move_to_end(key)
            return self._results[key]
        start = time.perf_counter()
        result = sheet.answer(function, arguments)
        if time.perf_counter() - start >= self.quick_seconds and _size(result) <= self.max_cells:
            self._results[key] = result
            self._cells += _size(result)
            while len(self._results) > self.max_results or self._cells > self.max_cells:
                self._cells -= _size(self._results.popitem(last=False)[1])
        return result


_CACHE = Cache()


def call(function: Function, arguments: Sequence[Cell | Grid]) -> Cell | Grid:
    return answer(function, arguments).value


def answer(function: Function, arguments: Sequence[Cell | Grid]) -> Answer:
    """As `sheet.answer`, but an error that came in through an argument also has a reason."""
    result, warnings = _CACHE.answer(function, arguments)
    unexplained = {error for error in errors_in(result) if not error.reason}
    if not unexplained:
        return Answer(result, warnings)
    explained: dict[Cell, Cell] = {
        error: _traced(error, function, arguments) for error in unexplained
    }
    if isinstance(result, list):
        return Answer([[explained.get(cell, cell) for cell in row] for row in result], warnings)
    return Answer(explained[result], warnings)


def errors_in(value: Cell | Grid) -> Iterator[CellError]:
    return (cell for row in as_grid(value) for cell in row if isinstance(cell, CellError))


def _traced(error: CellError, function: Function, arguments: Sequence[Cell | Grid]) -> CellError:
    names = " and ".join(
        argument.name
        for argument, value in zip(function.arguments, arguments, strict=False)
        if error in errors_in(value)
    )
    return CellError(
        error.code,
        f"{function.name}: {error.code} came in through {names}; look at the cell that it is from",
    )


def _size(result: Answer) -> int:
    return sum(map(len, as_grid(result.value)))
