"""The ways to forecast the front: their inputs, their times, and their scatter."""

from typing import NamedTuple

from xlcalc.assessments.common import life
from xlcalc.assessments.common.measurements import all_given, all_or_none
from xlcalc.assessments.common.reliability import Variable, scattered
from xlcalc.kit.formulas import quoted
from xlcalc.kit.parts import SCIENTIFIC, Column, Input, Rule, Step

FICK = (
    Input("diffusion", "Diffusion coefficient of CO2", "m²/s", "D", optional=True, example=1e-8,
        above=0, digits=SCIENTIFIC, usual=(1e-9, 1e-6)),
    Input("binding", "CO2 that the concrete binds", "kg/m³", "m0", optional=True, example=60,
        above=0, usual=(15, 250)),
)
CLIMATE = (
    Input("moisture_factor", "Factor for moisture", "", "k1", optional=True, above=0,
        usual=(0.1, 3)),
    Input("service_factor", "Factor for conditions of service", "", "k2", optional=True, above=0,
        usual=(0.1, 3)),
    Input("mix_factor", "Factor for water-cement ratio", "", "k3", optional=True, above=0,
        usual=(0.1, 3)),
    Input("climate_exponent", "Climate exponent", "", "n", "0 under shelter.", optional=True,
        at_least=0, below=0.5, usual=(0.01, 0.3), may_be_zero=True),
)
FIB = (
    Input("inverse_resistance", "Inverse resistance, accelerated test", "", "R acc",
        "In (mm²/year)/(kg/m³).", optional=True, example=4200, at_least=10, usual=(85, 30000)),
    Input("humidity", "Relative humidity", "%", "RH", optional=True, example=75, above=1,
        at_most=100, usual=(30, 90)),
    Input("curing_days", "Curing", "days", optional=True, example=3, at_least=0.5, usual=(1, 28)),
    Input("wet_share", "Share of rainy days", "", "ToW", optional=True, example=0.2, at_least=0,
        below=1, usual=(0.01, 0.5), may_be_zero=True),
    Input("driving_rain", "Probability of driving rain", "", "pSR", optional=True, example=0.1,
        at_least=0, at_most=1, usual=(0.02, 1), may_be_zero=True),
)
MEASURED = "ISNUMBER(measured_depth)"


class _Model(NamedTuple):
    """`suffix` ends the names of its functions, and `factor` is the variable of its scatter."""

    name: str
    label: str
    suffix: str
    arguments: str
    when: str
    factor: str = "xi"


def _listed(inputs: tuple[Input, ...]) -> str:
    return ",".join(cell.name for cell in inputs)


_MODELS = (
    _Model("measured", "K·√t", "", "coefficient", MEASURED, "forecast"),
    _Model("fick", "diffusion", "_FICK", "diffusion,air_co2,binding",
        f"AND({all_given(FICK)},NOT({all_given(CLIMATE)}))"),
    _Model("climate", "diffusion with climate", "_CLIMATE",
        f"diffusion,air_co2,binding,{_listed(CLIMATE)}", all_given(CLIMATE)),
    _Model("fib", "the fib form", "_FIB", f"{_listed(FIB)},air_co2", all_given(FIB)),
)

TIMES = (
    Step("coefficient", "Carbonation coefficient", "mm/√year", "K",
        "CARBONATION_COEFFICIENT(MAX(measured_depth,1),age)",
        "From the depth found, or 1 mm if that is less.", when=MEASURED),
    *(
        life.years(f"time_{model.name}", f"Time by {model.label}", "",
            f"CARBONATION_TIME{model.suffix}(cover,{model.arguments})", when=model.when)
        for model in _MODELS
    ),
    life.years("time_to_bar", "Time to carbonate the cover", "t0",
        f"MIN({','.join(f'time_{model.name}' for model in _MODELS)})",
        "The shortest of the models filled in."),
)
CURVES = tuple(
    Column(f"depth_{model.name}", f"By {model.label}", digits="0.0",
        whole=f'IF({model.when},CARBONATION_DEPTH{model.suffix}(times,{model.arguments}),"")')
    for model in _MODELS
)
_SYMBOLS = {
    "coefficient": "K",
    "air_co2": "C",
    "curing_days": "curing",
    **{cell.name: cell.symbol.replace(" ", "") for cell in (*FICK, *CLIMATE, *FIB) if cell.symbol},
}


def _term(model: _Model) -> str:
    symbols = ", ".join(_SYMBOLS[name] for name in model.arguments.split(","))
    term = quoted(f", {model.factor}*CARBONATION_DEPTH{model.suffix}(t0, {symbols})")
    return f'IF({model.when},{term},"")'


LIMIT_STATE = f'"cover - MAX(0"&{"&".join(map(_term, _MODELS))}&")"'
_SPALLS = 'end_of_life="spalling"'
VARIABLES = (
    scattered("cover", "normal"),
    Variable("forecast", "lognormal", "1", "measured_depth_cov", present=MEASURED),
    Variable("xi", "lognormal", "1/model_factor", "model_factor_cov"),
    *(
        Variable(symbol, "constant", name, present=f"ISNUMBER({name})")
        for name, symbol in _SYMBOLS.items()
    ),
    Variable("share", "constant", f"IF(AND({_SPALLS},ISBLANK(cracking_years)),0.5,1)"),
    Variable("stages", "constant",
        f"depassivation_years+IF({_SPALLS},SUM(cracking_years,spalling_years),0)"),
    Variable("t0", "formula", '"MAX(share*t - stages, 0)"'),
)

REQUIRES = (
    *map(all_or_none, (FICK, CLIMATE, FIB)),
    Rule(f"OR({all_given(FICK)},NOT({all_given(CLIMATE)}))",
        "The model with climate needs diffusion and binding too."),
    Rule(f"OR({MEASURED},{all_given(FICK)},{all_given(FIB)})",
        "Enter a measured depth, or fill in one of the models."),
    Rule("OR(N(measured_depth)=0,N(measured_depth)>=0.1)",
        "The depth found (measured_depth) is under 0.1: it must be in mm."),
)
CAUTIONS = (
    Rule("time_to_bar>1000",
        "The front would take over 1000 years to reach the bar: check the units, as depths are in "
        "mm.", key="slow_front"),
    Rule("time_to_bar<=age", "The cover is already carbonated.", key="carbonated"),
    Rule(f"IF({MEASURED},time_measured>4*time_to_bar,FALSE)",
        "The depth found gives over four times the life that a model does, and the model governs: "
        "check the units of both, or empty the model.", key="shallow_finding"),
)
