"""The line under a step of a form: its equation, the numbers put in, and the result."""

import re
from typing import Any

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Argument, Text
from xlcalc.functions.declaration import Function
from xlcalc.functions.reasons import Anything
from xlcalc.numeric import NEVER

_MOST_VALUES = 16
_VALUE = re.compile(r"\{(\d+):([^{}]*)\}")
# A value's own braces are put aside first, so that the innermost that remain are a choice.
_CHOICE = re.compile(r"\(\{(\d+)\?([^{}|]*)\|([^{}]*)\}\)")
_ASIDE = re.compile(r"\0(\d+):(.*?)\1\0")
_OPERATOR = re.compile(r" [+−] |[·/^]")


def _line(pattern: str, *values: Any) -> str:
    if any(isinstance(value, list) for value in values):
        raise InputError("each value must be one cell")
    if any(int(place) > len(values) for place in re.findall(r"\{(\d+)", pattern)):
        raise InputError(f"the pattern may use only the values 1 to {len(values)}")
    equation, _, unit = pattern.partition(" ¦")
    name, _, text = _VALUE.sub("\0\\1:\\2\\1\0", equation).partition(" = ")
    while choice := _CHOICE.search(text):
        before, after = text[: choice.start()], text[choice.end() :]
        chosen = choice[2 if values[int(choice[1]) - 1] else 3]
        stands_alone = before[-2:].strip()[-1:] in "(,:?|" and after[:1] in "),|}"
        is_plain = stands_alone or not _OPERATOR.search(chosen)
        text = before + (chosen if is_plain else f"({chosen})") + after
    numbers = _ASIDE.sub(lambda x: _shown(values[int(x[1]) - 1]), text)
    forms = [name, _ASIDE.sub(r"\2", text), numbers, _shown(values[0]).strip("()")]
    return f"{' = '.join(dict.fromkeys(forms))} {unit.strip()}".strip()


def _shown(value: Any) -> str:
    if value is None or isinstance(value, bool | str):
        return "–" if value is None else f'"{value}"' if isinstance(value, str) else str(value)
    if abs(value) >= NEVER / 10:
        return "∞"
    text = f"{value:.0f}" if 1e4 <= abs(value) < 1e7 else f"{value:.4G}"
    return f"({text})" if value < 0 else text


_ARGUMENTS: tuple[Argument, ...] = (
    Text("pattern", "The equation, in which {2:c} is value 2 with the symbol c"),
    Anything("v1", "The result"),
    *(Anything(f"v{i}", f"Value {i}", default=None) for i in range(2, _MOST_VALUES + 1)),
)
STEP_EQUATION = Function(
    name="STEP_EQUATION",
    summary="A step's equation in symbols, then with its numbers put in, and its result.",
    returns="one line of text",
    equation="",
    source="",
    arguments=_ARGUMENTS,
    example=("A = {2:b}·{3:h}", 6, 2, 3),
    model=_line,
    for_sheets=True,
)
