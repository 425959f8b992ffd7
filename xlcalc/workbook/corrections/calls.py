"""The corrections that need nothing but a call's own text."""

from collections.abc import Callable

from xlcalc.workbook.corrections.lookups import empty_is_no_number, zero_by_match
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    Token,
    called,
    flattened,
    function_name,
    has_whole_lines,
    nested,
    spelled,
    tokenize,
)

_ROUNDING = [f"{a}{b}" for a in ("FLOOR", "CEILING") for b in ("", ".MATH", ".PRECISE")]
SKIP_NON_NUMBERS = (
    *("AND", "AVEDEV", "AVERAGE", "COUNT", "COUNTA", "COUNTBLANK", "DEVSQ", "GEOMEAN", "HARMEAN"),
    *("KURT", "LARGE", "MAX", "MEDIAN", "MIN", "NPV", "OR", "PRODUCT", "SKEW", "SKEW.P", "SMALL"),
    *("STDEV", "STDEV.P", "STDEV.S", "STDEVP", "SUM", "SUMSQ", "VAR", "VAR.P", "VAR.S", "VARP"),
)


def references_stay_references(name: str, arguments: list[str]) -> str | None:
    """Outside LET, the engine takes a looked-up cell as a value, and a column as its used part."""
    named: list[str] = []

    def by_name(nodes: list[Node]) -> list[Node]:
        match nodes:
            case [Call(name="INDEX" | "XLOOKUP" | "INDIRECT")]:
                named.extend([f"xlcalc_{len(named)}", spelled(flattened(nodes))])
                return [Token("name", named[-2])]
            case [Call(name="", arguments=[inner])]:
                return by_name(inner)
            case [Call(name="IF") as choice] if _may_be_taken_apart(list(flattened(nodes))):
                test, *branches = choice.arguments
                return [Call(choice.opening, [test, *map(by_name, branches)])]
        return nodes

    for position, text in enumerate(arguments):
        count, nodes = len(named), by_name(nested(tokenize(text)))
        if len(named) > count:
            arguments[position] = spelled(flattened(nodes))
    return called("LET", [*named, called(name, arguments)]) if named else None


def _may_be_taken_apart(tokens: list[Token]) -> bool:
    """Our calls must keep their conditions, and a column the length of the test on it."""
    names = {function_name(x) for x in tokens if x.kind == "function"}
    return not (any(map(our_function, tokens)) or has_whole_lines(tokens) or "INDIRECT" in names)


def _cells_as_ranges(name: str, arguments: list[str]) -> str:
    """The engine takes A1 as a bare value, so that MIN would count it as 0 if it is empty."""
    for position in range(1, len(arguments), 2):
        match tokenize(arguments[position]):
            case [Token("area", address)] if ":" not in address:
                arguments[position] += f":{address}"
    return called(name, arguments)


def _first_error_first(name: str, arguments: list[str]) -> str | None:
    return called(name, [f"--({arguments[0]})", *arguments[1:]]) if arguments[0] else None


def _needs_delimiter(name: str, arguments: list[str]) -> str:
    delimiters = ",".join(text for text in arguments[1:3] if text) or '""'
    return called(name, [f'IF(CONCAT({delimiters})="",#VALUE!,{arguments[0]})', *arguments[1:]])


# Each takes a call's name and arguments. It gives the text for the call, or None.
RESPELLINGS: dict[str, Callable[[str, list[str]], str | None]] = {
    **dict.fromkeys((*_ROUNDING, "ISO.CEILING"), _first_error_first),
    **dict.fromkeys(("HLOOKUP", "VLOOKUP"), zero_by_match),
    **dict.fromkeys(("XLOOKUP", "XMATCH"), empty_is_no_number),
    "LET": _cells_as_ranges,
    "TEXTSPLIT": _needs_delimiter,
}
