"""What makes cells inputs: their look, what they may hold, what is usual, and their hint."""

import math
from typing import Any

from xlcalc.kit.expressions import Anchor, Expr, all_of, f, joined
from xlcalc.kit.page import ORANGE, PALE_RED, YELLOW, Area, Page
from xlcalc.kit.parts import ANY, Input
from xlcalc.kit.words import SHARED
from xlcalc.numeric import NEVER

_BOUNDS = ("above", "at_least", "below", "at_most")
_MOST_COMPARED = 10


def is_asked(cell: Input) -> bool:
    """Whether the empty form shows it as one to fill in."""
    return not cell.optional and cell.default is None


def appearance(cell: Input, asked: bool) -> dict[str, Any]:
    shrink = not cell.width and (cell.text or bool(cell.options))
    look = {"num_format": cell.digits, "text_wrap": bool(cell.width), "shrink": shrink}
    return look | ({"bg_color": YELLOW} if asked else {})


def within_limits(cell: Input, least: Expr, most: Expr) -> list[Expr]:
    tests = (least > cell.above, least >= cell.at_least, most < cell.below, most <= cell.at_most)
    return [x for x, name in zip(tests, _BOUNDS, strict=True) if math.isfinite(getattr(cell, name))]


def fits(cell: Input, value: Expr) -> Expr:
    """The condition that a filled cell is of the right kind and within its range."""
    if cell.is_choice and len(cell.options) > _MOST_COMPARED:
        # One by one would be too long, and a conditional format takes no array constant.
        listed = "|".join(["", *cell.options, ""]).upper()
        return f.FIND(f.UPPER(joined("|", value, "|")), listed).given
    if cell.is_choice:
        return f.IFERROR(f.OR(*(value == option for option in cell.options)), False)
    if cell.text:
        return f.NOT(f.ISERROR(value))
    tests = within_limits(cell, value, value) + [value == f.INT(f.N(value))] * cell.whole
    return all_of(f.ISNUMBER(value), *tests)


def allowed(cell: Input) -> str:
    if cell.is_choice or cell.text:
        return SHARED.text("one_of" if cell.is_choice else "text", options=", ".join(cell.options))
    bounds = (x for x in _BOUNDS if math.isfinite(getattr(cell, x)))
    limits = SHARED.text("and").join(f"{SHARED.text(x)} {getattr(cell, x):g}" for x in bounds)
    return f"{SHARED.text('whole' if cell.whole else 'number')} {limits}".strip()


def usual_range(cell: Input) -> str:
    """Such as "15 to 120 mm"; empty if there is no such range."""
    low, high = cell.usual or ANY
    if (low, high) == ANY:
        return ""
    key = "usual_at_most" if math.isinf(low) else "usual_at_least" if math.isinf(high) else "usual"
    zero = SHARED.text("zero_or") * (cell.may_be_zero and low > 0)
    return f"{zero}{SHARED.text(key, low=low, high=high)} {cell.unit}".strip()


def usual_hint(cell: Input) -> str:
    return SHARED.text("usually", range=span) if (span := usual_range(cell)) else ""


def is_unusual(cell: Input, least: Expr, most: Expr) -> Expr:
    low, high = cell.usual or ANY
    under = all_of(least < low, least != 0 if cell.may_be_zero else None)
    return f.OR(*[under] * math.isfinite(low), *[most > high] * math.isfinite(high))


def watch(page: Page, cell: Input, area: Area) -> None:
    """Name the cells, refuse bad typing, and colour what is pasted past that refusal."""
    page.define(cell, area)
    rule = SHARED.text("it_must_be", allowed=allowed(cell))
    ranges = f"{rule} {usual_hint(cell)}"
    prompt = f"{cell.hint[: max(254 - len(ranges), 0)]} {ranges}".strip()[:255]
    texts = {"input_title": cell.name[:32], "input_message": prompt, "error_message": rule[:255]}
    page.sheet.data_validation(*area, _validation(cell) | texts)
    page.define(first := Anchor(), area[:2] * 2)
    page.paint(area, f.AND(f.NOT(f.ISBLANK(first)), f.NOT(fits(cell, first))), bg_color=PALE_RED)
    if usual_range(cell) and cell.usual_when is None:
        page.paint(area, f.AND(first.given, is_unusual(cell, first, first)), bg_color=ORANGE)


def _validation(cell: Input) -> dict[str, Any]:
    if cell.options:
        return {"validate": "list", "source": list(cell.options), "show_error": cell.is_choice}
    if cell.text:
        return {"validate": "length", "criteria": "<=", "value": 2000}
    kind = "integer" if cell.whole else "decimal"
    lowest, highest = max(cell.above, cell.at_least, -NEVER), min(cell.below, cell.at_most)
    if math.isfinite(highest):
        return {"validate": kind, "criteria": "between", "minimum": lowest, "maximum": highest}
    return {"validate": kind, "criteria": ">" if lowest == cell.above else ">=", "value": lowest}
