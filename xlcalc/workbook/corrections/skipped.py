"""Skipped arguments of Excel's functions, filled in where the engine would take them as 0."""

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.text.patterns import filled, text_of
from xlcalc.workbook.text.tokens import Call

FITS = ("GROWTH", "LINEST", "LOGEST", "TREND")
# By position. _0 is the first argument.
_DEFAULTS = {
    **{name: {1: "SEQUENCE(ROWS(_0),COLUMNS(_0))"} for name in FITS},
    **{name: {1: "1"} for name in ("CEILING.MATH", "FLOOR.MATH")},
    **{name: {2: "1"} for name in ("TEXTAFTER", "TEXTBEFORE")},
    "ADDRESS": {2: "1", 3: "TRUE"},
    "FIXED": {1: "2"},
    "SEQUENCE": dict.fromkeys(range(4), "1"),
    "TEXTJOIN": {1: "TRUE"},
}
# The engine pads with #N/A only if this argument is left off.
_PADDING = {"EXPAND": 3, "TEXTSPLIT": 5, "WRAPCOLS": 2, "WRAPROWS": 2}
HAVE_DEFAULTS = (*{*_DEFAULTS, *_PADDING}, "IF")


def with_defaults(call: Call, _: Context) -> Call:
    arguments = list(call.arguments)
    is_padded = len(arguments) - 1 == _PADDING.get(call.name)
    if is_padded and text_of(arguments[-1]).upper() in ("", "NA()", "#N/A"):
        arguments.pop()
    if call.name == "IF" and len(arguments) == 2:
        arguments.append([filled("FALSE")])
    for position, default in _DEFAULTS.get(call.name, {}).items():
        if position < len(arguments) and not arguments[position]:
            arguments[position] = [filled(default, arguments[0])]
    return Call(call.opening, arguments)
