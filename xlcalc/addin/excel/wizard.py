"""A function's names and help, within the limits of VBA and of Excel's function wizard."""

import keyword
import re
import textwrap
import unicodedata

from xlcalc.functions.declaration import Function

CATEGORY = "xlcalc"
_CATEGORY_FOR_SHEETS = "xlcalc (internal)"
MAX_HELP = 255
# The wizard breaks when the function's name and its arguments' names together pass this.
MAX_SIGNATURE = 250

# The reserved identifiers of [MS-VBAL] 3.3.5.2, "local", and what a wrapper's own body needs.
# xlwings keeps "caller" for the calling cell.
_RESERVED = """
    abs addressof and any application array as attribute boolean byref byte byval call caller case
    cbool cbyte ccur cdate cdbl cdec cdecl cint circle clng clnglng clngptr close const csng cstr
    currency cvar cverr date debug decimal declare defbool defbyte defcur defdate defdbl defdec
    defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each else
    elseif empty end endif enum eqv erase err event exit failed false fix for friend function get
    global gosub goto if imp implements in input inputb int integer is lbound len lenb let like
    lineinput local lock long longlong longptr loop lset me mod new next not nothing null on open
    option optional or paramarray preserve print private pset public put raiseevent range redim rem
    resume return rset scale seek select set sgn shared single spc static stop string sub tab then
    to true type typeof ubound unlock until variant wend while with withevents write xlpy xor
"""


def argument_names(function: Function) -> list[str]:
    """The declared names, changed only where VBA or the wizard would refuse them."""
    names = [_identifier(argument.name) for argument in function.arguments]
    longest = max(map(len, names), default=0)
    while True:
        fitted = _distinct([name[:longest] for name in names], function.name)
        if len(function.name) + len(",".join(fitted)) <= MAX_SIGNATURE or longest == 1:
            return fitted
        longest -= 1


def category(function: Function) -> str:
    """`Option Private Module` would hide a function wholly, but also from other projects.

    Nothing promises that a workbook's cells may then call it, and every form depends on that.
    """
    return _CATEGORY_FOR_SHEETS if function.for_sheets else CATEGORY


def function_help(function: Function) -> str:
    whole = f"{function.summary} Result: {function.returns}."
    return whole if len(whole) <= MAX_HELP else _shortened(function.summary, MAX_HELP)


def argument_help(function: Function) -> list[str]:
    """Where there is no room for all, the words give way to the unit, range and default."""
    texts = []
    for argument in function.arguments:
        facts = argument.description.removeprefix(argument.help)
        words = _shortened(argument.help, max(MAX_HELP - len(facts), MAX_HELP // 3))
        texts.append(_shortened(words + facts, MAX_HELP))
    return texts


def _shortened(text: str, length: int) -> str:
    return textwrap.shorten(text, length, placeholder="…")


def _identifier(name: str) -> str:
    plain = re.sub(r"\W", "", unicodedata.normalize("NFKD", name), flags=re.ASCII)
    return plain if re.match("(?!vb_)[a-z]", plain, re.I) else f"value{plain}"


def _distinct(names: list[str], function_name: str) -> list[str]:
    """VBA ignores letter case, so that D and d are one name."""
    taken = {*_RESERVED.split(), *keyword.kwlist, function_name.lower()}
    distinct = []
    for name in names:
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        distinct.append(name)
    return distinct
