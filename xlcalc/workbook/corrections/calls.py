"""Which calls are respelled by which rules, and the rules that belong to no family."""

from collections import defaultdict
from collections.abc import Iterable

from xlcalc.workbook.corrections import aggregates, criteria, formula_cells, lookups, own_cell
from xlcalc.workbook.corrections.aggregates import SKIP_NON_NUMBERS, references_stay_references
from xlcalc.workbook.corrections.context import Context, Rule
from xlcalc.workbook.corrections.intersection import tests_one_cell
from xlcalc.workbook.corrections.skipped import FITS, HAVE_DEFAULTS, with_defaults
from xlcalc.workbook.file.newer_errors import NEWER_ERRORS
from xlcalc.workbook.limits import MAX_ARRAY_CELLS
from xlcalc.workbook.text.functions import CRITERIA
from xlcalc.workbook.text.patterns import filled, with_argument
from xlcalc.workbook.text.tokens import Call, Node, Token

_ROUNDING = [f"{a}{b}" for a in ("FLOOR", "CEILING") for b in ("", ".MATH", ".PRECISE")]
_MATRICES = (*FITS, "MDETERM", "MINVERSE", "MMULT")


def _cells_as_ranges(call: Call, _: Context) -> Call:
    """The engine takes A1 as a bare value, so that MIN would count it as 0 if it is empty."""
    arguments = list(call.arguments)
    for position in range(1, len(arguments), 2):
        match arguments[position]:
            case [Token("area", address, prefix)] if ":" not in address:
                arguments[position] = [Token("area", f"{address}:{address}", prefix)]
    return Call(call.opening, arguments)


def _first_as_number(call: Call, _: Context) -> Call | None:
    """The engine would refuse an empty cell, or give the error of a later argument."""
    return with_argument(call, 0, "--(_0)") if call.arguments[0] else None


def _to_15_digits(call: Call, _: Context) -> Node | None:
    """Excel's INT reads its number to 15 digits, as FLOOR does: INT(0.3/0.1) is 3."""
    return filled("FLOOR.MATH(--(_0))", *call.arguments) if all(call.arguments) else None


def _below_the_divisor(call: Call, _: Context) -> Node | None:
    """The remainder of a hair below 0 rounds to the divisor itself, for which Excel gives 0."""
    if len(call.arguments) != 2 or not all(call.arguments):
        return None
    return filled("(_0*((_0-(_1))<>0))", [call], call.arguments[1])


def _within_the_limit(call: Call, _: Context) -> Node | None:
    """The engine refuses a large SEQUENCE, but gives 0 for some of the largest."""
    if len(call.arguments) < 2:
        return None
    pattern = f"IF((_0)*(_1)>{MAX_ARRAY_CELLS},#NUM!,_0)"
    return with_argument(call, 0, pattern, call.arguments[1])


def _knows_newer_errors(call: Call, _: Context) -> Node | None:
    """The engine tells them apart only as it spells an array."""
    listed = ",".join(f'"{code}, 0"' for code in NEWER_ERRORS)
    newer = f"IF(ISERROR(_1),7+MATCH(ARRAYTOTEXT(HSTACK(_1,0)),{{{listed}}},0),NA())"
    return filled(f"IFERROR(_0,{newer})", [call], call.arguments[0]) if call.arguments[0] else None


def _needs_delimiter(call: Call, _: Context) -> Call:
    delimiters = [argument for argument in call.arguments[1:3] if argument] or [[filled('""')]]
    joined = Call(Token("function", "CONCAT"), delimiters)
    return with_argument(call, 0, 'IF(_1="",#VALUE!,_0)', [joined])


def _empty_if_not_found(call: Call, context: Context) -> Call | None:
    if len(call.arguments) == 6 and context.area(call.arguments[5]):
        return with_argument(call, 5, 'IF(ISBLANK(_0),"",_0)')
    return None


def _by_function(*entries: tuple[Iterable[str], Rule]) -> dict[str, list[Rule]]:
    rules = defaultdict(list)
    for names, rule in entries:
        for name in names:
            rules[name].append(rule)
    return dict(rules)


# A function's rules apply in this order, until one makes something else of the call.
RESPELLINGS = _by_function(
    (HAVE_DEFAULTS, with_defaults),
    (("IF", "IFNA", "IFS", "SWITCH"), tests_one_cell),
    ((*SKIP_NON_NUMBERS, *aggregates.TAKE_SERIES, *_MATRICES), aggregates.picked_empty_is_0),
    ((*SKIP_NON_NUMBERS, "ISREF"), aggregates.looked_up_by_name),
    (_MATRICES, aggregates.only_numbers),
    (["SUMPRODUCT"], aggregates.let_stays_an_array),
    (["FREQUENCY"], aggregates.bins_keep_their_order),
    (["SERIESSUM"], aggregates.coefficients_are_numbers),
    (CRITERIA, criteria.error_criteria),
    (CRITERIA, criteria.criteria_from_1904),
    (("AVERAGEIF", "SUMIF"), criteria.as_long_as_the_tested),
    (criteria.DATE_ARGUMENTS, criteria.dates_from_1904),
    ((*SKIP_NON_NUMBERS, *CRITERIA, "SHEET"), references_stay_references),
    (lookups.ONE_AT_A_TIME, lookups.one_at_a_time),
    (("LOOKUP", "MATCH"), lookups.empty_is_0),
    (("HLOOKUP", "VLOOKUP"), lookups.zero_by_match),
    (("XLOOKUP", "XMATCH"), lookups.empty_is_no_number),
    (["ISFORMULA"], formula_cells.is_formula),
    (["FORMULATEXT"], formula_cells.formula_text),
    (("RAND", "RANDBETWEEN"), own_cell.seeded),
    (("ROW", "COLUMN"), own_cell.own_cells),
    (("ROW", "COLUMN"), own_cell.all_lines),
    (("ROW", "COLUMN", "OFFSET"), aggregates.looked_up_by_name),
    (("SHEET", "SHEETS"), own_cell.own_sheets),
    (["CELL"], own_cell.file_name),
    ((*_ROUNDING, "ISO.CEILING", "FORECAST", "FORECAST.LINEAR"), _first_as_number),
    (["INT"], _to_15_digits),
    (["MOD"], _below_the_divisor),
    (["LET"], _cells_as_ranges),
    (["SEQUENCE"], _within_the_limit),
    (["ERROR.TYPE"], _knows_newer_errors),
    (["TEXTSPLIT"], _needs_delimiter),
    (("TEXTAFTER", "TEXTBEFORE"), _empty_if_not_found),
)
