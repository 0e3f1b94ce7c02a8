"""The end of the top row under Teach: Undo, Homework, and the File menu of lessons."""

from dataclasses import replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from explorer.formats import Options
from explorer.formats.common.limits import LONGEST_LINK
from explorer.formats.lessons.reading import MOST_CHARACTERS, SUFFIX
from explorer.formats.lessons.stored import pack_lesson
from explorer.formats.lessons.writing import write_lesson
from explorer.project.lessons.lesson import Lesson
from explorer.ui.pages.learn.homework import homework_menu
from explorer.ui.pages.learn.lesson_editor import after_edits, start_lesson
from explorer.ui.pages.learn.place import Course
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.file_menu import app_address
from explorer.ui.shared.lessons.keeping import (
    LINK_PARAMETER,
    free_title,
    keep,
    open_lesson,
    want_screen,
)
from explorer.ui.widgets import canvas, undo
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import row_end
from explorer.ui.widgets.menus import COLUMN_WIDTH, Content, close, file_or_text, menu
from explorer.views.lessons.web_page import lesson_page

_MENU = "lesson-file"


def show(course: Course) -> None:
    work = course.work
    with row_end():
        _undo_buttons(work)
        homework_menu(work)
        opened = menu(work, _MENU, "File", on_change="rerun")

    def open_file(data: Content, _name: str) -> None:
        open_lesson(work, data, Options())

    with opened, st.container(horizontal=True, gap="medium"):
        with st.container(width=COLUMN_WIDTH, gap="xsmall"):
            st.markdown("**Open**")
            example, megabytes = 'title = "…"\n[[screens]]', MOST_CHARACTERS // 10**6
            file_or_text(work, _MENU, "A lesson file", example, open_file, megabytes)
            st.button("Start a new lesson", on_click=_start_lesson, args=(work,))
        with st.container(width=COLUMN_WIDTH, gap="xsmall"):
            st.markdown("**Save and hand out**")
            if course.place.lesson not in course.lessons:
                st.caption("The summary cannot be saved. Choose a lesson first.")
            elif opened.open:
                _save(course, course.place.lesson)


def _undo_buttons(work: Workspace) -> None:
    lessons = work.lessons

    def step(verb: str, is_undo: bool) -> None:
        if lessons.edits if is_undo else lessons.undone:
            edit = lessons.undo() if is_undo else lessons.redo()
            work.toasts = [f"{verb} {edit.description}."]
            if key := edit.key if edit.key in lessons.lessons else lessons.latest:
                want_screen(work, key, edit.screen + 1)

    back, forward = (
        steps[-1].description if steps else "" for steps in (lessons.edits, lessons.undone)
    )
    with undo.slot():
        undo.button_pair(
            (back, after_edits(work, partial(step, "Undid", is_undo=True))),
            (forward, after_edits(work, partial(step, "Redid", is_undo=False))),
        )


def _start_lesson(work: Workspace) -> None:
    start_lesson(work)
    close(work, _MENU)


def _save(course: Course, key: str) -> None:
    work, lesson = course.work, course.lessons[key]
    is_own = key in work.lessons.lessons

    # A click on a download can bring a new name with it.
    def latest() -> Lesson:
        return course.lessons[key]

    def rename(text: str) -> None:
        title = " ".join(text.split())
        if title in ("", lesson.title):
            return
        renamed = replace(latest(), title=free_title(work, title))
        work.attempt(keep, work, key, renamed, "renaming the lesson", course.place.screen - 1)

    def delete() -> None:
        work.lessons.change(key, None, f"deleting “{lesson.title}”")
        work.toasts.append(f"“{lesson.title}” is deleted. Undo brings it back.")
        want_screen(work, work.lessons.latest)
        close(work, _MENU)

    if is_own:
        st.text_input("Name of this lesson", **bound(f"lesson-name-{key}", lesson.title, rename))
    if lesson.screens:
        download("Lesson file", lambda: write_lesson(latest()), lambda: latest().title + SUFFIX)
        st.caption("Save this file to be safe, since a browser can erase the lessons it keeps.")
        download("Web page", lambda: lesson_page(latest()), lambda: f"{latest().title}.html")
        st.caption("One file for your class, with the questions and films. It works offline.")
        query = urlencode({LINK_PARAMETER: pack_lesson(lesson)} if is_own else {"lesson": key})
        if len(query) <= LONGEST_LINK:
            st.caption("A link for anyone who can reach this app")
            canvas.copy_link(work, f"{app_address(work)}/learn?{query}", with_step=False)
        else:
            st.caption("This lesson is too large for a link; send a file instead.")
    if is_own:
        st.button("Delete this lesson", on_click=after_edits(work, delete))
