"""The Compare page: the paper's experiment, and two policies side by side."""

from functools import lru_cache

import streamlit as st

from explorer.ui import canvas, compare_experiment, controls, play
from explorer.ui.launch import launch
from explorer.ui.stage import Stage, ask_for_truth, prepare
from explorer.ui.widgets import remembered, row, sections, select
from explorer.ui.work import Work, current
from explorer.views.run_films import duel_film


def show() -> None:
    work = current()
    top = row()
    with top:
        section = sections(work, "compare-section", ["Many advice DAGs", "Two policies"])
    if section == "Many advice DAGs":
        compare_experiment.show(work, top)
        return
    with top:
        controls.example_control(work)
        controls.advice_control(work)
        policies = tuple(
            select(
                side,
                list(launch().policies),
                format_func=launch().policies.__getitem__,
                width=205,
                **remembered(work, f"duel-{side}", default),
            )
            for side, default in (("Left", "advice"), ("Right", "blind"))
        )
        controls.size_control(work)
    _show_duel(work, policies)


@lru_cache(maxsize=32)
def _duel(stage: Stage, policies: tuple[str, ...], _versions: tuple[int, ...]) -> str:
    return duel_film(stage.drawing, stage.case, policies, stage.k).to_text()


def _show_duel(work: Work, policies: tuple[str, ...]) -> None:
    with st.container(key="remarks", gap="xsmall"):
        stage = prepare(work)
    if not stage:
        return
    if play.is_undecided(work.project):
        play.show_truth_withheld(work)
    elif stage.case.truth is None:
        ask_for_truth(work)
    else:
        offered = launch().only_offered(policies)
        canvas.player(
            work, "duel", _duel(stage, offered, tuple(map(launch().policy_version, offered)))
        )
