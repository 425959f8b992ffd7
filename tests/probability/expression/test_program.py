import numpy as np
import pytest

import xlcalc
from tests.probability.cases import R_AND_S, value
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.limit_states.routines import routines
from xlcalc.probability.expression.program import Program, Routine
from xlcalc.probability.expression.syntax import parse

COVER = [["cover", "normal", 50, 5], ["D", "lognormal", 1e-12, 2e-13]]


@pytest.mark.parametrize("name", routines())
def test_every_scalar_function_gives_on_arrays_what_it_gives_in_a_cell(name):
    example = FUNCTIONS[name].example
    numbers = {f"x{i}": x for i, x in enumerate(example) if isinstance(x, int | float)}
    written = [
        f"x{i}" if f"x{i}" in numbers else "" if x is None else f'"{x}"'
        for i, x in enumerate(example)
    ]
    expected = getattr(xlcalc, name.lower())(*example)
    assert value(f"{name}({','.join(written)})", **numbers) == pytest.approx(expected, rel=1e-12)


def test_skipped_and_text_arguments_work():
    text = 'chloride_initiation(cover,5,3,0.6,0.1,"1E-12 M2/S",0.3,)'
    assert value(text, cover=50) == pytest.approx(23.7938875)
    assert value("CHLORIDE_INITIATION(cover,5E-12,3,0.6,0.1,,0.3)", cover=50) == pytest.approx(
        23.7938875
    )


def test_an_omitted_argument_that_has_no_default_value_stays_omitted():
    stress = [["S", "lognormal", 100, 10]]
    # Above the knee N is proportional to S^-3, so it is 715822 at S = 100.
    expected = 0.5 * np.log(1.01) ** 0.5
    assert xlcalc.limit_state_beta("SN_CYCLES(S,71)-715822", stress, "form") == pytest.approx(
        expected, abs=1e-5
    )


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            'CHLORIDE_INITIATION(cover,D,3,0.6,,"cm2/s")-20',
            "at the variables' means, CHLORIDE_INITIATION.*m2/s",
        ),
        ("CHLORIDE_INITIATION(-cover,D,3,0.6)-20", "cover is -50"),
        ('CHLORIDE_INITIATION(cover,D,3,0.6,,"feet")-20', 'unit is "feet"'),
        ("CHLORIDE_INITIATION(cover,D,3,0.6,,cover)-20", "unit must be text"),
        ("CHLORIDE_INITIATION(cover,D,3)-20", "c_critical is empty"),
        ("CHLORIDE_INITIATION(cover,D,3,1,1,,1,1,1,1,1,1)-20", "12 arguments were given"),
        ("cover-CHLORIDE_INITIATION(50,1,3,0.6)", "at the variables' means"),
    ],
)
def test_the_arguments_of_our_functions_are_checked(text, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        xlcalc.limit_state_beta(text, COVER)


def test_a_call_that_an_if_avoids_is_not_checked():
    text = "IF(R<-90,CHLORIDE_INITIATION(-1,1,3,0.6),R)-S"
    assert xlcalc.limit_state_beta(text, R_AND_S, "form") == pytest.approx(5**0.5)


def test_what_is_written_twice_is_calculated_once_and_what_is_unused_not_at_all():
    program = Program({"F": Routine(np.exp, list, list)})
    x = program.input()
    program.add(parse("F(2*x)"), lambda _: x)
    result = program.add(parse("F(x)/(1+f(X))+2*3"), lambda _: x)
    stage = program.stage(program.needed_for([result]), kept=[result])
    assert [step.apply for step, _ in stage] == [np.exp, np.add, np.divide, np.add]
