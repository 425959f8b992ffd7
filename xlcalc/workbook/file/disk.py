"""Reading a user's workbook from disk, and knowing whether it may be written."""

import os
from pathlib import Path

from xlcalc.errors import CannotRun
from xlcalc.files import write_atomically
from xlcalc.workbook.limits import MAX_UNPACKED_BYTES

_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm")
_OTHERS = (".xls", ".xlsb", ".ods", ".csv", ".pdf", ".json")
# The first bytes of a zip file, and of an .xls or an encrypted workbook.
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def is_workbook(path: Path) -> bool:
    """By its first bytes, whatever its name."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(4) in _WORKBOOK_STARTS
    except OSError as error:
        raise CannotRun(f"{path}: cannot be read ({error.strerror or error})") from error


def read_workbook(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "it is a folder or a device" if path.exists() else "there is no such file"
            raise CannotRun(f"{path}: {cause}; give the path of an .xlsx or .xlsm file")
        if path.name.startswith("~$"):
            raise CannotRun(f"{path}: it is Excel's lock file for an open workbook; leave it out")
        if path.stat().st_size > MAX_UNPACKED_BYTES:
            raise CannotRun(f"{path}: it is over the limit of {MAX_UNPACKED_BYTES:,} bytes")
        return path.read_bytes()
    except PermissionError as error:
        raise CannotRun(
            f"{path}: it is locked by another program, or you may not read it; close it there"
        ) from error
    except OSError as error:
        raise CannotRun(f"{path}: cannot be read ({error.strerror or error})") from error


def refuse_if_open(path: Path) -> None:
    """The program that has it open would not see our values, and would save over them."""
    target = path.resolve()
    locks = {"Excel": f"~${target.name}", "LibreOffice": f".~lock.{target.name}#"}
    for program, lock in locks.items():
        if os.path.lexists(target) and os.path.lexists(target.with_name(lock)):
            raise CannotRun(
                f"{path}: it is locked, being open in {program}; close it, or write elsewhere "
                f"with -o (if it is not open, delete {lock} beside it)"
            )


def refuse_other_kind(source: Path, target: Path) -> None:
    """Excel does not open a workbook whose name ends as another kind's does."""
    kinds = source.suffix.lower(), target.suffix.lower()
    if kinds[0] != kinds[1] and kinds[0] in _WORKBOOKS and kinds[1] in (*_WORKBOOKS, *_OTHERS):
        raise CannotRun(f"{target}: the copy of {source.name} must end in {kinds[0]} as well")


def write_workbook(path: Path, content: bytes) -> None:
    refuse_if_open(path)
    write_atomically(path, content)
