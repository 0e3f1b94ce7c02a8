"""The section "Two policies": one search under each, side by side."""

from functools import lru_cache
from typing import Any

import streamlit as st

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
        policies = [_policy(work, "Left", "advice")]
    with right:
        policies.append(_policy(work, "Right", "blind"))
    with st.container(key="remarks", gap="xsmall"):
        inputs = prepare(work)
    if not inputs:
        return
    if play.is_undecided(work):
        play.show_truth_withheld(work)
    elif inputs.case.truth is None:
        ask_for_truth(work)
    else:
        offered = launch().only_offered(policies)
        versions = tuple(map(launch().policy_version, offered))
        canvas.player(
            work, "duel", _film(inputs, offered, work.project.planning.currency, versions)
        )


def _policy(work: Workspace, side: str, default: str) -> str:
    labels = launch().policies
    return select(
        side,
        list(labels),
        format_func=lambda name: f"{side}: {labels[name]}",
        label_visibility="collapsed",
        **remembered(work, f"duel-{side}", default),
    )


@lru_cache(maxsize=32)
def _film(
    inputs: FilmInputs, policies: tuple[str, ...], currency: str, _versions: tuple[int, ...]
) -> str:
    film = duel_film(inputs.drawing, inputs.case, policies, inputs.k, inputs.seed, currency)
    return film.to_text()
