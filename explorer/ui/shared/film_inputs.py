"""Gets a project ready to be shown, or says what stands in the way and what to do about it."""

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import plural
from explorer.project.case import SearchCase, case_of, mec_of
from explorer.project.game import as_played, on_game_truth
from explorer.ui.session.workspace import Workspace
from explorer.ui.shared.focus import component_labels, focus_control
from explorer.ui.widgets.elements import go_button, literal, show_table
from explorer.views.drawing.drawing import too_large
from explorer.views.films.inputs import FilmInputs, inputs_of
from explorer.views.layout.positions import fits_canvas
from explorer.views.reports.graphs import fact_lines

# From this many nodes on, looking at one chain component is offered.
_LARGE = 60


def current_inputs(work: Workspace) -> FilmInputs:
    """The inputs of the open project. In Play they follow the game's truth and rules."""
    project = work.project
    if work.view.mode == "play":
        project = as_played(project) if work.page == "search" else on_game_truth(project)
    return inputs_of(project, work.view.focus)


def prepare(work: Workspace) -> FilmInputs | None:
    """Returns the inputs of the open project, or shows why it cannot be drawn and returns None."""
    project = work.project
    if not project.graph.nodes:
        st.info("The graph is empty. Draw one, open a file, or choose an example.")
        go_button(work, "Draw a graph", "graph")
        return None
    try:
        case = case_of(project, work.view.focus)
    except ExplorerError as refusal:
        st.error(literal(f"This graph cannot be searched. {refusal}"))
        go_button(work, "Mend it in the editor", "graph")
        return None
    is_large = len(project.graph.nodes) >= _LARGE
    parts = component_labels(mec_of(project.graph), "node") if is_large else {}
    if not fits_canvas(case.mec.graph):
        way_out = "Choose one chain component." if parts else "No chain component is small enough."
        st.info(f"{too_large(case.mec.graph)} {way_out}")
    if parts or work.view.focus:
        _focus_control(work, parts)
    if fits_canvas(case.mec.graph):
        return current_inputs(work)
    show_facts(case.mec)
    st.caption("The Compare page and the command `causal-explorer run` work at any size.")
    return None


def _focus_control(work: Workspace, parts: dict[str, str]) -> None:
    options = {"": "The whole graph", **parts}
    options.setdefault(work.view.focus, work.view.focus)

    with st.container(horizontal=True, vertical_alignment="center"):
        focus_control(
            work, "Chain component", options, work.view.focus, label_visibility="collapsed"
        )
        st.caption(
            "A chain component is a group of nodes that open edges connect. Each can be searched "
            "on its own."
        )


_fact_lines = cached(fact_lines)


def show_facts(mec: EquivalenceClass) -> None:
    st.markdown(
        "  \n".join(f"{label}: **{literal(value)}**" for label, value in _fact_lines(mec).items())
    )


def show_discarded(case: SearchCase) -> None:
    if case.misfit:
        st.warning(literal(case.misfit_warning))
    if case.fitted and case.fitted.discarded:
        entries = case.fitted.discarded
        noun = "arrow" if case.misfit else "statement"
        with st.expander(f"{plural(len(entries), noun)} of the advice could not be used"):
            headings = noun.capitalize(), "Why it does not fit"
            show_table([headings, *((entry.statement, entry.reason) for entry in entries)])
