"""The frame for one new arrow: its reason, and what the other direction would lead to."""

from collections.abc import Mapping

from explorer.engine.graphs.dags import Arc
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow
from explorer.project.lab.grounds import missing_link
from explorer.views.captions.arrows import describe_arrow, describe_contradiction
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import Contradiction, Film, Frame

MEEK_RULES = (Rule.R1, Rule.R2, Rule.R3, Rule.R4)


def arrow_frame(step: Oriented, film: Film, frame_of: Mapping[Arc, int]) -> Frame:
    """Returns the frame with the arrow and its premises lit.

    ``frame_of`` has the frames of earlier arrows.
    """
    drawing, witnesses = film.drawing, step.witnesses
    premises = [(witnesses[0], step.head)] if step.rule is Rule.COLLIDER else step.premises
    edge = drawing.edge((step.tail, step.head))
    return Frame(
        *describe_arrow(step, drawing.mec.names),
        current=[edge],
        premise=drawing.edges(premises),
        gap=missing_link(step) or (),
        orients=edge,
        because=[frame_of[arc] for arc in step.premises if arc in frame_of],
        contradiction=_contradiction(step, drawing) if step.rule in MEEK_RULES else None,
    )


def _contradiction(step: Oriented, drawing: Drawing) -> Contradiction:
    """Returns the cycle or the new collider that the opposite of a Meek rule's arrow would make."""
    opposite, names = (step.head, step.tail), drawing.mec.names
    # Under rules 3 and 4, these nodes would also have to point to the tail, or close a cycle.
    forced = {Rule.R3: step.witnesses, Rule.R4: step.witnesses[:1]}.get(step.rule, ())
    arcs = [opposite, *((node, step.tail) for node in forced)]
    is_cycle = step.rule is Rule.R2
    return Contradiction(
        f"What if {arrow(opposite, names)}?",
        describe_contradiction(step, names),
        ghost=[(drawing.edge(arc), arc[0]) for arc in arcs],
        cycle=[(drawing.edge(opposite), "cycle")] if is_cycle else [],
        collider=[] if is_cycle else [(step.tail, "new collider")],
    )
