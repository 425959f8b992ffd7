"""Random convoys on an influence line."""

from collections.abc import Sequence
from dataclasses import astuple

from xlcalc.kit.formulas import words
from xlcalc.kit.parts import Input, Rule, Section, Step, Table
from xlcalc.models.convoys import PAPER_FLEET

TRAFFIC = "Traffic"
SIMULATED = "COUNT(line_positions)>0"
SHORT_LINE = Rule(f"AND({SIMULATED},MAX(line_positions)-MIN(line_positions)<2)",
    "The influence line is only {MAX(line_positions)-MIN(line_positions):2} m long: its positions "
    "(line_positions) must be in m.", key="short_line")
_PAPER_TRUCKS = list(zip(*astuple(PAPER_FLEET), strict=True))
AXLES_COVERED = 'IF(N(axle_factor)>1.005,{},"")'.format(
    words(", with the trucks' effect raised {axle_factor:2} times for the positions of real axles"))


def axle_factor(effect: str, passes: str, most: float, way_out: str) -> Step:
    """Over `most`, the result rests on our guess of the real axles, and gives no pass."""
    rule = Rule(f"OR(N(axle_factor)<={most},NOT({passes}))",
        "On this influence line the positions of the axles matter: real lorries give "
        "{axle_factor:2} times the effect of evenly spread axles. The table of trucks has no "
        f"positions, so it cannot give a pass. {way_out}")
    return Step("axle_factor", "Factor for real axles", "", "",
        f'MAX(CONVOY_AXLE_FACTOR(line_positions,line_ordinates,trucks,"{effect}"),1)',
        "The convoys have evenly spread ones.", digits="0.000", when=SIMULATED, requires=[rule])


def traffic(
    ordinate: Input, example: Sequence[Sequence[float]], *more: Input
) -> tuple[Section | Table, ...]:
    truck = (
        Input("truck_axles", "Axles", at_least=1, whole=True, usual=(1, 12)),
        Input("truck_bases", "Base", "m", hint="From the first axle to the last.", at_least=0,
            usual=(1, 30), may_be_zero=True),
        Input("truck_masses", "Mass", "t", hint="In 2020.", above=0, usual=(2, 150)),
        Input("truck_shares", "Share", hint="They add up to 1.", at_least=0, at_most=1,
            usual=(0, 1)),
    )
    convoys = (
        Input("truck_gap", "Gap between trucks", "m", default=15, at_least=1, usual=(1, 99)),
        Input("mass_growth", "Growth of the masses", "1/year", "",
            "From 2020 to the year simulated, not after it. 0.003 is 0.3%.", default=0.003,
            at_least=0, at_most=0.1, usual=(0.0005, 0.03), may_be_zero=True),
        *more,
    )
    return (
        Table(
            "Influence line (optional)", 12,
            (
                Input("line_positions", "Position", "m", hint="Rising; repeat one for a jump.",
                    usual=(-500, 500)),
                ordinate,
            ),
            note="Straight between the points. Left empty, nothing on this sheet is used.",
            example=example,
            sheet=TRAFFIC,
            optional=True,
        ),
        Table("Trucks", 8, truck, name="trucks", default=_PAPER_TRUCKS, sheet=TRAFFIC),
        Table(
            "Lanes", 4,
            [
                Input("lane_weights", "Weight",
                    hint="Share of the lane's load that the element takes.", at_least=0,
                    usual=(0.02, 1.5), may_be_zero=True),
            ],
            default=[[1], [0.5]],
            sheet=TRAFFIC,
        ),
        Section("Convoys", convoys, sheet=TRAFFIC),
    )
