"""Our functions' calls, lifted out of a formula so that the engine can calculate the rest.

The engine cannot call Python. So each call is replaced by a reference to its result, and its
arguments, and the condition under which Excel would reach it, become formulas of their own.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid
from xlcalc.functions.declaration import Function
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.text.addresses import Area, Place
from xlcalc.workbook.text.tokens import (
    CLOSE,
    COMMA,
    OPEN,
    Call,
    Node,
    NotCalculable,
    Token,
    nested,
    spelled,
    unquoted,
    without_spaces,
)


class Expression(tuple["str | Site", ...]):
    """A formula's text, in pieces. A call of ours stands for the reference to its result."""

    def __str__(self) -> str:
        return "".join([x if isinstance(x, str) else x.reference for x in self])

    @property
    def depth(self) -> int:
        return max((piece.depth for piece in self if isinstance(piece, Site)), default=0)


Argument: TypeAlias = Cell | Area | Expression
Pieces: TypeAlias = list["str | Site"]


@dataclass(eq=False, slots=True)
class Site:
    """One call. It comes after the calls of lower `depth` in its formula, which it may need."""

    function: Function
    place: Place
    arguments: list[Argument]
    condition: Expression | None
    depth: int
    reference: str = ""
    result: Cell | Grid = None


@dataclass(frozen=True)
class _Surround:
    """The text before and after a part of a formula: a condition on it, or variables for it."""

    before: Pieces
    after: Pieces
    is_condition: bool


class Lifted:
    """A formula with its names written out, as the `rest` and the `sites` lifted from it."""

    __slots__ = ("_place", "_references", "rest", "sites")

    def __init__(self, expansion: list[Token], place: Place, references: References) -> None:
        self._place, self._references = place, references
        self.sites: list[Site] = []
        self.rest = Expression(self._pieces(nested(expansion), ()))

    def _pieces(self, nodes: list[Node], around: Sequence[_Surround | None]) -> Pieces:
        """None among `around` is a LAMBDA whose arguments only the engine knows."""
        pieces: Pieces = []
        following = pairwise([*nodes, None])
        for node, after in following:
            if not isinstance(node, Call):
                pieces.append(spelled([node] if node else []))
            elif function := our_function(node.opening):
                pieces.append(self._site(function, node, around))
            elif node.name == "LAMBDA" and isinstance(after, Call) and after.opening == OPEN:
                next(following)
                given = self._pieces([after], around)
                pieces += self._call(node, around, given) + given
            else:
                pieces += self._call(node, around)
        return pieces

    def _call(
        self, call: Call, around: Sequence[_Surround | None], given: Pieces | None = None
    ) -> Pieces:
        earlier: list[Pieces] = []
        for position, argument in enumerate(call.arguments, start=1):
            is_last = position == len(call.arguments)
            inner = [*around, *_surrounds(call.name, earlier, is_last, given)]
            earlier.append(self._pieces(argument, inner))
        if call.name == "INDIRECT":
            return self._indirect(earlier)
        whole: Pieces = [spelled([call.opening]), *_joined(earlier), ")"]
        if call.name == "INDEX" and _is_our_call(call.arguments[0]):
            # After @, the engine would look beyond a lone error value, and give #REF!.
            return ["IF(TYPE(", *earlier[0], ")=16,", *earlier[0], ",", *whole, ")"]
        return whole

    def _indirect(self, arguments: list[Pieces]) -> Pieces:
        """An argument is calculated on another sheet, where a bare address would mislead."""
        sheet = self._references.token(Area(self._place[0], 0, 0, 0, 0)).prefix.replace('"', '""')
        here: Pieces = [f'"{sheet}"&(', *arguments[0], ")"]
        exists = ["ISREF(INDIRECT(", *_joined([here, *arguments[1:]]), "))"]
        address = ["IF(", *_joined([exists, here, arguments[0]]), ")"]
        return ["INDIRECT(", *_joined([address, *arguments[1:]]), ")"]

    def _site(self, function: Function, call: Call, around: Sequence[_Surround | None]) -> Site:
        surrounds = [surround for surround in around if surround]
        if len(surrounds) < len(around):
            raise NotCalculable(f"{function.name} is in a LAMBDA that another function calls")
        variables = [surround for surround in surrounds if not surround.is_condition]
        arguments = [self._argument(argument, around, variables) for argument in call.arguments]
        condition = _within(surrounds, ["TRUE"]) if len(variables) < len(surrounds) else None
        needs = [x.depth for x in (*arguments, condition) if isinstance(x, Expression)]
        site = Site(function, self._place, arguments, condition, max(needs, default=0) + 1)
        self.sites.append(site)
        return site

    def _argument(
        self,
        whole: list[Node],
        around: Sequence[_Surround | None],
        variables: list[_Surround],
    ) -> Argument:
        with suppress(LookupError):
            return _plain_argument(without_spaces(whole), self._references)
        return _within(variables, self._pieces(whole, around))


def bare_call(expansion: list[Token], place: Place, references: References) -> Site | None:
    """The call, if the formula is nothing but one of ours, on cells and constants."""
    function = our_function(expansion[0]) if expansion else None
    if function is None or expansion[-1] != CLOSE:
        return None
    given: list[list[Node]] = [[]]
    for token in expansion[1:-1]:
        if token == COMMA:
            given.append([])
        elif token.kind != "space":
            given[-1].append(token)
    try:
        return Site(function, place, [_plain_argument(x, references) for x in given], None, 1)
    except LookupError:
        return None


def _plain_argument(nodes: list[Node], references: References) -> Cell | Area:
    """A constant or a reference, which needs no formula. LookupError for anything else."""
    match nodes:
        case []:
            return None
        case [Token("area") as token] | [Token("mark", "@"), Token("area") as token]:
            areas = references.areas(token)
            if len(areas) == 1 and (len(nodes) == 1 or areas[0].size == 1):
                return areas[0]
        case [Token("number", text)]:
            return float(text)
        case [Token("mark", "-"), Token("number", text)]:
            return -float(text)
        case [Token("string", text)]:
            return unquoted(text)
    raise LookupError


def _is_our_call(nodes: list[Node]) -> bool:
    return any(isinstance(node, Call) and our_function(node.opening) for node in nodes)


def _surrounds(
    name: str, earlier: list[Pieces], is_last: bool, given: Pieces | None
) -> Iterator[_Surround | None]:
    """What the argument that follows the `earlier` ones takes from the function around it."""
    count = len(earlier)
    if name == "LAMBDA" and is_last:
        opening = ["LAMBDA(", *_joined([*earlier, []])]
        yield None if given is None else _Surround(opening, [")", *given], False)
    elif name == "LET" and count > 1:
        yield _Surround(["LET(", *_joined(earlier[: count // 2 * 2]), ","], [")"], False)
    elif count and (test := _test(name, earlier, is_last)):
        yield _Surround(["IF(", *test, ","], [",FALSE)"], True)


def _test(name: str, earlier: list[Pieces], is_last: bool) -> Pieces | None:
    """A formula that is TRUE where the argument after the `earlier` ones is the one taken."""
    count, first = len(earlier), earlier[0]
    if name == "IF":
        return first if count == 1 else ["IF(", *first, ",FALSE,TRUE)"]
    if name in ("IFERROR", "IFNA"):
        return ["ISERROR(" if name == "IFERROR" else "ISNA(", *first, ")"]
    if name == "CHOOSE":
        return ["INT(", *first, f")={count}"]
    if name == "IFS":
        tests = [piece for test in earlier[: count // 2 * 2 : 2] for piece in (*test, ",FALSE,")]
        return ["IFS(", *tests, *(earlier[-1] if count % 2 else ["TRUE"]), ",TRUE,TRUE,FALSE)"]
    if name == "SWITCH" and count > 1 and (is_last or count % 2 == 0):
        passed = earlier[1 : count - 1 : 2]
        cases = [piece for case in passed for piece in (*case, ",FALSE,")]
        ending = ["TRUE)"] if count % 2 else [*earlier[-1], ",TRUE,FALSE)"]
        return ["SWITCH(", *first, ",", *cases, *ending]
    return None


def _within(surrounds: list[_Surround], pieces: Pieces) -> Expression:
    for surround in reversed(surrounds):
        pieces = [*surround.before, *pieces, *surround.after]
    return Expression(pieces)


def _joined(arguments: Sequence[Sequence["str | Site"]]) -> Pieces:
    return [piece for argument in arguments for piece in (",", *argument)][1:]
