"""β today and the next inspection, given what the inspections found."""

from xlcalc.assessments.common.life import searched, years
from xlcalc.assessments.common.reliability import Problem, limit_state_step, pf_step
from xlcalc.assessments.crack_inspection import findings
from xlcalc.assessments.crack_inspection.detail import form, life, target, year_built
from xlcalc.assessments.crack_inspection.findings import cracked, evidence, from_depth, from_new
from xlcalc.kit.expressions import Expr, Spliced, f, joined
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import PASSES, TEXT, WORKINGS, Table

age, results, variables = life.age, findings.results, findings.variables
workings = form.section("aside", WORKINGS)
MISSED_SO_FAR = Spliced(joined("missed", findings.count))


def all_missed(name: str, key: str, chance: Expr, when: Expr, lines: int = 1) -> Table:
    """The chance p that all inspections miss, as the evidence "NORMSINV(p) > 0, error SD 1".

    Its likelihood is exactly p. Unlike U it needs no sampling, which nearly halves the work.
    """
    table = form.table(key, 1, name=f"evidence_{name}", when=when, sheet=WORKINGS, wide=True)
    table.lines_per_row = lines
    table.column(f"chance_{name}", stated(f.NORMSINV(chance)), said=[""], digits=TEXT, width=90)
    for column, value in (("relation", ">"), ("value", 0), ("error", 1)):
        table.column(f"{column}_{name}", value, said=[""], digits="General")
    return table


def _updated(call: Expr, of_depth: Expr) -> Expr:
    """A crack that the variables cannot explain may leave no update, but still has its depth."""
    return f.IF(conflict == "", call, f.IFERROR(call, of_depth))


uninspected = results.step("beta_uninspected", from_new.beta(age))
_SO_DEEP = Problem(stated(findings.NOT_SO_DEEP), variables).beta(age)
surprise = results.step("crack_surprise", _SO_DEEP, when=cracked, after=[uninspected])
_UNEXPLAINED = f.SUBSTITUTE(form.words.text("unexplained"), "{depth}", findings.deepest)
unexplained = workings.step("if_unexplained", _UNEXPLAINED, digits=TEXT, when=cracked, lines=3)
_CONFLICT = f.EVIDENCE_CONFLICT(from_new.limit_state, variables, evidence, None, life.required)
_OVERRULED = f.IF(surprise > 3.7, unexplained, f.IFERROR(_CONFLICT, unexplained))
conflict = results.step("finding_conflict", _OVERRULED, digits=TEXT, when=cracked, lines=2)

depth_beta = results.step(
    "beta_from_depth", from_depth.beta(age), when=cracked, after=[uninspected]
)
depth_life = searched(
    results, "life_from_depth", from_depth.life(target), when=cracked, after=[depth_beta]
)
new_beta = results.step("beta_updated", _updated(from_new.beta(age, evidence), depth_beta))
_MARGIN = findings.margin_after(findings.t_last)
since_last = Problem(limit_state_step(results, _MARGIN, "later_limit_state"), variables)
_LIFE = _updated(since_last.life(target, evidence), depth_life)
new_life = searched(results, "life_updated", _LIFE, after=[new_beta])
beta = results.step("beta", f.MIN(new_beta, depth_beta))
pf_step(results, beta)
life.life = ends = searched(results, "life", f.MIN(new_life, depth_life))
unseen = all_missed("unseen", "unseen", MISSED_SO_FAR, cracked)
_IF_UNSEEN = f.IFERROR(since_last.life(target, unseen), ends)
if_unseen = searched(results, "life_if_unseen", _IF_UNSEEN, when=f.AND(cracked, ends > age))
due = searched(results, "next_inspection", f.IF(conflict == "", f.MAX(ends, age), age))
years(results, "remaining_life", due - age, at_least=ends.at_least)
due_year = results.step(
    "next_inspection_year", f.INT(year_built + due), digits="0", when=year_built.given
)

form.require("finding_followed", conflict == "", PASSES)
form.caution("overruled", conflict == "")
form.caution("deep_crack", surprise <= 2.5, conflict == "", odds=1 / f.NORMSDIST(-surprise))
form.caution("large_flaw", new_life >= depth_life, conflict == "")
form.caution("deeper_crack_missed", ends <= 1.01 * if_unseen, if_unseen.given)
form.caution("should_have_failed", uninspected >= -1.3, f.AND(f.NOT(cracked), findings.count > 0))
