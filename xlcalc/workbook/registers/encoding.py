"""Which encoding a text file has, from the evidence in it."""

import codecs
import re
from itertools import islice
from pathlib import Path

from xlcalc.errors import CannotRun

# UTF-32's mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAMPLE_LINES = 2000
_CYRILLIC = "[\u0400-\u04ff]"
# What turns up when text is read in the wrong one of the two code pages: Latin and Cyrillic
# letters in one word, or a run of accented letters.
_ODDITIES = {
    "windows-1252": re.compile(r"(?=[À-ÖØ-öø-ÿ¨¸]{2})|(?<!\w)¹"),
    "windows-1251": re.compile(
        rf"(?=[A-Za-z]{_CYRILLIC}|{_CYRILLIC}[A-Za-z]|[a-z] {_CYRILLIC} [A-Za-z])"
        rf"|(?<!{_CYRILLIC})[ЂЉЊЋЏшє](?!{_CYRILLIC})"
    ),
}
# Chinese, Japanese, KOI8 and DOS text all come out as Cyrillic in random letter case.
_NEITHER = re.compile(r"(?=[а-я][А-Я])|[ЂЃЉЊЌЋЏ¤¦¬‡†‰](?=[^\x00-\x7f])")
_MOST_ODDITIES_PER_LETTER = 0.08


def find_encoding(path: Path, given: str | None) -> tuple[str, str]:
    """The encoding, and a note for the user where the file does not state it."""
    with path.open("rb") as file:
        start = file.read(4096)
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding, ""
    if given:
        return _checked(given), ""
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 20, 4 * min(even, odd)):
        return ("utf-16-be" if even > odd else "utf-16-le"), ""
    if b"\0" in start.rstrip(b"\0"):
        raise CannotRun(f"{path}: it has NUL bytes, so it is no text; save it as CSV or .xlsx")
    with path.open("rb") as file:
        if all(_decoded(line, "utf-8") is not None for line in file):
            return "utf-8", ""
        file.seek(0)
        return _code_page(path, list(islice((x for x in file if not x.isascii()), _SAMPLE_LINES)))


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise CannotRun(
            f'--encoding: "{encoding}" is not known; examples are utf-8, windows-1251 and gbk'
        ) from None
    return encoding


def _code_page(path: Path, lines: list[bytes]) -> tuple[str, str]:
    sample = b"".join(lines)
    as_utf8 = sample.decode("utf-8", "replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)) >= as_utf8.count("\ufffd"):
        raise CannotRun(
            f"{path}: it is UTF-8 with stray bytes of another encoding; save it again as CSV UTF-8"
        )
    readings = {page: text for page in _ODDITIES if (text := _decoded(sample, page))}
    cyrillic = sample.decode("windows-1251", "replace")
    oddities = {page: len(_ODDITIES[page].findall(text)) for page, text in readings.items()}
    likeliest = [page for page in readings if oddities[page] == min(oddities.values())]
    if len({readings[page] for page in likeliest}) > 1:
        choices = " or ".join(f'"{_example(readings[page])}" ({page})' for page in likeliest)
        raise CannotRun(
            f"{path}: its encoding is ambiguous: it may read {choices}; name its encoding with "
            "--encoding, or save it as CSV UTF-8"
        )
    letters = len(re.findall(_CYRILLIC, cyrillic))
    garbled = len(_NEITHER.findall(cyrillic)) > _MOST_ODDITIES_PER_LETTER * letters
    if not likeliest or (likeliest == ["windows-1251"] and garbled):
        raise CannotRun(
            f"{path}: it is not in UTF-8, UTF-16, Windows-1251 or Windows-1252; name its "
            "encoding with --encoding (such as gbk or shift_jis), or save it as CSV UTF-8"
        )
    page = likeliest[0]
    return page, (
        f'The register reads best as {page}, as in "{_example(readings[page])}"; '
        "if that is wrong, give --encoding."
    )


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _example(text: str) -> str:
    return next(re.finditer(r"[\w -]{0,15}?[^\x00-\x7f][\w -]{0,20}", text))[0].strip()
