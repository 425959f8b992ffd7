"""A strength, given as a mean, as a characteristic value, or as the results of tests."""

from typing import Any

from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import Section, Step, Table
from xlcalc.kit.template import Template

_LEAST_TESTS = 3


def tests_table(form: Template) -> Table:
    return form.table("tests", 20, sheet="Tests", optional=True)


class Strength:
    """It adds the input NAME with its CoV, NAME_characteristic beside it, and NAME_tests.

    The text NAME of the words is its material, as in "Strength of ...". `limits` are those of all
    three, but for the example and the CoV.
    """

    used: Step
    cov_used: Step

    def __init__(
        self, form: Template, section: Section, tests: Table, name: str, **limits: Any
    ) -> None:
        self._form = form
        self.mean = mean = section.input(name, wanted=True, **limits)
        self._fill = {"name": name, "material": form.words.text(name), "symbol": mean.symbol}
        shared = {x: limits[x] for x in limits.keys() - {"example", "cov"}}
        said = self._said("strength_characteristic")
        self.characteristic = section.input(f"{name}_characteristic", said, wanted=True, **shared)
        self.tests = tests.input(
            f"{name}_tests", self._said("strength_tests"), optional=True, **shared
        )
        self.ways = f.COUNT(mean, self.characteristic) + self.tests.given

    def _said(self, key: str) -> list[str]:
        return self._form.words.line(key, **self._fill)

    def settle(self, section: Section, distribution: str, needed: Expr | None = None) -> Step:
        """Adds the steps of the mean and the CoV used. It must be given only where `needed`."""
        form, mean, tests, count = self._form, self.mean, self.tests, f.COUNT(self.tests)
        form.require("strength_stated", self.ways > 0, needed, label=mean.label, **self._fill)
        form.require("strength_stated_once", self.ways < 2, None, **self._fill)
        form.require("enough_tests", count >= _LEAST_TESTS, tests.given, **self._fill)
        of_fractile = f.MEAN_FROM_CHARACTERISTIC(self.characteristic, mean.cov, distribution)
        formula = f.IF(
            self.characteristic.given, of_fractile, f.IF(mean.given, mean, f.AVERAGE(tests))
        )
        said = self._said("strength_mean_used")
        self.used = section.step(f"{mean.name}_used", formula, said, digits="0.0", when=needed)
        # As in EN 1990's annex D: Student's factor where the scatter is the tests' own.
        own = f.STDEV(tests) / f.AVERAGE(tests) * f.TINV(0.1, count - 1) / f.NORMSINV(0.95)
        cov = f.IF(tests.given, f.MAX(mean.cov, own) * f.SQRT(1 + 1 / count), mean.cov)
        said = self._said("strength_scatter_used")
        self.cov_used = section.step(f"{mean.name}_cov_used", cov, said, digits="0.000")
        return self.used
