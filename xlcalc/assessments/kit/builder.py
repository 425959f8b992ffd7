"""A template as an .xlsx file, not yet calculated."""

import io
from collections.abc import Mapping, Sequence
from datetime import datetime

from xlsxwriter import Workbook

from xlcalc.assessments.kit import cautions, charts, edits, symbols, verdict
from xlcalc.assessments.kit.checks import MESSAGE
from xlcalc.assessments.kit.edits import Watched
from xlcalc.assessments.kit.guards import Guards
from xlcalc.assessments.kit.page import FONT, GREY, LAST, Page
from xlcalc.assessments.kit.parts import (
    CAUTIONS,
    CHECKS,
    CURVES,
    FRONT,
    TEXT,
    Section,
    Table,
    Template,
)
from xlcalc.assessments.kit.sections import VALUE, write_section, write_step
from xlcalc.assessments.kit.tables import write_table
from xlcalc.workbook.inputs.forms import FORMAT, FORMAT_PROPERTY, KIND_PROPERTY

FORMAT_VERSION = FORMAT
# Fixed, so that the same template is always the same bytes.
_CREATED = datetime(2026, 1, 1)


def build(kind: str, template: Template, filled_in: bool) -> bytes:
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True, "default_format_properties": FONT})
    book.set_properties({"title": template.title, "created": _CREATED})
    book.set_custom_property(KIND_PROPERTY, kind)
    book.set_custom_property(FORMAT_PROPERTY, FORMAT_VERSION)
    sheets = dict.fromkeys([FRONT, CAUTIONS, *(part.sheet for part in template.body), CHECKS])
    pages = {name: Page(book, name, _last_column(template, name)) for name in sheets}
    for name, page in pages.items():
        page.line(template.title if name == FRONT else f"{template.title}: {name.lower()}", "title")
    guards = Guards(template)
    front = pages[FRONT]
    _write_title_block(front, template, filled_in)
    checks, workings = verdict.write_checks(pages[CHECKS], template, guards)
    front.begin_block()
    verdict_row = front.reserve(verdict.ROWS)
    summary = verdict.write_cautions(front, pages[CAUTIONS], workings)
    summary += _write_headline(front, template)

    parts = [*template.body, cautions.answers_table(workings.states)]
    chart_rows = _write_body(pages, template, parts, guards, filled_in)
    _write_method(front, template)

    homes = {name: page for page in pages.values() for name in page.areas}
    formula = checks.finish(edits.of_parts(parts, homes), [*summary, *workings.watched])
    with front.at(verdict_row):
        verdict.write_verdict(front, formula)
    for i, (page, top) in enumerate(chart_rows):
        charts.draw(page, top, template.charts[2 * i : 2 * i + 2], homes)
    for page in pages.values():
        page.finish(f"xlcalc {kind}")
    book.close()
    return content.getvalue()


def _write_body(
    pages: Mapping[str, Page],
    template: Template,
    parts: Sequence[Section | Table],
    guards: Guards,
    filled_in: bool,
) -> list[tuple[Page, int]]:
    """Gives the places left for the rows of charts: two in front, the rest over the curves."""
    count = (len(template.charts) + 1) // 2
    hosts = [pages[FRONT], *(pages[CURVES] for _ in range(2, count))][:count]
    places = [(page, charts.reserve(page)) for page in hosts]
    for part in parts:
        if isinstance(part, Section):
            write_section(pages[part.sheet], part, guards, filled_in)
        else:
            write_table(pages[part.sheet], part, guards, filled_in)
    if count > 1:
        places.insert(1, (pages[FRONT], charts.reserve(pages[FRONT])))
    return places


def _last_column(template: Template, sheet: str) -> int:
    if sheet in (CHECKS, CAUTIONS):
        return MESSAGE
    tables = [table for table in template.tables if table.sheet == sheet]
    widened = any(column.width for table in tables for column in table.columns)
    return max([0 if widened else LAST, *(len(table.columns) - table.wide for table in tables)])


def _write_title_block(page: Page, template: Template, filled_in: bool) -> None:
    legend = "Fill in the yellow cells; all else is calculated."
    page.line(f"{template.purpose} {legend}", "prose", font_color=GREY)
    project, element = ("Worked example", template.element) if filled_in else (None, None)
    fields = (
        ("project", "Project", project, 0, 0, TEXT),
        ("element", "Element", element, 1, 4, TEXT),
        ("calculated_by", "By", None, 5, 5, TEXT),
        ("checked_by", "Checked", None, 6, 6, TEXT),
        ("calculation_date", "Date", None, LAST, LAST, "yyyy-mm-dd"),
    )
    for _, label, _, first, last, _ in fields:
        page.put(first, label, "header", to=last, align="left")
    page.row += 1
    for name, _, content, first, last, digits in fields:
        look = {"num_format": digits, "text_wrap": False, "shrink": True}
        page.put(first, content, "input", to=last, **look)
        page.define_cell(name, first)
    page.row += 1


def _write_headline(page: Page, template: Template) -> list[Watched]:
    steps = {step.name: step for step in template.steps}
    watched = []
    for name in template.headline:
        subject = f'"{steps[name].label}" ({name})'
        watched.append(Watched(subject, page, (page.row, VALUE, page.row, VALUE)))
        write_step(page, steps[name], f'=IF(ISNUMBER({name}),{name},"")', bold=True)
    return watched


def _write_method(page: Page, template: Template) -> None:
    page.heading("Method, source and limits")
    used = [line.symbol for line in template.lines]
    for text in (template.method, f"Source: {template.source}", f"Limits: {template.limits}"):
        page.put_lowered(0, symbols.prose_pieces(text, used), "prose", to=page.last)
        page.row += 1
