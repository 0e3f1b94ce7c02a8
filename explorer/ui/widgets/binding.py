"""Binds a widget to a value of the work or of a page's state, and reports changes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from secrets import token_hex
from typing import Any, TypeVar

import streamlit as st

_Value = TypeVar("_Value")
_BOUND, _OLD_KEYS, _REUSED = "bound-", "old-widget-keys", "reused-widgets"


@dataclass
class _BoundWidget:
    key: str
    value: object


def bound(name: str, value: _Value, apply: Callable[[_Value], None]) -> dict[str, Any]:
    """The arguments that make a widget show ``value`` and pass a change to ``apply``.

    When something else changes the value, the widget gets a new key. Under the old key, a browser
    that has not caught up would send the old value back, and that would look like an edit.
    """
    state, entry = st.session_state, _BOUND + name

    def changed() -> bool:
        # After an interrupted rerun, Streamlit also reports values that have not changed.
        if (new := state.get(widget.key, widget.value)) == widget.value:
            return False
        widget.value = new
        apply(new)
        return True

    if entry not in state or state[entry].value != value:
        key, digest = state.get(_OLD_KEYS, {}).pop(name, ("", ""))
        if key and digest == _digest(value):
            state.setdefault(_REUSED, []).append(changed)
        else:
            key = f"{name}-{token_hex(4)}"
        state[entry] = _BoundWidget(key, value)
    widget: _BoundWidget = state[entry]
    return {"value": value, "key": widget.key, "on_change": changed}


def widget_keys() -> dict[str, tuple[str, str]]:
    """The key of each bound widget on the page, and a digest of its value."""
    state = st.session_state.to_dict()
    return {
        entry.removeprefix(_BOUND): (widget.key, _digest(widget.value))
        for entry, widget in state.items()
        if isinstance(widget, _BoundWidget) and widget.key in state
    }


def reuse_keys(widgets: Mapping[str, Sequence[str]]) -> None:
    """Gives widgets the keys from ``widget_keys`` of a visit whose state the server dropped.

    The browser then keeps its fields, with whatever is being typed in them.
    """
    st.session_state[_OLD_KEYS] = dict(widgets)


def apply_missed_changes() -> bool:
    """Applies what was entered in reused widgets during a lost connection. True if any was."""
    st.session_state.pop(_OLD_KEYS, None)
    outcomes = [changed() for changed in st.session_state.pop(_REUSED, [])]
    return any(outcomes)


def _digest(value: object) -> str:
    return sha256(ascii(value).encode()).hexdigest()[:12]


def bound_field(state: object, field: str, name: str = "") -> dict[str, Any]:
    """The arguments that make a widget show and set one field of a page's state."""
    name = name or f"{type(state).__name__}-{field}"
    return bound(name, getattr(state, field), partial(setattr, state, field))
