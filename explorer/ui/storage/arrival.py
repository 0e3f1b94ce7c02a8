"""Opens what the address or the command line names, at the start of a visit."""

from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import streamlit as st

from explorer import formats
from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.formats import catalogue
from explorer.formats.common.unpack import decompress
from explorer.formats.project_file import unpack
from explorer.project.state import Project
from explorer.ui.session.launch import launch
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.shared.examples import open_example
from explorer.ui.shared.lessons.keeping import (
    LESSONS,
    LINK_PARAMETER,
    file_key,
    open_lesson,
    want_screen,
)
from explorer.ui.shared.opening import open_graph


@dataclass
class Arrival:
    # Set when the visit began with a link, which then goes before what is stored.
    linked: bool = False
    # Identifies the file from the command line that this work started from.
    launched: str = ""
    # Why the link or the file could not be opened.
    refusal: Notice | None = None
    # A lesson file from the link or the command line. It waits for the lessons that are stored.
    lesson: bytes = b""
    is_lesson_linked: bool = False
    # The bare address leads to where the work was left, but with a step it means Search.
    names_step: bool = False


def arrive(work: Workspace) -> Arrival:
    arrival, query = Arrival(), st.query_params.to_dict()
    try:
        if "project" in query:
            work.open(*unpack(query["project"]), source="file")
            arrival.linked = True
        elif "example" in query:
            examples = catalogue.examples()[0]
            if query["example"] not in examples:
                raise ExplorerError(f"There is no example named {query['example']}.")
            open_example(work, examples[query["example"]])
            arrival.linked = True
        elif LINK_PARAMETER in query:
            arrival.lesson, arrival.is_lesson_linked = decompress(query[LINK_PARAMETER]), True
        elif code := launch().worksheet:
            work.open(_worksheet_project(code), source="file")
            arrival.launched = code
        elif path := launch().file:
            _open_launched_file(work, arrival, path)
    except ExplorerError as refusal:
        arrival.refusal = Notice(str(refusal), is_error=True)
        work.notices.append(arrival.refusal)
    work.history.past.clear()
    arrival.names_step = "step" in query and not arrival.linked
    stay_on_addressed_page(work, arrival)
    work.linked_section = query.get("section", "")
    # A refresh should bring back the work as it is then, not as the link had it.
    used = ("project", "example", "section", LINK_PARAMETER)
    rest = {name: query[name] for name in query if name not in used}
    if rest != query:
        st.query_params.from_dict(rest)
    return arrival


@cached
def _worksheet_project(code: str) -> Project:
    from explorer.views.homework.pictures import worksheet_project  # Deferred: seldom needed.

    return worksheet_project(code)


def _open_launched_file(work: Workspace, arrival: Arrival, path: str) -> None:
    data = formats.file_bytes(path)
    try:
        open_graph(work, data, Path(path).name, launch().options, faulty="edit")
    except formats.IsLesson:
        arrival.lesson = data
    else:
        arrival.launched = sha256(data + repr(launch().options).encode()).hexdigest()[:16]


def open_waiting_lesson(work: Workspace, arrival: Arrival, *, is_new_tab: bool) -> None:
    """Opens the lesson of the link or the command line, once the stored lessons are known."""
    data, arrival.lesson = arrival.lesson, b""
    key, options = file_key(data), formats.Options()
    if not arrival.is_lesson_linked:
        options = launch().options
        # As with a project, work goes on where it was after a refresh, and edits are kept.
        if key in work.lessons.entries and not is_new_tab:
            return
        if key in work.lessons.lessons:
            want_screen(work, key, section=LESSONS)
            work.destination = "learn"
            return
    try:
        open_lesson(work, data, options)
    except ExplorerError as refusal:
        work.notices.append(Notice(f"The lesson cannot be opened. {refusal}", is_error=True))


def stay_on_addressed_page(work: Workspace, arrival: Arrival) -> None:
    """Keeps the visitor on the page that the address names, if it names one."""
    if work.destination in ("lab", "search") and (work.page != "search" or arrival.names_step):
        work.destination = ""
