"""Random convoys on an influence line."""

from collections.abc import Sequence
from dataclasses import astuple

from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import PASSES, Section, Step
from xlcalc.kit.template import Template
from xlcalc.models.convoys import PAPER_FLEET

TRAFFIC = "Traffic"
_PAPER_TRUCKS = list(zip(*astuple(PAPER_FLEET), strict=True))


class Traffic:
    """The `parts` of the sheet Traffic. An ordinate is usually within ±`largest`."""

    def __init__(
        self, form: Template, largest: float, example: Sequence[Sequence[float]] = ()
    ) -> None:
        self._form = form
        line = form.table("influence_line", 12, example=example, sheet=TRAFFIC, optional=True)
        positions = line.input("line_positions", usual=(-500, 500))
        self.line = positions, line.input("line_ordinates", usual=(-largest, largest))
        self.given = positions.given
        form.caution("short_line", f.MAX(positions) - f.MIN(positions) >= 2, self.given)

        trucks = form.table("trucks", 8, name="trucks", default=_PAPER_TRUCKS, sheet=TRAFFIC)
        trucks.input("truck_axles", at_least=1, whole=True, usual=(1, 12))
        trucks.input("truck_bases", at_least=0, usual=(1, 30), may_be_zero=True)
        trucks.input("truck_masses", above=0, usual=(2, 150))
        trucks.input("truck_shares", at_least=0, at_most=1, usual=(0, 1))
        lanes = form.table("lanes", 4, default=[[1], [0.5]], sheet=TRAFFIC)
        self.lanes = lanes.input("lane_weights", at_least=0, usual=(0.02, 1.5), may_be_zero=True)

        self.convoys = convoys = form.section("convoys", TRAFFIC)
        self._gap = convoys.input("truck_gap", default=15, at_least=1, usual=(1, 99))
        self._growth = convoys.input(
            "mass_growth", default=0.003, at_least=0, at_most=0.1, usual=(0.0005, 0.03)
        )
        self._growth.may_be_zero = True
        self._trucks, self.parts = trucks, (line, trucks, lanes, convoys)

    def in_year(self, year: Expr) -> tuple[Expr, ...]:
        """The last arguments of the functions that simulate convoys."""
        return self._trucks, self._gap, year, self.lanes, self._growth

    def axle_factor(self, section: Section, effect: str, most: float, after: Step) -> Step:
        """Over `most`, the result rests on our guess of the real axles, and gives no pass."""
        formula = f.MAX(f.CONVOY_AXLE_FACTOR(*self.line, self._trucks, effect), 1)
        self._axles = section.step(
            "axle_factor", formula, digits="0.000", when=self.given, after=[after]
        )
        way_out = self._form.words.text("without_trucks")
        self._form.require("real_axles", self._axles <= most, PASSES, way_out=way_out)
        return self._axles

    def say(self) -> None:
        """Continues the sentence that says what was checked."""
        self._form.say("real_axles", f.N(self._axles) > 1.005)
