"""The usual range of an input, and the caution for a value outside it."""

import math
from collections.abc import Iterator

from xlcalc.assessments.kit.formulas import all_of
from xlcalc.assessments.kit.parts import ANY, FIGURE, SCIENTIFIC, Input, Rule, Template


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


def hint(cell: Input) -> str:
    return f"Usually {span}." if (span := in_words(cell)) else ""


def is_outside(cell: Input, least: str, most: str) -> str:
    return f"OR({_is_under(cell, least)},{_is_over(cell, most)})"


def cautions(template: Template) -> Iterator[Rule]:
    for cell in filter(in_words, template.inputs):
        name = cell.name
        yield _caution(cell, f"{cell.help} ({name}) is", is_outside(cell, name, name), name)
    for table in template.tables:
        for column in filter(in_words, table.inputs):
            subject = f'In "{table.title}", {column.help} ({column.name}) holds'
            least, most = _least(column), f"MAX({column.name})"
            over = f'IF({_is_under(column, least)},{least}&" and "&{most},{most})'
            figure = f"IF({_is_over(column, most)},{over},{least})"
            yield _caution(column, subject, is_outside(column, least, most), figure)


def _is_under(cell: Input, value: str) -> str:
    low, _ = cell.usual or ANY
    under = all_of([f"{value}<{low:G}", *[f"{value}<>0"] * cell.may_be_zero])
    return under if math.isfinite(low) else "FALSE"


def _is_over(cell: Input, value: str) -> str:
    _, high = cell.usual or ANY
    return f"{value}>{high:G}" if math.isfinite(high) else "FALSE"


def _least(column: Input) -> str:
    name = column.name
    if not column.may_be_zero:
        return f"MIN({name})"
    return f"IF(MIN({name})=0,IFERROR(SMALL({name},COUNTIF({name},0)+1),0),MIN({name}))"


def _caution(cell: Input, subject: str, outside: str, figure: str) -> Rule:
    if cell.digits == SCIENTIFIC:
        power = f"INT(LOG10(ABS({figure})))"
        figure = f'IFERROR(ROUND({figure}/10^{power},2)&"E"&{power},{figure})'
    value = f"{FIGURE} {cell.unit}".strip()
    applies = all_of([f"COUNT({cell.name})>0", *filter(None, [cell.usual_when])])
    return Rule(
        f"IF({applies},{outside},FALSE)",
        f"{subject} {value}, outside the usual range of {in_words(cell)}.",
        key=cell.name,
        figure=figure,
    )
