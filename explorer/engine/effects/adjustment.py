"""Finds a minimal adjustment set in one DAG, as a minimal d-separator."""

from collections.abc import Collection
from typing import NamedTuple

from explorer.engine.graphs.dags import Dag


class Adjustment(NamedTuple):
    """How to estimate the effect from observed data. DAGs with the same one have the same effect.

    The exception is where no set exists, which says nothing about the size of the effect.
    """

    # Whether a directed path leads from the exposure to the outcome.
    has_effect: bool
    # None if there is no effect, or if every adjustment set needs a latent variable.
    nodes: frozenset[int] | None


NO_EFFECT = Adjustment(False, None)


def adjustment(dag: Dag, exposure: int, outcome: int, latent: Collection[int] = ()) -> Adjustment:
    """Returns a minimal adjustment set without latent variables, if there is an effect."""
    import networkx as nx  # Deferred, as in pdag.py.

    # A minimal set holds only ancestors of the two ends, and the exposure must be the outcome's.
    ancestors, frontier = {outcome}, [outcome]
    for node in frontier:
        frontier += dag[node] - ancestors
        ancestors |= dag[node]
    if exposure not in ancestors:
        return NO_EFFECT
    if exposure in latent or outcome in latent:
        return Adjustment(True, None)
    graph = nx.DiGraph([(tail, head) for head in ancestors for tail in dag[head]])
    on_causal_paths = nx.descendants(graph, exposure)
    graph.remove_edges_from(list(graph.out_edges(exposure)))
    allowed = ancestors.difference(on_causal_paths, latent, [exposure])
    found = nx.find_minimal_d_separator(graph, exposure, outcome, restricted=allowed)
    return Adjustment(True, None if found is None else frozenset(found))
