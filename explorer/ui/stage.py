"""Gets a project ready to be shown, or says what stands in the way and what to do about it."""

from dataclasses import dataclass
from functools import lru_cache

import streamlit as st

from explorer.engine.case import Case, case_of, space_of, with_drawn_truth
from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Point
from explorer.engine.project import Project
from explorer.engine.reasons import listing, plural
from explorer.engine.space import Space
from explorer.ui.launch import launch
from explorer.ui.widgets import choose, literal, row, show_table
from explorer.ui.work import Work
from explorer.views.drawing import Drawing, too_large
from explorer.views.layout import MOST_EDGES, MOST_NODES, fits_canvas
from explorer.views.reports import fact_lines

# From this many nodes on, looking at one chain component is offered.
_LARGE = 60
_MOST_COMPONENTS = 300


@dataclass(frozen=True)
class Stage:
    """All that a film depends on. Equal stages share their cached films."""

    case: Case
    drawing: Drawing
    policy: str
    k: int
    seed: int
    policy_version: int


@lru_cache(maxsize=64)
def _drawing(space: Space, positions: tuple[tuple[str, Point], ...]) -> Drawing:
    return Drawing(space, dict(positions))


def stage_of(project: Project) -> Stage:
    case = case_of(project)
    # On its own, a component would look scattered at its places in the whole graph.
    drawing = _drawing(case.space, () if project.focus else tuple(project.positions.items()))
    version = launch().policy_version(project.policy)
    return Stage(case, drawing, project.policy, project.k, project.policy_seed, version)


def go_button(work: Work, label: str, page: str) -> None:
    st.button(label, on_click=lambda: setattr(work, "destination", page))


def prepare(work: Work) -> Stage | None:
    project = work.project
    if not project.graph.nodes:
        st.info("The graph is empty. Draw one, open a file, or choose an example.")
        go_button(work, "Draw a graph", "graph")
        return None
    try:
        case = case_of(project)
    except ExplorerError as refusal:
        st.error(literal(f"There can be no search on this graph. {refusal}"))
        go_button(work, "Mend it in the editor", "graph")
        return None
    parts = _components(space_of(project.graph)) if len(project.graph.nodes) >= _LARGE else {}
    if not fits_canvas(case.space.graph):
        way_out = "Choose one chain component." if parts else "No chain component is small enough."
        st.info(f"{too_large(case.space.graph)} {way_out}")
    if parts or project.focus:
        _focus_control(work, parts)
    if fits_canvas(case.space.graph):
        return stage_of(project)
    show_facts(case.space)
    st.caption("The Compare page and the command `causal-explorer run` work at any size.")
    return None


@lru_cache(maxsize=16)
def _components(space: Space) -> dict[str, str]:
    """Those that the canvas can show and that are less than the whole, largest first."""
    groups = [
        group
        for group in space.start.components()
        if len(group) <= min(MOST_NODES, len(space.names) - 1)
        and sum(len(space.adjacent[node] & group) for node in group) <= 2 * MOST_EDGES
    ]
    named = map(space.named, sorted(groups, key=len, reverse=True)[:_MOST_COMPONENTS])
    return {names[0]: f"{plural(len(names), 'node')}: {listing(names, 3)}" for names in named}


def _focus_control(work: Work, parts: dict[str, str]) -> None:
    project = work.project
    options = {"": "The whole graph", **parts}
    options.setdefault(project.focus, project.focus)

    def focus(name: str) -> None:
        work.change(focus=name)

    with st.container(horizontal=True, vertical_alignment="center"):
        choose(
            "Chain component",
            options,
            project.focus,
            focus,
            "focus",
            width=420,
            label_visibility="collapsed",
        )
        st.caption("A chain component is a group of open edges. Each can be searched on its own.")


_fact_lines = lru_cache(maxsize=64)(fact_lines)


def show_facts(space: Space) -> None:
    st.markdown(
        "  \n".join(f"{label}: **{literal(value)}**" for label, value in _fact_lines(space).items())
    )


def draw_truth_button(work: Work, label: str = "Draw a truth from the class") -> None:
    def draw() -> None:
        work.commit(with_drawn_truth(work.project, None))

    st.button(
        label,
        on_click=work.attempt,
        args=(draw,),
        help="One of the DAGs that fit, all equally likely.",
    )


def ask_for_truth(work: Work) -> None:
    def open_lab() -> None:
        work.change(mode="lab")
        work.destination = "search"

    with row():
        st.info("This graph has undirected edges, so its true DAG is unknown.", width="stretch")
        draw_truth_button(work)
        st.button(
            "Keep it unknown: Lab",
            on_click=open_lab,
            help="You run the experiments and enter the results.",
        )


def show_discarded(case: Case) -> None:
    if case.misfit:
        st.warning(literal(f"{case.misfit} What fits of it is kept."))
    if case.fitted and case.fitted.discarded:
        entries = case.fitted.discarded
        with st.expander(f"{plural(len(entries), 'statement')} of the advice left out"):
            show_table(
                [("Statement", "Why it does not fit"), *((e.statement, e.reason) for e in entries)]
            )
