"""What corrosion leaves of a bar, and the beam's bending capacity at the mean values."""

from dataclasses import dataclass

from xlcalc.assessments.common.variables import Variables, either
from xlcalc.assessments.corroded_beam import currents, inputs
from xlcalc.assessments.corroded_beam.inputs import FORECAST, MEASURED, counts, depths, form, life
from xlcalc.kit.expressions import Expr, Symbol, T, f, only_if
from xlcalc.kit.parts import TEXT, WORKINGS

means = form.section("bending")
fc = inputs.fc.settle(means, "lognormal")
_FY = inputs.fy.settle(means, "lognormal", inputs.NEEDS_FY)
BY_TESTS = (
    means.step("loss_model_used", inputs.loss_model.otherwise("tests"), digits=TEXT) == "tests"
)


@dataclass(frozen=True, eq=False)
class Bar:
    """Cells of the sheet."""

    present: Expr
    diameter: Expr
    cover: Expr
    loss: Expr
    start: Expr

    @property
    def area_new(self) -> Expr:
        return f.PI() / 4 * self.diameter**2

    def mean_diameter(self, t: Expr) -> Expr:
        return f.SURVEYED_DIAMETER(*self._at_the_means(t))

    def mean_area(self, t: Expr) -> Expr:
        return f.SURVEYED_AREA(*self._at_the_means(t), inputs.pitting)

    def _at_the_means(self, t: Expr) -> tuple[Expr, ...]:
        return self.diameter, t, self.start, currents.alpha, currents.exponent, self.loss, life.age

    def add_to(self, table: Variables, label: str) -> tuple[Symbol, Expr]:
        """Adds its rows, whose names end with `label`. Gives its area, and the area that counts."""
        here, pitting = self.present, Symbol("R")
        d0 = table.constant(f"d0_{label.lstrip('_')}", self.diameter, here)
        scatter = self.cover, inputs.cover_cov
        cover = table.random(f"cover{label}", "normal", *scatter, present=f.AND(here, FORECAST))

        def row(name: str, measured: Expr, forecast: Expr) -> Symbol:
            return table.formula(name + label, either(MEASURED, measured, forecast), here)

        by_chloride = f.CHLORIDE_INITIATION(cover, *map(Symbol, ("D", "Cs", "Ccrit", "Ci")))
        history = (
            d0,
            T,
            row("start", Symbol("began"), by_chloride),
            Symbol("alpha"),
            Symbol("gamma"),
        )
        found = *history, self.loss, Symbol("now")
        row("diameter", f.SURVEYED_DIAMETER(*found), f.REBAR_DIAMETER_T(*history))
        area = row("area", f.SURVEYED_AREA(*found, pitting), f.REBAR_AREA_T(*history, pitting))
        return area, either(BY_TESTS, f.EFFECTIVE_BAR_AREA(d0, area, Symbol("U")), area)


_COLUMNS = inputs.diameters, inputs.covers, inputs.losses, inputs.starts


def bar_in(row: Expr | int) -> Bar:
    return Bar(counts.at(row).given, *(x.at(row) for x in _COLUMNS))


each = Bar(counts.here.given, *(x.here for x in _COLUMNS))
as_used = form.table("bars_used", inputs.GROUPS, sheet="Model")
fy, areas, areas_then = (
    as_used.column(name, only_if(each.present, formula), digits="0")
    for name, formula in (
        ("bar_fy", inputs.own_fy.here.otherwise(_FY)),
        ("bar_areas", counts.here * each.area_new),
        ("bar_areas_then", counts.here * each.mean_area(life.required)),
    )
)
losses_then = as_used.column(
    "bar_losses_then", only_if(each.present, 1 - areas_then.here / areas.here), digits="0.0%"
)
# All the steel counts as being as strong as the last to yield.
HIGHEST_FY, TOP = f.MAX(fy), f.MIN(depths)


def section(force: Expr, depth: Expr, concrete: Expr = fc) -> tuple[Expr, ...]:
    """The arguments of BEAM_MOMENT_CAPACITY, for a force in kN."""
    return 1000 * force / HIGHEST_FY, HIGHEST_FY, concrete, inputs.width, depth, *inputs.flange


area = means.step("area_new", f.SUM(areas), digits="0")
force = means.step("force_new", f.SUMPRODUCT(areas, fy) / 1000, digits="0")
depth = means.step("depth_new", f.SUMPRODUCT(areas, fy, depths) / 1000 / force, digits="0")
capacity = means.step("capacity_new", f.BEAM_MOMENT_CAPACITY(*section(force, depth)), digits="0.0")
loss = means.step("loss_then", 1 - f.SUM(areas_then) / area, digits="0.0%")

yielding = form.section("yielding", WORKINGS)
_WEAK = f.MAX(f.DESIGN_VALUE("lognormal", fc, inputs.fc.cov_used, 1.645, 1), 5)
# As if all the steel lay in the highest row, which is the last to yield.
_AT_THE_TOP = section(force, TOP, yielding.step("fc_weak", _WEAK))
TOP_STRESS = f.IFERROR(f.BEAM_STEEL_STRESS(*_AT_THE_TOP), 0)
