"""Defined names and variables that are spelled as one of Excel's functions, such as n or max.

Excel keeps the two apart. The engine would take MAX( for a call of the name, so it is given the
name under an alias.
"""

from collections.abc import Callable

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.text.tokens import NotCalculable, Token

ALIAS_END = "_xlcalc"
_VARIABLE_MARK = "_xlpm."


class Namesakes:
    def __init__(self, book: Book, is_function: Callable[[str], bool]) -> None:
        self._is_function = is_function
        found = [x for x in book.names.values() if is_function(x.name.upper())]
        self.keys = {x.name.casefold() for x in found}
        self._lambdas = {x.name for x in found if "LAMBDA(" in x.text.partition(",")[0].upper()}

    def for_the_engine(self, token: Token, variables: set[str]) -> Token:
        key = token.text.casefold()
        if token.kind == "function" and token.text in self._lambdas:
            raise NotCalculable(
                f"{token.text} is both one of Excel's functions and a defined name that holds a "
                "LAMBDA; give the LAMBDA another name"
            )
        if token.kind != "name" and not key.startswith(_VARIABLE_MARK):
            return token
        is_namesake = key in self.keys or (
            key in variables and self._is_function(key.removeprefix(_VARIABLE_MARK).upper())
        )
        return token._replace(text=token.text + ALIAS_END) if is_namesake else token
