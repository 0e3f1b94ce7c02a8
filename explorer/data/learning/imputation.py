"""Fills in missing cells by sampling them from a DAG's model, given the rest of their rows.

Alternating this with the search is stochastic structural EM (after Friedman 1997). The cells fit
the independences of the DAG, so that filling them in adds no evidence for a further edge.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.data.table import Array, Table, standardised
from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag

# A Gaussian's log density is a parabola, and three points fix it.
_PROBES = np.array([-1.0, 0.0, 1.0])
_RIDGE = 1e-4
# Every cell counts as if it had this many more rows, so that none is impossible.
_PRIOR_ROWS = 0.5


def filled_at_random(table: Table, rng: np.random.Generator) -> Table:
    """Returns the table, standardised, with each missing cell copied from another row."""
    values = table.values.copy()
    for row, labels in zip(values, table.categories, strict=True):
        gaps = np.isnan(row)
        row[gaps] = rng.choice(row[~gaps], gaps.sum()) if not gaps.all() else 0
        if not labels:
            row[:] = standardised(row)
    return replace(table, values=values)


def refilled(table: Table, gaps: Array, dag: Dag, rng: np.random.Generator, sweeps: int) -> Table:
    """Returns the table with the cells at ``gaps`` sampled anew, by Gibbs sampling."""
    table = replace(table, values=table.values.copy())
    for _ in range(sweeps):
        for variable in np.flatnonzero(gaps.any(axis=1) & ~gaps.all(axis=1)).tolist():
            checkpoint()
            rows = gaps[variable]
            table.values[variable, rows] = _sample(table, variable, rows, dag, rng)
    return table


def _sample(table: Table, variable: int, rows: Array, dag: Dag, rng: np.random.Generator) -> Array:
    """Samples a variable in some rows, given its Markov blanket."""
    has_levels = table.categories[variable] or variable in table.rounded
    options = np.unique(table.values[variable, ~rows]) if has_levels else _PROBES
    logs = np.zeros((len(options), rows.sum()))
    for child, parents in enumerate(dag):
        if child == variable or variable in parents:
            logs += _log_density(table, [child, *sorted(parents)], variable, rows, options)
        if variable in parents:
            logs -= _log_density(table, sorted(parents), variable, rows, options)
    if variable in table.rounded and len(options) > 1:
        # A step stands for all the values that are nearer to it than to another.
        logs += np.log(np.gradient(options))[:, None]
    if has_levels:
        return np.asarray(options[(logs + rng.gumbel(size=logs.shape)).argmax(axis=0)])
    precision = np.maximum(2 * logs[1] - logs[0] - logs[2], 0.5)
    mean = (logs[2] - logs[0]) / 2 / precision
    return np.asarray(mean + rng.standard_normal(len(mean)) / np.sqrt(precision))


def _log_density(
    table: Table, members: Sequence[int], variable: int, rows: Array, options: Array
) -> Array:
    """Returns the joint log density of ``members`` in the ``rows``, for each option of one of them.

    The model is the score's conditional Gaussian, fitted to all rows. Constants are left out.
    """
    part, size = table.only(members), table.rows
    asked = np.tile(part.values[:, rows], len(options))
    asked[members.index(variable)] = np.repeat(options, rows.sum())
    both = replace(part, values=np.concatenate([part.values, asked], axis=1))
    cell, bound = both.cells([at for at, labels in enumerate(part.categories) if labels])
    counts = np.bincount(cell[:size], minlength=bound) + _PRIOR_ROWS
    logs = np.log(counts[cell[size:]])
    if len(numbers := both.values[[not labels for labels in part.categories]]):
        means = np.array([np.bincount(cell[:size], row[:size], bound) for row in numbers]) / counts
        seen, left = np.split(numbers - means[:, cell], [size], axis=1)
        covariance = seen @ seen.T / size + _RIDGE * np.eye(len(seen))
        logs -= (left * (np.linalg.inv(covariance) @ left)).sum(axis=0) / 2
    return np.asarray(logs.reshape(len(options), -1))
