"""The still picture of a lesson's screen: one that the file describes, or one step of a film."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.meek.events import Rule
from explorer.project.analysis.advice import hops_within_reach
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.quiz import Quiz, quiz_of
from explorer.views.drawing.marks import NODE_LABEL
from explorer.views.films.film import Film, Frame
from explorer.views.films.inputs import inputs_of
from explorer.views.lessons.films import DISPLAYS, own_film, preset_of

_MOST_LEGEND_ENTRIES = 6
# The legend's entries for edges without a mark. They are the first to go when it is too long.
_PLAIN_ENTRIES = ("arrow", "open")
_VIEW_TITLES = {"Advice": "The arrows of the advice", "Truth": "The arrows of the true DAG"}


def _given_arcs(quiz: Quiz) -> list[Arc]:
    mec = quiz.case.mec
    return [(mec.number(u), mec.number(v)) for u, v in mec.graph.sorted_arcs()]


_ARROWS: dict[str, Callable[[Quiz], list[Arc]]] = {
    "given": _given_arcs,
    "known": lambda quiz: quiz.before.known.arcs(),
    "cut": lambda quiz: quiz.before.known.arcs() + quiz.new_arcs(Rule.CUT),
    "after": lambda quiz: quiz.after.known.arcs(),
    "advice": lambda quiz: arcs_of(quiz.case.advice),
    "truth": lambda quiz: arcs_of(quiz.case.known_truth),
}
_MARKED_NODES: dict[str, Callable[[Quiz], Iterable[int]]] = {
    "cover": lambda quiz: quiz.case.cover,
    "hops": lambda quiz: hops_within_reach(quiz.case),
    "effect": lambda quiz: quiz.effect,
}
_MARKED_EDGES: dict[str, Callable[[Quiz], Iterable[Arc]]] = {
    "advice_covered": lambda quiz: quiz.case.forest.arcs,
    "truth_covered": lambda quiz: quiz.case.mec.covered(quiz.case.known_truth),
}
_MARKS = _MARKED_NODES | _MARKED_EDGES


def check_picture(screen: Screen) -> None:
    """Refuses arrows or marks that are not known, or that the screen's case does not have."""
    _check_names(screen)
    quiz = quiz_of(screen)
    _ARROWS[screen.show](quiz)
    for layer in screen.layers:
        _MARKS[layer](quiz)


def _check_names(screen: Screen) -> None:
    _check_choice("show", screen.show, _ARROWS)
    for display in screen.display:
        _check_choice("display", display, DISPLAYS)
    for layer in screen.layers:
        _check_choice("layers", layer, _MARKS)


def _check_choice(entry: str, name: str, choices: Collection[str]) -> None:
    if name not in choices:
        raise ExplorerError(f"“{entry}” cannot be “{name}”; choose {', '.join(choices)}.")


def still_film(screen: Screen, caption: Frame, settled: Iterable[Arc] = ()) -> Film:
    """Returns a film of one frame, with this caption. ``settled`` are the arrows of an answer."""
    if screen.film:
        return _step_of_film(screen, caption)
    _check_names(screen)
    quiz, layers, film = quiz_of(screen), screen.layers, Film(inputs_of(screen.project).drawing)
    # Beside the covered edges of the truth, those of the advice need their full name.
    film.labels = {} if "truth_covered" in layers else {"advice_covered": "covered edge"}
    # Zooming in on a learner's pick would hide the rest of the graph.
    film.preset = {"follow": False} | preset_of(screen)
    pane = film.panes[0]
    pane.point("Graph", [*_ARROWS[screen.show](quiz), *settled])
    intervened = {node for nodes in quiz.after.interventions for node in nodes}
    pane.layer("intervened").set(intervened)
    # One entry is kept free for the learner's picks.
    room = _MOST_LEGEND_ENTRIES - len(set(layers)) - bool(intervened) - 1
    film.labels |= dict.fromkeys(_PLAIN_ENTRIES[: max(0, len(_PLAIN_ENTRIES) - room)], "")
    for layer in layers:
        if layer in _MARKED_NODES:
            pane.layer(layer).set(_MARKED_NODES[layer](quiz))
        else:
            pane.mark_edges(layer, _MARKED_EDGES[layer](quiz))
    if "effect" in layers:
        pane.label_nodes(dict(zip(quiz.effect, ("exposure", "outcome"), strict=True)))
        film.labels |= dict.fromkeys(("effect", NODE_LABEL), "")
    film.add(caption)
    return film


def _step_of_film(screen: Screen, caption: Frame) -> Film:
    film, index = own_film(screen)
    step = film.frames[index]
    frame = replace(step, heading=caption.heading, text=caption.text, kicker=caption.kicker)
    frame.layers = [*step.layers, *screen.pinned]
    # These refer to the other frames, which the still picture does not have.
    frame.instructions, frame.letter, frame.orients, frame.because = "", "", None, ()
    still = film.still(index, frame, screen.view)
    still.preset = preset_of(screen)
    # Without the switch above it, the picture must say whose arrows it has.
    if screen.view in still.panes[0].views:
        still.panes[0].title = _VIEW_TITLES.get(screen.view, screen.view)
    if frame.line is None:
        still.algorithm = ()
    if not frame.links:
        still.side_films = {}
    return still
