"""Shows why covered edges matter: each must be cut, and cutting them all is enough."""

from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.meek.events import Rule
from explorer.engine.phrases import arrow, plural
from explorer.project.analysis.advice import arcs_from_covered_edges
from explorer.project.case import SearchCase
from explorer.views.captions.arrows import node_list
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.arrow_frames import arrow_frame
from explorer.views.films.film import KNOWN, Film, Frame, Link, side_film_link

_KEY = "covered"
_NEEDED, _ENOUGH = "Each covered edge must be cut", "Cutting them all is enough"
_MOST_REVERSALS_SHOWN = 4
_MOST_RULES_SHOWN = 20


def offer_covered_film(film: Film, case: SearchCase) -> Link:
    """Puts the film about covered edges beside ``film``, and returns the link that opens it."""
    if _KEY not in film.side_films:
        film.side_films[_KEY] = covered_film(film.drawing, case)
    return side_film_link("Show why covered edges matter", _KEY)


def covered_film(drawing: Drawing, case: SearchCase) -> Film:
    """Returns the film for the advice's DAG, taken as true."""
    film, covered, names = Film(drawing), case.forest.arcs, case.mec.names
    film.labels = {"advice_covered": "covered edge", "ghost": "reversed"}
    pane = film.panes[0]
    pane.point(KNOWN, arcs_of(case.advice))
    if not covered:
        film.add(Frame("No edge needs a test", "Every direction is known from the start."))
        return film
    pane.mark_edges("advice_covered", covered)
    cause, effect = (names[end] for end in covered[0])
    text = (
        f"This is the advice, and we suppose that it is true. {cause} → {effect} is covered "
        f"because {effect} has the same direct causes as {cause}, apart from {cause} itself."
    )
    heading = f"This DAG has {plural(len(covered), 'covered edge')}"
    film.add(Frame(heading, text, "Why covered edges matter"))
    for tail, head in covered[:_MOST_REVERSALS_SHOWN]:
        pane.view(KNOWN).add(drawing.edge((tail, head)), head)
        for layer in ("ghost", "advice_covered"):
            pane.mark_edges(layer, [(tail, head)])
        text = (
            "Reversing this covered edge makes no cycle and changes no collider, so the new DAG "
            f"fits just as well. Only an intervention on {names[tail]} or on {names[head]} tells "
            "the two apart. We say that it cuts the edge."
        )
        film.add(Frame(f"What if {arrow((head, tail), names)}?", text, _NEEDED, about=(tail, head)))
        pane.view(KNOWN).add(drawing.edge((tail, head)), tail)
    pane.layer("ghost").set(())
    pane.mark_edges("advice_covered", covered)
    pane.layer("cover").set(case.cover)
    text = (
        "So every covered edge needs an intervention on one of its ends. A set of nodes that "
        "touches them all is called a vertex cover, and the stars mark a smallest one."
    )
    heading = f"A smallest vertex cover: {node_list(case.cover, names)}"
    film.add(Frame(heading, text, _NEEDED, about=case.cover))
    _add_consequences(film, case)
    return film


def _add_consequences(film: Film, case: SearchCase) -> None:
    """Adds the frames in which Meek's rules settle the rest from the covered edges alone."""
    pane, covered = film.panes[0], case.forest.arcs
    pane.layer("cover").set(())
    pane.point(KNOWN, [*case.mec.start.arcs(), *covered])
    following = [step for step in arcs_from_covered_edges(case) if step.rule is not Rule.CUT]
    text = "Now keep only what was known at the start, and the direction of each covered edge."
    text += f" That leaves {plural(len(following), 'open edge')}." if following else ""
    film.add(Frame("Once every covered edge is cut", text, _ENOUGH))
    frame_of: dict[Arc, int] = {}
    for step in following[:_MOST_RULES_SHOWN]:
        pane.view(KNOWN).add(film.drawing.edge((step.tail, step.head)), step.tail)
        frame = arrow_frame(step, film, frame_of)
        frame.kicker = _ENOUGH
        frame_of[step.tail, step.head] = film.add(frame)
    pane.point(KNOWN, arcs_of(case.advice))
    pane.layer("cover").set(case.cover)
    text = "Meek's rules have settled all the rest." if following else "No other edge was open."
    text += (
        f" So intervening on the vertex cover proves this DAG, with "
        f"{plural(len(case.cover), 'intervention')}. Such a set is called a verifying set."
    )
    film.add(Frame("Every edge is settled", text, _ENOUGH))
