"""The function reference, for the terminal and for the manual, from the declarations."""

import textwrap
from typing import Any

from xlcalc.functions.catalogue import FUNCTIONS, TOPICS
from xlcalc.functions.declaration import Function
from xlcalc.functions.python import python_function

_PREFACE = """\
# Function reference

Generated from the declarations by `python -m xlcalc.generate`. `xlcalc functions NAME` prints one
entry. The letters A to E are the papers listed in [theory.md](theory.md); the numbers are their
equations.

## Rules for every function

- Units are mm, mm², MPa, kN, kN·m, µA/cm² and years of 365.25 days, unless an argument says
  otherwise.
- A range in a number's place gives a range of results, as with Excel's own functions. Before Excel
  2021, select the cells and enter such a formula with Ctrl+Shift+Enter. The same goes for a
  function that returns a table.
- A series may lie in a row or a column, and may end in empty cells.
- An `[optional]` argument that is empty or skipped takes its default. An empty required one is an
  error, never 0.
- Bad input gives #VALUE! or #NUM!, never text. `ERROR_REASON` and `xlcalc check` say why. An error
  in an argument passes through.
- A call that has a value but may have misread its input carries a warning. `WARNING_REASON` and
  `xlcalc check` show it. In Python it is an `xlcalc.InputWarning`.
- A number typed as text is read with either decimal mark. One with two readings, such as "1,500",
  is refused.
- A time or count that never comes is 1E+99, so that comparisons still work. A search that finds
  nothing up to its horizon returns the horizon: read it as "at least".
- The same inputs always give the same result, sampling included.
- In Python each is `xlcalc.<name in lower case>`, takes numbers, lists or arrays, and raises
  `xlcalc.InputError`.
"""


def _offered() -> dict[str, list[Function]]:
    """By topic, without those that serve only the sheets."""
    topics = {title: [f for f in each if not f.for_sheets] for title, each in TOPICS.items()}
    return {title: functions for title, functions in topics.items() if functions}


def overview() -> str:
    lines = []
    for title, functions in _offered().items():
        lines += ["", title, *(_wrapped(f"  {f.name:30}{f.summary}", 32) for f in functions)]
    return "\n".join([*lines[1:], "", "`xlcalc functions NAME` describes one."])


def entry(function: Function) -> str:
    width = max(len(argument.name) for argument in function.arguments) + 2
    arguments = [f"  {a.name:{width}}{a.description}" for a in function.arguments]
    facts = [f"{label}: {text}" for label, text in _facts(function)]
    formula, result = _example(function)
    return "\n".join(
        [
            _wrapped(function.signature, 4),
            _wrapped(function.summary, 0),
            "",
            *(_wrapped(line, width + 2) for line in arguments),
            "",
            *(_wrapped(line, 2) for line in facts),
            f"Example: {formula} gives {result}",
        ]
    )


def manual_page() -> str:
    lines = [_PREFACE, "| topic | functions |", "| --- | --- |"]
    for title, functions in _offered().items():
        links = ", ".join(f"[{f.name}](#{f.name.lower()})" for f in functions)
        lines.append(f"| {title} | {links} |")
    for title, functions in _offered().items():
        lines += ["", f"## {title}"]
        for function in functions:
            formula, result = _example(function)
            lines += ["", f"### {function.name}", "", f"`{function.signature}`", ""]
            lines += [function.summary, "", "| argument | meaning |", "| --- | --- |"]
            lines += [f"| `{a.name}` | {_plain(a.description)} |" for a in function.arguments]
            lines += ["", *(f"- {label}: {_plain(text)}" for label, text in _facts(function))]
            lines.append(f"- Example: `{formula}` gives `{result}`")
    names = ", ".join(f"`{name}`" for name in sorted(FUNCTIONS) if FUNCTIONS[name].for_sheets)
    lines += ["", "## Used only by the forms", "", _wrapped(f"{names}.", 0)]
    lines += ["", "`xlcalc functions NAME` describes each."]
    return "\n".join(lines) + "\n"


def as_constant(value: Any, digits: int = 12) -> str:
    """The value as it is typed in a formula."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        cells = [[as_constant(cell, digits) or '""' for cell in row] for row in rows]
        return "{" + ";".join(map(",".join, cells)) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else f"{value:.{digits}G}"


def _facts(function: Function) -> list[tuple[str, str]]:
    facts = {"Returns": function.returns, "Equation": function.equation, "Source": function.source}
    return [(label, text) for label, text in facts.items() if text]


def _example(function: Function) -> tuple[str, str]:
    formula = f"={function.name}({', '.join(map(as_constant, function.example))})"
    return formula, as_constant(python_function(function)(*function.example), digits=5)


def _wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, 100, subsequent_indent=" " * indent)


def _plain(text: str) -> str:
    return text.replace("|", r"\|").replace("*", r"\*").replace("<", r"\<")
