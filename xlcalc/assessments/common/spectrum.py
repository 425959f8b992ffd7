"""A year's stress ranges and their cycles, with the checks that an engineer makes on them."""

from collections.abc import Sequence

from xlcalc.kit.expressions import Expr, Value, expr, f, joined
from xlcalc.kit.parts import PASSES, WORKINGS, Section
from xlcalc.kit.template import Template

ROWS = 20
_FEW_CYCLES = 10_000
# Years. A day's cycles taken for a year's give a longer life than this; a crane's own do not.
_LONG_FOR_FEW_CYCLES = 400
# In MPa: the yield strengths taken for the refusal and for the caution, if none is given.
_HIGH_YIELD, _LOW_YIELD = 355, 235


class Spectrum:
    """It adds the yield strength to `section`. The form's body needs `table` and `workings`."""

    def __init__(self, form: Template, section: Section, example: Sequence[Sequence[float]]):
        self._form, self.workings = form, form.section("spectrum_shape", WORKINGS)
        self.yield_strength = section.input(
            "yield_strength", optional=True, at_least=50, at_most=2500, usual=(150, 1900)
        )
        self.table = table = form.table("spectrum", ROWS, example=example, wanted=True, fixed=True)
        self.ranges = table.input("stress_ranges", at_least=0, usual=(2, 700), may_be_zero=True)
        self.cycles = table.input("yearly_cycles", at_least=0, usual=(0.1, 1e9), may_be_zero=True)
        self.typed = self.ranges.given

    def check(
        self, largest: Expr, cycles: Expr, steady_life: Expr, elastic_share: Value = 1.5
    ) -> None:
        """On the largest range, the year's cycles and the life under them, however they are given.

        A range stays elastic up to elastic_share·fy.
        """
        form, strength = self._form, self.yield_strength
        form.require("ranges_in_mpa", largest >= 1)
        form.require("cycles_counted", cycles >= 2)
        form.require("elastic", largest <= elastic_share * strength.otherwise(_HIGH_YIELD))
        form.caution("small_ranges", largest >= 10)
        is_long = f.AND(PASSES, steady_life > _LONG_FOR_FEW_CYCLES)
        form.caution("few_cycles", cycles >= _FEW_CYCLES, is_long)
        self._check_shape()
        form.caution("near_yield", largest <= expr(elastic_share) * _LOW_YIELD, f.ISBLANK(strength))

    def _check_shape(self) -> None:
        ranges, cycles, step = self.ranges, self.cycles, self.workings.step
        dips = f.COUNTIFS(ranges, joined(">", ranges), cycles, joined(">", 15 * cycles))
        uneven = f.SUMPRODUCT(dips * (cycles > 0) * (ranges > 0))
        self._form.caution("uneven_spectrum", uneven == 0, PASSES)
        top, second = f.MAX(ranges), f.LARGE(ranges, 2)
        rarest = step("top_cycles", f.SUMIF(ranges, top, cycles), digits="General")
        is_near = f.IFERROR(second, 0) > 0.6 * top
        below = step("next_cycles", f.SUMIF(ranges, second, cycles), digits="General", when=is_near)
        matters = 1000 * rarest * top**5 > f.SUMPRODUCT(ranges**5, cycles)
        self._form.caution("rare_range", below <= 100 * rarest, f.AND(PASSES, matters))
