"""Looks for curved relations, which the linear score misses or explains with false edges."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from explorer.data.dependence import chi_squared_tail, features, residuals_of_rows
from explorer.data.normal_scores import rank_cosines
from explorer.data.table import Array, Table, standardised
from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag, topological_order

# A curve is a sum of this many cosines of a variable's rank. They are bounded, so that no single
# row decides.
_WAVES = 5
_LEVEL = 0.005
# The share of a variable's unexplained variance that a curve must explain. It is larger where the
# graph allows a dependence, since skewed noise alone bends a regression that runs against an arrow.
_LEAST_SHARE, _LEAST_SHARE_IF_DEPENDENT, _LEAST_SHARE_IF_SKEWED = 0.02, 0.15, 0.45
_SKEWED = 0.25


def curved_relations(table: Table, dag: Dag) -> Iterator[str]:
    """Yields a caution if a curve of one variable explains what the graph leaves of another."""
    numbers = [at for at, labels in enumerate(table.categories) if not labels]
    if not numbers or table.rows < 10 * _WAVES:
        return
    curves = np.array([_curves(table.values[at]) for at in numbers])
    ancestors, level = _ancestors(dag), _LEVEL / (2 * len(dag) * len(numbers))
    found: dict[frozenset[int], float] = {}
    for child, parents in enumerate(dag):
        checkpoint()
        for other, share, p_value in _curve_tests(table, child, sorted(parents), numbers, curves):
            if other == child or p_value > level:
                continue
            if ancestors[child].isdisjoint(ancestors[other]):
                least = _LEAST_SHARE
            else:
                least = _least_share_beside_line(table, child, other)
            if share > least:
                found[frozenset((child, other))] = share
    found |= _dependent_spreads(table, numbers, curves, ancestors, level)
    if found:
        pairs = sorted(found, key=lambda pair: -found[pair])
        names = (" and ".join(str(table.names[at]) for at in sorted(pair)) for pair in pairs[:3])
        more = f", among {len(pairs)} pairs" if len(pairs) > 3 else ""
        yield (
            f"There is a curved relation between {', between '.join(names)}{more}. The "
            "search finds only linear ones, so edges near them may be missing or false."
        )


def _least_share_beside_line(table: Table, one: int, other: int) -> float:
    """Returns the share that a curve must explain to matter more than the straight line does."""
    if table.categories[one]:
        return np.inf  # A category's chance is never linear.
    pair = standardised(table.values[[one, other]])
    linear = pair.prod(axis=0).mean() ** 2
    are_skewed = np.abs((pair**3).mean(axis=1)).min() > _SKEWED
    least = _LEAST_SHARE_IF_SKEWED if are_skewed else _LEAST_SHARE_IF_DEPENDENT
    return float(max(least, linear / max(1 - linear, 1e-9)))


def _curves(values: Array) -> Array:
    """Returns the parts of the cosines of a variable's rank that are not linear in it."""
    waves = rank_cosines(values, _WAVES)
    line = standardised(values)
    waves -= waves.mean(axis=1, keepdims=True)
    return np.asarray(waves - np.outer(waves @ line / len(line), line))


def _curve_tests(
    table: Table, child: int, parents: list[int], numbers: list[int], curves: Array
) -> Iterator[tuple[int, float, float]]:
    """Yields each number, the share of the child's residual that its curves explain, and p."""
    own = features(table, child)
    left = residuals_of_rows(table, np.concatenate([own, *curves]), parents)
    for residual in left[: len(own)]:
        if residual.var() > 1e-8:
            others = left[len(own) :].reshape(curves.shape)
            for other, basis in zip(numbers, others, strict=True):
                yield other, *_explained(residual, basis)


def _explained(residual: Array, basis: Array) -> tuple[float, float]:
    """Returns the share of ``residual`` that ``basis`` explains, and its p-value."""
    gram, ridge = basis @ basis.T, 1e-6 * len(residual) * np.eye(len(basis))
    covariances = basis @ residual
    share = covariances @ np.linalg.solve(gram + ridge, covariances) / (residual @ residual)
    if share < _LEAST_SHARE:
        return float(share), 1.0
    # This statistic allows for a variance that differs from row to row.
    products = basis * residual
    statistic = covariances @ np.linalg.solve(
        products @ products.T + ridge * residual.var(), covariances
    )
    return float(share), chi_squared_tail(float(min(statistic, share * len(residual))), len(basis))


def _dependent_spreads(
    table: Table, numbers: list[int], curves: Array, ancestors: list[set[int]], level: float
) -> dict[frozenset[int], float]:
    """Finds pairs that the graph calls independent, of which one's spread depends on the other.

    That is all that shows of a product of two causes.
    """
    found = {}
    for (one, own), (other, basis) in combinations(zip(numbers, curves, strict=True), 2):
        if ancestors[one].isdisjoint(ancestors[other]) and own[1].var() > 1e-8:
            share, p_value = _explained(own[1], basis)
            if p_value < level:
                found[frozenset((one, other))] = share
    return found


def _ancestors(dag: Dag) -> list[set[int]]:
    """Returns the ancestors of each variable, with the variable itself."""
    ancestors: list[set[int]] = [set() for _ in dag]
    for node in topological_order(dag):
        ancestors[node] = {node}.union(*(ancestors[parent] for parent in dag[node]))
    return ancestors
