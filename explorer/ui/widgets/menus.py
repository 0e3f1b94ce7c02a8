"""Menus that can be closed from a callback, and the field for a file or pasted text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import literal

if TYPE_CHECKING:
    from streamlit.elements.lib.mutable_popover_container import PopoverContainer

# Two columns of this width are the most that a Streamlit menu holds.
COLUMN_WIDTH = 308

Content = bytes | str


@dataclass
class MenuState(Remembered):
    # Part of the keys of the menu and its uploader, since only a new key closes or empties them.
    times_closed: int = 0
    pasted: str = ""


class RefusedFile(NamedTuple):
    refusal: ExplorerError
    content: Content
    name: str


@dataclass
class _LastRefusedFile:
    file: RefusedFile | None = None


def menu(work: Workspace, name: str, label: str, **details: Any) -> PopoverContainer:
    key = f"{name}-menu-{work.state(MenuState, name).times_closed}"
    if _is_playing(work):
        details["on_change"] = "rerun"
    return st.container(key=key, width="content").popover(label, key=f"open-{key}", **details)


def close(work: Workspace, name: str) -> None:
    """Closes the menu, and empties its uploader and its box for pasted text."""
    state = work.state(MenuState, name)
    state.times_closed += 1
    state.pasted = ""
    work.states.forget(_LastRefusedFile, name)


def needs_filling(work: Workspace, opened: PopoverContainer) -> bool:
    """Whether to draw a menu's content. In a game that waits until it is open, to save time."""
    return bool(opened.open) or not _is_playing(work)


def _is_playing(work: Workspace) -> bool:
    return work.page == "search" and work.view.mode == "play"


def file_or_text(
    work: Workspace,
    name: str,
    what: str,
    example: str,
    accept: Callable[[Content, str], None],
    megabytes: int | None = None,
) -> RefusedFile | None:
    """Shows an uploader and a box to paste in. Shows and returns the last refusal, if any.

    The uploader states the server's size limit, unless ``megabytes`` gives a lower one.
    """
    state, refused = work.state(MenuState, name), work.state(_LastRefusedFile, name)
    upload_key = f"{name}-upload-{state.times_closed}"

    def attempt(content: Content, title: str) -> None:
        try:
            accept(content, title)
        except ExplorerError as refusal:
            refused.file = RefusedFile(refusal, content, title)
        else:
            close(work, name)

    def uploaded() -> None:
        refused.file = None
        if file := st.session_state[upload_key]:
            attempt(file.getvalue(), file.name)

    st.file_uploader(
        what, key=upload_key, on_change=uploaded, max_upload_size=megabytes, width=COLUMN_WIDTH
    )
    pasted = bound_field(state, "pasted", f"{name}-text")
    st.text_area("Or paste it", placeholder=example, width=COLUMN_WIDTH, height=96, **pasted)
    st.button(
        "Read the text",
        key=f"{name}-read",
        on_click=lambda: attempt(st.session_state[pasted["key"]], "Pasted graph"),
    )
    if refused.file:
        st.error(literal(str(refused.file.refusal)), width=COLUMN_WIDTH)
    return refused.file
