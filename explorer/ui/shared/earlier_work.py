"""The list of earlier work in the File menu."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import partial
from textwrap import shorten

import streamlit as st

from explorer.engine.phrases import plural
from explorer.project.history.work import Work
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.widgets.elements import literal

_NAMES_WIDTH = 30


def show(work: Workspace, close_menu: Callable[[], None]) -> None:
    entries = work.history.earlier.entries
    if not entries:
        return

    def reopen(entry: Work) -> None:
        close_menu()
        work.reopen(entry)
        work.follow_view()

    st.markdown(f"**Earlier work** ({len(entries)})")
    with st.container(key="earlier-work"):
        for entry in entries:
            # By version, so that a click means the same entry when the list has just changed.
            key = str(entry.version)
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                with st.container(gap=None):
                    title = literal(entry.project.title)
                    click = partial(work.attempt, reopen, entry)
                    st.button(title, f"earlier-{key}", type="tertiary", on_click=click)
                    st.caption(literal(describe(entry, st.context.timezone_offset or 0)))
                delete = partial(_ask_or_delete, work, entry, close_menu)
                st.button("Delete", f"delete-{key}", type="tertiary", on_click=delete)


def describe(entry: Work, minutes_behind_utc: int) -> str:
    """Its size, and when it was last changed, in the visitor's own time."""
    project = entry.project
    # Many projects are never named, and their variables tell them apart.
    names = shorten(", ".join(project.graph.nodes[:_NAMES_WIDTH]), _NAMES_WIDTH, placeholder=" …")
    size = f"{plural(len(project.graph.nodes), 'node')} ({names.strip()})"
    if project.lab.experiments:
        size += f", {plural(len(project.lab.experiments), 'experiment')}"
    if entry.time is None:
        return size
    moment = datetime.fromtimestamp(entry.time, UTC) - timedelta(minutes=minutes_behind_utc)
    verb = "changed" if entry.source == "none" else "opened"
    return f"{size} · {verb} {moment.day} {moment:%b %Y, %H:%M}"


def _ask_or_delete(work: Workspace, entry: Work, close_menu: Callable[[], None]) -> None:
    if count := entry.unsaved_experiments:
        close_menu()  # It would cover the question.
        text = f"“{entry.project.title}” has {plural(count, 'result')} in no saved file."
        work.notices.append(Notice(text, {"Delete it anyway": partial(_delete, work, entry)}))
    else:
        _delete(work, entry)


def _delete(work: Workspace, entry: Work) -> None:
    earlier = work.history.earlier
    earlier.delete(entry.version)

    def put_back() -> None:
        earlier.keep(entry.as_separate_project())

    text = f"“{entry.project.title}” is deleted from Earlier work."
    work.withdraw_offers_to_go_back()
    work.notices.append(Notice(text, {"Put it back": put_back}))
