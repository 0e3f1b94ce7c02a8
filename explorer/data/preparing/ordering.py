"""Tells from the data whether a few whole numbers are steps of a scale, or codes of categories.

If they are steps, any other variable shifts a column's distribution steadily up or down the scale.
That is the row-effects model of a contingency table (Goodman 1979), which is tested against the
table's own counts. For codes of unordered categories it fits badly.
"""

from collections.abc import Sequence
from math import log, sqrt
from typing import NamedTuple

import numpy as np

from explorer.data.normal_scores import gaussian_quantiles, rank_shares
from explorer.data.preparing.columns import Column
from explorer.data.table import Array
from explorer.data.thresholds import MOST_STEPS

# A column of many numbers is cut into this many groups.
_GROUPS = 5
# A column is judged by the few others that it depends on most.
_PARTNERS = 5
# In standard deviations of the chi-squared statistic.
_SIGNIFICANT = 4.5
# Shares of a dependence that the order fails to explain: one that settles the matter, and one that
# counts if there are rows enough to model each category on its own.
_LARGE_MISFIT, _SMALL_MISFIT = 0.25, 0.04
# So many values are seldom codes, and a curved relation alone can give a small misfit.
_MANY_STEPS, _MISFIT_FOR_MANY = 8, 0.5
# Limits on the Gaussian likelihood ratio over that of the counts, and on the relative variance of
# a column's variances within the other's groups.
_MOST_OVERSTATED, _MOST_UNEVEN = 1.35, 0.6
_NEWTON_STEPS = 25
_RIDGE = 1e-3


class _Deviance(NamedTuple):
    """A likelihood-ratio statistic, with its degrees of freedom."""

    value: float
    freedom: int

    @property
    def excess(self) -> float:
        return self.value - self.freedom

    @property
    def is_significant(self) -> bool:
        return self.freedom > 0 and self.excess > _SIGNIFICANT * sqrt(2 * self.freedom) + 2


def unordered_among(candidates: Sequence[Column], variables: Sequence[Column]) -> list[Column]:
    """Returns the ``candidates`` whose order does not explain their dependence on the others."""
    groups = {column: _groups(column) for column in variables} if candidates else {}
    found = []
    for column in candidates:
        tables = [_counts(groups[column], groups[o]) for o in variables if o is not column]
        strongest = sorted(tables, key=lambda counts: -_dependence(counts).excess)[:_PARTNERS]
        if _contradict_order(strongest, column):
            found.append(column)
    return found


def _groups(column: Column) -> Array:
    """Numbers each row by its value, or by its group of values, from 1. A missing value is 0."""
    groups, filled = np.zeros(len(column.values), np.intp), ~np.isnan(column.values)
    if column.words or column.distinct <= 2 * MOST_STEPS:
        groups[filled] = np.searchsorted(column.tally[0], column.values[filled]) + 1
    else:
        groups[filled] = rank_shares(column.values[filled]) * _GROUPS + 1
    return groups


def _counts(one: Array, other: Array) -> Array:
    """Returns the contingency table of two numberings, without empty rows or columns."""
    height, width = one.max() + 1, other.max() + 1
    counts = np.bincount(one * width + other, minlength=height * width).reshape(-1, width)[1:, 1:]
    return np.asarray(counts[counts.any(1)][:, counts.any(0)])


def _contradict_order(tables: Sequence[Array], column: Column) -> bool:
    """Whether the column's order leaves too much of the dependence in these tables unexplained."""
    tables = [counts for counts in tables if len(counts) > 2 and _dependence(counts).is_significant]
    if column.distinct < _MANY_STEPS and any(map(_is_far_from_gaussian, tables)):
        return True
    misfits = [_deviance(counts, _fitted_with_order(counts), len(counts) - 2) for counts in tables]
    if not any(misfit.is_significant for misfit in misfits):
        return False
    share = sum(m.excess for m in misfits) / sum(_dependence(counts).excess for counts in tables)
    if column.distinct >= _MANY_STEPS:
        return share > _MISFIT_FOR_MANY
    is_worth_parameters = any(m.value > m.freedom * log(len(column.values)) for m in misfits)
    return share > (_SMALL_MISFIT if is_worth_parameters else _LARGE_MISFIT)


def _is_far_from_gaussian(counts: Array) -> bool:
    """Whether the score, which takes steps for Gaussian, would misjudge this table.

    That happens where the other variable nearly fixes the step, for some of its values.
    """
    scores, sizes = _row_scores(counts), counts.sum(0)
    weights, means = sizes / sizes.sum(), scores @ counts / sizes
    variances = scores**2 @ counts / sizes - means**2
    within = max(variances @ weights, 1e-9)
    between = (means - means @ weights) ** 2 @ weights
    overstated = sizes.sum() * log(1 + between / within) / _dependence(counts).value
    by_chance = 4 * len(sizes) / sizes.sum()
    unevenness = (variances / within - 1) ** 2 @ weights - by_chance
    return bool(overstated > _MOST_OVERSTATED or unevenness > _MOST_UNEVEN)


def _row_scores(counts: Array) -> Array:
    totals = counts.sum(1)
    return gaussian_quantiles((totals.cumsum() - totals / 2) / totals.sum())


def _dependence(counts: Array) -> _Deviance:
    independent = np.outer(counts.sum(1), counts.sum(0)) / max(counts.sum(), 1)
    return _deviance(counts, independent, len(counts) - 1)


def _deviance(counts: Array, fitted: Array, freedom_per_column: int) -> _Deviance:
    seen = counts > 0
    value = 2 * float(counts[seen] @ np.log(counts[seen] / fitted[seen]))
    return _Deviance(value, freedom_per_column * (counts.shape[1] - 1))


def _fitted_with_order(counts: Array) -> Array:
    """Fits log count = row term + column term + the row's normal score × the column's slope."""
    (height, width), scores = counts.shape, _row_scores(counts)
    by_row = np.repeat(np.eye(height), width, axis=0)
    by_column = np.tile(np.eye(width), (height, 1))
    design = np.hstack([by_row, by_column, by_column * (by_row @ scores)[:, None]])
    seen, ridge = counts.ravel(), _RIDGE * np.eye(design.shape[1])
    logs = np.log(seen + 0.5)
    for _ in range(_NEWTON_STEPS):
        fitted = np.exp(logs)
        weighted = design.T * fitted
        target = weighted @ logs + design.T @ (seen - fitted)
        change = design @ np.linalg.solve(weighted @ design + ridge, target) - logs
        # A cell that grows too fast would overshoot.
        logs += change / max(1, change.max() / 2)
        if np.abs(change).max() < 0.01:
            break
    return np.asarray(np.exp(np.maximum(logs, -50)).reshape(counts.shape))
