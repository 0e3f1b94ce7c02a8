"""Undo and Redo outside the editor, which has its own buttons for the same history."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal

# What a button would undo or redo, in words, and what it calls. An empty text disables it.
_HistoryButton = tuple[str, Callable[[], None]]


def slot() -> Any:
    """The place of the two buttons in the top row. It takes no room while it is empty."""
    return st.container(horizontal=True, gap="xsmall", width="content", key="undo-and-redo")


def buttons(work: Workspace) -> None:
    """Shows Undo and Redo for the project."""
    button_pair((work.next_undo, work.undo), (work.next_redo, work.redo))


def button_pair(back: _HistoryButton, forward: _HistoryButton) -> None:
    """Shows nothing until there is a step to undo or redo."""
    if not (back[0] or forward[0]):
        return
    for verb, (step, action) in (("Undo", back), ("Redo", forward)):
        st.button(
            verb,
            key=f"history-{verb}",
            icon=f":material/{verb.lower()}:",
            type="tertiary",
            help=literal(f"{verb} {step}." if step else f"There is nothing to {verb.lower()}."),
            disabled=not step,
            on_click=action,
        )
