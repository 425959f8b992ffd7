"""A beam strengthened with added bars: its capacity, its linearisation, and the area it needs."""

from typing import NamedTuple

import numpy as np

from xlcalc.errors import NumberError
from xlcalc.models.beam import NMM_PER_KNM, deepest_neutral_axis
from xlcalc.models.reliability import gumbel_index, normal_index
from xlcalc.models.roots import first_crossing
from xlcalc.numeric import Array, Floats

# The order of the derivatives: the paper's six variables (C 4), then ours.
VARIABLES = ("fy", "depth", "fy_add", "depth_add", "fc", "width", "utilisation")
_BLOCK_OVER_NEUTRAL_AXIS = 0.8


class Section(NamedTuple):
    """In mm², MPa and mm. The added bars work at `utilisation` times their yield strength."""

    area: Floats
    fy: Floats
    depth: Floats
    area_add: Floats
    fy_add: Floats
    depth_add: Floats
    fc: Floats
    width: Floats
    utilisation: Floats

    @property
    def stress_add(self) -> Floats:
        return np.maximum(self.utilisation, 0) * np.maximum(self.fy_add, 0)

    def forces_and_block(self) -> tuple[Floats, Floats, Floats]:
        """The forces in N of the old and the added bars, and the block's depth in mm (C 2)."""
        old = np.maximum(self.area, 0) * np.maximum(self.fy, 0)
        added = np.maximum(self.area_add, 0) * self.stress_add
        return old, added, (old + added) / (self.fc * self.width)

    def deepest_block(self) -> Floats:
        """The greatest depth of the block, in mm, at which both sets of bars reach their stress."""
        old = deepest_neutral_axis(self.depth, self.fy)
        added = deepest_neutral_axis(self.depth_add, self.stress_add)
        return _BLOCK_OVER_NEUTRAL_AXIS * np.where(self.area_add > 0, np.minimum(old, added), old)

    def moment(self) -> Floats:
        """In kN·m, if the steel yields (C 3)."""
        old, added, block = self.forces_and_block()
        return (old * (self.depth - block / 2) + added * (self.depth_add - block / 2)) / NMM_PER_KNM

    def capacity(self) -> Floats:
        """In kN·m, and NaN where the steel would not yield."""
        *_, block = self.forces_and_block()
        yields = (block <= self.deepest_block()) & (self.fc > 0) & (self.width > 0)
        return np.where(yields, self.moment(), np.nan)

    def derivatives(self) -> Array:
        """Of the moment in kN·m by each of VARIABLES, along the last axis (C 4)."""
        old, added, block = self.forces_and_block()
        by_stress_add = self.area_add * (self.depth_add - block)
        derivatives = (
            self.area * (self.depth - block),
            old,
            by_stress_add * self.utilisation,
            added,
            block**2 * self.width / 2,
            block**2 * self.fc / 2,
            by_stress_add * self.fy_add,
        )
        return np.stack(np.broadcast_arrays(*derivatives), axis=-1) / NMM_PER_KNM


def added_area(
    section: Section,
    sds: Array,
    moment: float,
    sd_moment: float,
    target_beta: float,
    model_factor: float = 1.0,
    model_cov: float = 0.0,
    distribution: str = "normal",
) -> float:
    """The least area_add, in mm², at which the linearised β (C 5-6) reaches the target.

    `section` holds the means, and `sds` follow VARIABLES. Raises NumberError if there is none.
    """

    def beta(area_add: Floats) -> Floats:
        trial = section._replace(area_add=area_add)
        sd = np.linalg.norm(trial.derivatives() * sds, axis=-1)
        mean = trial.moment()
        resistance = model_factor * mean, model_factor * np.hypot(sd, model_cov * mean)
        if distribution == "gumbel":
            return gumbel_index(*resistance, moment, sd_moment)
        return normal_index(*resistance, moment, sd_moment, 0.0)

    old, *_ = section.forces_and_block()
    concrete = section._replace(area_add=1.0).deepest_block() * section.fc * section.width
    most = float(max((concrete - old) / section.stress_add, 0))
    needed = first_crossing(lambda area_add: beta(area_add) - target_beta, 0, most)
    if needed is None:
        best = np.max(beta(np.linspace(0, most, 1001)))
        raise NumberError(
            f"target_beta is {target_beta:g}, which no added area reaches: the steel stops "
            f"yielding beyond {most:.0f} mm², and up to there β is at most {best:.3f}"
        )
    return needed
