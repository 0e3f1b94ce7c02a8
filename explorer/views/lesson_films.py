"""What a lesson's screen shows: a still picture to answer on, and then perhaps a film."""

from collections.abc import Callable, Hashable, Iterable

from explorer.engine.dags import Arc, arcs_of
from explorer.engine.errors import ExplorerError
from explorer.engine.quiz import Quiz
from explorer.views.advice_films import psi_film, statements_film, walk_film
from explorer.views.drawing import Drawing
from explorer.views.film import Film, Frame
from explorer.views.run_films import live_film, watch_film


def still_film(
    drawing: Drawing,
    quiz: Quiz,
    frame: Frame,
    show: str,
    layers: Iterable[str],
    picks: Iterable[Hashable],
) -> Film:
    """``picks`` are the nodes and edges that the learner has clicked."""
    case, space = quiz.case, quiz.case.space
    arrows: dict[str, Callable[[], list[Arc]]] = {
        "given": lambda: [(space.number(u), space.number(v)) for u, v in space.graph.sorted_arcs()],
        "known": space.start.arcs,
        "after": lambda: quiz.after.known.arcs(),
        "advice": lambda: arcs_of(case.advice),
    }
    film = Film(drawing)
    film.labels = {"current": "chosen edge", "advice_covered": "covered"}
    pane = film.panes[0]
    marks: dict[str, Callable[[], Iterable[int]]] = {
        "cover": lambda: case.cover,
        "advice_covered": lambda: drawing.edges(case.forest.arcs),
        "truth_covered": lambda: drawing.edges(space.covered(case.known_truth)),
    }
    for name, choices in ((show, list(arrows)), *((layer, list(marks)) for layer in layers)):
        if name not in choices:
            raise ExplorerError(f"A lesson cannot show “{name}”; choose {', '.join(choices)}.")
    pane.point("Graph", arrows[show]())
    pane.layer("intervened").set({node for nodes in quiz.after.interventions for node in nodes})
    for layer in layers:
        pane.layer(layer).set(marks[layer]())
    frame.picked = sorted(pick for pick in picks if isinstance(pick, int))
    frame.current = sorted(drawing.edge(pick) for pick in picks if isinstance(pick, tuple))
    film.add(frame)
    return film


def sequel_film(drawing: Drawing, quiz: Quiz, name: str) -> Film:
    case = quiz.case
    match name:
        case "observation" | "interventions":
            film = live_film(drawing, case, quiz.after, show_advice=False, show_truth=False).film
            observed = len(case.space.observation)
            film.start = observed + 2 if name == "interventions" else observed
            film.counters = ["open", "dags"]
        case "search":
            search = case.search(quiz.policy, quiz.k).finish(case.known_truth)
            film = watch_film(drawing, case, search, quiz.policy)
            film.algorithm, film.counters, film.start = (), film.counters[:4], film.skip[1]
        case "psi":
            film = psi_film(drawing, case)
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
