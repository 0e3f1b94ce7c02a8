"""Widgets that show a value of the work and report changes, and text that stays text."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from secrets import token_hex
from typing import Any, TypeVar

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.ui.shared.workspace import Workspace

_Value = TypeVar("_Value")
_BOUND, _OLD_KEYS, _REUSED = "bound-", "old-widget-keys", "reused-widgets"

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
    state, memo = st.session_state, _BOUND + name

    def changed() -> bool:
        # After an interrupted rerun, Streamlit also reports values that have not changed.
        if (new := state.get(shown.key, shown.value)) == shown.value:
            return False
        shown.value = new
        apply(new)
        return True

    if memo not in state or state[memo].value != value:
        key, digest = state.get(_OLD_KEYS, {}).pop(name, ("", ""))
        if key and digest == _digest(value):
            state.setdefault(_REUSED, []).append(changed)
        else:
            key = f"{name}-{token_hex(4)}"
        state[memo] = _Shown(key, value)
    shown: _Shown = state[memo]
    return {"value": value, "key": shown.key, "on_change": changed}


def shown_widgets() -> dict[str, tuple[str, str]]:
    """The key of each bound widget on the page, and a digest of its value."""
    state = st.session_state.to_dict()
    return {
        memo.removeprefix(_BOUND): (shown.key, _digest(shown.value))
        for memo, shown in state.items()
        if isinstance(shown, _Shown) and shown.key in state
    }


def reuse_keys(widgets: Mapping[str, Sequence[str]]) -> None:
    """Gives widgets the keys from ``shown_widgets`` of a visit whose state the server dropped.

    The browser then keeps its fields, with whatever is being typed in them.
    """
    st.session_state[_OLD_KEYS] = dict(widgets)


def apply_missed_changes() -> bool:
    """Applies what was entered in those widgets before this visit knew of them, if anything."""
    st.session_state.pop(_OLD_KEYS, None)
    outcomes = [changed() for changed in st.session_state.pop(_REUSED, [])]
    return any(outcomes)


def _digest(value: object) -> str:
    return sha256(ascii(value).encode()).hexdigest()[:12]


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


def text_form(
    work: Workspace,
    label: str,
    key: str,
    current: Callable[[], str],
    apply: Callable[[str], None],
    **details: Any,
) -> tuple[ExplorerError, str] | None:
    """A text that follows the work. Shows and returns the last refusal, with its text.

    A text that was accepted stays as it was typed until the work changes. One that was refused
    stays until it is corrected or discarded.
    """

    def draft_key() -> str:
        return f"{key}-{work.history.present.version.id}"

    def submit(text: str) -> None:
        typed_in = draft_key()
        try:
            apply(text)
        except ExplorerError as refusal:
            work.scratch[typed_in] = text, current(), str(refusal)
            work.scratch[f"{key}-refusal"] = refusal
        else:
            work.scratch.pop(typed_in, None)
            work.scratch[draft_key()] = text, current(), ""

    own = current()
    # The basis is the work's own text at the time of the typing.
    text, basis, problem = work.scratch.get(draft_key(), (own, own, ""))
    if basis != own and not problem:
        text = own
        work.scratch.pop(draft_key())
    st.text_area(label, **bound(key, text, submit), **details)
    if not problem:
        return None
    st.error(literal(problem))
    if basis != own:
        st.caption("This text lacks the changes that you have made since you typed it.")
    st.button(
        "Discard this text", f"{key}-discard", on_click=work.scratch.pop, args=(draft_key(), None)
    )
    refusal = work.scratch.get(f"{key}-refusal")
    return (refusal if refusal and str(refusal) == problem else ExplorerError(problem)), text


def show_table(rows: list[Any], **details: Any) -> Any:
    """The first row holds the headings. Cells are shown as plain text."""
    columns = {heading: [row[at] for row in rows[1:]] for at, heading in enumerate(rows[0])}
    return st.dataframe(columns, hide_index=True, **details)
