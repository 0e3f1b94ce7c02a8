"""The player with the open screen of a lesson, and what its buttons and clicks do."""

from contextlib import suppress

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.project.lessons.lesson import Screen, naming_screen
from explorer.ui.pages.learn import ending
from explorer.ui.pages.learn.place import ENDING, Course, Place
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import SectionState, literal, row
from explorer.views.drawing.drawing import Json
from explorer.views.lessons.screen import (
    Attempt,
    attempted,
    back_button,
    film_of,
    kicker_of,
    navigation,
    panel_of,
)

NAME = "lesson"
SECTION_KEY = "learn-section"
HOW_TO_ADD = (
    "On Search, Advice or the Lab, go to the step that you want to show. Then open **View** above "
    "the graph, and press **Add to my lesson**."
)


def handle(course: Course, event: Json) -> None:
    order = course.order(course.place.lesson)
    # A click acts on the screen that it was made on, even if an earlier click has left that screen
    # by now. So repeating a click while the server is slow does not skip anything.
    place = next((p for p in order if str(p) == event.get("subject")), course.place)
    if place != course.place:
        course.go(place)
    if event["type"] in ("next", "back") and "watch" not in event:
        _turn(course, 1 if event["type"] == "next" else -1)
        # A clicker cannot press Ask again, and a rehearsal must not give the answer to the class.
        if event["type"] == "next" and event.get("by_key") and course.place != place:
            course.store_attempt(course.place, Attempt())
    elif event["type"] == "section":
        course.work.state(SectionState, SECTION_KEY).chosen = event["name"]
    elif event["type"] == "page":
        ending.open_page(course.work, event["name"])
    elif screen := course.screen_at(place):
        # A faulty screen says what is wrong when it is shown.
        with suppress(ExplorerError):
            course.store_attempt(place, attempted(screen, course.attempt(place), event))


def _turn(course: Course, direction: int) -> None:
    order = course.order(course.place.lesson)
    course.go(order[max(0, min(len(order) - 1, order.index(course.place) + direction))])


def show(course: Course) -> None:
    place = course.place
    screen = course.screen_at(place)
    if screen is None:
        st.info(f"This lesson has no screens yet. {HOW_TO_ADD}")
        return
    try:
        with naming_screen(place.screen, screen.heading):
            _show_screen(course, place, screen)
    except ExplorerError as refusal:
        course.store_attempt(place, Attempt())
        st.error(literal(str(refusal)))
        with row():
            st.button("Back", on_click=_turn, args=(course, -1))
            st.button("Next", on_click=_turn, args=(course, 1))


def _show_screen(course: Course, place: Place, screen: Screen) -> None:
    order, attempt = course.order(place.lesson), course.attempt(place)
    is_first = place == order[0]
    if place == ENDING:
        kicker, panel = "The end of the lessons", ending.panel(course.built_in)
        panel.actions = [*panel.actions, back_button(attempt, is_first=is_first)]
    else:
        kicker = kicker_of(course.lessons[place.lesson], place.screen)
        panel = panel_of(screen, attempt)
        onward = "" if place == order[-1] else _onward_label(order[order.index(place) + 1])
        panel.actions = navigation(panel, attempt, is_first=is_first, onward=onward)
    panel.subject = str(place)
    canvas.player(course.work, NAME, film_of(screen, attempt, kicker), panel, size="lesson")


def _onward_label(following: Place) -> str:
    if following == ENDING:
        return "Finish"
    return "Next lesson" if following.screen == 1 else "Next"
