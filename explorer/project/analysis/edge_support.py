"""The support of a learned graph's edges: the share of the table's resamples that have each."""

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project.state import Learned


def edge_support(learned: Learned | None, graph: Pdag) -> dict[Pair, float]:
    """Returns the support of each edge as the graph has it now.

    An edge that the user added after learning may have no figure, and is then left out.
    """
    if learned is None:
        return {}
    shares = {frozenset((one, other)): share for one, other, share in learned.support}
    edges = (*graph.sorted_arcs(), *graph.sorted_undirected())
    return {edge: shares[frozenset(edge)] for edge in edges if frozenset(edge) in shares}


def weak_edges(learned: Learned | None, graph: Pdag) -> list[Pair]:
    """Returns the edges that too few of the resamples have."""
    return [edge for edge, share in edge_support(learned, graph).items() if share < WEAK_SUPPORT]
