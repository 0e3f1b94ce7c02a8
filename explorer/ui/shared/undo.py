"""Undo and Redo outside the editor, which has its own buttons for the same history."""

import streamlit as st

from explorer.ui.shared.widgets import literal
from explorer.ui.shared.workspace import Workspace


def buttons(work: Workspace) -> None:
    """Shows nothing until there is a step to undo or redo."""
    if not (work.next_undo or work.next_redo):
        return
    for verb, step, action in (
        ("Undo", work.next_undo, work.undo),
        ("Redo", work.next_redo, work.redo),
    ):
        st.button(
            verb,
            key=f"history-{verb}",
            icon=f":material/{verb.lower()}:",
            type="tertiary",
            help=literal(f"{verb} {step}." if step else f"There is nothing to {verb.lower()}."),
            disabled=not step,
            on_click=action,
        )
