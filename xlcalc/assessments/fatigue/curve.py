"""The detail's S-N curve, and the factors on its stresses."""

from xlcalc.assessments.common import spectrum
from xlcalc.kit.parts import (
    CYCLES,
    SCIENTIFIC,
    Column,
    Input,
    Rule,
    Section,
    Step,
    Table,
)
from xlcalc.models import fatigue
from xlcalc.models.sn_curves import DNV_CLASSES
from xlcalc.numeric import NEVER

GOODMAN = 'curve="Goodman"'
_DNV, _OWN = 'LEFT(curve,3)="DNV"', 'curve="table"'
TABLED = f"OR({_DNV},{_OWN})"
_SEGMENTS = 4
_STRONGEST = 'IF(curve="EN1992-bar",200,180)'

INPUTS = (
    Input("curve", "S-N curve", "", "", "Also DNV classes, or your table. Goodman: plain steel.",
        default="EN1993", options=(*fatigue.RANGE_CURVES, fatigue.GOODMAN, *DNV_CLASSES, "table")),
    Input("strength", "Fatigue strength", "MPa", "",
        "The detail category; 162.5 for straight bars; for Goodman, the ultimate strength.",
        example=71, optional=True, above=0, usual=(20, 2000)),
    Input("thickness", "Plate thickness", "mm", "",
        "If over 25 mm lowers the detail's strength.", optional=True, above=0, usual=(3, 200)),
    Input("thickness_exponent", "Exponent of that effect", "", "k",
        "Empty is the DNV class's, or else 0.2.", optional=True, at_least=0, at_most=1,
        usual=(0.05, 0.4), may_be_zero=True),
    spectrum.YIELD_STRENGTH,
    Input("assessment_method", "Method of assessment", "", "",
        "With the next, it gives γMf. Damage tolerant needs regular inspection.", optional=True,
        options=("damage tolerant", "safe life")),
    Input("consequence", "Consequence of failure", optional=True, options=("low", "high")),
    Input("stress_factor", "Partial factor on the stress", "", "γ",
        "γFf; times γMf if no method is chosen.", default=1, example=1.15, at_least=1,
        usual=(1, 2.5)),
)
OWN_TABLE = Table(
    "S-N curve of your own (optional)", _SEGMENTS,
    (
        Input("curve_slopes", "Slope m", above=0, at_most=100, usual=(2.5, 29)),
        Input("curve_intercepts", "log10 a", hint="In N = a/Δσ^m, with Δσ in MPa.", above=0,
            at_most=300, usual=(9, 80)),
        Input("curve_limits", "Up to cycles", hint="Empty in the last row for no cut-off.",
            optional=True, at_least=100, usual=(1e4, NEVER)),
    ),
    name="curve_table",
    note='For the curve "table": a row for each straight part. Past the last limit there is no '
    "damage.",
    optional=True,
    fixed=True,
)


def _of_class(values: list[float]) -> str:
    names = ",".join(f'"{name}"' for name in DNV_CLASSES)
    return f"INDEX({{{','.join(f'{x:G}' for x in values)}}},MATCH(curve,{{{names}}},0))"


def _in_use(place: int, typed: str) -> list[str]:
    """The cells of one column of the curve in use."""
    of_classes = [
        _of_class([each.segments[row][place] for each in DNV_CLASSES.values()]) for row in (0, 1)
    ]
    return [
        f'=IF({_DNV},{of_class},IF(ISBLANK(INDEX(curve_slopes,[#])),"",{typed}))'
        for of_class in [*of_classes, *['""'] * (_SEGMENTS - 2)]
    ]


_LIMIT = f"IF(ISBLANK(INDEX(curve_limits,[#])),{NEVER:G},INDEX(curve_limits,[#]))"
IN_USE = Table(
    "S-N curve in use", _SEGMENTS,
    (
        Column("used_slopes", "Slope m", cells=_in_use(0, "INDEX(curve_slopes,[#])"),
            digits="General"),
        Column("used_intercepts", "log10 a", cells=_in_use(1, "INDEX(curve_intercepts,[#])"),
            digits="0.000"),
        Column("used_limits", "Up to cycles", cells=_in_use(2, _LIMIT), digits=CYCLES),
    ),
    name="curve_used",
    when=TABLED,
)
_CLASS_EXPONENT = _of_class([each.thickness_exponent for each in DNV_CLASSES.values()])
FACTORS = Section(
    "Curve and factors",
    (
        Step("endurance_at_100", "Endurance at 100 MPa, with no factor", "cycles", "",
            "SN_CYCLES_CURVE(100,curve_used)", digits=SCIENTIFIC, when=TABLED),
        Step("material_factor", "Partial factor of the method", "", "γMf",
            'INDEX({1,1.15,1.35},1+(assessment_method="safe life")+(consequence="high"))',
            when="NOT(ISBLANK(assessment_method))"),
        Step("thickness_factor", "Effect of the thickness", "", "(t/25)^k",
            "MAX(thickness/25,1)^IF(ISNUMBER(thickness_exponent),thickness_exponent,"
            f"IF({_DNV},{_CLASS_EXPONENT},0.2))", digits="0.000", when="ISNUMBER(thickness)"),
        Step("total_factor", "Whole factor on the stress", "", "",
            "stress_factor*MAX(material_factor,1)*MAX(thickness_factor,1)", digits="0.000",
            after="endurance_at_100"),
    ),
)


def endurance(stress: str, asymmetry: str) -> str:
    return (f"IF({TABLED},SN_CYCLES_CURVE({stress},curve_used,total_factor),"
        f"SN_CYCLES({stress},strength,curve,total_factor,{asymmetry}))")


def _stress_at(limit: str, cycles: str) -> str:
    """On the row of the table that has this limit."""
    row = f"MATCH({limit},used_limits,0)"
    decades = f"(INDEX(used_intercepts,{row})-LOG10({cycles}))/INDEX(used_slopes,{row})"
    return f"10^({decades})/total_factor"


def limit_steps(asymmetry: str) -> tuple[Step, Step]:
    named = f"(strength,curve,total_factor,{asymmetry})"
    first, last = "MIN(used_limits)", "MAX(used_limits)"
    cutoff = f"IF({last}>={NEVER:G},0,{_stress_at(last, last)})"
    return (
        Step("knee_stress", "Stress at the knee of the curve", "MPa", "",
            f"IF({TABLED},{_stress_at(first, f'MIN({first},1E8)')},SN_KNEE_STRESS{named})",
            "Divided by the whole factor.", digits="0.0"),
        Step("cutoff_stress", "Stress below which there is no damage", "MPa", "",
            f"IF({TABLED},{cutoff},SN_CUTOFF_STRESS{named})", digits="0.0"),
    )


REQUIRES = (
    Rule(f"OR({TABLED},ISNUMBER(strength),COUNT(curve_table)>0)",
        "Fatigue strength (strength) is missing."),
    Rule(f"({_OWN})=(COUNT(curve_table)>0)",
        'Your own S-N curve needs both its rows (curve_table) and the curve "table".'),
    Rule("COUNTA(assessment_method,consequence)<>1",
        "γMf needs both the method (assessment_method) and the consequence (consequence)."),
    Rule("OR(ISNUMBER(thickness),ISBLANK(thickness_exponent))",
        "The exponent (thickness_exponent) needs the plate's thickness (thickness)."),
    Rule(f"OR(knee_stress=0,{TABLED},{GOODMAN},strength<={_STRONGEST})",
        "Fatigue strength (strength) is {strength} MPa, like a steel grade, and no detail is that "
        "strong: give the detail category, such as 71 for a welded stiffener."),
)
CAUTIONS = (
    Rule(GOODMAN, "The Goodman curve is for plain steel: it is unsafe for welds and notches.",
        key="goodman"),
    Rule('OR(AND(curve="EN1993",strength>160),AND(curve="EN1993-shear",strength>100))',
        "A strength of {strength} MPa is above the highest detail category of this curve.",
        key="high_category", figure="strength"),
    Rule(f"AND({TABLED},ISNUMBER(strength))",
        "The fatigue strength (strength) is not used with the curve {curve}: empty it.",
        key="unused_strength"),
    Rule(f"AND({_OWN},MAX(used_limits)<1E8,MIN(stresses)<cutoff_stress)",
        "Your curve ends at {MAX(used_limits):0} cycles, so ranges under {cutoff_stress:0} MPa do "
        "no damage: under mixed ranges a curve usually goes on to 1E+08 or beyond.",
        key="early_cutoff"),
    Rule(f"IF({_OWN},SN_CYCLES_CURVE(230,curve_used)>2E6,FALSE)",
        "Your curve is stronger than plain rolled steel: check its slopes, and that log10 a is for "
        "MPa.", key="strong_curve"),
)
