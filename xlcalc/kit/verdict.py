"""The verdict on the first screen, and the sheet of checks that decides it."""

from collections.abc import Iterable, Mapping

from xlsxwriter.utility import xl_col_to_name

from xlcalc.kit import checks, edits
from xlcalc.kit.cautions import Cautions
from xlcalc.kit.equations import Equation, symbols_of
from xlcalc.kit.expressions import Anchor, Expr, Named, f, joined, only_if, total
from xlcalc.kit.guards import OK, Guards
from xlcalc.kit.page import GREEN, PALE_GREEN, PALE_RED, RED, Page
from xlcalc.kit.parts import (
    CHECKS,
    INPUTS_OK,
    PASSES,
    STEPS_OK,
    TEXT,
    WORKINGS,
    Column,
    Section,
    Step,
)
from xlcalc.kit.rules import (
    MESSAGE,
    OUTCOME,
    PATTERN,
    SUBJECT,
    WORDING,
    Group,
    Row,
    rows_of,
    write_row,
)
from xlcalc.kit.sections import Equations
from xlcalc.kit.template import Outcome, Rule, Template
from xlcalc.kit.words import SHARED

_WIDTHS = (22, 46, 9, 9, 20, 9, 62)
_VERDICT_HEIGHT, _TEXT_HEIGHT = 74, 60
_TEXTS = ("open_cautions", "cautions", "bad_input", "broken_rule", "finding", "unedited")
_NO_VERDICT = "NO VERDICT: "


class ChecksSheet:
    def __init__(self, template: Template, guards: Guards, cautions: Cautions) -> None:
        self._cautions, self._calculated = cautions, Anchor()
        names: dict[str, Expr] = {x.name: x for x in (*template.inputs, *template.steps)}
        tables = [x for x in template.tables if x.inputs]
        rules = [*(rule for x in tables for rule in checks.of_table(x)), *template.rules]

        def group(
            key: str, gate: Expr | None, *outcomes: Outcome, of_results: bool = True
        ) -> Group:
            def belongs(x: Rule) -> bool:
                is_early = x.outcome == Outcome.FAULT and not guards.uses_a_result(x.holds, x.when)
                return x.outcome in outcomes and is_early != of_results

            return rows_of(list(filter(belongs, rules)), key, gate, names)

        self._criteria = group("criteria", self._calculated, Outcome.FAILS)
        self._always = sum(x.outcome == Outcome.FAILS and x.when is None for x in rules)
        self._input_rules = group("input_rules", None, Outcome.FAULT, of_results=False)
        self._result_rules = group("result_rules", self._calculated, Outcome.FAULT)
        self._doubts = group("doubts", STEPS_OK, Outcome.CAUTION, Outcome.NOTE)
        self._doubts.rows += checks.warnings(guards)
        self._sentences = group("sentences", STEPS_OK, Outcome.SAID)
        self._inputs, self._steps = checks.of_inputs(template), checks.of_steps(guards)
        rows = {x.line: row for x, row in zip(guards.stages, self._steps.rows, strict=True)}
        self.equations = _equations(template, rows)
        self._unedited = Anchor()

    def write(self, page: Page) -> None:
        for column, width in enumerate(_WIDTHS):
            page.set_width(column, width)
        summary = self._summary()
        rules = self._criteria, self._input_rules, self._result_rules, self._doubts
        for group in (*rules, self._inputs, self._steps, self._sentences):
            group.write(page)
        self._cautions.write_workings(page, self._inputs, self._doubts)
        page.heading(*SHARED.entry("titles", "summary", 2))
        for key, (cell, formula) in summary.items():
            page.place(cell, MESSAGE)
            page.make_room(_TEXT_HEIGHT if key in _TEXTS else 0)
            write_row(page, Row({SUBJECT: SHARED.text(key), MESSAGE: formula}))

    def _summary(self) -> dict[str, tuple[Expr, Expr]]:
        fault, inputs, steps = Outcome.FAULT, self._inputs, self._steps
        count, place, of_input, of_rule, finding = (Anchor() for _ in range(5))
        groups = self._input_rules, steps, self._result_rules
        first_rule = joined(groups[0].first(fault))
        later = f.IF(self._calculated, groups[2].first(fault), steps.first(fault))
        more = only_if(count > 1, f.SUBSTITUTE(SHARED.text("more_faults"), "{count}", count - 1))
        why = joined(_NO_VERDICT, f.IF(place > 0, of_input, of_rule), more)
        said = [row[MESSAGE] for row in self._sentences.rows]
        found = joined(
            f.IF(PASSES, "PASS: ", "FAIL: "), f.LOWER(f.LEFT(finding)), f.MID(finding, 2, 999)
        )
        holding = self._criteria.count(Outcome.FAILS) == 0, self._criteria.count(OK) >= self._always
        return {
            "inputs_ok": (INPUTS_OK, inputs.count(fault) + groups[0].count(fault) == 0),
            "calculated": (self._calculated, f.AND(INPUTS_OK, steps.count(OK) == len(steps.rows))),
            "steps_ok": (STEPS_OK, f.AND(self._calculated, groups[2].count(fault) == 0)),
            "passes": (PASSES, f.AND(self._calculated, *holding)),
            **{x: (Named(x), cell) for x, cell in self._cautions.results.items()},
            "fault_count": (count, total(*(x.count(fault) for x in (inputs, *groups)))),
            "bad_input_row": (place, f.IFERROR(f.MATCH(fault, inputs[OUTCOME], 0), 0)),
            "bad_input": (of_input, only_if(place > 0, checks.first_bad_input(inputs, place))),
            "broken_rule": (of_rule, f.IF(INPUTS_OK, later, first_rule)),
            "finding": (finding, f.TRIM(joined(self._criteria.first(Outcome.FAILS), *said))),
            "unedited": (self._unedited, f.IF(STEPS_OK, found, why)),
        }

    def write_edits(self, page: Page, rows: Iterable[Row]) -> Expr:
        """Gives the verdict's formula, which itself guards these last checks."""
        group = Group("edits", "edits")
        group.rows = list(rows)
        group.write(page)
        top = page.row - len(group.rows)
        numbers = f.ROW(group[OUTCOME]) - f.ROW(page.anchor((top - 1, OUTCOME) * 2))
        place = Row({SUBJECT: SHARED.text("edited_row")})
        place.cells[OUTCOME] = f.SUMPRODUCT(f.MAX((group[OUTCOME] != 0) * numbers))
        words, cell = (group[column].at(place[OUTCOME]) for column in (WORDING, OUTCOME))
        edited = joined(_NO_VERDICT, f.SUBSTITUTE(words, "{cell}", cell))
        result = Row(
            {SUBJECT: SHARED.text("verdict"), WORDING: _typed_over("a_check", CHECKS, OUTCOME)}
        )
        result.cells[OUTCOME] = f.IF(place[OUTCOME] > 0, edited, self._unedited)
        own = page.anchor((top, OUTCOME, page.row + 1, OUTCOME))
        lost = joined(_NO_VERDICT, f.SUBSTITUTE(result[WORDING], "{cell}", edits.lost_row(own)))
        verdict = f.IF(edits.are_formulas(own, len(group.rows) + 2), result[OUTCOME], lost)
        write_row(page, place)
        write_row(page, result)
        return f.IFERROR(verdict, _NO_VERDICT + SHARED.text("deleted"))


def _equations(template: Template, rows: Mapping[Step | Column, Row]) -> Equations:
    """Each pattern stands in its step's row of the checks."""
    names = symbols_of(template.lines)
    found: Equations = {}
    for part in template.body:
        for step in part.lines if isinstance(part, Section) and part.sheet != WORKINGS else ():
            if isinstance(step, Step) and step.digits != TEXT:
                found[step] = Equation(step, names, rows[step][PATTERN])
                rows[step].cells[PATTERN] = found[step].pattern
    return found


def _typed_over(what: str, sheet: str, column: int) -> str:
    fill = {"what": SHARED.text(what), "sheet": sheet, "column": xl_col_to_name(column)}
    return SHARED.entry("rules", "typed_over", 2, **fill)[1]


def write_verdict(page: Page, formula: Expr) -> None:
    """A line that speaks up if the verdict itself is typed over, and the verdict."""
    verdict, alarm = Named("verdict"), Anchor()
    lost = f.SUBSTITUTE(
        _NO_VERDICT + _typed_over("the_verdict", page.name, 0), "{cell}", f.ROW(verdict)
    )
    page.place(alarm, 0)
    page.line(f.IF(f.ISFORMULA(verdict), "", lost), "prose", font_color=RED, bold=True)
    page.place(verdict, 0)
    area, void = (page.row, 0) * 2, ";".join(['"NO VERDICT"'] * 4)
    page.paint(area, alarm != "", font_color=RED, bg_color=PALE_RED, num_format=void)
    for word, ink, paper in (("PASS", GREEN, PALE_GREEN), ("FAIL", RED, PALE_RED)):
        page.paint(area, f.LEFT(verdict, len(word)) == word, font_color=ink, bg_color=paper)
    page.make_room(_VERDICT_HEIGHT)
    page.line(formula, "verdict")
