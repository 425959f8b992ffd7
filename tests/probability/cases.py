"""Small problems that many tests share, and the value of a bare expression."""

import numpy as np

from xlcalc.functions.limit_states.routines import routines
from xlcalc.probability.expression.program import Program, run
from xlcalc.probability.expression.syntax import parse

METHODS = ("auto", "fosm", "form", "sorm", "mc", "importance", "subset")
SAMPLING = ("auto", "mc", "importance", "subset")

R_AND_S = [["R", "normal", 10, 2], ["S", "normal", 5, 1]]
POSITIVE = [["R", "lognormal", 10, 2], ["S", "uniform", 5, 1]]

DECAY = "R*(1-0.005*t)-S"
YEARLY_LOAD = [["R", "normal", 12, 1], ["S", "gumbel", 5, 0.8, None, None, "yearly"]]

BEAM = (
    "BEAM_MOMENT_CAPACITY(PI()*REBAR_DIAMETER_T(25,t,CHLORIDE_INITIATION(cover,D,Cs,Ccr),alpha,0.5)"
    "^2,fy,fc,300,550)-load"
)
BEAM_VARIABLES = [
    ["cover", "normal", 50, 5],
    ["D", "lognormal", 1.5e-12, 0.3e-12],
    ["Cs", "lognormal", 3, 0.6],
    ["Ccr", "lognormal", 0.6, 0.12],
    ["alpha", "lognormal", 1.5, 0.3],
    ["fy", "lognormal", 450, 30],
    ["fc", "normal", 35, 4],
    ["load", "gumbel", 260, 30],
]

INITIATION = "t_init-t"
FIB_VARIABLES = [
    ["cover", "normal", 60, 6],
    ["dx", "beta", 8.9, 5.6, 0, 50],
    ["D", "normal", 8.9e-12, 1.78e-12],
    ["be", "normal", 4800, 700],
    ["ageing", "beta", 0.3, 0.12, 0, 1],
    ["Ccr", "beta", 0.6, 0.15, 0.2, 2],
    ["ke", "formula", "EXP(be*(1/293-1/283))"],
    ["t_init", "formula", 'CHLORIDE_INITIATION(MAX(cover-dx,0),ke*D,3,Ccr,0.1,"m2/s",ageing)'],
]


def standard(count):
    return [[f"x{i}", "normal", 0, 1] for i in range(1, count + 1)]


def value(text, **names):
    """The names are inputs, so that what uses them is calculated on arrays and not folded."""
    program = Program(routines())
    places = {name: program.input() for name in names}
    with np.errstate(all="ignore"):
        result = program.add(parse(text), places.__getitem__)
        values = program.values.copy()
        for name, x in names.items():
            values[places[name]] = np.array([x], dtype=float)
        run(program.stage(program.needed_for([result]), kept=[result]), values)
    return float(np.ravel(values[result])[0])
