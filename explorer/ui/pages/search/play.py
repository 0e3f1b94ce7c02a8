"""Play mode: the user chooses and a hidden truth answers."""

from dataclasses import dataclass, replace

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.memory import collector_paused
from explorer.engine.phrases import listing
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.engine.search.machine import Search
from explorer.project import game
from explorer.project.case import mec_of
from explorer.project.state import Moves, Project
from explorer.ui.pages.search import data_links, grading
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import samples
from explorer.ui.shared.film_inputs import current_inputs
from explorer.ui.shared.lessons import adding
from explorer.views.captions.arrows import node_list
from explorer.views.captions.decisions import explain_suggestion
from explorer.views.captions.endings import fault_text
from explorer.views.drawing.drawing import Json
from explorer.views.films.game_film import GameFilm, GamePosition
from explorer.views.films.grade_notes import GradeDescriptions
from explorer.views.films.inputs import FilmInputs
from explorer.views.panel import Action, Panel
from explorer.views.prices import prices_of


def ensure_truth(work: Workspace) -> None:
    """Samples a hidden truth for a graph with undirected edges. That is no step of Undo."""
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
    if (film := work.state(_FilmSoFar).film) and "edition" in event:
        film.note_player_has(event["edition"], event["frames"])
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


@dataclass
class _FilmSoFar:
    inputs: tuple[FilmInputs, bool] | None = None
    film: GameFilm | None = None


@collector_paused()
def _position(
    work: Workspace, inputs: FilmInputs, search: Search, show_advice: bool
) -> GamePosition:
    """The game on screen. Its film is made anew only after Undo, at the end, or for a new game."""
    kept, turn = work.state(_FilmSoFar), _turn(work)
    # A rerun can start while the one before is still in here.
    with work.lock:
        film = kept.film
        if film is None or kept.inputs != (inputs, show_advice) or not film.leads_to(search):
            film = GameFilm(inputs.drawing, inputs.case, search, inputs.currency, show_advice)
            kept.film, kept.inputs = film, (inputs, show_advice)
        return film.position(search, search.mec.numbered(turn.picked), turn.suggested)


@cached
def _scores(inputs: FilmInputs, moves: Moves) -> list[str]:
    case, k, search = inputs.case, inputs.k, _replayed(inputs, moves)
    prices = prices_of(case, inputs.currency)
    efforts = {
        "This game": search.spent if prices.in_money else len(search.interventions),
        "Search with advice": case.effort(ADVICE, k),
        BLIND.label: case.effort(BLIND, k),
    }
    return [f"{who}: {prices.amount(effort)}" for who, effort in efforts.items()]


def _panel(project: Project, inputs: FilmInputs, turn: _Turn, review: GradeDescriptions) -> Panel:
    search = _replayed(inputs, project.play.moves)
    undo = Action("Undo", {"type": "undo"}, disabled=not project.play.moves)
    new_truth = Action("New hidden truth", {"type": "new_truth"}, primary=search.finished)
    if not mec_of(project.graph).start.open_count:
        return Panel()
    if search.finished:
        lines = _scores(inputs, project.play.moves)
        if review.grades and len(review.grades) == len(search.interventions):
            lines = [*lines, f"{review.summary()} The symbols on the timeline grade each move."]
        lines = [*lines, _earlier_rules_text(project)] if project.play.rules else lines
        actions = [new_truth, Action("Same truth again", {"type": "again"}), undo]
        return Panel("Spent" if review.prices.in_money else "Interventions", lines, actions=actions)
    label = f"Intervene on {listing(turn.picked, 4)}" if turn.picked else "Intervene"
    go = [Action(label, {"type": "intervene"}, True, not turn.picked)] if inputs.k > 1 else []
    finish = Action("Let the algorithm finish", {"type": "finish"})
    actions = [*go, Action("Hint", {"type": "hint"}), undo, finish, new_truth]
    lines = [turn.hint] if turn.hint else []
    if not (lines or project.play.moves) and project.truth_seed is None:
        lines = ["Watch uses the same true DAG. If you have seen it, press New hidden truth."]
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
    position = _position(work, inputs, search, advised)
    player, made = st.container(), search.interventions
    review = grading.review(work, inputs, search, advised=advised)
    if advised:
        where = "To change that for the next game, open “Costs and confidence” in Settings."
        review = replace(review, belief=f"{review.belief} {where}")
    notes = review.notes(position.moves, secret=not search.finished)
    if made and len(review.grades) == len(made):
        last = review.note(review.grades[-1], position.now, secret=not search.finished)
        verdict = review.verdict_in_sentence(review.grades[-1])
        notes.append(replace(last, label=f"Last move: {verdict}", symbol=""))
    with player:
        moves = tuple(map(search.mec.named, made))
        source = adding.FilmSource("game", game.as_played(project), work.view.focus, moves)
        panel = _panel(project, inputs, turn, review)
        adding.player(work, "play", position.film, source, panel, notes=notes)
    samples.show(work)
