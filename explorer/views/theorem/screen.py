"""Everything that the theorem's widget shows, for every position of the truth."""

from collections.abc import Sequence

from explorer.engine.graphs.dags import arcs_of
from explorer.project.analysis.theorem import MeasuredTruth, advice_of
from explorer.views.drawing.drawing import compact_json
from explorer.views.drawing.marks import Words, legend_entries
from explorer.views.films.film import Film, Frame
from explorer.views.theorem import sentences
from explorer.views.theorem.cost_plot import cost_plot
from explorer.views.theorem.graphs import TheoremGraph, drawing_for

_LABELS: dict[str, Words] = {
    "picked": ("the truth's source", "The only node without parents. Drag it to change the truth."),
    "differs": ("reversed in the advice", "The advice has this arrow the other way round."),
    "hops": (
        "neighbourhood of Ṽ",
        "It reaches just far enough to hold both ends of every covered edge of the truth.",
    ),
    "relevant": (
        "counted by ψ",
        "After the interventions on Ṽ, this node has an open edge inside the neighbourhood.",
    ),
}


def theorem_screen(graph: TheoremGraph, truths: Sequence[MeasuredTruth]) -> str:
    """Returns the widget's data as JSON. Its arrows and marks use one film frame per truth."""
    mec, advice = advice_of(graph.family)
    drawing, advised = drawing_for(graph), list(arcs_of(advice))
    film, positions = Film(drawing), []
    pane = film.panes[0]
    for truth in truths:
        wrong = set(truth.wrong)
        pane.point("Truth", ((v, u) if (u, v) in wrong else (u, v) for u, v in advised))
        pane.mark_edges("differs", truth.wrong)
        pane.mark_edges("truth_covered", truth.covered)
        pane.layer("picked").set([truth.source])
        pane.layer("cover").set(truth.worst.cover)
        pane.layer("hops").set(truth.hops)
        pane.layer("relevant").set(truth.worst.nodes)
        film.add(Frame(mec.names[truth.source]))
        positions.append(
            {
                "source": truth.source,
                "costHeading": sentences.cost_heading(truth, len(advised)),
                "costText": sentences.cost_text(truth),
                "psiHeading": sentences.psi_heading(truth),
                "psiText": sentences.psi_explanation(truth, mec.names, len(advised)),
            }
        )
    return compact_json(
        {
            "drawing": drawing.data,
            "invitation": graph.invitation,
            "layers": legend_entries(pane.layers, _LABELS),
            "tails": pane.view("Truth").spans,
            "marks": {key: track.spans for key, track in pane.layers.items()},
            "positions": positions,
            "plot": cost_plot(truths),
        }
    )
