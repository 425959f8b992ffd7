"""The names that distributions go by, here and in other tools, books and languages."""

import re
from functools import lru_cache

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, shown
from xlcalc.probability.variables.distributions import KINDS, STUDENT
from xlcalc.typed import bare, plain, suggestion

FIXED = ("constant", "formula")
TRUNCATED_NORMAL = "truncated-normal"

_TYPE = "(?:extreme(?:values?)?|ev|extvalue|fishertippett|gumbel)?(?:type|typ)?"
_MAX, _MIN = "(?:of)?(?:max|maxim[au]m?|largest)", "(?:of)?(?:min|minim[au]m?|smallest)"
_VALUES = "(?:extreme)?(?:values?)?"
# "Extreme value" alone is of maxima in some tools and of minima in others, and so is not here.
_OTHER_NAMES = {
    "normal": r"n|norm(?:al[ea]?|aal|aln[yi])?|(?:normal)?gauss(?:ian|ienne|iana)?"
    r"|нормальн\w+|гаусса?|正态|正規",
    "lognormal": r"ln|logn|(?:ln?|log|logarithmic)norm(?:al[ea]?|aal|aln[yi])?(?:2p)?|galton"
    r"|логнормальн\w+|对数正态|対数正規",
    "lognormal3": r"ln3|lo?g?norm(?:al)?(?:3p?|3parameters?|shifted)"
    r"|(?:shifted|(?:3|three)(?:p|parameters?))lognormal",
    "gumbel": rf"gum|gumbel(?:r|right|{_MAX}{_VALUES})?|extvalue(?:max)?"
    rf"|{_MAX}(?:gumbel|extreme{_VALUES})"
    rf"|extreme{_VALUES}{_MAX}|(?=\w\w){_TYPE}[1i](?:{_MAX})?{_VALUES}(?:gumbel)?|lev"
    r"|гумбел[ья]|极值i型",
    "gumbel-min": rf"gumbel(?:l|left|{_MIN}{_VALUES})|extvaluemin|{_MIN}(?:gumbel|extreme{_VALUES})"
    rf"|extreme{_VALUES}{_MIN}|{_TYPE}[1i]{_MIN}{_VALUES}|sev",
    "frechet": rf"frechet(?:{_MAX})?|inv(?:erse)?weibull"
    rf"|(?=\w{{3}}){_TYPE}(?:2|ii)(?:{_MAX})?{_VALUES}|фреше",
    "weibull": rf"wbl|weib|weibull(?:{_MIN}|2p?|2parameters?)?|(?:2|two)(?:p|parameters?)weibull"
    rf"|{_TYPE}(?:3|iii){_MIN}{_VALUES}|ве[ий]булла?",
    "gamma": r"gam|gamma|гамма",
    "beta": r"beta(?:general)?|бета",
    "uniform": r"u|uni(?:f|form[e]?)?|rectangular|gleich|rechteck|равномерн\w+|均匀",
    "exponential": r"(?:shifted)?exp(?:on|onential|onentielle|onencial)?|экспоненциальн\w+",
    "rayleigh": r"(?:shifted)?rayl(?:eigh)?|р[эе]лея",
    "triangular": r"tri(?:ang|angle|angular|angulaire)?|dreiecks?|треугольн\w+",
    TRUNCATED_NORMAL: r"trunc(?:ated)?(?:norm(?:al)?|gaussian)|normaltruncated",
    "constant": r"[ck]onst(?:ante?)?|det(?:erm(?:inist(?:ic[ao]?|isch|e)?)?)?|fixed|dirac"
    r"|константа|постоянн\w+|детерминированн\w+",
    "formula": r"formula|formule|formel|expression|формула",
}
_FILLER = re.compile(r"^risk|(?:distribution|distr?|verteil(?:ung|t)|musigma|распределение|分布)$")
_STUDENT = re.compile(r"(?:student(?:['’]?s)?[-_ ]*t?|t)[-_ (,]*(?:(?:ν|nu|df) ?= ?)?([\d.,]+)\)?")


def kind_of(cell: Cell) -> str:
    """Our name for the distribution in a cell; empty if it holds none."""
    return _named(cell) if isinstance(cell, str) else ""


def read_kind(cell: Cell) -> str:
    if kind := kind_of(cell):
        return kind
    ours = (*KINDS, *FIXED)
    hint = suggestion(str(cell), ours) or f"; it must be one of {', '.join(ours)}"
    if bare(str(cell)).startswith(("student", "tdist")):
        hint = f"; give its degrees of freedom, as in {STUDENT}5"
    elif bare(str(cell)).startswith("extreme"):
        hint = "; say gumbel for maxima, or gumbel-min for minima"
    raise InputError(f"its distribution is {'empty' if cell is None else shown(cell)}{hint}")


@lru_cache(maxsize=1024)
def _named(text: str) -> str:
    if text in KINDS or text in FIXED:
        return text
    # A bare "t1" or "t5" is more likely a name or a slip.
    student = None if re.fullmatch(r"t\d+", plain(text)) else _STUDENT.fullmatch(plain(text))
    if student and re.fullmatch(r"\d+([.,]\d+)?", student[1]):
        return STUDENT + student[1].replace(",", ".")
    name = _FILLER.sub("", bare(plain(text)))
    for kind, names in _OTHER_NAMES.items():
        if re.fullmatch(names, name):
            return kind
    # Two names for one distribution, as in "Fréchet (type II)".
    parts = [x for x in re.split(r"[(),/]", text) if x.strip()]
    kinds = set(map(_named, parts)) if len(parts) > 1 else set()
    return kinds.pop() if len(kinds) == 1 else ""
