"""The names from which 1.0.0 built its templates, for `aliases`.

A text is as it was. Any other name leads to what does its job today, which takes other arguments.
"""

from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.reliability import Evidence, Problem, report_table
from xlcalc.assessments.common.targets import target_beta
from xlcalc.assessments.common.traffic import Traffic
from xlcalc.assessments.common.variables import Variables
from xlcalc.assessments.condition_forecast import TEMPLATE as _CONDITION
from xlcalc.assessments.condition_forecast.backtest import CHART
from xlcalc.assessments.condition_forecast.element import STATE_LABELS, filled_with
from xlcalc.assessments.corroded_beam import steel, studies
from xlcalc.kit import checks, rules, verdict
from xlcalc.kit.cautions import Cautions
from xlcalc.kit.entries import allowed, fits
from xlcalc.kit.guards import OK, Guards

__all__ = ["CHART", "OK", "STATE_LABELS", "allowed", "fits", "target_beta"]

_WORDS = _CONDITION.words
CORRODED_BEAM, BRIDGE_ELEMENTS, STRENGTHENED_BEAM, STEEL_TUBE, CONCRETE_BRIDGES = _WORDS.table(
    "papers"
).values()
_, AGE_AXIS, BETA_AXIS = _WORDS.entry("charts", "beta_over_time", 3)
LONG_ENOUGH = "AND(life>=required_life,life>age)"
RELIABLE_ENOUGH = f"AND({LONG_ENOUGH},beta>=required_beta)"
INSPECTED, SIMULATED = "COUNTA(findings)>0", "COUNT(line_positions)>0"
RESTS_ON_INSPECTION = "Without what the inspection found, β would miss its target."

ages, life_steps, searched_life_steps = Life, Life.ends, Life.is_searched
life_finding = Life.judge
over_time, also_over_time, time_chart = Life.over_time, Life.also_over_time, Life.chart

beta_steps = Problem.beta
at_required_life = ENGINE_WARNING = report_table
evidence_table = NOT_AHEAD = Evidence
updated_curves = UPDATED_CHART = TARGET_LINE = Evidence.curves
Variable, scattered, variables_table = Variables.random, Variables.scattered, Variables.table
traffic = Traffic

matrix, CAUTIONS = filled_with, _CONDITION.rules
capacity, MEAN_CURVES = steel.section, studies.at_the_means
TABLES = CHARTS = studies.of_the_current

Check, of_curves, MESSAGE = rules.Row, checks.of_steps, rules.MESSAGE
guarded = Guards.guarded
write_checks, write_cautions = verdict.ChecksSheet.write, Cautions.write_in_front
