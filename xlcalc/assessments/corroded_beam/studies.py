"""How the corroded beam's β(t) depends on the corrosion current."""

from xlcalc.assessments.common import life
from xlcalc.assessments.common.reliability import BETA_AXIS
from xlcalc.kit.formulas import words
from xlcalc.kit.parts import ANY, CURVES, Column, Input, Table

_CASES = range(1, 5)
_VALUES = Table(
    "Values to study",
    len(_CASES),
    (
        Input("study_alphas", "α", "µA/cm²", at_least=0, usual=ANY),
        Input("study_exponents", "γ", above=-1, at_most=3, usual=ANY),
        Input("study_covs", "CoV of α", at_least=0, at_most=1, usual=ANY),
        Input("study_paired_alphas", "α paired with γ", "µA/cm²", at_least=0, usual=ANY),
    ),
    note="For the charts alone, which are by FORM where it converges. The pairs are the "
    "paper's: each takes 2 mm off a bar in 18 years.",
    default=[(0.5, 0, 0.1, 4.77), (1, 0.25, 0.2, 2.89), (2, 0.5, 0.4, 1.69), (4, 0.75, 0.6, 0.95)],
    sheet=CURVES,
    fixed=True,
)
# What a study changes: its symbol, the variable, the column of the variables table, the values.
_ALPHA = ("α", "alpha", "Mean", "study_alphas")
_GAMMA = ("γ", "gamma", "Mean", "study_exponents")
_STUDIES = {
    "alpha": ("Study of α", [_ALPHA]),
    "exponent": ("Study of γ", [_GAMMA]),
    "cov": ("Study of the CoV of α", [("CoV", "alpha", "CoV", "study_covs")]),
    "pair": ("Study of pairs of α and γ", [(*_ALPHA[:3], "study_paired_alphas"), _GAMMA]),
}


def _case(study: str, i: int) -> Column:
    table, labels = "variables", []
    for symbol, variable, column, values in _STUDIES[study][1]:
        place = f'(INDEX(variables,0,1)="{variable}")*(INDEX(variables,1,0)="{column}")'
        table = f"IF({place},INDEX({values},{i}),{table})"
        labels.append(f"{symbol} = {{INDEX({values},{i})}}")
    by_form, by_sampling = (
        f'LIMIT_STATE_BETA(limit_state,{table},"{method}",,times)' for method in ("form", "auto")
    )
    curve = f"IFERROR({by_form},{by_sampling})"
    return Column(f"{study}_study_{i}", "=" + words(", ".join(labels)), whole=curve)


TABLES = (
    _VALUES,
    *(
        life.also_over_time(
            f"{title}: β", f"{study}_study_times", *(_case(study, i) for i in _CASES)
        )
        for study, (title, _) in _STUDIES.items()
    ),
)
CHARTS = [
    life.time_chart(
        title, BETA_AXIS, *(f"{study}_study_{i}" for i in _CASES), target="target_line"
    )
    for study, (title, _) in _STUDIES.items()
]
