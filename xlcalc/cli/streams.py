"""The standard streams: UTF-8 where they are redirected, and a quiet end when nobody reads."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

# What writing to a closed pipe gives; on Windows it is mostly the second.
_READER_GONE = (errno.EPIPE, errno.EINVAL)


class OutputLost(BaseException):
    """A stream takes no more. It is no Exception, so that no command blames a file for it."""


@contextmanager
def guarded_streams() -> Iterator[None]:
    out, err = _Guarded(sys.stdout), _Guarded(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            yield
        finally:
            out.flush()


class _Guarded:
    """EINVAL also means a bad file name, so it has to be caught at the stream."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or io.StringIO()
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        return self._attempt(self._stream.write, text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def _attempt(self, action: Callable[..., Any], *arguments: str) -> Any:
        try:
            return action(*arguments)
        except OSError as error:
            # Python flushes once more as it ends.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            self._stream = io.StringIO()
            if error.errno not in _READER_GONE:
                print(f"xlcalc: the output cannot be written ({error.strerror})", file=sys.stderr)
            raise OutputLost from error
