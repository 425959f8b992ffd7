"""The corroded beam over time: at the mean values, and as β depends on the corrosion current."""

from xlcalc.assessments.corroded_beam import currents, model, steel
from xlcalc.assessments.corroded_beam.inputs import GROUPS, counts, depths, form, life
from xlcalc.kit.expressions import Expr, f, joined, only_if, total
from xlcalc.kit.parts import ANY, CURVES, Chart, Column, Table

_CASES = [(0.5, 0, 0.1, 4.77), (1, 0.25, 0.2, 2.89), (2, 0.5, 0.4, 1.69), (4, 0.75, 0.6, 0.95)]
values = form.table("study_values", len(_CASES), default=_CASES, sheet=CURVES, fixed=True)
alphas = values.input("study_alphas", at_least=0, usual=ANY)
exponents = values.input("study_exponents", above=-1, at_most=3, usual=ANY)
covs = values.input("study_covs", at_least=0, at_most=1, usual=ANY)
paired = values.input("study_paired_alphas", at_least=0, usual=ANY)
_AS_USED = currents.alpha, currents.alpha_cov, currents.exponent
_STUDIES = {
    "alpha": {currents.alpha: alphas},
    "exponent": {currents.exponent: exponents},
    "cov": {currents.alpha_cov: covs},
    "pair": {currents.alpha: paired, currents.exponent: exponents},
}


def at_the_means() -> tuple[list[Table], list[Chart]]:
    areas = life.also_over_time("area_curves", "area_times")
    table, forces = life.also_over_time("force_curves", "force_times"), {}
    for i in range(1, GROUPS + 1):
        bar = steel.bar_in(i)
        area = areas.array(f"area_curve_{i}", only_if(bar.present, bar.mean_area(life.times)))
        counted = f.IF(steel.BY_TESTS, f.EFFECTIVE_BAR_AREA(bar.diameter, area), area)
        pull = only_if(bar.present, counts.at(i) * steel.fy.at(i) * counted / 1000)
        forces[i] = table.array(f"force_curve_{i}", pull, digits="0")
    force = table.column("all_force_curve", f.SUM(*(x.here for x in forces.values())), digits="0")
    moment = total(*(f.N(x.here) * depths.at(i) for i, x in forces.items()))
    depth = table.column("depth_curve", f.IF(force.here > 0, moment / force.here, steel.TOP))
    means = life.also_over_time("mean_curves", "mean_times")
    capacity = means.array(
        "capacity_curve", f.BEAM_MOMENT_CAPACITY(*steel.section(force, depth)), digits="0.0"
    )
    first = steel.bar_in(currents.first_row)
    diameter = means.array("diameter_curve", first.mean_diameter(life.times))
    charts = [life.chart("capacity", capacity), life.chart("diameter", diameter)]
    return [areas, table, means], charts


def of_the_current(limit_state: Expr, target: Column) -> tuple[list[Table], list[Chart]]:
    tables, charts = [values], []
    for study, changes in _STUDIES.items():
        table, curves = life.also_over_time(f"{study}_study", f"{study}_study_times"), []
        for i in range(1, len(_CASES) + 1):
            # Each call states all three, so that cases which are alike are calculated once.
            alpha, cov, gamma = (changes[x].at(i) if x in changes else x for x in _AS_USED)
            case = "alpha", alpha, cov, "gamma", gamma
            beta = f.LIMIT_STATE_STUDY(limit_state, model.VARIABLES, life.times, *case)
            labels = [y for x in changes.values() for y in (", ", f"{x.symbol} = ", x.at(i))]
            header = joined(*labels[1:])
            curves.append(table.array(f"{study}_study_{i}", beta, said=[""], header=header))
        tables.append(table)
        charts.append(life.chart(f"{study}_study", *curves, target=target))
    return tables, charts
