"""The folder with a filled-in workbook for each row."""

import re
import unicodedata
from pathlib import Path

from xlcalc.errors import CannotRun
from xlcalc.files import write_atomically
from xlcalc.workbook.registers.register import Register
from xlcalc.workbook.registers.rows import as_text

_LONGEST_LABEL = 40


class RowWorkbooks:
    def __init__(self, folder: Path, register: Register, suffix: str) -> None:
        self.folder = folder
        self._register = register
        self._suffix = suffix

    def name(self, position: int) -> str:
        """The leading number makes each name unique, and none a device's such as CON."""
        rows = self._register.rows
        first_cell = unicodedata.normalize(
            "NFC", as_text(self._register.carried(rows[position])[0])
        )
        label = re.sub(r"\W+", "-", first_cell)[:_LONGEST_LABEL]
        number = str(position + 1).zfill(len(str(len(rows))))
        return f"{number}-{label.strip('-')}".rstrip("-") + self._suffix

    def path(self, position: int) -> Path:
        return self.folder / self.name(position)

    def create_folder(self) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise CannotRun(f"{self.folder}: it cannot be a folder ({error.strerror})") from error

    def write(self, position: int, content: bytes) -> None:
        write_atomically(self.path(position), content)
