"""Shows the reasons to doubt a learned graph as a whole."""

import streamlit as st

from explorer.project.state import Learned
from explorer.ui.widgets.elements import bullet_list, literal
from explorer.views.lab.doubt_text import cautions_heading


def show_cautions(learned: Learned) -> None:
    """Shows the first caution in full, and any others one click away."""
    if not learned.cautions:
        return
    first, *others = learned.cautions
    st.warning(f"**This graph may be wrong.** {literal(first)}")
    if others:
        with st.expander(f"More reasons for caution: {len(others)}", key="data-cautions"):
            st.markdown(bullet_list(others))


def cautions_button(learned: Learned | None) -> None:
    """Shows a button that opens the cautions, for a page that has no room for them."""
    if learned and learned.cautions:
        with st.popover(":orange[**The graph may be wrong**]", icon=":material/warning:"):
            heading = literal(cautions_heading(learned))
            st.warning(f"**{heading}**\n{bullet_list(learned.cautions)}", width=520)
