"""Normal scores: the Gaussian quantiles of a column's ranks."""

from statistics import NormalDist

import numpy as np

from explorer.data.table import Array

# The quantile function, which numpy lacks, is interpolated between these points.
_GRID = np.linspace(-6, 6, 2_401)
_CUMULATIVE = np.array([NormalDist().cdf(point) for point in _GRID])


def rank_shares(values: Array) -> Array:
    """Returns the share of the values that lie below each, counting half of those equal to it."""
    _, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((counts.cumsum() - counts / 2)[place] / len(values))


def rank_cosines(values: Array, count: int) -> Array:
    """Returns the first cosines of the values' ranks, whose sums make any smooth curve of them."""
    return np.asarray(np.cos(np.pi * np.arange(1, count + 1)[:, None] * rank_shares(values)))


def gaussian_quantiles(shares: Array) -> Array:
    return np.asarray(np.interp(shares, _CUMULATIVE, _GRID))


def normal_scores(values: Array) -> Array:
    """Returns the normal score of each value. A missing value stays missing."""
    scores, filled = np.full(len(values), np.nan), ~np.isnan(values)
    scores[filled] = gaussian_quantiles(rank_shares(values[filled]))
    return scores
