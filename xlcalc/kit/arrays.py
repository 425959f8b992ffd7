"""A column whose rows all have one formula, as a single array formula where that means the same."""

from xlcalc.kit.expressions import Call, Expr, InRow, Listed, Operation
from xlcalc.kit.parts import Column

_CELL_BY_CELL = {"ABS", "EXP", "IF", "INT", "ISNUMBER", "LN", "LOG10", "NORMDIST", "SQRT"}
# More row numbers would make the formula too long.
_MOST_NUMBERED = 41


class _OfOneRow(Exception):
    pass


def as_array(column: Column) -> Expr | None:
    if len(column.formulas) > 1 or len(column.cells) < 2:
        return column.array
    try:
        return _for_all_rows(column.cells[0], len(column.cells))
    except _OfOneRow:
        return None


def _for_all_rows(part: Expr, rows: int) -> Expr:
    if not any(isinstance(x, InRow) for x in part.walk()):
        return part
    match part:
        case InRow(operands=[]) if rows <= _MOST_NUMBERED:
            return Listed(range(1, rows + 1))
        # Not of an input: an array formula would read its empty cells as 0.
        case InRow(operands=[Column() as other]) if other.rows == rows:
            return other
        case Operation(sign=sign, operands=operands):
            return Operation(sign, *(_for_all_rows(x, rows) for x in operands))
        case Call(name=name, function=ours) if name in _CELL_BY_CELL or (ours and ours.is_scalar):
            return Call(name, *(_for_all_rows(x, rows) for x in part.operands))
    raise _OfOneRow
