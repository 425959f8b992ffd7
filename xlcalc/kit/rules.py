"""Rules as the rows of a table: what is checked, the value, the limit, the outcome, the message."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlcalc.kit.expressions import (
    Anchor,
    Block,
    Expr,
    Literal,
    Operation,
    Value,
    expr,
    f,
    only_if,
)
from xlcalc.kit.formulas import COMPARISONS
from xlcalc.kit.guards import NO, OK, UNKNOWN, YES
from xlcalc.kit.page import GREY, PALE_AMBER, PALE_RED, RED, Page
from xlcalc.kit.template import Outcome, Rule
from xlcalc.kit.words import PLACEHOLDER, SHARED

KEY, SUBJECT, VALUE, RELATION, LIMIT, OUTCOME, MESSAGE, WORDING, PATTERN = range(9)
COLUMNS = 11


@dataclass(eq=False)
class Row:
    """Its cells by column. Only an expression is written as a formula."""

    cells: dict[int, Value] = field(default_factory=dict)
    anchors: dict[int, Anchor] = field(default_factory=dict)
    is_array: bool = False
    number: int = 0
    digits: str = "General"

    def __getitem__(self, column: int) -> Anchor:
        return self.anchors.setdefault(column, Anchor())


class Group:
    """Rows under one heading. An empty group has one blank row, so that it can be referred to."""

    def __init__(self, key: str, header: str = "rules") -> None:
        self.key, self.header = key, header
        self.rows: list[Row] = []
        self._top, self._bottom = Row(), Row()

    def __getitem__(self, column: int) -> Expr:
        return self.block(column, column)

    def block(self, left: int, right: int) -> Expr:
        return Block(self._top[left], self._bottom[right])

    def count(self, outcome: str) -> Expr:
        return f.COUNTIF(self[OUTCOME], outcome)

    def first(self, outcome: str) -> Expr:
        """The message of the first row with this outcome."""
        return f.IFERROR(self[MESSAGE].at(f.MATCH(outcome, self[OUTCOME], 0)), "")

    def write(self, page: Page) -> None:
        page.heading(*SHARED.entry("titles", self.key, 2))
        for column, label in enumerate(SHARED.entry("headers", self.header, MESSAGE + 1)):
            page.put(column, label, "header", align="left")
        page.row += 1
        top = page.row
        for row in self.rows or [Row()]:
            write_row(page, row)
        for edge, number in ((self._top, top), (self._bottom, page.row - 1)):
            for column in range(COLUMNS):
                page.define(edge[column], (number, column) * 2)
        area, first = (top, OUTCOME, page.row - 1, OUTCOME), self._top[OUTCOME]
        page.paint(area, first == Outcome.CAUTION, bg_color=PALE_AMBER)
        is_broken = f.OR(first == Outcome.FAULT, first == Outcome.FAILS)
        page.paint(area, is_broken, bg_color=PALE_RED, font_color=RED)


def write_row(page: Page, row: Row) -> None:
    for column, anchor in row.anchors.items():
        page.place(anchor, column)
    for column, content in sorted(row.cells.items()):
        is_aside = column > MESSAGE
        style = page.style(
            "check", text_wrap=not is_aside, font_color=GREY if is_aside else "black"
        )
        style.set_num_format(row.digits)
        if row.is_array and column == MESSAGE and isinstance(content, Expr):
            page.write_array((page.row, column) * 2, content, style)
        else:
            page.write(page.row, column, content, style, row.number)
        if isinstance(content, str) and column <= WORDING:
            # The message will be about as long as its wording.
            page.make_room_for(content, 9, min(column, MESSAGE))
    page.row += 1


def rule_row(rule: Rule, gate: Expr | None, names: Mapping[str, Expr]) -> Row:
    """It is blank until the `gate` holds. With none, a value in error is the input's own fault."""
    row = Row({KEY: rule.key, SUBJECT: rule.subject})
    broken: Expr = Literal(rule.outcome)
    figures: dict[str, Value] = {**names, "value": row[VALUE], "limit": row[LIMIT], **rule.figures}
    if rule.holds is None:
        row.cells[OUTCOME] = only_if(gate, only_if(rule.when, broken))
    else:
        sign, value, limit = _compared(rule.holds)
        row.cells[VALUE] = f.IFERROR(only_if(gate, only_if(rule.when, value)), UNKNOWN)
        row.cells[RELATION] = SHARED.entry("relations", sign, 1)[0]
        found = f.IF(Operation(sign, row[VALUE], row[LIMIT]), OK, broken)
        blank, unknown = (row[VALUE] == x for x in ("", UNKNOWN))
        if not isinstance(limit, Literal):
            limit = f.IF(row[VALUE] == "", "", f.IFERROR(limit, UNKNOWN))
            blank, unknown = row[LIMIT] == "", f.OR(unknown, row[LIMIT] == UNKNOWN)
        row.cells[LIMIT] = limit
        row.cells[OUTCOME] = f.IF(blank, "", f.IF(unknown, "" if gate is None else broken, found))
    words = _tagged(rule) if rule.outcome == Outcome.CAUTION else rule.words
    if rule.holds is None and words[:1] not in ",.;:":
        words = f" {words}"
    row.cells[WORDING] = PLACEHOLDER.sub(r"{\1}", words)
    message = _worded(row[WORDING], words, figures)
    row.cells[MESSAGE] = only_if(row[OUTCOME] == rule.outcome, message)
    return row


def _compared(holds: Expr) -> tuple[str, Expr, Expr]:
    """What is no comparison of numbers is one of "yes"."""
    if isinstance(holds, Operation) and holds.sign in COMPARISONS:
        value, limit = holds.operands
        is_text = isinstance(limit, Literal) and isinstance(limit.value, str)
        if not is_text:
            return holds.sign, value, limit
    return "=", f.IF(holds, YES, NO), Literal(YES)


def _tagged(rule: Rule) -> str:
    """Words that a formula supplies may say anything, so # ties the answer to just those."""
    fields = list(PLACEHOLDER.finditer(rule.words))
    numbers = [x[0] for x in fields if x[2]]
    figure = "{figure:3s}" if "figure" in rule.figures else numbers[0] if numbers else ""
    return f"{rule.words} [{' '.join([rule.key, figure or '#' * bool(fields)]).strip()}]"


def _worded(wording: Expr, words: str, figures: Mapping[str, Value]) -> Expr:
    message = wording
    for name, digits, kind in {x[0]: x for x in reversed(PLACEHOLDER.findall(words))}.values():
        message = f.SUBSTITUTE(message, f"{{{name}}}", _shown(expr(figures[name]), digits, kind))
    return wording if message is wording else f.IFERROR(message, wording)


def _shown(value: Expr, digits: str, kind: str) -> Expr:
    """FIXED, since the format codes of TEXT change with the user's locale."""
    if kind == "s":
        return f.IFERROR(f.ROUND(value, int(digits) - 1 - f.INT(f.LOG10(f.ABS(value)))), value)
    if digits:
        scaled = {"d": f.ROUNDDOWN(value, int(digits)), "p": 100 * value, "": value}[kind]
        return f.FIXED(scaled, int(digits), True)
    return value


def rows_of(rules: Sequence[Rule], key: str, gate: Expr | None, names: Mapping[str, Expr]) -> Group:
    group = Group(key)
    group.rows = [rule_row(rule, gate, names) for rule in rules]
    return group
