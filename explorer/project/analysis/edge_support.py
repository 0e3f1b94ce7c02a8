"""The support of a learned graph's edges: the share of the table's resamples that have each."""

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project.analysis.hand_edits import hand_edits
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


def shown_support(learned: Learned | None, graph: Pdag) -> dict[Pair, float]:
    """Returns the figure to print on each edge that has one.

    For an arrow it is the share of the resamples with that very arrow, and for an undirected edge
    the share that join its ends. A link or a direction that the user put there has no figure.
    """
    if learned is None:
        return {}
    own = set(map(frozenset, own_edges(learned, graph)))
    arrows = {(tail, head): share for tail, head, share in learned.arrows}
    return {
        edge: arrows[edge] if edge in graph.arcs else share
        for edge, share in edge_support(learned, graph).items()
        if frozenset(edge) not in own and (edge in arrows or edge not in graph.arcs)
    }


def knowledge_arrows(learned: Learned | None, graph: Pdag) -> tuple[Pair, ...]:
    """Returns the arrows that rest on background knowledge, and that the graph still has."""
    return tuple(filter(graph.arcs.__contains__, learned.from_knowledge)) if learned else ()


def own_edges(learned: Learned | None, graph: Pdag) -> list[Pair]:
    """Returns the edges whose link or direction comes from the user, and not from the data."""
    edits = hand_edits(learned, graph).values()
    return [edit.edge for edit in edits if edit.kind in ("added", "reversed", "directed")]
