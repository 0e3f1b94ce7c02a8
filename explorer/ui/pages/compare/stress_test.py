"""The section "Stress test": looks for the smallest case on which a policy fails or loses."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from explorer.engine.experiments.stress.case_tester import Fault
from explorer.engine.experiments.stress.runner import StressResult, stress
from explorer.engine.phrases import command_line
from explorer.engine.policies.with_advice import ADVICE
from explorer.formats.project_file import write_project
from explorer.project.view import View
from explorer.ui.session.jobs import report_progress
from explorer.ui.session.launch import launch
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.downloads import download
from explorer.ui.widgets.elements import LARGEST_NUMBER, literal, row, select, size_input
from explorer.ui.widgets.job_progress import show_progress
from explorer.ui.widgets.option_groups import group_options
from explorer.views.reports.stress import stress_lines, stress_project
from explorer.views.reports.stress_picture import case_picture

_BEST = "best"
_PURPOSE = (
    "The stress test tries a policy on hundreds of generated graphs. It first looks for a "
    "**fault**: the policy raises an exception, makes no progress, chooses more than k nodes, or "
    "stops while edges are still open. If there is none, it looks for a **loss**: a graph on which "
    "the policy needs more interventions than its rival, on average. It then removes nodes and "
    "edges from that graph for as long as the fault or loss remains."
)


@dataclass
class _StressForm(Remembered):
    policy: str = ""
    rival: str = _BEST
    k: int = 1
    seed: int = 0


def show(work: Workspace, top: Any) -> None:
    form, launched = work.state(_StressForm), launch()
    offered, own = launched.policies, launched.own_policies
    if form.policy not in offered:
        form.policy = own[0] if own else ADVICE.name
    if form.rival not in offered:
        form.rival = _BEST
    with top, menus.menu(work, "stress", "Settings"), row():
        k = size_input(**bound_field(form, "k"))
        seed = st.number_input("Seed", 0, LARGEST_NUMBER, width=125, **bound_field(form, "seed"))
    st.markdown(_PURPOSE)
    policy, rival = offered[form.policy], offered.get(form.rival)
    asked = policy, rival, k, seed
    labels = launched.policy_labels
    group_options("Policy", launched.policy_groups)
    group_options("Rival", ["", *launched.policy_groups])
    with row():
        _choice(form, "policy", labels)
        _choice(form, "rival", {_BEST: "The best plan", **labels})
        if st.button("Look for a case", type="primary"):
            work.jobs.add("stress", asked, partial(stress, *asked, report_progress))
    job = work.jobs.find("stress", asked)
    if job and show_progress(job, "stress", "Loading the policy") == "ended":
        _show_result(work, job.result())
    flags = ["--against", rival.short_name] if rival else []
    flags += ["-k", str(k)] if k > 1 else []
    flags += ["--seed", str(seed)] if seed else []
    st.caption("To run the same test from a terminal or in CI:")
    # In Markdown, a command would have invisible characters that stop it from running.
    command = command_line(["causal-explorer", "stress", policy.short_name, *flags])
    st.code(command, language=None, width="content")
    if not own:
        st.caption(literal("To test your own policy, start the app with --policy file.py:name."))


def _choice(form: _StressForm, field: str, options: dict[str, str]) -> None:
    setting = bound_field(form, field)
    select(field.title(), list(options), format_func=options.__getitem__, width=260, **setting)


def _show_result(work: Workspace, result: StressResult) -> None:
    verdict, *details = map(literal, stress_lines(result))
    finding = result.finding
    if finding is None:
        st.success(" ".join([verdict, *details]))
        return
    project, view = stress_project(result, finding), View(move=finding.move)

    def watch() -> None:
        work.open(project.with_settings(policy=result.policy.name), view)
        work.destination = "search"

    (st.error if isinstance(finding, Fault) else st.warning)(verdict)
    words, picture = st.columns(2)
    with words:
        st.markdown("  \n".join(details))
        with row():
            st.button(f"Watch it from move {finding.move}", on_click=watch)
            download("Save the case", lambda: write_project(project, view), "stress.project.json")
    picture.image(case_picture(finding, dark=st.context.theme.type == "dark"), width=440)
