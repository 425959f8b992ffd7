"""What the headings of a table of variables say that their columns hold."""

import re
from functools import lru_cache

from xlcalc.doubts import warn
from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, shown
from xlcalc.functions.limit_states.tables import SKIPPED, heading

_MEAN = (
    r"\bmean|\baver|\bavg?\b|\bexpect|\bmittel|\berwartung|\bmoy|\besperan|\bmedi[ao]\b|\bpromedio"
    r"|\bgemiddel|\bmedel|\bmiddel|\bsredni|\bstredni|\bprumer|\bortalama|средн|ожидан|均值|平均"
)
_MU = r"^(μ|mu|m)( ?x)?\b"
_MODE = (
    r"^(mode|modal|modus|moda|peak|apex|likely|likeliest|ml|мода)\b|^modalwert|wahrscheinlichst"
    r"|\b(most|plus|mas|piu|mais) ?(likely|probab|provav)|наиболее вероят|众数|最頻"
)
_COV = r"\b(c\.? ?o\.? ?v|c\.?v|vk|rsd)\b|variati|variaci|variazi|variaca|zmiennos|вариац|变异|変動"
_SD = (
    r"\b(s\.? ?d|st\.?d|stde?v|stddev|stabw|ско)\b|dev\b|deviat|deviaz|desvi|abw|ecart|afwijk"
    r"|avvik|odchyl|sapma|отклон|标准差|標準偏差"
)
_RELATIVE = r"/ ?(μ|mu$|mean)|^(σ|s|sd|sigma) ?/ ?m$|\brel"
_NOT_A_MOMENT = (
    r"\b(ln|lg|log)|(mean|sd|mu|sigma|μ|σ)(ln|log)|\b(geom|variance|varianz|var$|scale|shape)"
    r"|(σ|sigma|sd) ?\^?2|\b(ζ|zeta)\b|логариф|дисперс"
)
_FRACTILE = (
    r"\b(median|[ck]h?ara[ckt]?t|char\b|design(?! (life|mean))|bemess|specified|guaranteed)"
    r"|fra[ck]til|[qk][uv]antil|percentil|^[a-z] ?[kd]\b(?<!s d)|^[a-z]?\d+([.,]\d+)? ?%"
    r"|медиан|норматив|характерист|расчетн|标准值"
)
_BIAS = r"\bbias|^(λ|lambda)\b|^(mean|μ|mu) ?(/|to) ?(nom|char|x ?[kn])"
_NOMINAL = r"\b(nom|nenn)|^x ?n\b|номинал"
# The first that fits a heading is what it says.
_SAYS = {
    "bias": _BIAS,
    "no moment": _NOT_A_MOMENT,
    "cov": _COV,
    "sd": _SD,
    "fractile": _FRACTILE,
    "nominal": _NOMINAL,
    "mean": rf"{_MEAN}|{_MU}|^e ?[\[(] ?x|^x ?(m|bar)\b",
    "mode": _MODE,
}
_SAYS_BY_LETTER = {"cov": r"\b(v|vx|ν)\b|^δ", "sd": r"\b(s|sigma|σ|σx|sx)\b"}
_OPTIONAL = {
    "lower": r"\b(low|min|from|l\.?b\b|a$|unter[eg]|inf(\b|eri)|ниж|мин)",
    "upper": r"\b(upp|high|max|to\b|u\.?b\b|b$|ober[eg]|sup(\b|eri)|верх|макс)",
    "drawn": r"\b(draw|once|year|annual|ежегод)",
}
_IN_ORDER = ("mean", "sd", "lower", "upper", "drawn")
_BESIDE_THE_MEAN = ("nominal", "fractile")


def meanings(headings: list[Cell]) -> list[str]:
    """Of the columns besides the name and the distribution. One with no heading goes by place."""
    said = [
        _IN_ORDER[i] if cell is None and i < len(_IN_ORDER) else _meaning(heading(cell))
        for i, cell in enumerate(headings)
    ]
    for cell, meaning in zip(headings, said, strict=True):
        if meaning == "no moment":
            raise _no_moment(cell)
    if "bias" in said and sum(x in _BESIDE_THE_MEAN for x in said) == 1:
        said = ["nominal" if x == "fractile" else x for x in said]
    elif "mean" in said:
        said = [SKIPPED if x in _BESIDE_THE_MEAN else "" if x == "bias" else x for x in said]
    else:
        said = _with_a_mean(headings, said)
    _require_plain_sd(headings, said)
    return said


def is_known(cell: Cell) -> bool:
    return bool(_meaning(heading(cell)))


def may_mean_mode(cell: Cell) -> bool:
    """As "Mean or mode" may, and the m of a triangle's a, m, b."""
    text = heading(cell)
    return text == "m" or any(re.search(_MODE, text[x.start() :]) for x in re.finditer(r"\b", text))


def warn_of_doubtful_mean(title: Cell, whose: str = "each variable") -> None:
    warn(
        f"the column of variables headed {shown(title)} is read as the mean of {whose}: if it is "
        'that, head it "Mean"'
    )


def says_percent(cell: Cell) -> bool:
    return bool(re.search(r"%|per ?cent|\bpct\b|prozent|процент", heading(cell)))


def is_only_greek(cell: Cell) -> bool:
    """Most tools mean by μ and σ of a lognormal variable those of its logarithm."""
    text = heading(cell)
    return bool(re.match(r"(μ|mu|σ|sigma)\b(?! x)", text)) and not re.search(f"{_MEAN}|{_SD}", text)


@lru_cache(maxsize=256)
def _meaning(text: str) -> str:
    """Empty if it says nothing that we know, or two things."""
    before_unit = re.split(r"[(\[,]", text)[0].strip()
    said, optional = _matching(_SAYS, text), _matching(_OPTIONAL, text)
    if "no moment" in said:
        return "no moment"
    if re.search(_RELATIVE, before_unit) and re.search(f"{_SD}|{_SAYS_BY_LETTER['sd']}", text):
        return "cov"
    if "cov" in said and "sd" in said and not re.search(_RELATIVE, text):
        return ""
    if "fractile" in said and not re.search(r"bound|limit", text):
        return "" if optional else said[0]
    # The first of these readings that says anything decides.
    readings = (
        optional if re.search(r"bound|limit", text) else [],
        (_matching(_SAYS, before_unit) or said)[:1],
        _matching(_SAYS_BY_LETTER, before_unit),
        optional,
        _matching(_SAYS_BY_LETTER, text),
    )
    meant = next(filter(None, readings), [])
    return meant[0] if len(meant) == 1 else ""


def _matching(patterns: dict[str, str], text: str) -> list[str]:
    return [meaning for meaning, says in patterns.items() if re.search(says, text)]


def _with_a_mean(headings: list[Cell], said: list[str]) -> list[str]:
    """A column that may hold the mean under another name stands in for it, with a warning."""
    if "fractile" in said:
        raise _no_moment(headings[said.index("fractile")])
    places = [i for i, x in enumerate(said) if x in ("", "nominal", "bias")]
    if not places and said[1:2] in (["sd"], ["cov"]) and said[0] in _OPTIONAL:
        places = [0]
    if places:
        warn_of_doubtful_mean(headings[places[0]])
        said[places[0]] = "mean"
    return ["" if x in ("nominal", "bias") else x for x in said]


def _require_plain_sd(headings: list[Cell], said: list[str]) -> None:
    """An sd in % is a CoV to some, and to others that of a variable whose unit is %."""
    by_meaning = dict(zip(said, headings, strict=True))
    if says_percent(by_meaning.get("sd")) and not says_percent(by_meaning.get("mean")):
        raise InputError(
            f"the sd column of variables is headed {shown(by_meaning['sd'])}; head it either "
            '"SD", or "CoV (%)" for a share of the mean'
        )


def _no_moment(cell: Cell) -> InputError:
    return InputError(
        f"a column of variables is headed {shown(cell)}, but must hold the mean, the sd or the "
        "CoV of the variable itself"
    )
