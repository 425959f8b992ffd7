"""The text of xlcalc/__init__.pyi, by which editors and type checkers see the functions."""

import textwrap

import xlcalc
from xlcalc.functions.arguments import Argument, Choice, Numeric, Series, Text
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.declaration import Function
from xlcalc.functions.python import python_function

_PREFACE = '''\
# Generated from the declarations by `python -m xlcalc.generate`.
"""{summary}"""

from collections.abc import Sequence
from typing import Any, Protocol, TypeAlias

{imports}

__version__: str

class _Array(Protocol):
    def __array__(self) -> Any: ...

_Numbers: TypeAlias = float | _Array | Sequence[float | Sequence[float | None] | None]
_Words: TypeAlias = str | _Array | Sequence[str]
_Cells: TypeAlias = float | str | _Array | Sequence[Any]
'''


def stub_text() -> str:
    exported = [name for name in dir(xlcalc) if name[0] != "_" and name.upper() not in FUNCTIONS]
    imports = sorted(f"from {getattr(xlcalc, x).__module__} import {x} as {x}" for x in exported)
    preface = _PREFACE.format(summary=xlcalc.__doc__, imports="\n".join(imports))
    return "\n".join([preface, *map(_stub, FUNCTIONS.values())])


def _stub(function: Function) -> str:
    arguments = "".join(f"    {_parameter(argument)},\n" for argument in function.arguments)
    lines = str(python_function(function).__doc__).replace("\\", "\\\\").splitlines()
    wrapped = (textwrap.fill(line, 92, subsequent_indent="    ") for line in lines)
    text = textwrap.indent("\n".join(x.rstrip() for x in wrapped), "    ").lstrip()
    return f'def {function.name.lower()}(\n{arguments}) -> Any:\n    """{text}\n    """\n'


def _parameter(argument: Argument) -> str:
    if isinstance(argument, Numeric) and not _takes_text(argument):
        kind = "_Numbers"
    else:
        kind = {Choice: "_Words", Text: "str"}.get(type(argument), "_Cells")
    if argument.required:
        return f"{argument.name}: {kind}"
    is_plain = isinstance(argument.default, float | int | str | None)
    return f"{argument.name}: {kind} | None = {repr(argument.default) if is_plain else '...'}"


def _takes_text(argument: Numeric) -> bool:
    """A kind of series with a reader of its own may take dates or codes."""
    return isinstance(argument, Series) and (argument.labels or type(argument) is not Series)
