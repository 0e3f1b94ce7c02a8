"""Seeded random graphs with their whole classes, for comparing results to brute force."""

from functools import cache
from random import Random

from explorer import Pdag
from tests import oracle

SEEDS = range(300)


@cache
def case(seed):
    """A truth, its class, and an advice DAG from it."""
    truth = oracle.random_dag(seed)
    dags = oracle.members(truth)
    return truth, dags, Pdag(truth.nodes, Random(seed).choice(dags))


def random_sets(nodes, rng):
    return [set(rng.sample(nodes, rng.randint(1, len(nodes)))) for _ in range(rng.randint(0, 3))]


def with_extra_arcs(seed):
    """The truth's essential graph with a few more of its arcs."""
    truth, dags, _ = case(seed)
    rng = Random(seed)
    arcs = oracle.shared_arcs(dags) | {arc for arc in sorted(truth.arcs) if rng.random() < 0.2}
    return Pdag(truth.nodes, arcs, truth.arcs - arcs)
