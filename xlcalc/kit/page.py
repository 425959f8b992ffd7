"""One worksheet, written from the top down on the grid and in the styles that all share."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import product
from typing import Any

from xlcalc.kit.expressions import Anchor, Expr
from xlcalc.kit.layout import Area as Area
from xlcalc.kit.layout import Layout, Spot

NAVY, GREY, RULE = "#1F3864", "#595959", "#BFBFBF"
GREEN, RED, AMBER = "#1E6B34", "#B02418", "#7F6000"
ORANGE, YELLOW = "#FFC48C", "#FFEB84"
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
    "input": {"font_color": "#0000CC", "bg_color": "#FFFDF2", "border": 1, "border_color": RULE},
    "check": {**_UNDERLINED, "font_size": 9, "align": "left"},
    "verdict": {"bold": True, "font_size": 11, "border": 2, "indent": 1, "bg_color": PALE_AMBER},
}


class Page:
    """`watched` are its cells that hold formulas, but for headers and the steps' equations."""

    def __init__(self, layout: Layout, name: str, last: int = LAST) -> None:
        self.layout, self.book, self.name, self.last = layout, layout.book, name, last
        self.sheet = self.book.add_worksheet(name)
        self.row = 0
        self.equation_rows: list[int] = []
        self.watched: set[tuple[int, int]] = set()
        self.filled: set[tuple[int, int]] = set()
        self._heights: dict[int, float] = {}
        self.blocks: list[int] = []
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
        if style == "header" or self.row in self.equation_rows:
            self.watched.discard((self.row, column))
        if isinstance(content, str):
            self.make_room_for(content, look.font_size, column, to, look.bold)

    def make_room_for(
        self, text: str, size: float, column: int, to: int = 0, bold: bool = False
    ) -> None:
        width = sum(self._widths.get(i, WIDTHS[LAST]) for i in range(column, max(to, column) + 1))
        letters = int(width * (10.2 if bold else 11) / size)
        lines = sum(len(textwrap.wrap(line, letters)) for line in text.splitlines())
        self.make_room(lines * size * 1.25 + 2.5)

    def put_lowered(
        self, column: int, pieces: Sequence[str], style: str, to: int = 0, **changes: Any
    ) -> None:
        """As `put`, with every second piece as a subscript."""
        self.put(column, "".join(pieces), style, to, **changes)
        if len(pieces) > 1:
            looks = [self.style(style, **changes), self.style(style, font_script=2, **changes)]
            runs = [x for i, piece in enumerate(pieces) if piece for x in (looks[i % 2], piece)]
            self.sheet.write_rich_string(self.row, column, *runs, looks[0])

    def write_array(self, area: Area, content: Expr, look: Any) -> None:
        top, left, bottom, right = area
        cells = set(product(range(top, bottom + 1), range(left, right + 1)))
        self.filled |= cells
        # Its cells are one formula, so that its first column tells of all.
        self.watched |= {x for x in cells if x[1] == left}

        def write(text: str) -> None:
            # The writer would give every cell of the array the first one's look.
            looks = {x: self.sheet.table[x[0]][x[1]].format for x in cells - {(top, left)}}
            self.sheet.write_array_formula(*area, f"{{{text}}}", look, "")
            for (row, column), own in looks.items():
                self.sheet.write_blank(row, column, None, own)

        self.layout.later(Spot(self.name, area), content, write)

    def write(self, row: int, column: int, content: Any, look: Any, number: int = 0) -> None:
        """`number` is that of the table's row."""
        if isinstance(content, Expr):
            self.watched.add((row, column))
            write = partial(self.sheet.write_formula, row, column, cell_format=look, value="")
            self.layout.later(Spot(self.name, (row, column) * 2), content, write, number)
        elif content is None or content == "":
            self.sheet.write_blank(row, column, None, look)
            return
        elif isinstance(content, str):
            self.sheet.write_string(row, column, content, look)
        else:
            self.sheet.write(row, column, content, look)
        self.filled.add((row, column))

    def paint(self, area: Area, condition: Expr, **look: Any) -> None:
        """Give the cells this look while the condition, stated for the first of them, holds."""
        rule = {"type": "formula", "format": self.book.add_format(look), "stop_if_true": True}
        self.layout.later(
            Spot(self.name, area),
            condition,
            lambda text: self.sheet.conditional_format(*area, {**rule, "criteria": text}),
        )

    def set_height(self, height: float) -> None:
        self._heights[self.row] = height

    def make_room(self, height: float) -> None:
        self._heights[self.row] = max(height, self._heights.get(self.row, ROW_HEIGHT))

    def line(self, content: str | Expr, style: str, **changes: Any) -> None:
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

    def define(self, part: Expr, area: Area) -> None:
        self.layout.define(part, Spot(self.name, area))

    def place(self, part: Expr, column: int) -> None:
        self.define(part, (self.row, column) * 2)

    def anchor(self, area: Area) -> Anchor:
        self.define(anchor := Anchor(), area)
        return anchor

    def finish(self, footer: str) -> None:
        sheet = self.sheet
        for row in range(self.row):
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
        breaks, width = [0], sum(self._widths[i] for i in range(self.last + 1))
        page_height = _PAGE_HEIGHT * max(width / sum(WIDTHS), 1)
        for start, end in zip(self.blocks, [*self.blocks[1:], self.row], strict=True):
            filled = sum(self._heights.get(row, ROW_HEIGHT) for row in range(breaks[-1], end))
            if filled > page_height and start != self.blocks[0]:
                breaks.append(start)
        return breaks[1:]
