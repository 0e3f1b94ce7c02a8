"""Marks the edges of a learned graph with their support in the resamples, or as the user's own."""

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pdag
from explorer.project.analysis.edge_support import (
    knowledge_arrows,
    own_edges,
    shown_support,
    weak_edges,
)
from explorer.project.state import Learned
from explorer.views.drawing.marks import EDGE_LABEL, Marks

_CHANGE = ("your change", "You added this edge or set its direction.")
_KNOWLEDGE = ("from your knowledge", "This arrow rests on the background knowledge that you gave.")
_BOTH = ("your knowledge or change", "This rests on your background knowledge, or on your edit.")


def support_marks(learned: Learned | None, graph: Pdag) -> Marks:
    """Returns marks that label the learned edges, and set the weak and the user's own apart."""
    if learned is None:
        return Marks()
    support, own = shown_support(learned, graph), own_edges(learned, graph)
    known = knowledge_arrows(learned, graph)
    own_words = _BOTH if own and known else _KNOWLEDGE if known else _CHANGE
    own = [*own, *known]
    weak = {edge for edge, share in support.items() if share < WEAK_SUPPORT}
    weak.update(weak_edges(learned, graph))
    meaning = (
        f"On an arrow, the share of {learned.resamples} resamples of the rows that have this arrow "
        "in this direction. On an undirected edge, the share that link the two variables."
    )
    return Marks(
        edges={"weak": weak.difference(own), "assumed": own},
        edge_labels={edge: f"{share:.0%}" for edge, share in support.items()},
        labels={
            "weak": (
                "weak support",
                f"The link or the arrow is in fewer than {WEAK_SUPPORT:.0%} of the resamples.",
            ),
            "assumed": own_words,
            EDGE_LABEL: ("support of the arrow as drawn, or of an undirected link", meaning),
        },
    )
