"""What a lesson's screen shows: a still picture to answer on, and then perhaps a film."""

from collections.abc import Callable, Collection, Iterable

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.advice import hops_within_reach
from explorer.project.lessons.quiz import Picks, Quiz
from explorer.views.drawing.drawing import Drawing
from explorer.views.drawing.marks import NODE_LABEL
from explorer.views.films.advice_films import walk_film
from explorer.views.films.covered_film import covered_film
from explorer.views.films.film import Film, Frame
from explorer.views.films.psi_film import psi_film
from explorer.views.films.run_films import live_film, watch_film
from explorer.views.films.statements_film import statements_film

_MOST_LEGEND_ENTRIES = 6
# The legend's entries for edges without a mark. They are the first to go when it is too long.
_PLAIN_ENTRIES = ("arrow", "open")


def still_film(
    drawing: Drawing,
    quiz: Quiz,
    frame: Frame,
    show: str,
    layers: Collection[str],
    picks: Picks = frozenset(),
    settled: Iterable[Arc] = (),
) -> Film:
    """Returns a film of one frame, with the arrows named by ``show`` and the marks in ``layers``.

    ``picks`` are the nodes or edges to highlight, and ``settled`` the arrows of an answer.
    """
    case, mec = quiz.case, quiz.case.mec
    arrows: dict[str, Callable[[], list[Arc]]] = {
        "given": lambda: [(mec.number(u), mec.number(v)) for u, v in mec.graph.sorted_arcs()],
        "known": mec.start.arcs,
        "after": lambda: quiz.after.known.arcs(),
        "advice": lambda: arcs_of(case.advice),
    }
    film = Film(drawing)
    film.labels = {"advice_covered": "covered edge"}
    pane = film.panes[0]
    marks: dict[str, Callable[[], Iterable[int]]] = {
        "cover": lambda: case.cover,
        "hops": lambda: hops_within_reach(case),
        "advice_covered": lambda: drawing.edges(case.forest.arcs),
        "truth_covered": lambda: drawing.edges(mec.covered(case.known_truth)),
        "effect": lambda: quiz.effect,
    }
    _check_choice(show, arrows)
    for layer in layers:
        _check_choice(layer, marks)
    pane.point("Graph", [*arrows[show](), *settled])
    intervened = {node for nodes in quiz.after.interventions for node in nodes}
    pane.layer("intervened").set(intervened)
    # One entry is kept free for the learner's picks.
    room = _MOST_LEGEND_ENTRIES - len(set(layers)) - bool(intervened) - 1
    film.labels |= dict.fromkeys(_PLAIN_ENTRIES[: max(0, len(_PLAIN_ENTRIES) - room)], "")
    for layer in layers:
        pane.layer(layer).set(marks[layer]())
    if "effect" in layers:
        pane.label_nodes(dict(zip(quiz.effect, ("exposure", "outcome"), strict=True)))
        film.labels |= dict.fromkeys(("effect", NODE_LABEL), "")
    frame.picked = sorted(pick for pick in picks if isinstance(pick, int))
    frame.current = sorted(drawing.edge(pick) for pick in picks if isinstance(pick, tuple))
    film.add(frame)
    return film


def _check_choice(name: str, choices: Collection[str]) -> None:
    if name not in choices:
        raise ExplorerError(f"A lesson cannot show “{name}”; choose {', '.join(choices)}.")


def follow_up_film(drawing: Drawing, quiz: Quiz, name: str) -> Film:
    """Returns the film that follows a screen's answer, by its name in the lesson file."""
    case = quiz.case
    match name:
        case "observation" | "interventions":
            film = live_film(drawing, case, quiz.after, show_advice=False, show_truth=False).film
            # The film starts just before the first arrow that the question was about.
            observed = [step for step in case.mec.observation if isinstance(step, Oriented)]
            given = [step for step in observed if step.rule is Rule.GIVEN]
            skipped = len(observed) if name == "interventions" else len(given)
            arrows = [at for at, frame in enumerate(film.frames) if frame.orients is not None]
            if skipped < len(arrows):
                film.start = arrows[skipped] - 1
        case "search":
            film = watch_film(drawing, quiz.run)
            film.algorithm, film.start = (), film.skip[1]
        case "psi":
            film = psi_film(drawing, case)
        case "covered":
            film = covered_film(drawing, case)
        case "walk":
            film = walk_film(drawing, case)
        case "statements" if case.fitted:
            film = statements_film(drawing, case.fitted)
            film.clicks = ()
        case _:
            raise ExplorerError(
                f"A lesson cannot go on to “{name}”; docs/teaching.md has the list."
            )
    return film
