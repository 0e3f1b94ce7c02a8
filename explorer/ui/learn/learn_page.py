"""The Learn page: guided lessons on the live canvas, the glossary and the assumptions."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from explorer.formats import catalogue
from explorer.formats.catalogue import Lesson
from explorer.project.case import with_drawn_truth
from explorer.ui.data import samples
from explorer.ui.learn.lesson_screen import Attempt, attempted, film_of, panel_of
from explorer.ui.shared import canvas
from explorer.ui.shared.canvas import Action
from explorer.ui.shared.widgets import choose, literal, sections, top_row
from explorer.ui.shared.workspace import Workspace, current
from explorer.views.drawing.drawing import Json


class _Place(NamedTuple):
    lesson: str
    # From 1, as on screen and in the address.
    screen: int


@dataclass
class _Course:
    place: _Place
    # The place that the address named when last seen, and the one meant when it names none.
    addressed: _Place | None = None
    entrance: _Place | None = None
    attempts: dict[_Place, Attempt] = field(default_factory=dict)

    @property
    def attempt(self) -> Attempt:
        return self.attempts.get(self.place, Attempt())

    def go(self, place: _Place) -> None:
        """A screen keeps its answer, and opens on its question."""
        self.attempts[self.place] = replace(self.attempt, watching=False)
        self.place = place


def show() -> None:
    work = current()
    lessons, problems = catalogue.lessons()
    order = [_Place(key, n + 1) for key in lessons for n in range(len(lessons[key].screens))]
    course: _Course = work.scratch.setdefault("course", _Course(order[0]))
    if course.place not in order:
        course.place = order[0]
    before = course.place
    canvas.handle_events(work, canvas.key_of("lesson"), partial(_handle, course, lessons, order))
    # A click that outran the last change of address still carries the old one.
    if course.place == before:
        _follow_address(work, course, order)
    _write_address(course, order)
    with top_row():
        section = sections(work, "learn-section", ["Lessons", "Glossary", "Assumptions"])
        if section == "Lessons":
            _lesson_controls(work, course, lessons)
    for problem in problems:
        st.warning(literal(problem))
    if section == "Lessons":
        _show_screen(work, course, lessons[course.place.lesson], order)
        return
    with st.container(width=820):
        for term, meaning in catalogue.glossary()[section.lower()].items():
            st.markdown(f"**{literal(term)}.** {literal(meaning)}")


def _follow_address(work: Workspace, course: _Course, order: list[_Place]) -> None:
    """The address changes under the page when the browser's Back or Forward is used."""
    key, screen = st.query_params.get("lesson"), st.query_params.get("screen")
    screens = [place for place in order if place.lesson == key]
    named = next((p for p in screens if str(p.screen) == screen), screens[0] if screens else None)
    if work.arrived:
        course.entrance, course.addressed = course.place, None
    if named != course.addressed:
        course.go(named or course.entrance or order[0])
        course.addressed = named
        work.scratch["learn-section"] = "Lessons"
    elif work.arrived and course.place != order[0]:
        _address(course)


def _write_address(course: _Course, order: list[_Place]) -> None:
    if course.place != (course.addressed or course.entrance or order[0]):
        _address(course)


def _address(course: _Course) -> None:
    """In the address, the place outlives a refresh and can be sent to a class."""
    course.addressed = course.place
    st.query_params.from_dict({name: str(value) for name, value in course.place._asdict().items()})


def _lesson_controls(work: Workspace, course: _Course, lessons: dict[str, Lesson]) -> None:
    titles = {key: f"{n}. {lessons[key].title}" for n, key in enumerate(lessons, start=1)}

    def begin(key: str) -> None:
        course.go(_Place(key, 1))

    def open_in_search() -> None:
        project = lessons[course.place.lesson].screens[course.place.screen - 1].project
        work.open(with_drawn_truth(project, 0) if project.graph.undirected else project)
        work.destination = "search"

    look: Json = {"width": 380, "label_visibility": "collapsed"}
    choose("Lesson", titles, course.place.lesson, begin, "lesson-choice", **look)
    st.button("Open this case in Search", on_click=open_in_search)


def _handle(course: _Course, lessons: dict[str, Lesson], order: list[_Place], event: Json) -> None:
    place = course.place
    if event["type"] in ("next", "back") and "watch" not in event:
        target = order.index(place) + (1 if event["type"] == "next" else -1)
        course.go(order[max(0, min(len(order) - 1, target))])
    else:
        screen = lessons[place.lesson].screens[place.screen - 1]
        course.attempts[place] = attempted(screen, course.attempt, event)


def _show_screen(work: Workspace, course: _Course, lesson: Lesson, order: list[_Place]) -> None:
    place, attempt = course.place, course.attempt
    screen = lesson.screens[place.screen - 1]
    panel = panel_of(screen, attempt)
    back = Action("Back", {"type": "back"}, disabled=place == order[0])
    if attempt.watching:
        back = Action("Back", {"type": "back", "watch": False})
    leads = (attempt.solved or not screen.answer) and not any(a.primary for a in panel.actions)
    label = "Next lesson" if place.screen == len(lesson.screens) else "Next"
    onward = [Action(label, {"type": "next"}, leads)] if place != order[-1] else []
    panel.actions = [*panel.actions, back, *onward]
    if screen.rows and screen.interventions:
        samples.show_in_lesson(screen.project.graph, screen.interventions[0], screen.rows)
    kicker = f"{lesson.title} · {place.screen} of {len(lesson.screens)}"
    canvas.player(work, "lesson", film_of(screen, attempt, kicker), panel)
