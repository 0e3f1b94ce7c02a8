"""The plan seen ahead: its decision tree, and what each other start would cost."""

import streamlit as st

from explorer.project.lab.plan_tree import plan_tree
from explorer.resources import ASSETS
from explorer.ui.data import experiment
from explorer.ui.lab import conflicts, shown
from explorer.ui.shared.widgets import literal, show_table
from explorer.ui.shared.workspace import Workspace
from explorer.views.lab.forecast import forecast_of
from explorer.views.lab.tree import tree_html

_SIZES = (36, 150, 600)


def button(work: Workspace) -> None:
    has_plan = not conflicts.text(work) and forecast_of(shown.project_of(work)).outlook.plan.next
    if st.button("The whole plan", disabled=not has_plan):
        # Streamlit allows one dialog at a time.
        experiment.close(work)
        work.scratch["tree-size"] = 0
        _dialog(work)


@st.dialog("The whole plan", width="large")
def _dialog(work: Workspace) -> None:
    forecast, level = forecast_of(shown.project_of(work)), work.scratch["tree-size"]
    plan = forecast.outlook.plan
    guide = "Each line is a result, with its chance and what to do then. Click one to fold it."
    st.markdown(literal(f"{forecast.totals()} {guide}"))
    with st.spinner("Planning ahead…"):
        tree = plan_tree(forecast.outlook, _SIZES[level])
    style = (ASSETS / "report-tree.css").read_text("utf-8")
    st.html(f"<style>{style}</style>")
    st.html(tree_html(forecast, tree))
    if tree.cut_short and level + 1 < len(_SIZES):
        st.button(
            "Plan further ahead", on_click=work.scratch.update, args=({"tree-size": level + 1},)
        )
    if others := forecast.others():
        st.markdown("**Starting elsewhere.** To choose one, click its variable in the diagram.")
        total = "Expected total" if plan.exact else "Estimated total"
        rows = [
            (forecast.experiment((node,)), forecast.amount(cost), forecast.extra(cost))
            for node, cost in others
        ]
        show_table([("Vary first", total, "Against the plan"), *rows])
