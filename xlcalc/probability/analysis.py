"""β by any method, with the checks that stand between an estimate and a cell."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import special

from xlcalc.errors import InputError, NumberError
from xlcalc.numeric import Array, Floats
from xlcalc.probability.approximation import linearised
from xlcalc.probability.samples import subset
from xlcalc.probability.samples.posterior import posterior
from xlcalc.probability.sampling import automatic, classic
from xlcalc.probability.space.definition import Definition
from xlcalc.probability.space.estimate import REACH, REACH_OVER_TIME, Estimate, Settings
from xlcalc.probability.space.probes import widely_scattered
from xlcalc.probability.space.problem import Problem
from xlcalc.probability.space.undefined import cause
from xlcalc.probability.variables.distributions import FARTHEST

MAX_SAMPLES = 20_000_000
MAX_TIMES = 2000
MAX_YEARS = 1000
MAX_EVALUATIONS = 1_000_000_000

# Undefined samples count as failures. Up to this share of Pf, they do not change the answer.
HARMLESS_SHARE = 0.02
# Over time they may be more, and give a bound, if they are this rare; or up to the second figure,
# if they are harmless at another time of the curve.
_NEGLIGIBLE, _TOLERABLE = 1e-6, 1e-4
# An estimate with a greater CoV than this is given as a bound, or refused.
USABLE_COV = 0.3

METHODS: dict[str, Callable[[Problem, Array, Settings], Estimate]] = {
    "auto": automatic.estimate,
    "fosm": partial(linearised.estimate, linearised.fosm),
    "form": partial(linearised.estimate, linearised.form),
    "sorm": partial(linearised.estimate, linearised.sorm),
    "mc": classic.monte_carlo,
    "importance": classic.importance,
    "subset": subset.estimate,
}


@np.errstate(all="ignore")
def beta(definition: Definition, times: Array | None, settings: Settings) -> Array:
    """One β for each of the times, in their shape."""
    if times is None:
        analysis, start = Analysis(definition, None, settings), np.zeros(1)
        found = analysis.estimate(start)
        analysis.require_defined(found, start)
        analysis.require_resolved(found)
        return analysis.on_the_safe_side(found).reshape(())
    distinct, places = np.unique(times, return_inverse=True)
    analysis = Analysis(definition, distinct, settings)
    found = analysis.estimate(distinct)
    analysis.require_defined(found, distinct)
    return analysis.on_the_safe_side(found)[places].reshape(times.shape)


class Analysis:
    """`span` holds rising times, from the first to the last that will be asked for."""

    def __init__(self, definition: Definition, span: Array | None, settings: Settings) -> None:
        problem = Problem(definition, has_time=span is not None)
        reach = REACH if span is None else REACH_OVER_TIME
        if problem.compiled.uses_time:
            problem.compiled.settle_start()
        problem.compiled.check_at_means(np.zeros(1) if span is None else span)
        self.posterior = posterior(problem)
        self.problem = self.posterior.problem
        self.settings = replace(
            settings,
            cumulative=settings.cumulative and problem.has_yearly and span is not None,
            reach=reach,
            floor=-reach,
        )

    def estimate(self, times: Array, settings: Settings | None = None) -> Estimate:
        """At rising times. Between whole years, the cumulative β is interpolated."""
        settings = settings or self.settings
        _require_within_limits(times, settings)
        if settings.cumulative:
            known = np.union1d(np.floor(times), np.ceil(times))
        else:
            known = times if self.problem.compiled.uses_time or len(times) == 1 else times[:1]
        found = METHODS[settings.method](self.problem, known, settings)
        if np.isnan(found.beta).any():
            raise NumberError("no sample fits the evidence; check it, or widen its error sd")
        if found.beta.max() == np.inf:
            self._require_able_to_fail(known[-1])
        if known is times or np.array_equal(known, times):
            return found
        after = found.at(np.minimum(np.searchsorted(known, times), len(known) - 1))
        beta = np.interp(times, known, found.beta)
        # Between a year in which nothing was found and the next, the next is the safe one.
        return replace(after, beta=np.where(np.isfinite(beta), beta, after.beta))

    def on_the_safe_side(self, found: Estimate) -> Array:
        """β, with a bound wherever the method could not resolve it."""
        reach, beta = self.settings.reach, found.beta
        if found.cov is not None:
            # Up to three standard errors, brought in gradually so that a curve does not jump.
            allowance = 3 * np.clip(1.5 * (found.cov - USABLE_COV), 0, found.cov)
            greatest_pf = np.minimum(special.ndtr(-beta) * (1 + allowance), 0.5)
            bound = np.minimum(-special.ndtri(greatest_pf), found.assured)
            beta = np.where((beta > 0) & (allowance > 0), bound, beta)
            beta = np.where(beta == np.inf, found.assured, beta)
        if self.problem.has_time:
            return np.clip(beta, -reach, reach)
        return np.where(np.isinf(beta), np.copysign(reach, beta), beta)

    def require_defined(self, found: Estimate, times: Array, pf: Floats | None = None) -> None:
        """Refuse if samples without a value of g could change the answer, or this Pf."""
        if not np.count_nonzero(found.undefined):
            return
        own = special.ndtr(-found.beta)
        allowed = HARMLESS_SHARE * (own if pf is None else np.maximum(own, pf))
        if self.problem.has_time and pf is None:
            defined = np.max(own - found.undefined)
            allowed = np.maximum(
                allowed, np.clip(HARMLESS_SHARE * defined, _NEGLIGIBLE, _TOLERABLE)
            )
        for i in np.flatnonzero(found.undefined > allowed):
            raise NumberError(
                f"{self.problem.at_time(times[i])}g is undefined with a probability of about "
                f"{found.undefined[i]:.2g}, which could change the answer: "
                f"{cause(self.problem, times[i])}. Change the model, or keep the variables in "
                "range with bounds or a lognormal distribution"
            )

    def require_resolved(self, found: Estimate) -> None:
        """A bound that stands alone in a cell would pass for a result."""
        advice = "" if self.settings.method == "auto" else '; use the method "auto"'
        beta = found.beta.item()
        if beta == np.inf and (assured := float(np.min(found.assured))) < np.inf:
            raise NumberError(
                f"no sample failed, which shows only that Pf is below "
                f"{special.ndtr(-assured):.2g} (β above {assured:.2f}){advice}"
            )
        if beta > (FARTHEST if found.cov is None else self.settings.reach):
            raise NumberError(
                f"no failure was found within β = {self.settings.reach:g}, so the limit state "
                "cannot fail, or nearly so; failure is g < 0: check its signs and units"
            )
        if found.cov is not None and beta > 0 and found.cov[0] > USABLE_COV:
            raise NumberError(
                f"too few samples failed: Pf is of the order of {special.ndtr(-beta):.0e}, with "
                f"a CoV of {found.cov[0]:.0%}; ask for more samples{advice}"
            )

    def _require_able_to_fail(self, t: float) -> None:
        """A g that stops at 0, such as IF(R>S,1,0), would pass for one that is safe."""
        least = np.fmin.reduce(widely_scattered(self.problem, 512).g(t), axis=None)
        if least == 0 and (t > 0 or not self.problem.compiled.uses_time):
            raise NumberError(
                f"{self.problem.at_time(t)}g falls to 0 but never below, so the limit state cannot "
                "fail; failure is g < 0: write a margin, such as R-S"
            )


def _require_within_limits(times: Array, settings: Settings) -> None:
    if len(times) > MAX_TIMES:
        raise InputError(f"times holds {len(times):,} values; the limit is {MAX_TIMES:,}")
    if settings.cumulative and times[-1] > MAX_YEARS:
        raise InputError(
            f"the time {times[-1]:g} is beyond the limit for yearly variables, {MAX_YEARS:,} years"
        )
    count = int(times[-1]) if settings.cumulative else len(times)
    if settings.samples and settings.samples * count > MAX_EVALUATIONS:
        raise InputError(
            f"{settings.samples:,} samples at each of {count:,} times is beyond the limit of "
            f"{MAX_EVALUATIONS:,} in all"
        )
