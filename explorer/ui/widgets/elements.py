"""Small elements that all pages use: rows, choices, tables, and text that is not Markdown."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import (
    bound,
    bound_field,
)

_Value = TypeVar("_Value")

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit rewrites these after parsing, where escapes no longer help: emoji codes, links, arrows.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", re.IGNORECASE)


def literal(text: str) -> str:
    """Markdown that shows ``text`` as it is."""
    return _PUNCTUATION.sub(r"\\\g<0>", _REWRITTEN.sub("\u2060", text))


def bullet_list(texts: Iterable[str]) -> str:
    """Returns a Markdown list that shows each of the texts as it is."""
    return "\n".join(f"- {literal(text)}" for text in texts)


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")


def top_row() -> Any:
    """The one row of controls above a page. The File menu keeps to its right end."""
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="top-row")


def row_end() -> Any:
    """The right end of the top row."""
    return st.container(
        horizontal=True, vertical_alignment="center", gap="small", width="content", key="row-end"
    )


def select(label: str, options: list[_Value], value: _Value, **details: Any) -> _Value:
    """Shows a selectbox that takes the arguments of ``bound``."""
    chosen: _Value = st.selectbox(label, options, options.index(value), **details)
    return chosen


def select_many(label: str, options: list[str], value: list[str], **details: Any) -> list[str]:
    chosen: list[str] = st.multiselect(label, options, value, **details)
    return chosen


def switch(label: str, options: Sequence[str], value: str, **details: Any) -> str:
    return st.segmented_control(label, options, default=value, required=True, **details) or value


def choose(
    label: str,
    options: Mapping[_Value, str],
    value: _Value,
    apply: Callable[[_Value], None],
    key: str,
    **details: Any,
) -> None:
    """Shows a selectbox with the labels of ``options``, and passes a change to ``apply``."""
    # A browser reports the label that it shows, so other labels need another widget.
    binding = bound(f"{key}-{hash(tuple(options.values()))}", value, apply)
    select(label, list(options), format_func=options.__getitem__, **binding, **details)


@dataclass
class SectionState(Remembered):
    """Which section of a page is open. The state's name is the key given to ``sections``."""

    chosen: str = ""


def sections(work: Workspace, key: str, names: list[str]) -> str:
    """Shows a switch between sections, and returns the chosen one. Tabs would compute them all."""
    state = work.state(SectionState, key)
    if work.linked_section in names:
        state.chosen, work.linked_section = work.linked_section, ""
    if state.chosen not in names:
        state.chosen = names[0]
    work.section = work.section or state.chosen
    binding = bound_field(state, "chosen", key)
    return switch("Section", names, label_visibility="collapsed", **binding)


def show_table(rows: list[Any], **details: Any) -> Any:
    """Shows rows as a table of plain text. The first row holds the headings."""
    columns = {heading: [row[at] for row in rows[1:]] for at, heading in enumerate(rows[0])}
    return st.dataframe(columns, hide_index=True, **details)


LARGEST_NUMBER = 10**9


def size_input(**binding: Any) -> int:
    what = "The most nodes in one intervention."
    return int(st.number_input("Size k", 1, LARGEST_NUMBER, width=125, help=what, **binding))


def go_button(work: Workspace, label: str, page: str, **details: Any) -> None:
    """Shows a button that goes to another page."""
    st.button(label, on_click=lambda: setattr(work, "destination", page), **details)
