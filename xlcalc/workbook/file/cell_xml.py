"""A cell's value as the file spells it."""

import datetime
import math
import re

from xlcalc.functions.cells import Cell, CellError
from xlcalc.workbook.file.package import Element

# The file format has no other error values: Excel stores #SPILL! and its like as #VALUE!.
CLASSIC_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(
    r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}[_\x00-\x1f])"
)
_DAY = datetime.timedelta(days=1)


def unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escaped(text: str) -> str:
    """The text with _xHHHH_ for each character that XML cannot hold."""
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def rich_text(element: Element) -> str:
    """The text of a shared or inline string, without its formats and phonetic guides."""
    runs = (run for run in element.iter("{*}t") if not run.getparent().tag.endswith("}rPh"))
    return unescaped("".join(run.text or "" for run in runs))


def decoded(kind: str | None, text: str | None, strings: list[str], from_1904: bool) -> Cell:
    """The value of a cell with that `t` attribute and that text in its <v>."""
    if kind in ("str", "inlineStr"):
        return unescaped(text or "")
    if not text or text.isspace():
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text.strip().lower() in ("1", "true")
    if kind == "e":
        return CellError(text.strip())
    if kind == "d":
        return _date_serial(text, from_1904)
    number = float(text)
    return number if math.isfinite(number) else CellError("#NUM!")


def encoded(value: Cell) -> tuple[str | None, str | None]:
    """The `t` attribute and the text of <v> for a value."""
    if value is None:
        return None, None
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, str):
        return "str", escaped(value)
    if isinstance(value, CellError):
        return "e", value.code if value.code in CLASSIC_ERRORS else "#VALUE!"
    return None, repr(value + 0.0).removesuffix(".0")


def _date_serial(text: str, from_1904: bool) -> float:
    start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30)
    if text[2:3] == ":":
        text = f"{start.date()}T{text}"
    return (datetime.datetime.fromisoformat(text).replace(tzinfo=None) - start) / _DAY
