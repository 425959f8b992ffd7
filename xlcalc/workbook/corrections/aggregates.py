"""Corrections for the functions that take many numbers, and skip or refuse what is none."""

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.file.book import Form
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.text.functions import GIVE_REFERENCES, has_array
from xlcalc.workbook.text.patterns import filled, with_argument
from xlcalc.workbook.text.tokens import (
    COLON,
    Call,
    Node,
    Token,
    calls_in,
    flattened,
    has_whole_lines,
    nested,
    without_spaces,
)

SKIP_NON_NUMBERS = (
    *("AND", "AVEDEV", "AVERAGE", "COUNT", "COUNTA", "COUNTBLANK", "DEVSQ", "GEOMEAN", "HARMEAN"),
    *("KURT", "LARGE", "MAX", "MEDIAN", "MIN", "NPV", "OR", "PRODUCT", "SKEW", "SKEW.P", "SMALL"),
    *("STDEV", "STDEV.P", "STDEV.S", "STDEVP", "SUM", "SUMSQ", "VAR", "VAR.P", "VAR.S", "VARP"),
    *("AGGREGATE", "AVERAGEA", "GCD", "LCM", "MAXA", "MINA", "STDEVA", "STDEVPA", "SUBTOTAL"),
    *("VARA", "VARPA"),
)
TAKE_SERIES = (
    *("CORREL", "COVAR", "COVARIANCE.P", "COVARIANCE.S", "FORECAST", "FORECAST.LINEAR"),
    *("FREQUENCY", "INTERCEPT", "IRR", "MODE", "MODE.MULT", "MODE.SNGL", "PEARSON", "RSQ", "SLOPE"),
    *("STEYX", "SUMX2MY2", "SUMX2PY2", "SUMXMY2", "TRIMMEAN"),
    *(x + y for x in ("PERCENTILE", "PERCENTRANK", "QUARTILE") for y in ("", ".EXC", ".INC")),
)
_PICKERS = ("CHOOSE", "IF", "IFERROR", "IFNA", "IFS")
_EMPTY_AS_0 = "LET(xlcalc_picked,_0,IF(ISBLANK(xlcalc_picked),0,xlcalc_picked))"
_NO_LOGICALS = "IF(SUMPRODUCT(--ISLOGICAL({0})),#VALUE!,{0})"


def picked_empty_is_0(call: Call, context: Context) -> Call:
    """An empty cell that IF picks for an array is 0 in it, and so is a skipped branch."""
    is_array = context.formula.form is not Form.PLAIN
    return Call(call.opening, [_picked(argument, is_array) for argument in call.arguments])


def _picked(nodes: list[Node], is_array: bool) -> list[Node]:
    match nodes:
        case [Call(name="", arguments=[inner]) as brackets]:
            return [Call(brackets.opening, [_picked(inner, is_array)])]
        case [Call(arguments=[test, *branches]) as choice] if choice.name in _PICKERS:
            branches = [x or [Token("number", "0")] for x in branches]
            whole: list[Node] = [Call(choice.opening, [test, *branches])]
            if is_array and has_array(test):
                return with_0_for_empty(whole)
            within = Call(choice.opening, [test, *(_picked(x, is_array) for x in branches)])
            if is_array and _may_give_array(test):
                return [filled(f"IF(TYPE(_1)=64,{_EMPTY_AS_0},_2)", whole, test, [within])]
            return [within]
    return nodes


def may_spread_an_empty_cell(nodes: list[Node]) -> bool:
    """Where one empty cell is picked many times, the engine fills an array's cells with nothing."""
    is_one_term = sum(node != Token("mark", "+") for node in without_spaces(nodes)) == 1
    return is_one_term and any(map(_may_repeat_an_empty_cell, calls_in(nodes)))


def with_0_for_empty(nodes: list[Node]) -> list[Node]:
    return [filled(_EMPTY_AS_0, nodes)]


def _may_repeat_an_empty_cell(call: Call) -> bool:
    if call.name == "LAMBDA":
        return _may_be_one_empty_cell(call.arguments[-1])
    if call.name not in (*_PICKERS, "SWITCH"):
        return False
    test, *branches = call.arguments
    return (has_array(test) or _may_give_array(test)) and any(map(_may_be_one_empty_cell, branches))


def _may_be_one_empty_cell(nodes: list[Node]) -> bool:
    match without_spaces(nodes):
        case [] | [Token("name")]:
            return True
        case [Token("area", address)]:
            return ":" not in address
        case [Call(name="", arguments=[inner])]:
            return _may_be_one_empty_cell(inner)
        case [Call(name=name)]:
            return name in GIVE_REFERENCES
    return False


def _may_give_array(nodes: list[Node]) -> bool:
    return any(
        node.name not in SKIP_NON_NUMBERS
        if isinstance(node, Call)
        else node.kind == "name" and node.text.upper() not in ("TRUE", "FALSE")
        for node in nodes
    )


def looked_up_by_name(call: Call, context: Context) -> Call:
    """A name that looks a cell up stays a reference only within another INDEX."""
    for position, argument in enumerate(call.arguments):
        match argument:
            case [Token("name") as name]:
                expansion = context.workbook.references.expanded([name], context.formula.place)
                match nested(expansion):
                    case [Call(name="", arguments=[[Call() as inner]])]:
                        if inner.name in GIVE_REFERENCES:
                            call = with_argument(call, position, "INDEX(_0,0,0)")
    return call


def references_stay_references(call: Call, _: Context) -> Call | None:
    """Outside LET, the engine takes a looked-up cell as a value, and a column as its used part."""
    named: list[list[Node]] = []

    def by_name(nodes: list[Node]) -> list[Node]:
        match nodes:
            case [Call(name="", arguments=[inner])]:
                found = by_name(inner)
                return nodes if found is inner else found
            case [Call(name="IF") as choice] if _may_be_taken_apart(choice):
                test, *branches = choice.arguments
                return [Call(choice.opening, [test, *map(by_name, branches)])]
            case [Call(name=name)] if name in GIVE_REFERENCES:
                pass
            case [_, mark, _] if mark == COLON:
                pass
            case _:
                return nodes
        named.extend([[Token("name", f"xlcalc_{len(named)}")], nodes])
        return named[-2]

    inner = Call(call.opening, list(map(by_name, call.arguments)))
    return Call(Token("function", "LET"), [*named, [inner]]) if named else None


def _may_be_taken_apart(choice: Call) -> bool:
    """Our calls must keep their conditions, and a column the length of the test on it."""
    needs_condition = (our_function(x.opening) or x.name == "INDIRECT" for x in calls_in([choice]))
    return not (any(needs_condition) or has_whole_lines(flattened([choice])))


def let_stays_an_array(call: Call, _: Context) -> Call:
    """The engine's SUMPRODUCT takes an array from LET or LAMBDA for 0, but not after a sign."""
    for position, argument in enumerate(call.arguments):
        match argument:
            case [Call() | Token("name")] | [Call(), Call()]:
                call = with_argument(call, position, "+_0")
    return call


def only_numbers(call: Call, context: Context) -> Call:
    """The engine would take TRUE in a matrix, or in the data of a fit, as 1."""
    for position, argument in enumerate(call.arguments[:2]):
        if context.area(argument):
            call = with_argument(call, position, _NO_LOGICALS.format("_0"))
        elif argument:
            pattern = f"LET(xlcalc_data,_0,{_NO_LOGICALS.format('xlcalc_data')})"
            call = with_argument(call, position, pattern)
    return call


def bins_keep_their_order(call: Call, _: Context) -> Node | None:
    """The engine's FREQUENCY gives its counts in the order of the sorted bins."""
    if len(call.arguments) != 2 or not call.arguments[1]:
        return None
    pattern = (
        "SORTBY(_0,LET(xlcalc_all,VSTACK(TOCOL(_1),9E+307+0*SUM(_1)),"
        "xlcalc_bins,FILTER(xlcalc_all,ISNUMBER(xlcalc_all)),"
        "SORTBY(SEQUENCE(ROWS(xlcalc_bins)),xlcalc_bins)))"
    )
    return filled(pattern, [call], call.arguments[1])


def coefficients_are_numbers(call: Call, _: Context) -> Node | None:
    if len(call.arguments) != 4 or not call.arguments[3]:
        return None
    return filled("IF(SUMPRODUCT(ISTEXT(_1)+ISLOGICAL(_1)),#VALUE!,_0)", [call], call.arguments[3])
