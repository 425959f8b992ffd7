"""Every function, by its topic and by its name in a formula."""

from xlcalc.functions import limit_states, sheets
from xlcalc.functions.declaration import Function
from xlcalc.functions.reasons import error_reason, warning_reason
from xlcalc.functions.topics import declared_in, topics

TOPICS: dict[str, tuple[Function, ...]] = {
    str(topic.__doc__).splitlines()[0]: declared_in(topic) for topic in (limit_states, *topics())
}
FUNCTIONS: dict[str, Function] = {f.name: f for functions in TOPICS.values() for f in functions}

TOPICS["Errors and warnings"] = _REASONS = (error_reason(FUNCTIONS), warning_reason(FUNCTIONS))
TOPICS["For the templates alone"] = _OF_SHEETS = sheets.functions()
FUNCTIONS.update((function.name, function) for function in (*_REASONS, *_OF_SHEETS))
