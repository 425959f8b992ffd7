"""A template as an .xlsx file, not yet calculated."""

import io
from datetime import datetime

from xlsxwriter import Workbook

from xlcalc.assessments.kit import charts, verdict
from xlcalc.assessments.kit.guards import Guards
from xlcalc.assessments.kit.page import FONT, GREY, LAST, Page
from xlcalc.assessments.kit.parts import CURVES, FRONT, TEXT, Section, Template
from xlcalc.assessments.kit.sections import write_section, write_step
from xlcalc.assessments.kit.tables import write_table

FORMAT_VERSION = 2
# Fixed, so that the same template is always the same bytes.
_CREATED = datetime(2026, 1, 1)


def build(kind: str, template: Template, filled_in: bool) -> bytes:
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True, "default_format_properties": FONT})
    book.set_properties({"title": template.title, "created": _CREATED})
    book.set_custom_property("xlcalc template", kind)
    book.set_custom_property("xlcalc format", FORMAT_VERSION)
    sheets = dict.fromkeys([FRONT, *(part.sheet for part in template.body), verdict.CHECKS])
    pages = {name: Page(book, name, _last_column(template, name)) for name in sheets}
    for name, page in pages.items():
        page.line(template.title if name == FRONT else f"{template.title}: {name.lower()}", "title")
    guards = Guards(template)
    front = pages[FRONT]
    _write_title_block(front, template, filled_in)
    _write_summary(front, template, guards)

    rows = [template.charts[i : i + 2] for i in range(0, len(template.charts), 2)]
    hosts = [front, *[pages[CURVES]] * (len(rows) - 1)]
    tops = [charts.reserve(page) for page in hosts]
    for part in template.body:
        if isinstance(part, Section):
            write_section(pages[part.sheet], part, guards, filled_in)
        else:
            write_table(pages[part.sheet], part, guards, filled_in)
    _write_method(front, template)

    homes = {name: page for page in pages.values() for name in page.areas}
    verdict.write_checks(pages[verdict.CHECKS], template, guards, homes)
    for page, top, row in zip(hosts, tops, rows, strict=True):
        charts.draw(page, top, row, homes)
    for page in pages.values():
        page.finish(f"xlcalc {kind}")
    book.close()
    return content.getvalue()


def _last_column(template: Template, sheet: str) -> int:
    if sheet == verdict.CHECKS:
        return verdict.MESSAGE
    tables = [table for table in template.tables if table.sheet == sheet]
    widened = any(getattr(column, "width", 0) for table in tables for column in table.columns)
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


def _write_summary(page: Page, template: Template, guards: Guards) -> None:
    verdict.write_verdict(page, template, guards)
    verdict.write_cautions(page, template)
    steps = {step.name: step for step in template.steps}
    for name in template.headline:
        write_step(page, steps[name], f'=IF(ISNUMBER({name}),{name},"")', bold=True)


def _write_method(page: Page, template: Template) -> None:
    page.heading("Method, source and limits")
    for text in (template.method, f"Source: {template.source}", f"Limits: {template.limits}"):
        page.line(text, "prose")
