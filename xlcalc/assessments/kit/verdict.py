"""The verdict on the first screen, and the sheet of checks that can withhold it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from xlcalc.assessments.kit import checks, edits
from xlcalc.assessments.kit.cautions import Workings, write_in_front, write_list
from xlcalc.assessments.kit.checks import FLAG, MESSAGE
from xlcalc.assessments.kit.edits import Watched
from xlcalc.assessments.kit.formulas import quoted, words
from xlcalc.assessments.kit.guards import INPUTS_OK, STEPS_OK, Guards, guarded
from xlcalc.assessments.kit.page import GREEN, LAST, PALE_GREEN, PALE_RED, RED, Page
from xlcalc.assessments.kit.parts import CHECKS, Template
from xlcalc.workbook.frozen_seal import unsealed

ROWS = 2
_MESSAGE_WIDTH = 66
_VERDICT_HEIGHT = 74
_NO_VERDICT = "NO VERDICT: "
_BROKEN = quoted(f"{_NO_VERDICT}a formula of the calculation has been deleted or overwritten.")


@dataclass(frozen=True)
class Group:
    """Rows of checks, one after the other."""

    page: Page
    top: int
    bottom: int

    @property
    def watched(self) -> list[Watched]:
        areas = [(self.top, i, self.bottom, i) for i in (FLAG, MESSAGE)]
        return [Watched("a check", self.page, area) for area in areas]

    def unless_sound(self, otherwise: str) -> str:
        """The formula that gives the first fault and counts the others, else gives `otherwise`."""
        flags, messages = (self.page.address(x.area) for x in self.watched)
        count, first = f"SUM({flags})", f"INDEX({messages},MATCH(1,{flags},0))"
        others = words(f" ({{{count}-1}} more on the sheet {CHECKS}.)")
        return f'IF({count}>0,{first}&IF({count}>1,{others},""),{otherwise})'


class ChecksSheet:
    """`watched` holds its own formulas, which the last group of checks then guards."""

    def __init__(self, page: Page, template: Template, guards: Guards) -> None:
        self._page = page
        self.watched: list[Watched] = []
        page.set_width(MESSAGE, _MESSAGE_WIDTH)
        inputs = self._write_group("Inputs", checks.of_inputs(template, guards))
        self._write_all_sound(inputs, INPUTS_OK, "TRUE")
        steps = self._write_group("Calculation", checks.of_steps(template, guards))
        self._write_all_sound(steps, STEPS_OK, INPUTS_OK)
        given = f'IF({template.passes},"PASS: ","FAIL: ")&{template.finding}'
        if template.checked:
            given += "&" + words(
                f" Checked: {template.checked}. Not checked: {template.unchecked}."
            )
        sound = f"IF({guards.condition(given)},{given},{_BROKEN})"
        self._finding = self._write_cell("Finding", guarded(sound, STEPS_OK), "the finding")
        self._groups = [inputs, steps]
        self.watched += [*inputs.watched, *steps.watched]
        if curves := list(checks.of_curves(template)):
            title = "Curves, which the verdict does not rest on"
            self.watched += self._write_group(title, curves).watched

    def finish(self, of_edits: Iterable[checks.Check], others: Sequence[Watched]) -> str:
        """Write the checks of edits, and give the verdict's formula."""
        own = edits.of_formulas("Summary and checks", [*others, *self.watched])
        frozen = checks.Check("Frozen copy", unsealed(checks.OK))
        edited = self._write_group("Formulas and rows", [frozen, *of_edits, *own])
        flag = xl_rowcol_to_cell(0, FLAG, col_abs=True)
        red = self._page.book.add_format({"font_color": RED, "bg_color": PALE_RED})
        rule = {"type": "formula", "criteria": f"={flag}=1", "format": red}
        self._page.sheet.conditional_format(0, 0, self._page.row, MESSAGE, rule)
        fault = '""'
        for group in reversed([edited, *self._groups]):
            fault = group.unless_sound(fault)
        for cells in edited.watched:
            fault = cells.unless_intact(fault)
        verdict = f'IF({fault}="",{self._finding},"{_NO_VERDICT}"&{fault})'
        return f"=IFERROR({verdict},{_BROKEN})"

    def _write_group(self, title: str, group: Iterable[checks.Check]) -> Group:
        page = self._page
        page.heading(title)
        top = page.row
        for check in group:
            is_ok = f"IFERROR({xl_rowcol_to_cell(page.row, MESSAGE)}={checks.OK},FALSE)"
            page.put(0, check.subject, "label", font_size=9)
            page.put(FLAG, f"=IF({is_ok},0,1)", "symbol", num_format='"fault";;')
            page.put(MESSAGE, f"={check.formula}", "note")
            page.let_row_fit()
            page.row += 1
        return Group(page, top, page.row - 1)

    def _write_all_sound(self, group: Group, name: str, after: str) -> None:
        self._page.define_cell(name, MESSAGE)
        sound = f"=AND({after},SUM({xl_range_abs(group.top, FLAG, group.bottom, FLAG)})=0)"
        self._write_cell("All sound", sound, name)

    def _write_cell(self, label: str, formula: str, subject: str) -> str:
        page = self._page
        area = (page.row, MESSAGE, page.row, MESSAGE)
        page.put(0, label, "label", bold=True)
        page.put(MESSAGE, formula, "note", bold=True, align="left", num_format='"yes";;"no"')
        page.let_row_fit()
        page.row += 1
        self.watched.append(Watched(subject, page, area))
        return page.address(area)


def write_checks(page: Page, template: Template, guards: Guards) -> tuple[ChecksSheet, Workings]:
    """All but the checks of edits, which need every other cell to have its place."""
    return ChecksSheet(page, template, guards), Workings(page, template)


def write_cautions(front: Page, listing: Page, workings: Workings) -> list[Watched]:
    return [write_in_front(front, workings.marked), write_list(listing, workings.marked)]


def write_verdict(page: Page, formula: str) -> None:
    """A line that speaks up if the verdict itself is typed over, and the verdict."""
    alarm = xl_rowcol_to_cell(page.row, 0, True, True)
    verdict = Watched("the verdict", page, (page.row + 1, 0, page.row + 1, 0), "verdict")
    lost = verdict.unless_intact('""')
    page.line(f'=IF({lost}="","","{_NO_VERDICT}"&{lost})', "prose", font_color=RED, bold=True)
    page.define_cell("verdict", 0)
    void = {"font_color": RED, "bg_color": PALE_RED, "num_format": ";".join(['"NO VERDICT"'] * 4)}
    alarmed: dict[str, object] = {"type": "formula", "criteria": f'={alarm}<>""'}
    rules = [({**alarmed, "stop_if_true": True}, void)]
    for word, ink, paper in (("PASS", GREEN, PALE_GREEN), ("FAIL", RED, PALE_RED)):
        look = {"font_color": ink, "bg_color": paper}
        rules.append(({"type": "text", "criteria": "begins with", "value": word}, look))
    for rule, look in rules:
        shown = {**rule, "format": page.book.add_format(look)}
        page.sheet.conditional_format(page.row, 0, page.row, LAST, shown)
    page.make_room(_VERDICT_HEIGHT)
    page.line(formula, "verdict")
