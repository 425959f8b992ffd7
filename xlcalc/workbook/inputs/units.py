"""Units as they are written beside a cell or in a heading. No input is ever converted."""

import re
import unicodedata

_SPELLINGS = {
    "yr": "year years yrs y a jahr jahre ans años лет год года годы",
    "d": "day days",
    "mm": "millimetre millimetres millimeter millimeters мм",
    "m": "metre metres meter meters м",
    "in": 'inch inches "',
    "mpa": "n/mm2 мпа",
    "kn": "кн",
    "knm": "кнм",
    "μa/cm2": "ua/cm2",
    "%": "percent pct",
    "c": "°c degc",
    "": "- – —",
}
_USUAL = {other: unit for unit, others in _SPELLINGS.items() for other in others.split()}
_OTHERS = (
    "cm μm um km ft feet foot yd mil mils s h hr hours month months week weeks pa kpa gpa bar psi "
    "ksi psf ksf n mn nm nmm mnm kip kips lb lbs lbf kgf tf kg g t tonne tonnes ton tons μa ua ma "
    "k f °f ° deg rad ‰ ppm см cycles eur usd gbp € $ £"
)
_KNOWN = {*_SPELLINGS, *_USUAL, *_OTHERS.split()}
# The units of one quantity each, with their rough sizes.
_QUANTITIES = (
    {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6, "in": 25.4, "ft": 305, "feet": 305},
    {"mm2": 1, "cm2": 100, "m2": 1e6, "in2": 645},
    {"yr": 365, "month": 30, "months": 30, "d": 1},
    {"mpa": 1, "kpa": 1e-3, "gpa": 1e3, "psi": 0.0069, "ksi": 6.9},
    {"kn": 1, "n": 1e-3, "mn": 1e3, "kip": 4.4, "kips": 4.4},
    {"c": 1},
)


def same_unit(one: str, other: str) -> bool:
    return _plain(one) == _plain(other)


def sizes_in(unit: str, wanted: str) -> list[float] | None:
    """How many of `wanted` the unit is: no size if it is another quantity's, None if not known.

    With no `unit`, it may be any of that quantity.
    """
    one, other = _plain(unit), _plain(wanted)
    if one == other != "":
        return [1.0]
    sizes = next((quantity for quantity in _QUANTITIES if other in quantity), None)
    if sizes is None:
        return None
    if not one or one in sizes:
        return [size / sizes[other] for name, size in sizes.items() if one in ("", name)]
    return [] if one == "%" or any(one in quantity for quantity in _QUANTITIES) else None


def is_unit(text: str) -> bool:
    parts = re.split(r"[ /·⋅*×.\-]+|\bper\b", _without_brackets(text))
    bases = [re.sub(r"(?<=[^\d.])\^?[-−]?[\d.]+$", "", part) for part in parts if part]
    return text.strip() != "" and (bases[:1] == ["%"] or all(x in _KNOWN for x in bases))


def _without_brackets(text: str) -> str:
    return re.sub(r"[()\[\]]", "", unicodedata.normalize("NFKC", text)).casefold().strip()


def _plain(unit: str) -> str:
    text = re.sub(r"[ ·⋅*×^_.]|(?<=\w)-", "", re.sub(r"[ _]per[ _]", "/", _without_brackets(unit)))
    text = "/".join(_USUAL.get(part, part) for part in text.split("/"))
    return _USUAL.get(text, text)
