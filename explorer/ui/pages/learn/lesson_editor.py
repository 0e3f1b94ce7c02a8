"""The column beside a lesson under Teach: a list of its screens, and the open one's words."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import shortened
from explorer.project.lessons.lesson import Lesson, Screen
from explorer.project.lessons.own_lessons import new_key
from explorer.project.lessons.texts import verbatim
from explorer.ui.pages.learn import screen_menu
from explorer.ui.pages.learn.lesson_player import HOW_TO_ADD
from explorer.ui.pages.learn.place import Course, Place
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.lessons.keeping import free_title, keep, want_screen
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import choose, literal, row
from explorer.views.lessons.films import films_to_follow
from explorer.views.lessons.screen import shown_text

_LONGEST_LISTED_HEADING = 60
_FIELD_LABELS = {"heading": "Heading", "text": "Note", "ask": "Question", "because": "Explanation"}


@dataclass
class _PendingAction:
    action: Callable[[], None] | None = None


def after_edits(work: Workspace, action: Callable[[], None]) -> Callable[[], None]:
    """Returns a button's callback that waits for the edit of a field that came with the click.

    That edit names its screen by number, which a move or a deletion would change.
    """
    return partial(setattr, work.state(_PendingAction), "action", action)


def apply_pending_action(work: Workspace) -> None:
    pending = work.state(_PendingAction)
    if action := pending.action:
        pending.action = None
        work.attempt(action)


def start_lesson(work: Workspace, lesson: Lesson | None = None) -> None:
    """Opens a new lesson of the visitor's own: an empty one, or a copy of ``lesson``."""
    key, started = new_key(), Lesson(free_title(work))
    if lesson:
        started = Lesson(free_title(work, f"{lesson.title} (my copy)"), lesson.screens)
    keep(work, key, started, f"starting “{started.title}”")
    want_screen(work, key)


def show(course: Course) -> None:
    work, place = course.work, course.place
    lesson = work.lessons.lessons.get(place.lesson)
    if lesson is None:
        _show_ways_to_start(course)
        return
    if lesson.screens:
        _show_list(course, lesson)
    with row():
        screen_menu.show(course)
        if lesson.screens:
            _show_buttons(work, place, len(lesson.screens))
    if lesson.screens:
        _show_fields(work, place, lesson.screens[place.screen - 1])


def _show_ways_to_start(course: Course) -> None:
    work, built_in = course.work, course.built_in.get(course.place.lesson)
    st.markdown(f"**Make a lesson of your own**\n\n{HOW_TO_ADD}")
    st.markdown(
        "Here you then arrange and edit the screens, and add questions and built-in screens. "
        "**File** saves any lesson, also as a web page for your class, and **Homework** makes "
        "a printable sheet for each student."
    )
    if key := work.lessons.latest:
        label = literal(f"Go to “{shortened(work.lessons.lessons[key].title, 40)}”")
        st.button(label, type="primary", on_click=want_screen, args=(work, key))
    if built_in:
        copy = partial(start_lesson, work, built_in)
        st.button("Edit a copy of this lesson", on_click=work.attempt, args=(copy,))
    st.button("Start an empty lesson", on_click=start_lesson, args=(work,))


def _show_list(course: Course, lesson: Lesson) -> None:
    key, number = course.place
    labels = [
        literal(f"{n}. {shortened(' '.join(screen.heading.split()), _LONGEST_LISTED_HEADING)}")
        for n, screen in enumerate(lesson.screens, start=1)
    ]

    def choose_screen(label: str) -> None:
        course.go(Place(key, labels.index(label) + 1))

    binding = bound(f"screens-{key}-{hash(tuple(labels))}", labels[number - 1], choose_screen)
    del binding["value"]
    with st.container(key="lesson-screens"):
        st.radio("Screens", labels, number - 1, label_visibility="collapsed", **binding)


def _show_buttons(work: Workspace, place: Place, count: int) -> None:
    key, index = place.lesson, place.screen - 1

    def move(to: int) -> None:
        keep(work, key, work.lessons.lessons[key].with_moved(index, to), "moving a screen", index)
        want_screen(work, key, to + 1)

    def delete() -> None:
        lesson = work.lessons.lessons[key]
        what = f"“{shortened(lesson.screens[index].heading, _LONGEST_LISTED_HEADING)}”"
        keep(work, key, lesson.without(index), f"deleting the screen {what}", index)
        work.toasts.append(f"The screen {what} is deleted. Undo brings it back.")

    for label, to in (("Move up", index - 1), ("Move down", index + 1)):
        click = after_edits(work, partial(move, to))
        st.button(label, on_click=click, disabled=not 0 <= to < count)
    st.button("Delete", on_click=after_edits(work, delete))


def _show_fields(work: Workspace, place: Place, screen: Screen) -> None:
    key, index = place.lesson, place.screen - 1

    def edit(name: str, value: str) -> None:
        # Another field may have been edited by the same click.
        lesson = work.lessons.lessons[key]
        change: dict[str, Any] = {name: value}
        edited = lesson.with_replaced(index, replace(lesson.screens[index], **change))
        work.attempt(keep, work, key, edited, f"editing screen {index + 1}", index)

    def edit_text(name: str, text: str) -> None:
        edit(name, verbatim(text))

    st.text_input("Heading", **bound(f"heading-{place}", screen.heading, partial(edit, "heading")))
    for name in ("text", "ask", "because") if screen.answer else ("text",):
        binding = bound(f"{name}-{place}", _plain(screen, name), partial(edit_text, name))
        st.text_area(_FIELD_LABELS[name], height="content", **binding)
    films = {"": "Nothing", **films_to_follow(screen)}
    choose("Then play", films, screen.then, partial(edit, "then"), f"then-{place}")


def _plain(screen: Screen, name: str) -> str:
    """Returns a text as the class sees it. A teacher's braces are never taken for numbers."""
    text: str = getattr(screen, name)
    try:
        return shown_text(screen, text)
    except ExplorerError:
        return text
