"""The text of a formula, as tokens and as nested calls. Joined again, they are the same text."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from xlcalc.workbook.limits import MAX_NESTING
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, column_index, shifted

# Letters, digits, _ . ? \ and all beyond ASCII. Said by what it is not, it compiles quicker.
_LETTER = r"[^\x00-\-/:->@\[\]^`{-\x7f]"
_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_STRING = r'"(?:[^"]|"")*+"'
_BRACKETS = r"\[(?:'.|[^][']|\[(?:'.|[^]['])*+\])*+\]"
_TOKEN = re.compile(
    rf"""
      (?P<mark>[-+*/^&=<>%,:()@])
    | (?P<space>\s++)
    | (?P<string>{_STRING})
    | (?P<array>\{{(?:{_STRING}|[^"}}])*+\}})
    | (?P<prefix>'(?:[^']|'')*+'!|(?:\[[^][]++\])?(?:(?!{_CELL}:){_LETTER}++(?::{_LETTER}++)?)?!)?
      (?: (?P<function>(?![0-9.]){_LETTER}++)\(
        | (?P<area>{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}
                  |\$?[0-9]{{1,7}}:\$?[0-9]{{1,7}})(?!{_LETTER}|[(\[!])
        | (?P<number>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?)
        | (?P<table>{_LETTER}*+{_BRACKETS})
        | (?P<name>{_LETTER}++)
        | (?P<error>\#(?:N/A|GETTING_DATA|[A-Z/0]++[!?])) )
    | (?P<other>.)
    """,
    re.VERBOSE | re.DOTALL,
)
_LONG_CELL = re.compile(r"([A-Za-z]{3})([0-9]+)|([A-Za-z]+)([0-9]{7}|0+)")
_WHOLE_LINES = re.compile(r"[$A-Za-z:]+|[$0-9:]+")
_SPELLING = re.compile(r"(?:_xlfn\.|_xlws\.|_xll\.|_xludf\.|_xldudf_[^_]+_)*", re.IGNORECASE)


class Token(NamedTuple):
    """`prefix` is a sheet or a file, with its "!". A function's token stands for its "(" too."""

    kind: str
    text: str
    prefix: str = ""


class Call(NamedTuple):
    """A function with its arguments, or plain brackets."""

    opening: Token
    arguments: list[list["Node"]]

    @property
    def name(self) -> str:
        return function_name(self.opening) if self.opening.kind == "function" else ""


Node: TypeAlias = Token | Call

_MARKS = {mark: Token("mark", mark) for mark in "-+*/^&=<>%,:()@"}
OPEN, CLOSE, COMMA, COLON, AT = (_MARKS[mark] for mark in "(),:@")


UNREADABLE = "the formula cannot be read; write it in English, with commas between arguments"


class NotCalculable(Exception):
    """Why a formula cannot be calculated here as Excel calculates it."""


def tokenize(formula: str) -> list[Token]:
    tokens = []
    for found in _TOKEN.finditer(formula):
        kind = found.lastgroup or ""
        text = found[kind]
        if kind == "mark":
            tokens.append(_MARKS[text])
            continue
        if kind == "area" and _is_off_the_sheet(text):
            kind = "name"
        tokens.append(Token(kind, text, found["prefix"] or ""))
    return tokens


def spelled(tokens: Iterable[Token]) -> str:
    return "".join(
        [
            f"{prefix}{text}(" if kind == "function" else prefix + text
            for kind, text, prefix in tokens
        ]
    )


def called(name: str, arguments: Iterable[str]) -> str:
    return f"{name}({','.join(arguments)})"


def copied(tokens: Iterable[Token], rows: int, columns: int) -> list[Token]:
    """The formula as it reads when copied that far."""
    return [
        Token("area", shifted(token.text, rows, columns), token.prefix)
        if token.kind == "area"
        else token
        for token in tokens
    ]


def function_name(token: Token) -> str:
    """The name in capitals, without the marks that Excel saves before new and add-in functions."""
    name = token.text
    return (_SPELLING.sub("", name, count=1) if name[0] == "_" else name).upper()


def function_depth(tokens: Iterable[Token]) -> int:
    """How deep functions lie within one another. Plain brackets do not count."""
    depths, deepest = [0], 0
    for token in tokens:
        if token.kind == "function" or token == OPEN:
            depths.append(depths[-1] + (token.kind == "function"))
            deepest = max(deepest, depths[-1])
        elif token == CLOSE and len(depths) > 1:
            depths.pop()
    return deepest


def nested(tokens: Iterable[Token]) -> list[Node]:
    nodes: list[Node] = []
    current = nodes
    open_calls: list[Call] = []
    for token in tokens:
        if token.kind == "function" or token == OPEN:
            call = Call(token, [[]])
            current.append(call)
            open_calls.append(call)
            current = call.arguments[0]
            if len(open_calls) > MAX_NESTING:
                raise NotCalculable(f"its brackets are more than {MAX_NESTING} deep")
        elif token == COMMA and open_calls:
            current = []
            open_calls[-1].arguments.append(current)
        elif token == CLOSE:
            if not open_calls:
                raise NotCalculable("its brackets do not match")
            open_calls.pop()
            current = open_calls[-1].arguments[-1] if open_calls else nodes
        else:
            current.append(token)
    if open_calls:
        raise NotCalculable("its brackets do not match")
    return nodes


def flattened(nodes: Iterable[Node]) -> Iterator[Token]:
    tokens: list[Token] = []
    _flatten(nodes, tokens)
    return iter(tokens)


def _flatten(nodes: Iterable[Node], tokens: list[Token]) -> None:
    for node in nodes:
        if isinstance(node, Token):
            tokens.append(node)
            continue
        tokens.append(node.opening)
        for position, argument in enumerate(node.arguments):
            if position:
                tokens.append(COMMA)
            _flatten(argument, tokens)
        tokens.append(CLOSE)


def calls_in(nodes: Iterable[Node]) -> Iterator[Call]:
    for node in nodes:
        if isinstance(node, Call):
            yield node
            for argument in node.arguments:
                yield from calls_in(argument)


def without_spaces(nodes: Iterable[Node]) -> list[Node]:
    return [node for node in nodes if isinstance(node, Call) or node.kind != "space"]


def has_whole_lines(tokens: Iterable[Token]) -> bool:
    """Whether any is a whole column or row, such as A:A or 1:1."""
    return any(x.kind == "area" and _WHOLE_LINES.fullmatch(x.text) for x in tokens)


def unquoted(text: str) -> str:
    """What stands between a string's or a sheet name's quotes, if it has any."""
    quote = text[:1]
    return text[1:-1].replace(quote * 2, quote) if quote in ("'", '"') else text


def _is_off_the_sheet(address: str) -> bool:
    """Whether it only looks like a cell, as the names "yrs2030" and "t0" do."""
    found = _LONG_CELL.fullmatch(address)
    if not found:
        return False
    letters, digits = found[1] or found[3], found[2] or found[4]
    return column_index(letters) >= COLUMNS or not 0 < int(digits) <= ROWS
