"""Warnings: a call has a value, but may have misread its input."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from xlcalc.errors import InputWarning

_COLLECTED: ContextVar[list[str] | None] = ContextVar("doubts", default=None)


def warn(message: str) -> None:
    """One sentence: what was read in which way, and how to say it if that is not meant."""
    found = _COLLECTED.get()
    if found is None:
        warnings.warn(message, InputWarning, stacklevel=2)
    elif message not in found:
        found.append(message)


@contextmanager
def collected() -> Iterator[list[str]]:
    found: list[str] = []
    token = _COLLECTED.set(found)
    try:
        yield found
    finally:
        _COLLECTED.reset(token)
