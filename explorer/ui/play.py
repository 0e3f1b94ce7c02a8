"""Play mode: the user chooses and a hidden truth answers."""

from dataclasses import dataclass
from functools import lru_cache

import streamlit as st

from explorer.engine.case import drawn_arcs, replay_moves, space_of
from explorer.engine.errors import ExplorerError
from explorer.engine.project import Project
from explorer.engine.reasons import listing, plural
from explorer.engine.search import Search
from explorer.ui import canvas
from explorer.ui.canvas import Action, Panel
from explorer.ui.stage import Stage, stage_of
from explorer.ui.work import Work
from explorer.views.captions import explain_suggestion, node_list
from explorer.views.drawing import Json
from explorer.views.film import Frame
from explorer.views.run_films import live_film

_Moves = tuple[tuple[str, ...], ...]


def ensure_truth(work: Work) -> None:
    """A graph with undirected edges gets a hidden truth for the game."""
    project = work.project
    if project.graph.undirected and not (project.truth or project.hidden):
        try:
            work.change(hidden=drawn_arcs(project.graph, None), played=())
        except ExplorerError:
            return  # The page names the fault.


def is_undecided(project: Project) -> bool:
    """Whether a game is on, so that other pages must keep the truth to themselves."""
    if project.mode != "play":
        return False
    try:
        stage = stage_of(project)
    except ExplorerError:
        return False
    return stage.case.truth is None or not _replayed(stage, project.played).finished


def show_truth_withheld(work: Work) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info("A game is on in Play, so the truth is not shown here.", width="stretch")
        st.button("Leave the game", on_click=lambda: work.change(mode="watch"))


@lru_cache(maxsize=64)
def _replayed(stage: Stage, moves: _Moves) -> Search:
    """Shared between reruns and visitors: never advance it."""
    return replay_moves(stage.case.search(None, stage.k), moves, stage.case.known_truth)


def _with_policy(stage: Stage, moves: _Moves) -> Search:
    search = stage.case.search(stage.policy, stage.k, stage.seed)
    return replay_moves(search, moves, stage.case.known_truth)


@dataclass
class _Turn:
    """What the player has picked and been told since the project last changed."""

    project: Project
    picked: tuple[str, ...] = ()
    hint: str = ""
    suggested: tuple[int, ...] = ()
    problem: str = ""


def _turn(work: Work) -> _Turn:
    turn: _Turn | None = work.scratch.get("play")
    if not turn or turn.project is not work.project:
        turn = work.scratch["play"] = _Turn(work.project)
    return turn


def handle(work: Work, event: Json) -> None:
    project = work.project
    if project.mode != "play":
        return
    stage, turn = stage_of(project), _turn(work)
    turn.problem = ""
    match event["type"]:
        case "node":
            _pick(work, stage, event["node"])
        case "intervene" if turn.picked:
            work.change(played=(*project.played, turn.picked))
        case "undo":
            work.change(played=project.played[:-1])
        case "again":
            work.change(played=())
        case "new_truth":
            work.change(played=(), hidden=drawn_arcs(project.graph, None))
        case "hint":
            _hint(turn, stage)
        case "finish":
            search = _with_policy(stage, project.played)
            made = len(search.interventions)
            rest = search.finish(stage.case.known_truth).interventions[made:]
            work.change(played=(*project.played, *map(search.space.named, rest)))
            _turn(work).problem = str(search.fault or "")


def _pick(work: Work, stage: Stage, name: str) -> None:
    project, turn = work.project, _turn(work)
    search = _replayed(stage, project.played)
    if search.finished or name not in search.space.numbers:
        return
    if not search.known.open[search.space.number(name)]:
        turn.problem = f"{name} has no open edge, so it can reveal nothing."
    elif project.k == 1:
        work.change(played=(*project.played, (name,)))
    elif name in turn.picked:
        turn.picked = tuple(other for other in turn.picked if other != name)
    elif len(turn.picked) < project.k:
        turn.picked += (name,)
    else:
        turn.problem = f"One intervention takes up to {project.k} nodes."


def _hint(turn: _Turn, stage: Stage) -> None:
    search = _with_policy(stage, turn.project.played)
    names = search.space.names
    if suggestion := search.suggest():
        why = explain_suggestion(suggestion, stage.policy, search.steps, names)
        turn.hint = f"The policy would intervene on {node_list(suggestion.nodes, names)}. {why}"
        turn.suggested = suggestion.nodes
    turn.problem = str(search.fault or "")


@lru_cache(maxsize=64)
def _film(
    stage: Stage,
    moves: _Moves,
    picked: tuple[str, ...],
    suggested: tuple[int, ...],
    show_advice: bool,
) -> str:
    case, search = stage.case, _replayed(stage, moves)
    over = search.finished
    narrator = live_film(
        stage.drawing, case, search, show_advice=show_advice or over, show_truth=over
    )
    film = narrator.film
    film.counters, film.story = ["used", "open", "dags"], "play"
    film.panes[0].layer("picked").set(case.space.numbered(picked))
    film.panes[0].layer("suggested").set(suggested)
    if not case.space.start.open_count:
        frame = Frame("Nothing to play for", "Observation alone settles this graph.")
    elif over:
        frame = Frame(
            "The true DAG is found", f"It took {plural(narrator.used, 'intervention')}.", "The end"
        )
    else:
        film.clicks = [*film.clicks, "node"]
        how = (
            "a node to intervene on it"
            if stage.k == 1
            else f"up to {stage.k} nodes, then Intervene"
        )
        text = (
            f"The truth is hidden. Click {how}. Settle every open edge in as few turns as you can."
        )
        frame = Frame("Your turn", text, f"Intervention {narrator.used + 1}")
    film.start = narrator.add(frame)
    return film.to_text()


@lru_cache(maxsize=64)
def _scores(stage: Stage, used: int) -> list[str]:
    case = stage.case
    return [
        f"This game: {used}",
        f"Fewest possible, one node at a time (ν₁): {case.fewest}",
        f"Search with advice: {case.cost('advice', stage.k)}",
        f"Blind search: {case.cost('blind', stage.k)}",
    ]


def show(work: Work, stage: Stage) -> None:
    project, search = work.project, _replayed(stage, work.project.played)
    turn = _turn(work)
    picked = turn.picked
    undo = Action("Undo", {"type": "undo"}, disabled=not project.played)
    new_truth = Action("New hidden truth", {"type": "new_truth"}, primary=search.finished)
    if not space_of(project.graph).start.open_count:
        panel = Panel()
    elif search.finished:
        actions = [new_truth, Action("Same truth again", {"type": "again"}), undo]
        panel = Panel("Interventions", _scores(stage, len(search.interventions)), actions=actions)
    else:
        label = f"Intervene on {listing(picked, 4)}" if picked else "Intervene"
        go = [Action(label, {"type": "intervene"}, True, not picked)] if stage.k > 1 else []
        finish = Action("Let the algorithm finish", {"type": "finish"})
        panel = Panel(actions=[*go, Action("Hint", {"type": "hint"}), undo, finish, new_truth])
    panel.problem = turn.problem
    panel.lines = [turn.hint] if turn.hint else panel.lines
    # Advice that was made from the truth would give it away.
    film = _film(stage, project.played, picked, turn.suggested, not project.advice.follows_truth)
    canvas.player(work, "play", film, panel)
