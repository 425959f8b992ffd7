"""The scalar functions of every topic, in the form in which a limit state calls them."""

from functools import cache, partial
from typing import Any

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Choice
from xlcalc.functions.declaration import Function
from xlcalc.functions.topics import declared_in, topics
from xlcalc.probability.expression.program import Routine


@cache
def routines() -> dict[str, Routine]:
    return {
        function.name: Routine(function.model, partial(_complete, function), function.read)
        for topic in topics()
        for function in declared_in(topic)
        if function.is_scalar
    }


def _complete(function: Function, written: list[Any]) -> list[Any]:
    arguments = list(zip(function.arguments, function.padded(written), strict=True))
    for argument, given in arguments:
        if given is ... and isinstance(argument, Choice):
            raise InputError(f"{argument.name} must be text in quotes, {argument.allowed}")
    return [given if given is ... else argument.read(given) for argument, given in arguments]
