"""The folder with a filled-in workbook for each row."""

import hashlib
import re
import unicodedata
from pathlib import Path

from xlcalc.batches.job import Settings
from xlcalc.errors import CannotRun, InputError
from xlcalc.files import write_atomically
from xlcalc.forms.session import Session
from xlcalc.registers.register import Register
from xlcalc.registers.rows import as_text
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.disk import is_workbook, read_workbook
from xlcalc.workbook.limits import Unusable

_LONGEST_LABEL = 40
_PROPERTIES = "docProps/core.xml"
_SEAL_START, _SEAL_DIGITS = b"xlcalc batch ", 32
_SEAL_SIZE = len(_SEAL_START) + _SEAL_DIGITS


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

    def refuse_to_lose_work(self, position: int, session: Session, settings: Settings) -> None:
        """An earlier output is a filled form too, so it is replaced only if nobody changed it."""
        if not is_workbook(path := self.path(position)):
            return
        content = read_workbook(path)
        if not (_is_as_written(content) or _holds_the_same(content, session, settings)):
            raise CannotRun(
                f"{path}: this workbook is not as a batch wrote it, and a row's workbook would "
                "replace it; give --workbooks another folder, or move this file away"
            )

    def write(self, position: int, content: bytes) -> None:
        write_atomically(self.path(position), _sealed(content))


def _seal(content: bytes) -> bytes:
    return _SEAL_START + hashlib.sha256(content).hexdigest()[:_SEAL_DIGITS].encode()


def _sealed(content: bytes) -> bytes:
    """With a checksum as the zip's comment, which no program keeps true as it saves the file."""
    # A zip with no comment ends in the comment's length, as two bytes.
    body = content[:-2] + _SEAL_SIZE.to_bytes(2, "little")
    return body + _seal(body)


def _is_as_written(content: bytes) -> bool:
    return content[-_SEAL_SIZE:] == _seal(content[:-_SEAL_SIZE])


def _holds_the_same(content: bytes, session: Session, settings: Settings) -> bool:
    """Whether it is what the row would give. Releases up to 1.1.0 wrote no checksum."""
    try:
        old, book = Book(content), session.book
        constants = book.constants() | session.changes_by(settings)
    except (Unusable, InputError):
        return False
    parts, own = old.package.parts, book.package.parts
    return (
        old.constants() == {place: x for place, x in constants.items() if x is not None}
        and [(x.place, x.text) for x in old.formulas] == [(x.place, x.text) for x in book.formulas]
        and parts.keys() <= own.keys()
        # A spreadsheet program notes there when it saved the file.
        and parts.get(_PROPERTIES) == own.get(_PROPERTIES)
    )
