"""The further inspections, each due when β falls to its target, and the saw teeth that they make.

The chance p that all inspections miss enters as the evidence "NORMSINV(p) > 0, with an error SD
of 1", whose likelihood is exactly p. Unlike U it needs no sampling, which nearly halves the work.

A formula cannot read the column that it stands in, so each stage has names of its own.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from xlcalc.assessments.common import life
from xlcalc.assessments.common.reliability import typed_number
from xlcalc.assessments.crack_inspection import findings
from xlcalc.assessments.crack_inspection.findings import CRACKED, beta_from_depth, missed, updated
from xlcalc.kit.formulas import words
from xlcalc.kit.parts import CURVES, TEXT, WORKINGS, YEARS, Column, Section, Step, Table

STAGES = 10
_NUMBERS = range(1, STAGES + 1)
# Where a tooth is drawn, as shares of its length. It falls most steeply at first.
_SHARES = "{0;0.06;0.15;0.3;0.5;0.75;1}"
_POINTS = _SHARES.count(";") + 1
_SO_FAR = '"NORMSINV(missed"&COUNT(inspection_ages)'


def _reach(stage: int) -> str:
    """The age that so many further inspections reach, at which the next is due."""
    return f"reach_{stage}" if stage else "next_inspection"


def _is_planned(stage: int) -> str:
    if stage == 1:
        needed, interval = f"NOT({CRACKED}),life", "next_inspection-MAX(inspection_ages)"
    else:
        needed, interval = _reach(stage - 1), f"{_reach(stage - 1)}-{_reach(stage - 2)}"
    return f"AND({needed}<required_life,{interval}>=shortest_interval)"


def _all_missed(name: str, title: str, chance: str, when: str, lines: int = 1) -> Table:
    columns = (
        Column(f"chance_{name}", "", each=chance, digits=TEXT, width=90),
        Column(f"relation_{name}", "", each='">"', digits=TEXT),
        Column(f"value_{name}", "", each="0", digits="0"),
        Column(f"error_{name}", "", each="1", digits="0"),
    )
    return Table(title, 1, columns, name=f"evidence_{name}", when=when, sheet=WORKINGS, wide=True,
        lines_per_row=lines)


def _stage(stage: int) -> tuple[Table, Section]:
    now = _reach(stage - 1)
    cycles = f"n*{typed_number(f'ROUND({now}+traffic_growth*({now}-age)^2/2,3)')}"
    chance = words(missed(cycles, "half_found_depth", "steepness_used"))
    earlier = f"LEFT(chance_{stage - 1},LEN(chance_{stage - 1})-1)" if stage > 1 else _SO_FAR
    steps = (
        Step(f"due_{stage}", "β then falls to the target at", "years", "",
            findings.life_after(cycles, f"evidence_{stage}"),
            digits=YEARS, when=_is_planned(stage)),
        Step(_reach(stage), "Age reached", "years", "", f"MAX(due_{stage},{now})", digits=YEARS),
    )
    return (
        _all_missed(str(stage), f"If further inspection {stage} finds nothing",
            f'{earlier}&"*"&{chance}&")"', _is_planned(stage), stage),
        Section(f"After further inspection {stage}", steps, sheet=WORKINGS),
    )


EACH_STAGE = tuple(part for stage in _NUMBERS for part in _stage(stage))
NOTHING_FOUND = _all_missed("unseen", "Had no inspection found a crack", f'{_SO_FAR}&")"', CRACKED)
_DUES = ",".join(f"due_{stage}" for stage in _NUMBERS)
STEPS = (
    Step("planned_inspections", "Further inspections", "", "", f"COUNT({_DUES})",
        f"Up to the required life; at most {STAGES}.", digits="0", after=_reach(STAGES)),
    life.searched(life.years("plan_life", "Age that they reach", "",
        f"IF(planned_inspections>0,{_reach(STAGES)},life)", "If each finds nothing.")),
)


def _planned(formulas: Sequence[str]) -> list[str]:
    return [f'=IF([#]>planned_inspections,"",{formula})' for formula in formulas]


TABLE = Table(
    "Plan of further inspections, if each finds nothing", STAGES,
    (
        Column("plan_numbers", "Inspection", cells=_planned(["[#]"] * STAGES), digits="0"),
        Column("plan_ages", "By the age of", digits="0.0",
            cells=_planned([f"ROUNDDOWN({_reach(stage - 1)},1)" for stage in _NUMBERS])),
        Column("plan_years", "In the year", digits="0",
            cells=_planned(['IF(ISBLANK(year_built),"",INT(year_built+[plan_ages]))'] * STAGES)),
        Column("plan_intervals", "Holds for", "years", digits="0.0",
            cells=_planned([f"{_reach(stage)}-{_reach(stage - 1)}" for stage in _NUMBERS])),
    ),
    when="planned_inspections>0",
)


class _Tooth(NamedTuple):
    start: str
    end: str
    evidence: str


def _past_tooth(done: int) -> _Tooth:
    """From the inspection with this number to the next."""
    end = f"IF(COUNT(inspection_ages)>{done},SMALL(inspection_ages,{done + 1}),next_inspection)"
    if not done:
        return _Tooth("0", end, "")
    numbers = ";".join(str(row) for row in range(1, findings.ROWS + 1))
    return _Tooth(f"SMALL(inspection_ages,{done})", end, f'IF({{{numbers}}}<={done},evidence,"")')


def _saw(name: str, label: str, teeth: Sequence[_Tooth], count: str) -> tuple[Table, ...]:
    """A column for each tooth, and then all in one line whose spare rows repeat its last point."""
    ages, betas = [], []
    for number, (start, end, evidence) in enumerate(teeth, 1):
        times, drawn = f"{name}_times_{number}", f"{count}>={number}"
        spread = f"{start}+(MIN({end},MAX(times))-{start})*INDEX({_SHARES},[#])"
        ages.append(Column(times, str(number), each=f'IF({drawn},{spread},"")'))
        # A chart needs fewer samples than a verdict.
        call = f"LIMIT_STATE_BETA(limit_state,variables,,,{times},{evidence},,8000)"
        if name == "past" and evidence:
            alone = beta_from_depth(times)
            call = f"IF(AND({count}={number},life_from_depth=life),{alone},{updated(call, alone)})"
        betas.append(Column(f"{name}_betas_{number}", str(number), whole=f'IF({drawn},{call},"")'))
    point = f"MIN([#],{_POINTS}*{count})-1"
    place = f"MOD({point},{_POINTS})+1,INT(({point})/{_POINTS})+1"
    # With no tooth, the line shrinks to the first point of the past.
    line = [
        Column(f"{name}_{column}", heading,
            each=f"IF({count}=0,INDEX(past_{kind},1,1),INDEX({name}_{kind},{place}))")
        for column, heading, kind in (("line_ages", "Age", "times"), ("line", label, "betas"))
    ]
    on_curves = partial(Table, sheet=CURVES, wide=True)
    return (
        on_curves(f"{label}: the ages of each tooth", _POINTS, ages, name=f"{name}_times"),
        on_curves(f"{label}: β of each tooth", _POINTS, betas, name=f"{name}_betas"),
        on_curves(label, _POINTS * len(teeth), line),
    )


_PAST = [_past_tooth(done) for done in range(findings.ROWS + 1)]
_FUTURE = [_Tooth(_reach(stage - 1), _reach(stage), f"evidence_{stage}") for stage in _NUMBERS]
SAWS = (
    *_saw("past", "With the inspections so far", _PAST, "(COUNT(inspection_ages)+1)"),
    *_saw("future", "If further ones find nothing", _FUTURE, "planned_inspections"),
)
