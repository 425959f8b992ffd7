"""Writing a user's file whole or not at all."""

import os
import shutil
import time
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xlcalc.errors import CannotRun

_LOCK_WAIT_SECONDS = 10.0


class ChangedMeanwhile(CannotRun):
    """The file is no longer as it was read, so writing would lose another's edit."""


def is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def write_atomically(
    path: Path, content: bytes, replace: bool = True, was: bytes | None = None
) -> None:
    """With `was`, the file is replaced only if it still holds that."""
    if not replace and os.path.lexists(path):
        raise CannotRun(f"{path}: it exists already; give another name")
    target = path.resolve()
    draft = target.with_name(f".xlcalc-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        if was is None:
            draft.replace(target)
            return
        with _locked(target):
            if target.read_bytes() != was:
                raise ChangedMeanwhile(f"{path}: another program changed it meanwhile; try again")
            draft.replace(target)
    except PermissionError as error:
        raise CannotRun(
            f"{path}: it is read-only or open in another program; close it, or write elsewhere"
        ) from error
    except OSError as error:
        raise CannotRun(f"{path}: cannot be written ({error.strerror or error})") from error
    finally:
        if draft.exists():
            draft.unlink()


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    """A folder, since making one is atomic on network drives too. It is held for a moment only."""
    lock = target.with_name(f".xlcalc-{zlib.crc32(os.fsencode(target.name.lower())):08x}.lock")
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    while True:
        try:
            lock.mkdir()
            break
        except FileExistsError:
            if time.monotonic() > deadline:
                raise CannotRun(
                    f"{target}: another xlcalc is writing it (if none is, delete the folder "
                    f"{lock.name} beside it)"
                ) from None
            time.sleep(0.02)
    try:
        yield
    finally:
        lock.rmdir()
