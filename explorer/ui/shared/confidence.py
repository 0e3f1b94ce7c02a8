"""The field for the chance that an arrow is right."""

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair
from explorer.engine.planning.settings import check_confidence
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.text_fields import checked_field


def confidence_field(work: Workspace, label: str) -> None:
    def apply(text: str) -> None:
        work.commit(work.project.with_planning(confidence=read_chance(text, None)))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(label, width="stretch")
        value = as_percent(work.project.planning.confidence)
        look = {"label_visibility": "collapsed"}
        message = checked_field(work, label, "lab-confidence", value, apply, width=110, **look)
    message()


def as_percent(chance: float) -> str:
    return f"{100 * chance:.10g}%"


def read_chance(text: str, arc: Pair | None) -> float:
    """Reads a chance that is written as ``0.8``, ``0,8`` or ``80%``."""
    try:
        number = float(text.replace(",", ".").removesuffix("%"))
        return check_confidence(number / 100 if text.endswith("%") else number)
    except (ValueError, ExplorerError):
        which = f" of {arc[0]} → {arc[1]}" if arc else ""
        raise ExplorerError(
            f"The chance{which} must be above 0 and below 1, such as 0.8 or 80%, not “{text[:40]}”."
        ) from None
