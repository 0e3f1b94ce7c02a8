"""The section "Two policies": one search under each, side by side."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.project.runs import run_policy
from explorer.ui.session.launch import launch
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared import controls, file_menu, truth
from explorer.ui.shared.film_inputs import prepare
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound_field
from explorer.ui.widgets.elements import select
from explorer.ui.widgets.option_groups import group_options
from explorer.views.films.duel_film import duel_film
from explorer.views.films.inputs import FilmInputs


@dataclass
class _DuelState(Remembered):
    left: str = ADVICE.name
    right: str = BLIND.name


def show(work: Workspace, top: Any) -> None:
    with top:
        controls.example_menu(work)
        controls.settings_menu(work, policy=False)
        file_menu.show(work)
    left, right = st.columns(2)
    with left:
        policies = [_policy(work, "left")]
    with right:
        policies.append(_policy(work, "right"))
    with st.container(key="remarks", gap="xsmall"):
        inputs = prepare(work)
    if not inputs:
        return
    if truth.is_undecided(work):
        truth.show_truth_withheld(work)
    elif inputs.case.truth is None:
        truth.ask_for_truth(work)
    else:
        canvas.player(work, "duel", _film(inputs, tuple(policies)))


def _policy(work: Workspace, side: str) -> Policy:
    offered, state = launch().policies, work.state(_DuelState)
    if getattr(state, side) not in offered:
        setattr(state, side, getattr(_DuelState, side))
    group_options(side.title(), launch().policy_groups)
    name = select(
        side.title(),
        list(offered),
        format_func=lambda name: f"{side.title()}: {offered[name].label}",
        label_visibility="collapsed",
        **bound_field(state, side),
    )
    return offered[name]


@cached
def _film(inputs: FilmInputs, policies: tuple[Policy, ...]) -> str:
    runs = [run_policy(inputs.case, policy, inputs.k, inputs.seed) for policy in policies]
    return duel_film(inputs.drawing, runs, inputs.currency).to_text()
