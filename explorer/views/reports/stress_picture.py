"""A picture of what a stress test found."""

from explorer.engine.experiments.stress.case_tester import Fault, Loss
from explorer.views.drawing.marks import Marks
from explorer.views.drawing.svg import graph_svg


def case_picture(finding: Fault | Loss, dark: bool) -> str:
    """Returns an SVG of what the policy knew before the move in question, with the advice."""
    mec, truth = finding.case.truth.mec, finding.case.truth.dag
    known = mec.start.copy()
    for nodes in finding.moves[: finding.move - 1]:
        known.intervene(nodes, truth)
    chosen = {}
    if isinstance(finding, Loss):
        made = finding.moves[finding.move - 1]
        chosen = {"picked": mec.named(made), "suggested": mec.named(finding.better)}
    marks = Marks(
        edges={"advised": mec.named_arcs(finding.case.advice.arcs)},
        nodes=chosen,
        labels={"picked": "the policy's choice", "suggested": "the rival's choice"},
    )
    return graph_svg(mec.known_graph(known), marks=marks, dark=dark)
