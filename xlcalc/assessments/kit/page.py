"""One worksheet, written from the top down on the grid and in the styles that all share."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlcalc.assessments.kit.formulas import is_formula

NAVY, GREY, RULE = "#1F3864", "#595959", "#BFBFBF"
GREEN, RED, AMBER = "#1E6B34", "#B02418", "#7F6000"
ORANGE = "#FFD9A0"
PALE_GREEN, PALE_RED, PALE_AMBER = "#DFF0D8", "#F8D7DA", "#FFF2CC"

WIDTHS = (37, 11, 11, 11, 11, 11, 11, 11)
LAST = len(WIDTHS) - 1
ROW_HEIGHT = 15
# What fits on an A4 page at the scale that makes these columns one page wide, in points.
_PAGE_HEIGHT = 880

FONT = {"font_name": "Arial", "font_size": 10}
_BASE = {**FONT, "valign": "vcenter", "text_wrap": True}
_UNDERLINED = {"bottom": 1, "bottom_color": "#E7E6E6"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": NAVY},
    "heading": {"bold": True, "font_color": "white", "bg_color": NAVY},
    "header": {"bold": True, "font_size": 9, "bg_color": "#D9E1F2", "align": "center"},
    "label": _UNDERLINED,
    "symbol": {**_UNDERLINED, "italic": True, "align": "center"},
    "unit": {**_UNDERLINED, "font_size": 9, "indent": 1},
    "note": {**_UNDERLINED, "font_size": 8, "font_color": GREY, "indent": 1},
    "prose": {"font_size": 9, "valign": "top"},
    "value": {**_UNDERLINED, "align": "right"},
    "input": {"font_color": "#0000CC", "bg_color": "#FFFBE6", "border": 1, "border_color": RULE},
    "verdict": {"bold": True, "font_size": 11, "border": 2, "indent": 1, "bg_color": PALE_AMBER},
}

Area = tuple[int, int, int, int]


class Page:
    def __init__(self, book: Workbook, name: str, last: int = LAST) -> None:
        self.book = book
        self.last = last
        self.sheet = book.add_worksheet(name)
        self.row = 0
        self.areas: dict[str, Area] = {}
        self.labels: dict[str, tuple[int, int]] = {}
        self.filled: set[tuple[int, int]] = set()
        self._heights: dict[int, float] = {}
        self.blocks: list[int] = []
        self._fitted: set[int] = set()
        self._widths: dict[int, int] = {}
        for column in range(last + 1):
            self.set_width(column, WIDTHS[min(column, LAST)])

    def set_width(self, column: int, width: int, look: Any = None) -> None:
        self._widths[column] = width
        self.sheet.set_column(column, column, width, look)

    def style(self, name: str, **changes: Any) -> Any:
        return self.book.add_format({**_BASE, **_STYLES[name], **changes})

    def put(self, column: int, content: Any, style: str, to: int = 0, **changes: Any) -> None:
        """Write in the current row, across to column `to`, and make the row tall enough."""
        look = self.style(style, **changes)
        if to > column:
            self.sheet.merge_range(self.row, column, self.row, to, "", look)
        self.write(self.row, column, content, look)
        if isinstance(content, str) and not is_formula(content):
            spanned = range(column, max(to, column) + 1)
            width = sum(self._widths.get(i, WIDTHS[LAST]) for i in spanned)
            letters = int(width * (10.2 if look.bold else 11) / look.font_size)
            lines = sum(len(textwrap.wrap(line, letters)) for line in content.splitlines())
            self.make_room(lines * look.font_size * 1.25 + 2.5)

    def put_lowered(
        self, column: int, pieces: Sequence[str], style: str, to: int = 0, **changes: Any
    ) -> None:
        """As `put`, with every second piece as a subscript."""
        self.put(column, "".join(pieces), style, to, **changes)
        if len(pieces) > 1:
            looks = [self.style(style, **changes), self.style(style, font_script=2, **changes)]
            runs = [x for i, piece in enumerate(pieces) if piece for x in (looks[i % 2], piece)]
            self.sheet.write_rich_string(self.row, column, *runs, looks[0])

    def put_array_formula(self, column: int, formula: str, style: str) -> None:
        self.write_array((self.row, column, self.row, column), formula, self.style(style))

    def write_array(self, area: Area, formula: str, look: Any) -> None:
        top, left, bottom, right = area
        self.filled.update(product(range(top, bottom + 1), range(left, right + 1)))
        self.sheet.write_array_formula(*area, f"{{{formula}}}", look, "")

    def write(self, row: int, column: int, content: Any, look: Any) -> None:
        if content not in (None, ""):
            self.filled.add((row, column))
        if is_formula(content):
            self.sheet.write_formula(row, column, content, look, "")
        elif isinstance(content, str) and content:
            self.sheet.write_string(row, column, content, look)
        else:
            self.sheet.write(row, column, content, look)

    def make_room(self, height: float) -> None:
        self._heights[self.row] = max(height, self._heights.get(self.row, ROW_HEIGHT))

    def let_row_fit(self) -> None:
        """Leave the row's height to the program, which can fit it to a formula's text."""
        self._fitted.add(self.row)

    def line(self, content: str, style: str, **changes: Any) -> None:
        self.put(0, content, style, to=self.last, **changes)
        self.row += 1

    def begin_block(self) -> None:
        """Leave a gap. A page break may fall here, and if it can be helped nowhere else."""
        self._heights[self.row] = 7
        self.row += 1
        self.blocks.append(self.row)

    def reserve(self, rows: int) -> int:
        """Leave room for what can be written only once other cells are placed."""
        self.row += rows
        return self.row - rows

    @contextmanager
    def at(self, row: int) -> Iterator[None]:
        end, self.row = self.row, row
        yield
        self.row = end

    def heading(self, title: str, note: str = "") -> None:
        self.begin_block()
        self.line(title, "heading")
        if note:
            self.line(note, "note")

    def define(self, name: str, area: Area) -> None:
        self.areas[name] = area
        self.book.define_name(name, f"='{self.sheet.name}'!{xl_range_abs(*area)}")

    def define_cell(self, name: str, column: int) -> None:
        self.define(name, (self.row, column, self.row, column))

    def address(self, area: Area) -> str:
        return f"{quote_sheetname(self.sheet.name)}!{xl_range_abs(*area)}"

    def finish(self, footer: str) -> None:
        sheet = self.sheet
        for row in sorted(set(range(self.row)) - self._fitted):
            gap = self.book.add_format() if row + 1 in self.blocks else None
            sheet.set_row(row, self._heights.get(row, ROW_HEIGHT), gap)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_margins(left=0.7, right=0.5, top=0.6, bottom=0.8)
        sheet.fit_to_pages(1, 0)
        sheet.print_area(0, 0, self.row - 1, self.last)
        sheet.set_h_pagebreaks(self._breaks())
        sheet.set_footer(f"&L&8{footer}&R&8&A, page &P of &N")

    def _breaks(self) -> list[int]:
        breaks = [0]
        for start, end in zip(self.blocks, [*self.blocks[1:], self.row], strict=True):
            filled = sum(self._heights.get(row, ROW_HEIGHT) for row in range(breaks[-1], end))
            if filled > _PAGE_HEIGHT and start != self.blocks[0]:
                breaks.append(start)
        return breaks[1:]
