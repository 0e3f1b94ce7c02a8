"""What the forms of step 1 share: a field that keeps a bad entry beside its message."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.ui.shared.widgets import bound, literal
from explorer.ui.shared.workspace import Workspace

_Item = TypeVar("_Item")
_MOST_ROWS = 30


def checked_field(
    work: Workspace, label: str, key: str, value: str, apply: Callable[[str], None], **details: Any
) -> Callable[[], None]:
    """Returns what draws the message, so that the caller can put it under its row."""

    def submit(text: str) -> None:
        work.scratch.pop(key, None)
        try:
            apply(text.strip())
        except ExplorerError as refusal:
            work.scratch[key] = (work.framing, value), text, str(refusal)

    basis, text, problem = work.scratch.get(key, (None, "", ""))
    if basis != (work.framing, value):
        text, problem = value, ""
    st.text_input(literal(label), **bound(key, text, submit), **details)

    def message() -> None:
        if problem:
            st.error(literal(problem))

    return message


def first_few(items: Sequence[_Item], leads: Callable[[_Item], bool], noun: str) -> list[_Item]:
    """All of a short list. Of a long one, those that lead and then the first."""
    if len(items) <= _MOST_ROWS:
        return list(items)
    st.caption(f"{_MOST_ROWS} of {plural(len(items), noun)}. Click any other in the diagram.")
    return sorted(items, key=lambda item: not leads(item))[:_MOST_ROWS]
