"""The plan seen ahead: its decision tree, and what each other start would cost."""

import streamlit as st

from explorer.project.lab.plan_tree import plan_tree
from explorer.resources import ASSETS
from explorer.ui.data import experiment
from explorer.ui.lab import conflicts, shown
from explorer.ui.shared.widgets import literal, show_table
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.plan_description import describe_plan
from explorer.views.lab.tree import tree_html

_SIZES = (36, 150, 600)


def button(work: Workspace) -> None:
    has_plan = not conflicts.text(work) and describe_plan(shown.project_of(work)).lab_plan.plan.next
    if st.button("The whole plan", disabled=not has_plan):
        # Streamlit allows one dialog at a time.
        experiment.close(work)
        work.scratch["tree-size"] = 0
        _dialog(work)


@st.dialog("The whole plan", width="large")
def _dialog(work: Workspace) -> None:
    description, level = describe_plan(shown.project_of(work)), work.scratch["tree-size"]
    plan = description.lab_plan.plan
    guide = "Each line is a result, with its chance and what to do then. Click one to fold it."
    st.markdown(literal(f"{description.totals()} {guide}"))
    with st.spinner("Planning ahead…"):
        tree = plan_tree(description.lab_plan, _SIZES[level])
    style = (ASSETS / "report-tree.css").read_text("utf-8")
    st.html(f"<style>{style}</style>")
    st.html(tree_html(description, tree))
    if tree.cut_short and level + 1 < len(_SIZES):
        st.button(
            "Plan further ahead", on_click=work.scratch.update, args=({"tree-size": level + 1},)
        )
    if others := description.others():
        st.markdown("**Starting elsewhere.** To choose one, click its variable in the diagram.")
        total = "Expected total" if plan.exact else "Estimated total"
        rows = [
            (description.experiment((node,)), description.amount(cost), description.extra(cost))
            for node, cost in others
        ]
        show_table([("Vary first", total, "Against the plan"), *rows])
