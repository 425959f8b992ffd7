"""An expression in Excel's syntax, read into the order in which it is calculated."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple, NoReturn

from xlcalc.errors import InputError

MAX_LENGTH = 8192
MAX_DEPTH = 64

_PRECEDENCE = {
    **dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1),
    **{"+": 2, "-": 2, "*": 3, "/": 3, "^": 4},
}
_TYPESET = str.maketrans(
    {"−": "-", "–": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "<>", "“": '"', "”": '"'}
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉.", "0123456789_")
_PRIMES = str.maketrans({**dict.fromkeys("′’‘ʹʼ´`", "'"), "″": "''"})
_TOKEN = r"""\s*(?:
    (?P<number>(?:[0-9]+MARK?[0-9]*|MARK[0-9]+)(?:[eE][+-]?[0-9]+)?)
    | (?P<symbol><>|<=|>=|[-+*/^%=<>(),;])
    | (?P<text>"[^"]*")
    | (?P<name>[^-+*/^%=<>(),;"\s]+|")
)"""
# Where semicolons part the arguments, a comma is the decimal mark.
_TOKENS = {
    separator: re.compile(_TOKEN.replace("MARK", mark), re.VERBOSE)
    for separator, mark in ((",", r"\."), (";", "[.,]"))
}
_SIGN_OF_POWER = "is read as in Excel, where -x^2 is (-x)^2: write -(x^2) or (-x)^2"
_POWER_OF_POWER = "is read as in Excel, where a^b^c is (a^b)^c: write a^(b^c) or (a^b)^c"


class Term(NamedTuple):
    """An operand, or an operation on the `operands` results before it.

    `doubt` says how it may not be what was meant.
    """

    kind: Literal["number", "text", "skipped", "name", "operator", "call"]
    spelling: str = ""
    operands: int = 0
    doubt: str = ""


def is_name(text: str) -> bool:
    return text.isidentifier() or (
        text[0].isidentifier()
        and text.translate(_PRIMES).replace("'", "_").translate(_SUBSCRIPTS).isidentifier()
    )


def name_spelling(name: str) -> str:
    """The name with its letter case, but in one form of each letter and of the prime."""
    if name.isidentifier() and name.isascii():
        return name
    return unicodedata.normalize("NFKC", name.translate(_PRIMES))


@lru_cache(maxsize=1024)
def name_key(name: str) -> str:
    """The form in which names are compared."""
    return name_spelling(name).casefold()


def parse(text: str) -> list[Term]:
    """The terms in postfix order."""
    return list(_parsed(text))


@lru_cache(maxsize=256)
def _parsed(text: str) -> list[Term]:
    if len(text) > MAX_LENGTH:
        raise InputError(f"it has {len(text):,} characters; the limit is {MAX_LENGTH:,}")
    text = text if text.isascii() else text.translate(_TYPESET)
    return _Parser(text.strip().removeprefix("=")).whole()


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._separator = ";" if ";" in text else ","
        self._matches = _TOKENS[self._separator].finditer(text)
        self._terms: list[Term] = []
        self._advance()

    def whole(self) -> list[Term]:
        self._expression(1, 0)
        if self._token == ",":
            self._refuse("an operator", "; write decimals with a point")
        if self._token == ")":
            self._refuse("an operator", "; no bracket is open there")
        if self._token:
            self._refuse("an operator")
        return self._terms

    def _advance(self) -> None:
        match = self._match = next(self._matches, None)
        self._kind = match.lastgroup if match else None
        self._token = match[self._kind] if match and self._kind else ""

    def _refuse(self, wanted: str, hint: str = "") -> NoReturn:
        if not self._match:
            raise InputError(f"it ends where {wanted} should follow")
        before = self._text[: self._match.start()].strip()[-20:]
        place = f'after "{before}"' if before else "at the start"
        raise InputError(f'"{self._token[:20]}" stands {place}, where {wanted} should be{hint}')

    def _expression(self, weakest: int, depth: int) -> None:
        start = self._position()
        negated, previous = self._operand(depth), ""
        while (precedence := _PRECEDENCE.get(self._token, 0)) >= weakest:
            operator = self._token
            self._advance()
            self._expression(precedence + 1, depth)
            doubt = ""
            if operator == "^" and (previous == "^" or (negated and not self._ends_odd())):
                written = self._text[start : self._position()].strip()
                doubt = f'"{written[:40]}" ' + (_POWER_OF_POWER if previous else _SIGN_OF_POWER)
            self._terms.append(Term("operator", operator, 2, doubt))
            previous = operator

    def _position(self) -> int:
        return self._match.start() if self._match else len(self._text)

    def _ends_odd(self) -> bool:
        """An odd power keeps its sign, so it comes to the same either way."""
        last = self._terms[-1]
        return last.kind == "number" and float(last.spelling) % 2 == 1

    def _operand(self, depth: int) -> bool:
        """Whether it is negated. A sign binds more tightly than ^, as it does in Excel."""
        if depth > MAX_DEPTH:
            raise InputError(f"its brackets are nested more than {MAX_DEPTH} deep")
        negated = False
        while self._token in ("+", "-"):
            negated ^= self._token == "-"
            self._advance()
        self._primary(depth)
        if negated:
            self._terms.append(Term("operator", "negate", 1))
        while self._token == "%":
            self._terms.append(Term("operator", "%", 1))
            self._advance()
        return negated

    def _primary(self, depth: int) -> None:
        kind, token = self._kind, self._token
        if not (kind in ("number", "text") or token == "(" or (kind == "name" and is_name(token))):
            self._refuse("a number, a name or a bracket")
        self._advance()
        if kind == "number":
            number = token.replace(",", ".")
            if math.isinf(float(number)):
                raise InputError(f"the number {token[:20]} is too large")
            self._terms.append(Term("number", number))
        elif kind == "text":
            self._terms.append(Term("text", token[1:-1]))
        elif token == "(":
            self._expression(1, depth + 1)
            self._close()
        elif self._token == "(":
            self._terms.append(Term("call", token, self._arguments(depth + 1)))
        else:
            self._terms.append(Term("name", token))

    def _arguments(self, depth: int) -> int:
        self._advance()
        count = 0
        while self._token != ")" or count:
            if self._token in (self._separator, ")"):
                self._terms.append(Term("skipped"))
            else:
                self._expression(1, depth)
            count += 1
            if self._token != self._separator:
                break
            self._advance()
        self._close()
        return count

    def _close(self) -> None:
        if self._token != ")":
            self._refuse('an operator or ")"')
        self._advance()
