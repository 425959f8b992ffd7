"""The results as CSV."""

import csv
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

from xlcalc.registers.rows import Entry, as_text, looks_like_formula

_SIGNED_NUMBER = re.compile(r"[+-][0-9.,]*[0-9](e[+-]?[0-9]+)?%?", re.IGNORECASE)


def write_csv(path: Path, headings: Sequence[str], rows: Iterable[Sequence[Entry]]) -> None:
    # Without the byte-order mark Excel reads the file in the local code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        csv.writer(file).writerows(map(_field, row) for row in chain([headings], rows))


def _field(entry: Entry) -> str:
    text = as_text(entry)
    return f"'{text}" if looks_like_formula(text) and not _SIGNED_NUMBER.fullmatch(text) else text
