"""A long filled-down column as one array formula: entering a formula is the engine's slow part.

MAP gives the formula each row's own cells, as references. That is the same as the row's own
formula only if no range in it stands where Excel takes one cell of many, so only the functions
listed here are allowed.
"""

from collections.abc import Iterator
from itertools import pairwise

from xlcalc.workbook.text.addresses import parse_area
from xlcalc.workbook.text.functions import CRITERIA
from xlcalc.workbook.text.patterns import last_sum, text_of
from xlcalc.workbook.text.shapes import shape_of
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    Token,
    called,
    flattened,
    function_depth,
    has_whole_lines,
    nested,
    spelled,
    without_spaces,
)

_ONE_VALUE_EACH = (
    *("", "ABS", "ACOS", "ASIN", "ATAN", "ATAN2", "CEILING", "CHOOSE", "CONCATENATE", "COS"),
    *("DEGREES", "EVEN", "EXACT", "EXP", "FIND", "FIXED", "FLOOR", "IF", "IFERROR", "IFNA", "INT"),
    *("ISBLANK", "ISERR", "ISERROR", "ISNA", "ISNUMBER", "ISTEXT", "LEFT", "LEN", "LN", "LOG"),
    *("LOG10", "MID", "MOD", "N", "NA", "NORMSDIST", "NORMSINV", "NOT", "ODD", "PI"),
    *("POWER", "RADIANS", "RIGHT", "ROUND", "ROUNDDOWN", "ROUNDUP", "SEARCH", "SIGN", "SIN"),
    *("SINH", "SQRT", "SUBSTITUTE", "TAN", "TANH", "TEXT", "TRIM", "TRUNC", "UPPER", "VALUE"),
)
_AGGREGATES = ("AND", "AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "OR", "PRODUCT", "SUM", "SUMSQ")
# The arguments that may be a range.
_RANGES = {
    **dict.fromkeys(_ONE_VALUE_EACH, range(0)),
    **dict.fromkeys(_AGGREGATES, range(255)),
    **dict.fromkeys(("HLOOKUP", "MATCH", "RANK", "VLOOKUP"), range(1, 2)),
    **dict.fromkeys(("INDEX", "LARGE", "SMALL"), range(1)),
    **{name: {*range(255)} - {*range(255)[places]} for name, places in CRITERIA.items()},
    "LOOKUP": range(1, 3),
}
_DEEPEST = 40


def is_safe(nodes: list[Node], may_be_range: bool = False) -> bool:
    """Whether a formula, with its names written out, gives one value at every step."""
    nodes = without_spaces(nodes)
    operands = [isinstance(node, Call) or node.kind != "mark" for node in nodes]
    if any(a and b for a, b in pairwise(operands)):
        return False
    return all(_is_safe(node, may_be_range and len(nodes) == 1) for node in nodes)


def _is_safe(node: Node, may_be_range: bool) -> bool:
    match node:
        case Call(name=name, arguments=arguments):
            if name not in _RANGES or (not name and len(arguments) > 1):
                return False
            if name == "INDEX" and not _picks_one_cell(arguments):
                return False
            return all(is_safe(x, n in _RANGES[name]) for n, x in enumerate(arguments))
        case Token("area", address, prefix):
            return ":" not in prefix and (may_be_range or ":" not in address)
        case Token("array"):
            return may_be_range
        case Token("name", name):
            return name.upper() in ("TRUE", "FALSE")
        case Token("mark", mark):
            return mark not in ":@,"
    return node.kind in ("number", "string", "error")


def _picks_one_cell(arguments: list[list[Node]]) -> bool:
    """A place of 0, or one left out, would stand for a whole row or column."""
    match [without_spaces(argument) for argument in arguments]:
        case [[Token("area", address)], *places]:
            area = parse_area(0, address)
            needed = 1 if 1 in (area.height, area.width) else 2
            return needed <= len(places) <= 2 and all(map(_is_above_0, places))
    return False


def _is_above_0(nodes: list[Node]) -> bool:
    match nodes:
        case [Call(name="MATCH")]:
            return True
        case [Token("number", digits)]:
            return float(digits) >= 1
        case [_, Token("mark", "+"), _]:
            return _is_above_0(nodes[:1]) and _is_above_0(nodes[2:])
    return False


def as_one_formula(tokens: list[Token], height: int) -> str | None:
    """For the whole column, from the first row's formula with $ on each row that stays."""
    names = (x.text.upper() for x in tokens if x.kind == "name")
    has_names = any(x not in ("TRUE", "FALSE") and not x.startswith("XLCALC_") for x in names)
    if has_names or has_whole_lines(filter(_moves, tokens)) or function_depth(tokens) > _DEEPEST:
        return None
    column = _Column(height)
    nodes = nested(tokens)
    if parts := last_sum(nodes):
        # Within LAMBDA only SUM rounds a difference to 0, as a formula's last operation does.
        left, right = (text_of(column.by_row(part)) for part in (parts[0], parts[2]))
        plain, rounded = f"xlcalc_a{parts[1].text}xlcalc_b", f"xlcalc_b*{parts[1].text}1"
        either = f"IF(ISERROR({plain}),{plain},SUM(xlcalc_a*1,{rounded}))"
        body = called("LET", ["xlcalc_a", left, "xlcalc_b", right, either])
    else:
        body = text_of(column.by_row(nodes))
    whole = column.mapped(body)
    spans = (x for n, span in enumerate(column.spans) for x in (f"xlcalc_span{n}", span))
    return called("LET", [*spans, "xlcalc_all", whole, "IF(ISBLANK(xlcalc_all),0,xlcalc_all)"])


class _Column:
    """`spans` cover the ranges that move, so that the engine knows all the cells that are read."""

    def __init__(self, height: int) -> None:
        self._height = height
        self._variables: dict[str, str] = {}
        self.spans: list[str] = []

    def by_row(self, nodes: list[Node], shares: bool = True) -> list[Node]:
        """With a variable for each cell that moves."""
        return [self._node(node, shares) for node in nodes]

    def mapped(self, body: str) -> str:
        variables = self._variables or {f"SEQUENCE({self._height})": "xlcalc_row"}
        return called("MAP", [*variables, called("LAMBDA", [*variables.values(), body])])

    def _node(self, node: Node, shares: bool) -> Node:
        if isinstance(node, Call):
            if shares and node.name in CRITERIA and (shared := self._once_for_each_key(node)):
                return Token("name", self._variable(shared))
            return Call(node.opening, [self.by_row(x, shares) for x in node.arguments])
        if not _moves(node):
            return node
        corners = node.text.split(":")
        if len(corners) > 1:
            self.spans.append(self._covered(node))
        ends = (node._replace(text=corner) for corner in corners)
        names = (self._variable(self._covered(x)) if _moves(x) else spelled([x]) for x in ends)
        return Token("name", ":".join(names))

    def _variable(self, cells: str) -> str:
        return self._variables.setdefault(cells, f"xlcalc_cell{len(self._variables)}")

    def _covered(self, token: Token) -> str:
        first = parse_area(0, token.text)
        last = parse_area(0, shape_of([token._replace(prefix="")]).at(self._height - 1))
        area = first._replace(top=min(first.top, last.top), bottom=max(first.bottom, last.bottom))
        return token.prefix + area.address

    def _once_for_each_key(self, call: Call) -> str | None:
        """SUMIF or the like for all rows, worked out only in the first with the same criteria."""
        tokens = list(flattened([call]))
        moving = [token for token in tokens if _moves(token)]
        criteria = (x for nodes in call.arguments[CRITERIA[call.name]] for x in flattened(nodes))
        if (
            not moving
            or moving != list(filter(_moves, criteria))
            or any(":" in token.text for token in moving)
            or any(token.kind == "name" and token.text.startswith("xlcalc_") for token in tokens)
        ):
            return None
        rows = f"SEQUENCE({self._height})"
        inner = _Column(self._height)
        body = text_of(inner.by_row([call], shares=False))
        key = "&".join(_keys(list(inner._variables), rows))
        found = "XMATCH(xlcalc_key,xlcalc_key)"
        is_same = "IFERROR(EXACT(INDEX(xlcalc_key,xlcalc_found),xlcalc_key),FALSE)"
        is_first = inner._variable(f"xlcalc_first={rows}")
        return (
            f"LET(xlcalc_key,{key},xlcalc_found,{found},"
            f"xlcalc_first,IF({is_same},xlcalc_found,{rows}),"
            f"INDEX({inner.mapped(f'IF({is_first},{body},0)')},xlcalc_first))"
        )


def _keys(columns: list[str], rows: str) -> Iterator[str]:
    """Texts that are the same only for the same values. Else they have the row's number."""
    for cells in columns:
        is_exact = f'IF(ISNUMBER({cells}),(({cells}&"")-{cells})=0,NOT(ISERROR({cells})))'
        kind = f'ISNUMBER({cells})+2*ISTEXT({cells})&" "&LEN({cells})&" "&{cells}'
        yield f'IF({is_exact},{kind},"row "&{rows})&" "'


def _moves(token: Token) -> bool:
    return token.kind == "area" and bool(shape_of([token]).rows)
