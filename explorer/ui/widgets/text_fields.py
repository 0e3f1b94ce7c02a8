"""Text fields that keep a refused entry on screen, beside the reason."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import literal


@dataclass
class _TypedText(Remembered):
    """What the user last typed into a field, if anything, and why it was refused, if it was."""

    text: str | None = None
    problem: str = ""
    # What the field would have shown at that time, to tell when the work has changed since.
    value_then: str = ""
    picture_number: int = 0


@dataclass
class _LastRefusal:
    """The error behind a problem's text, whose type says which remedies apply."""

    error: ExplorerError | None = None


def text_form(
    work: Workspace,
    label: str,
    key: str,
    current: Callable[[], str],
    apply: Callable[[str], None],
    **details: Any,
) -> tuple[ExplorerError, str] | None:
    """Shows a text area that follows the work. Returns the last refusal, with the refused text.

    A text that was accepted stays as it was typed until the work changes. One that was refused
    stays until it is corrected or discarded.
    """

    def state_name() -> str:
        return f"{key}-{work.history.present.version.id}"

    def submit(text: str) -> None:
        problem, typed_in = "", state_name()
        try:
            apply(text)
        except ExplorerError as refusal:
            problem, work.state(_LastRefusal, key).error = str(refusal), refusal
        # The text may have started another project.
        work.states.forget(_TypedText, typed_in)
        typed = work.state(_TypedText, state_name())
        typed.text, typed.problem, typed.value_then = text, problem, current()

    value, typed = current(), work.state(_TypedText, state_name())
    is_outdated = typed.value_then != value
    if is_outdated and not typed.problem:
        typed.text, typed.value_then = None, ""
    text = value if typed.text is None else typed.text
    st.text_area(label, **bound(key, text, submit), **details)
    if not typed.problem:
        return None
    st.error(literal(typed.problem))
    if is_outdated:
        st.caption("This text lacks the changes that you have made since you typed it.")
    forget = work.states.forget
    st.button(
        "Discard this text", f"{key}-discard", on_click=forget, args=(_TypedText, state_name())
    )
    refusal = work.state(_LastRefusal, key).error
    if refusal is None or str(refusal) != typed.problem:
        refusal = ExplorerError(typed.problem)
    return refusal, text


def checked_field(
    work: Workspace, label: str, key: str, value: str, apply: Callable[[str], None], **details: Any
) -> Callable[[], None]:
    """Shows a one-line field. Returns a function that shows its error, to call below its row."""
    typed = work.state(_TypedText, key)

    def submit(text: str) -> None:
        try:
            apply(text.strip())
        except ExplorerError as refusal:
            typed.text, typed.problem = text, str(refusal)
            typed.value_then, typed.picture_number = value, work.picture_number
        else:
            work.states.forget(_TypedText, key)

    text, problem = value, ""
    is_current = (typed.value_then, typed.picture_number) == (value, work.picture_number)
    if typed.text is not None and is_current:
        text, problem = typed.text, typed.problem
    st.text_input(literal(label), **bound(key, text, submit), **details)

    def show_problem() -> None:
        if problem:
            st.error(literal(problem))

    return show_problem
