"""Undo and Redo outside the editor, which has its own buttons for the same history."""

import streamlit as st

from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal


def buttons(work: Workspace) -> None:
    """Shows nothing until there is a step to undo or redo."""
    back, forward = work.next_undo, work.next_redo
    if not (back or forward):
        return
    for verb, step, action in (("Undo", back, work.undo), ("Redo", forward, work.redo)):
        st.button(
            verb,
            key=f"history-{verb}",
            icon=f":material/{verb.lower()}:",
            type="tertiary",
            help=literal(f"{verb} {step}." if step else f"There is nothing to {verb.lower()}."),
            disabled=not step,
            on_click=action,
        )
