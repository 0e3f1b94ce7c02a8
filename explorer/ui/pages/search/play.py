"""Play mode: the user chooses and a hidden truth answers."""

from dataclasses import dataclass, replace

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.memory import collector_paused
from explorer.engine.phrases import listing, plural
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.engine.search.machine import Search
from explorer.project import game
from explorer.project.case import mec_of
from explorer.project.state import Moves, Project
from explorer.ui.pages.search import data_links, grading
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import samples
from explorer.ui.shared.film_inputs import FilmInputs, current_inputs
from explorer.ui.widgets import canvas
from explorer.ui.widgets.canvas import Action, Panel
from explorer.views.drawing.drawing import Json
from explorer.views.films.captions import node_list
from explorer.views.films.decisions import explain_suggestion
from explorer.views.films.endings import fault_text
from explorer.views.films.film import Frame
from explorer.views.films.grade_notes import Review
from explorer.views.films.run_films import live_film, move_frames
from explorer.views.prices import prices_of


def ensure_truth(work: Workspace) -> None:
    """Draws a hidden truth for a graph with undirected edges. That is no step of Undo."""
    if game.lacks_truth(work.project):
        try:
            drawn = game.with_hidden_truth(work.project, None)
        except ExplorerError:
            return  # The page names the fault.
        work.history.amend(lambda kept: replace(kept, project=drawn))


def _replayed(inputs: FilmInputs, moves: Moves) -> Search:
    return game.replayed(inputs.case, inputs.k, moves)


@dataclass
class _Turn:
    """What the player has picked and been told since the project last changed."""

    project: Project | None = None
    picked: tuple[str, ...] = ()
    hint: str = ""
    suggested: tuple[int, ...] = ()
    problem: str = ""


def _turn(work: Workspace) -> _Turn:
    """The state of the present turn, which starts afresh when the project changes."""
    if work.state(_Turn).project is not work.project:
        work.states.forget(_Turn)
        work.state(_Turn).project = work.project
    return work.state(_Turn)


def handle(work: Workspace, event: Json) -> None:
    if work.view.mode != "play" or game.lacks_truth(work.project):
        return
    project, inputs, turn = work.project, current_inputs(work), _turn(work)
    moves, turn.problem = project.play.moves, ""
    match event["type"]:
        case "node":
            _pick(work, inputs, event["node"])
        case "intervene" if turn.picked:
            work.commit(game.with_moves(project, (*moves, turn.picked)))
        case "undo":
            work.commit(game.with_moves(project, moves[:-1]))
        case "again":
            work.commit(game.with_moves(project, ()))
        case "new_truth":
            work.commit(game.with_hidden_truth(project, None))
        case "data":
            data_links.open_data(work, inputs.case, _replayed(inputs, moves), event)
        case "hint":
            _hint(turn, inputs, game.continued_by_policy(project, work.view))
        case "finish":
            search = game.continued_by_policy(project, work.view)
            made = len(search.interventions)
            rest = search.finish(inputs.case.known_truth).interventions[made:]
            work.commit(game.with_moves(project, (*moves, *map(search.mec.named, rest))))
            _turn(work).problem = fault_text(search.fault) if search.fault else ""


def _pick(work: Workspace, inputs: FilmInputs, name: str) -> None:
    project, turn = work.project, _turn(work)
    search = _replayed(inputs, project.play.moves)
    if search.finished or name not in search.mec.numbers:
        return
    try:
        turn.picked = game.toggled(search, turn.picked, name)
    except ExplorerError as refusal:
        turn.problem = str(refusal)
        return
    if inputs.k == 1:
        work.commit(game.with_moves(project, (*project.play.moves, turn.picked)))


def _hint(turn: _Turn, inputs: FilmInputs, search: Search) -> None:
    names = search.mec.names
    # The paper's search goes through all of Ṽ, even where nothing is left to see.
    while (suggestion := search.suggest()) and not search.known.cut_edges(suggestion.nodes):
        search.intervene(suggestion.nodes, inputs.case.known_truth)
    if suggestion:
        prices = prices_of(inputs.case, inputs.currency)
        why = explain_suggestion(suggestion, search, prices)
        turn.hint = f"The policy would intervene on {node_list(suggestion.nodes, names)}. {why}"
        turn.suggested = suggestion.nodes
    turn.problem = fault_text(search.fault) if search.fault else ""


@dataclass(frozen=True)
class _Shown:
    film: str
    # The frames of each intervention, and the frame of the present turn.
    moves: list[range]
    now: int


@cached
@collector_paused()
def _shown(
    inputs: FilmInputs,
    moves: Moves,
    picked: tuple[str, ...],
    suggested: tuple[int, ...],
    show_advice: bool,
) -> _Shown:
    case, search = inputs.case, _replayed(inputs, moves)
    over = search.finished
    visible = {"show_advice": show_advice or over, "show_truth": over}
    narrator = live_film(inputs.drawing, case, search, inputs.currency, **visible)
    film, prices = narrator.film, narrator.prices
    film.story = "play"
    if not case.mec.start.open_count:
        frame = Frame("Nothing to play for", "No edge is open, even before any intervention.")
    elif over:
        cost = f" and cost {prices.amount(search.spent)}" if prices.differ else ""
        text = f"It took {plural(narrator.used, 'intervention')}{cost}."
        frame = Frame("The true DAG is found", text, "The end")
    else:
        film.clicks = [*film.clicks, "node"]
        several = f"up to {inputs.k} nodes, then Intervene"
        how = "a node to intervene on it" if inputs.k == 1 else several
        aim = "as cheaply" if prices.differ else "in as few turns"
        text = f"The truth is hidden. Click {how}. Settle every open edge {aim} as you can."
        frame = Frame("Your turn", text, f"Intervention {narrator.used + 1}")
    film.panes[0].layer("picked").set(case.mec.numbered(picked))
    film.panes[0].layer("suggested").set(suggested)
    if narrator.used:
        frame.links = [data_links.link(narrator.used, "See the data of the last move")]
    film.start = narrator.add(frame)
    data_links.add_links(film)
    return _Shown(film.to_text(), move_frames(film), film.start)


@cached
def _scores(inputs: FilmInputs, moves: Moves) -> list[str]:
    case, k, search = inputs.case, inputs.k, _replayed(inputs, moves)
    prices = prices_of(case, inputs.currency)
    efforts = {
        "This game": search.spent if prices.differ else len(search.interventions),
        "Search with advice": case.effort(ADVICE, k),
        BLIND.label: case.effort(BLIND, k),
    }
    return [f"{who}: {prices.amount(effort)}" for who, effort in efforts.items()]


def _panel(project: Project, inputs: FilmInputs, turn: _Turn, review: Review) -> Panel:
    search = _replayed(inputs, project.play.moves)
    undo = Action("Undo", {"type": "undo"}, disabled=not project.play.moves)
    new_truth = Action("New hidden truth", {"type": "new_truth"}, primary=search.finished)
    if not mec_of(project.graph).start.open_count:
        return Panel()
    if search.finished:
        lines = _scores(inputs, project.play.moves)
        if review.grades and len(review.grades) == len(search.interventions):
            lines = [*lines, review.summary()]
        lines = [*lines, _earlier_rules_text(project)] if project.play.rules else lines
        actions = [new_truth, Action("Same truth again", {"type": "again"}), undo]
        return Panel("Spent" if review.prices.differ else "Interventions", lines, actions=actions)
    label = f"Intervene on {listing(turn.picked, 4)}" if turn.picked else "Intervene"
    go = [Action(label, {"type": "intervene"}, True, not turn.picked)] if inputs.k > 1 else []
    finish = Action("Let the algorithm finish", {"type": "finish"})
    actions = [*go, Action("Hint", {"type": "hint"}), undo, finish, new_truth]
    lines = [turn.hint] if turn.hint else []
    if project.play.rules:
        lines.append(_earlier_rules_text(project))
        actions.append(Action("Start again with the new settings", {"type": "again"}))
    return Panel(lines=lines, actions=actions, problem=turn.problem)


def _earlier_rules_text(project: Project) -> str:
    k = game.as_played(project).settings.k
    kept = "the advice and costs" if k == project.settings.k else f"the settings (k = {k})"
    return f"This game keeps {kept} that it began with. Your changes apply to the next game."


def show(work: Workspace, inputs: FilmInputs) -> None:
    project, turn = work.project, _turn(work)
    search = _replayed(inputs, project.play.moves)
    # Advice that was made from the truth would give it away, and so would grades that trust it.
    advised = not game.as_played(project).advice.follows_truth
    shown = _shown(inputs, project.play.moves, turn.picked, turn.suggested, advised)
    player, made = st.container(), search.interventions
    review = grading.review(work, inputs, search, advised=advised)
    notes = review.notes(shown.moves, secret=not search.finished)
    if made and len(review.grades) == len(made):
        last = review.note(review.grades[-1], shown.now, secret=not search.finished)
        notes.append(replace(last, label=f"Last move: {last.label.lower()}", symbol=""))
    with player:
        canvas.player(work, "play", shown.film, _panel(project, inputs, turn, review), notes=notes)
    samples.show(work)
