"""The Homework menu: a printable sheet for each student, and the key."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.mec.families import FAMILIES
from explorer.project.homework.assignment import (
    FEWEST_NODES,
    MOST_NODES,
    MOST_SHEETS,
    USUAL_SHEETS,
    Assignment,
)
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import LARGEST_NUMBER, row, select
from explorer.ui.widgets.menus import menu
from explorer.views.homework.files import KEY_FILE, SHEETS_FILE, homework_files

_WIDTH = 360
_ABOUT = (
    "Each student gets one page with a graph and advice of their own. The key has the worked "
    "answers. Open the files in a browser to print them."
)
_FAMILY_HELP = "Each graph starts from this family. Edges are added or removed to make an exercise."
_SEED_HELP = "The same settings and seed give the same sheets and key, so keep the seed secret."

_files = cached(homework_files)


@dataclass
class _HomeworkState(Remembered):
    copies: int = USUAL_SHEETS
    family: str = Assignment.family
    nodes: int = Assignment.nodes
    seed: int = Assignment.seed


def homework_menu(work: Workspace) -> None:
    """Shows the Homework button, whose menu has the settings and the two downloads."""
    state = work.state(_HomeworkState)
    field = partial(bound_field, state)

    def make(name: str) -> str:
        # The state is read only now, since the click can also end the editing of a field.
        return _files(Assignment(state.family, state.nodes, state.seed), state.copies)[name]

    with menu(work, "homework", "Homework"), st.container(width=_WIDTH):
        st.caption(_ABOUT)
        with row():
            st.number_input("Sheets", 1, MOST_SHEETS, **field("copies"))
            st.number_input("Nodes", FEWEST_NODES, MOST_NODES, **field("nodes"))
            st.number_input("Seed", 0, LARGEST_NUMBER, help=_SEED_HELP, **field("seed"))
        labels = {key: family.label for key, family in FAMILIES.items()}
        select("Family", list(labels), format_func=labels.get, help=_FAMILY_HELP, **field("family"))
        with row():
            download("Download the sheets", partial(make, SHEETS_FILE), SHEETS_FILE, type="primary")
            download("Download the key", partial(make, KEY_FILE), KEY_FILE)
        if state.copies > 2 * USUAL_SHEETS:
            st.caption("With this many sheets, the first download can take half a minute.")
