"""The detail, its load, and how strong Paris' law makes it."""

from xlcalc.assessments.common import life, reliability, spectrum
from xlcalc.kit.parts import SCIENTIFIC, Input, Rule, Section, Step

# In mm a cycle at ΔK = 500 N/mm^1.5, where the laws of steels lie near 3E-05 whatever their m.
_SLOWEST, _SLOW, _FAST = 2e-6, 1e-5, 5e-4
# With this geometry factor, the form's own flaw and constants amount to about this category.
_PLAIN, _PLAIN_CATEGORY = 1.12, 71
_UNITS_OF_C = "C must be for mm a cycle and N/mm^1.5, and belong to this m"

DETAIL = Section(
    "Detail",
    (
        Input("strength", "Detail category", "MPa", "",
            "Fill in this, the next or both. It sets the least Y.", example=71, optional=True,
            at_least=10, at_most=180, usual=(30, 160)),
        Input("geometry", "Geometry factor", "", "Y",
            f"With the weld's notch. Empty is {_PLAIN}, a plain plate.", optional=True, above=0,
            usual=(0.6, 4)),
        Input("initial_depth", "Mean depth of the first flaw", "mm", "a 0", "At a weld's toe.",
            default=0.15, cov=0.66, above=0, usual=(0.02, 2), cov_usual=(0.2, 1)),
        Input("critical_depth", "Critical depth", "mm", "a c",
            "The thickness, or less if the steel is brittle.", example=20, above=0,
            usual=(2, 150)),
        Input("paris_c", "Mean of Paris' constant", "", "C", "For mm and N/mm^1.5.",
            default=5.86e-13, cov=0.6, above=0, below=1, digits=SCIENTIFIC, usual=(1e-18, 1e-9),
            cov_usual=(0.2, 1)),
        Input("paris_m", "Paris' exponent", "", "m", "Its scatter is part of that of C.",
            default=2.88, at_least=1, at_most=10, usual=(2, 4.5)),
        spectrum.YIELD_STRENGTH,
    ),
)
LOAD = Section(
    "Load",
    (
        Input("stress_range", "Equivalent stress range", "MPa", "Δσ",
            "With the next; or fill in the spectrum.", optional=True, above=0, usual=(5, 450)),
        Input("stress_cycles", "Cycles of that range a year", optional=True, above=0,
            usual=(50, 1e9)),
        Input("traffic_growth", "Yearly growth of the cycles", "1/year", "",
            "From now on: 0.01 is 1% of this year's.", default=0, at_least=0, at_most=1,
            usual=(0.001, 0.08), may_be_zero=True),
        reliability.model_factor(0.3, "On the stress. 0.235 if Y is from finite elements."),
    ),
)
SPECTRUM = spectrum.table("Mean values, with no partial factor.",
    [(85, 1000), (70, 4000), (55, 14000), (42, 45000), (32, 150000), (22, 400000)])


def _cycles_from(depth: str) -> str:
    law = "100,paris_c/SQRT(1+paris_c_cov^2),paris_m,geometry_used"
    return f"CRACK_GROWTH_CYCLES({depth},critical_depth,{law})"


_MEDIAN_DEPTH = "initial_depth/SQRT(1+initial_depth_cov^2)"
_DEEPER = f"{_MEDIAN_DEPTH}*EXP(SQRT(LN(1+initial_depth_cov^2)))"
GROWTH = Section(
    "Growth of the crack",
    (
        Step("range_used", "Equivalent range", "MPa", "Δσ",
            f"IF({spectrum.TYPED},EQUIVALENT_RANGE(stress_ranges,yearly_cycles,paris_m),"
            "stress_range)", digits="0.0"),
        Step("cycles_used", "Cycles a year", "", "n", "SUM(yearly_cycles,stress_cycles)",
            digits=SCIENTIFIC),
        Step("growth_rate", "Mean growth at ΔK = 500 N/mm^1.5", "mm/cycle", "",
            "paris_c*500^paris_m", "About 3E-05 for steel in air.", digits=SCIENTIFIC),
        Step("geometry_used", "Geometry factor used", "", "Y",
            f"MAX(IF(ISBLANK(geometry),{_PLAIN},geometry),"
            f"IF(ISBLANK(strength),0,{_PLAIN}*{_PLAIN_CATEGORY}/strength))",
            f"At least {_PLAIN} × {_PLAIN_CATEGORY} over the category."),
        Step("median_cycles", "Median cycles to failure at 100 MPa", "", "",
            _cycles_from(_MEDIAN_DEPTH), digits=SCIENTIFIC),
        Step("cycles_scatter", "SD of their logarithm", "", "",
            f"SQRT(LN(1+paris_c_cov^2)+LN(median_cycles/{_cycles_from(_DEEPER)})^2)"),
        Step("law_strength", "Category that this law amounts to", "MPa", "",
            "100*(median_cycles*EXP(-2*cycles_scatter)/2E6)^(1/paris_m)",
            "At 2E6 cycles, two SD under the median.", digits="0.0"),
        life.years("characteristic_life", "Life on that category's line", "",
            "2E6*(law_strength/range_used)^paris_m/cycles_used",
            "With this year's traffic, and no knee."),
    ),
)

_TOTALS = ("MAX(stress_ranges,stress_range)", "SUM(yearly_cycles,stress_cycles)")
REQUIRES = (
    Rule("COUNT(strength,geometry)>0",
        "Detail category (strength) is missing. Give it, or the geometry factor (geometry)."),
    Rule(f"COUNT(stress_range,stress_cycles)=IF({spectrum.TYPED},0,2)",
        "Fill in either the spectrum, or both the equivalent range (stress_range) and its cycles "
        "(stress_cycles)."),
    Rule("critical_depth>2*initial_depth",
        "The critical depth (critical_depth) must be over twice that of the first flaw "
        "(initial_depth), both in mm."),
    Rule(f"paris_c*500^paris_m>={_SLOWEST:G}",
        f"Paris' constants (paris_c, paris_m) give a growth {{3E-5/paris_c/500^paris_m:0}} times "
        f"slower than steel's: {_UNITS_OF_C}."),
    *spectrum.requires(*_TOTALS),
)


def cautions(passes: str) -> tuple[Rule, ...]:
    return (
        Rule(f"OR(growth_rate<{_SLOW:G},growth_rate>{_FAST:G})",
            f"Paris' constants give {{growth_rate/3E-5:2}} times the usual growth in steel: "
            f"{_UNITS_OF_C}.", key="paris_law"),
        Rule("AND(ISBLANK(strength),law_strength>90)",
            "These inputs make the detail as strong as category {law_strength:0}, which few welded "
            "or riveted details are: give its category (strength).", key="strong_detail"),
        Rule("AND(ISNUMBER(strength),law_strength>1.15*strength)",
            "These inputs make the detail as strong as category {law_strength:0}, above its own "
            "{strength}: check the first flaw and Paris' constants, or raise geometry.",
            key="above_category"),
        Rule(f"AND(NOT({passes}),ISBLANK(geometry),law_strength<0.7*N(strength))",
            "The form's flaw and Y make the detail as weak as category {law_strength:0}, far under "
            "its own {strength}: give its geometry and initial_depth.", key="under_category"),
        Rule("characteristic_life>10*MAX(required_life,50)",
            "The detail would last {characteristic_life:0} years uninspected, which more often "
            "comes from a slip: check the ranges, the cycles and their units.", key="long_life"),
        *spectrum.cautions(*_TOTALS, passes, "characteristic_life"),
    )
