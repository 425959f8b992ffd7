"""A steel tube in tension that corrodes from outside, more on one side than on the other."""

import numpy as np

from xlcalc.numeric import Floats, valid_where

# The stress in a tube that has rusted through: above any strength, and still a number.
RUSTED_THROUGH = 1e99
_N_PER_KN = 1e3
# ISO 9224: the exponent for carbon steel, and the age from which the loss is a straight line.
USUAL_EXPONENT, _STEADY_FROM = 0.523, 20.0


def loss(t: Floats, final_loss: Floats, rate: Floats) -> Floats:
    """The thickness lost after t years, in mm (D 1)."""
    return np.maximum(final_loss, 0) * -np.expm1(-np.maximum(rate, 0) * np.maximum(t, 0))


def open_air_loss(t: Floats, first_year: Floats, exponent: Floats) -> Floats:
    """The thickness lost from one face after t years, in mm (ISO 9224)."""
    early = np.clip(t, 0, _STEADY_FROM) ** valid_where(exponent > 0, exponent)
    later = 1 + exponent * np.maximum(t / _STEADY_FROM - 1, 0)
    return np.maximum(first_year, 0) * early * later


def first_year_loss(temperature: Floats, humidity: Floats, so2: Floats, chloride: Floats) -> Floats:
    """In mm, from °C, % and the depositions in mg/(m²·day) (ISO 9223)."""
    warmth = np.where(temperature <= 10, 0.150, -0.054) * (temperature - 10)
    by_so2 = 1.77 * np.power(so2, 0.52) * np.exp(0.020 * humidity + warmth)
    by_salt = 0.102 * np.power(chloride, 0.62) * np.exp(0.033 * humidity + 0.040 * temperature)
    return (by_so2 + by_salt) / 1000


def area(diameter: Floats, wall: Floats, loss_bottom: Floats, loss_top: Floats) -> Floats:
    """The section that still works, in mm² (D 8): none once the wall has rusted through."""
    outer, bore, _ = _circles(diameter, wall, loss_bottom, loss_top)
    left = np.pi / 4 * (outer * outer - bore * bore)
    return np.where(_is_holed(wall, loss_bottom, loss_top), 0.0, left)


def corrosion_coefficient(
    diameter: Floats, wall: Floats, loss_bottom: Floats, loss_top: Floats
) -> Floats:
    """The share of the section that is lost."""
    left = area(diameter, wall, loss_bottom, loss_top)
    return np.where(left == 0, 1.0, 1 - left / area(diameter, wall, 0.0, 0.0))


def stress(
    force: Floats, diameter: Floats, wall: Floats, loss_bottom: Floats, loss_top: Floats
) -> Floats:
    """The greatest stress in MPa from a force in kN on the bore's axis (D 8-11).

    NaN in compression, where the tube may buckle first.
    """
    outer, bore, offset = _circles(diameter, wall, loss_bottom, loss_top)
    outer_area, bore_area = np.pi / 4 * outer * outer, np.pi / 4 * bore * bore
    left = outer_area - bore_area
    eccentricity = outer_area * offset / left
    to_outer_centre = eccentricity - offset
    inertia = outer_area * (outer * outer / 16 + to_outer_centre * to_outer_centre)
    inertia = inertia - bore_area * (bore * bore / 16 + eccentricity * eccentricity)
    per_newton = 1 / left + eccentricity * (outer / 2 + to_outer_centre) / inertia
    in_tension = np.where(force >= 0, force * _N_PER_KN * per_newton, np.nan)
    return np.where(_is_holed(wall, loss_bottom, loss_top), RUSTED_THROUGH, in_tension)


def _circles(
    diameter: Floats, wall: Floats, loss_bottom: Floats, loss_top: Floats
) -> tuple[Floats, Floats, Floats]:
    """The diameters of the sound steel and of the bore, and the distance between their centres."""
    bottom, top = np.maximum(loss_bottom, 0), np.maximum(loss_top, 0)
    bore = np.where(diameter >= 2 * wall, diameter - 2 * wall, np.nan)
    return diameter - bottom - top, bore, np.abs(bottom - top) / 2


def _is_holed(wall: Floats, loss_bottom: Floats, loss_top: Floats) -> Floats:
    return np.maximum(np.maximum(loss_bottom, loss_top), 0) >= wall
