"""Units as they are written beside a cell or in a heading. None is ever converted."""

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


def same_unit(one: str, other: str) -> bool:
    return _plain(one) == _plain(other)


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
