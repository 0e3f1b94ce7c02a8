"""Step 1: the diagram, and beside it all that the user may say before a plan is made."""

from dataclasses import dataclass

import streamlit as st

from explorer.project.lab.constraints import is_target
from explorer.project.lab.effect_answer import effect_answer_of
from explorer.project.lab.goal import effect_of, goal_of, with_exposure, with_outcome
from explorer.project.lab.study import study_of
from explorer.ui.pages.lab import arrow_form, conflicts, cost_form, goal_form, navigation
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.lessons import adding
from explorer.ui.widgets.elements import SectionState, literal, row, sections
from explorer.views.drawing.drawing import Json
from explorer.views.lab.film import study_picture

CANVAS = "lab-know"
_SECTION = "lab-section"
_ARROWS, _COSTS, _MATTERS = "How sure", "Costs", "What matters"


@dataclass
class _LabSelection(Remembered):
    # One name for a variable, or two for an arrow.
    names: tuple[str, ...] = ()


def handle(work: Workspace, event: Json) -> None:
    section, selection = work.state(SectionState, _SECTION), work.state(_LabSelection)
    project = work.project
    goal = goal_of(project) if section.chosen in ("", _MATTERS) else None
    if event["type"] == "node" and goal == "effect" and not effect_of(project):
        choose = with_outcome if project.applicable.roles.exposure else with_exposure
        work.commit(choose(project, event["node"]))
    elif event["type"] == "node":
        section.chosen, selection.names = _COSTS, (event["node"],)
    elif event["type"] == "edge" and goal == "targets":
        edge = tuple(event["ends"])
        if study_of(project).edge(edge):
            goal_form.set_target(work, edge, not is_target(project, edge))
    elif event["type"] == "edge":
        section.chosen, selection.names = _ARROWS, tuple(event["ends"])


def show(work: Workspace) -> None:
    project = navigation.project_on_screen(work)
    with st.container(horizontal=True, key="lab-know"):
        diagram, side = st.container(key="lab-diagram"), st.container(key="lab-side", gap="xsmall")
    with side:
        if conflict := conflicts.text(work):
            st.error(literal(conflict))
            with row():
                for label, remedy in conflicts.remedies(work).items():
                    st.button(literal(label), on_click=remedy)
        section = sections(work, _SECTION, [_MATTERS, _ARROWS, _COSTS])
        selected = work.state(_LabSelection).names
        if len(selected) != {_ARROWS: 2, _COSTS: 1}.get(section):
            selected = ()
        # A new key scrolls back to the top, where the selected row is.
        with st.container(key=f"lab-fields-{hash((section, selected))}", gap="xsmall"):
            if section == _ARROWS:
                arrow_form.show(work, project, selected)
            elif section == _COSTS:
                cost_form.show(work, project, selected)
            else:
                goal_form.show(work, project)
        with st.container(horizontal=True, vertical_alignment="center"):
            answer = effect_answer_of(work.project)
            label, step = "Plan the experiments", "plan"
            if answer and answer.identified:
                label, step = "See the report", "report"
            st.button(label, type="primary", on_click=navigation.go_to, args=(work, step))
            st.caption("All of this is optional.")
    with diagram:
        film = navigation.film_text(
            work, project, study_picture, selected, navigation.planned_project(work)
        )
        adding.player(
            work, CANVAS, film, adding.FilmSource("diagram", project), size="bare", keys=False
        )
