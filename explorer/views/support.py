"""How the support of a learned graph's edges is drawn."""

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project.state import Learned
from explorer.views.drawing.marks import EDGE_LABEL, Marks


def edge_support(learned: Learned | None, graph: Pdag) -> dict[Pair, float]:
    """For the edges as the graph has them now. One that the user added may have no figure."""
    shares = {frozenset(item[:2]): item[2] for item in learned.support} if learned else {}
    edges = (*graph.sorted_arcs(), *graph.sorted_undirected())
    return {edge: shares[frozenset(edge)] for edge in edges if frozenset(edge) in shares}


def support_marks(learned: Learned | None, graph: Pdag) -> Marks:
    support = edge_support(learned, graph)
    if not (learned and support):
        return Marks()
    meaning = f"The share of {learned.resamples} resamples of the rows that have this edge."
    return Marks(
        edges={"weak": [edge for edge, share in support.items() if share < WEAK_SUPPORT]},
        edge_labels={edge: f"{share:.0%}" for edge, share in support.items()},
        labels={
            "weak": ("weak support", f"In fewer than {WEAK_SUPPORT:.0%} of the resamples."),
            EDGE_LABEL: ("support", meaning),
        },
    )
