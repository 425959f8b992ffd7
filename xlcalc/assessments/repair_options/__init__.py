"""Up to five ways to keep an element in service, and the cheapest that lasts long enough.

May import: common.
"""

from xlcalc.assessments.repair_options import choice, options, slips
from xlcalc.assessments.repair_options.options import form, life

TEMPLATE = form.finish(
    headline=(choice.cost, choice.annual, life.life, life.remaining),
    first=(options.element, options.given),
    charts=(options.CHART, choice.CHART),
    rest=(form.basis, *options.PARTS, *choice.PARTS, slips.signs),
)
