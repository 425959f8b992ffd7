"""The verdict on the first screen, and the sheet of checks that can withhold it."""

from collections.abc import Iterable, Mapping

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlcalc.assessments.kit import checks, usual
from xlcalc.assessments.kit.formulas import quoted, words
from xlcalc.assessments.kit.guards import INPUTS_OK, STEPS_OK, Guards, guarded
from xlcalc.assessments.kit.page import (
    AMBER,
    GREEN,
    LAST,
    PALE_GREEN,
    PALE_RED,
    RED,
    ROW_HEIGHT,
    Page,
)
from xlcalc.assessments.kit.parts import Rule, Template

CHECKS = "Checks"
_COUNT, MESSAGE = 1, 2
_MESSAGE_WIDTH = 66
_ROOM = 499


def write_checks(page: Page, template: Template, guards: Guards, homes: Mapping[str, Page]) -> None:
    page.sheet.set_column(MESSAGE, MESSAGE, _MESSAGE_WIDTH)
    _write_group(page, "Inputs", checks.of_inputs(template, guards, homes), INPUTS_OK)
    _write_group(page, "Calculation", checks.of_steps(template, guards), STEPS_OK, INPUTS_OK)
    _write_group(page, "Curves", checks.of_curves(template))
    for i, rule in enumerate(_cautions(template)):
        raised = f'IF({rule.condition},{words(f"{rule.words} [{rule.key or 0}] ")},"")'
        page.write(i, 4, guarded(raised, STEPS_OK), None)
    page.write(0, 5, "=cautions", None)
    page.define("open_cautions", (0, 5, 0, 5))
    page.sheet.conditional_format(
        0,
        0,
        page.row,
        page.last,
        {
            "type": "formula",
            "criteria": f"={xl_rowcol_to_cell(0, _COUNT, col_abs=True)}=1",
            "format": page.book.add_format({"font_color": RED, "bg_color": PALE_RED}),
        },
    )


def write_verdict(page: Page, template: Template, guards: Guards) -> None:
    counts, messages = (f"{CHECKS}!{xl_range_abs(0, i, _ROOM, i)}" for i in (_COUNT, MESSAGE))
    count, first = f"SUM({counts})", f"INDEX({messages},MATCH(1,{counts},0))"
    others = words(f" ({{{count}-1}} more on the sheet {CHECKS}.)")
    withheld = f'"NO VERDICT: "&{first}&IF({count}>1,{others},"")'
    given = f'IF({template.passes},"PASS: ","FAIL: ")&{template.finding}'
    overwritten = '"NO VERDICT: a formula of the calculation has been deleted or overwritten."'
    formula = f"=IF({count}>0,{withheld},IF({guards.condition(given)},{given},{overwritten}))"
    page.begin_block()
    page.define_cell("verdict", 0)
    for word, ink, paper in (("PASS", GREEN, PALE_GREEN), ("FAIL", RED, PALE_RED)):
        look = page.book.add_format({"font_color": ink, "bg_color": paper})
        rule = {"type": "text", "criteria": "begins with", "value": word, "format": look}
        page.sheet.conditional_format(page.row, 0, page.row, LAST, rule)
    page.make_room(ROW_HEIGHT * 3.2)
    page.line(formula, "verdict")


def write_cautions(page: Page, template: Template) -> None:
    each = [f"{CHECKS}!$E${i}" for i in range(1, len(_cautions(template)) + 1)]
    page.define_cell("cautions", 0)
    page.make_room(ROW_HEIGHT * 2.5)
    formula = guarded(f"TRIM({'&'.join(each) or quoted('')})", STEPS_OK)
    page.line(formula, "prose", font_color=AMBER, bold=True, valign="vcenter")


def _cautions(template: Template) -> list[Rule]:
    of_steps = (rule for step in template.steps for rule in step.cautions)
    return [*template.cautions, *of_steps, *usual.cautions(template)]


def _write_group(
    page: Page, title: str, group: Iterable[checks.Check], name: str = "", after: str = "TRUE"
) -> None:
    page.heading(title)
    top = page.row
    for check in group:
        message = xl_rowcol_to_cell(page.row, MESSAGE)
        page.put(0, check.subject, "label", font_size=9)
        page.put(_COUNT, f"=IF({message}={checks.OK},0,1)", "symbol", num_format='"fault";;')
        page.put(MESSAGE, f"={check.formula}", "note")
        page.let_row_fit()
        page.row += 1
    if name:
        counts = xl_range_abs(top, _COUNT, page.row - 1, _COUNT)
        page.put(0, "All sound", "label", bold=True)
        sound = f"=AND({after},SUM({counts})=0)"
        page.put(MESSAGE, sound, "note", bold=True, align="left", num_format='"yes";;"no"')
        page.define_cell(name, MESSAGE)
        page.row += 1
