"""What the addresses, defined names and table references in a formula stand for."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice

from xlcalc.workbook.file.book import Book, DefinedName, Table
from xlcalc.workbook.formulas.namesakes import ALIAS_END, Namesakes
from xlcalc.workbook.limits import MAX_FORMULA_TOKENS, MAX_NESTING
from xlcalc.workbook.text.addresses import Area, Place, parse_area, sheet_prefix
from xlcalc.workbook.text.tokens import (
    CLOSE,
    OPEN,
    Call,
    NotCalculable,
    Token,
    calls_in,
    copied,
    function_name,
    nested,
    tokenize,
    unquoted,
    without_spaces,
)

_THIS_FILE = "[0]!"
_OTHER_FILE = re.compile(r"[][/\\]|\.xl[a-z]{1,2}'?!$", re.IGNORECASE)
_TABLE_ITEM = re.compile(r"\[((?:'.|[^]['])*)\]")
ABSOLUTE = re.compile(r"(?:'(?:[^']|'')*'|\w+)!(?::?\$[A-Z]+\$[0-9]+)+")
_ONE_CELL_TWICE = re.compile(r"([A-Za-z]+[0-9]+):\1")
_BROKEN = Token("error", "#REF!")
_LOGICALS = ("TRUE", "FALSE")


class References:
    """`is_function` knows Excel's functions. It is needed only where formulas are calculated."""

    def __init__(
        self,
        book: Book,
        text_of: Callable[[DefinedName], str] = lambda x: x.text,
        is_function: Callable[[str], bool] = lambda _: False,
    ) -> None:
        self._book, self._namesakes = book, Namesakes(book, is_function)
        self._prefixes = [sheet_prefix(sheet.name) for sheet in book.sheets]
        self._sheets = cache(self._find_sheets)
        self._fixed_address = cache(self._find_fixed_address)
        self._lambdas = {key for (_, key), x in book.names.items() if "LAMBDA(" in x.text.upper()}
        self._lambdas -= self._namesakes.keys
        self._definition = cache(lambda name: tokenize(text_of(name)))

    def is_elsewhere(self, token: Token) -> bool:
        """Whether it points into another file."""
        prefix = token.prefix
        return (
            prefix != _THIS_FILE and bool(_OTHER_FILE.search(prefix)) and not self._sheets(prefix)
        )

    def is_lambda(self, name: str) -> bool:
        """Whether a defined name of any scope holds a function."""
        return name.casefold() in self._lambdas

    def areas(self, token: Token) -> list[Area]:
        """The area on each sheet that an expanded token spans. None, if it is no address."""
        if token.kind != "area":
            return []
        try:
            return [parse_area(sheet, token.text) for sheet in self._sheets(token.prefix)]
        except ValueError:
            return []

    def token(self, area: Area) -> Token:
        return Token("area", area.address, self._prefixes[area.sheet])

    def expanded(self, tokens: list[Token], place: Place) -> list[Token]:
        """The formula with a sheet on each address, and its names and tables written out."""
        expansion = list(islice(self._expand(tokens, place, ()), MAX_FORMULA_TOKENS + 1))
        if len(expansion) > MAX_FORMULA_TOKENS:
            raise NotCalculable("it is too long, with its defined names written out")
        return expansion

    def written_out(self, formula: str, place: Place) -> list[Token]:
        """As `expanded`, from a formula's text."""
        return self.expanded(tokenize(formula), place)

    def with_addresses(
        self, tokens: list[Token], place: Place, within: DefinedName | None = None
    ) -> list[Token]:
        """The formula with addresses for its tables, and for its names that stand for one.

        The engine takes a named cell as a bare value, so that MIN(a,b) fails on text in b, and
        A1:A1 as a range that misses the formula's row. `within` a name, which any cell may use,
        only the names of fixed addresses are replaced. The namesakes that remain get aliases.
        """
        variables = variables_of(tokens)

        def address(token: Token) -> Token:
            if token.text.casefold() in variables:
                return token
            if within and token.kind == "name" and self._is_table(token):
                return token._replace(kind="table", text=f"{token.text}[]")
            if within:
                return self._fixed_address(token, -1, (within,)) or token
            if fixed := self._fixed_address(token, place[0], ()):
                return fixed
            first = token if token.text in _LOGICALS else self.expanded([token], place)[0]
            return first if first.kind in ("area", "error") else token

        addressed = (address(x) if x.kind in ("name", "table") else x for x in tokens)
        if variables or self._namesakes.keys:
            addressed = (self._namesakes.for_the_engine(x, variables) for x in addressed)
        return [_shortest(x) if x.kind == "area" and ":" in x.text else x for x in addressed]

    def names_used(
        self, tokens: list[Token], sheet: int, within: tuple[DefinedName, ...] = ()
    ) -> Iterator[DefinedName]:
        """Also those that they use in turn."""
        variables = variables_of(tokens)
        for token in tokens:
            if token.kind in ("name", "function") and token.text.casefold() not in variables:
                name = self._defined(token, sheet, within)
                if name and name not in within:
                    yield name
                    yield from self.names_used(self._definition(name), sheet, (*within, name))

    def must_write_out(self, tokens: list[Token], place: Place) -> bool:
        """The engine reads a name's relative address as from A1, and no list of areas."""
        for token in (x for x in tokens if x.kind == "name"):
            match nested(self.expanded([token], place)):
                case [Call(name="", arguments=[_, _, *_])]:
                    return True
        return self.expanded(tokens, place) != self.expanded(tokens, (place[0], 0, 0))

    def _find_fixed_address(
        self, token: Token, sheet: int, within: tuple[DefinedName, ...]
    ) -> Token | None:
        name = self._defined(token, sheet, within)
        definition = tokenize(name.text) if name and ABSOLUTE.fullmatch(name.text) else []
        return definition[0] if len(definition) == 1 else None

    def _is_table(self, token: Token) -> bool:
        kind, text, _ = token
        return kind == "table" or (kind == "name" and text.casefold() in self._book.tables)

    def _expand(
        self, tokens: list[Token], place: Place, within: tuple[DefinedName, ...]
    ) -> Iterator[Token]:
        variables = variables_of(tokens)
        for token in tokens:
            kind = token.kind
            if kind in ("mark", "number", "string"):
                yield token
            elif kind == "area" and token.prefix in ("", "!"):
                yield Token(kind, token.text, self._prefixes[place[0]])
            elif self._is_table(token):
                yield self._table_part(token, place)
            elif kind not in ("name", "function") or token.text.casefold() in variables:
                yield token
            elif (name := self._defined(token, place[0], within)) and name not in within:
                yield from self._name_written_out(token, name, place, within)
            else:
                yield token

    def _name_written_out(
        self, token: Token, name: DefinedName, place: Place, within: tuple[DefinedName, ...]
    ) -> Iterator[Token]:
        if len(within) > MAX_NESTING:
            raise NotCalculable(f"its defined names are more than {MAX_NESTING} deep")
        # A name's relative addresses are saved as seen from A1.
        definition = self._definition(name)
        if not ABSOLUTE.fullmatch(name.text):
            definition = copied(definition, *place[1:])
        body = self._expand(definition, place, (*within, name))
        if token.kind == "function":
            yield from body
            yield OPEN
        elif len(definition) == 1:
            yield from body
        else:
            yield OPEN
            yield from body
            yield CLOSE

    def _defined(
        self, token: Token, sheet: int, within: tuple[DefinedName, ...]
    ) -> DefinedName | None:
        names, key = self._book.names, token.text.casefold().removesuffix(ALIAS_END)
        if token.kind == "function" and key not in self._lambdas:
            return None
        scope = within[-1].scope if within else sheet
        if token.prefix == _THIS_FILE:
            scope = None
        elif token.prefix not in ("", "!"):
            if not self._sheets(token.prefix):
                return None
            scope = self._sheets(token.prefix)[0]
        return names.get((scope, key)) or names.get((None, key)) or names.get((sheet, key))

    def _find_sheets(self, prefix: str) -> range:
        ends = [
            self._book.sheet_indices.get(x) for x in unquoted(prefix[:-1]).casefold().split(":")
        ]
        found = [end for end in ends if end is not None]
        return range(min(found), max(found) + 1) if found == ends else range(0)

    def _table_part(self, token: Token, place: Place) -> Token:
        if self.is_elsewhere(token):
            return token
        name, _, inside = token.text.removesuffix("]").partition("[")
        tables = self._book.tables
        around = (table for table in tables.values() if table.area.holds(place))
        table = tables.get(name.casefold()) if name else next(around, None)
        return _BROKEN if table is None else self._table_area(table, inside.strip(), place[1])

    def _table_area(self, table: Table, inside: str, row: int) -> Token:
        items = ["#This Row"] if inside.startswith("@") else []
        inside = inside.removeprefix("@")
        items += _TABLE_ITEM.findall(inside) if inside.startswith("[") else filter(None, [inside])
        sheet, top, left, bottom, right = table.area
        first, last = top + table.header_rows, bottom - table.total_rows
        bands = {
            "#all": (top, bottom),
            "#data": (first, last),
            "#headers": (top, first - 1),
            "#totals": (last + 1, bottom),
            "#this row": (row, row),
        }
        chosen = [bands[item.lower()] for item in items if item.lower() in bands]
        rows = [band for band in chosen or [bands["#data"]] if band[0] <= band[1]]
        titles = [re.sub("'(.)", r"\1", x).casefold() for x in items if x.lower() not in bands]
        if not rows or not set(titles) <= set(table.columns):
            return _BROKEN
        if "#this row" in map(str.lower, items) and not first <= row <= bottom:
            return Token("error", "#VALUE!")
        columns = [left + table.columns.index(title) for title in titles] or [left, right]
        return self.token(Area(sheet, min(rows)[0], min(columns), max(rows)[1], max(columns)))


def _shortest(area: Token) -> Token:
    found = _ONE_CELL_TWICE.fullmatch(area.text.replace("$", ""))
    return area._replace(text=found[1]) if found else area


def variables_of(tokens: list[Token]) -> set[str]:
    """The names that LET and LAMBDA declare, which hide defined names."""
    if not any(x.kind == "function" and function_name(x) in ("LET", "LAMBDA") for x in tokens):
        return set()
    return {
        node.text.casefold()
        for call in calls_in(nested(tokens))
        if call.name in ("LET", "LAMBDA")
        for argument in call.arguments[: -1 : 2 if call.name == "LET" else 1]
        for node in without_spaces(argument)
        if isinstance(node, Token)
    }
