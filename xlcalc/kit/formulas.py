"""An expression written out: as a cell's formula, or as the text of a limit state."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby

from xlcalc.kit.expressions import (
    Call,
    Expr,
    Listed,
    Literal,
    Operation,
    Spliced,
    Symbol,
    f,
    joined,
)

LONGEST = 255
COMPARISONS = ("<", "<=", ">", ">=", "=", "<>")
_RANKS = dict.fromkeys(COMPARISONS, 0) | {"&": 1, "+": 2, "-": 2, "*": 3, "/": 3, "^": 5}
_NEGATION, _ATOM = 4, 6
_IN_A_CELL = {"ISFORMULA": "_xlfn.ISFORMULA"}
SPACED = {",": ", ", **{sign: f" {sign} " for sign in (*COMPARISONS, "+", "-")}}

Piece = str | Expr


def pieces(
    expression: Expr,
    spellings: Mapping[str, str],
    is_leaf: Callable[[Expr], bool] = lambda _: False,
) -> Iterator[Piece]:
    """Its text, between the leaves that the caller must spell."""

    def inner(operand: Expr, least_rank: int = 0) -> Iterator[Piece]:
        bracketed = _rank(operand) < least_rank and not is_leaf(operand)
        yield from ["("] * bracketed
        yield from pieces(operand, spellings, is_leaf)
        yield from [")"] * bracketed

    def listed(operands: Sequence[Expr], between: str) -> Iterator[Piece]:
        for i, operand in enumerate(operands):
            yield from [between] * (i > 0)
            yield from inner(operand)

    match expression:
        case _ if is_leaf(expression):
            yield expression
        case Literal(value=value):
            yield _literal(value)
        case Listed(across=across, operands=values):
            yield from ("{", *listed(values, "," if across else ";"), "}")
        case Call(name=name, operands=arguments):
            yield from (
                spellings.get(name, name),
                "(",
                *listed(arguments, spellings.get(",", ",")),
                ")",
            )
        case Operation(sign=sign, operands=[operand]):
            yield from (sign, *inner(operand, _ATOM if _rank(operand) > _NEGATION else _NEGATION))
        case Operation(sign=sign, operands=[left, right]):
            # Excel reads -x^2 and a^b^c otherwise than a reader may, so those get brackets.
            yield from inner(left, _RANKS[sign] + (sign == "^" or sign in COMPARISONS))
            yield spellings.get(sign, sign)
            yield from inner(right, _RANKS[sign] + 1)
        case _:
            yield expression


def formula(expression: Expr, address: Callable[[Expr], str]) -> str:
    found = pieces(expression, _IN_A_CELL)
    return "=" + "".join(x if isinstance(x, str) else address(x) for x in found)


def stated(limit_state: Expr) -> Expr:
    """The text of an expression in symbols. A cell of the sheet within it becomes its number."""

    def is_of_the_sheet(part: Expr) -> bool:
        leaves = [x for x in part.walk() if not x.operands and not isinstance(x, Literal | Call)]
        has_symbol = any(isinstance(x, Symbol | Spliced) for x in part.walk())
        return bool(leaves) and not has_symbol

    def spelled(piece: Piece) -> Piece:
        if isinstance(piece, Symbol | Spliced):
            return piece.name if isinstance(piece, Symbol) else piece.operands[0]
        # A limit state takes a decimal point in every locale.
        return piece if isinstance(piece, str) else f.SUBSTITUTE(piece, ",", ".")

    texts: list[Piece] = []
    found = map(spelled, pieces(limit_state, SPACED, is_of_the_sheet))
    for is_text, run in groupby(found, lambda x: isinstance(x, str)):
        parts = list(run)
        texts += ["".join(map(str, parts))] if is_text else parts
    return joined(*texts)


def _rank(expression: Expr) -> int:
    match expression:
        case Operation(sign=sign, operands=operands):
            return _RANKS[sign] if len(operands) == 2 else _NEGATION
        case Literal(value=int() | float() as number) if number < 0:
            return _NEGATION
    return _ATOM


def _literal(value: float | str | bool | None) -> str:
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f"{value:.15G}"
