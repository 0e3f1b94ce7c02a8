"""Estimates the correlations of Gaussian variables that were only measured in a few steps.

Rounding weakens a correlation, so a cause and its effect stay dependent given a rounded mediator.
The covariance of two step functions of Gaussians is a power series in their correlation (Mehler's
formula). Solving it gives a moment estimate of the polychoric or polyserial correlation.
"""

from collections.abc import Sequence
from math import factorial, pi, sqrt

import numpy as np
from numpy.polynomial.hermite_e import hermevander

from explorer.data.normal_scores import gaussian_quantiles
from explorer.data.table import Array

_TERMS = 12
_HALVINGS = 24
_LEAST_EIGENVALUE = 0.01


def before_rounding(
    values: Array, correlations: Array, rounded: Sequence[int]
) -> tuple[Array, Array]:
    """Returns standardised ``values`` and their correlations, with the rounding undone on average.

    ``rounded`` are the places of the rows of ``values`` that were measured in steps.
    """
    series = np.zeros((len(values), _TERMS))
    series[:, 0] = 1
    for at in rounded:
        series[at] = _hermite_coefficients(values[at])
    products = series[:, None] * series[None]
    low, high = np.full_like(correlations, -1), np.ones_like(correlations)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        implied = (products * middle[..., None] ** np.arange(1, _TERMS + 1)).sum(-1)
        is_low = implied < correlations
        low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
    np.fill_diagonal(low, 1)
    # Estimates that were made pair by pair need not fit together.
    sizes, axes = np.linalg.eigh(low)
    floor = min(_LEAST_EIGENVALUE, max(np.linalg.eigvalsh(correlations)[0], 0))
    slopes = np.where(series[:, :1] > 0, series[:, :1], 1)
    return values / slopes, (axes * np.maximum(sizes, floor)) @ axes.T


def _hermite_coefficients(values: Array) -> Array:
    """Expands the step function that turns a standard Gaussian into these values."""
    levels, counts = np.unique(values, return_counts=True)
    thresholds = gaussian_quantiles(counts.cumsum()[:-1] / len(values))
    jumps = np.diff(levels) * np.exp(-(thresholds**2) / 2) / sqrt(2 * pi)
    norms = [sqrt(factorial(degree + 1)) for degree in range(_TERMS)]
    return np.asarray(jumps @ hermevander(thresholds, _TERMS - 1) / norms)
