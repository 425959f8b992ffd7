"""What a variable's name and distribution usually say of it. Only hints and careful
choices rest on this.
"""

import re

from xlcalc.functions.limit_states.variables import Row
from xlcalc.probability.space.definition import Random
from xlcalc.typed import bare

# A hint of this weight is enough alone; lesser ones must add up.
SURE = 2.0

_HINTS = {
    r"res|resist.*|.*capacity|.*strength|cap|yield.*|f(y|u|c|ct|py|pu|sy|ys)[kmd]?|(σ|sigma)[yu]"
    r"|[mvnpt]r[dk]?|r[dkn]|[mv]n|mpl|cover|c?crit.*|ccr|allow.*|limit|kic": SURE,
    r"r": 1.0,
    r".*load|demand|action|live|wind|snow|traffic|[mvn](ed|sd|ek|ll)|[mv]q|qk|ll": -SURE,
    r"[sq]|dead|dl|gk|[mvn](dl|e|g)|ms": -1.0,
    r"[gpmlfnv]": -0.5,
}
_DIMENSION = re.compile(
    r"[abdhlrtwxyz][a-z]?|.*(span|length|width|depth|height|thick|diam|radius|area|arm|spacing).*"
    r"|dia|temp.*|φ|ø"
)
_MODEL_FACTOR = re.compile(r"(theta|θ|ϑ|xi|ξ|chi|χ|psi|ψ|model|unc).*|k[res]")
_VARIABLE_LOAD = re.compile(r"[mv]?q|(live|wind|snow|traffic).*|[mv]?ll")
_PERMANENT_LOAD = re.compile(r"[mvn]?(gk?|dl)|(dead|self|perm).*")
_OF_MAXIMA = ("gumbel", "frechet")


def usual_role(row: Row) -> float:
    """Above 0 for a resistance and below 0 for a load; the further, the surer."""
    if is_maximum(row):
        return -SURE
    if row.kind == "gumbel-min":
        return SURE
    return next((x for names, x in _HINTS.items() if re.fullmatch(names, _stem(row))), 0.0)


def is_maximum(row: Row) -> bool:
    return is_yearly(row) or (isinstance(row.variable, Random) and row.kind in _OF_MAXIMA)


def is_yearly(row: Row) -> bool:
    return isinstance(row.variable, Random) and row.variable.yearly


def is_greatest_of_a_period(row: Row, acts_when_new: bool) -> bool:
    """Of a load. Its row may say "once" only because all rows do."""
    permanent = _PERMANENT_LOAD.fullmatch(_stem(row)) or is_model_factor(row)
    said = row.says_drawn and acts_when_new and not permanent
    return not is_yearly(row) and (said or is_variable_load(row))


def is_variable_load(row: Row) -> bool:
    named = _VARIABLE_LOAD.fullmatch(_stem(row))
    return isinstance(row.variable, Random) and bool(named or row.kind in _OF_MAXIMA)


def is_force(row: Row, role: int) -> bool:
    """A load or a strength, both by its looks and by how it acts: R may also be a radius."""
    return role * usual_role(row) >= 1


def is_dimension(row: Row, role: int) -> bool:
    return not is_force(row, role) and bool(_DIMENSION.fullmatch(_stem(row)))


def is_model_factor(row: Row) -> bool:
    """By its name, or as a factor of about 1."""
    named = _MODEL_FACTOR.fullmatch(_stem(row))
    about_1 = 0.8 <= row.mean <= 1.3 and abs(usual_role(row)) < 1
    return isinstance(row.variable, Random) and bool(named or about_1)


def _stem(row: Row) -> str:
    return bare(row.variable.name).rstrip("0123456789")
