"""Buttons that give the user a file.

Streamlit's own download button loses its file when the click also ends the editing of a field,
since the rerun that follows replaces the button. Here the click is an ordinary one. The file is
made after every change that came with it, and is sent until the browser confirms it.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from secrets import token_hex
from typing import Any

import streamlit as st

from explorer import formats
from explorer.engine.errors import ExplorerError
from explorer.formats.project_file import write_project
from explorer.project.history.work import Work
from explorer.ui.session.workspace import Notice, Workspace, current
from explorer.ui.widgets import canvas
from explorer.views.drawing.drawing import Json

_KEY = "saver"
_LONGEST_NAME = 120

_Text = Callable[[], str]


@dataclass
class _DownloadQueue:
    # What makes each file, and what makes its name.
    asked: list[tuple[_Text, _Text]] = field(default_factory=list)
    unconfirmed: list[Json] = field(default_factory=list)


def download(label: str, make: _Text, file_name: str | _Text, **details: Any) -> None:
    """Shows a button for a file that is made only when it is asked for.

    A name that depends on the project must be a function, since the click can bring a new title.
    """
    name = file_name if callable(file_name) else partial(str, file_name)
    st.button(
        label,
        on_click=current().state(_DownloadQueue).asked.append,
        args=((make, name),),
        **details,
    )


def project_download(work: Workspace, label: str, **details: Any) -> None:
    """Shows a button for the project file, after which the project's results count as saved."""

    def make() -> str:
        if work.history.present.unsaved_experiments:
            work.history.amend(Work.as_saved)
        return write_project(work.project, work.view)

    download(label, make, named_after(work, ".project.json"), **details)


def named_after(work: Workspace, ending: str) -> _Text:
    """A file name that starts with the project's title."""
    return lambda: formats.without_suffixes(work.project.title) + ending


def deliver(work: Workspace) -> None:
    """Makes the files that were asked for, and hands them to the browser."""
    queue = work.state(_DownloadQueue)
    # Most visits download nothing, and each component adds to the time of every click.
    if not (queue.asked or queue.unconfirmed or _KEY in st.session_state):
        return

    def confirm(event: Json) -> None:
        queue.unconfirmed = [file for file in queue.unconfirmed if file["id"] != event["id"]]

    canvas.handle_events(work, _KEY, confirm)
    while queue.asked:
        make, name = queue.asked.pop(0)
        try:
            queue.unconfirmed.append(_file(make(), name()))
        except ExplorerError as refusal:
            work.notices.append(Notice(f"The file cannot be made. {refusal}", is_error=True))
    canvas.mount(work, "saver", _KEY, {"files": queue.unconfirmed})


def _file(text: str, name: str) -> Json:
    name = re.sub(r"[^\w.-]+", "-", name).strip("-.")[-_LONGEST_NAME:]
    return {"id": token_hex(8), "text": text, "name": name}
