"""Marks the edges of a learned graph with their support in the table's resamples."""

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pdag
from explorer.project.analysis.edge_support import edge_support, weak_edges
from explorer.project.state import Learned
from explorer.views.drawing.marks import EDGE_LABEL, Marks


def support_marks(learned: Learned | None, graph: Pdag) -> Marks:
    """Returns marks that label each edge with its support, and set the weak edges apart."""
    support = edge_support(learned, graph)
    if not (learned and support):
        return Marks()
    meaning = f"The share of {learned.resamples} resamples of the rows that have this edge."
    return Marks(
        edges={"weak": weak_edges(learned, graph)},
        edge_labels={edge: f"{share:.0%}" for edge, share in support.items()},
        labels={
            "weak": ("weak support", f"In fewer than {WEAK_SUPPORT:.0%} of the resamples."),
            EDGE_LABEL: ("support", meaning),
        },
    )
