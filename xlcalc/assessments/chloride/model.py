"""The limit state of initiation, and its random variables."""

from xlcalc.assessments.common.reliability import Variable, scattered

# The last arguments of CHLORIDE_CONTENT and CHLORIDE_INITIATION.
OPTIONS = 'c_initial,"m2/s",ageing,reference_age'
COVER = scattered("cover", "normal")
SHARED_VARIABLES = (
    Variable("Ccrit", "beta", "c_critical", "c_critical_cov", "c_critical/3", "c_critical*10/3"),
    Variable("n", "beta", "ageing", "ageing_cov", "0", "1"),
    Variable("dx", "beta", "N(convection_depth)", "convection_depth_cov", "0", "50"),
    Variable("be", "normal", "4800", "IF(kelvin=293,0,700/4800)"),
    Variable("Ci", "constant", "c_initial"),
    Variable("kelvin", "constant", "kelvin"),
    Variable("t_ref", "constant", "reference_age"),
    scattered("xi", "lognormal", "model_factor"),
)


def limit_state(core: str = "") -> str:
    """`core` ends the names of D and Cs."""
    content = f'cover, t, D{core}, Cs{core}, Ci, n, kelvin, dx, be, "m2/s", t_ref'
    return f"xi*Ccrit - CHLORIDE_CONTENT_FIB({content})"


def cov_with_fit_error(name: str, fitted: str, error: str) -> str:
    return f"SQRT({name}_cov^2+({error}/{fitted})^2)"
