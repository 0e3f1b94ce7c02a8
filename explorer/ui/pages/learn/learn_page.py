"""The Learn page: lessons, the theorem, the glossary, the assumptions, and a teacher's tools."""

from functools import partial

import streamlit as st

from explorer.formats import catalogue
from explorer.project.case import with_drawn_truth
from explorer.project.view import View
from explorer.ui.pages.learn import ending, lesson_editor, lesson_player, teacher_menus
from explorer.ui.pages.learn.lesson_player import SECTION_KEY
from explorer.ui.pages.learn.place import ENDING, Course, LearnState, Place
from explorer.ui.session.workspace import current
from explorer.ui.shared import theorem
from explorer.ui.shared.lessons.keeping import LESSONS, TEACH, WantedScreen, lesson_titles
from explorer.ui.widgets import canvas
from explorer.ui.widgets.elements import SectionState, choose, literal, sections, top_row
from explorer.views.lessons.films import LAB_FILMS

_SECTIONS = [LESSONS, "The theorem", "Glossary", "Assumptions", TEACH]


def show() -> None:
    work = current()
    built_in, problems = catalogue.lessons()
    course = Course(work, built_in)
    lesson_editor.apply_pending_action(work)
    _find_place(course)
    with top_row():
        section = sections(work, SECTION_KEY, _SECTIONS)
        # A teacher who has not chosen a lesson on this visit goes on with their own.
        if section == TEACH and work.lessons.latest and not work.state(LearnState).place.screen:
            course.go(Place(work.lessons.latest, 1))
        course.write_address(is_teach=section == TEACH)
        if section == LESSONS:
            _lesson_choice(course, width=380)
            _open_case_button(course)
        elif section == TEACH:
            _lesson_choice(course, width=300)
            teacher_menus.show(course)
    for problem in problems:
        st.warning(literal(problem))
    if section == LESSONS:
        lesson_player.show(course)
    elif section == TEACH:
        with st.container(horizontal=True, key="teach"):
            with st.container(key="lesson-editor", gap="xsmall"):
                lesson_editor.show(course)
            with st.container(key="lesson-preview"):
                lesson_player.show(course)
    elif section == "The theorem":
        theorem.show(work)
    else:
        with st.container(width=820):
            for term, meaning in catalogue.glossary()[section.lower()].items():
                st.markdown(f"**{literal(term)}.** {literal(meaning)}")


def _find_place(course: Course) -> None:
    """Goes to the screen that a click, the address or another page has asked for."""
    work, key = course.work, canvas.key_of(lesson_player.NAME)
    state, section = work.state(LearnState), work.state(SectionState, SECTION_KEY)
    canvas.handle_events(work, key, partial(lesson_player.handle, course))
    outbox = canvas.outbox_of(key)
    # A click that was sent before the last change of address still carries the old address.
    has_current_address = work.arrived or not outbox or outbox == state.outbox
    if has_current_address:
        is_teach = st.query_params.get("section") == TEACH
        has_changed = is_teach != state.is_teach_addressed and not work.arrived
        if course.follow_address() or has_changed:
            section.chosen = TEACH if is_teach else LESSONS
        state.is_teach_addressed = is_teach
    state.outbox = outbox
    if (wanted := work.state(WantedScreen)).lesson:
        course.go(Place(wanted.lesson, wanted.number))
        section.chosen = wanted.section
        work.states.forget(WantedScreen)


def _lesson_choice(course: Course, width: int) -> None:
    titles = lesson_titles(course.work)
    titles |= {
        key: f"{n}. {course.built_in[key].title}" for n, key in enumerate(course.built_in, 1)
    }
    titles[ENDING.lesson] = ending.TITLE

    def begin(key: str) -> None:
        course.go(Place(key, 1))

    chosen = course.place.lesson
    choose(
        "Lesson", titles, chosen, begin, "lesson-choice", width=width, label_visibility="collapsed"
    )


def _open_case_button(course: Course) -> None:
    work, screen = course.work, course.screen_at(course.place)
    if screen is None:
        return
    project, is_lab = screen.project, screen.film in LAB_FILMS

    def open_case() -> None:
        if is_lab:
            work.open(
                project, View(page="lab", lab_step="plan" if screen.film == "lab" else "know")
            )
            return
        lacks_truth = project.graph.undirected and not project.truth
        work.open(with_drawn_truth(project, 0) if lacks_truth else project)
        work.destination = "search"

    label = f"Open this case in {'the Lab' if is_lab else 'Search'}"
    st.button(label, on_click=work.attempt, args=(open_case,))
