"""A template as an .xlsx file, not yet calculated."""

import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from xlsxwriter import Workbook

from xlcalc.forms.origin import FORMAT, FORMAT_PROPERTY, KIND_PROPERTY
from xlcalc.forms.seal import unsealed
from xlcalc.kit import charts, edits, symbols
from xlcalc.kit.cautions import Cautions
from xlcalc.kit.expressions import Expr, Named, only_if
from xlcalc.kit.guards import Guards
from xlcalc.kit.layout import Layout
from xlcalc.kit.page import FONT, GREY, LAST, Page
from xlcalc.kit.parts import (
    CAUTIONS,
    CHECKS,
    CURVES,
    FRONT,
    TEXT,
    TITLES,
    Section,
    Table,
)
from xlcalc.kit.rules import MESSAGE, Row
from xlcalc.kit.sections import write_section, write_step
from xlcalc.kit.tables import write_table
from xlcalc.kit.template import Outcome, Part, Template
from xlcalc.kit.verdict import ChecksSheet, write_verdict
from xlcalc.kit.words import SHARED

FORMAT_VERSION = FORMAT
# Fixed, so that the same template is always the same bytes.
_CREATED = datetime(2026, 1, 1)
# The first and the last column of each field of the title block.
_TITLE_BLOCK = dict(zip(TITLES, [(0, 0), (1, 4), (5, 5), (6, 6), (LAST, LAST)], strict=True))


def build(kind: str, template: Template, filled_in: bool, room: Mapping[str, int] = {}) -> bytes:
    """`room` gives the rows that a column of inputs needs, where its table may have too few."""
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True, "default_format_properties": FONT})
    book.set_properties({"title": template.title, "created": _CREATED})
    book.set_custom_property(KIND_PROPERTY, kind)
    book.set_custom_property(FORMAT_PROPERTY, FORMAT_VERSION)
    for page in _Writer(book, template, filled_in, room).write():
        page.finish(f"xlcalc {kind}")
    book.close()
    return content.getvalue()


class _Writer:
    def __init__(
        self, book: Workbook, template: Template, filled_in: bool, room: Mapping[str, int]
    ) -> None:
        self._template, self._filled_in, self._layout = template, filled_in, Layout(book)
        self._cautions, self._room = Cautions(), room
        self._guards = Guards(template)
        self._checks = ChecksSheet(template, self._guards, self._cautions)
        sheets = dict.fromkeys([FRONT, CAUTIONS, *(part.sheet for part in template.body), CHECKS])
        self._pages = {x: Page(self._layout, x, self._last_column(x)) for x in sheets}

    def write(self) -> list[Page]:
        template, pages, front = self._template, self._pages, self._pages[FRONT]
        for name, page in pages.items():
            page.line(template.title + f": {name.lower()}" * (name != FRONT), "title")
        self._write_title_block()
        front.begin_block()
        verdict_row = front.reserve(2)
        self._cautions.write_in_front(front)
        self._cautions.write_list(pages[CAUTIONS])
        for step in template.headline:
            write_step(front, step, only_if(step.given, step), bold=True)
        # Two rows of charts are in front, and the rest over the curves.
        pairs = [template.charts[i : i + 2] for i in range(0, len(template.charts), 2)]
        over_curves = [(pages[CURVES], charts.reserve(pages[CURVES])) for _ in pairs[2:]]
        self._write_parts(template.first)
        places = [(front, charts.reserve(front)) for _ in pairs[:1]]
        self._write_parts([*template.body[len(template.first) :], self._cautions.answers])
        self._write_notes()
        places += [(front, charts.reserve(front)) for _ in pairs[1:2]]
        self._write_method()
        self._checks.write(pages[CHECKS])
        verdict = self._checks.write_edits(pages[CHECKS], list(self._checks_of_edits()))
        with front.at(verdict_row):
            write_verdict(front, verdict)
        for (page, top), pair in zip([*places, *over_curves], pairs, strict=True):
            charts.draw(page, top, pair)
        self._layout.finish()
        return list(pages.values())

    def _last_column(self, sheet: str) -> int:
        if sheet in (CHECKS, CAUTIONS):
            return MESSAGE if sheet == CHECKS else len(self._cautions.answers.columns) - 1
        tables = [table for table in self._template.tables if table.sheet == sheet]
        widened = any(column.width for table in tables for column in table.columns)
        return max([0 if widened else LAST, *(len(table.columns) - table.wide for table in tables)])

    def _write_parts(self, parts: Sequence[Part]) -> None:
        for part in parts:
            page = self._pages[part.sheet]
            if isinstance(part, Table):
                rows = max((self._room.get(x.name, 0) for x in part.inputs), default=0)
                write_table(page, part, self._guards, self._filled_in, rows)
            elif not isinstance(part, Section):
                charts.draw_sketch(page, part)
            elif part.lines:
                write_section(page, part, self._guards, self._checks.equations, self._filled_in)

    def _write_title_block(self) -> None:
        page, text = self._pages[FRONT], self._template.words.text
        page.line(f"{text('purpose')} {text('legend')}", "prose", font_color=GREY)
        for name, (first, last) in _TITLE_BLOCK.items():
            page.put(first, SHARED.line(name)[0], "header", to=last, align="left")
        page.row += 1
        example = {x: text(x) for x in ("project", "element") if self._filled_in}
        for name, (first, last) in _TITLE_BLOCK.items():
            look = {"num_format": "yyyy-mm-dd" if first == LAST else TEXT, "text_wrap": False}
            page.put(first, example.get(name), "input", to=last, shrink=True, **look)
            page.place(TITLES[name], first)
        page.row += 1

    def _write_notes(self) -> None:
        notes = [x.words for x in self._template.rules if x.outcome == Outcome.NOTE]
        if notes:
            page = self._pages[FRONT]
            page.heading(*SHARED.entry("titles", "notes", 2))
            page.place(Named("notes"), 0)
            page.make_room(12 * (len(" ".join(notes)) // 120 + 1) + 3)
            page.line(self._cautions.notes, "prose")

    def _write_method(self) -> None:
        page, text = self._pages[FRONT], self._template.words.text
        page.heading(*SHARED.entry("titles", "method", 2))
        used = [line.symbol for line in self._template.lines]
        for key in ("method", "source", "limits"):
            prose = symbols.prose_pieces(text(f"{key}_is", words=text(key)), used)
            page.put_lowered(0, prose, "prose", to=page.last)
            page.row += 1

    def _checks_of_edits(self) -> Iterator[Row]:
        """The last that is broken is the one that the verdict names."""
        tables = [*self._template.tables, self._cautions.answers]
        labels: Mapping[Expr, str] = {
            **{x: f'"{x.label}" ({x.name})' for x in self._template.steps},
            **{x: f'"{t.title}" ({x.name})' for t in tables for g in t.calculated for x in g},
        }
        for page in reversed(self._pages.values()):
            yield from edits.of_formulas(page, labels)
        for table in tables:
            yield from edits.of_table(self._pages[table.sheet], table)
        yield edits.of_the_seal(unsealed("0"))
