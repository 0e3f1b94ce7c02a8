"""Step 1: the diagram, and beside it all that the user may say before a plan is made."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.graphs.pdag import Pair
from explorer.project.lab.constraints import is_target, with_size, with_target
from explorer.project.lab.study import study_of
from explorer.project.state import Project
from explorer.ui.pages.lab import arrow_form, conflicts, cost_form, navigation
from explorer.ui.pages.lab.long_lists import first_few
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Workspace
from explorer.ui.widgets import canvas
from explorer.ui.widgets.binding import bound
from explorer.ui.widgets.elements import SectionState, literal, row, sections
from explorer.views.drawing.drawing import Json
from explorer.views.lab.film import study_picture
from explorer.views.lab.plan_description import observed_text

CANVAS = "lab-know"
_SECTION = "lab-section"
_ARROWS, _COSTS, _MATTERS = "How sure", "Costs", "What matters"


@dataclass
class _LabSelection(Remembered):
    # One name for a variable, or two for an arrow.
    names: tuple[str, ...] = ()


def handle(work: Workspace, event: Json) -> None:
    section, selection = work.state(SectionState, _SECTION), work.state(_LabSelection)
    if event["type"] == "node":
        section.chosen, selection.names = _COSTS, (event["node"],)
    elif event["type"] == "edge" and section.chosen == _MATTERS:
        edge = tuple(event["ends"])
        if study_of(work.project).edge(edge):
            _set_target(work, edge, not is_target(work.project, edge))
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
        else:
            st.markdown(literal(observed_text(project)))
        section = sections(work, _SECTION, [_ARROWS, _COSTS, _MATTERS])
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
                _targets(work, project)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Plan the experiments",
                type="primary",
                on_click=navigation.go_to,
                args=(work, "plan"),
            )
            st.caption("All of this is optional.")
    with diagram:
        film = navigation.film_text(work, project, study_picture, selected)
        canvas.player(work, CANVAS, film, size="bare", keys=False)


def _set_target(work: Workspace, edge: Pair, wanted: bool) -> None:
    work.commit(with_target(work.project, edge, wanted))


def _targets(work: Workspace, project: Project) -> None:
    st.caption(
        "Tick or click the arrows that you need settled, and the plan stops there. "
        "With none ticked, it settles them all."
    )
    arrows = arrow_form.open_arrows(project)
    listed = {frozenset(arc) for arc, _ in arrows}
    arrows += [
        (edge, " – ") for edge in project.applicable.targets if frozenset(edge) not in listed
    ]
    for arc, joint in first_few(arrows, lambda item: is_target(project, item[0]), "arrow"):
        binding = bound(
            f"target-{sorted(arc)}", is_target(project, arc), partial(_set_target, work, arc)
        )
        st.checkbox(literal(joint.join(arc)), **binding)

    def set_size(k: int) -> None:
        work.commit(with_size(work.project, k))

    size = bound("lab-size", project.settings.k, set_size)
    st.number_input(
        "Variables that one experiment may vary", 1, max(project.settings.k, 20), width=280, **size
    )
