"""A template's words, from the TOML tables of some folders. A later one replaces an earlier.

Words may hold a {placeholder}. A key with # stands for a family, whose number fills {n}.
"""

import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

PLACEHOLDER = re.compile(r"\{(\w+)(?::(\d)([dsp]?))?\}")
_KIT = Path(__file__).parent


@cache
def _read(folder: Path) -> list[dict[str, Any]]:
    return [tomllib.loads(x.read_text(encoding="utf-8")) for x in sorted(folder.glob("*.toml"))]


def filled(text: str, fill: Mapping[str, object]) -> str:
    """A placeholder with no text or number in `fill` stays, for the sheet to fill."""

    def value(found: re.Match[str]) -> str:
        given = fill.get(found[1])
        if isinstance(given, int | float):
            return f"{given:G}"
        return given if isinstance(given, str) else found[0]

    return PLACEHOLDER.sub(value, text)


class Words:
    def __init__(self, *folders: Path) -> None:
        self._tables: dict[str, dict[str, Any]] = {}
        for tables in (x for folder in (_KIT, *folders) for x in _read(folder)):
            for title, entries in tables.items():
                self._tables.setdefault(title, {}).update(entries)

    def table(self, title: str) -> dict[str, Any]:
        return self._tables.get(title, {})

    def entry(self, title: str, key: str, size: int, /, **fill: object) -> list[str]:
        """Filled out with empty texts to this size."""
        table = self.table(title)
        if key not in table and (number := re.search(r"\d+", key)):
            key, fill = key.replace(number[0], "#", 1), {"n": number[0], **fill}
        if key not in table:
            raise KeyError(f"words.toml has no {key} under [{title}]")
        texts = [table[key]] if isinstance(table[key], str) else table[key]
        fill = self.table("papers") | fill
        return [filled(text, fill) for text in texts] + [""] * (size - len(texts))

    def text(self, key: str, /, **fill: object) -> str:
        return self.entry("texts", key, 1, **fill)[0]

    def line(self, key: str, /, **fill: object) -> list[str]:
        """The label, symbol, unit and hint."""
        return self.entry("lines", key, 4, **fill)


SHARED = Words()
