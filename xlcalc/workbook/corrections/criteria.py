"""Corrections for COUNTIF, SUMIF and their kin, and for dates in text that count from 1904."""

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.file.cell_xml import CLASSIC_ERRORS
from xlcalc.workbook.text.addresses import COLUMNS, ROWS
from xlcalc.workbook.text.functions import CRITERIA
from xlcalc.workbook.text.patterns import text_of, with_argument
from xlcalc.workbook.text.tokens import Call, NotCalculable, Token, unquoted

# The engine reads a date in text as from 1900, but in DATEVALUE and a few others.
DATE_ARGUMENTS = {
    **dict.fromkeys(("EDATE", "EOMONTH", "NUMBERVALUE", "VALUE", "WORKDAY", "WORKDAY.INTL"), 1),
    **dict.fromkeys(("DAYS360", "NETWORKDAYS", "NETWORKDAYS.INTL", "YEARFRAC"), 2),
}
_IS_DATE = "IFERROR(ISTEXT({0})*DATEVALUE({0})>0,FALSE)"
_OPERATOR_LENGTH = 'ISNUMBER(FIND(LEFT(_0),"<>="))+ISNUMBER(FIND(LEFT(_0,2),"<=|>=|<>"))'


def spells_error(text: str) -> bool:
    return text.upper().removeprefix("=").removeprefix("<>") in CLASSIC_ERRORS


def error_criteria(call: Call, context: Context) -> Call:
    """A criterion that spells an error means it."""
    workbook = context.workbook
    for position in range(len(call.arguments))[CRITERIA[call.name]]:
        area = context.area(call.arguments[position])
        if area and area.size == 1 and area.corner not in workbook.formulas:
            criterion = str(workbook.book.values.get(area.corner))
        else:
            criterion = unquoted(text_of(call.arguments[position]))
        if spells_error(criterion):
            if "<>" in criterion:
                raise NotCalculable(f'{call.name} has the criterion "{criterion.upper()}"')
            call = with_argument(
                call, position, "_1", [Token("error", criterion.upper().lstrip("="))]
            )
    return call


def as_long_as_the_tested(call: Call, context: Context) -> Call | None:
    """SUMIF and AVERAGEIF take only the first cell of their last range from the formula."""
    if len(call.arguments) != 3:
        return None
    tested, taken = (context.area(call.arguments[i]) for i in (0, 2))
    if not (tested and taken):
        pattern = "OFFSET(INDEX(_0,1,1),0,0,ROWS(_1),COLUMNS(_1))"
        return with_argument(call, 2, pattern, call.arguments[0]) if call.arguments[2] else None
    if (tested.height, tested.width) == (taken.height, taken.width):
        return None
    height = Token("number", str(min(tested.height, ROWS - taken.top)))
    width = Token("number", str(min(tested.width, COLUMNS - taken.left)))
    return with_argument(call, 2, "OFFSET(_0,0,0,_1,_2)", [height], [width])


def criteria_from_1904(call: Call, context: Context) -> Call:
    date = f"MID(_0,1+{_OPERATOR_LENGTH},99)"
    pattern = f"IF({_IS_DATE.format(date)},LEFT(_0,{_OPERATOR_LENGTH})&({date}-1462),_0)"
    if context.workbook.book.from_1904:
        for position in range(len(call.arguments))[CRITERIA[call.name]]:
            call = with_argument(call, position, pattern) if call.arguments[position] else call
    return call


def dates_from_1904(call: Call, context: Context) -> Call:
    pattern = f"IF({_IS_DATE.format('_0')},(_0)-1462,_0)"
    if context.workbook.book.from_1904:
        for position, argument in enumerate(call.arguments[: DATE_ARGUMENTS[call.name]]):
            call = with_argument(call, position, pattern) if argument else call
    return call
