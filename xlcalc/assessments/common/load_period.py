"""The years that a variable load stands for, and what follows for β, its target and the life.

A load drawn once is the greatest of one period from now. Each further period counts as a trial of
its own, as in EN 1990's annex C, which errs on the safe side.
"""

from dataclasses import dataclass

from xlcalc.assessments.common import targets
from xlcalc.assessments.common.targets import YEARS_AHEAD
from xlcalc.assessments.kit.formulas import words
from xlcalc.assessments.kit.parts import Column, Input, Step
from xlcalc.numeric import HORIZON

PERIOD = Input("load_period", "Period in which that load is the greatest", "years", "T load",
    "Such as 50. Empty is the years that remain.", optional=True, at_least=1, at_most=HORIZON,
    usual=(1, HORIZON))
_IS_USED = "ISNUMBER(load_period_used)"
COVERED = f'IF({_IS_USED},{words(", under the greatest load of {beta_period} years")},"")'


def _periods(until: str) -> str:
    return f"IF({_IS_USED},MAX(({until}-age)/load_period_used,1),1)"


PERIODS_CURVE = Column("periods_curve", "Load periods", each=_periods("[times]"))


def carried(beta: str, periods: str = "load_periods") -> str:
    return f"BETA_FOR_PERIOD({beta},1,{periods})"


def life(limit_state: str, method: str = "", correlation: str = "", evidence: str = "") -> str:
    return (f"SERVICE_LIFE({limit_state},variables,required_beta,{method},{correlation},,"
        f"{evidence},,,load_period_used,age)")


@dataclass(frozen=True)
class Loads:
    """The conditions under which the limit state has a load drawn `once`, and one drawn `yearly`.

    `beta_today` is the formula of β from new until now, which only a yearly load needs.
    """

    once: str = ""
    yearly: str = ""
    beta_today: str = ""

    @property
    def steps(self) -> tuple[Step, Step]:
        return (
            Step("load_period_used", "Period of the load drawn once", "years", "T load",
                f"IF(ISBLANK(load_period),{YEARS_AHEAD},load_period)", "From now.",
                digits="General", when=self.once),
            Step("load_periods", "Such periods until the required life", "", "",
                _periods("required_life"), "At least 1."),
        )

    def target(self, typed: str = "target_beta") -> tuple[Input | Step, ...]:
        """The lines that follow `target_beta`."""
        of_load = "load_periods*load_period_used"
        if not self.yearly:
            return targets.required_beta(of_load, "That of the load.", typed, "beta_period")
        ahead = f"BETA_FOR_CLASS(consequence_class,{YEARS_AHEAD},target_basis)"
        # The years already survived must not dilute the risk of those to come.
        for_the_years_ahead = (
            Step("beta_today", "β from new until today", "", "", self.beta_today, after="beta",
                when=f"AND({self.yearly},age>0,ISNUMBER(consequence_class),"
                "ISBLANK(target_period))"),
            Step("ahead_beta", "Target that the years to come need", "", "",
                f"BETA_FROM_PF(MIN(NORMSDIST(-beta_today)+NORMSDIST(-{ahead}),0.5))",
                "Pf until today, and that of the class for those years.",
                when="ISNUMBER(beta_today)"),
        )
        return targets.required_beta(
            f"IF(AND({_IS_USED},NOT({self.yearly})),{of_load},required_life)",
            "That of a load drawn once; else from new.", typed,
            f"IF(OR({_IS_USED},{self.yearly}),beta_period,{YEARS_AHEAD})", for_the_years_ahead)
