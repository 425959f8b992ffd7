"""What a form holds besides its inputs, so that a user's own additions can be told from it.

An outline is a count of marks, one for each label, constant and formula. A mark leaves out the
row and a formula's addresses, which move when rows are inserted, and the spelling that a
spreadsheet program changes as it saves.
"""

import json
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.resources import files

from xlcalc.typed import tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.inputs.names import Named
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import Token, function_name, tokenize


@dataclass(frozen=True)
class Outline:
    sheets: list[str]
    inputs: list[str]
    results: list[str]
    charts: int
    marks: str

    @classmethod
    def of(cls, book: Book, names: Sequence[Named]) -> "Outline":
        inputs = [named for named in names if not named.is_result]
        return cls(
            [sheet.name for sheet in book.sheets],
            [named.name for named in inputs],
            [named.name for named in names if named.is_result],
            count_parts(book, "xl/charts/chart"),
            " ".join(sorted(mark for _, mark in _marks(book, inputs))),
        )

    def additions(self, book: Book, inputs: Sequence[Named]) -> list[Place]:
        """The cells outside the inputs that the form did not come with."""
        left, found = Counter(self.marks.split()), []
        for place, mark in _marks(book, inputs):
            left[mark] -= 1
            if left[mark] < 0:
                found.append(place)
        return found


def released_outlines(format_number: int) -> dict[str, Outline]:
    """Of each template of an earlier format, by its type."""
    record = files(__package__) / f"format-{format_number}.json"
    stored = json.loads(record.read_text(encoding="utf-8")) if record.is_file() else {}
    return {kind: Outline(**outline) for kind, outline in stored.items()}


def count_parts(book: Book, start: str) -> int:
    return sum(name.startswith(start) for name in book.package.parts)


def _marks(book: Book, inputs: Sequence[Named]) -> Iterator[tuple[Place, str]]:
    contents = {
        place: f"{value:.9g}" if isinstance(value, float) else tidy(str(value))
        for place, value in book.constants().items()
    }
    contents |= {x.place: "=" + "".join(map(_essence, tokenize(x.text))) for x in book.formulas}
    for place, content in sorted(contents.items()):
        if content and not any(named.area.holds(place) for named in inputs):
            yield place, f"{zlib.crc32(f'{place[2]} {content}'.encode()):08x}"


def _essence(token: Token) -> str:
    match token.kind:
        case "function":
            return function_name(token)
        case "number":
            return f"{float(token.text):.9g}"
        case "name" | "string":
            return token.text.upper()
        case "area" | "error":
            return "@"
    return token.text if token.kind == "mark" and token.text not in "()@" else ""
