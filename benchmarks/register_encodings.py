"""python -m benchmarks.register_encodings prints the table of encodings in docs/batch.md.

Set PYTHONHASHSEED=0, since some of Faker's names come in the order of a set.
"""

import random
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from tests.registers.place_names import PLACES, SETTLED, UNSETTLED
from xlcalc.errors import CannotRun
from xlcalc.registers.encoding import find_encoding

_OUR_PAGES = {
    "cp1250": "cs_CZ hr_HR hu_HU pl_PL ro_RO sk_SK sl_SI",
    "cp1251": "bg_BG ru_RU uk_UA",
    "cp1252": "da_DK de_DE es_ES fi_FI fr_FR it_IT nl_NL no_NO pt_BR sv_SE",
    "cp1254": "tr_TR",
}
_OTHER_PAGES = {
    "cp1253": "el_GR",
    "cp1255": "he_IL",
    "cp1256": "ar_AA fa_IR",
    "cp1257": "et_EE lt_LT lv_LV",
    "cp874": "th_TH",
    "cp932": "ja_JP",
    "gbk": "zh_CN",
    "cp949": "ko_KR",
    "cp950": "zh_TW",
}
_UNICODE = ("utf_8", "utf_8_sig", "utf_16", "utf_16_le")
_ROWS = {"1 to 5": (1, 2, 5), "20 to 500": (20, 100, 500)}


def _register(fake: Any, draw: random.Random, rows: int) -> str:
    """A list of elements with one to three columns of words."""
    makers = {"street": fake.street_name, "town": fake.city, "inspector": fake.name}
    chosen = draw.sample(sorted(makers), draw.randint(1, len(makers)))
    lines = [["id", *chosen, "cover", "age"]]
    for row in range(rows):
        numbers = f"{draw.uniform(20, 80):.1f}", str(draw.randint(5, 90))
        lines.append([f"B{row + 1}", *(makers[x]() for x in chosen), *numbers])
    delimiter = draw.choice(";,\t")
    return "".join(delimiter.join(line) + "\r\n" for line in lines)


def _files() -> Iterator[tuple[str, str, str]]:
    """The group, the text and the encoding of each."""
    from faker import Faker

    for page, locales in (_OUR_PAGES | _OTHER_PAGES).items():
        group = "Windows-1250, 1251, 1252, 1254" if page in _OUR_PAGES else "other code pages"
        for locale in locales.split():
            fake, draw = Faker(locale), random.Random(locale)
            fake.seed_instance(locale)
            for (length, counts), encoding in product(_ROWS.items(), _UNICODE):
                for rows in counts:
                    yield f"{group}; {length} rows", _register(fake, draw, rows), page
                yield "UTF-8 and UTF-16", _register(fake, draw, draw.choice(counts)), encoding
    names = [(page, name) for page, name, *_ in (*SETTLED, *UNSETTLED)]
    names += [(page, name) for page, text in PLACES.items() for name in (text, *text.split())]
    yield from (("the tests' files", f"id;cover\n{name};5\n", page) for page, name in names)


def _ours(path: Path) -> str | None:
    try:
        return find_encoding(path, None)[0]
    except CannotRun:
        return None


def _theirs(among: list[str] | None, path: Path) -> str | None:
    from charset_normalizer import from_path

    best = from_path(path, cp_isolation=among).best()
    return best.encoding if best else None


def _marked(content: bytes, truth: str, guess: str | None) -> str:
    """Any encoding that gives the same text is right."""
    if guess is None:
        return "refused"
    read, meant = (content.decode(x, "replace").removeprefix("\ufeff") for x in (guess, truth))
    return "right" if read == meant else "wrong"


def main() -> None:
    unicode = ["utf_8", "utf_16", "utf_16_le", "utf_16_be"]
    guessers: dict[str, Callable[[Path], str | None]] = {
        "xlcalc": _ours,
        "charset-normalizer": partial(_theirs, None),
        "held to Windows' pages": partial(_theirs, [*unicode, *_OUR_PAGES, *_OTHER_PAGES]),
        "held to our four": partial(_theirs, [*unicode, *_OUR_PAGES]),
    }
    marks: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "register.csv")
        for group, text, encoding in _files():
            # Excel too saves a letter that the page lacks as "?".
            path.write_bytes(content := text.encode(encoding, "replace"))
            if not content.isascii():
                marks[group].update(
                    (name, _marked(content, encoding, guess(path)))
                    for name, guess in guessers.items()
                )
    print(f"| registers | files | {' | '.join(guessers)} |\n" + "| --- " * 6 + "|")
    for group, found in [*sorted(marks.items()), ("all", sum(marks.values(), Counter()))]:
        cells = (
            " / ".join(f"{found[name, mark]:,}" for mark in ("right", "refused", "wrong"))
            for name in guessers
        )
        print(f"| {group} | {found.total() // len(guessers):,} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
