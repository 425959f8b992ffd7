"""Whether a column's values could be those of an input that its heading is like.

`Temperature zone` holds words, and a `Deck width (m)` of 12 is no beam's width. The margins are
wide: a column that is wrongly passed over leaves the workbook's own value in every row.
"""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from xlcalc.functions.cells import is_empty
from xlcalc.registers.headings import unit_in, words_in
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.rows import Entry, Formatted, Uncalculated, as_text
from xlcalc.typed import bare, parse_number, suggestion, tidy
from xlcalc.workbook.inputs.units import is_unit, same_unit, sizes_in

_MOST_VALUES = 5_000
_MARGIN, _MARGIN_IN_ANOTHER_UNIT = 10, 2
_NOT_KNOWN = {"", "na", "nd", "nan", "none", "null", "unknown", "missing", "tbd", "tbc"}
_YES_OR_NO = ("true", "false", "yes", "no", "y", "n", "1", "0")
# A depth of these may be as large as a beam's.
_SURROUNDINGS = words_in("water river flood scour tide sea channel snow ice soil fill foundation")
_FIGURE = r"[-+−]?[.,]?\d(?:[\d.,' ]*\d)?(?:e[-+]?\d+)?"
# As in 45, ca. 45, <45, 40-50 and 45 ± 5 mm.
_MEASURE = re.compile(
    rf"(?:[<>≤≥~≈=ø⌀ ]+|(?:c\.|ca|approx|about|min|max)\.? ?)?({_FIGURE})"
    rf"(?: ?(?:[-–/±]|\+/-|to|\.\.+) ?{_FIGURE})? ?(.*?)[*?]*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Values:
    """What a column holds: its first different entries, leaving out the empty ones."""

    entries: list[Entry]

    @classmethod
    def of(cls, column: Iterable[Entry]) -> "Values":
        def different() -> Iterator[Entry]:
            seen = set()
            for entry in column:
                if not is_empty(entry) and (text := as_text(entry)) not in seen:
                    seen.add(text)
                    yield entry

        return cls(list(islice(different(), _MOST_VALUES)))

    @property
    def texts(self) -> list[str]:
        return [tidy(as_text(entry)) for entry in self.entries]

    @property
    def are_single(self) -> bool:
        """Whether there are values, and none is a list in braces."""
        return bool(self.entries) and not any(text.startswith("{") for text in self.texts)

    @property
    def are_words(self) -> bool:
        """With no digit in any, and not only such as say that a number is missing."""
        texts = self.texts
        has_digits = any(x.isdigit() for text in texts for x in text)
        return not has_digits and any(bare(text) not in _NOT_KNOWN for text in texts)

    def could_be(self, name: str, heading: str, inputs: Inputs) -> bool:
        if not self.entries:
            return False
        if inputs.is_range(name):
            if not self.are_single:
                return True
            # One number may be meant as a table of one row, as one diameter is for a beam's bars.
            if inputs.is_unused_table(name) or inputs.takes_words(name) or not inputs.line(name):
                return False
        if name in inputs.dates or any(isinstance(x, Uncalculated) for x in self.entries):
            return not self.are_words
        if any(isinstance(cell, bool) for cell in inputs.own_values(name)):
            return any(bare(text) in _YES_OR_NO for text in self.texts)
        if choices := inputs.expectation(name).choices:
            return any(_is_like(text, choices) for text in self.texts)
        return inputs.takes_words(name) or self._could_be_amounts(name, heading, inputs)

    def _could_be_amounts(self, name: str, heading: str, inputs: Inputs) -> bool:
        label, stated = inputs.label(name), unit_in(heading)
        other_words = words_in(heading) - words_in(f"{name} {label.text} {stated}")
        if "depth" in words_in(heading) and other_words & _SURROUNDINGS:
            return False
        span = _span(inputs, name, is_its_name=not other_words)
        fits = [_fits(number, unit or stated, label.unit, span) for number, unit in self._amounts()]
        return any(fits) and 2 * sum(fits) >= len(fits)

    def _amounts(self) -> Iterator[tuple[float, str]]:
        """Each number, with the unit that its cell gives."""
        for entry, text in zip(self.entries, self.texts, strict=True):
            if isinstance(entry, Formatted) and not isinstance(entry.value, float):
                continue
            found = _MEASURE.fullmatch(text)
            if not found or (found[2] and not (is_unit(found[2]) and found[2][0] not in "-/.")):
                continue
            mark = "," if found[1].rfind(",") > found[1].rfind(".") else "."
            if (number := parse_number(found[1], mark)) is not None:
                yield number, found[2]


def _is_like(text: str, choices: tuple[str, ...]) -> bool:
    typed = bare(text)
    is_telling = len(typed) > 2 or typed.isdigit()
    return bool(suggestion(text, choices)) or any(
        (is_telling and typed in choice) or (len(choice) > 2 and choice in typed)
        for choice in map(bare, choices)
    )


def _span(inputs: Inputs, name: str, is_its_name: bool) -> tuple[float, float]:
    """The sizes that the input usually has. The workbook's own values say less of that."""
    sizes = [abs(x) for x in inputs.own_values(name) if isinstance(x, float) and x]
    if usual := inputs.expectation(name).usual:
        low, high = min([usual[0], *sizes]), max([usual[1], *sizes])
    else:
        spread = _MARGIN**2 if is_its_name else _MARGIN
        low, high = min(sizes, default=0) / spread, max(sizes, default=math.inf) * spread
    return 0 if is_its_name else low, high


def _fits(number: float, unit: str, wanted: str, span: tuple[float, float]) -> bool:
    sizes = sizes_in(unit, wanted)
    if sizes is None:
        return True
    margin = _MARGIN_IN_ANOTHER_UNIT if unit and not same_unit(unit, wanted) else _MARGIN
    low, high = span[0] / _MARGIN, span[1] * margin
    return any(number == 0 or low <= abs(number) * size <= high for size in sizes)
