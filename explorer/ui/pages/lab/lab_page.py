"""The Lab page: its three steps, and what stands in their way."""

from functools import partial

import streamlit as st

from explorer.engine.errors import ExplorerError
from explorer.engine.phrases import plural
from explorer.project.game import hides_graph
from explorer.project.lab.study import study_of
from explorer.project.view import LabStep
from explorer.resources import ASSETS
from explorer.ui.pages.lab import know_step, lab_log, navigation, plan_step, report_step, whole_plan
from explorer.ui.session.workspace import Workspace, current
from explorer.ui.shared import controls, examples, file_menu, truth
from explorer.ui.shared.cautions import cautions_button
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.downloads import project_download
from explorer.ui.widgets.elements import go_button, literal, row, switch, top_row

_STEPS: dict[LabStep, str] = {
    "know": "1 What you know",
    "plan": "2 Plan and results",
    "report": "3 Report",
}
_WHY_SAVE = (
    "Downloads the project file. Until then these results exist only in this browser, which can "
    "erase them: Safari does so after seven days without a visit."
)


def show() -> None:
    work = current()
    st.html(ASSETS / "lab.css")
    if hides_graph(work.project, work.view):
        with top_row():
            controls.example_menu(work)
            file_menu.show(work)
        truth.show_truth_withheld(work)
        return
    obstacle = _obstacle(work)
    if not obstacle:
        # Before the controls, because an event can change the step that they show.
        for step in (know_step, plan_step):
            canvas.handle_events(work, canvas.key_of(step.CANVAS), partial(step.handle, work))
    now = work.view.lab_step
    with top_row():
        binding = bound("lab-step", now, partial(navigation.go_to, work))
        switch(
            "Step", list(_STEPS), format_func=_STEPS.get, label_visibility="collapsed", **binding
        )
        if now == "know" or obstacle:
            controls.example_menu(work)
            _introduce(work)
        elif now == "plan":
            whole_plan.button(work)
            lab_log.menu(work)
        else:
            report_step.controls(work)
        if not obstacle and now != "report":
            navigation.part_control(work)
            cautions_button(work.project.learned)
        _offer_saving(work)
        file_menu.show(work)
    if obstacle:
        with row():
            st.info(literal(obstacle), width="stretch")
            label = "Edit the diagram" if work.project.graph.nodes else "Draw a diagram"
            go_button(work, label, "graph", type="primary")
    else:
        {"know": know_step, "plan": plan_step, "report": report_step}[now].show(work)


def _introduce(work: Workspace) -> None:
    # Another example's story is about its truth and its advice, which the Lab does not use.
    example = examples.example_of(work.project)
    if example and example.view.page == "lab" and not work.project.lab.experiments:
        story = examples.story(work.project, work.view)
        st.caption(f"{literal(story)} *{literal(example.source)}*", width="stretch")


def _offer_saving(work: Workspace) -> None:
    """Shows a button to save new results, since the browser may erase its copy of them."""
    if count := work.history.present.unsaved_experiments:
        project_download(
            work,
            f"Save {plural(count, 'unsaved result')}",
            key="lab-save",
            icon=":material/warning:",
            help=_WHY_SAVE,
        )


def _obstacle(work: Workspace) -> str:
    if not work.project.graph.nodes:
        return (
            "The Lab tells you what it takes to learn the effect of one variable on another, or "
            "which way your arrows point, and finds the cheapest experiments for that. "
            "Draw your diagram, open a file, or choose an example."
        )
    try:
        study_of(work.project)
    except ExplorerError as refusal:
        return f"No experiment can be planned for this diagram. {refusal}"
    return ""
