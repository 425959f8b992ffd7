"""Where each part stands. Formulas are written last, when all that they read has its place."""

from collections.abc import Callable
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_range, xl_range_abs

from xlcalc.kit.expressions import Block, Expr, InRow, Verbatim
from xlcalc.kit.formulas import LONGEST, formula

Area = tuple[int, int, int, int]


class Spot(NamedTuple):
    sheet: str
    area: Area


class Layout:
    def __init__(self, book: Workbook) -> None:
        self.book = book
        self.spots: dict[Expr, Spot] = {}
        self._waiting: list[tuple[Spot, Expr, int, Callable[[str], Any]]] = []

    def define(self, part: Expr, spot: Spot) -> None:
        self.spots[part] = spot
        if name := getattr(part, "name", ""):
            self.book.define_name(name, f"='{spot.sheet}'!{xl_range_abs(*spot.area)}")

    def later(
        self, spot: Spot, content: Expr, write: Callable[[str], Any], number: int = 0
    ) -> None:
        """`number` is that of the table's row for which it stands."""
        self._waiting.append((spot, content, number, write))

    def finish(self) -> None:
        too_long: dict[Expr, str] = {}
        for spot, content, number, write in self._waiting:
            text = formula(content, lambda x: self._address(x, spot, number))  # noqa: B023
            if len(text) > LONGEST:
                too_long.setdefault(
                    content, f"{spot.sheet}!{xl_range(*spot.area)} {len(text)} {text}"
                )
            write(text)
        if too_long:
            raise ValueError("\n".join([f"over {LONGEST} characters:", *too_long.values()]))

    def _address(self, part: Expr, here: Spot, number: int) -> str:
        if isinstance(part, InRow) and not part.operands:
            return str(number)
        if isinstance(part, Verbatim):
            return part.name
        sheet, area = self._spot(part, number)
        if name := getattr(part, "name", ""):
            return name
        if isinstance(part, InRow) and (sheet, area[0]) != (here.sheet, here.area[0]):
            return f"INDEX({self._address(part.operands[0], here, number)},{number})"
        return f"{quote_sheetname(sheet)}!" * (sheet != here.sheet) + xl_range(*area)

    def _spot(self, part: Expr, number: int) -> Spot:
        if isinstance(part, Block):
            first, last = (self._spot(x, number) for x in part.operands)
            return Spot(first.sheet, (*first.area[:2], *last.area[2:]))
        if isinstance(part, InRow):
            sheet, (top, column, *_) = self._spot(part.operands[0], number)
            return Spot(sheet, (top + number - 1, column) * 2)
        if part not in self.spots:
            raise ValueError(f"{getattr(part, 'name', part)} is used, but stands on no sheet")
        return self.spots[part]
