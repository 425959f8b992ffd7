"""A workbook's inputs, and what each makes of a register's cell."""

import contextlib
import datetime
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, is_empty, shown
from xlcalc.registers.decimal_mark import DecimalMark
from xlcalc.registers.expectations import Expectation, expectations_of
from xlcalc.registers.rows import Entry, Formatted, Uncalculated, as_text
from xlcalc.typed import DateOrder, is_code, parse_date, tidy
from xlcalc.workbook.inputs.formats import Formats
from xlcalc.workbook.inputs.labels import Label, labels_of
from xlcalc.workbook.inputs.names import is_read, named_cells
from xlcalc.workbook.inputs.settings import date_number
from xlcalc.workbook.inputs.units import same_unit
from xlcalc.workbook.session import BookSession
from xlcalc.workbook.text.addresses import Area


@dataclass(frozen=True)
class Inputs:
    """`stored` holds the workbook's own values.

    `dates` and `texts` are the inputs that are formatted so. No formula reads those in `unread`,
    such as a title block's.
    """

    stored: Mapping[str, Cell | Grid]
    dates: Collection[str] = ()
    epoch: datetime.datetime = WINDOWS_EPOCH
    texts: Collection[str] = ()
    unread: Collection[str] = ()
    labels: Mapping[str, Label] = field(default_factory=dict)
    areas: Mapping[str, Area] = field(default_factory=dict)
    expectations: Mapping[str, Expectation] = field(default_factory=dict)

    @classmethod
    def of(cls, session: BookSession) -> "Inputs":
        book, plan = session.book, session.calculation.plan
        names, formats = named_cells(book, plan), Formats(book)
        areas = {x.name: x.area for x in names if not x.is_result}
        # INDIRECT may read any of them.
        all_named = not any(survey.reads_any_sheet for survey in plan.surveys)
        return cls(
            session.inputs,
            {name for name, area in areas.items() if formats.is_date(area.corner)},
            MAC_EPOCH if book.from_1904 else WINDOWS_EPOCH,
            {x.name for x in names if x.keeps_text},
            {name for name, area in areas.items() if all_named and not is_read(plan, area)},
            labels_of(book, names),
            areas,
            expectations_of(book, areas),
        )

    def label(self, name: str) -> Label:
        label = self.labels.get(name, Label())
        # Away from its table, a column's "Number" or "Value" says nothing.
        is_column = self.is_range(name) or (name in self.areas and self.areas[name].size > 1)
        return Label() if is_column and not label.unit else label

    def is_unused_table(self, name: str) -> bool:
        return self.is_range(name) and not self.own_values(name)

    def is_range(self, name: str) -> bool:
        return isinstance(self.stored.get(name), list)

    def takes_numbers(self, name: str) -> bool:
        is_worded = isinstance(self.stored[name], str | bool | list)
        return not (is_worded or name in self.dates or name in self.texts)

    def takes_words(self, name: str) -> bool:
        """Going by its own values, or else by its format and validation rule."""
        if own := self.own_values(name):
            return not any(isinstance(cell, float) for cell in own)
        return self.expectation(name).takes_words or name in self.texts or name in self.unread

    def expectation(self, name: str) -> Expectation:
        return self.expectations.get(name, Expectation())

    def line(self, name: str) -> list[Cell]:
        """The cells of an input that is one row or column."""
        rows = as_grid(self.stored[name])
        is_line = self.is_range(name) and min(len(rows), len(rows[0])) == 1
        return [cell for row in rows for cell in row] if is_line else []

    def own_values(self, name: str) -> list[Cell]:
        return [cell for row in as_grid(self.stored[name]) for cell in row if not is_empty(cell)]

    def setting(
        self, name: str, entry: Entry, decimal: DecimalMark, order: DateOrder | None = None
    ) -> Cell | Grid:
        """InputError if the entry cannot stand in that input."""
        if isinstance(entry, Uncalculated):
            raise InputError(
                f"{name} is the formula {shown(entry.formula)} with no stored value; open the "
                "register in a spreadsheet program and save it"
            )
        if isinstance(entry, CellError):
            raise InputError(f"{name} is the error {entry.code} in the register")
        if is_empty(entry) or isinstance(entry, list):
            return entry if isinstance(entry, list) else None
        if self.is_range(name):
            return _list_in_braces(name, tidy(as_text(entry)), decimal)
        if name in self.texts:
            return as_text(entry)
        try:
            value = self._value(name, entry, decimal, order)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        # To Excel any text is greater than any number, so "n/a" would pass many a check.
        if isinstance(self.stored[name], float) and not isinstance(value, float):
            found = shown(value)
            if isinstance(entry, Formatted):
                found = f"the date or time {value}"
            wanted = "a date there, such as 2024-05-31" if name in self.dates else "a number there"
            raise InputError(f"{name} is {found}; the workbook has {wanted}")
        return value

    def _value(
        self,
        name: str,
        entry: float | str | Formatted | None,
        decimal: DecimalMark,
        order: DateOrder | None,
    ) -> Cell:
        if isinstance(entry, float | bool):
            return entry
        text, is_number = as_text(entry), isinstance(self.stored[name], float)
        if is_code(text) and not is_number:
            return text
        moment = entry.value if isinstance(entry, Formatted) else None
        if isinstance(moment, float):
            return moment
        if name in self.dates:
            # 45255 is a count of days since 1900, but 2024 or 5.24 is hardly meant as one.
            if re.fullmatch(r"[2-6][0-9]{4}", tidy(text)):
                return float(text)
            moment = moment or self._date(name, text, order)
            return text if moment is None else date_number(moment, self.epoch == MAC_EPOCH)
        digits, _, unit = tidy(text).rpartition(" ")
        has_its_unit = digits and unit not in ("%", "-") and same_unit(unit, self.label(name).unit)
        number = decimal.number(digits if has_its_unit else text)
        return text if number is None else number

    def _date(self, name: str, text: str, order: DateOrder | None) -> datetime.date | None:
        with contextlib.suppress(ValueError):
            return datetime.datetime.fromisoformat(tidy(text))
        try:
            return parse_date(text, order)
        except InputError as error:
            if name in self.unread:
                return None
            raise InputError(f"{error}, such as 2024-05-31") from None


def _list_in_braces(name: str, text: str, decimal: DecimalMark) -> str:
    """A lone value would silently empty the rest of the range."""
    if not (text.startswith("{") and text.endswith("}")):
        raise InputError(
            f"{name} is {shown(text)}, but it is a range of cells; list its values in braces, "
            "as in {5;15;25}, give them by --table, or rename the column"
        )
    if decimal.mark == "," and re.search(r"(?<![0-9])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])", text):
        raise InputError(f"{name}: {shown(text)} is ambiguous; leave out thousands separators")
    return text
