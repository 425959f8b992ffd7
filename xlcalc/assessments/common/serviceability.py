"""The target β of a sheet whose life ends with damage, and not with collapse."""

from dataclasses import replace

from xlcalc.assessments.common import targets
from xlcalc.assessments.kit.parts import Input, Rule, Step

USUAL_TARGET = 1.5
TARGET_GIVEN = "COUNT(target_beta,consequence_class)>0"
CAUTIONS = (
    Rule("ISNUMBER(consequence_class)",
        "A class's target, here {class_beta:2}, is one for collapse: for the damage that ends this "
        f"life, {USUAL_TARGET} is usual.", key="collapse_target"),
    Rule("AND(COUNT(consequence_class,target_period)=0,beta_period>3,required_beta=2.9)",
        "2.9 is usually a serviceability target for one year, and β is for {beta_period}: if it "
        "is meant for that long, say so in target_period.", key="one_year_service_target"),
)


def target() -> tuple[Input | Step, ...]:
    hint = f"{USUAL_TARGET} is usual for serviceability."
    return targets.target_beta(USUAL_TARGET, hint), *targets.required_beta()


def optional_target(hint: str) -> tuple[Input | Step, ...]:
    """The form comes with no target, and `required_beta` is then the usual one."""
    typed, *lines, used = target()
    assert isinstance(typed, Input) and isinstance(used, Step)
    _, *other_rules = used.requires
    formula = f"IF({TARGET_GIVEN},{used.formula},{USUAL_TARGET})"
    return (
        replace(typed, default=None, hint=hint),
        *lines,
        replace(used, formula=formula, requires=other_rules),
    )
