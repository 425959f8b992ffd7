"""The inspections so far, and the limit state that they update.

An inspection misses a crack with a chance that depends on its depth. All of them have missed it
if U, uniform on 0 to 1, is below the product of those chances: one variable serves for any number.
"""

from xlcalc.assessments.common.reliability import Variable, scattered, typed_number, variables_table
from xlcalc.kit.formulas import quoted, words
from xlcalc.kit.parts import TEXT, WORKINGS, Column, Input, Rule, Section, Step, Table
from xlcalc.models.crack_growth import DETECTION_CURVES

ROWS = 8
CRACKED = 'COUNTIF(inspection_results,"crack")>0'
_ENDURANCE = "CRACK_GROWTH_CYCLES(a0, ac, xi*S, C, m, Y)"
LIMIT_STATE = f"{_ENDURANCE} - cycles"
FROM_THE_DEPTH = "CRACK_GROWTH_CYCLES(found, ac, xi*S, C, m, Y) - MAX(cycles - n*t_found, 1)"
NOT_SO_DEEP = "a_found - CRACK_SIZE(a0, n*t_found, xi*S, C, m, Y)"
_OWN_CURVE = 'inspection_method="other"'
_CONDITIONS = tuple(DETECTION_CURVES)

INPUTS = Section(
    "Inspection",
    (
        Input("inspection_method", "Method of inspection", "", "",
            "The first three share their curves of detection.", example="magnetic particles",
            options=("magnetic particles", "eddy current", "ACFM", "other")),
        Input("conditions", "Conditions of inspection", "", "",
            "For those three. Bad: poor access, paint or rust.", example="normal", optional=True,
            options=_CONDITIONS),
        Input("detection_depth", "Depth found half of the time", "mm", "x 0",
            "For another method.", optional=True, above=0, usual=(0.2, 19)),
        Input("detection_steepness", "Steepness of its curve", "", "b", "For another method.",
            optional=True, above=0, at_most=100, usual=(0.5, 4)),
        Input("sizing_error", "SD of a measured depth", "mm", default=0.5, above=0,
            usual=(0.1, 2)),
        Input("shortest_interval", "Shortest interval between inspections", "years", default=1,
            at_least=0.1, usual=(0.25, 15)),
    ),
)
PAST = Table(
    "Inspections so far (optional)", ROWS,
    (
        Input("inspection_ages", "Age", "years", above=0, usual=(1, 160)),
        Input("inspection_results", "Found", options=("nothing", "crack"), digits=TEXT),
        Input("crack_depths", "Depth", "mm", hint="Of the crack that was found.", optional=True,
            at_least=0, usual=(0.2, 100), may_be_zero=True),
        Input("past_conditions", "Conditions", hint="If they were not those above.", optional=True,
            options=_CONDITIONS, digits=TEXT),
    ),
    note="Only those of this spot by that method: a visual one misses such cracks. If there are "
    "more, list the latest.",
    example=[(25, "nothing"), (37, "nothing"), (49, "nothing")],
    optional=True,
    fixed=True,
)


def life_after(cycles: str, evidence: str) -> str:
    """The age at which β falls to the target, or 0 if it had by so many cycles.

    Long before an inspection that found nothing, failure is too rare to sample quickly.
    """
    margin = words(f"{_ENDURANCE} - MAX(cycles, {cycles})")
    return f"SERVICE_LIFE({margin},variables,required_beta,,,,{evidence})"


def beta_from_depth(times: str) -> str:
    return f"LIMIT_STATE_BETA(depth_limit_state,variables,,,{times})"


def updated(call: str, from_depth: str) -> str:
    """A crack that the variables cannot explain may leave no update, but still has its depth."""
    return f'IF(finding_conflict="",{call},IFERROR({call},{from_depth}))'


def _detection(place: int, conditions: str, own: str) -> str:
    values = ",".join(f"{curve[place]:G}" for curve in DETECTION_CURVES.values())
    names = ",".join(map(quoted, _CONDITIONS))
    return f"IF({_OWN_CURVE},{own},INDEX({{{values}}},MATCH({conditions},{{{names}}},0)))"


def missed(cycles: str, x0: str, b: str) -> str:
    """The chance that an inspection misses the crack, as `words` takes it."""
    depth = f"CRACK_SIZE(a0, {cycles}, xi*S, C, m, Y)"
    return f"(1 - DETECTION_PROBABILITY({depth}, {typed_number(x0)}, {typed_number(b)}))"


_DEEPEST = "MATCH(MAX(crack_depths),crack_depths,0)"
SUMMARY = (
    Step("half_found_depth", "Depth that is found half of the time", "mm", "x 0",
        _detection(0, "conditions", "detection_depth")),
    Step("steepness_used", "Steepness of the curve of detection", "", "b",
        _detection(1, "conditions", "detection_steepness")),
    Step("deepest_crack", "Deepest crack measured", "mm", "", "MAX(crack_depths)", when=CRACKED),
)


def _listed(formula: str) -> str:
    return f'IF([#]>COUNT(inspection_ages),"",{formula})'


def _of_row(name: str) -> str:
    return f"INDEX({name},MATCH([sorted_ages],inspection_ages,0))"


_THEN = f'IF({_of_row("past_conditions")}="",conditions,{_of_row("past_conditions")})'
_SORTED = Table(
    "Inspections in order of time", ROWS,
    (
        Column("sorted_ages", "Age", "years", each=_listed("SMALL(inspection_ages,[#])"),
            digits="General"),
        Column("sorted_depths", "Depth", "mm", each=_listed(f"N({_of_row('crack_depths')})"),
            digits="General"),
        Column("sorted_halves", "x0", "mm", each=_listed(_detection(0, _THEN, "detection_depth"))),
        Column("sorted_steepnesses", "b",
            each=_listed(_detection(1, _THEN, "detection_steepness"))),
    ),
    sheet=WORKINGS,
    wide=True,
)


def _missed_so_far(i: int) -> Variable:
    cycles = f"n*{typed_number(f'INDEX(sorted_ages,{i})')}"
    chance = missed(cycles, f"INDEX(sorted_halves,{i})", f"INDEX(sorted_steepnesses,{i})")
    return Variable(f"missed{i}", "formula", words(f"missed{i - 1}*{chance}"),
        present=f"COUNT(inspection_ages)>={i}")


_CONSTANTS = {
    "m": "paris_m",
    "ac": "critical_depth",
    "Y": "geometry_used",
    "S": "range_used",
    "n": "cycles_used",
    "growth": "traffic_growth",
    "now": "age",
    "t_last": "MAX(inspection_ages)",
    "missed0": "1",
}
_VARIABLES = (
    scattered("a0", "lognormal", "initial_depth"),
    scattered("C", "lognormal", "paris_c"),
    scattered("xi", "lognormal", "model_factor"),
    Variable("U", "uniform", "", lower="0", upper="1"),
    Variable("found", "lognormal", "deepest_crack", "MIN(sizing_error/deepest_crack,1)",
        present=CRACKED),
    Variable("a_found", "constant", "deepest_crack", present=CRACKED),
    Variable("t_found", "constant", f"INDEX(inspection_ages,{_DEEPEST})", present=CRACKED),
    *(Variable(name, "constant", value) for name, value in _CONSTANTS.items()),
    Variable("cycles", "formula", quoted("n*(t + growth*MAX(t - now, 0)^2/2)")),
    Variable("depth", "formula", quoted("CRACK_SIZE(a0, cycles, xi*S, C, m, Y)")),
    *map(_missed_so_far, range(1, ROWS + 1)),
)


def _either(name: str, label: str, of_crack: str, of_nothing: str) -> Column:
    return Column(f"evidence_{name}", label, digits="General",
        each=_listed(f"IF(INDEX(sorted_depths,[#])>0,{of_crack},{of_nothing})"))


_EVIDENCE = Table(
    "What they found", ROWS,
    (
        _either("expressions", "Expression", '"depth"', '"missed[#] - U"'),
        _either("relations", "Relation", '"="', '">"'),
        _either("values", "Value", "INDEX(sorted_depths,[#])", "0"),
        _either("errors", "Error SD", "sizing_error", '""'),
        _either("times", "Time", "INDEX(sorted_ages,[#])", '""'),
    ),
    name="evidence",
    sheet="Model",
    wide=True,
)
TABLES = (_SORTED, variables_table(_VARIABLES), _EVIDENCE)

_IS_CRACK = '(inspection_results="crack")'
_NEAR = 'COUNTIFS(inspection_ages,">="&inspection_ages,inspection_ages,"<"&(inspection_ages+0.25))'
REQUIRES = (
    Rule(f"COUNT(detection_depth,detection_steepness)=IF({_OWN_CURVE},2,0)",
        'The method "other", and only that, needs detection_depth and detection_steepness.'),
    Rule(f"OR({_OWN_CURVE},NOT(ISBLANK(conditions)))",
        "Conditions of inspection (conditions) is missing."),
    Rule(f"OR(NOT({_OWN_CURVE}),COUNTA(past_conditions)=0)",
        'The method "other" has one curve, so the conditions of past inspections '
        "(past_conditions) must be empty."),
    Rule("MAX(inspection_ages)<=age",
        "An inspection's time (inspection_ages) is an age, and cannot be later than the age now."),
    Rule(f"SUMPRODUCT(--({_IS_CRACK}<>(crack_depths>0)))=0",
        'A row that found a "crack" needs its depth (crack_depths), and one that found "nothing" '
        "has none."),
    Rule(f"SUMPRODUCT(({_NEAR}>1)*(inspection_ages>0))=0",
        "Two inspections are under three months apart (inspection_ages), and would miss the same "
        "crack: list one, with the deeper finding."),
    Rule('SUMPRODUCT((inspection_results="nothing")*(inspection_ages>0)*COUNTIFS('
        'inspection_results,"crack",inspection_ages,"<"&inspection_ages))=0',
        "Nothing was found after a crack had been measured. If it was repaired, assess the repair "
        "as a new detail; if not, remove the later row."),
)
