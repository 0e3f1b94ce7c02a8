"""Brings work back after a refresh, a restart or a lost connection, and follows other tabs.

The work lives in the visitor's browser; the server writes nothing.
"""

import time
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.formats.browser_store import (
    Stored,
    StoreWriter,
    read_lesson_edits,
    read_steps,
    read_store,
)
from explorer.project.history.work import Work
from explorer.project.lessons.own_lessons import OwnLesson
from explorer.ui.session import departures
from explorer.ui.session.workspace import WHERE_KEPT, Notice, Workspace
from explorer.ui.storage.arrival import Arrival, arrive, open_waiting_lesson, stay_on_addressed_page
from explorer.ui.storage.page_memory import PageMemory
from explorer.ui.widgets import canvas
from explorer.views.drawing.drawing import Json

_KEY = "keeper"
_COOKIE = "causal-explorer"
_PATIENCE_SECONDS = 30


@dataclass
class _StorageState:
    has_begun: bool = False
    arrival: Arrival = field(default_factory=Arrival)
    # Whether the browser has said what it has stored.
    heard: bool = False
    is_new_tab: bool = True
    # Stored work that this version cannot read must not be written over.
    frozen: bool = False
    writer: StoreWriter = field(default_factory=StoreWriter)
    memory: PageMemory = field(default_factory=PageMemory)
    # The ids of the projects and lessons about which the user has heard that the browser
    # cannot keep them.
    warned: set[str] = field(default_factory=set)


def restore(work: Workspace) -> bool:
    """Takes in what the browser has sent. Returns false while stored work is still on its way."""
    state = work.state(_StorageState)
    if not state.has_begun:
        state.arrival, state.has_begun = arrive(work), True
    canvas.handle_events(work, _KEY, partial(_handle, work, state))
    state.memory.restore_widgets()
    is_ready = state.heard or state.arrival.linked or st.context.cookies.get(_COOKIE) != "kept"
    if is_ready and state.arrival.lesson:
        open_waiting_lesson(work, state.arrival, is_new_tab=state.is_new_tab)
    return is_ready


def store(work: Workspace) -> None:
    """Hands the work to the browser."""
    state = work.state(_StorageState)
    data: Json = {}
    if state.heard:
        written = state.writer.write(work.history, state.arrival.launched, work.lessons)
        for own in written.lessons_left_out:
            _warn_of_lesson(work, state, own)
        for left_out in written.left_out:
            if left_out is work.history.present or left_out.source == "none":
                _warn(work, state, left_out)
        data = {"keep": written.store, "frozen": state.frozen}
        steps = {"past": written.past, "future": written.future, "lessons": written.lesson_edits}
        data |= state.memory.write(work, steps)
    canvas.mount(work, "keeper", _KEY, data)


def await_stored_work() -> None:
    """Keeps this run going until the browser's answer starts the next.

    A run that ended would clear the page, and after a restart someone may be drawing on it.
    """
    for _ in range(_PATIENCE_SECONDS * 10):
        time.sleep(0.1)
        st.session_state.get(_KEY)  # Streamlit can stop a run only where it is called.


def _handle(work: Workspace, state: _StorageState, event: Json) -> None:
    match event["type"]:
        case "stored" if not state.heard:
            state.heard, state.is_new_tab = True, bool(event.get("is_new_tab"))
            _restore_stores(work, state, event)
        case "other_tab" if state.heard:
            _merge(work, _read(work, state, event["text"]))
        case "not_kept":
            _warn(work, state, work.history.present)
            for own in work.lessons.entries.values():
                _warn_of_lesson(work, state, own)
        case "missing":
            state.memory.send_again(event["digests"])


def _read(work: Workspace, state: _StorageState, text: str) -> Stored:
    try:
        return read_store(text)
    except ExplorerError as refusal:
        if not state.frozen:
            state.frozen = True
            said = "The work kept in this browser cannot be opened, and is left as it is."
            offers = {"Replace it": partial(setattr, state, "frozen", False)}
            work.notices.append(Notice(f"{said} {refusal}", offers))
        return Stored()


def _restore_stores(work: Workspace, state: _StorageState, event: Json) -> None:
    """Restores this tab's own store, and then takes in the one that all tabs share."""
    arrival, history = state.arrival, work.history
    own, shared = (_read(work, state, event.get(name, "")) for name in ("text", "shared"))
    memory = event.get("memory")
    # After a lost connection the page goes on where it was, whatever it was once opened with.
    is_new_file = not memory and arrival.launched not in ("", own.launched)
    stays_open = arrival.linked or is_new_file or history.present.source == "none"
    arrival.launched = arrival.launched or own.launched
    for version in own.deleted:
        history.earlier.delete(version)
    for earlier in reversed(own.earlier):
        history.earlier.keep(earlier)
    if own.current and stays_open:
        _keep_as_earlier_work(work, own.current)
    elif own.current:
        _resume(work, state, own.current, event.get("steps", ""))
    elif own.too_large and not stays_open:
        text = f"“{own.too_large}” was too large for this browser to keep. Open its file again."
        work.notices.append(Notice(text))
    work.lessons.merge(own.lessons)
    work.lessons.edits[:0] = read_lesson_edits(event.get("steps", ""))
    _merge(work, shared)
    if memory:
        is_resumed = departures.resume_visit(work, event.get("visit", ""), [_StorageState])
        state.memory.read(work, memory, event.get("files", {}), has_states=is_resumed)


def _resume(work: Workspace, state: _StorageState, stored: Work, steps: str) -> None:
    """Goes on with the stored project, as if the visit had never been interrupted."""
    history, refusal = work.history, state.arrival.refusal
    if state.arrival.launched and not (refusal or state.frozen):
        work.notices = []  # They are about reading a file that this work has replaced.
    history.present = _prepared(work, stored)
    history.past, history.future = read_steps(steps)
    if refusal in work.notices:
        text = f"{refusal.text} This is “{stored.project.title}”, which you had open before."
        work.notices[work.notices.index(refusal)] = replace(refusal, text=text)
    work.picture_number += 1
    work.destination = ""
    work.follow_view()
    stay_on_addressed_page(work, state.arrival)


def _keep_as_earlier_work(work: Workspace, stored: Work) -> None:
    """Keeps the stored project as if the one that is open had been opened over it."""
    history, notices = work.history, list(work.notices)
    opened, past = history.present, history.past
    history.present, history.past = _prepared(work, stored), []
    picture_number = work.picture_number
    work.reopen(opened)
    # A table that the link named is still waiting for review.
    work.picture_number = picture_number
    work.notices = [*notices, *work.notices]
    history.past += past


def _merge(work: Workspace, stored: Stored) -> None:
    before, notices = work.project, len(work.notices)
    own = work.history.present.version
    works = (
        _prepared(work, other) if other.version.id == own.id and other.version != own else other
        for other in stored.works
    )
    work.history.merge(works, stored.deleted)
    if work.project != before and len(work.notices) == notices:
        work.toasts.append("This project was changed in another tab. The changes are shown here.")
    for title in work.lessons.merge(stored.lessons):
        text = (
            f"Another tab changed a lesson at the same time. This tab's version is now “{title}”."
        )
        work.notices.append(Notice(text))


def _prepared(work: Workspace, stored: Work) -> Work:
    return replace(stored, project=work.prepared(stored.project))


def _warn(work: Workspace, state: _StorageState, lost: Work) -> None:
    way = "Save it as a project file under File."
    if lost is not work.history.present:
        way = f"Open it {WHERE_KEPT}, and save it as a project file."
    _warn_once(work, state, lost.version.id, lost.project.title, way)


def _warn_of_lesson(work: Workspace, state: _StorageState, lost: OwnLesson) -> None:
    if lost.lesson:
        way = "Save it as a lesson file on Learn, under Teach."
        _warn_once(work, state, lost.version.id, lost.lesson.title, way)


def _warn_once(work: Workspace, state: _StorageState, id: str, title: str, way: str) -> None:
    if id not in state.warned:
        state.warned.add(id)
        work.notices.append(Notice(f"This browser cannot keep “{title}” across a refresh. {way}"))
