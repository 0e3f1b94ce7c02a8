"""Shortens the long lists of arrows and variables in the forms of step 1."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import streamlit as st

from explorer.engine.phrases import plural

_Item = TypeVar("_Item")
_MOST_ROWS = 30


def first_few(items: Sequence[_Item], leads: Callable[[_Item], bool], noun: str) -> list[_Item]:
    """The items to list. A long list is cut short, with those for which ``leads`` holds first."""
    if len(items) <= _MOST_ROWS:
        return list(items)
    st.caption(f"{_MOST_ROWS} of {plural(len(items), noun)}. Click any other in the diagram.")
    return sorted(items, key=lambda item: not leads(item))[:_MOST_ROWS]
