"""Our functions, called for a workbook's formulas."""

import hashlib
from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid, as_grid
from xlcalc.functions.sheet import Answer, answer
from xlcalc.workbook.formulas.sites import Argument, Expression, Site
from xlcalc.workbook.running.loops import NOT_YET
from xlcalc.workbook.text.addresses import Area

_Keyed: TypeAlias = tuple[Cell | Grid, str]


class Calls:
    """No call is made twice in a run, or again if the run before made it."""

    def __init__(self, values: Callable[[Area], Cell | Grid]) -> None:
        self.warnings: dict[Site, tuple[str, ...]] = {}
        self._read = cache(lambda area: _keyed(values(area)))
        self._answers: dict[str, Answer] = {}
        self._earlier_answers: dict[str, Answer] = {}

    def start_run(self) -> None:
        self._earlier_answers, self._answers = self._answers, {}
        self.read_anew()

    def read_anew(self) -> None:
        """An area is read only once until this is called."""
        self._read.cache_clear()

    def result(self, site: Site, value_of: Callable[[Expression], Cell | Grid]) -> Cell | Grid:
        """NOT_YET for a call that its formula does not reach."""
        self.warnings.pop(site, None)
        if site.condition is not None and not _is_true_anywhere(value_of(site.condition)):
            return NOT_YET

        def given(argument: Argument) -> _Keyed:
            if isinstance(argument, Area):
                return self._read(argument)
            return _keyed(value_of(argument) if isinstance(argument, Expression) else argument)

        result, warnings = self._answer(site, [given(x) for x in site.arguments])
        if warnings:
            self.warnings[site] = warnings
        return result

    def _answer(self, site: Site, arguments: list[_Keyed]) -> Answer:
        key = f"{site.function.name}({','.join([text for _, text in arguments])})"
        found = self._answers.get(key, self._earlier_answers.get(key))
        if found is None:
            found = answer(site.function, [value for value, _ in arguments])
        self._answers[key] = found
        return found


def _keyed(value: Cell | Grid) -> _Keyed:
    """With a short text that stands for it. As text, TRUE differs from 1."""
    text = repr(value)
    return value, hashlib.sha256(text.encode()).hexdigest() if isinstance(value, list) else text


def _is_true_anywhere(value: Cell | Grid) -> bool:
    return any(True in row for row in as_grid(value))
