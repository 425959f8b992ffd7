"""The further inspections, each due when β falls to its target.

A formula cannot read the column that it stands in, so each stage has names of its own.
"""

from itertools import pairwise

from xlcalc.assessments.common.life import searched, years
from xlcalc.assessments.common.reliability import Problem, limit_state_step
from xlcalc.assessments.crack_inspection import findings, today
from xlcalc.assessments.crack_inspection.detail import (
    form,
    life,
    target,
    traffic_growth,
    year_built,
)
from xlcalc.kit.expressions import ROW, Expr, Spliced, f, only_if
from xlcalc.kit.parts import WORKINGS, Section, Step, Table

STAGES = 10
# The age that so many further inspections reach, at which the next is due.
reaches: list[Step] = [today.due]
dues: list[Step] = []
sections: list[Section] = []
evidences: list[Table] = []


def _add_stage(number: int) -> None:
    now, section = reaches[-1], form.section(f"stage_{number}", WORKINGS)
    if number == 1:
        is_needed = f.AND(f.NOT(findings.cracked), life.life < life.required)
        last, earlier = f.MAX(findings.ages), today.MISSED_SO_FAR
    else:
        is_needed, last = now < life.required, reaches[-2]
        text = evidences[-1].columns[0]
        earlier = Spliced(f.MID(text, len("NORMSINV(") + 1, f.LEN(text) - len("NORMSINV()")))
    is_planned = f.AND(is_needed, now - last >= findings.shortest)
    load = f.ROUND(now + traffic_growth * (now - life.age) ** 2 / 2, 3)
    load = years(section, f"load_years_{number}", load, when=is_planned)
    margin = limit_state_step(
        section, findings.margin_after(load), f"margin_{number}", when=load.given
    )
    chance = earlier * findings.missed(load)
    evidence = today.all_missed(str(number), f"missed_{number}", chance, load.given, number)
    search = Problem(margin, findings.variables).life(target, evidence)
    dues.append(years(section, f"due_{number}", search, when=load.given))
    reaches.append(years(section, f"reach_{number}", f.MAX(dues[-1], now)))
    sections.append(section)
    evidences.append(evidence)


for number in range(1, STAGES + 1):
    _add_stage(number)
stages = [part for pair in zip(sections, evidences, strict=True) for part in pair]
summary = form.section("plan")
count = summary.step("planned_inspections", f.COUNT(*dues), digits="0", after=reaches[-1:])
reach = searched(summary, "plan_life", f.IF(count > 0, reaches[-1], life.life))

table = form.table("planned", STAGES, when=count > 0)


def _planned(name: str, formulas: list[Expr], digits: str) -> Expr:
    return table.column(name, [only_if(count >= ROW, x) for x in formulas], digits=digits).here


_planned("plan_numbers", [ROW] * STAGES, "0")
age = _planned("plan_ages", [f.ROUNDDOWN(x, 1) for x in reaches[:-1]], "0.0")
_planned("plan_years", [only_if(year_built.given, f.INT(year_built + age))] * STAGES, "0")
_planned("plan_intervals", [end - start for start, end in pairwise(reaches)], "0.0")
