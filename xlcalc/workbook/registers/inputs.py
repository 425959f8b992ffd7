"""A workbook's inputs, and what each makes of a register's cell."""

import contextlib
import datetime
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, CellError, Grid, is_empty, shown
from xlcalc.typed import is_code, tidy
from xlcalc.workbook.inputs.names import named_cells
from xlcalc.workbook.registers.decimal_mark import DecimalMark
from xlcalc.workbook.registers.rows import Entry, Formatted, Uncalculated, as_text
from xlcalc.workbook.session import Session


@dataclass(frozen=True)
class Inputs:
    """`stored` holds the workbook's own values. `dates` are the inputs formatted as dates."""

    stored: Mapping[str, Cell | Grid]
    dates: Collection[str] = ()
    epoch: datetime.datetime = WINDOWS_EPOCH

    @classmethod
    def of(cls, session: Session) -> "Inputs":
        book = session.book
        formats, styles = dict(BUILTIN_FORMATS), []
        for part in book.package.linked(book.part, "styles"):
            root = book.package.xml(part)
            for custom in root.iterfind("{*}numFmts/{*}numFmt"):
                formats[int(custom.get("numFmtId"))] = custom.get("formatCode")
            styles = [int(xf.get("numFmtId", 0)) for xf in root.iterfind("{*}cellXfs/{*}xf")]
        dated = {str(i) for i, style in enumerate(styles) if is_date_format(formats.get(style))}
        dates = {
            named.name
            for named in named_cells(book, session.calculation.plan)
            if book.elements.get(named.area.corner, {}).get("s") in dated
        }
        return cls(session.inputs, dates, MAC_EPOCH if book.from_1904 else WINDOWS_EPOCH)

    def takes_numbers(self, name: str) -> bool:
        return not isinstance(self.stored[name], str | bool | list) and name not in self.dates

    def setting(self, name: str, entry: Entry, decimal: DecimalMark) -> Cell:
        """InputError if the entry cannot stand in that input."""
        if isinstance(entry, Uncalculated):
            raise InputError(
                f"{name} is the formula {shown(entry.formula)} with no stored value; open the "
                "register in a spreadsheet program and save it"
            )
        if isinstance(entry, CellError):
            raise InputError(f"{name} is the error {entry.code} in the register")
        if is_empty(entry):
            return None
        if isinstance(self.stored[name], list):
            return _listed(name, tidy(as_text(entry)), decimal)
        value = self._typed(name, entry, decimal)
        # To Excel any text is greater than any number, so "n/a" would pass many a check.
        if isinstance(self.stored[name], float) and not isinstance(value, float):
            found = shown(value)
            if isinstance(entry, Formatted):
                found = f"the date or time {value}"
            wanted = "a date there, such as 2024-05-31" if name in self.dates else "a number there"
            raise InputError(f"{name} is {found}; the workbook has {wanted}")
        return value

    def _typed(self, name: str, entry: Entry, decimal: DecimalMark) -> Cell:
        if isinstance(entry, float | bool):
            return entry
        text, is_number = as_text(entry), isinstance(self.stored[name], float)
        if is_code(text) and not is_number:
            return text
        if isinstance(entry, Formatted):
            if isinstance(entry.value, float):
                return entry.value
            return float(to_excel(entry.value, self.epoch)) if name in self.dates else text
        if name in self.dates:
            with contextlib.suppress(ValueError, TypeError):
                return float(to_excel(datetime.datetime.fromisoformat(tidy(text)), self.epoch))
            # 2024 or 5.24 is hardly meant as a count of days since 1900.
            return text
        try:
            number = decimal.number(text)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        return text if number is None else number


def _listed(name: str, text: str, decimal: DecimalMark) -> str:
    """A lone value would silently empty the rest of the range."""
    if not (text.startswith("{") and text.endswith("}")):
        raise InputError(
            f"{name} is {shown(text)}, but it is a range of cells; list its values in braces, "
            "as in {5;15;25}, or rename the column"
        )
    if decimal.mark == "," and re.search(r"(?<![0-9])[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9])", text):
        raise InputError(f"{name}: {shown(text)} is ambiguous; leave out thousands separators")
    return text
