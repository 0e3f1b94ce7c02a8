"""Simulates rows from a DAG, with made-up linear effects and Gaussian noise."""

from collections.abc import Collection

import numpy as np

from explorer.data.table import Array
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag, topological_order

# An intervention draws its variable this many standard deviations above its usual mean.
SHIFT = 2.0
_MOST_CELLS = 50_000_000
_PILOT_ROWS = 500


def simulate(dag: Dag, rows: int, seed: int, varied: Collection[int] = ()) -> Array:
    """Returns one array of values for each node. The effects depend only on ``dag`` and ``seed``.

    Every variable is scaled to a variance near 1, or variances would give the causal order away.
    """
    if rows * len(dag) > _MOST_CELLS:
        raise ExplorerError(
            f"{rows:,} rows of {len(dag):,} variables are past the limit of {_MOST_CELLS:,} values."
        )
    mechanism = np.random.default_rng([seed, 0])
    # Each experiment has noise of its own, as it would have subjects of its own.
    noise = np.random.default_rng([seed, 1, len(varied), *sorted(varied)])
    pilot = mechanism.standard_normal((len(dag), _PILOT_ROWS))
    values = noise.standard_normal((len(dag), rows))
    for node in topological_order(dag):
        parents = sorted(dag[node])
        sizes = mechanism.uniform(0.5, 1.2, len(parents))
        effects = sizes * mechanism.choice([-1, 1], len(parents))
        pilot[node] += effects @ pilot[parents]
        scale = pilot[node].std()
        pilot[node] /= scale
        if node in varied:
            values[node] += SHIFT
        else:
            values[node] = (values[node] + effects @ values[parents]) / scale
    return values
