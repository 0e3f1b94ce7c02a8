"""Widgets that show a value of the work and report changes, and text that stays text."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.ui.work import Work

_Value = TypeVar("_Value")

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit rewrites these after parsing, where escapes no longer help: emoji codes, links, arrows.
_REWRITTEN = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", re.IGNORECASE)


def literal(text: str) -> str:
    """Markdown that shows ``text`` as it is."""
    return _PUNCTUATION.sub(r"\\\g<0>", _REWRITTEN.sub("\u2060", text))


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")


def bound(key: str, value: _Value, apply: Callable[[_Value], None]) -> dict[str, Any]:
    """The arguments that make a widget show ``value`` and pass a change to ``apply``."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: apply(st.session_state[key])}


def remembered(work: Work, key: str, default: object) -> dict[str, Any]:
    """As ``bound``, for a setting that only needs to outlive a page switch."""
    return bound(
        key, work.scratch.get(key, default), lambda value: work.scratch.update({key: value})
    )


def choose(
    label: str,
    options: Mapping[_Value, str],
    value: _Value,
    apply: Callable[[_Value], None],
    key: str,
    **details: Any,
) -> None:
    st.selectbox(
        label, list(options), format_func=options.__getitem__, **bound(key, value, apply), **details
    )


def sections(work: Work, key: str, names: list[str]) -> str:
    """Like tabs, but only the chosen section is computed."""
    if work.scratch.get(key) not in names:
        work.scratch[key] = names[0]
    chosen = st.segmented_control(
        "Section",
        names,
        required=True,
        label_visibility="collapsed",
        **remembered(work, key, names[0]),
    )
    return chosen or names[0]


@dataclass(frozen=True)
class _Draft:
    text: str
    # The work's own text when this was typed. Once that changes, the draft is out of date.
    basis: str
    problem: str = ""


def text_form(
    work: Work,
    label: str,
    key: str,
    current: Callable[[], str],
    apply: Callable[[str], None],
    **details: Any,
) -> None:
    """A text that follows the work. What the user typed stays, comments and mistakes included."""

    def submit(text: str) -> None:
        try:
            apply(text)
            work.scratch[key] = _Draft(text, current())
        except ExplorerError as refusal:
            work.scratch[key] = _Draft(text, current(), str(refusal))

    text = current()
    draft = work.scratch.get(key)
    if not draft or draft.basis != text:
        draft = work.scratch[key] = _Draft(text, text)
    st.text_area(label, **bound(key, draft.text, submit), **details)
    if draft.problem:
        st.error(literal(draft.problem))


def show_table(rows: list[Any], **details: Any) -> Any:
    """The first row holds the headings. Cells are shown as plain text."""
    columns = {heading: [row[at] for row in rows[1:]] for at, heading in enumerate(rows[0])}
    return st.dataframe(columns, hide_index=True, **details)


def download(label: str, make: Callable[[], str], file_name: str, **details: Any) -> None:
    """The file is made only when it is asked for."""
    safe_name = re.sub(r"[^\w.-]+", "-", file_name).strip("-.")[-120:]
    st.download_button(label, lambda: make().encode(), safe_name, on_click="ignore", **details)
