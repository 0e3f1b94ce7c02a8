"""The Learn page: the lessons, their ending, the theorem, the glossary and the assumptions."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from explorer.formats import catalogue
from explorer.formats.catalogue import Lesson, Screen
from explorer.project.case import with_drawn_truth
from explorer.ui.pages.learn import ending
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace, current
from explorer.ui.shared import theorem
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import SectionState, choose, literal, sections, top_row
from explorer.views.charts.simulated_plots import lesson_plots
from explorer.views.drawing.drawing import Json
from explorer.views.lessons.screen import Attempt, Verdict, attempted, film_of, panel_of
from explorer.views.panel import Action


class _Place(NamedTuple):
    lesson: str
    # From 1, as on screen and in the address.
    screen: int


_NOWHERE = _Place("", 0)
# The screen after the last lesson, and its name in the address. No lesson has an empty key.
_ENDING, _ENDING_NAME = _Place("", 1), "end"
_SECTION_KEY = "learn-section"
_SECTIONS = ["Lessons", "The theorem", "Glossary", "Assumptions"]


@dataclass
class _LearnState:
    place: _Place = _NOWHERE
    # The place that the address named when last seen, and the one meant when it names none.
    addressed: _Place | None = None
    entrance: _Place | None = None
    # The player's message in the previous run. If it is the same now, no click caused this run.
    outbox: Json = field(default_factory=dict)


@dataclass
class _StoredAttempt(Remembered):
    """An ``Attempt`` at one screen, in the plain values that outlast a lost connection."""

    picks: tuple[Any, ...] = ()
    verdict: Verdict = ""
    watching: bool = False


def _attempt(work: Workspace, place: _Place) -> Attempt:
    stored = work.state(_StoredAttempt, str(place))
    return Attempt(frozenset(stored.picks), stored.verdict, stored.watching)


def _store_attempt(work: Workspace, place: _Place, attempt: Attempt) -> None:
    stored = work.state(_StoredAttempt, str(place))
    stored.picks = tuple(attempt.picks)
    stored.verdict, stored.watching = attempt.verdict, attempt.watching


def _go(work: Workspace, place: _Place) -> None:
    """Goes to a screen. The one that is left keeps its answer, and reopens on its question."""
    state = work.state(_LearnState)
    work.state(_StoredAttempt, str(state.place)).watching = False
    state.place = place


def show() -> None:
    work = current()
    lessons, problems = catalogue.lessons()
    order = [_Place(key, n + 1) for key in lessons for n in range(len(lessons[key].screens))]
    order.append(_ENDING)
    state = work.state(_LearnState)
    if state.place not in order:
        state.place = order[0]
    key = canvas.key_of("lesson")
    canvas.handle_events(work, key, partial(_handle, work, lessons, order))
    outbox = canvas.outbox_of(key)
    # A click that was sent before the last change of address still carries the old address.
    if work.arrived or not outbox or outbox == state.outbox:
        _follow_address(work, state, order)
    state.outbox = outbox
    _write_address(state, order)
    with top_row():
        section = sections(work, _SECTION_KEY, _SECTIONS)
        if section == "Lessons":
            _lesson_controls(work, state, lessons)
    for problem in problems:
        st.warning(literal(problem))
    if section == "Lessons":
        _show_screen(work, state.place, lessons, order)
        return
    if section == "The theorem":
        theorem.show(work)
        return
    with st.container(width=820):
        for term, meaning in catalogue.glossary()[section.lower()].items():
            st.markdown(f"**{literal(term)}.** {literal(meaning)}")


def _follow_address(work: Workspace, state: _LearnState, order: list[_Place]) -> None:
    """Goes to the screen that the address names, as after the browser's Back or Forward."""
    key, screen = st.query_params.get("lesson"), st.query_params.get("screen")
    screens = [place for place in order if place.lesson == key]
    named = next((p for p in screens if str(p.screen) == screen), screens[0] if screens else None)
    if screen == _ENDING_NAME:
        named = _ENDING
    if work.arrived:
        state.entrance, state.addressed = state.place, None
    if named != state.addressed:
        _go(work, named or state.entrance or order[0])
        state.addressed = named
        work.state(SectionState, _SECTION_KEY).chosen = "Lessons"
    elif work.arrived and state.place != order[0]:
        _address(state)


def _write_address(state: _LearnState, order: list[_Place]) -> None:
    if state.place != (state.addressed or state.entrance or order[0]):
        _address(state)


def _address(state: _LearnState) -> None:
    """Writes the place into the address, where it outlives a refresh and can be sent to a class."""
    state.addressed = state.place
    entries = {name: str(value) for name, value in state.place._asdict().items()}
    st.query_params.from_dict({"screen": _ENDING_NAME} if state.place == _ENDING else entries)


def _screen_at(lessons: dict[str, Lesson], place: _Place) -> Screen:
    return ending.screen() if place == _ENDING else lessons[place.lesson].screens[place.screen - 1]


def _lesson_controls(work: Workspace, state: _LearnState, lessons: dict[str, Lesson]) -> None:
    titles = {key: f"{n}. {lessons[key].title}" for n, key in enumerate(lessons, start=1)}
    titles[_ENDING.lesson] = ending.TITLE

    def begin(key: str) -> None:
        _go(work, _Place(key, 1))

    def open_in_search() -> None:
        project = _screen_at(lessons, state.place).project
        work.open(with_drawn_truth(project, 0) if project.graph.undirected else project)
        work.destination = "search"

    look: Json = {"width": 380, "label_visibility": "collapsed"}
    choose("Lesson", titles, state.place.lesson, begin, "lesson-choice", **look)
    st.button("Open this case in Search", on_click=open_in_search)


def _handle(work: Workspace, lessons: dict[str, Lesson], order: list[_Place], event: Json) -> None:
    state = work.state(_LearnState)
    # A click acts on the screen that it was made on, even if an earlier click has left that screen
    # by now. So repeating a click while the server is slow does not skip anything.
    place = next((p for p in order if str(p) == event.get("subject")), state.place)
    if place != state.place:
        _go(work, place)
    if event["type"] in ("next", "back") and "watch" not in event:
        target = order.index(place) + (1 if event["type"] == "next" else -1)
        _go(work, order[max(0, min(len(order) - 1, target))])
    elif event["type"] == "section":
        work.state(SectionState, _SECTION_KEY).chosen = event["name"]
    elif event["type"] == "page":
        ending.open_page(work, event["name"])
    else:
        screen = _screen_at(lessons, place)
        _store_attempt(work, place, attempted(screen, _attempt(work, place), event))


def _show_screen(
    work: Workspace, place: _Place, lessons: dict[str, Lesson], order: list[_Place]
) -> None:
    screen, attempt = _screen_at(lessons, place), _attempt(work, place)
    back = Action("Back", {"type": "back"}, disabled=place == order[0])
    if attempt.watching:
        back = Action("Back", {"type": "back", "watch": False})
    if place == _ENDING:
        kicker, panel = "The end of the lessons", ending.panel(lessons)
        panel.actions = [*panel.actions, back]
    else:
        lesson, panel = lessons[place.lesson], panel_of(screen, attempt)
        kicker = f"{lesson.title} · {place.screen} of {len(lesson.screens)}"
        leads = (attempt.solved or not screen.answer) and not any(a.primary for a in panel.actions)
        onward = Action(_onward_label(order[order.index(place) + 1]), {"type": "next"}, leads)
        panel.actions = [*panel.actions, back, onward]
    film = film_of(screen, attempt, kicker)
    if screen.rows and screen.interventions and not attempt.watching:
        graph, varied = screen.project.graph, screen.interventions[0]
        panel.figure = lesson_plots(graph, varied, screen.rows)
    panel.subject = str(place)
    canvas.player(work, "lesson", film, panel)


def _onward_label(following: _Place) -> str:
    if following == _ENDING:
        return "Finish"
    return "Next lesson" if following.screen == 1 else "Next"
