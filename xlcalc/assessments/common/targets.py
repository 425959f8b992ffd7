"""The target β: typed, or from a consequence class, and the periods that it and β refer to."""

from collections.abc import Sequence

from xlcalc.assessments.kit.parts import Input, Rule, Step
from xlcalc.models.design_values import BASES

USUAL_FOR_COLLAPSE = (2.0, 5.5)
USUAL_FOR_SERVICE = (0.5, 5.5)
YEARS_AHEAD = "MAX(required_life-age,1)"
_BY_CLASS = "ISNUMBER(consequence_class)"
_TYPED_ALONE = "COUNT(consequence_class,target_period)=0"
_CLASS = (
    Input("consequence_class", "Consequence class", "", "CC",
        "1, 2 or 3. It gives a target for collapse: then empty the typed one.", optional=True,
        at_least=1, at_most=3, whole=True, usual=(1, 3)),
    Input("target_basis", "Basis of the class's target", "", "", "Empty is EN1990.", optional=True,
        options=BASES),
    Input("target_period", "Period that the target is for", "years", "",
        "Empty is that of the load, or else the years that remain.", optional=True, at_least=1,
        at_most=200, usual=(1, 200)),
)
_OTHER_PERIOD = Rule(
    "OR(target_period>2*beta_period,"
    "AND(3*required_beta_period<beta_period,OR(ISNUMBER(target_period),required_beta_period=1)))",
    "A {required_beta_period}-year target is held against a {beta_period}-year β, which is "
    '{IF(required_beta_period>beta_period,"unsafe","too severe")}: use a class with a fitting '
    "target_period, or convert the target with BETA_FOR_PERIOD.", key="other_period")
_SEEMS_YEARLY = Rule(
    f"AND({_TYPED_ALONE},beta_period>3,OR(ROUND(required_beta,2)=4.2,required_beta>4.35))",
    "{required_beta:2} is usually a target for one year, and β is for {beta_period}: if it is "
    "meant for that long, say so in target_period.", key="one_year_target")
_SEEMS_LONG = Rule(f"AND({_TYPED_ALONE},beta_period<10,required_beta>3.25,required_beta<3.85)",
    "{required_beta:2} is usually a target for 50 years, and too low for a {beta_period}-year β: "
    "use a consequence class, or state target_period.", key="long_period_target")


def target_beta(default: float, hint: str, usual: tuple[float, float] | None = None) -> Input:
    usual = usual or (USUAL_FOR_COLLAPSE if default > 2 else USUAL_FOR_SERVICE)
    return Input("target_beta", "Target reliability index", "", "", hint, default=default,
        optional=True, above=0, at_most=7, usual=usual)


def required_beta(
    period: str = "required_life",
    note: str = "From new.",
    typed: str = "target_beta",
    class_period: str = YEARS_AHEAD,
    further: Sequence[Step] = (),
    ahead: str = YEARS_AHEAD,
) -> tuple[Input | Step, ...]:
    """The lines that follow `target_beta`. Formulas use the step `required_beta`.

    `period` is the formula of the years that the sheet's β covers, and `class_period` that of the
    years for which a class's target is taken. `typed` names the input that states a target, if
    target_beta is a step that follows from it. The last of the `further` steps is a target too.
    """
    given = f"ISNUMBER({typed})"
    # fib80 limits the yearly risk from now on, which the years already survived must not dilute.
    of_class = f'IF(LEFT(target_basis,3)="fib",{ahead},{class_period})'
    own_period = f"IF({_BY_CLASS},{of_class},beta_period)"
    highest = ",".join(["target_beta", "class_beta", *(step.name for step in further[-1:])])
    stated = (
        Rule(f"OR({given},{_BY_CLASS})",
            f"The target ({typed}) is missing. Give it, or a class (consequence_class)."),
        Rule(f"OR(ISBLANK(target_basis),{_BY_CLASS})",
            "A basis (target_basis) gives a target only with a class (consequence_class)."),
    )
    conflict = Rule(f"IF(AND({given},{_BY_CLASS}),ABS(target_beta-class_beta)>0.05,FALSE)",
        "The typed target is β = {target_beta:2} and the class's is {class_beta:2}, so the higher "
        f"is used: empty {typed} or consequence_class.", key="two_targets")
    return (
        *_CLASS,
        Step("beta_period", "Reference period of β", "years", "", f"MAX({period},1)", note,
            digits="General"),
        Step("required_beta_period", "Reference period of the target", "years", "",
            f"IF(ISBLANK(target_period),{own_period},target_period)", digits="General"),
        Step("class_beta", "Target of the class", "", "",
            "BETA_FOR_CLASS(consequence_class,required_beta_period,target_basis)",
            "For that period. By EN 1990, unless a basis is given.", when=_BY_CLASS),
        *further,
        Step("required_beta", "Target used", "", "β target", f"MAX({highest})",
            requires=stated, cautions=(conflict, _OTHER_PERIOD, _SEEMS_YEARLY, _SEEMS_LONG)),
    )
