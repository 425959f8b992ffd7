"""The three ways to state the load, and the damage that it does in a year."""

from typing import Any

from xlcalc.assessments.common.spectrum import ROWS, Spectrum
from xlcalc.assessments.common.traffic import Traffic
from xlcalc.assessments.fatigue import curve
from xlcalc.assessments.fatigue.curve import GOODMAN, NAMED, form
from xlcalc.kit.expressions import ROW, Expr, all_of, f, only_if
from xlcalc.kit.parts import CYCLES, SCIENTIFIC, WORKINGS, Column, Section, Step, Table

_RECORD, _COUNT = "Record", "Count"
_EXAMPLE = [(85, 400), (70, 1500), (55, 5000), (42, 18000), (32, 60000), (22, 250000)]

spectrum = Spectrum(form, form.rare, _EXAMPLE)
typed_means = spectrum.table.input("stress_means", optional=True, usual=(-500, 700))
dead = form.rare.input("dead_stress", optional=True, usual=(-500, 1400))

record = form.section("record", _RECORD)
days = record.input("record_days", optional=True, above=0, usual=(0.001, 400))
scale = record.input("stress_per_reading", default=1, above=0, usual=(0.05, 250_000))
readings = form.table("readings", 100_000, sheet=_RECORD, optional=True)
# As text, so that a logger's NAN reaches the count, which takes it for a gap.
history = readings.input("history", text=True)
_PASTED, _RECORDS_A_YEAR = f.COUNTA(history) > 0, 365.25 / days

traffic = Traffic(form, 5)
_input = traffic.convoys.input
convoys = _input("yearly_convoys", optional=True, above=0, usual=(5000, 5e6))
size = _input("convoy_size", default=1, at_least=1, at_most=100, whole=True, usual=(1, 30))
year = _input("traffic_year", optional=True, at_least=1800, at_most=2500, usual=(2000, 2100))


class _Count:
    def __init__(self, name: str, call: Expr, when: Expr) -> None:
        self.section, said = form.section(f"{name}_count", _COUNT), form.words.line
        self.largest = self.section.step(f"{name}_range", call.at(1, 1), said("largest"), when=when)
        bins = form.table(f"{name}_bins", ROWS, when=self.largest.given, sheet=_COUNT)
        self.ranges = bins.array(f"{name}_ranges", call, said=said("bin_ranges"))
        self.means = bins.array(f"{name}_means", said=said("bin_means"))
        self.cycles = bins.array(f"{name}_cycles", said=said("bin_cycles"), digits="General")
        self.parts: tuple[Section, Table] = self.section, bins


counted = _Count("record", f.RAINFLOW_SPECTRUM(history, ROWS, dead / scale), _PASTED)
# The same as _PASTED once the count has run, without another look at a hundred thousand cells.
_RECORDED = counted.largest.given
repeats = counted.section.step(
    "record_repeats", f.MAX(_RECORDS_A_YEAR, 1), digits="0.0", when=_RECORDED
)
_OF_CONVOYS = f.CONVOY_SPECTRUM(*traffic.line, convoys, size, ROWS, dead, *traffic.in_year(year))
simulated = _Count("traffic", _OF_CONVOYS, traffic.given)
axles = traffic.axle_factor(simulated.section, "fatigue", 1.06, simulated.largest)


def _of_the_load(typed: Expr, of_record: Expr, of_traffic: Expr) -> Expr:
    return f.IF(spectrum.typed, f.N(typed.at(ROW)), f.IF(_RECORDED, of_record, of_traffic))


rows = form.table("load_rows", ROWS, sheet=WORKINGS)
_YEARLY = _of_the_load(
    spectrum.cycles, counted.cycles.here * _RECORDS_A_YEAR, simulated.cycles.here
)
row_cycles = rows.column("row_cycles", _YEARLY, digits=SCIENTIFIC)
table = form.table("damage_rows", ROWS)
cycles = table.column("cycles", only_if(row_cycles.here > 0, row_cycles.here), digits=SCIENTIFIC)


def _column(name: str, formula: Expr, digits: str = "0.0", **details: Any) -> Column:
    return table.column(name, only_if(cycles.here.given, formula), digits=digits, **details)


ranges, means = (
    _column(name, _of_the_load(typed, of_record.here * scale, of_traffic.here * axles))
    for name, typed, of_record, of_traffic in (
        ("ranges", spectrum.ranges, counted.ranges, simulated.ranges),
        ("means", typed_means, counted.means, simulated.means),
    )
)
_CYCLE = ranges.here, means.here, dead
stresses = _column("stresses", f.IF(GOODMAN, f.CYCLE_PEAK_STRESS(*_CYCLE), ranges.here))
asymmetries = _column("asymmetries", only_if(GOODMAN, f.CYCLE_ASYMMETRY(*_CYCLE)), "0.00")


def yearly_damage(
    section: Section, of_record: Section, factor: Step, prefix: str = "", if_error: float = 0
) -> Step:
    """Adds the steps, with this `prefix` to their names. They are blank while `factor` is."""

    def step(home: Section, name: str, formula: Expr, *when: Expr) -> Step:
        formula = f.IFERROR(formula, if_error) if if_error else formula
        return home.step(
            prefix + name, formula, digits=SCIENTIFIC, when=all_of(factor.given, *when)
        )

    named, tabled = (curve.strength, curve.curve), curve.used
    on_reading = step(of_record, "reading_factor", factor * scale, _RECORDED)
    on_reading.digits = "0.000"
    on_named = f.HISTORY_DAMAGE(history, named[0], repeats, named[1], on_reading, dead / scale)
    on_table = f.HISTORY_DAMAGE_CURVE(history, tabled, repeats, on_reading)
    repeated = step(of_record, "record_damage", f.IF(NAMED, on_named, on_table), _RECORDED)
    on_named = f.MINER_DAMAGE(stresses, cycles, *named, factor, asymmetries)
    of_rows = f.IF(NAMED, on_named, f.MINER_DAMAGE_CURVE(stresses, cycles, tabled, factor))
    summed = step(section, "spectrum_damage", of_rows, f.NOT(_RECORDED))
    return step(
        section, "yearly_damage", f.IF(_RECORDED, repeated * _RECORDS_A_YEAR / repeats, summed)
    )


results = form.section("results")
yearly = yearly_damage(results, counted.section, curve.factor)
endurances = _column(
    "endurances", curve.endurance(stresses.here, asymmetries.here), CYCLES, after=[yearly]
)
damages = _column("damages", f.ROUND(cycles.here / endurances.here, 30), SCIENTIFIC)

form.require("one_load", spectrum.typed + _PASTED + traffic.given == 1)
form.require("some_cycles", f.SUM(spectrum.cycles) > 0, spectrum.typed)
form.require("readings_sound", f.SUM(history).given)
form.require("days_stated", days.given, _PASTED)
form.require("convoys_stated", f.COUNT(convoys, year) == 2, traffic.given)
_HAS_MEANS = f.COUNT(typed_means) == f.COUNT(spectrum.ranges)
form.require("means_stated", f.AND(dead.given, _HAS_MEANS), GOODMAN)
_TURNS = 2 * f.SUM(counted.cycles)
form.require("readings_turn", _TURNS >= 2, _RECORDED)
# Goodman's curve is for peaks up to the ultimate strength, and has a check of its own.
_ELASTIC = f.IF(GOODMAN, 99, f.IF(curve.SHEAR, 1.5 / f.SQRT(3), 1.5))
spectrum.check(f.MAX(ranges), f.SUM(cycles), 1 / f.MAX(yearly, 1e-30), _ELASTIC)
form.caution("short_record", days >= 7, _RECORDED)
_UNREAD = (f.COUNTA(history) - f.COUNT(history)) / f.COUNTA(history)
form.caution("gaps", _UNREAD <= 0.1, _RECORDED)
form.caution("few_turns", _TURNS >= 10, f.IF(_RECORDED, f.COUNT(history) > 50 * _TURNS, False))

PARTS = (record, readings, *traffic.parts, *counted.parts, *simulated.parts)
