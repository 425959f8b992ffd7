"""The usual range of an input, and the caution for a value outside it."""

import math
from collections.abc import Iterator

from xlcalc.assessments.kit.formulas import all_of
from xlcalc.assessments.kit.parts import ANY, Input, Rule, Template


def in_words(cell: Input) -> str:
    """Such as "15 to 120 mm"; empty if there is no such range."""
    if cell.usual in (None, ANY):
        return ""
    low, high = cell.usual or ANY
    if math.isinf(low) or math.isinf(high):
        span = f"at most {high:G}" if math.isinf(low) else f"at least {low:G}"
    else:
        span = f"{low:G} to {high:G}"
    zero = "0, or " if cell.may_be_zero and low > 0 else ""
    return f"{zero}{span} {cell.unit}".strip()


def cautions(template: Template) -> Iterator[Rule]:
    for cell in filter(in_words, template.inputs):
        yield _caution(cell, f"{cell.help} ({cell.name}) is", cell.name, cell.name)
    for table in template.tables:
        for column in filter(in_words, table.inputs):
            subject = f'In "{table.title}", {column.help} ({column.name}) holds'
            yield _caution(column, subject, _least(column), f"MAX({column.name})")


def _least(column: Input) -> str:
    name = column.name
    if not column.may_be_zero:
        return f"MIN({name})"
    return f"IF(MIN({name})=0,IFERROR(SMALL({name},COUNTIF({name},0)+1),0),MIN({name}))"


def _caution(cell: Input, subject: str, least: str, most: str) -> Rule:
    low, high = cell.usual or ANY
    under = [f"{least}<{low:G}", *[f"{least}<>0"] * cell.may_be_zero]
    over = f"{most}>{high:G}"
    outside = [all_of(under)] * math.isfinite(low) + [over] * math.isfinite(high)
    applies = [f"COUNT({cell.name})>0", *filter(None, [cell.usual_when])]
    figure = f"IF({over},{most},{least})" if least != most and math.isfinite(high) else least
    value = f"{{{figure}}} {cell.unit}".strip()
    return Rule(
        all_of([*applies, f"OR({','.join(outside)})"]),
        f"{subject} {value}, outside the usual range of {in_words(cell)}.",
        key=cell.name,
        figure=figure,
    )
