import operator
import random

import pytest

import xlcalc
from tests.sheets import recalculated
from xlcalc.kit.expressions import Literal, Named, Symbol, T, f
from xlcalc.kit.formulas import formula, stated

a, b, c = map(Named, "abc")


def written(expression):
    return formula(expression, operator.attrgetter("name"))


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (a - (b - c) / (a * b), "=a-(b-c)/(a*b)"),
        (-(a**2) + (-a) ** -1, "=-(a^2)+(-a)^(-1)"),
        ((a**b) ** c, "=(a^b)^c"),
        ((a > 0) * (1 <= b), "=(a>0)*(b>=1)"),  # noqa: SIM300
        (f.IF(a == 'say "no"', True, 1e-12), '=IF(a="say ""no""",TRUE,1E-12)'),
        (f.SERVICE_LIFE(a, b, 3.8, horizon=50), "=SERVICE_LIFE(a,b,3.8,,,50)"),
        (a.otherwise(f.PI()), "=IF(ISBLANK(a),PI(),a)"),
    ],
)
def test_a_formula(expression, text):
    assert written(expression) == text


def test_a_cell_in_a_limit_state_becomes_its_number_with_a_decimal_point():
    margin = Symbol("R") * (1 - a * b * T) - f.PI() * Symbol("S")
    assert written(stated(margin)) == '="R*(1 - "&SUBSTITUTE(a*b,",",".")&"*t) - PI()*S"'


def test_mistakes_show_as_the_template_is_imported():
    with pytest.raises(AttributeError, match="no function SQR"):
        f.SQR(a)
    with pytest.raises(TypeError, match="no further argument horizont"):
        f.SERVICE_LIFE(a, b, 3.8, horizont=50)
    with pytest.raises(TypeError, match="only the sheet knows"):
        max(a, b)


def drawn(draw, depth):
    """The same sum as an expression and as Python's own number."""
    if not depth:
        number = draw.choice([-3.0, -1.5, 0.25, 2.0, 7.0])
        return Literal(number), number
    (x, one), (y, other) = drawn(draw, depth - 1), drawn(draw, draw.randrange(depth))
    kind = draw.choice(
        [operator.add, operator.sub, operator.mul, operator.truediv, "neg", "square"]
    )
    if kind == "square" or (kind is operator.truediv and abs(other) < 1e-9):
        return x**2, one**2
    return (-x, -one) if kind == "neg" else (kind(x, y), kind(one, other))


def test_both_forms_mean_what_python_does(tmp_path):
    sums = [drawn(random.Random(seed), 4) for seed in range(150)]
    cells = {f"A{i}": written(x) for i, (x, _) in enumerate(sums, 1)}
    sheet, _ = recalculated(tmp_path / "sums.xlsx", cells)
    assert [x.value for x in sheet["A"]] == pytest.approx([value for _, value in sums])
    for expression, value in sums[:30]:
        margin, sd = stated(expression - Symbol("S")).value, abs(value) + 1
        found = xlcalc.limit_state_beta(margin, [["S", "normal", 0, sd]], "fosm")
        assert found == pytest.approx(value / sd, abs=1e-6)
