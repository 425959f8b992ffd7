"""What an input's validation rule says of its values: its choices, or its usual range."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.package import Element
from xlcalc.workbook.text.addresses import Area, parse_area

_NUMBER = r"(-?[\d.]+(?:E[+-]\d+)?)"
# As the hint of a template's input ends.
_USUALLY = re.compile(rf"Usually (?:0, or )?(?:at most|{_NUMBER} to) {_NUMBER}(?<!\.)")


@dataclass(frozen=True)
class Expectation:
    takes_words: bool = False
    choices: tuple[str, ...] = ()
    usual: tuple[float, float] | None = None


def expectations_of(book: Book, areas: Mapping[str, Area]) -> dict[str, Expectation]:
    found: dict[str, Expectation] = {}
    for index, sheet in enumerate(book.sheets):
        rules = () if sheet.root is None else sheet.root.iterfind("{*}dataValidations/*")
        for rule in rules:
            try:
                ruled = [parse_area(index, address) for address in rule.get("sqref", "").split()]
                expectation = _expectation(rule)
            except ValueError:
                continue
            found |= {
                name: expectation
                for name, area in areas.items()
                if any(cells.holds(area.corner) for cells in ruled)
            }
    return found


def _expectation(rule: Element) -> Expectation:
    kind, listed = rule.get("type"), rule.findtext("{*}formula1", "")
    if kind == "list":
        # The list may also stand in cells, or in a name.
        choices = tuple(listed.strip('"').split(",")) if listed.startswith('"') else ()
        return Expectation(any(map(str.isalpha, listed)), choices)
    if usually := _USUALLY.search(rule.get("prompt", "")):
        return Expectation(usual=(float(usually[1] or -math.inf), float(usually[2])))
    return Expectation(takes_words=kind == "textLength")
