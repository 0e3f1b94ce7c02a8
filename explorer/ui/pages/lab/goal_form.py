"""What matters to the user: an effect of one variable on another, some arrows, or all of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.engine.graphs.pdag import Pair, natural_key
from explorer.project.lab.constraints import is_target, with_latent, with_size, with_target
from explorer.project.lab.effect_answer import EffectAnswer, effect_answer_of
from explorer.project.lab.goal import goal_of, with_exposure, with_outcome
from explorer.project.state import Goal, Project
from explorer.ui.pages.lab import arrow_form, experiment_tables
from explorer.ui.pages.lab.effect_estimates import estimates_of
from explorer.ui.pages.lab.long_lists import first_few
from explorer.ui.session import tables
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import menus
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import literal, row, select_many, switch
from explorer.views.lab import effect_text
from explorer.views.lab.effect_figure import effect_figure
from explorer.views.lab.reasons import COLLIDER
from explorer.views.lab.starting_point import starting_point_text

_GOALS: dict[Goal, str] = {"effect": "An effect", "targets": "Some arrows", "all": "All arrows"}


def show(work: Workspace, project: Project) -> None:
    """Shows the form. ``project`` is the part of the work that is on screen."""

    def choose(goal: Goal) -> None:
        work.commit(replace(work.project, goal=goal))

    goal = goal_of(work.project)
    binding = bound("lab-goal", goal, choose)
    switch("What do you need to know?", list(_GOALS), format_func=_GOALS.get, **binding)
    if goal == "effect":
        _effect(work)
    elif goal == "targets":
        _targets(work, project)
    st.markdown(literal(starting_point_text(project)), help=COLLIDER)
    if goal != "effect":
        _size(work)


def set_target(work: Workspace, edge: Pair, wanted: bool) -> None:
    work.commit(with_target(work.project, edge, wanted))


def _effect(work: Workspace) -> None:
    roles = work.project.applicable.roles
    left, right = st.columns(2, gap="xsmall")
    with left:
        _variable(work, "Exposure (the possible cause)", roles.exposure, with_exposure)
    with right:
        _variable(work, "Outcome", roles.outcome, with_outcome)
    answer = effect_answer_of(work.project)
    if answer is None:
        st.caption(
            "Choose both variables, or click them in the diagram. Until then, the plan settles "
            "all arrows."
        )
        _latent_menu(work)
        return
    _answer(work.project, answer)
    with row():
        _latent_menu(work)
        _table_menu(work)
    estimates = estimates_of(work)
    if estimates and estimates.notes and not estimates.by_set:
        st.warning(literal(" ".join(estimates.notes)))
    if figure := effect_figure(work.project, answer, estimates):
        st.html(figure.to_html())


def _variable(
    work: Workspace, label: str, name: str | None, change: Callable[[Project, str | None], Project]
) -> None:
    names = sorted(work.project.graph.nodes, key=natural_key)
    binding = bound(f"lab-{label}", name, lambda new: work.commit(change(work.project, new)))
    index = None if binding.pop("value") is None else names.index(name)
    st.selectbox(label, names, index, placeholder="Choose a variable", **binding)


def _answer(project: Project, answer: EffectAnswer) -> None:
    text = literal(effect_text.answer_text(project, answer))
    doubt = effect_text.answer_doubt(project, answer)
    if doubt:
        st.warning(f"{text} **{literal(doubt)}**")
    elif answer.observed_data_suffices:
        st.success(text)
    else:
        st.info(text)
    if advice := effect_text.way_forward(project, answer):
        st.caption(literal(advice))


def _table_menu(work: Workspace) -> None:
    table = tables.observed(work)
    with menus.menu(work, "effect-table", "Table of data" if table else "Estimate it from a table"):
        experiment_tables.observed_control(work, table)
        st.caption(tables.PRIVACY, width=menus.COLUMN_WIDTH)


def _latent_menu(work: Workspace) -> None:
    latent = list(work.project.applicable.roles.latent)
    names = sorted(work.project.graph.nodes, key=natural_key)
    with menus.menu(work, "latent", f"Latent variables ({len(latent)})"):
        binding = bound(
            "lab-latent", latent, lambda new: work.commit(with_latent(work.project, new))
        )
        select_many("Variables that you cannot measure", names, width=menus.COLUMN_WIDTH, **binding)
        st.caption(
            "A latent variable is never adjusted for, and never varied.", width=menus.COLUMN_WIDTH
        )


def _targets(work: Workspace, project: Project) -> None:
    st.caption(
        "Tick or click the arrows that you need settled, and the plan ends once they are. "
        "If none is ticked, it settles all arrows."
    )
    arrows = arrow_form.open_arrows(project)
    listed = {frozenset(arc) for arc, _ in arrows}
    arrows += [
        (edge, " – ") for edge in project.applicable.targets if frozenset(edge) not in listed
    ]
    for arc, joint in first_few(arrows, lambda item: is_target(project, item[0]), "arrow"):
        binding = bound(
            f"target-{sorted(arc)}", is_target(project, arc), partial(set_target, work, arc)
        )
        st.checkbox(literal(joint.join(arc)), **binding)


def _size(work: Workspace) -> None:
    k = work.project.settings.k
    size = bound("lab-size", k, lambda new: work.commit(with_size(work.project, new)))
    st.number_input("Variables that one experiment may vary", 1, max(k, 20), width=280, **size)
