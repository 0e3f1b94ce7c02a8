"""The Add menu of the lesson editor: a question about the open case, or a built-in screen."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.project.lessons import questions
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.quiz import quiz_of
from explorer.ui.pages.learn.lesson_player import HOW_TO_ADD
from explorer.ui.pages.learn.place import Course, Place
from explorer.ui.shared.lessons.keeping import insert_screen
from explorer.ui.widgets.elements import choose, literal
from explorer.ui.widgets.menus import COLUMN_WIDTH, close, menu
from explorer.views.lessons.question_cases import question_case

_MENU = "add-screen"


@dataclass
class _ScreenChoice:
    answer: str = ""
    built_in: Place | None = None


def show(course: Course) -> None:
    opened = menu(course.work, _MENU, "Add", on_change="rerun")
    if not opened.open:
        return
    with opened, st.container(horizontal=True, gap="medium"):
        if screen := course.screen_at(course.place):
            with st.container(width=COLUMN_WIDTH, gap="xsmall"):
                st.markdown("**A question that the app checks**")
                try:
                    _offer_question(course, screen)
                except ExplorerError as refusal:
                    st.info(literal(str(refusal)))
        with st.container(width=COLUMN_WIDTH, gap="xsmall"):
            st.markdown("**A built-in screen**")
            _offer_built_in(course)
            st.markdown("**A step of your own**")
            st.caption(HOW_TO_ADD)


def _offer_question(course: Course, screen: Screen) -> None:
    state, case = course.work.state(_ScreenChoice), question_case(screen)
    quiz = quiz_of(Screen(case.project, "", ""))
    labels = {
        answer: question.heading
        for answer, question in questions.QUESTIONS.items()
        if questions.suits(answer, quiz)
    }
    if state.answer not in labels:
        state.answer = next(iter(labels))
    label, change = "About the graph of this screen", partial(setattr, state, "answer")
    choose(label, labels, state.answer, change, "question-kind")
    nodes = case.next_nodes
    if state.answer in questions.ABOUT_AN_INTERVENTION:
        names, key = quiz.case.mec.names, f"question-nodes-{hash(case)}"
        nodes = tuple(st.multiselect("Intervene on", names, nodes, key=key))
    question = questions.question_screen(state.answer, case.project, case.earlier, nodes)
    asked = quiz_of(question)
    answer = asked.answer(question.answer)
    st.caption(literal(f"{question.ask} A right answer is {asked.in_words(answer, answer.model)}."))
    st.button("Add the question", type="primary", on_click=_add, args=(course, question))


def _offer_built_in(course: Course) -> None:
    state = course.work.state(_ScreenChoice)
    labels = {
        Place(key, number): f"{lesson_number}.{number} {screen.heading}"
        for lesson_number, (key, built_in) in enumerate(course.built_in.items(), start=1)
        for number, screen in enumerate(built_in.screens, start=1)
    }
    if not labels:
        return
    chosen = state.built_in if state.built_in and state.built_in in labels else next(iter(labels))
    choose("Lesson and screen", labels, chosen, partial(setattr, state, "built_in"), "built-in")
    st.button("Add the screen", on_click=_add, args=(course, course.screen_at(chosen)))


def _add(course: Course, screen: Screen) -> None:
    """Puts the screen after the open one."""
    work, (key, number) = course.work, course.place
    lesson = work.lessons.lessons[key]
    work.attempt(insert_screen, work, key, lesson, min(number, len(lesson.screens)), screen)
    close(work, _MENU)
