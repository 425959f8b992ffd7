"""The uses of Excel's own functions that are known not to come out here as they do in Excel."""

from collections.abc import Callable

from xlcalc.workbook.file.book import Form, Formula
from xlcalc.workbook.text.functions import CHOICES, has_range
from xlcalc.workbook.text.patterns import text_of
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    NotCalculable,
    Token,
    calls_in,
    flattened,
    has_whole_lines,
    unquoted,
    without_spaces,
)

_NEED_EXCEL = {
    *("CALL", "COPILOT", "DETECTLANGUAGE", "FIELDVALUE", "GETPIVOTDATA", "IMAGE", "INFO"),
    *("PHONETIC", "PY", "RANDARRAY", "REGISTER.ID", "RTD", "STOCKHISTORY", "TRANSLATE"),
    *("WEBSERVICE", "CUBEKPIMEMBER", "CUBEMEMBER", "CUBEMEMBERPROPERTY", "CUBERANKEDMEMBER"),
    *("CUBESET", "CUBESETCOUNT", "CUBEVALUE"),
    *(f"FORECAST.ETS{x}" for x in ("", ".CONFINT", ".SEASONALITY", ".STAT")),
}
_RANDOM = {"RAND", "RANDBETWEEN"}
# From the Analysis ToolPak. What Excel makes of a range in them is not what it does elsewhere.
_TAKE_ONE_CELL = (
    "CONVERT",
    "EDATE",
    "EOMONTH",
    "ISEVEN",
    "ISODD",
    "MROUND",
    "QUOTIENT",
    "YEARFRAC",
)


def refuse_divergent(formula: Formula, expansion: list[Node], names: set[str]) -> None:
    """`names` are those of the functions in the expansion."""
    if lacking := names & _NEED_EXCEL:
        raise NotCalculable(f"{min(lacking)} needs Excel itself")
    is_array = formula.form is Form.FIXED_ARRAY and formula.area.size > 1
    if names & _RANDOM and (is_array or "LAMBDA" in names):
        raise NotCalculable("it draws random numbers in an array or a LAMBDA")
    if not names.isdisjoint(_TESTS):
        for call in calls_in(expansion):
            if call.name in _TESTS and (reason := _TESTS[call.name](call, formula)):
                raise NotCalculable(reason)


def _cell_information(call: Call, _: Formula) -> str:
    kind = unquoted(text_of(call.arguments[0])).lower()
    if kind == "filename" and not any(isinstance(x, Call) for x in call.arguments[-1]):
        return ""
    if len(call.arguments) == 2 and kind in ("address", "col", "contents", "row", "type"):
        return ""
    return "this use of CELL needs Excel itself"


def _aggregate(call: Call, formula: Formula) -> str:
    return _chosen_range(call, formula) or _condition_on_range(call, formula)


def _chosen_range(call: Call, _: Formula) -> str:
    """The engine would miscount hidden rows, other subtotals, or cells that hold no number."""
    if any(isinstance(x, Call) and x.name == "CHOOSE" for nodes in call.arguments for x in nodes):
        return f"{call.name} is given a range by CHOOSE"
    return ""


def _range_for_one_cell(call: Call, formula: Formula) -> str:
    if formula.form is Form.PLAIN and any(len(x) == 1 and has_range(x) for x in call.arguments):
        return f"{call.name} is given a range where it takes one cell"
    return ""


def _chosen_column(call: Call, _: Formula) -> str:
    """The engine would leave out its empty end."""
    for argument in call.arguments[::2]:
        match without_spaces(argument):
            case [Call() as choice] if choice.name in CHOICES and any(
                has_whole_lines(flattened(branch)) for branch in choice.arguments[1:]
            ):
                return f"{call.name} is given a whole column or row by {choice.name}"
    return ""


def _many_references(call: Call, formula: Formula) -> str:
    for argument in call.arguments[1:] if call.name == "OFFSET" else call.arguments:
        has_array = any(isinstance(x, Token) and x.kind == "array" for x in argument)
        counts = (x for x in argument if isinstance(x, Call) and x.name in ("ROW", "COLUMN"))
        if has_array or (
            (formula.form is not Form.PLAIN or "SUMPRODUCT" in formula.text.upper())
            and any(has_range(x.arguments[0]) for x in counts)
        ):
            return f"{call.name} is asked for an array of references"
    return ""


def _condition_on_range(call: Call, formula: Formula) -> str:
    """Here it would work through the range, but Excel takes one cell of it."""
    if formula.form is Form.PLAIN:
        for argument in call.arguments:
            for inner in calls_in(argument):
                if inner.name in ("IF", "IFERROR", "IFNA") and has_range(inner.arguments[0]):
                    return (
                        f"{inner.name} over a range within {call.name} must be entered as an "
                        "array formula, or Excel looks at one cell only"
                    )
    return ""


_TESTS: dict[str, Callable[[Call, Formula], str]] = {
    "CELL": _cell_information,
    **dict.fromkeys(
        ("AVERAGEA", "MAXA", "MINA", "STDEVA", "STDEVPA", "VARA", "VARPA"), _chosen_range
    ),
    **dict.fromkeys(("GCD", "LCM", "SUBTOTAL"), _chosen_range),
    **dict.fromkeys(("COUNTBLANK", "COUNTIF", "COUNTIFS"), _chosen_column),
    **dict.fromkeys(_TAKE_ONE_CELL, _range_for_one_cell),
    "AGGREGATE": _aggregate,
    "OFFSET": _many_references,
    "INDIRECT": _many_references,
    "SUMPRODUCT": _condition_on_range,
    "MMULT": _condition_on_range,
}
