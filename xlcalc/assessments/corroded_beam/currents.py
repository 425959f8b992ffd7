"""The corrosion current that is used: typed, fitted to measurements, or their steady mean."""

from xlcalc.assessments.common import life
from xlcalc.assessments.common.measurements import fit_table
from xlcalc.assessments.corroded_beam.inputs import MEASURED, USUAL_CURRENT
from xlcalc.kit.parts import Input, Rule, Step, Table

_SURVEYED = "COUNT(current_ages)>0"
_FIT = "CORROSION_FIT(current_ages,currents,fit_start)"
_FITTED = "ISNUMBER(fit_alpha)"
_LAST = "MAX(current_ages)"
_AT_LAST = f"(current_ages={_LAST})"
_EARLIER = f'(current_ages<{_LAST})*(current_ages<>"")'
_OWN_COV = "IFERROR(STDEV(currents)/AVERAGE(currents)*SQRT(1+1/COUNT(currents)),0)"


def _mean(rows: str) -> str:
    return f"SUMPRODUCT({rows}*currents)/SUMPRODUCT(--({rows}))"


TABLE = Table(
    "Measured currents (optional)", 8,
    (
        Input("current_ages", "Age", "years", at_least=0, usual=(1, 160)),
        Input("currents", "Current", "µA/cm²", at_least=0, usual=(0.02, 2 * USUAL_CURRENT[1])),
    ),
    note="In place of α and γ, which are then fitted. If they fix no trend, as in one day's "
    "survey, the current is taken as steady.",
    optional=True,
)
FIT = fit_table(_FIT, f"IF({_SURVEYED},ISNUMBER(INDEX({_FIT},1,1)),FALSE)",
    ("alpha", "α", "0.000"), ("exponent", "γ", "0.000"))
STEPS = (
    life.years("fit_start", "Start of the measured currents", "",
        "IF(ISBLANK(currents_start),initiation_time,currents_start)", when=_SURVEYED),
    Step("latest_current", "Mean current of the last survey", "µA/cm²", "", _mean(_AT_LAST),
        when=_SURVEYED),
    Step("alpha_used", "Current after one year", "µA/cm²", "α",
        f"IF({_FITTED},fit_alpha,IF({_SURVEYED},MAX(AVERAGE(currents),latest_current),alpha))"),
    Step("alpha_cov_used", "Its CoV", "", "",
        f"IF({_FITTED},SQRT(alpha_cov^2+(fit_alpha_error/fit_alpha)^2),MAX(alpha_cov,{_OWN_COV}))"),
    Step("exponent_used", "Exponent of its growth", "", "γ",
        f"IF({_FITTED},fit_exponent,N(current_exponent))"),
)
REQUIRES = (
    Rule(
        f"IF({_SURVEYED},COUNT(alpha,current_exponent)=0,"
        f"AND(ISNUMBER(alpha),OR(ISNUMBER(current_exponent),{MEASURED})))",
        "Enter either both alpha and current_exponent, or measured currents."),
    Rule("MAX(current_ages,currents_start,0)<=age+1",
        "The times of the currents (current_ages, currents_start) are ages, and cannot be later "
        "than the age now."),
    Rule(
        f"IF(OR({MEASURED},COUNT(currents_start,current_ages)=0),TRUE,"
        "initiation_time<=MIN(currents_start,current_ages)+1)",
        "Bars were corroding at {MIN(currents_start,current_ages)} years, sooner than the "
        "chloride inputs allow: raise diffusion or c_surface until the first corrosion is no "
        "later, or give bar_losses."),
)
_ON_THE_FIT = f"CORROSION_CURRENT({_LAST},fit_start,fit_alpha,fit_exponent)"
_JUMPS = f"IF(MIN(current_ages)<{_LAST},latest_current>1.5*{_mean(_EARLIER)},FALSE)"
_CLIMBS = (
    "IFERROR(AND(COUNT(currents)>2,CORREL(currents,current_ages)>0.9,"
    "FORECAST(required_life,currents,current_ages)>1.3*alpha_used),FALSE)"
)
CAUTIONS = (
    Rule(f"IF({_FITTED},fit_exponent<0,FALSE)",
        "The fitted current falls with time (γ = {fit_exponent:2}), which is the hopeful reading: "
        "unless the cause is known, type a steady current in place of the measured ones.",
        key="falling_current"),
    Rule(
        f"IF({_FITTED},latest_current>1.5*{_ON_THE_FIT},OR({_JUMPS},{_CLIMBS}))",
        "The last survey's current, {latest_current:2} µA/cm², shows a rise that the forecast "
        "does not follow: give the age at which corrosion began (currents_start), or type alpha "
        "and current_exponent.",
        key="rising_current"),
    Rule(f"AND({_SURVEYED},MAX(currents)<{USUAL_CURRENT[0]})",
        "The measured currents are those of passive steel, and will not hold once it corrodes: "
        "check that they are in µA/cm², or type alpha and current_exponent.",
        key="passive_currents"),
)
