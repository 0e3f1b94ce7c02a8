"""The Graph page: the drawing, its text form, and what follows from them."""

from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from explorer import formats
from explorer.engine.errors import ExplorerError, GraphFault, edges_at_fault
from explorer.engine.graphs.pdag import Pair, Pdag, Point
from explorer.formats.common import limits
from explorer.formats.common.names import tidy as tidy_name
from explorer.project import editing
from explorer.project.case import mec_of
from explorer.project.state import Learned, Project
from explorer.ui.data import support_panel, table_screen
from explorer.ui.search import play
from explorer.ui.shared import canvas, controls, files
from explorer.ui.shared.film_inputs import (
    draw_truth_button,
    go_button,
    show_facts,
    truth_seed_control,
)
from explorer.ui.shared.generator import family_controls
from explorer.ui.shared.opening import offer_notes, remedies
from explorer.ui.shared.widgets import literal, row, text_form, top_row
from explorer.ui.shared.workspace import Workspace, current
from explorer.views.pictures import layout
from explorer.views.pictures.drawing import Json, editable_drawing, to_text, too_large
from explorer.views.support import support_marks

_KEY = canvas.key_of("editor")
_TEXT_HELP = (
    "One edge a line: `a -> b`, or `a -- b` if its direction is unknown. A lone name is a node."
    " A graph in any other format can be pasted here too."
)


def show() -> None:
    work = current()
    canvas.handle_events(work, _KEY, partial(_handle, work))
    with top_row():
        controls.example_menu(work)
        with files.menu(work, "generate", "Generate"):
            _generator(work)
        files.file_menu(work)
    if table_screen.show(work):
        return
    graph = work.project.graph
    if not (graph.undirected or work.project.hidden) and play.is_undecided(work.project):
        play.show_truth_withheld(work)
        return
    fault = _fault(graph)
    if not layout.fits_canvas(graph):
        st.info(f"{too_large(graph)} The Search page shows it one chain component at a time.")
        _show_facts(work, fault)
        return
    drawing, side = st.columns([7, 3])
    with drawing:
        _show_editor(work, fault)
    with side:
        support_panel.show(work)
        with st.expander("As text") if work.project.learned else st.container():
            _show_text(work)
        _show_facts(work, fault)


def _show_text(work: Workspace) -> None:
    problem = text_form(
        work,
        "As text (Ctrl+Enter applies it)",
        "graph-text",
        lambda: _text(work.project.graph, work.project.graph.nodes),
        partial(_apply_text, work),
        height=240,
        help=_TEXT_HELP,
    )
    for label, action in remedies(work, *problem, "Pasted graph") if problem else ():
        st.button(label, key=f"text-remedy-{label}", on_click=work.attempt, args=(action,))


def _generator(work: Workspace) -> None:
    title, build = family_controls(work, "graph")

    def generate() -> None:
        files.close(work, "generate")
        work.open(Project(title, build()))

    st.button("Generate the graph", type="primary", on_click=work.attempt, args=(generate,))


@lru_cache(maxsize=64)
def _fault(graph: Pdag) -> GraphFault | None:
    try:
        mec_of(graph)
    except GraphFault as fault:
        return fault
    return None


@lru_cache(maxsize=64)
def _text(graph: Pdag, _order: tuple[str, ...]) -> str:
    return formats.write(graph, "edges").text


def _apply_text(work: Workspace, text: str, options: formats.Options | None = None) -> None:
    options, before = options or formats.Options(), work.project
    try:
        reading = formats.read_typed(text, options)
    except formats.IsDataTable:
        reading = None
    if reading is None or reading.format == "project":
        files.open_content(work, text, Project.title)
        return
    project = before.with_graph(reading.graph)
    if before.is_replaced_by(reading.graph):
        work.open(replace(project, positions=layout.from_file_units(reading.graph)), precious=True)
    else:
        work.edit(project)
        work.framing += work.project.positions != before.positions
    # The notes on the text before would describe a graph that is gone.
    stale = work.scratch.get("text-notices", ())
    work.notices = kept = [notice for notice in work.notices if notice not in stale]
    earlier = len(kept)
    offer_notes(work, reading.notes, options, partial(_apply_text, work, text))
    work.scratch["text-notices"] = work.notices[earlier:]


def _handle(work: Workspace, event: Json) -> None:
    work.scratch.pop("editor", None)
    try:
        match event["type"]:
            case "undo":
                work.undo()
            case "redo":
                work.redo()
            case "clear":
                work.open(Project())
            case "tidy":
                work.edit(replace(work.project, positions=layout.arrange(work.project.graph, {})))
                work.framing += 1
            case _:
                work.edit(_edited(work.project, event))
    except ExplorerError as refusal:
        work.refuse("editor", refusal)


def _edited(project: Project, event: Json) -> Project:
    graph, kind, node = project.graph, event["type"], event.get("node", "")
    if kind == "add_node":
        project = project.with_graph(editing.with_node(graph, node))
    elif not set(event.get("ends", [node])) <= set(graph.nodes):
        return project  # An earlier gesture of the same burst removed or renamed it.
    match kind:
        case "add_node" | "move":
            return replace(project, positions={**project.positions, node: (event["x"], event["y"])})
        case "rename":
            name = tidy_name(event["name"])[: limits.MAX_NAME_LENGTH]
            if name in graph.nodes and name != node:
                raise ExplorerError(f"There is already a node named {name}.")
            return project.with_node_renamed(node, name) if name else project
        case "delete_node":
            return project.with_graph(editing.without_node(graph, node))
    edit = {
        "add_edge": editing.with_arc,
        "reverse": editing.with_edge_turned,
        "undirect": editing.with_undirected,
        "delete_edge": editing.without_edge,
    }[kind]
    return project.with_graph(edit(graph, *event["ends"]))


@lru_cache(maxsize=64)
def _drawing(
    graph: Pdag,
    positions: tuple[tuple[str, Point], ...],
    marked: tuple[Pair, ...],
    learned: Learned | None,
) -> str:
    compelled = graph.sorted_arcs()
    if not _fault(graph):
        mec = mec_of(graph)
        compelled = list(mec.named_arcs(mec.start.arcs()))
    return to_text(
        editable_drawing(graph, dict(positions), compelled, marked, support_marks(learned, graph))
    )


def _show_editor(work: Workspace, fault: GraphFault | None) -> None:
    project = work.project
    refusal = work.refusal("editor")
    marked = edges_at_fault(refusal or fault)
    data = {
        "drawing": _drawing(
            project.graph, tuple(project.positions.items()), marked, project.learned
        ),
        # A fault of the graph itself is named beside it, where it covers no node.
        "problem": str(refusal or ""),
        "can_undo": bool(work.past),
        "can_redo": bool(work.future),
        "framing": f"{work.visit} {work.framing}",
    }
    canvas.mount(work, "editor", _KEY, data)


def _show_facts(work: Workspace, fault: GraphFault | None) -> None:
    project = work.project
    if fault:
        st.error(literal(str(fault)))
        st.caption("Reverse, delete or undirect one of the marked edges.")
        return
    if not project.graph.nodes:
        return
    mec = mec_of(project.graph)
    if not project.learned:
        show_facts(mec)
    if not mec.start.edge_count:
        st.info("There are no edges yet. Click two nodes, or type an arrow as `a -> b`.")
    elif not mec.start.open_count:
        st.success("Observation alone settles this graph: nothing is left to learn.")
    with row():
        go_button(work, "Search this graph", "search")
        st.button(
            "Plan experiments",
            type="primary" if project.learned else "secondary",
            on_click=lambda: setattr(work, "destination", "lab"),
        )
    if project.graph.undirected and (project.truth or not project.learned):
        _show_truth(work)


def _show_truth(work: Workspace) -> None:
    drawn = bool(work.project.truth)
    st.caption("A truth has been drawn for it." if drawn else "Its true DAG is unknown.")
    with row():
        draw_truth_button(work, "Draw another" if drawn else "Draw a truth")
        if drawn:
            truth_seed_control(work)
            st.button("Keep it unknown", on_click=lambda: work.commit(work.project.with_truth(())))
