"""Any limit state that the user types.

May import: common.
"""

from xlcalc.assessments.common import load_period, new_form, reliability
from xlcalc.assessments.common.life import Life, searched
from xlcalc.assessments.common.reliability import REPORT_HEAD, Evidence, Problem
from xlcalc.assessments.common.targets import USUAL_FOR_SERVICE, Target, target_beta
from xlcalc.kit.expressions import ROW, f, joined
from xlcalc.kit.parts import ANY, CURVES, PASSES, TEXT, WORKINGS, Series
from xlcalc.probability.analysis import METHODS
from xlcalc.probability.variables.distributions import KINDS

_ROWS = 12
_EXAMPLE = [
    ("R", "lognormal", 580, 52),
    ("xi", "lognormal", 1, 0.05),
    ("loss", "lognormal", 0.003, 0.0012),
    ("G", "normal", 190, 15),
    ("Q", "gumbel", 70, 17, None, None, "yearly"),
]
form = new_form(__file__)

stating = form.section("problem")
limit_state = stating.input("limit_state", text=True, example="xi*R*(1 - loss*t) - G - Q")
life = Life(form, stating, 25, 50)
period = load_period.period_input(stating)
method = form.rare.input("method", default="auto", options=tuple(METHODS))
target = Target(form, target_beta(stating, 3.8, USUAL_FOR_SERVICE))

variables = form.table("typed", _ROWS, name="variables", example=_EXAMPLE, wide=True, fixed=True)
names = variables.input("variable_names", text=True, digits=TEXT)
variables.input("distributions", options=(*KINDS, "constant", "formula"), text=True)
variables.input("means", text=True)
variables.input("sds", wanted=True, at_least=0, usual=ANY)
variables.input("lower_bounds", optional=True, usual=ANY)
variables.input("upper_bounds", optional=True, usual=ANY)
variables.input("drawn", optional=True, options=("once", "yearly"))

described = [x.split("|") for x in form.words.entry("texts", "described", 0)]
meanings = form.table(
    "meanings", _ROWS, example=described, sheet="Meanings", optional=True, wide=True
)
meanings.column("described", joined(names.here, ""), digits=TEXT)
for name, width in (("variable_units", 11), ("variable_meanings", 33), ("variable_sources", 33)):
    meanings.input(name, optional=True, text=True, digits=TEXT, width=width)

evidence = Evidence(life, [("loss*t", "=", 0.055, 0.015, 25)])
correlation = form.table("correlation", _ROWS, name="correlation", sheet="Correlation", wide=True)
correlation.optional = correlation.headed = True
correlation.column("correlated", joined(names.here, ""))
for i in range(1, _ROWS + 1):
    cell = correlation.input(
        f"correlation_{i}", optional=True, at_least=-1, at_most=1, usual=(-1, 1)
    )
    cell.header = joined(names.at(i), "")

problem, results = Problem(limit_state, variables, method, correlation), form.section("results")
conflict = evidence.conflict(results, problem)
report = problem.report(life.required, _ROWS, evidence.table)
as_stated = results.step("period_beta", report.at(2, 2), after=[conflict])
once, yearly = (
    results.step(
        f"{drawn}_loads",
        f.LIMIT_STATE_LOADS(limit_state, variables, drawn, life.required),
        digits=TEXT,
        after=[as_stated],
    )
    for drawn in ("once", "yearly")
)
load = load_period.LoadPeriod(life, period, f.OR(once != "", period.given))
beta = results.step("beta", load.carried(as_stated))
pf = reliability.pf_step(results, beta)
required = load.settle_with_yearly(
    target, yearly != "", problem.beta(life.age, evidence.table), beta
)

_REVIEW = f.LIMIT_STATE_REVIEW(
    limit_state, variables, required, correlation, life.required, evidence.table
)
resistances = results.step("resistances", _REVIEW.at(1, 2), digits=TEXT, after=[beta])
results.step("loads", _REVIEW.at(2, 2), digits=TEXT, after=[resistances])
by_auto = Problem(limit_state, variables, None, correlation).beta(life.required, evidence.table)
sampled = results.step("sampled_beta", load.carried(by_auto), when=method != "auto", after=[beta])
uninspected = load.carried(problem.beta(life.required))
before = results.step("beta_before", f.IF(evidence.given, uninspected, beta))
search = form.section("search", WORKINGS)
life.is_searched(
    results, searched(search, "reliable_life", problem.life(required, evidence.table, load))
)

review = form.table("review", 10, name="review", sheet=WORKINGS, wide=True, after=[resistances])
review.tall_rows = range(2, 10)
review.array("review_item", _REVIEW, said=[""], digits=TEXT)
review.array("review_finding", said=[""], digits=TEXT, width=55)
form.require("cannot_fail", review.at(3, 2) == "", found=review.at(3, 2))
form.require("method_refuted", sampled > required - 0.05, PASSES)
_ASKED = dict.fromkeys(("sign", "ageing", "scatter", "units", "unused"))
_ASKED |= {"drawn_once": f.AND(PASSES, f.ISBLANK(period)), "model_uncertainty": PASSES}
for row, (key, when) in enumerate(_ASKED.items(), 4):
    form.caution(key, review.at(row, 2) == "", when, found=review.at(row, 2))
_NEAR_0 = f.COUNTIF(correlation, ">-0.015") - f.COUNTIF(correlation, ">=0.015")
form.caution("coefficient", _NEAR_0 - f.COUNTIF(correlation, 0) <= 0)
form.caution("rests_on_inspection", before >= required, PASSES)

form.criterion("beta", beta >= required)
life.judge()
form.say("ends")
load.say()
form.say("unchecked")

reported = reliability.report_table(form, report, _ROWS, as_stated)
curves, over_time, _ = evidence.curves(problem, load, required)
shares = form.table("shares", _ROWS, sheet=CURVES, wide=True)
sharing = shares.column("share_names", reported.at(REPORT_HEAD + ROW, 1))
share = shares.column("shares", reported.at(REPORT_HEAD + ROW, 4), digits="0.000")

TEMPLATE = form.finish(
    headline=(beta, pf, life.life, life.remaining),
    first=(stating, variables, meanings, evidence.table),
    charts=(over_time, form.chart("shares", Series(sharing, share, "bars"))),
    rest=(form.rare, correlation, results, form.basis, search, reported, review, curves, shares),
)
