"""The add-in's VBA modules, generated from the declarations."""

import re
from collections.abc import Iterable

from xlcalc.addin.excel import wizard
from xlcalc.addin.excel.error_values import ERROR_NUMBERS
from xlcalc.addin.host import NOTHING_TO_EXPLAIN, STAMP, macro_source, quoted
from xlcalc.functions.declaration import Function

# A line of VBA holds 1,023 characters, and one outside ASCII takes up to 19.
_CHARACTERS_PER_LINE = 50


def modules(functions: Iterable[Function]) -> dict[str, str]:
    """The source of each standard module, by its name."""
    functions = list(functions)
    error_cases = "\n".join(
        f'    Case "{code}"\n        errorNumber = {number}'
        for code, number in ERROR_NUMBERS.items()
    )
    return {
        "XlcalcFunctions": f"' {STAMP}.\nOption Explicit\n" + "".join(map(_wrapper, functions)),
        "XlcalcCatalogue": _catalogue(functions),
        "XlcalcCalls": macro_source(
            __package__,
            "calls.bas",
            stamp=STAMP,
            error_cases=error_cases,
            nothing_to_explain=NOTHING_TO_EXPLAIN,
        ),
        "XlcalcLinks": macro_source(__package__, "links.bas", stamp=STAMP),
    }


def workbook_events() -> str:
    return macro_source(__package__, "events.cls", stamp=STAMP)


def _wrapper(function: Function) -> str:
    names = wizard.argument_names(function)
    parameters = ", ".join(f"Optional {name}" for name in names)
    return (
        f"\nPublic Function {function.name}({parameters})\n"
        f'    {function.name} = XlcalcCall("{function.name}", Array({", ".join(names)}))\n'
        "End Function\n"
    )


def _catalogue(functions: list[Function]) -> str:
    """A procedure may not pass 64 kB, so each function's help has one of its own."""
    lines = [
        f"' {STAMP}.",
        "Option Explicit",
        "Option Private Module",
        "",
        "Public Function XlcalcIsFunction(ByVal word As String) As Boolean",
        "    Select Case UCase$(word)",
        *(f'    Case "{function.name}": XlcalcIsFunction = True' for function in functions),
        "    End Select",
        "End Function",
        "",
        "Public Sub XlcalcDescribe()",
        *(f"    Describe_{function.name}" for function in functions),
        "End Sub",
    ]
    for function in functions:
        texts = wizard.argument_help(function)
        lines += [
            "",
            f"Private Sub Describe_{function.name}()",
            f"    Dim help(0 To {len(texts) - 1}) As Variant",
            *(f"    help({i}) = {literal(text)}" for i, text in enumerate(texts)),
            "    Application.MacroOptions _",
            f'        Macro:="\'" & ThisWorkbook.Name & "\'!{function.name}", _',
            f"        Description:={literal(wizard.function_help(function))}, _",
            f"        Category:={quoted(wizard.category(function))}, ArgumentDescriptions:=help",
            "End Sub",
        ]
    return "\n".join(lines) + "\n"


def literal(text: str) -> str:
    """VBA source is in the PC's code page, so all but ASCII is spelt by number."""
    starts = range(0, len(text) or 1, _CHARACTERS_PER_LINE)
    lines = (text[start : start + _CHARACTERS_PER_LINE] for start in starts)
    return " & _\n        ".join(
        " & ".join(map(_piece, re.findall(r"[ -~]+|.", line) or [""])) for line in lines
    )


def _piece(text: str) -> str:
    if text.isascii():
        return quoted(text)
    return f"ChrW({ord(text)})" if ord(text) <= 0xFFFF else quoted("?")
