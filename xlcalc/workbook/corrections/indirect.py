"""INDIRECT of a defined name or a table, which the engine knows only by its address."""

from contextlib import suppress
from itertools import chain, product

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.formulas.references import ABSOLUTE, References
from xlcalc.workbook.text.addresses import Place, sheet_prefix
from xlcalc.workbook.text.patterns import filled, text_of
from xlcalc.workbook.text.tokens import Call, Node, NotCalculable, Token, spelled

DIRECTORY = "xlcalc names"


class NamesByText:
    """The engine's copy gets a sheet, DIRECTORY, of the addresses that names have on each sheet."""

    def __init__(self, book: Book, references: References) -> None:
        askers = chain(
            ((x.place[0], x.text) for x in book.formulas),
            ((x.scope or 0, x.text) for x in book.names.values()),
        )
        sheets = sorted({sheet for sheet, text in askers if "INDIRECT(" in text.upper()})
        self._rows = [
            (f"{sheet} {key}", address)
            for sheet, key in product(sheets, _keys(book))
            if (address := _address(key, sheet, references))
        ]

    def cells(self, directory: int) -> dict[Place, str]:
        rows = enumerate(self._rows)
        return {(directory, i, j): text for i, row in rows for j, text in enumerate(row)}

    def corrected(self, call: Call, context: Context) -> Node | None:
        text, *style = call.arguments
        if not (text and self._rows) or (style and text_of(style[0]).upper() not in ("1", "TRUE")):
            return None
        sheet = Token("string", f'"{context.formula.place[0]} "')
        table = Token("area", f"$A$1:$B${len(self._rows)}", sheet_prefix(DIRECTORY))
        return filled("INDIRECT(IFERROR(VLOOKUP(_1&(_0),_2,2,FALSE),_0))", text, [sheet], [table])


def _keys(book: Book) -> list[str]:
    """As in Excel, a name that holds a formula is not found."""
    keys = []
    for name in book.names.values():
        if ABSOLUTE.fullmatch(name.text):
            keys.append(name.name)
            if name.scope is not None:
                sheet = book.sheets[name.scope].name
                keys += [sheet_prefix(sheet) + name.name, f"{sheet}!{name.name}"]
    for title, table in book.tables.items():
        keys += [title, *(f"{title}[{x}]" for x in ("#All", "#Headers", *table.columns))]
    return list(dict.fromkeys(keys))


def _address(key: str, sheet: int, references: References) -> str | None:
    with suppress(NotCalculable):
        match references.written_out(key, (sheet, 0, 0)):
            case [Token("area") as area]:
                return spelled([area])
    return None
