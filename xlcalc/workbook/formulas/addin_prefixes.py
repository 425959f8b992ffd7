"""Our functions under the spellings that Excel saves: [1]!NAME, _xll.NAME, 'C:\\a.xlam'!NAME."""

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.declaration import Function
from xlcalc.workbook.text.tokens import Token, function_name


def our_function(token: Token) -> Function | None:
    if token.kind != "function":
        return None
    name = function_name(token)
    # After a file's name may come a VBA module's.
    return FUNCTIONS.get(name.rpartition(".")[2] if token.prefix else name)


def plainly_spelled(tokens: list[Token]) -> list[Token]:
    return [Token("function", ours.name) if (ours := our_function(x)) else x for x in tokens]
