"""β over time: never inspected, and as a saw with a tooth from each inspection to the next."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from xlcalc.assessments.crack_inspection import findings, plan, today
from xlcalc.assessments.crack_inspection.detail import form, life, target
from xlcalc.kit.expressions import Expr, Listed, Value, f, only_if
from xlcalc.kit.parts import CURVES, Series, Table

# Where a tooth is drawn, as shares of its length. It falls most steeply at first.
_SHARES = (0, 0.06, 0.15, 0.3, 0.5, 0.75, 1)
_POINTS, _NUMBERS = len(_SHARES), range(1, findings.ROWS + 1)
# A chart needs fewer samples than a verdict.
_beta = partial(findings.from_new.beta, samples=8000)

tables = [life.over_time("reliability_curves")]
never = tables[0].array("beta_curve", _beta(life.times))
line = tables[0].column("target_line", target)
_STEP = today.workings.step
teeth = _STEP("past_teeth", findings.count + 1, digits="0")
depth_tooth = _STEP("depth_tooth", f.IF(today.depth_life == life.life, teeth, 0), digits="0")


def _table(key: str, rows: int, name: str = "") -> Table:
    tables.append(form.table(key, rows, name=name, sheet=CURVES, wide=True))
    return tables[-1]


def _saw(
    name: str, edges: Sequence[Value], count: Expr, beta: Callable[[int, Expr], Expr]
) -> Series:
    """A column for each tooth, and then all in one line whose spare rows repeat its last point."""
    ages, betas = (_table(x, _POINTS, x) for x in (f"{name}_times", f"{name}_betas"))
    for i, (start, end) in enumerate(pairwise(edges), 1):
        spread = start + (f.MIN(end, f.MAX(life.times)) - start) * Listed(_SHARES)
        times = ages.array(f"{name}_times_{i}", only_if(count >= i, spread), said=[str(i)])
        betas.array(f"{name}_betas_{i}", only_if(count >= i, beta(i, times)), said=[str(i)])
    places = [(point + 1, tooth) for tooth in range(1, len(edges)) for point in range(_POINTS)]
    # With no tooth, the line shrinks to the first point of the past.
    pairs = zip((ages, betas), tables[1:3], strict=True)
    lasts = [f.IF(count == 0, first.at(1, 1), x.at(_POINTS, count)) for x, first in pairs]
    end = _table(f"{name}_end", len(lasts)).column(f"{name}_end", [*lasts], said=[""])
    whole = _table(f"{name}_line", len(places))
    for i, (key, points) in enumerate((("line_ages", ages), ("line", betas)), 1):
        cells = [f.IF(count >= x[1], points.at(*x), end.at(i)) for x in places]
        whole.column(f"{name}_{key}", [*cells])
    return Series(whole.columns[0], whole.columns[1])


def _past_beta(tooth: int, times: Expr) -> Expr:
    """From the depth alone where that decides the life, or where the crack leaves no update."""
    if tooth == 1:
        return _beta(times)
    so_far = f.IF(Listed(_NUMBERS) < tooth, findings.evidence, "")
    updated = f.IF(depth_tooth == tooth, f.NA(), _beta(times, so_far))
    return f.IFERROR(updated, findings.from_depth.beta(times))


_INSPECTED = (f.IF(teeth > i, findings.sorted_ages.at(i), today.due) for i in _NUMBERS)
past = _saw("past", [0, *_INSPECTED, today.due], teeth, _past_beta)
future = _saw("future", plan.reaches, plan.count, lambda i, x: _beta(x, plan.evidences[i - 1]))
_PLAIN = Series(life.times, never, "dashed"), Series(life.times, line, "target")
chart = form.chart("beta_over_time", past, future, *_PLAIN, min=0, max=7)
