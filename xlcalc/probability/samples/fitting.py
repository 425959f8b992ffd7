"""Normal components fitted to samples, with no more detail than the samples can support."""

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.arrays import Indices, squared_norm
from xlcalc.probability.samples.mixture import Component, resampled

# With more variables than this, the noise of a fit costs more than its detail gains.
_MANY = 16
# A variance below this share of the greatest is lost in the rounding of the covariance.
_FEW_DIGITS = 1e-6


def moments(points: Array, weights: Array) -> tuple[Array, Array]:
    """The mean and the covariance."""
    centre, centred = _centred(points, weights)
    return centre, centred @ centred.T


def _centred(points: Array, weights: Array) -> tuple[Array, Array]:
    shares = weights / weights.sum()
    centre = points @ shares
    return centre, (points - centre[:, None]) * np.sqrt(shares)


def principal_axes(points: Array, weights: Array) -> tuple[Array, Array, Array]:
    """The mean, the variances from the least up, and their axes as columns.

    An axis's sign, and the choice among axes of equal variance, differ from library to library.
    No result may depend on them.
    """
    centre, centred = _centred(points, weights)
    variances, axes = np.linalg.eigh(centred @ centred.T)
    if variances[0] < _FEW_DIGITS * variances[-1] and len(weights) >= len(centre):
        axes, sds, _ = np.linalg.svd(centred, full_matrices=False)
        return centre, sds[::-1] ** 2, axes[:, ::-1]
    return centre, variances, axes


def fitted(points: Array, weights: Array, independent: float) -> Component:
    """The normal distribution of weighted points that are worth so many independent ones.

    Variances that differ by no more than chance (Marchenko and Pastur) are pooled. Those that
    stand out as small are widened, since too narrow a fit misses a tail.
    """
    centre, variances, axes = principal_axes(points, weights)
    size = len(centre)
    if independent < size / 2 + 5:
        return Component(centre)
    variances = np.maximum(variances, 1e-14)
    chance = min(1.15 * np.sqrt(size / independent), 1)
    ratios = np.sqrt(variances / (variances[size // 2] if chance < 0.7 else variances.mean()))
    pooled = np.abs(ratios - 1) <= chance
    typical = variances[pooled].mean() * (1 + 2 / independent) if pooled.sum() > 3 else 1.0
    own = ~pooled if pooled.sum() > 3 else np.ones(size, dtype=bool)
    widened = np.maximum(variances, np.minimum(2 * variances, typical))
    return Component(centre, np.sqrt(typical), axes[:, own], np.sqrt(widened[own]))


def clustered(points: Array, independent: float, generator: np.random.Generator) -> list[Component]:
    """Components for points of equal weight: for them all, and for each of a few clusters."""
    size, count = points.shape
    found = [fitted(points, np.ones(count), independent)]
    clusters = int(min(6, independent / (3 * size + 10)))
    if clusters > 1:
        labels = _k_means(points, clusters, generator)
        for k in np.unique(labels):
            own = points[:, labels == k]
            found.append(fitted(own, np.ones(own.shape[1]), independent * own.shape[1] / count))
    found += [Component(x.centre) for x in found if not x.is_unit]
    return [*found, _round(points)] if size > _MANY and independent > 10 else found


def _round(points: Array) -> Component:
    """One sd, and a centre that is 0 in the variables whose means are only noise."""
    centre = points.mean(axis=1)
    noise = 1.5 * np.median(np.abs(centre))
    centre = np.where(np.abs(centre) > 3.5 * noise, centre, 0)
    return Component(centre, np.sqrt(np.mean((points - centre[:, None]) ** 2)))


def _k_means(points: Array, clusters: int, generator: np.random.Generator) -> Indices:
    centres = [points[:, generator.integers(points.shape[1])]]
    distance = np.full(points.shape[1], np.inf)
    while len(centres) < clusters:
        distance = np.minimum(distance, squared_norm(points - centres[-1][:, None]))
        centres.append(points[:, resampled(distance, 1, generator)[0]])
    means = np.array(centres)
    for _ in range(5):
        labels = np.argmax(means @ points - squared_norm(means.T)[:, None] / 2, axis=0)
        members = labels == np.unique(labels)[:, None]
        means = members @ points.T / members.sum(axis=1, keepdims=True)
    return labels
