"""The three ways to state the load, and the damage that it does in a year."""

from dataclasses import replace

from xlcalc.assessments.common import life, spectrum
from xlcalc.assessments.common.spectrum import ROWS, TYPED
from xlcalc.assessments.common.traffic import SHORT_LINE, SIMULATED, axle_factor, traffic
from xlcalc.assessments.fatigue.curve import GOODMAN, TABLED, endurance
from xlcalc.kit.parts import (
    CYCLES,
    SCIENTIFIC,
    Column,
    Input,
    Rule,
    Section,
    Step,
    Table,
)

_RECORD, _COUNT = "Record", "Count"
_PASTED = "COUNTA(history)>0"
# The same once the count has run, without another look at a hundred thousand cells.
_RECORDED = "ISNUMBER(record_range)"
_RECORDS_A_YEAR = "365.25/record_days"

DEAD_STRESS = Input("dead_stress", "Dead-load stress", "MPa", "",
    "Goodman needs it. Tension is positive.", optional=True, usual=(-500, 1400))
SPECTRUM = spectrum.table(
    f"Or leave this empty, and fill in a measured record on the sheet {_RECORD}, or an influence "
    "line on the sheet Traffic.",
    [(85, 400), (70, 1500), (55, 5000), (42, 18000), (32, 60000), (22, 250000)],
    Input("stress_means", "Mean", "MPa", hint="Without the dead load. Goodman needs it.",
        optional=True, usual=(-500, 700)),
)
RECORD = (
    Section(
        "Record",
        (
            Input("record_days", "Traffic that the record covers", "days", "",
                "An hour of mean traffic is 0.0417.", optional=True, above=0, usual=(0.001, 400)),
            Input("stress_per_reading", "Stress for a reading of 1", "MPa", "",
                "0.21 for microstrain in steel; 210000 for strain.", default=1, above=0,
                usual=(0.05, 250_000)),
        ),
        sheet=_RECORD,
    ),
    Table(
        "Readings, in order of time", 100_000,
        # As text, so that a logger's NAN reaches the count, which takes it for a gap.
        [Input("history", "Reading", hint="A number; empty or NAN for none.", text=True)],
        note="Cycles within a gap are missed. Only the first readings are printed.",
        sheet=_RECORD,
        optional=True,
    ),
)
CONVOYS = traffic(
    Input("line_ordinates", "Stress", "MPa/kN", hint="From 1 kN there; tension is positive.",
        usual=(-5, 5)),
    (),
    Input("yearly_convoys", "Convoys a year, in each lane", optional=True, above=0,
        usual=(5000, 5e6)),
    Input("convoy_size", "Trucks in a convoy", default=1, at_least=1, at_most=100, whole=True,
        usual=(1, 30)),
    Input("traffic_year", "This calendar year", "", "", "It sets the masses.", optional=True,
        at_least=1800, at_most=2500, usual=(2000, 2100)),
)
_OF_RECORD = f"RAINFLOW_SPECTRUM(history,{ROWS},dead_stress/stress_per_reading)"
_OF_CONVOYS = (
    f"CONVOY_SPECTRUM(line_positions,line_ordinates,yearly_convoys,convoy_size,{ROWS},"
    "dead_stress,trucks,truck_gap,traffic_year,lane_weights,mass_growth)"
)
_AXLES = axle_factor("fatigue", life.LONG_ENOUGH, 1.06,
    "Enter a spectrum from the real axles, or a measured record.")


def _count(name: str, call: str, when: str, note: str, *more: Step) -> tuple[Section, Table]:
    largest = Step(f"{name}_range", "Largest range", "", "", f"INDEX({call},1,1)", when=when)
    columns = (
        Column(f"{name}_ranges", "Range", whole=call),
        Column(f"{name}_means", "Mean"),
        Column(f"{name}_cycles", "Cycles", digits="General"),
    )
    return (
        Section(f"Rainflow count of the {name}", [largest, *more], sheet=_COUNT),
        Table("In bins", ROWS, columns, when=f"ISNUMBER({largest.name})", sheet=_COUNT,
            note=f"Each bin has the largest range of its cycles{note}"),
    )


COUNTS = (
    *_count("record", _OF_RECORD, _PASTED, ". The damage is not taken from the bins."),
    *_count("traffic", _OF_CONVOYS, SIMULATED, ", which is on the safe side.",
        replace(_AXLES, after="traffic_range")),
)


def _row(typed: str, counted: str, scale: str, of_axles: str = "*axle_factor") -> str:
    simulated = f"INDEX(traffic_{counted},[#]){of_axles}"
    of_count = f"IF({_RECORDED},INDEX(record_{counted},[#])*{scale},{simulated})"
    return f"IF({TYPED},N(INDEX({typed},[#])),{of_count})"


def _used(formula: str) -> str:
    return f'IF([cycles]="","",{formula})'


_YEARLY = _row("yearly_cycles", "cycles", _RECORDS_A_YEAR, "")
_CYCLE = "[ranges],[means],dead_stress"
DAMAGE = Table(
    "Damage done this year", ROWS,
    (
        Column("cycles", "Cycles n", each=f'IF({_YEARLY}>0,{_YEARLY},"")', digits=SCIENTIFIC),
        Column("ranges", "Range", "MPa",
            each=_used(_row("stress_ranges", "ranges", "stress_per_reading")), digits="0.0"),
        Column("means", "Mean", "MPa",
            each=_used(_row("stress_means", "means", "stress_per_reading")), digits="0.0"),
        Column("stresses", "Stress on the curve", "MPa",
            each=_used(f"IF({GOODMAN},CYCLE_PEAK_STRESS({_CYCLE}),[ranges])"), digits="0.0"),
        Column("asymmetries", "ρ", each=_used(f'IF({GOODMAN},CYCLE_ASYMMETRY({_CYCLE}),"")')),
        Column("endurances", "Endurance N", each=_used(endurance("[stresses]", "[asymmetries]")),
            after="yearly_damage", digits=CYCLES),
        Column("damages", "n/N", each=_used("ROUND([cycles]/[endurances],30)"),
            after="yearly_damage", digits=SCIENTIFIC),
    ),
    note="A record's rows are bins, for the chart alone: its damage is that of its own cycles.",
)
REPEATS = Step("record_repeats", "Times that the record is repeated", "", "",
    f"MAX({_RECORDS_A_YEAR},1)", "End to end for a year, which closes its half cycles.",
    digits="0.0", when=_RECORDED)


def yearly_damage(factor: str) -> str:
    of_spectrum = (f"IF(NOT({TABLED}),MINER_DAMAGE(stresses,cycles,strength,curve,{factor},"
        f"asymmetries),MINER_DAMAGE_CURVE(stresses,cycles,curve_used,{factor}))")
    scaled = f"{factor}*stress_per_reading"
    of_record = (f"IF(NOT({TABLED}),HISTORY_DAMAGE(history,strength,record_repeats,curve,{scaled},"
        f"dead_stress/stress_per_reading),HISTORY_DAMAGE_CURVE(history,curve_used,record_repeats,"
        f"{scaled}))*{_RECORDS_A_YEAR}/record_repeats")
    return f"IF(NOT({_RECORDED}),{of_spectrum},{of_record})"


# Goodman's curve is for peaks up to the ultimate strength, and has a check of its own.
_ELASTIC = f'IF({GOODMAN},99,IF(curve="EN1993-shear",1.5/SQRT(3),1.5))'
_TOTALS = ("MAX(ranges)", "SUM(cycles)")
REQUIRES = (
    Rule(f"({TYPED})+({_PASTED})+({SIMULATED})=1",
        f"Fill in exactly one of: the spectrum, the readings on the sheet {_RECORD}, the influence "
        "line on the sheet Traffic."),
    Rule(f"OR(NOT({TYPED}),SUM(yearly_cycles)>0)", "The spectrum has no cycles (yearly_cycles)."),
    Rule("ISNUMBER(SUM(history))", "The readings (history) hold an error value."),
    Rule(f"OR(ISNUMBER(record_days),NOT({_PASTED}))",
        "The readings need record_days, the traffic that they cover."),
    Rule(f"OR(NOT({SIMULATED}),COUNT(yearly_convoys,traffic_year)=2)",
        "The influence line needs yearly_convoys and traffic_year."),
    Rule(f"OR(NOT({GOODMAN}),AND(ISNUMBER(dead_stress),COUNT(stress_means)=COUNT(stress_ranges)))",
        "The Goodman curve needs dead_stress, and a mean in every row of the spectrum."),
    Rule(f"OR(NOT({_RECORDED}),SUM(record_cycles)>=1)",
        "The readings (history) only rise, only fall or never change: paste the stresses, not the "
        "times, and do not sort them."),
    *spectrum.requires(*_TOTALS, _ELASTIC),
)


def cautions(passes: str) -> tuple[Rule, ...]:
    return (
        *spectrum.cautions(*_TOTALS, passes, "1/MAX(yearly_damage,1E-30)", _ELASTIC),
        SHORT_LINE,
        Rule(f"AND({_RECORDED},record_days<7)",
            "A record of under a week may miss the heaviest loads.", key="short_record"),
        Rule(f"IF({_RECORDED},COUNT(history)<0.9*COUNTA(history),FALSE)",
            "{100-100*COUNT(history)/COUNTA(history):0}% of the readings are not numbers: "
            "record_days must count only the time that was read.", key="gaps"),
        Rule(f"IF(AND({_RECORDED},SUM(record_cycles)<5),COUNT(history)>100*SUM(record_cycles),"
            "FALSE)",
            "The readings turn only {2*SUM(record_cycles):0} times: check that they are stresses, "
            "and not a clock or a temperature.", key="few_turns"),
    )
