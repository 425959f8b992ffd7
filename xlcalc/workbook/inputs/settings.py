"""New values for named inputs, as people type them, turned into the contents of cells."""

import csv
import datetime
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, SupportsFloat, TypeAlias

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, is_empty
from xlcalc.typed import is_code, keyword, parse_number, suggestion, tidy
from xlcalc.workbook.inputs.names import Named
from xlcalc.workbook.text.addresses import Place

Moment: TypeAlias = datetime.date | datetime.time | datetime.timedelta

_MAX_TEXT = 32_767
_NAMES_LISTED = 12
_ROW = re.compile(r'(?:"[^"]*"|[^;])*')


def resolved(
    settings: Mapping[str, Cell | Grid], names: Sequence[Named]
) -> dict[Named, dict[Place, Cell]]:
    """For each input that is set, its filled cells. The rest of its area is to be empty."""
    found: dict[Named, dict[Place, Cell]] = {}
    for name, value in settings.items():
        named = input_named(name, names)
        if named in found:
            raise InputError(f"{named.name} is set twice")
        sheet, top, left = named.area.corner
        try:
            found[named] = {
                (sheet, top + row, left + column): typed
                for row, cells in enumerate(_fitted(value, named))
                for column, cell in enumerate(cells)
                if (typed := _content(cell, named)) is not None
            }
        except InputError as error:
            raise InputError(f"{named.name}: {error}") from None
    return found


def input_named(name: str, names: Sequence[Named]) -> Named:
    matches = [x for x in names if x.name.casefold() == name.casefold()] or [
        x for x in names if keyword(name) in (keyword(x.name), keyword(x.name.rpartition("!")[2]))
    ]
    if len(matches) > 1:
        raise InputError(f"{name} may mean {' or '.join(x.name for x in matches)}; say which")
    if matches and matches[0].is_result:
        raise InputError(f"{matches[0].name} is a result of formulas, so it cannot be set")
    if matches:
        return matches[0]
    inputs = [x.name for x in names if not x.is_result]
    if not inputs:
        raise InputError(f"there is no input named {name}: no defined name is on a constant cell")
    listed = ", ".join(inputs[:_NAMES_LISTED]) + (", …" if len(inputs) > _NAMES_LISTED else "")
    hint = suggestion(name, inputs) or f"; the inputs are {listed}"
    raise InputError(f"there is no input named {name}{hint}")


def _fitted(value: Cell | Grid, named: Named) -> Grid:
    height, width = named.area.height, named.area.width
    is_line = min(height, width) == 1
    if isinstance(value, str) and named.area.size > 1:
        value = _in_braces(value, is_line)
    rows = as_grid(value)
    widest = max(map(len, rows), default=0)
    if is_line and min(len(rows), widest) == 1:
        cells = [row[i] if row else None for row in rows for i in range(widest)]
        rows, widest = ([[cell] for cell in cells], 1) if width == 1 else ([cells], len(cells))
    if len(rows) > height or widest > width:
        raise InputError(f"{len(rows)} × {widest} values do not fit its {height} × {width} cells")
    return rows


def _in_braces(text: str, is_line: bool) -> Grid:
    """{1,2;3,4} as in Excel. In one row or column with semicolons, a comma is a decimal comma."""
    text = text.strip()
    if not (text.startswith("{") and text.endswith("}")):
        if ";" in text:
            raise InputError("put a list of values in braces, as in {5;15;25}")
        return [[text]]
    lines, start = [], 1
    while start < len(text) and (found := _ROW.match(text, start, len(text) - 1)):
        lines.append(found[0].replace("\n", " ").replace("\r", " "))
        start = found.end() + 1
    delimiter = ";" if is_line and len(lines) > 1 else ","
    return [list(row) for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True)]


def _content(value: Any, named: Named) -> Cell:
    if is_empty(value):
        return None
    if isinstance(value, bool | CellError):
        return value
    if isinstance(value, datetime.date):
        return date_number(value, named.from_1904)
    if not isinstance(value, str):
        if not isinstance(value, SupportsFloat):
            raise InputError(f"{value!r} is no number, text or date")
        if not math.isfinite(value):
            raise InputError(f"{value} is not a finite number")
        return float(value)
    if len(value) > _MAX_TEXT:
        raise InputError(f"the text has more than the {_MAX_TEXT:,} characters that a cell holds")
    text, as_typed = tidy(value), value.strip().replace("\0", "")
    if named.keeps_text:
        return as_typed
    if text.upper() in ("TRUE", "FALSE"):
        return text.upper() == "TRUE"
    # A number with leading zeros is a code, such as a bridge's.
    number = None if is_code(text) else parse_number(text, decimal_mark=".")
    return as_typed if number is None else number


def date_number(moment: Moment, from_1904: bool) -> float:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel

    if isinstance(moment, datetime.datetime):
        moment = moment.replace(tzinfo=None)
    return float(to_excel(moment, MAC_EPOCH if from_1904 else WINDOWS_EPOCH))


def from_python(value: Any) -> Any:
    """A script's value as a setting. NaN, which is how pandas marks a gap, is an empty cell."""
    if hasattr(value, "to_numpy") and not isinstance(value, datetime.date):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        is_moment = str(getattr(value, "dtype", "")).startswith("datetime64")
        value = (value.astype("datetime64[us]") if is_moment else value).tolist()
    if isinstance(value, list | tuple | range):
        rows = (row if isinstance(row, list | tuple) else [row] for row in value)
        return [[from_python(cell) for cell in row] for row in rows]
    if type(value).__name__ == "NAType" or value != value:
        return None
    return float(value) if type(value) is int and abs(value) < 10**15 else value
