"""The section "Stress test": looks for the smallest case on which a policy fails or loses."""

import shlex
from time import monotonic
from typing import Any

import streamlit as st

from explorer.engine.experiments.stress.hunt import StressResult, stress
from explorer.engine.experiments.stress.judge import Fault
from explorer.engine.policies.record import Policy
from explorer.engine.policies.with_advice import ADVICE
from explorer.formats.project_file import write_project
from explorer.project.view import View
from explorer.ui.shared import files
from explorer.ui.shared.controls import LARGEST_NUMBER, size_input
from explorer.ui.shared.downloads import download
from explorer.ui.shared.launch import launch
from explorer.ui.shared.widgets import literal, remembered, row, select
from explorer.ui.shared.workspace import Workspace
from explorer.views.reports.stress import short_name, stress_lines, stress_project
from explorer.views.reports.stress_picture import case_picture

_BEST = "best"
_REPORT_SECONDS = 0.5
_PURPOSE = (
    "Where does a policy break? This tries it on hundreds of generated graphs, looking for a "
    "**fault** (it raises, stalls, exceeds k or ends early) or else a **loss** (on average it "
    "needs more interventions than its rival). What it finds is shrunk until no node or edge can "
    "go."
)


def show(work: Workspace, top: Any) -> None:
    with top, files.menu(work, "stress", "Settings"), row():
        k = size_input(**remembered(work, "stress-k", 1))
        draw = remembered(work, "stress-seed", 0)
        seed = st.number_input("Seed", 0, LARGEST_NUMBER, width=125, **draw)
    st.markdown(_PURPOSE)
    labels, own = launch().policy_labels, launch().own_policies
    with row():
        name = _choice(work, "Policy", labels, own[0] if own else ADVICE.name)
        against = _choice(work, "Rival", {_BEST: "The best plan", **labels}, _BEST)
        start = st.button("Look for a case", type="primary")
    offered = launch().policies
    policy, rival = offered.get(name, ADVICE), offered.get(against)
    asked = policy, rival, k, seed
    if start:
        work.scratch["stress"] = asked, _search(policy, rival, k, seed)
    answered, result = work.scratch.get("stress", (None, None))
    if answered == asked:
        _show_result(work, result)
    flags = [
        *(["--against", short_name(rival)] if rival else []),
        *(["-k", str(k)] if k > 1 else []),
    ]
    flags += ["--seed", str(seed)] if seed else []
    command = literal(shlex.join(["causal-explorer", "stress", short_name(policy), *flags]))
    st.caption(f"The same from a terminal or in CI: **{command}**")
    if not own:
        st.caption(literal("For your own policy, start the app with --policy file.py:name."))


def _choice(work: Workspace, label: str, options: dict[str, str], default: str) -> str:
    setting = remembered(work, f"stress-{label}", default)
    return select(label, list(options), format_func=options.__getitem__, width=260, **setting)


def _search(policy: Policy, rival: Policy | None, k: int, seed: int) -> StressResult:
    place, due = st.empty(), 0.0
    with place.container(horizontal=True, vertical_alignment="center"):
        # A click reruns the script, which ends the search at its next report.
        st.button("Stop")
        line = st.empty()

    def report(stage: str) -> None:
        nonlocal due
        if monotonic() >= due:
            due = monotonic() + _REPORT_SECONDS
            line.text(f"{stage} …")

    try:
        return stress(policy, rival, k, seed, report)
    finally:
        place.empty()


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
