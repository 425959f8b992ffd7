"""The defined names that are a workbook's inputs and results."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from xlcalc.workbook.file.book import Book, DefinedName
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.inputs.formats import Formats
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.text.addresses import Area
from xlcalc.workbook.text.tokens import Call, NotCalculable, Token, nested, tokenize

_BUILT_IN = re.compile(
    r"_xl|Excel_BuiltIn|(Print_Area|Print_Titles|_FilterDatabase)(_\d+)*$", re.IGNORECASE
)


@dataclass(frozen=True)
class Named:
    """`follows_spill` is for a name such as =A1#, whose area is only the spill's first cell.

    `keeps_text` is for an input that is formatted as text, in which 3.10 is no number.
    """

    name: str
    area: Area
    is_result: bool
    follows_spill: bool
    keeps_text: bool = False
    from_1904: bool = False


def named_cells(book: Book, plan: Plan) -> list[Named]:
    """In reading order. A sheet's own name is "Sheet!name" only if another is spelled the same."""
    found = list(_on_cells(book, plan))
    uses = Counter(name.name.casefold() for name, _, _ in found)
    formats, named = Formats(book), []
    for name, area, follows_spill in found:
        label = name.name
        if name.scope is not None and uses[label.casefold()] > 1:
            label = f"{book.sheets[name.scope].name}!{label}"
        is_result = plan.graph.has_formula(area)
        keeps_text = (
            not is_result and formats.is_text(area.corner) and _is_for_text(book, plan, area)
        )
        named.append(Named(label, area, is_result, follows_spill, keeps_text, book.from_1904))
    return sorted(named, key=lambda x: (x.area, x.name))


def named_areas(book: Book) -> dict[str, Area]:
    """Of the whole workbook's names that are plain ranges, by the name in lower case."""
    references = References(book)
    found = {}
    for (scope, key), name in book.names.items():
        tokens = tokenize(name.text)
        if scope is None and len(tokens) == 1 and len(areas := references.areas(tokens[0])) == 1:
            found[key] = areas[0]
    return found


def is_internal(name: DefinedName) -> bool:
    """Whether a program keeps it for itself, as it does the print area."""
    return name.hidden or bool(_BUILT_IN.match(name.name))


def is_read(plan: Plan, area: Area) -> bool:
    """Whether any formula names one of these cells."""
    return any(
        other.sheet == area.sheet
        and max(other.top, area.top) <= min(other.bottom, area.bottom)
        and max(other.left, area.left) <= min(other.right, area.right)
        for survey in plan.surveys
        for other in survey.reads
    )


def _is_for_text(book: Book, plan: Plan, area: Area) -> bool:
    """Not where formulas read a number in spite of the format: text would pass any `>=`."""
    if min(area.height, area.width) > 1:
        return False
    return not (isinstance(book.values.get(area.corner), float) and is_read(plan, area))


def _on_cells(book: Book, plan: Plan) -> Iterator[tuple[DefinedName, Area, bool]]:
    for name in book.names.values():
        if is_internal(name):
            continue
        try:
            nodes = nested(plan.references.written_out(name.text, (name.scope or 0, 0, 0)))
        except NotCalculable:
            continue
        match nodes:
            case [Token() as token]:
                follows_spill = False
            case [Token() as token, Token(text="#")]:
                follows_spill = True
            case [Call(name="ANCHORARRAY", arguments=[[Token() as token]])]:
                follows_spill = True
            case _:
                continue
        if len(areas := plan.references.areas(token)) == 1:
            yield name, areas[0], follows_spill
