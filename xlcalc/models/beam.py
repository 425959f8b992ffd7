"""The capacity of a rectangular or T section in bending and in shear."""

from typing import NamedTuple

import numpy as np

from xlcalc.numeric import Floats

NMM_PER_KNM = 1e6
# The steel's modulus times the strain at which concrete crushes: 200,000 MPa × 0.0035.
_STRESS_AT_CRUSHING = 700.0
COT_THETA = (1.0, 2.5)
# Up to the first loss, the bars' own scatter covers that of tested beams. Beyond the second, the
# beams scatter no further.
FIRST_SCATTER, FULL_SCATTER = 0.05, 0.12


def deepest_neutral_axis(depth: Floats, fy: Floats) -> Floats:
    """In mm: with the neutral axis any deeper, the concrete crushes before the steel yields."""
    return depth * _STRESS_AT_CRUSHING / np.add(_STRESS_AT_CRUSHING, fy)


class Section(NamedTuple):
    """In mm², MPa and mm. A rectangular section has a flange_width of 0."""

    area: Floats
    fy: Floats
    fc: Floats
    width: Floats
    depth: Floats
    flange_width: Floats
    flange_depth: Floats

    @property
    def _block_stress(self) -> Floats:
        return np.maximum(0.85 - 0.0015 * self.fc, 0.67) * self.fc

    @property
    def _block_over_axis(self) -> Floats:
        return np.maximum(0.97 - 0.0025 * self.fc, 0.67)

    def moment_and_neutral_axis(self) -> tuple[Floats, Floats]:
        """The moment in kN·m if the steel yields (A 5), and the neutral axis' depth in mm."""
        area, fy, _, width, depth, flange_width, flange_depth = self
        tension = np.maximum(area, 0) * np.maximum(fy, 0)
        stress = self._block_stress
        # The area of concrete that balances the steel: first in the flange, then down the web.
        compressed = tension / stress
        if np.ndim(flange_width) == 0 and flange_width == 0:
            block = compressed / width
            moment = tension * (depth - block / 2)
        else:
            overhang = np.maximum(flange_width - width, 0)
            in_flange = np.minimum(compressed / (width + overhang), np.maximum(flange_depth, 0))
            block = (compressed - overhang * in_flange) / width
            flange_force = stress * overhang * in_flange
            moment = tension * (depth - block / 2) + flange_force * (block - in_flange) / 2
        return moment / NMM_PER_KNM, block / self._block_over_axis

    def steel_stress(self) -> Floats:
        """In MPa, when the concrete crushes: fy, or less if the strains allow no more."""
        stiffness = _STRESS_AT_CRUSHING * np.maximum(self.area, 1e-9)
        overhang = np.maximum(self.flange_width - self.width, 0)

        def depth_over_axis(width: Floats, fixed_force: Floats) -> Floats:
            """The root of fixed_force + k·c = stiffness·(d − c)/c, with k from this width."""
            k = self._block_stress * self._block_over_axis * width
            half = (1 + fixed_force / stiffness) / 2
            return half + np.sqrt(half * half + k * self.depth / stiffness)

        flange_force = self._block_stress * overhang * np.maximum(self.flange_depth, 0)
        ratio = np.minimum(
            depth_over_axis(self.width + overhang, 0.0), depth_over_axis(self.width, flange_force)
        )
        stress = np.clip(_STRESS_AT_CRUSHING * (ratio - 1), 0, np.maximum(self.fy, 0))
        return self._where_real(stress)

    def capacity(self) -> Floats:
        """In kN·m, and 0 with no steel left."""
        moment, axis = self.moment_and_neutral_axis()
        brittle = axis > deepest_neutral_axis(self.depth, self.fy)
        if np.any(brittle):
            elastic, _ = self._replace(fy=self.steel_stress()).moment_and_neutral_axis()
            moment = np.where(brittle, elastic, moment)
        return self._where_real(moment)

    def _where_real(self, value: Floats) -> Floats:
        return np.where((self.fc > 0) & (self.width > 0) & (self.depth > 0), value, np.nan)


def corroded_factor(loss: Floats, full_factor: Floats) -> Floats:
    """On the moment of a beam that has lost this share of its steel. It is never a gain."""
    share = np.clip((loss - FIRST_SCATTER) / (FULL_SCATTER - FIRST_SCATTER), 0, 1)
    return np.clip(full_factor, 0, 1) ** share


def shear_capacity(
    area: Floats,
    fc: Floats,
    width: Floats,
    depth: Floats,
    links: Floats,
    fy_links: Floats | None,
    gamma_c: Floats,
    gamma_s: Floats,
    cot_theta: Floats | None,
    axial_stress: Floats,
) -> Floats:
    """In kN: the greater of the concrete's alone and the truss's (EN 1992-1-1:2004, 6.2.2-3)."""
    size = np.minimum(1 + np.sqrt(200 / np.asarray(depth)), 2)
    steel = np.clip(area / (width * depth), 0, 0.02)
    stress = np.maximum(
        0.18 / gamma_c * size * np.cbrt(100 * steel * fc), 0.035 * size * np.sqrt(size * fc)
    )
    stress = np.maximum(stress + 0.15 * np.minimum(axial_stress, 0.2 * fc / gamma_c), 0)
    ties = np.maximum(links, 0) * np.maximum(fy_links if fy_links is not None else 0, 0) / gamma_s
    struts = width * 0.6 * (1 - fc / 250) * fc / gamma_c
    if cot_theta is None:
        # The best angle is that at which the ties and the struts fail together.
        together = np.sqrt(np.maximum(struts / np.maximum(ties, 1e-30) - 1, 0))
        cot_theta = np.clip(together, *COT_THETA)
    truss = 0.9 * np.minimum(ties * cot_theta, struts * cot_theta / (1 + cot_theta**2))
    capacity = np.maximum(stress * width, truss) * depth / 1000
    return np.where((fc > 0) & (width > 0), capacity, np.nan)
