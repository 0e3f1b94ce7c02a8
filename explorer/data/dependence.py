"""Tests two variables for dependence given others, whether they are numbers or categories.

Both sides are regressed on the others, and the mean product of the residuals is compared with its
own spread (the generalised covariance measure of Shah and Peters 2020). The test needs neither
Gaussian noise nor equal variances, and is conservative in sparse cells.
"""

from collections.abc import Sequence
from math import erfc, exp, lgamma, log, sqrt

import numpy as np

from explorer.data.table import Array, Table, standardised

# Rarer categories are tested as one.
_MOST_INDICATORS = 6


def features(table: Table, variable: int) -> Array:
    """Returns a number as one standardised row, or a category as a 0/1 row per common value."""
    values = table.values[variable]
    if not table.categories[variable]:
        return standardised(values[None])
    counts = np.bincount(values.astype(np.intp))
    common = np.argsort(-counts, kind="stable")[: min(len(counts) - 1, _MOST_INDICATORS) or 1]
    return np.asarray(values == common[:, None], float)


def residuals(table: Table, variables: Sequence[int], given: Sequence[int]) -> list[Array]:
    """Returns, for each variable, the part of its features that ``given`` leaves unexplained."""
    return residuals_of_blocks(table, [features(table, variable) for variable in variables], given)


def residuals_of_blocks(table: Table, blocks: Sequence[Array], given: Sequence[int]) -> list[Array]:
    left = residuals_of_rows(table, np.concatenate(blocks), given)
    return np.split(left, np.cumsum([len(block) for block in blocks[:-1]], dtype=int))


def residuals_of_rows(table: Table, rows: Array, given: Sequence[int]) -> Array:
    """Subtracts a mean for each cell of the given categories, and a slope for each given number."""
    numbers = [variable for variable in given if not table.categories[variable]]
    both = np.concatenate([rows, standardised(table.values[numbers])] if numbers else [rows])
    if categories := [variable for variable in given if table.categories[variable]]:
        cell, bound = table.cells(categories)
        counts = np.maximum(np.bincount(cell, minlength=bound), 1)
        for row in both:
            row -= (np.bincount(cell, row, bound) / counts)[cell]
    else:
        both -= both.mean(axis=1, keepdims=True)
    return least_squares_residuals(both[: len(rows)], both[len(rows) :])


def least_squares_residuals(rows: Array, basis: Array) -> Array:
    """Subtracts from ``rows`` their least-squares fit by the rows of ``basis``."""
    if not len(basis):
        return rows
    gram = basis @ basis.T + 1e-9 * np.eye(len(basis))
    return np.asarray(rows - np.linalg.solve(gram, basis @ rows.T).T @ basis)


def p_value(one: Array, other: Array) -> float:
    """Returns the chance of so large a covariance between two unrelated blocks of residuals.

    Two rare values that never meet make the products' own spread far too small, so in no direction
    is it taken to be less than that of independent blocks.
    """
    if len(one) == len(other) == 1:
        product = one[0] * other[0]
        plain = float(one[0] @ one[0]) * float(other[0] @ other[0]) / len(product)
        spread = max(float(product @ product), plain)
        return chi_squared_tail(float(product.sum()) ** 2 / spread, 1) if spread > 1e-6 else 1.0
    products = (_whitened(one)[:, None] * _whitened(other)[None]).reshape(-1, one.shape[1])
    spreads, axes = np.linalg.eigh(products @ products.T)
    statistic = ((products.sum(1) @ axes) ** 2 / np.maximum(spreads, one.shape[1])).sum()
    return chi_squared_tail(float(statistic), len(products))


def _whitened(block: Array) -> Array:
    """Returns uncorrelated rows of unit variance that span the same space."""
    variances, axes = np.linalg.eigh(block @ block.T / block.shape[1])
    # What is left of an exact relation is rounding error.
    kept = variances > 1e-10 * max(variances[-1], 1)
    return np.asarray((axes[:, kept] / np.sqrt(variances[kept])).T @ block)


def chi_squared_tail(statistic: float, freedom: int) -> float:
    if statistic <= 0 or not freedom:
        return 1.0
    half, odd = statistic / 2, freedom % 2
    powers = (step + odd / 2 for step in range(freedom // 2))
    terms = sum(exp(power * log(half) - half - lgamma(power + 1)) for power in powers)
    return min(1.0, terms + erfc(sqrt(half)) if odd else terms)
