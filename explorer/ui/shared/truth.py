"""The controls for a truth that is unknown, sampled from the class, or hidden during a game."""

from functools import partial

import streamlit as st

from explorer.project import game
from explorer.project.case import with_drawn_truth
from explorer.project.game import with_hidden_truth
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import LARGEST_NUMBER, go_button, row


def draw_truth_button(work: Workspace, label: str = "Sample a truth") -> None:
    def draw() -> None:
        work.commit(with_drawn_truth(work.project, None))

    what = "Takes one of the DAGs that fit this graph as the truth. All are equally likely."
    st.button(label, on_click=work.attempt, args=(draw,), help=what)


def truth_seed_control(work: Workspace) -> None:
    """Shows the seed of a sampled truth. Typing another samples the truth again."""
    project = work.project
    hidden = work.view.mode == "play" and bool(project.play.hidden)
    seed = project.play.seed if hidden else project.truth_seed
    if seed is None:
        return

    def draw(seed: int) -> None:
        work.commit((with_hidden_truth if hidden else with_drawn_truth)(work.project, seed))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
        what = "The same seed gives the same truth, here and with the command `run --truth-seed`."
        st.caption("Truth seed", help=what, width="content")
        binding = bound("truth-seed", seed, partial(work.attempt, draw))
        most = max(seed, LARGEST_NUMBER)
        st.number_input("Truth seed", 0, most, width=130, label_visibility="collapsed", **binding)


def ask_for_truth(work: Workspace) -> None:
    with row():
        st.info("This graph has undirected edges, so its true DAG is unknown.", width="stretch")
        draw_truth_button(work)
        what = "In the Lab the truth stays unknown. You run the experiments and enter the results."
        go_button(work, "Plan experiments in the Lab", "lab", help=what)


def is_undecided(work: Workspace) -> bool:
    return game.is_undecided(work.project, work.view)


def show_truth_withheld(work: Workspace) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(
            "You are playing a game on the Search page, so the truth is not shown here.",
            width="stretch",
        )
        st.button("Leave the game", on_click=lambda: work.change_view(mode="watch"))
