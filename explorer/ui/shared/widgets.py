"""Widgets that show a value of the work and report changes, and text that stays text."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, TypeVar

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.ui.shared.workspace import Workspace

_Value = TypeVar("_Value")
_serial_numbers = count()

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit rewrites these after parsing, where escapes no longer help: emoji codes, links, arrows.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", re.IGNORECASE)


def literal(text: str) -> str:
    """Markdown that shows ``text`` as it is."""
    return _PUNCTUATION.sub(r"\\\g<0>", _REWRITTEN.sub("\u2060", text))


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")


def top_row() -> Any:
    """The one row of controls above a page. The File menu keeps to its right end."""
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="top-row")


@dataclass
class _Shown:
    key: str
    value: object


def bound(name: str, value: _Value, apply: Callable[[_Value], None]) -> dict[str, Any]:
    """The arguments that make a widget show ``value`` and pass a change to ``apply``.

    When something else changes the value, the widget gets a new key. Under the old key, a browser
    that has not caught up would send the old value back, and that would look like an edit.
    """
    state, memo = st.session_state, f"bound-{name}"
    if memo not in state or state[memo].value != value:
        state[memo] = _Shown(f"{name}-{next(_serial_numbers)}", value)
    shown: _Shown = state[memo]

    def changed() -> None:
        # After an interrupted rerun, Streamlit also reports values that have not changed.
        if (new := state[shown.key]) != shown.value:
            shown.value = new
            apply(new)

    return {"value": value, "key": shown.key, "on_change": changed}


def remembered(work: Workspace, key: str, default: object) -> dict[str, Any]:
    """As ``bound``, for a setting that only needs to outlive a page switch."""
    return bound(
        key, work.scratch.get(key, default), lambda value: work.scratch.update({key: value})
    )


def select(label: str, options: list[_Value], value: _Value, **details: Any) -> _Value:
    """A selectbox that takes the arguments of ``bound``."""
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
    # A browser reports the label that it shows, so other labels need another widget.
    binding = bound(f"{key}-{hash(tuple(options.values()))}", value, apply)
    select(label, list(options), format_func=options.__getitem__, **binding, **details)


def sections(work: Workspace, key: str, names: list[str]) -> str:
    """Like tabs, but only the chosen section is computed."""
    if work.scratch.get("linked-section") in names:
        work.scratch[key] = work.scratch.pop("linked-section")
    if work.scratch.get(key) not in names:
        work.scratch[key] = names[0]
    work.section = work.section or work.scratch[key]
    return switch("Section", names, label_visibility="collapsed", **remembered(work, key, names[0]))


@dataclass(frozen=True)
class _Draft:
    text: str
    # The work's own text when this was typed. Once that changes, the draft is out of date.
    basis: str
    refusal: ExplorerError | None = None


def text_form(
    work: Workspace,
    label: str,
    key: str,
    current: Callable[[], str],
    apply: Callable[[str], None],
    **details: Any,
) -> tuple[ExplorerError, str] | None:
    """A text that follows the work. What the user typed stays, comments and mistakes included.

    Shows and returns the last refusal, with its text.
    """

    def submit(text: str) -> None:
        try:
            apply(text)
            work.scratch[key] = _Draft(text, current())
        except ExplorerError as refusal:
            work.scratch[key] = _Draft(text, current(), refusal)

    text = current()
    draft = work.scratch.get(key)
    if not draft or draft.basis != text:
        draft = work.scratch[key] = _Draft(text, text)
    st.text_area(label, **bound(key, draft.text, submit), **details)
    if not draft.refusal:
        return None
    st.error(literal(str(draft.refusal)))
    return draft.refusal, draft.text


def show_table(rows: list[Any], **details: Any) -> Any:
    """The first row holds the headings. Cells are shown as plain text."""
    columns = {heading: [row[at] for row in rows[1:]] for at, heading in enumerate(rows[0])}
    return st.dataframe(columns, hide_index=True, **details)


def download(label: str, make: Callable[[], str], file_name: str, **details: Any) -> None:
    """The file is made only when it is asked for."""
    safe_name = re.sub(r"[^\w.-]+", "-", file_name).strip("-.")[-120:]
    st.download_button(label, lambda: make().encode(), safe_name, on_click="ignore", **details)
