"""What the engineer should look at, and the answers of one who has looked.

A caution ends in a tag such as "[cover 550]": its key, and the figure that it was raised for. An
answer repeats the tag, and holds while that figure stays about the same.
"""

from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_rowcol_to_cell

from xlcalc.assessments.kit import function_warnings, usual
from xlcalc.assessments.kit.checks import MESSAGE
from xlcalc.assessments.kit.edits import Watched
from xlcalc.assessments.kit.formulas import fields_in, rounded, words
from xlcalc.assessments.kit.guards import STEPS_OK, guarded
from xlcalc.assessments.kit.page import AMBER, GREY, Page
from xlcalc.assessments.kit.parts import (
    CAUTIONS,
    CHECKS,
    FIGURE,
    TEXT,
    Column,
    Input,
    Rule,
    Table,
    Template,
)

ANSWER_KEYS, ANSWER_REASONS = "answer_keys", "answer_reasons"
_ANSWER_ROWS = 10
_GROSS_CHANGE = 1.5
_ANSWERED = "Answered"
_LINE_HEIGHT = 12
_LINES_IN_FRONT, _LINES_LISTED = 6, 28
_LETTERS_PER_LINE = 122
_MARK = "•"


def rules(template: Template) -> list[Rule]:
    of_steps = (rule for step in template.steps for rule in step.cautions)
    return [*template.cautions, *of_steps, *usual.cautions(template)]


def answers_table(states: Sequence[str]) -> Table:
    """`states` are the addresses at which each row's state is worked out."""
    columns = (
        Input(ANSWER_KEYS, "Caution", hint="What stands in its square brackets.", text=True,
            digits=TEXT),
        Input(ANSWER_REASONS, "Reason", hint="What you found on looking into it.", text=True,
            digits=TEXT, width=55),
        Column("answer_states", "State", cells=[f"={x}" for x in states], digits=TEXT, width=22),
    )  # fmt: skip
    return Table(
        "Answers",
        _ANSWER_ROWS,
        columns,
        note="To answer a caution, type what stands in its square brackets, such as cover 550, "
        "and your reason. It is still printed, with the reason. The answer lapses if the figure "
        "changes much.",
        sheet=CAUTIONS,
        optional=True,
        wide=True,
        lines_per_row=2,
    )


class Workings:
    """The cells on the sheet of checks from which the cautions are put together.

    `marked` is the cell that holds them all, the open ones first, each after a bullet.
    """

    def __init__(self, page: Page, template: Template) -> None:
        self._page = page
        page.heading("Cautions")
        top = page.row
        raised = [self._line(rule.key, _raised(rule)) for rule in rules(template)]
        raised += self._warnings(template)
        self._keys, self._raised = (page.address((top, i, page.row - 1, i)) for i in (0, MESSAGE))
        answers = [self._answer(number) for number in range(1, _ANSWER_ROWS + 1)]
        states, closed, reworded = zip(*answers, strict=True)
        still_open = self._line("Open", f"={_without(raised, closed)}")
        marked = self._line("All", f"={'&'.join([still_open, *reworded])}")
        self.states = [f"{CHECKS}!{state}" for state in states]
        self.marked = f"{CHECKS}!{marked}"
        self.watched = [Watched("a check", page, (top, MESSAGE, page.row - 1, MESSAGE))]
        self._result("open_cautions", still_open)
        self._result("cautions", marked)

    def _line(self, subject: str, formula: str, is_array: bool = False) -> str:
        page = self._page
        page.put(0, subject, "label", font_size=9)
        (page.put_array_formula if is_array else page.put)(MESSAGE, formula, "note")
        page.let_row_fit()
        page.row += 1
        return xl_rowcol_to_cell(page.row - 1, MESSAGE)

    def _result(self, name: str, text: str) -> None:
        self._page.define_cell(name, MESSAGE)
        self.watched.append(Watched(name, self._page, self._page.areas[name], name))
        self._line(name, f'=TRIM(SUBSTITUTE({text},"{_MARK}",""))')

    def _warnings(self, template: Template) -> Iterator[str]:
        """A warning that several functions give is shown once."""
        earlier: list[str] = []
        for number, asked in enumerate(function_warnings.enquiries(template), 1):
            formula = guarded(f'IFERROR({asked.formula},"")', STEPS_OK)
            text = self._line(f"{asked.function} in {asked.source}", formula, asked.is_array)
            plain = f'SUBSTITUTE({text},"{asked.function}: ","")'
            known = "&".join(['""', *earlier])
            is_new = f'AND({text}<>"",ISERROR(FIND({plain},{known})))'
            earlier.append(plain)
            key = f"warning_{number}"
            tagged = f'"{_MARK} "&{text}&" [{key} #"&{_checksum(text)}&"] "'
            yield self._line(key, guarded(tagged, is_new))

    def _answer(self, number: int) -> tuple[str, str, str]:
        """The cells of an answer's state, of the caution that it closes, and of its new text."""
        reason = f"TRIM(INDEX({ANSWER_REASONS},{number}))"
        typed = f'SUBSTITUTE(SUBSTITUTE(INDEX({ANSWER_KEYS},{number}),"[",""),"]","")'
        tag = self._line(f"Answer {number}", f'=IFERROR(TRIM({typed}),"")')
        key = f'LEFT({tag},FIND(" ",{tag}&" ")-1)'
        found = f'IFERROR(INDEX({self._raised},MATCH({key},{self._keys},0)),"")'
        line = self._line("", guarded(found, f'{tag}<>""'))
        its_tag = f'TRIM(RIGHT(SUBSTITUTE(SUBSTITUTE({line},"]",""),"[",REPT(" ",99)),99))'
        now = self._line("", f"={its_tag}")
        states = (
            (f'{tag}=""', f'IF({reason}="","","Which caution?")'),
            (f'LEFT({now}&" ",LEN({key})+1)<>{key}&" "', '"No such caution now"'),
            (f'{reason}=""', '"Give a reason"'),
            (_is_about(tag, now, key), f'"{_ANSWERED}"'),
        )
        formula = f'"Its tag is now "&{now}'
        for condition, text in reversed(states):
            formula = f"IF({condition},{text},{formula})"
        state = self._line("", f'=IFERROR({formula},"Cannot be read")')
        holds = f'{state}="{_ANSWERED}"'
        with_reason = f'SUBSTITUTE({line},"["&{now}&"]","{_ANSWERED}: "&{reason}&" ["&{now}&"]")'
        return state, f'IF({holds},{line},"")', f'IF({holds},{with_reason},"")'


def write_in_front(page: Page, text: str) -> Watched:
    shown = _as_many_as_fit(text, _LINES_IN_FRONT * _LETTERS_PER_LINE, CAUTIONS)
    return _write_text(page, shown, text, _LINES_IN_FRONT)


def write_list(page: Page, text: str) -> Watched:
    """Each on a line of its own, which leaves up to half of the room unused."""
    page.heading("What to look at")
    shown = _as_many_as_fit(text, _LINES_LISTED * _LETTERS_PER_LINE // 2, CHECKS)
    listed = f'SUBSTITUTE({shown}," {_MARK}",CHAR(10)&"{_MARK}")'
    return _write_text(page, listed, text, _LINES_LISTED)


def _as_many_as_fit(text: str, letters: int, rest_on: str) -> str:
    """Whole cautions and a count of the rest, since a merged cell does not grow with its text."""
    head = f"LEFT({text},{letters - 40})"
    begun = _marks_in(head)
    whole = f'LEFT({text},FIND("¦",SUBSTITUTE({head},"{_MARK}","¦",{begun}))-1)'
    rest = f'"… and "&({_marks_in(text)}-{begun}+1)&" more on the sheet {rest_on}."'
    return f"IF(LEN({text})>{letters},{whole}&{rest},{text})"


def _write_text(page: Page, shown: str, text: str, lines: int) -> Watched:
    area = (page.row, 0, page.row, 0)
    none = f'IF({STEPS_OK},"No cautions.","")'
    quiet = page.book.add_format({"font_color": GREY, "bold": False})
    rule = {"type": "text", "criteria": "begins with", "value": "No", "format": quiet}
    page.sheet.conditional_format(page.row, 0, page.row, page.last, rule)
    page.make_room(lines * _LINE_HEIGHT + 2)
    page.line(f'=IF({text}="",{none},{shown})', "prose", font_color=AMBER, bold=True)
    return Watched("the cautions", page, area)


def _raised(rule: Rule) -> str:
    if FIGURE in rule.words:
        tagged = words(f"{_MARK} {rule.words} [{rule.key} {FIGURE}] ")
        sentence = f'SUBSTITUTE({tagged},"{FIGURE}",{rule.figure})'
    else:
        figure = _figure(rule)
        start = words(f"{_MARK} {rule.words} [{rule.key}{' ' if figure else '] '}")
        sentence = f'{start}&{figure}&"] "' if figure else start
    text = f'IF({rule.condition},{sentence},"")'
    unknown = f'"{_MARK} This could not be checked. [{rule.key} unchecked] "'
    return guarded(f"IFERROR({text},{unknown})", STEPS_OK)


def _figure(rule: Rule) -> str:
    """Words that a formula supplies may say anything, so an answer holds for just those."""
    if rule.figure:
        return rounded(rule.figure)
    numbers, texts = fields_in(rule.words)
    return numbers[0] if numbers else f'"#"&{_checksum("&".join(texts))}' if texts else ""


def _without(raised: Sequence[str], answered: Sequence[str]) -> str:
    text = "&".join(raised)
    for line in answered:
        text = f'SUBSTITUTE({text},{line},"")'
    return text


def _is_about(typed: str, now: str, key: str) -> str:
    """Whether a typed tag stands for the present one."""
    was, is_ = (
        f'_xlfn.NUMBERVALUE(SUBSTITUTE(MID({tag},LEN({key})+2,99),",","."),".",",")'
        for tag in (typed, now)
    )
    near = f"IFERROR(ABS(LN({was}/{is_}))<=LN({_GROSS_CHANGE}),FALSE)"
    return f'OR({typed}={now},{typed}={key}&" any",{near})'


def _checksum(text: str) -> str:
    return f"TEXT_CHECKSUM({text})"


def _marks_in(text: str) -> str:
    return f'(LEN({text})-LEN(SUBSTITUTE({text},"{_MARK}","")))'
