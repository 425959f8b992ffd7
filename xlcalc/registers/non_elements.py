"""The rows under a header that are no elements: repeats of the header, totals and averages."""

import re
from collections.abc import Iterable, Iterator

from xlcalc.functions.cells import is_empty
from xlcalc.registers.header import Header
from xlcalc.registers.rows import Row, as_text
from xlcalc.typed import keyword

_TOTALS = {
    *("total", "totals", "subtotal", "sum", "σ", "summe", "gesamt", "totale", "totaal", "somme"),
    *("razem", "suma", "celkem", "összesen", "toplam", "итого", "всего"),
}
_AVERAGES = {
    *("average", "averages", "avg", "mean", "median", "mittelwert", "durchschnitt", "moyenne"),
    *("promedio", "średnia", "průměr", "átlag", "ortalama", "среднее"),
}
_BESIDE = {"grand", "sub", "overall", "of", "all", "value", "values", "weighted", "stock"}


def without_repeats(rows: Iterable[Row], header: Header) -> Iterator[Row]:
    """Joined and printed tables repeat their header."""
    lines = [[keyword(as_text(x)) for x in row.entries] for row in header.lines or [header.row]]
    for row in rows:
        if not any(
            all(keyword(as_text(row.at(column))) == word for column, word in enumerate(words))
            for words in lines
        ):
            yield row


def without_totals(rows: Iterable[Row], header: Header, left_out: list[Row]) -> Iterator[Row]:
    """An average is left out beside a total or at the end. Between elements it may be a grade."""
    beside = _BESIDE | set(_words(" ".join(header.headings)))
    waiting: list[tuple[Row, set[str]]] = []
    grades: set[str] = set()
    for row in rows:
        first = next(as_text(entry) for entry in row.entries if not is_empty(entry))
        words = set(_words(first))
        # "Sum 2" or "Total 7" may be an element's name.
        if words & (_TOTALS | _AVERAGES - grades) and words <= _TOTALS | _AVERAGES | beside:
            waiting.append((row, words))
            continue
        if any(words & _TOTALS for _, words in waiting):
            left_out += [row for row, _ in waiting]
        else:
            grades.update(*(words for _, words in waiting))
            yield from (row for row, _ in waiting)
        waiting.clear()
        yield row
    left_out += [row for row, _ in waiting]


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", re.sub(r" \(.*?\)", "", text).casefold())
