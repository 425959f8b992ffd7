"""What makes cells inputs: their look, their validation rule and their hint."""

import math
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.assessments.kit import usual
from xlcalc.assessments.kit.checks import allowed, fits
from xlcalc.assessments.kit.page import ORANGE, PALE_RED, Area, Page
from xlcalc.assessments.kit.parts import Input
from xlcalc.numeric import NEVER


def appearance(cell: Input) -> dict[str, Any]:
    return {
        "num_format": cell.digits,
        "text_wrap": bool(cell.width),
        "shrink": not cell.width and (cell.text or bool(cell.options)),
    }


def watch(page: Page, cell: Input, area: Area) -> None:
    """Name the cells, refuse bad typing, and colour what is pasted past that refusal."""
    page.define(cell.name, area)
    rule = f"It must be {allowed(cell)}."
    ranges = f"{rule} {usual.hint(cell)}"
    page.sheet.data_validation(
        *area,
        {
            **_validation(cell),
            "input_title": cell.name[:32],
            "input_message": f"{cell.hint[: max(254 - len(ranges), 0)]} {ranges}".strip()[:255],
            "error_message": rule[:255],
        },
    )
    first = xl_rowcol_to_cell(*area[:2])
    colours = {f"AND(NOT(ISBLANK({first})),NOT({fits(cell, first)}))": PALE_RED}
    if usual.in_words(cell) and not cell.usual_when:
        colours[f"AND(ISNUMBER({first}),{usual.is_outside(cell, first, first)})"] = ORANGE
    for condition, colour in colours.items():
        look = page.book.add_format({"bg_color": colour})
        paint = {"type": "formula", "criteria": f"={condition}", "format": look}
        page.sheet.conditional_format(*area, paint)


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
