"""The condition states ahead, by a Markov chain.

May import: common.
"""

from xlcalc.assessments.condition_forecast import actions, backtest, chain, curves, forecast
from xlcalc.assessments.condition_forecast.element import form, found, life
from xlcalc.assessments.condition_forecast.records import PARTS as _FIT

_STEPS = form.rare, form.basis, *forecast.PARTS

TEMPLATE = form.finish(
    headline=(forecast.mean_years, life.life, life.remaining),
    first=(found,),
    charts=(*curves.CHARTS, backtest.CHART),
    rest=(*_STEPS, *actions.PARTS, *chain.PARTS, *curves.PARTS, *_FIT, *backtest.PARTS),
)
