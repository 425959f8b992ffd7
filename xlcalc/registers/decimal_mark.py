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
    _separators: dict[str, str] = field(default_factory=dict)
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
        self._evidence.setdefault(mark, f"row {row_number} has {shown(text)}")
        if _other(mark) in marks:
            self._separators.setdefault(_other(mark), f"row {row_number} has {shown(text)}")

    def observe_carried(self, text: str, row_number: int) -> None:
        """Outside the inputs' columns, only a number with both marks is sure to be a number."""
        if "," in text and "." in text:
            self.observe(text, row_number)

    @property
    def mark(self) -> str | None:
        if self.given or len(self._evidence) > 1:
            return self.given
        return next(iter(self._evidence), self.usual)

    def note(self) -> str:
        """What was made of an ambiguous number, unless the user said, or all the signs agree."""
        if self.given or self.mark is None:
            return ""
        if self._groups and _other(self.mark) in self._ambiguous:
            return self._read_as(_other(self.mark), self._separators[_other(self.mark)])
        if self.mark not in self._ambiguous:
            return ""
        if self.mark == self.usual and self._evidence:
            return ""
        why = self._evidence.get(self.mark, "commas separate the columns")
        return self._read_as(self.mark, why)

    def _read_as(self, written: str, why: str) -> str:
        (text, row_number), mark = self._ambiguous[written], self.mark or written
        return (
            f"{shown(text)} in row {row_number} is ambiguous on its own. It is read as "
            f"{self.number(text):g}, and its like with a decimal {_NAMES[mark]}, because "
            f"{why}; if that is wrong, give --decimal {_NAMES[_other(mark)]}."
        )

    @property
    def _groups(self) -> bool:
        """People mix the two marks, so a lone one parts thousands only where the file shows it."""
        return self.mark is not None and bool(self.given or _other(self.mark) in self._separators)

    def number(self, text: str) -> float | None:
        try:
            return parse_number(text, self.mark)
        except InputError as error:
            if self.mark and self._groups:
                return parse_number(text.replace(_other(self.mark), ""))
            raise InputError(f"{error}, or give --decimal point or --decimal comma") from None


def _other(mark: str) -> str:
    return "," if mark == "." else "."
