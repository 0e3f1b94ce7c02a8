"""Gets a project ready to be shown, or says what stands in the way and what to do about it."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural
from explorer.engine.policies.record import Policy
from explorer.engine.policies.registry import find_policy
from explorer.project.case import SearchCase, case_of, mec_of, with_drawn_truth
from explorer.project.game import as_played, on_game_truth, with_hidden_truth
from explorer.project.state import Project
from explorer.ui.shared.controls import LARGEST_NUMBER
from explorer.ui.shared.widgets import bound, choose, literal, row, show_table
from explorer.ui.shared.workspace import Workspace
from explorer.views.drawing.drawing import Drawing, Json, too_large
from explorer.views.layout.positions import MOST_EDGES, MOST_NODES, fits_canvas
from explorer.views.reports.graphs import fact_lines

# From this many nodes on, looking at one chain component is offered.
_LARGE = 60
_MOST_COMPONENTS = 300


@dataclass(frozen=True)
class FilmInputs:
    """All that a film depends on. Equal inputs share their cached films."""

    case: SearchCase
    drawing: Drawing
    policy: Policy
    k: int
    seed: int
    currency: str


@cached
def _drawing(mec: EquivalenceClass, positions: tuple[tuple[str, Point], ...]) -> Drawing:
    return Drawing(mec, dict(positions))


def inputs_of(project: Project, focus: str = "") -> FilmInputs:
    case, settings = case_of(project, focus), project.settings
    # On its own, a component would look scattered at its places in the whole graph.
    drawing = _drawing(case.mec, () if focus else tuple(project.positions.items()))
    policy, currency = find_policy(settings.policy), project.planning.currency
    return FilmInputs(case, drawing, policy, settings.k, settings.policy_seed, currency)


def current_inputs(work: Workspace) -> FilmInputs:
    """In Play, the truth is that of the game, and on its own page so are the settings."""
    project = work.project
    if work.view.mode == "play":
        project = as_played(project) if work.page == "search" else on_game_truth(project)
    return inputs_of(project, work.view.focus)


def go_button(work: Workspace, label: str, page: str, help: str | None = None) -> None:
    st.button(label, on_click=lambda: setattr(work, "destination", page), help=help)


def prepare(work: Workspace) -> FilmInputs | None:
    project = work.project
    if not project.graph.nodes:
        st.info("The graph is empty. Draw one, open a file, or choose an example.")
        go_button(work, "Draw a graph", "graph")
        return None
    try:
        case = case_of(project, work.view.focus)
    except ExplorerError as refusal:
        st.error(literal(f"There can be no search on this graph. {refusal}"))
        go_button(work, "Mend it in the editor", "graph")
        return None
    parts = _components(mec_of(project.graph)) if len(project.graph.nodes) >= _LARGE else {}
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


@cached
def _components(mec: EquivalenceClass) -> dict[str, str]:
    """Those that the canvas can show and that are less than the whole, largest first."""
    groups = [
        group
        for group in mec.start.components()
        if len(group) <= min(MOST_NODES, len(mec.names) - 1)
        and sum(len(mec.adjacent[node] & group) for node in group) <= 2 * MOST_EDGES
    ]
    named = map(mec.named, sorted(groups, key=len, reverse=True)[:_MOST_COMPONENTS])
    return {names[0]: f"{plural(len(names), 'node')}: {listing(names, 3)}" for names in named}


def _focus_control(work: Workspace, parts: dict[str, str]) -> None:
    options = {"": "The whole graph", **parts}
    options.setdefault(work.view.focus, work.view.focus)

    def focus(name: str) -> None:
        work.look(focus=name)

    with st.container(horizontal=True, vertical_alignment="center"):
        look: Json = {"width": 420, "label_visibility": "collapsed"}
        choose("Chain component", options, work.view.focus, focus, "focus", **look)
        st.caption("A chain component is a group of open edges. Each can be searched on its own.")


_fact_lines = cached(fact_lines)


def show_facts(mec: EquivalenceClass) -> None:
    st.markdown(
        "  \n".join(f"{label}: **{literal(value)}**" for label, value in _fact_lines(mec).items())
    )


def draw_truth_button(work: Workspace, label: str = "Draw a truth from the class") -> None:
    def draw() -> None:
        work.commit(with_drawn_truth(work.project, None))

    what = "One of the DAGs that fit, all equally likely."
    st.button(label, on_click=work.attempt, args=(draw,), help=what)


def truth_seed_control(work: Workspace) -> None:
    """The seed of a truth that was drawn. Typing one draws its truth again."""
    project = work.project
    hidden = work.view.mode == "play" and bool(project.play.hidden)
    seed = project.play.seed if hidden else project.truth_seed
    if seed is None:
        return

    def draw(seed: int) -> None:
        work.commit((with_hidden_truth if hidden else with_drawn_truth)(work.project, seed))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
        what = "The same seed draws the same truth, here and as `run --truth-seed`."
        st.caption("Truth seed", help=what, width="content")
        binding = bound("truth-seed", seed, partial(work.attempt, draw))
        most = max(seed, LARGEST_NUMBER)
        st.number_input("Truth seed", 0, most, width=130, label_visibility="collapsed", **binding)


def ask_for_truth(work: Workspace) -> None:
    with row():
        st.info("This graph has undirected edges, so its true DAG is unknown.", width="stretch")
        draw_truth_button(work)
        what = "You run the experiments and enter the results."
        go_button(work, "Keep it unknown: Lab", "lab", what)


def show_discarded(case: SearchCase) -> None:
    if case.misfit:
        st.warning(literal(f"{case.misfit} What fits of it is kept."))
    if case.fitted and case.fitted.discarded:
        entries = case.fitted.discarded
        with st.expander(f"{plural(len(entries), 'statement')} of the advice left out"):
            show_table(
                [("Statement", "Why it does not fit"), *((e.statement, e.reason) for e in entries)]
            )
