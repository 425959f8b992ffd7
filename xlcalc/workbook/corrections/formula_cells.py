"""ISFORMULA and FORMULATEXT, answered from the file: the engine's copy has other formulas."""

import re
from collections.abc import Iterable

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.file.book import Form, Formula
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Place
from xlcalc.workbook.text.patterns import filled, text_of
from xlcalc.workbook.text.tokens import (
    OPEN,
    Call,
    Node,
    NotCalculable,
    Token,
    nested,
    tokenize,
    without_spaces,
)

_MOST_LISTED = 5_000
# All cells are numbered, down their columns: this is `_number`, for a reference in a formula.
_NUMBER = f"(LET(xlcalc_at,_0,SHEET(xlcalc_at))*{COLUMNS}+COLUMN(_0))*{ROWS}+ROW(_0)"
_SAVED_MARK = re.compile(r"^(?:_xl[a-z]+\.)+")
_LONGEST_STRING = 120


def is_formula(call: Call, context: Context) -> Node:
    """A constant, so that it reads no cell, unless the reference is worked out or very large."""
    area, formulas = context.area(call.arguments[0]), context.workbook.formulas
    if area is None or area.size > _MOST_LISTED:
        return _by_place(call.arguments[0], context)
    cells = ["TRUE" if place in formulas else "FALSE" for place in area.places()]
    if area.size == 1:
        return Token("name", cells[0])
    return _column(",".join(cells[i : i + area.width]) for i in range(0, area.size, area.width))


def _by_place(reference: list[Node], context: Context) -> Node:
    """The formulas' cells lie between pairs of numbers."""
    numbers = set(map(_number, context.workbook.formulas))
    ends = sorted(numbers ^ {number + 1 for number in numbers})
    if len(ends) > _MOST_LISTED:
        raise NotCalculable("ISFORMULA is given a range that a formula works out")
    return filled(f"(MOD(MATCH({_NUMBER},_1),2)=0)", reference, [_column(map(str, [0, *ends]))])


def formula_text(call: Call, context: Context) -> Node:
    area, formulas = context.area(call.arguments[0]), context.workbook.formulas
    if area and area.size == 1:
        target = formulas.get(area.corner)
        return text_constant(_shown_text(target)) if target else filled("NA()")
    if sum(len(formula.text) for formula in formulas.values()) > _MOST_LISTED:
        raise NotCalculable("FORMULATEXT is given more than one cell's own address")
    texts = _column(_quoted(_shown_text(formula)) for formula in formulas.values())
    numbers = _column(str(_number(place)) for place in formulas)
    return filled(f"INDEX(_1,MATCH({_NUMBER},_2,0))", call.arguments[0], [texts], [numbers])


def _number(place: Place) -> int:
    sheet, row, column = place
    return ((sheet + 1) * COLUMNS + column + 1) * ROWS + row + 1


def _column(constants: Iterable[str]) -> Token:
    return Token("array", "{" + ";".join(constants) + "}")


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _shown_text(formula: Formula) -> str:
    text = "=" + text_of(_as_shown(nested(tokenize(formula.text))))
    return f"{{{text}}}" if formula.form is Form.FIXED_ARRAY else text


def text_constant(text: str) -> Node:
    """Of any length."""
    nodes: list[Node] = []
    for start in range(0, len(text), _LONGEST_STRING):
        part = _quoted(text[start : start + _LONGEST_STRING])
        nodes += [Token("mark", "&"), Token("string", part)]
    return Call(OPEN, [nodes[1:]])


def _as_shown(nodes: list[Node]) -> list[Node]:
    shown: list[Node] = []
    for node in nodes:
        if isinstance(node, Token):
            shown.append(node._replace(text=_SAVED_MARK.sub("", node.text)))
        elif node.name == "ANCHORARRAY":
            shown += [*without_spaces(node.arguments[0]), Token("other", "#")]
        elif node.name == "SINGLE":
            shown += [Token("mark", "@"), *_as_shown(node.arguments[0])]
        else:
            opening = Token(node.opening.kind, _SAVED_MARK.sub("", node.opening.text))
            shown.append(Call(opening, [_as_shown(argument) for argument in node.arguments]))
    return shown
