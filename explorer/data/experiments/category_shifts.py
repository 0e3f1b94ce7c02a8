"""Scores an experiment that shifted the chances of a variable's categories, but kept its causes.

A table of its own for the experiment would have so many parameters that a wrong DAG with smaller
families could score better. A shift needs only about one parameter for each category.
"""

from math import log

import numpy as np

from explorer.data.experiments.comparison import Comparison
from explorer.data.score import PRIOR_ROWS
from explorer.data.table import Array

_ITERATIONS = 30
_TINY = 1e-12


def shift_gains(both: Comparison, child: int, parents: list[int]) -> list[float]:
    """Returns the log Bayes factors of three kinds of shift against no change, as BIC gives them.

    The variable and its parents must be categories. The variable was set in all the rows, or in a
    share of them, or the odds of each of its categories were multiplied by a factor.
    """
    table, levels = both.table, len(both.table.categories[child])
    cell, bound = table.cells(parents)
    places = cell * levels + table.values[child].astype(np.intp)
    before, after = (
        np.bincount(side, minlength=bound * levels).reshape(bound, levels)
        for side in np.split(places, [both.observed])
    )
    pooled = _shares(before + after)
    fits = (
        (_shares(before), _shares(after.sum(axis=0, keepdims=True)), levels - 1),
        (*_partly_set(before, after), levels),
        (*_with_odds_multiplied(before, after), levels - 1),
    )
    # As in the score, the prior is worth a few rows.
    rows_for_a_difference = before.sum() * after.sum() / table.rows
    penalty = log(1 + rows_for_a_difference / PRIOR_ROWS) / 2
    return [
        _log_ratio(before, usual, pooled) + _log_ratio(after, shifted, pooled) - count * penalty
        for usual, shifted, count in fits
    ]


def _partly_set(before: Array, after: Array) -> tuple[Array, Array]:
    """Fits the chances in both tables by EM, with a share of the rows set to each category."""
    usual, set_to = _shares(before + after / 2), np.full(after.shape[1], 0.5 / after.shape[1])
    for _ in range(_ITERATIONS):
        were_set = after * set_to / ((1 - set_to.sum()) * usual + set_to + _TINY)
        usual, set_to = _shares(before + after - were_set), were_set.sum(axis=0) / after.sum()
    return usual, (1 - set_to.sum()) * usual + set_to


def _with_odds_multiplied(before: Array, after: Array) -> tuple[Array, Array]:
    """Fits the chances in both tables by iterative proportional fitting."""
    counts = np.array([before, after])
    fitted = np.ones(counts.shape)
    for _ in range(_ITERATIONS):
        for axis in range(3):
            fitted *= counts.sum(axis, keepdims=True) / (fitted.sum(axis, keepdims=True) + _TINY)
    return _shares(fitted[0]), _shares(fitted[1])


def _shares(counts: Array) -> Array:
    return np.asarray(counts / (counts.sum(axis=1, keepdims=True) + _TINY))


def _log_ratio(counts: Array, chances: Array, others: Array) -> float:
    """Returns how much likelier the counts are with ``chances`` than with ``others``."""
    return float((counts * np.log((chances.clip(0) + _TINY) / (others + _TINY))).sum())
