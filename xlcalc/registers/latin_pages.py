"""Which of Windows' Latin code pages a text is in, by the languages that are written in each.

The same bytes are Søndre in one and Sřndre in another. A language has its own letters, and each
only in some places, so most wrong readings give a word that no language has.
"""

import re

_VOWEL = "[aeiouyáàâãäåæéèêëíìîïóòôõöøúùûüýěůąęőűăı]"
_CONSONANT = "[b-df-hj-np-tv-xzçčďľňřšťžćłńśźżđşţğ]"
_AFTER_VOWEL, _AFTER_CONSONANT = f"(?<={_VOWEL})", f"(?<={_CONSONANT})"
_GERMAN = "[äöüßé]"
_LANGUAGES = {
    "windows-1252": (
        _GERMAN,
        # French, then Italian and Catalan
        rf"[âçéëîôÿ]|à$|(?<=o)ù$|è(?={_CONSONANT}+es?$|s$)|ê(?=[cltmnvp])|{_AFTER_VOWEL}ï"
        r"|û(?=[lnrt]|$)|œ(?=[ui])|ü",
        rf"[àçéíóúü]|{_AFTER_VOWEL}ï|(?<![aeo])[èìòù]$|{_AFTER_CONSONANT}[èò](?=[nlrs]i|s$)",
        # Spanish, Portuguese
        rf"[áéíóúü]|ñ(?={_VOWEL})",
        r"[áâàçéíóôú]|ã(?=[eio]|s?$)|õ(?=e)|ê(?=[mns]|$)",
        # Danish, Norwegian, Swedish and Finnish; Icelandic; Dutch; Estonian
        rf"[äåöéü]|(?<!{_VOWEL})[æø](?![aou])",
        rf"[áæéíóöøúý]|^þ|(?<!^)ð|{_AFTER_CONSONANT}þ(?={_VOWEL})",
        rf"[éëöü]|{_AFTER_VOWEL}ï",
        r"[äöüšž]|(?<!y)õ",
    ),
    "windows-1250": (
        _GERMAN,
        # Czech and Slovak
        rf"[áäéíóôúýšžť]|č(?![bdfghjmpqrsvxz]e|s$)|(?<=[bdfmnptv])ě|{_AFTER_CONSONANT}ů"
        rf"|ř(?=[aeiáéíů])|{_AFTER_VOWEL}ř(?![lry])|[ľň]|(?<![b-df-hj-np-tv-xz])ď"
        r"|(?<=[dhtk])ĺ(?=[bpž])|(?<=[kmtv])ŕ(?=[bnšt])",
        # Polish, Hungarian, the Balkans' Latin scripts, Romanian
        rf"[ąłóźż]|[śń](?!{_VOWEL})|(?<=[aeiouyąęóśź])ć(?!{_VOWEL})|(?<![aeou])ę",
        r"[áéíóöúü]|ő(?!e)|(?<![aeio])ű",
        rf"[šžđ]|č(?![bdfghjmpqrsvxz]e|s$)|ć(?={_VOWEL})|{_AFTER_VOWEL}ć",
        r"[âîşţ]|ă(?![eo])",
    ),
    "windows-1254": (rf"[âçîöşûüıİ]|{_AFTER_VOWEL}ğ",),
}
LATIN_PAGES = tuple(_LANGUAGES)
_SIGNS = "\u00a0\u00ad°±§–—‘’‚“”„€×÷·«»‹›…‰®©™•´¨µ"
_WORD = re.compile(rf"(?:[A-Za-z]|[^\x00-\x7f{_SIGNS}])+")
_NO_WORD = re.compile(r"(?:[kcm]?m|ft|in|yd)[²³]|[øØ£¥¼½¾²³]|[Nn]?[ºª]|Å|č")
_SYLLABLE = re.compile(f"{_VOWEL}|[rlĺŕİ]")


def words_of(text: str) -> set[str]:
    return {word for word in _WORD.findall(text) if not word.isascii()}


def misfits(text: str, page: str) -> int:
    """How many of the words belong to no language of that page."""
    return sum(not _fits(word, page) for word in words_of(text))


def _fits(word: str, page: str) -> bool:
    if _NO_WORD.fullmatch(word):
        return True
    small = "".join(x if x == "İ" else x.lower() for x in word)
    has_letter = (re.sub(letters, "", small).isascii() for letters in _LANGUAGES[page])
    is_word = len(word) > 1 or word in "àèéáíóôåöÀÈÉÁÍÓÖ"
    return is_word and bool(_SYLLABLE.search(small)) and any(has_letter)
