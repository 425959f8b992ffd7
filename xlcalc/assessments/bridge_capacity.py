"""A corroding bridge element against growing traffic."""

from dataclasses import replace

from xlcalc.assessments.common import life, papers
from xlcalc.assessments.common.careful import short_life
from xlcalc.assessments.common.measurements import all_given, all_or_none
from xlcalc.assessments.common.traffic import (
    AXLES_COVERED,
    SHORT_LINE,
    SIMULATED,
    TRAFFIC,
    axle_factor,
    traffic,
)
from xlcalc.kit.parts import Column, Input, Rule, Section, Step, Template

_ELEMENT = (
    Input("design_class", "Load class carried when new", "", "K", example=21, above=0,
        usual=(5, 45)),
    Input("diameter", "Diameter of the main bars", "mm", "d", example=28, at_least=1,
        usual=(5, 60)),
    Input("dead_to_live", "Dead-load effect over live-load effect", "", "a", example=1, at_least=0,
        usual=(0.15, 10)),
    Input("year_built", "Year built", example=2000, at_least=1800, at_most=2300,
        usual=(1880, 2060)),
    *life.ages(26, 55),
    Input("corrosion_start", "Age at which corrosion starts", "years", "t0",
        "5 to 15 for bars; with a finding, late is safe.", example=10, at_least=0, at_most=100,
        usual=(1, 80), may_be_zero=True),
    Input("acceleration", "Factor on the rate after cracking", "", "",
        "From a crack of 0.3 mm on. 1 switches it off.", default=2, at_least=1, usual=(1, 5)),
    Input("cover", "Concrete cover", "mm", "c", default=25, at_least=1, usual=(10, 100)),
    Input("spall_length", "Length of cover that lifts", "mm", "l", default=100, above=0,
        usual=(40, 400)),
)
_ENVIRONMENT = (
    Input("humidity_factor", "Humidity", "", "k1", optional=True, example=1, at_least=0.9,
        at_most=1.1, usual=(0.9, 1.1)),
    Input("locality_factor", "Locality", "", "k2", "0.5 (rural) to 2 (marine).", optional=True,
        example=1, at_least=0.5, at_most=2, usual=(0.5, 2)),
    Input("aggressiveness", "Aggressiveness", "", "k3", optional=True, example=1, at_least=0.1,
        at_most=4, usual=(0.1, 4)),
)
_CONCRETE = (
    Input("shelter_factor", "Bars against open steel", "", "k4", "The paper gives no value.",
        optional=True, example=0.4, above=0, at_most=1, usual=(0.05, 1)),
    Input("concrete_class", "Strength class of the concrete", "MPa", "B", optional=True, example=35,
        above=0, at_most=150, usual=(10, 80)),
    Input("water_tightness", "Water-tightness grade", "", "W", optional=True, example=6, above=0,
        at_most=30, usual=(2, 20)),
)
_INSPECTION = (
    Input("measured_depth", "Depth of corrosion", "mm", "h", "Half of the loss of diameter.",
        optional=True, at_least=0, usual=(0.05, 5), may_be_zero=True),
    Input("rust_thickness", "Thickness of the rust", "mm", optional=True, at_least=0,
        usual=(0.1, 10), may_be_zero=True),
    Input("crack_width", "Width of cracks along the bars", "mm", "w", optional=True, example=0.35,
        at_least=0, usual=(0.05, 5), may_be_zero=True),
)
_LOAD = (
    Input("base_class", "Mean load class in the base year", "", "K̄",
        "An influence line on the sheet Traffic replaces it.", default=7, above=0, usual=(3, 20)),
    Input("base_year", "Base year", default=2020, at_least=1800, at_most=2300, usual=(1950, 2060)),
    Input("class_growth", "Growth of the mean class", "1/year", default=0.02, at_least=0,
        at_most=1, usual=(0.003, 0.1), may_be_zero=True),
    Input("load_cov", "CoV of the load", "", "V", "A simulated one serves only if it is larger.",
        default=0.3, above=0, at_most=1, usual=(0.1, 0.6)),
    Input("target_margin", "Margin at which the life ends", "", "γ target",
        "In standard deviations of the load.", default=3, above=0, usual=(2, 6)),
)

_FINDINGS = "measured_depth,rust_thickness,crack_width"
_INSPECTED = f"COUNT({_FINDINGS})>0"
# Sound bars say nothing of the rate before corrosion was due to start.
_RATE_FOUND = f"AND({_INSPECTED},OR(age>corrosion_start,MAX({_FINDINGS})>0))"
_FACTORS = "humidity_factor,locality_factor,aggressiveness"
_CRACKING = "acceleration,cracking_depth"
_CONVOYS = (
    "CONVOY_EFFECT(line_positions,line_ordinates,trucks,truck_gap,base_year,lane_weights,"
    "mass_growth)"
)
_SIMULATION = (
    Step("effect_mean", "Mean effect of the convoys", "kN·m", "", f"INDEX({_CONVOYS},1,1)",
        "In the base year.", digits="0", when=SIMULATED),
    Step("effect_sd", "Its standard deviation", "kN·m", "", f"INDEX({_CONVOYS},1,2)", digits="0",
        when=SIMULATED),
    Step("class_effect", "Effect of load class 1", "kN·m", "",
        "LOAD_CLASS_EFFECT(line_positions,line_ordinates,lane_weights)", digits="0",
        when=SIMULATED),
    replace(
        axle_factor("peak", life.LONG_ENOUGH, 1.1,
            "Empty the influence line, and enter the class of the real lorries (base_class)."),
        after="effect_mean"),
)


def _depth(age: str) -> str:
    return f"CORROSION_DEPTH({age},corrosion_rate,corrosion_start,{_CRACKING})"


def _capacity(depth: str) -> str:
    return f"BRIDGE_CAPACITY(design_class,diameter,dead_to_live,{depth})"


def _mean_class(age: str) -> str:
    return f"LOAD_CLASS_MEAN(year_built+{age},mean_class,class_growth,base_year)"


def _life(rate: str, start: str = "corrosion_start", cracking: str = _CRACKING) -> str:
    return (f"BRIDGE_LIFE(design_class,diameter,dead_to_live,{rate},{start},{_mean_class('0')},"
        f"class_growth,class_cov,target_margin,{cracking})")


def _life_as_found(start: str = "corrosion_start", cracking: str = _CRACKING) -> str:
    return _life(f"CORROSION_RATE_FROM_DEPTH(depth_found,age,{start},{cracking})", start, cracking)


_EARLY_CRACKING = "acceleration,cracking_depth/2"
_CAREFUL = (
    Step("late_start", "A later start of corrosion", "years", "",
        "MAX(2*age/3,(age+corrosion_start)/2)", digits="0.0",
        when=f"AND({life.LONG_ENOUGH},N(depth_found)>0)"),
    life.years("late_start_life", "Life with that start", "", _life_as_found("late_start"),
        when="ISNUMBER(late_start)"),
    life.years("thick_cover_life", "Life with twice the cover", "",
        f"IF({_RATE_FOUND},{_life_as_found(cracking=_EARLY_CRACKING)},"
        f"{_life('environment_rate', cracking=_EARLY_CRACKING)})",
        when=f"AND({life.LONG_ENOUGH},N(depth_found)<cracking_depth,N(crack_width)=0)"),
)
_CALCULATION = (
    Step("cracking_depth", "Depth of corrosion at a crack of 0.3 mm", "mm", "",
        "CORROSION_DEPTH_FROM_CRACK(0.3,spall_length,cover)", digits="0.000"),
    Step("environment_rate", "Rate from the environment", "mm/year", "V",
        f"IF({all_given(_CONCRETE)},REBAR_CORROSION_RATE({_FACTORS},shelter_factor,concrete_class,"
        f"water_tightness),STEEL_CORROSION_RATE({_FACTORS}))",
        digits="0.0000", when=all_given(_ENVIRONMENT)),
    Step("depth_found", "Depth of corrosion found", "mm", "h",
        "MAX(N(measured_depth),CORROSION_DEPTH_FROM_RUST(N(rust_thickness)),"
        "CORROSION_DEPTH_FROM_CRACK(N(crack_width),spall_length,cover))",
        "The largest that the findings give.", digits="0.000", when=_INSPECTED),
    Step("inspection_rate", "Rate from the inspection", "mm/year", "V",
        f"CORROSION_RATE_FROM_DEPTH(depth_found,age,corrosion_start,{_CRACKING})",
        "Before cracking.", digits="0.0000", when=_RATE_FOUND),
    Step("corrosion_rate", "Rate used", "mm/year", "V",
        f"IF({_RATE_FOUND},inspection_rate,environment_rate)",
        "An inspection goes before the environment.", digits="0.0000"),
    Step("mean_class", "Mean load class in the base year", "", "K̄",
        f"IF({SIMULATED},axle_factor*effect_mean/class_effect,base_class)"),
    Step("class_cov", "CoV of the load", "", "V",
        f"IF({SIMULATED},MAX(effect_sd/effect_mean,load_cov),load_cov)"),
    Step("capacity", "Load class carried now", "", "K(t)", _capacity(_depth("age"))),
    Step("margin", "Margin now", "", "γ",
        f"BRIDGE_MARGIN(capacity,{_mean_class('age')},class_cov)"),
    *life.life_steps(_life("corrosion_rate"), "Until the margin falls to the target."),
    Step("end_year", "Year in which the life ends", "", "", "INT(year_built+life)",
        digits='[>=100000000000000]"never";[>=100000]0.0E+00;0'),
)

TEMPLATE = Template(
    title="Bridge capacity",
    purpose="How long a corroding element keeps its margin over growing traffic.",
    element="Main girder, 60 m span (made-up data)",
    passes=life.LONG_ENOUGH,
    finding=life.life_finding("the margin over the traffic falls to {target_margin}"),
    checked=f"bending only{{{AXLES_COVERED}}}",
    unchecked="shear, pitting and fatigue",
    headline=("capacity", "margin", "end_year", "remaining_life"),
    body=(
        Section("Element", _ELEMENT),
        Section(
            "Corrosion from the environment",
            (*_ENVIRONMENT, *_CONCRETE),
            note="The first three give the rate of open steel; all six, that of bars.",
        ),
        Section("Or corrosion found at inspection, now", _INSPECTION),
        Section("Load", _LOAD),
        Section("Calculation", (*_CALCULATION, *_CAREFUL)),
        *traffic(
            Input("line_ordinates", "Ordinate", "m", hint="The effect of 1 kN there.",
                usual=(-100, 100)),
            [(0, 0), (30, 15), (60, 0)],
        ),
        Section("Simulation", _SIMULATION, sheet=TRAFFIC),
        life.over_time(
            "Capacity and load",
            Column("depth_curve", "Corrosion", "mm", whole=_depth("times"), digits="0.000"),
            Column("capacity_curve", "Capacity", whole=_capacity("depth_curve")),
            Column("load_curve", "Mean load", whole=_mean_class("times")),
            Column("needed_curve", "Capacity needed",
                each="[load_curve]*(1+target_margin*class_cov)"),
            Column("margin_curve", "Margin",
                whole="BRIDGE_MARGIN(capacity_curve,load_curve,class_cov)"),
            Column("target_line", "Target", each="target_margin"),
            rows=41,
        ),
    ),
    charts=(
        life.time_chart("Capacity against the load", "Load class", "capacity_curve", "load_curve",
            target="needed_curve"),
        life.time_chart("Margin over time", "Margin γ", "margin_curve", target="target_line"),
    ),
    requires=(
        Rule("spall_length>=cover", "spall_length is less than the cover: both must be in mm."),
        Rule(f"OR(MAX({_FINDINGS})=0,MAX({_FINDINGS})>=0.005)",
            "What was found is under 0.005: it must be in mm."),
        all_or_none(_ENVIRONMENT),
        all_or_none(_CONCRETE),
        Rule(f"OR(age>corrosion_start,MAX({_FINDINGS})=0)",
            "Corrosion was found at {age} years, but is taken to start at {corrosion_start} "
            "(corrosion_start): enter an earlier start."),
        Rule(f"OR({_RATE_FOUND},{all_given(_ENVIRONMENT)})",
            "Enter the factors of the environment, or what an inspection found after corrosion "
            "was due to start."),
    ),
    cautions=(
        Rule("corrosion_rate<N(environment_rate)/2",
            "The inspection gives under half of the rate that the environment suggests.",
            key="slow_corrosion"),
        Rule("corrosion_rate=0",
            "No corrosion was found, so none is forecast: check the life with the environment's "
            "rate too.", key="no_corrosion"),
        Rule("mean_class<base_class",
            "The simulated load is lighter than the class entered, and is the one used.",
            key="light_convoys"),
        Rule("design_class>5*mean_class",
            "The class carried is {design_class/mean_class:1} times the mean load's: check that "
            "both are classes of the AK load, not tonnes.", key="small_load"),
        Rule("year_built+age<2000",
            "The year built and the age put today at {year_built+age}, when traffic was lighter: "
            "check both.", key="past_today"),
        SHORT_LINE,
        short_life("late_start_life", "With a depth found, an early start (corrosion_start) is the "
            "unsafe guess, as it slows the rate: from {late_start:0} years on", key="early_start"),
        Rule("IF(ISNUMBER(thick_cover_life),thick_cover_life<IF(cover<25,life,required_life),"
            "FALSE)",
            "By this method a thin cover cracks later, so a low cover is the unsafe guess: with "
            "{2*cover} mm the life is {thick_cover_life:1} years.", key="thin_cover"),
    ),
    answers={"early_start": "Rust stains along the bars were first recorded at 10 years."},
    method="Corrosion of depth h leaves the class K(t) = K·(1 − (1 + a)·4·h/d). The mean class of "
    "the traffic, K̄, grows in a straight line. The margin is γ = (K(t) − K̄) / (V·K̄).",
    source=f"{papers.BRIDGE_ELEMENTS}, equations 1-7. The layout of axles and gaps in the convoys "
    "is ours.",
    limits="even corrosion of the main bars in bending. Only the load is random. The default "
    "traffic is that of the paper, in classes of the Russian AK load: check it against your road.",
)
