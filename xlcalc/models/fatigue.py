"""S-N curves, and the damage that cycles add up to over the years (B 8-10)."""

from dataclasses import dataclass

import numpy as np

from xlcalc.numeric import NEVER, Array, Floats

GOODMAN = "Goodman"
GOODMAN_DECADES = 7
GERBER, MORROW, SWT = "Gerber", "Morrow", "SWT"


@dataclass(frozen=True)
class RangeCurve:
    """Two straight lines in log stress range against log cycles, which meet at the knee."""

    cycles_at_strength: float
    upper_slope: float
    cycles_at_knee: float
    lower_slope: float
    cycles_at_cutoff: float

    def knee(self, strength: Floats) -> Floats:
        return strength * (self.cycles_at_strength / self.cycles_at_knee) ** (1 / self.upper_slope)

    def cutoff(self, strength: Floats) -> Floats:
        cycles = self.cycles_at_knee / self.cycles_at_cutoff
        return self.knee(strength) * cycles ** (1 / self.lower_slope)

    def cycles(self, stress: Floats, strength: Floats) -> Floats:
        knee = self.knee(strength)
        slope = np.where(stress >= knee, self.upper_slope, self.lower_slope)
        return self.cycles_at_knee * np.divide(knee, stress) ** slope


RANGE_CURVES = {
    "EN1993": RangeCurve(2e6, 3, 5e6, 5, 1e8),
    "EN1993-shear": RangeCurve(2e6, 5, 1e8, 5, 1e8),
    "EN1992-bar": RangeCurve(1e6, 5, 1e6, 9, np.inf),
}


def cutoff_stress(strength: Floats, curve: str, factor: Floats, asymmetry: Floats) -> Floats:
    """The stress, before its factor, below which a cycle does no damage (Goodman: B 8)."""
    if curve == GOODMAN:
        return 0.5 * strength / np.where(asymmetry <= 1, (1 - 0.5 * asymmetry) * factor, np.nan)
    return np.divide(RANGE_CURVES[curve].cutoff(strength), factor)


def knee_stress(strength: Floats, curve: str, factor: Floats, asymmetry: Floats) -> Floats:
    """The stress, before its factor, at which the curve's upper line ends."""
    if curve == GOODMAN:
        return cutoff_stress(strength, curve, factor, asymmetry)
    return np.divide(RANGE_CURVES[curve].knee(strength), factor)


def cycles_to_failure(
    stress: Floats, strength: Floats, curve: str, factor: Floats, asymmetry: Floats
) -> Floats:
    """N for a stress range or, on the Goodman curve, a peak stress."""
    cutoff = cutoff_stress(strength, curve, factor, asymmetry)
    if curve == GOODMAN:
        ultimate = np.divide(strength, factor)
        share = np.where(stress >= ultimate, 0.0, (ultimate - stress) / (ultimate - cutoff))
        cycles = 10 ** (GOODMAN_DECADES * share)
    else:
        cycles = RANGE_CURVES[curve].cycles(stress * factor, strength)
    cycles = np.where(stress < cutoff, NEVER, np.minimum(cycles, NEVER))
    return np.where((strength > 0) & (factor > 0), cycles, np.nan)


def miner_damage(
    stresses: Array, cycles: Array, strength: float, curve: str, factor: float, asymmetry: Floats
) -> float:
    return miner_sum(cycles, cycles_to_failure(stresses, strength, curve, factor, asymmetry))


def miner_sum(cycles: Array, allowed: Floats) -> float:
    """Σ n/N (B 10), exactly 0 if no cycle does damage."""
    return float(np.sum(np.where(allowed == NEVER, 0.0, cycles / allowed)))


def equivalent_range(
    stresses: Array, cycles: Array, slope: float, reference_cycles: float | None
) -> float:
    """The one range that does the same damage, on a line of this slope, in so many cycles."""
    stresses, cycles = stresses[cycles > 0], cycles[cycles > 0]
    scale = stresses.max(initial=0) or 1.0
    total = cycles @ (stresses / scale) ** slope
    return float(scale * (total / (reference_cycles or cycles.sum())) ** (1 / slope))


def range_at_zero_mean(stress_range: Floats, mean: Floats, method: str, strength: Floats) -> Floats:
    """The range about a mean of 0 that does the same damage. Compression earns nothing."""
    stress_range, tension = np.maximum(stress_range, 0), np.maximum(mean, 0)
    if method == SWT:
        return np.sqrt(stress_range * (stress_range + 2 * tension))
    used = (tension / strength) ** (2 if method == GERBER else 1)
    return np.where(tension >= strength, NEVER, stress_range / (1 - used))


def peak_stress(stress_range: Floats, mean: Floats, dead_stress: Floats) -> Floats:
    """The greatest size that the stress has in a cycle, in tension or compression."""
    return np.abs(mean + dead_stress) + stress_range / 2


def asymmetry_of(stress_range: Floats, mean: Floats, dead_stress: Floats) -> Floats:
    """ρ: the cycle's extreme of lesser size over that of greater size; 1 if nothing varies."""
    peak = peak_stress(stress_range, mean, dead_stress)
    return np.maximum(1 - stress_range / np.where(peak == 0, 1, peak), -1)


def first_year_share(growth: Floats, reference_age: Floats) -> Floats:
    """The yearly damage at age 0 over that at the reference age; NaN if it would be negative."""
    share = 1 - growth * reference_age
    return np.where(share >= -1e-12, np.maximum(share, 0), np.nan)


def damage_at_age(
    age: Floats,
    yearly_damage: Floats,
    growth: Floats,
    reference_age: Floats,
    past_growth: Floats | None = None,
) -> Floats:
    """The sum since age 0 of a yearly damage that grows linearly (B figure 4).

    Up to the reference age it grows by `past_growth`, if that is given.
    """
    past = growth if past_growth is None else past_growth
    before = _sum_over(np.minimum(age, reference_age), first_year_share(past, reference_age), past)
    return yearly_damage * (before + _sum_over(np.maximum(age - reference_age, 0), 1, growth))


def age_at_damage(
    damage: Floats,
    yearly_damage: Floats,
    growth: Floats,
    reference_age: Floats,
    past_growth: Floats | None = None,
) -> Floats:
    """The inverse of `damage_at_age`."""
    past = growth if past_growth is None else past_growth
    first, total = first_year_share(past, reference_age), np.divide(damage, yearly_damage)
    left = total - _sum_over(reference_age, first, past)
    after = reference_age + _years_to_sum(left, 1, growth)
    age = np.where(left < 0, _years_to_sum(total, first, past), after)
    return np.where((yearly_damage == 0) | (total == np.inf), NEVER, np.minimum(age, NEVER))


def life(
    yearly_damage: Floats,
    growth: Floats,
    reference_age: Floats,
    factor: Floats,
    past_growth: Floats | None = None,
) -> Floats:
    """The age at which the damage reaches 1, times a factor of safety."""
    age = age_at_damage(1.0, yearly_damage, growth, reference_age, past_growth)
    return np.where(age == NEVER, NEVER, factor * age)


def _sum_over(years: Floats, first: Floats, growth: Floats) -> Floats:
    return years * (first + growth * years / 2)


def _years_to_sum(total: Floats, first: Floats, growth: Floats) -> Floats:
    return 2 * total / (first + np.sqrt(first**2 + 2 * growth * total))
