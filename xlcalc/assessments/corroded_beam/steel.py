"""What corrosion leaves of a bar, in words that serve both a limit state and the sheet."""

from dataclasses import dataclass

from xlcalc.assessments.common.reliability import Variable, typed_number
from xlcalc.assessments.corroded_beam.inputs import MEASURED
from xlcalc.kit.formulas import quoted, words
from xlcalc.kit.parts import TEXT, Step
from xlcalc.models.corrosion import PENETRATION_PER_CHARGE

LOSS_MODEL = Step("loss_model_used", "A corroded bar's force follows", "", "",
    'IF(ISBLANK(loss_model),"tests",loss_model)', digits=TEXT)
BY_TESTS = 'loss_model_used="tests"'


def either(condition: str, text: str, otherwise: str) -> str:
    return f"IF({condition},{words(text)},{words(otherwise)})"


def further(t: str, now: str, start: str, current: str) -> str:
    """The depth of steel lost from `now` until `t`. `current` is α and γ."""
    later, today = (f"CORROSION_PENETRATION({x}, {start}, {current})" for x in (t, now))
    return f"IF({t}>{now}, {later} - {today}, 0)"


def measured(diameter: str, loss: str, t: str, now: str, since: str) -> str:
    """REBAR_DIAMETER_T's arguments for a loss that grew evenly until `now`, and then by the
    depth `since`. Their time is the years in which a current of 1 would take as much."""
    before = f"{diameter}/2*(1 - SQRT(1 - {loss}*IF({t}<{now}, {t}/{now}, 1)))"
    return f"{diameter}, ({before} + {since})/{PENETRATION_PER_CHARGE}, 0, 1, 0"


def tested(area: str, new: str, fractile: str = "") -> str:
    """The area of sound steel that carries as much as this corroded one does in tests."""
    # ABS mends a loss that rounding has put below 0.
    return f"{new}*RESIDUAL_FORCE(ABS(1 - {area}/({new})){fractile and ', ' + fractile})"


@dataclass(frozen=True)
class Bar:
    """The names end with `label`. The other fields are formulas of the sheet."""

    label: str
    present: str
    diameter: str
    cover: str
    loss: str

    def variables(self) -> list[Variable]:
        """Its cover, start, diameter and area."""
        i, d0 = self.label, typed_number(self.diameter)
        since = measured(d0, typed_number(self.loss), "t", "now", "further")
        forecast = f"{d0}, t, start{i}, alpha, gamma"
        formulas = {
            "start": either(MEASURED, "began", f"CHLORIDE_INITIATION(cover{i}, D, Cs, Ccrit, Ci)"),
            "diameter": either(MEASURED, *(f"REBAR_DIAMETER_T({x})" for x in (since, forecast))),
            "area": either(MEASURED, *(f"REBAR_AREA_T({x}, R)" for x in (since, forecast))),
        }
        return [
            Variable(f"cover{i}", "normal", self.cover, "cover_cov",
                present=f"AND({self.present},NOT({MEASURED}))"),
            *(Variable(name + i, "formula", text, present=self.present)
                for name, text in formulas.items()),
        ]

    def carrying(self, factor: str) -> str:
        """The text formula of `factor` times the area that counts."""
        area, new = f"area{self.label}", f"PI()/4*{typed_number(self.diameter)}^2"
        return either(BY_TESTS, f"{factor}*{tested(area, new, 'U')}", f"{factor}*{area}")

    def mean_area(self, t: str, start: str) -> str:
        return self._at_the_means("REBAR_AREA_T({},pitting_factor)", t, start)

    def mean_diameter(self, t: str, start: str) -> str:
        return self._at_the_means("REBAR_DIAMETER_T({})", t, start)

    def _at_the_means(self, call: str, t: str, start: str) -> str:
        current = "alpha_used,exponent_used"
        since = measured(self.diameter, self.loss, t, "age", further(t, "age", start, current))
        forecast = f"{self.diameter},{t},{start},{current}"
        return f"IF({MEASURED},{call.format(since)},{call.format(forecast)})".replace(" ", "")


SINCE_TODAY = (
    Variable("now", "constant", "age", present=MEASURED),
    Variable("began", "constant", "initiation_time", present=MEASURED),
    Variable("further", "formula", quoted(further("t", "now", "began", "alpha, gamma")),
        present=MEASURED),
)
