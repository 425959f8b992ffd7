"""Answering the requests of one running LibreOffice."""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from xlcalc.addin import live
from xlcalc.addin.libreoffice.call_sites import Arrived, CallSites, Reference
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.cells import CellError
from xlcalc.functions.sheet import Answer

# An edit may be calculated before it is announced, but nobody types as quickly as this.
_SAME_RECALCULATION_SECONDS = 0.05
_MAX_REASONS = 5


class Session:
    """`documents` asks LibreOffice for the formulas and the defined names of all that is open."""

    def __init__(self, documents: Callable[[], tuple[list[str], list[list[str]]]]) -> None:
        self._documents = documents
        self._sites: CallSites | None = None
        self._reading_seconds = self._last_call = 0.0
        self._watched: list[tuple[str, list[Arrived], Answer]] | None = None

    def call(self, name: str, *given: Any) -> Any:
        """One cell, or a block as [width, cells]."""
        # Reading the formulas again costs no more than the pause did, so time stays linear.
        pause = time.perf_counter() - self._last_call
        if pause > min(self._reading_seconds, _SAME_RECALCULATION_SECONDS):
            self.forget()
        arguments = [_arrived(argument) for argument in given]
        answer = self._answer(name, arguments)
        result = answer.value
        if self._watched is not None:
            self._watched.append((name, arguments, answer))
        self._last_call = time.perf_counter()
        if isinstance(result, list):
            return [len(result[0]), [cell for row in result for cell in row]]
        return result

    def forget(self) -> None:
        self._sites = None

    def watch(self) -> None:
        """From now until `reasons`, note every call."""
        self._watched = []

    def reasons(self, formula: str) -> str:
        """The errors and warnings of the calls that fit this formula, and no other one better."""
        watched, self._watched = self._watched or [], None
        formulas, names = self._documents()
        this, every = CallSites([formula], names), CallSites(formulas, names)
        refusals, warnings = [], defaultdict(list)
        for name, arguments, answer in watched:
            if math.isfinite(guesses := this.guesses(name, arguments)):
                doubt = guesses - every.guesses(name, arguments)
                refusals += [(doubt, [error.reason]) for error in live.errors_in(answer.value)]
                warnings[name].append((doubt, answer.warnings))
        warned = (f"Warning from {x}" for calls in warnings.values() for x in _likeliest(calls))
        return "\n\n".join([*_likeliest(refusals)[:_MAX_REASONS], *warned])

    def _answer(self, name: str, arguments: Sequence[Arrived]) -> Answer:
        if name not in FUNCTIONS:
            return Answer(CellError("#NAME?", f"{name}: this xlcalc has no such function"))
        values = [x.cells if isinstance(x, Reference) else x for x in arguments]
        skips = self._skips(name, arguments) if 0.0 in arguments else {frozenset[int]()}
        answers = [
            live.answer(
                FUNCTIONS[name], [None if i in skipped else x for i, x in enumerate(values)]
            )
            for skipped in skips
        ]
        if answers and all(answer.value == answers[0].value for answer in answers):
            return max(answers, key=lambda answer: len(answer.warnings))
        return Answer(
            CellError(
                "#VALUE!",
                f"{name}: LibreOffice passes a skipped argument as 0, and the open formulas do not "
                'show which is meant; write "" for a skipped argument, or put the 0 in a cell',
            )
        )

    def _skips(self, name: str, arguments: Sequence[Arrived]) -> set[frozenset[int]]:
        if self._sites and (skips := self._sites.skips(name, arguments)):
            return skips
        start = time.perf_counter()
        self._sites = CallSites(*self._documents())
        self._reading_seconds = time.perf_counter() - start
        return self._sites.skips(name, arguments)


def _likeliest(calls: Sequence[tuple[float, Sequence[str]]]) -> list[str]:
    """The texts of the calls with the least doubt, each once."""
    least = min((doubt for doubt, _ in calls), default=0)
    return list(dict.fromkeys(text for doubt, texts in calls if doubt == least for text in texts))


def _arrived(argument: Any) -> Arrived:
    """A block comes as [width, cells]; a range, with its column and row after that."""
    if not isinstance(argument, list):
        return argument
    width, cells, *corner = argument
    cells = [None if cell == "" else cell for cell in cells]
    rows = [cells[start : start + int(width)] for start in range(0, len(cells), int(width))]
    return Reference(int(corner[0]), int(corner[1]), rows) if corner else rows
