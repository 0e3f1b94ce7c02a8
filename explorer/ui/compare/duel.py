"""The section "Two policies": one search under each, side by side."""

from typing import Any

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.project.runs import run_policy
from explorer.ui.search import play
from explorer.ui.shared import canvas, controls, files
from explorer.ui.shared.film_inputs import FilmInputs, ask_for_truth, prepare
from explorer.ui.shared.launch import launch
from explorer.ui.shared.widgets import remembered, select
from explorer.ui.shared.workspace import Workspace
from explorer.views.films.duel_film import duel_film


def show(work: Workspace, top: Any) -> None:
    with top:
        controls.example_menu(work)
        controls.settings_menu(work, policy=False)
        files.file_menu(work)
    left, right = st.columns(2)
    with left:
        policies = [_policy(work, "Left", ADVICE)]
    with right:
        policies.append(_policy(work, "Right", BLIND))
    with st.container(key="remarks", gap="xsmall"):
        inputs = prepare(work)
    if not inputs:
        return
    if play.is_undecided(work):
        play.show_truth_withheld(work)
    elif inputs.case.truth is None:
        ask_for_truth(work)
    else:
        canvas.player(work, "duel", _film(inputs, tuple(policies)))


def _policy(work: Workspace, side: str, default: Policy) -> Policy:
    offered = launch().policies
    name = select(
        side,
        list(offered),
        format_func=lambda name: f"{side}: {offered[name].label}",
        label_visibility="collapsed",
        **remembered(work, f"duel-{side}", default.name),
    )
    return offered.get(name, default)


@cached
def _film(inputs: FilmInputs, policies: tuple[Policy, ...]) -> str:
    runs = [run_policy(inputs.case, policy, inputs.k, inputs.seed) for policy in policies]
    return duel_film(inputs.drawing, runs, inputs.currency).to_text()
