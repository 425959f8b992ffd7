"""The target β of a sheet whose life ends with damage, and not with collapse."""

from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.targets import USUAL_FOR_SERVICE, Target, target_beta
from xlcalc.kit.expressions import f
from xlcalc.kit.parts import Section

USUAL_TARGET = 1.5


def target(life: Life, section: Section, optional: bool = False) -> Target:
    """If `optional`, the form comes with none, and the usual one is then used."""
    form = life.form
    found = Target(
        form, target_beta(section, None if optional else USUAL_TARGET, USUAL_FOR_SERVICE)
    )
    found.settle(life.required, life.ahead, otherwise=USUAL_TARGET if optional else None)
    form.caution("collapse_target", f.NOT(found.consequence.given), usual=USUAL_TARGET)
    seems_yearly = f.AND(found.is_typed_alone, found.used == 2.9)
    form.caution("one_year_service_target", found.period <= 3, seems_yearly)
    return found
