"""The plan seen ahead: its decision tree, and what each other start would cost."""

from dataclasses import dataclass

import streamlit as st

from explorer.project.lab.plan_tree import plan_tree
from explorer.resources import ASSETS
from explorer.ui.pages.lab import conflicts, data_dialog, navigation
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets.elements import literal, show_table
from explorer.views.lab.plan_description import describe_plan
from explorer.views.lab.tree import tree_html

_SIZES = (36, 150, 600)


@dataclass
class _PlanDialog:
    # The place in ``_SIZES`` of the tree on screen.
    level: int = 0


def button(work: Workspace) -> None:
    has_plan = (
        not conflicts.text(work)
        and describe_plan(navigation.planned_project(work)).lab_plan.plan.next
    )
    if st.button("The whole plan", disabled=not has_plan):
        # Streamlit allows one dialog at a time.
        data_dialog.close(work)
        work.states.forget(_PlanDialog)
        _dialog(work)


@st.dialog("The whole plan", width="large")
def _dialog(work: Workspace) -> None:
    state = work.state(_PlanDialog)
    description, level = describe_plan(navigation.planned_project(work)), state.level
    guide = "Each line is a result, with its chance and what to do then. Click one to fold it."
    st.markdown(literal(f"{description.totals()} {guide}"))
    with st.spinner("Planning ahead…"):
        tree = plan_tree(description.lab_plan, _SIZES[level])
    style = (ASSETS / "report-tree.css").read_text("utf-8")
    st.html(f"<style>{style}</style>")
    st.html(tree_html(description, tree))
    if tree.cut_short and level + 1 < len(_SIZES):
        st.button("Plan further ahead", on_click=setattr, args=(state, "level", level + 1))
    if description.others():
        st.markdown("To start with another variable, click it in the diagram.")
        show_table(description.other_first_experiments())
