"""Which encoding a text file has, from the evidence in it."""

import codecs
import re
from itertools import islice
from pathlib import Path

from xlcalc.errors import CannotRun
from xlcalc.registers.latin_pages import LATIN_PAGES, misfits, words_of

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
_MOST_MISFITS = 0.1
_CYRILLIC_PAGE = "windows-1251"
_FIELD_END = r'[,;|"\t\r\n]'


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
    readings = {x: text for x in (*LATIN_PAGES, _CYRILLIC_PAGE) if (text := _decoded(sample, x))}
    likeliest = _likeliest(sample, readings)
    if len({readings[page] for page in likeliest}) > 1:
        raise CannotRun(
            f"{path}: its encoding is ambiguous: it may read "
            f"{_choices({page: readings[page] for page in likeliest})}; name its encoding with "
            "--encoding, or save it as CSV UTF-8"
        )
    if not likeliest:
        raise CannotRun(
            f"{path}: it does not read well as UTF-8, UTF-16, or Windows-1250, 1251, 1252 or 1254; "
            "name its encoding with --encoding (such as windows-1257, gbk or shift_jis), or save "
            "it as CSV UTF-8"
        )
    page = likeliest[0]
    return page, (
        f'The register reads best as {page}, as in "{_example(readings[page])}"; '
        "if that is wrong, give --encoding."
    )


def _likeliest(sample: bytes, readings: dict[str, str]) -> list[str]:
    """The script is chosen first, and then among the Latin pages."""
    latin = _fewest({x: misfits(readings[x], x) for x in LATIN_PAGES if x in readings})
    best = readings[latin[0]] if latin else ""
    reads_well = not latin or misfits(best, latin[0]) <= _MOST_MISFITS * len(words_of(best))
    scripts = [x for x in _ODDITIES if x in readings or (latin and x != _CYRILLIC_PAGE)]
    texts = {x: sample.decode(x, "replace") for x in scripts}
    oddities = {x: len(_ODDITIES[x].findall(text)) for x, text in texts.items()}
    # Czech has runs of accented letters too.
    if latin and oddities.get(_CYRILLIC_PAGE) and not misfits(best, latin[0]):
        return latin
    scripts = _fewest(oddities)
    if scripts != [_CYRILLIC_PAGE]:
        is_tie = len(scripts) > 1
        cyrillic = [_CYRILLIC_PAGE] if is_tie else []
        return (latin if reads_well else latin[:is_tie]) + cyrillic
    text = texts[_CYRILLIC_PAGE]
    letters = len(re.findall(_CYRILLIC, text))
    return [] if len(_NEITHER.findall(text)) > _MOST_ODDITIES_PER_LETTER * letters else scripts


def _fewest(counts: dict[str, int]) -> list[str]:
    return [page for page, count in counts.items() if count == min(counts.values())]


def _choices(readings: dict[str, str]) -> str:
    """Each reading, at the first place where they differ."""
    at = next(i for i, x in enumerate(zip(*readings.values(), strict=True)) if len(set(x)) > 1)
    quoted: dict[str, str] = {}
    for page, text in readings.items():
        quoted.setdefault(_example(text, at), page)
    return " or ".join(f'"{text}" ({page})' for text, page in quoted.items())


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _example(text: str, at: int | None = None) -> str:
    at = next(i for i, x in enumerate(text) if not x.isascii()) if at is None else at
    before, after = text[max(at - 15, 0) : at], text[at : at + 20]
    return (re.split(_FIELD_END, before)[-1] + re.split(_FIELD_END, after)[0]).strip()
