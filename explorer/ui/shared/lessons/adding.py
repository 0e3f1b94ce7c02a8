"""A player whose View menu offers Add to my lesson, and the dialog that this opens."""

from dataclasses import dataclass, replace
from secrets import token_hex
from typing import Any

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import shortened
from explorer.engine.policies.registry import DEFAULT_POLICY, POLICIES
from explorer.project.game import is_undecided, on_game_truth
from explorer.project.lessons.cases import case_for_lesson
from explorer.project.lessons.lesson import Lesson, Screen
from explorer.project.lessons.own_lessons import new_key
from explorer.project.lessons.texts import verbatim
from explorer.project.state import Moves, Project
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.shared.lessons.keeping import free_title, insert_screen, lesson_titles
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import literal, row, select
from explorer.views.drawing.drawing import Json
from explorer.views.lessons.films import DISPLAYS, LAB_FILMS, continuations, own_film
from explorer.views.panel import Panel

_NEW_LESSON = ""
_LONGEST_HEADING_IN_TOAST = 30


@dataclass(frozen=True)
class FilmSource:
    """How a lesson makes a page's film again: its name in a lesson file, and what it shows."""

    film: str
    project: Project
    focus: str = ""
    moves: Moves = ()


def open_project(work: Workspace, film: str) -> FilmSource | None:
    """Returns the source of a film of the open project, or None while a game hides its truth."""
    project, view = work.project, work.view
    if is_undecided(project, view):
        return None
    return FilmSource(film, on_game_truth(project) if view.mode == "play" else project, view.focus)


@dataclass
class _AddDialog:
    # None while the dialog is closed. Its heading and text are those of the step, as plain text.
    screen: Screen | None = None
    token: str = ""


def player(
    work: Workspace,
    name: str,
    film: str,
    source: FilmSource | None,
    panel: Panel | None = None,
    **details: Any,
) -> None:
    """Shows a film as ``canvas.player`` does. Without a ``source``, no step can be added."""
    key = canvas.key_of(name)
    # The page has handled its own events by now, if it has any.
    canvas.handle_events(work, key, lambda _: None)
    asked, state = work.state(canvas.StepForLesson, key), work.state(_AddDialog, key)
    event, asked.event = asked.event, None
    if event and source:
        try:
            state.screen, state.token = _screen_of(source, event), token_hex(4)
        except ExplorerError as refusal:
            work.notices.append(Notice(f"This step cannot be added to a lesson. {refusal}"))
    canvas.player(work, name, film, panel, suits_lesson=source is not None, **details)
    if state.screen:
        _dialog(work, state)


def _screen_of(source: FilmSource, event: Json) -> Screen:
    film, project = event["side_film"] or source.film, source.project
    if project.settings.policy not in POLICIES:
        if film == "search":
            raise ExplorerError(
                "A lesson runs no code, so it cannot hold your own policy. To keep the same "
                "moves, press Take over from here, and add the step from the game."
            )
        project = project.with_settings(policy=DEFAULT_POLICY.name)
    project = case_for_lesson(project, source.focus, with_lab=film in LAB_FILMS)
    screen = Screen(project, "", "", film=film, step=event["step"], pinned=tuple(event["pinned"]))
    screen = replace(screen, interventions=source.moves if film == "game" else ())
    whole, index = own_film(screen)
    frame, (_, *other_views) = whole.frames[index], whole.panes[0].views
    view = event["view"] if event["view"] in other_views else ""
    chosen = event["choices"].items()
    display = tuple(name for name, choice in DISPLAYS.items() if choice in chosen)
    return replace(screen, heading=frame.heading, text=frame.text, view=view, display=display)


# A stray click beside the dialog must not throw away a note.
@st.dialog("Add to my lesson", width="medium", dismissible=False)
def _dialog(work: Workspace, state: _AddDialog) -> None:
    if state.screen is None:
        st.rerun()
    screen, titles = state.screen, lesson_titles(work) | {_NEW_LESSON: "A new lesson"}
    films = {"": "Nothing", **continuations(screen)}
    # New keys, so that the fields never keep what was chosen for another step.
    with st.container(key="lesson-dialog"), st.form(f"add-{state.token}", border=False):
        heading = st.text_input("Heading", screen.heading)
        note = st.text_area("Note", screen.text, height=150)
        then, key = "", work.lessons.latest
        if len(films) > 1:
            then = select("Then play", list(films), then, format_func=films.get)
        if key:
            key = select("Lesson", list(titles), key, format_func=titles.get)
        with row():
            is_added = st.form_submit_button("Add", type="primary")
            is_cancelled = st.form_submit_button("Cancel")
    if is_added:
        screen = replace(screen, heading=heading.strip(), text=verbatim(note), then=then)
        try:
            _append(work, key, screen)
        except ExplorerError as refusal:
            st.error(literal(str(refusal)))
            return
    if is_added or is_cancelled:
        state.screen = None
        st.rerun()


def _append(work: Workspace, key: str, screen: Screen) -> None:
    lesson = work.lessons.lessons.get(key) or Lesson(free_title(work))
    index = len(lesson.screens)
    insert_screen(work, key or new_key(), lesson, index, screen)
    heading = shortened(screen.heading, _LONGEST_HEADING_IN_TOAST)
    work.toasts.append(f"“{heading}” is screen {index + 1} of “{lesson.title}”, on the Learn page.")
