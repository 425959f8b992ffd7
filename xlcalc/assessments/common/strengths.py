"""A strength, given as a mean, as a characteristic value, or as the results of tests."""

from dataclasses import dataclass, replace

from xlcalc.assessments.kit.parts import Input, Rule, Step, Table

_LEAST_TESTS = 3


@dataclass(frozen=True)
class Strength:
    """`mean` is the input NAME, with its CoV. Formulas use NAME_used and NAME_cov_used.

    `material` completes "Strength of". `distribution` is the one that the sheet gives it. It
    must be given only where the condition `needed` holds, if there is one.
    """

    mean: Input
    material: str
    distribution: str = "lognormal"
    needed: str = ""

    @property
    def ways(self) -> str:
        """The formula of the number of ways in which it is given."""
        name = self.mean.name
        return f"COUNT({name},{name}_characteristic)+(COUNT({name}_tests)>0)"

    @property
    def inputs(self) -> tuple[Input, Input]:
        mean = self.mean
        other_ways = "Or its characteristic value, or tests."
        characteristic = replace(mean, name=f"{mean.name}_characteristic",
            help=f"Characteristic strength of {self.material}", symbol=f"{mean.symbol}k",
            hint="The 5% fractile, with the CoV above.", example=None, cov=None, optional=True)
        return replace(mean, optional=True, hint=mean.hint or other_ways), characteristic

    @property
    def tests(self) -> Input:
        return replace(self.mean, name=f"{self.mean.name}_tests", help=f"Tests of {self.material}",
            hint="One result a row.", example=None, cov=None, optional=True)

    @property
    def steps(self) -> tuple[Step, ...]:
        name, unit = self.mean.name, self.mean.unit
        tests, cov, characteristic = f"{name}_tests", f"{name}_cov", f"{name}_characteristic"
        count = f"COUNT({tests})"
        stated = (
            Rule(f"IF({self.needed},{self.ways}>0,TRUE)" if self.needed else f"{self.ways}>0",
                f"{self.mean.help} ({name}) is missing. Give it, {characteristic} or {tests}."),
            Rule(f"{self.ways}<2",
                f"The strength of {self.material} is given in more than one way: keep one of "
                f"{name}, {characteristic} and {tests}."),
            Rule(f"OR({count}=0,{count}>={_LEAST_TESTS})",
                f"The strength of {self.material} needs at least {_LEAST_TESTS} tests ({tests})."),
        )
        # As in EN 1990's annex D: Student's factor where the scatter is the tests' own.
        own = f"STDEV({tests})/AVERAGE({tests})*TINV(0.1,{count}-1)/NORMSINV(0.95)"
        from_fractile = f'MEAN_FROM_CHARACTERISTIC({characteristic},{cov},"{self.distribution}")'
        return (
            Step(f"{name}_used", f"Strength of {self.material}, mean used", unit,
                self.mean.symbol,
                f"IF(ISNUMBER({characteristic}),{from_fractile},AVERAGE({name},{tests}))",
                digits="0.0", when=self.needed, requires=stated),
            Step(f"{name}_cov_used", f"Strength of {self.material}, CoV used", "", "",
                f"IF({count}>0,MAX({cov},{own})*SQRT(1+1/{count}),{cov})",
                "Few tests, or scattered ones, widen it.", digits="0.000"),
        )


def tests_table(*strengths: Strength) -> Table:
    return Table(
        "Tests of strength (optional)", 20, [strength.tests for strength in strengths],
        note="In place of a mean or a characteristic value: at least three, as strengths in the "
        "structure.",
        sheet="Tests",
        optional=True,
    )
