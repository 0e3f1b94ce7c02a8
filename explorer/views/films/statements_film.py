"""The film of partial advice: how the statements direct the edges that observation leaves open."""

from explorer.engine.advice.partial_advice import FittedAdvice, Requirement
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, plural
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.arrow_frames import arrow_frame
from explorer.views.films.film import Film, Frame

_SETTLED = "From the statements"
_COMPLETED = "Completed DAG"
_HOW_IT_DIRECTS = {
    "required": "The statement “{}” gives the edge this direction.",
    "forbidden": "The statement “{}” leaves only this direction for the edge.",
    "tiers": "The tiers say that {}. A variable cannot cause one in an earlier tier.",
    "dag": "This arrow is taken from the advice as it was given.",
}


def statements_film(drawing: Drawing, fitted: FittedAdvice, *, in_use: bool = True) -> Film:
    """Returns a film of the essential graph, each statement that was kept, and what follows.

    ``in_use`` is whether searches take their advice from these statements.
    """
    film = Film(drawing)
    film.clicks = ["edge", "node"]
    film.labels = {"stated": ("set by a statement", "A statement leaves only this direction.")}
    pane, frame_of = film.panes[0], dict[Arc, int]()
    steps = [step for step in fitted.steps if isinstance(step, Oriented)]
    pane.view(_SETTLED)
    pane.point(_COMPLETED, arcs_of(fitted.dag))

    def add_arrow(step: Oriented, kicker: str) -> None:
        arc = step.tail, step.head
        pane.view(_SETTLED).add(drawing.edge(arc), step.tail)
        frame = arrow_frame(step, film, frame_of)
        frame.kicker = kicker
        if step.rule is Rule.STATED:
            frame.heading = f"{arrow(arc, drawing.mec.names)} by a statement"
            frame.text = _how_it_directs(fitted.kept[arc])
        frame_of[arc] = film.add(frame)

    for observed in drawing.mec.observation:
        assert isinstance(observed, Oriented)
        add_arrow(observed, "Observation")
    order = (
        "This is what is known without any advice. The statements are now applied one at a time: "
        "first the required arrows, then the forbidden arrows, and then the tiers."
    )
    film.add(Frame("The essential graph", order))
    for step in steps:
        layer = "stated" if step.rule is Rule.STATED else "implied"
        pane.layer(layer).add(drawing.edge((step.tail, step.head)))
        add_arrow(step, "Advice")
    text = _summary(len(fitted.kept), len(steps) - len(fitted.kept), fitted.mpdag.open_count)
    if not in_use:
        text += " Searches now use other advice, which is chosen in Settings."
    elif fitted.mpdag.open_count:
        text += (
            " A search needs a whole DAG as its advice, so the app chooses the missing directions. "
            f"“{_COMPLETED}” shows the result."
        )
    film.start = film.add(Frame("What the statements settle", text))
    return film


def _how_it_directs(requirement: Requirement) -> str:
    return _HOW_IT_DIRECTS[requirement.kind].format(requirement.statement)


def _summary(stated: int, implied: int, still_open: int) -> str:
    """Says how many edges the statements and Meek's rules direct, and how many stay open."""
    directed = "No statement directs an open edge so far."
    if stated:
        by_rules = f", and Meek's rules then direct {implied:,} more" if implied else ""
        directed = f"The statements direct {plural(stated, 'edge')}{by_rules}."
    if not still_open:
        return f"{directed} No edge is open."
    return f"{directed} That leaves {plural(still_open, 'edge')} open."
