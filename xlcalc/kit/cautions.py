"""The cautions as the form shows them, and the answers of one who has looked into them."""

from xlcalc.forms.cautions import ANSWER_KEYS, ANSWER_REASONS, OPEN_CAUTIONS
from xlcalc.kit.expressions import Anchor, Block, Expr, f, only_if
from xlcalc.kit.page import AMBER, GREY, Page
from xlcalc.kit.parts import CAUTIONS, STEPS_OK, TEXT, Table
from xlcalc.kit.rules import COLUMNS, KEY, MESSAGE, SUBJECT, Group, Row, write_row
from xlcalc.kit.words import SHARED

_ANSWER_ROWS = 10
_LINE_HEIGHT = 12
_LINES_IN_FRONT, _LINES_LISTED = 6, 28


class Cautions:
    """The results of FORM_CAUTIONS, in its order."""

    def __init__(self) -> None:
        self.results = {OPEN_CAUTIONS: Anchor(), "cautions": Anchor()}
        self._front, self._listed, self.notes = Anchor(), Anchor(), Anchor()
        self._states = [Anchor() for _ in range(_ANSWER_ROWS)]
        title, note = SHARED.entry("titles", "answers", 2)
        self.answers = table = Table(SHARED, title, note, _ANSWER_ROWS, sheet=CAUTIONS, wide=True)
        table.optional, table.lines_per_row = True, 2
        keys = table.input(ANSWER_KEYS, text=True, digits=TEXT)
        self._typed = Block(keys, table.input(ANSWER_REASONS, text=True, digits=TEXT, width=55))
        table.column("answer_states", list(self._states), digits=TEXT, width=22)

    def write_workings(self, page: Page, inputs: Group, rules: Group) -> None:
        page.heading(*SHARED.entry("titles", "caution_texts", 2))
        top = page.row
        labels = SHARED.entry("headers", "caution_texts", 5)
        labels += [SHARED.text(f"answer_{i}") for i in range(1, _ANSWER_ROWS + 1)]
        results = (*self.results.values(), self.notes, self._front, self._listed, *self._states)
        for label, result in zip(labels, results, strict=True):
            page.place(result, MESSAGE)
            page.make_room(_LINE_HEIGHT * (1 if result in {*self._states} else _LINES_IN_FRONT))
            write_row(page, Row({SUBJECT: label, MESSAGE: None}))
        tables = inputs.block(KEY, COLUMNS - 2), rules.block(KEY, MESSAGE), self._typed
        formula = only_if(STEPS_OK, f.FORM_CAUTIONS(*tables, _ANSWER_ROWS))
        page.write_array((top, MESSAGE, page.row - 1, MESSAGE), formula, page.style("check"))

    def write_in_front(self, page: Page) -> None:
        _write_text(page, self._front, _LINES_IN_FRONT)

    def write_list(self, page: Page) -> None:
        page.heading(*SHARED.entry("titles", "caution_list", 2))
        _write_text(page, self._listed, _LINES_LISTED)


def _write_text(page: Page, text: Expr, lines: int) -> None:
    page.place(shown := Anchor(), 0)
    none = SHARED.text("no_cautions")
    page.paint((page.row, 0) * 2, shown == none, font_color=GREY, bold=False)
    page.make_room(lines * _LINE_HEIGHT + 2)
    formula = f.IF(text == "", only_if(STEPS_OK, none), text)
    page.line(formula, "prose", font_color=AMBER, bold=True)
