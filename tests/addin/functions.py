"""Functions for the add-ins' tests, apart from what the real ones happen to do."""

from dataclasses import replace
from itertools import cycle, islice

from xlcalc import doubts
from xlcalc.addin import live
from xlcalc.functions.catalogue import FUNCTIONS


def many_functions(count):
    real = islice(cycle(FUNCTIONS.values()), count - len(FUNCTIONS))
    copies = (replace(function, name=f"{function.name}_{i}") for i, function in enumerate(real))
    return {function.name: function for function in copies} | FUNCTIONS


def warn_above_five(monkeypatch, *warnings):
    """Makes FAILURE_PROBABILITY give these warnings for a beta above 5."""
    real = FUNCTIONS["FAILURE_PROBABILITY"]

    def model(beta):
        for warning in warnings if beta > 5 else ():
            doubts.warn(warning)
        return real.model(beta)

    monkeypatch.setitem(FUNCTIONS, real.name, replace(real, model=model, warns=True))
    monkeypatch.setattr(live, "_CACHE", live.Cache(quick_seconds=0))
