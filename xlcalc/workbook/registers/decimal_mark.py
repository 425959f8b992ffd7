"""Whether "1,500" in a register is one and a half, from the other numbers in it."""

import re
from dataclasses import dataclass, field

from xlcalc.errors import InputError
from xlcalc.functions.cells import shown
from xlcalc.typed import parse_number

MARKS = {"point": ".", "comma": ","}
_NAMES = {mark: name for name, mark in MARKS.items()}


@dataclass
class DecimalMark:
    """`given` is the user's word. `usual` holds where no number in the file shows a mark."""

    given: str | None = None
    usual: str | None = None
    _evidence: dict[str, str] = field(default_factory=dict)
    _ambiguous: dict[str, tuple[str, int]] = field(default_factory=dict)

    def observe(self, text: str, row_number: int) -> None:
        marks = re.findall("[.,]", text)
        if not marks:
            return
        try:
            if parse_number(text) is None:
                return
        except InputError:
            self._ambiguous.setdefault(marks[0], (text, row_number))
            return
        last = marks[-1]
        mark = last if marks.count(last) == 1 else _other(last)
        if mark not in self._evidence:
            self._evidence[mark] = f"row {row_number} has {shown(text)}"

    @property
    def mark(self) -> str | None:
        if self.given or len(self._evidence) > 1:
            return self.given
        return next(iter(self._evidence), self.usual)

    def note(self) -> str:
        """What was made of an ambiguous number, unless the user said, or all the signs agree."""
        if self.given or self.mark is None or self.mark not in self._ambiguous:
            return ""
        if self.mark == self.usual and self._evidence:
            return ""
        text, row_number = self._ambiguous[self.mark]
        why = self._evidence.get(self.mark, "commas separate the columns")
        return (
            f"{shown(text)} in row {row_number} is ambiguous on its own. It is read as "
            f"{self.number(text):g}, and its like with a decimal {_NAMES[self.mark]}, because "
            f"{why}; if that is wrong, give --decimal {_NAMES[_other(self.mark)]}."
        )

    def number(self, text: str) -> float | None:
        """Only the user's word makes a lone mark a thousands separator: people mix the two."""
        try:
            return parse_number(text, self.mark)
        except InputError as error:
            if self.given:
                return parse_number(text.replace(_other(self.given), ""))
            raise InputError(f"{error}, or give --decimal point or --decimal comma") from None


def _other(mark: str) -> str:
    return "," if mark == "." else "."
