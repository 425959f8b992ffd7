"""A hidden name by which a frozen copy knows that its inputs have changed since."""

import hashlib
from collections.abc import Mapping, Sequence

from lxml import etree

from xlcalc.functions.cells import Cell, CellError
from xlcalc.typed import tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.package import namespace
from xlcalc.workbook.inputs.names import Named
from xlcalc.workbook.text.addresses import Place

_NAME = "xlcalc_frozen"
CHANGED = (
    "this is a frozen copy, and it was changed: xlcalc's results in it do not follow its "
    "inputs; change the live workbook instead"
)


def mark_of(book: Book) -> str | None:
    name = book.names.get((None, _NAME))
    return name.text.strip('"') if name else None


def add_mark(book: Book, digest: str) -> None:
    root, prefix = book.root, namespace(book.root)
    names = root.find("{*}definedNames")
    if names is None:
        names = root.makeelement(prefix + "definedNames")
        next(root.iterchildren("{*}sheets", "{*}functionGroups", reversed=True)).addnext(names)
    etree.SubElement(names, prefix + "definedName", name=_NAME, hidden="1").text = f'"{digest}"'
    book.package.replace(book.part, root)


def digest_of(constants: Mapping[Place, Cell], names: Sequence[Named]) -> str:
    """Of each number, and each text in a named input, spelled so that a save does not alter it."""
    inputs = [named.area for named in names if not named.is_result]
    digest = hashlib.sha256()
    for place, value in sorted(constants.items()):
        if isinstance(value, str):
            text = tidy(value) if any(area.holds(place) for area in inputs) else ""
        else:
            text = "" if value is None or isinstance(value, CellError) else f"{value + 0.0:.9g}"
        if text:
            digest.update(repr((place, text)).encode())
    return digest.hexdigest()[:32]
