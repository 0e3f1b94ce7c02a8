"""Watch mode: a policy chooses and the truth answers."""

from copy import copy
from dataclasses import replace
from itertools import chain

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.policies.manual import BY_HAND
from explorer.project.state import Game
from explorer.ui.pages.search import data_links, details, grading
from explorer.ui.pages.search.watched_run import watched_run
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import samples
from explorer.ui.shared.film_inputs import current_inputs
from explorer.ui.shared.lessons import adding
from explorer.ui.shared.truth import ask_for_truth
from explorer.views.drawing.drawing import Json
from explorer.views.films.film import Link
from explorer.views.films.grade_notes import SYMBOLS_TEXT, GradeDescriptions
from explorer.views.films.inputs import FilmInputs
from explorer.views.films.run_films import live_film
from explorer.views.panel import Action, Panel

# One link does both, because a film with other links would be loaded anew, at its first step.
_GRADES_LINK = Link("Show or hide grades", {"type": "grades"})


def handle(work: Workspace, event: Json) -> None:
    if event["type"] == "grades":
        state = work.state(grading.GradesState)
        state.wanted = event.get("wanted", not state.wanted)
    if work.view.mode != "watch" or event["type"] not in ("take_over", "data"):
        return
    inputs = current_inputs(work)
    search = watched_run(inputs).result.search
    if event["type"] == "data":
        data_links.open_data(work, inputs.case, search, event)
    else:
        moves = tuple(map(search.mec.named, search.interventions[: event["interventions"]]))
        earlier = work.project.play
        work.commit(replace(work.project, play=Game(moves=moves)))
        work.change_view(mode="play")
        if earlier.moves and earlier != work.project.play:
            work.offer_undo("This game has replaced the one that you had begun.")


def show(work: Workspace, inputs: FilmInputs) -> None:
    if inputs.case.truth is None:
        ask_for_truth(work)
        adding.player(work, "watch", _observation(inputs), adding.open_project(work, "essential"))
        return
    run = watched_run(inputs)
    player, progress = st.container(), st.container()
    # Before the grades, since opening their section asks for them.
    opened = details.open_section(work, inputs)
    with progress:
        review = grading.review_if_wanted(work, inputs, run.result.search)
    with player:
        film = _opened_at(inputs, work.view.move)
        source = adding.open_project(work, "search")
        if review and run.moves:
            notes = replace(review, notes_stand_alone=False).notes(run.moves)
            adding.player(work, "watch", film, source, _grades_panel(review), notes=notes)
        else:
            adding.player(work, "watch", film, source)
    if opened:
        details.show(work, inputs, run, review, opened)
    samples.show(work)


def _grades_panel(review: GradeDescriptions) -> Panel:
    lines = [f"{review.belief} {grading.WHERE_TO_CHANGE}", SYMBOLS_TEXT]
    return Panel(lines=lines, actions=[Action("Hide grades", {"type": "grades", "wanted": False})])


@cached
def _opened_at(inputs: FilmInputs, move: int) -> str:
    run = watched_run(inputs)
    film = copy(run.film)
    film.clicks = [*film.clicks, "take_over"]
    film.frames = film.frames.copy()
    for index in chain.from_iterable(run.moves):
        frame = film.frames[index]
        film.frames[index] = replace(frame, links=[*frame.links, _GRADES_LINK])
    if move:
        film.start = run.moves[move - 1][0] if move <= len(run.moves) else len(film.frames) - 1
    return film.to_text()


@cached
def _observation(inputs: FilmInputs) -> str:
    case, search = inputs.case, inputs.case.search(BY_HAND, 1)
    narrator = live_film(
        inputs.drawing, case, search, inputs.currency, show_advice=True, show_truth=False
    )
    return narrator.film.to_text()
