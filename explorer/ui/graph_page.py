"""The Graph page: the drawing, its text form, and what follows from them."""

from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from explorer import formats
from explorer.engine import editing
from explorer.engine.case import space_of
from explorer.engine.errors import ExplorerError, GraphFault, edges_at_fault
from explorer.engine.pdag import Pair, Pdag, Point
from explorer.engine.project import Project
from explorer.formats import limits
from explorer.formats.names import tidy as tidy_name
from explorer.ui import canvas, controls, files, play
from explorer.ui.generator import family_controls
from explorer.ui.stage import draw_truth_button, go_button, show_facts
from explorer.ui.widgets import literal, row, text_form
from explorer.ui.work import Work, current
from explorer.views import layout
from explorer.views.drawing import Json, editable_drawing, to_text, too_large

_KEY = canvas.key_of("editor")
_TEXT_HELP = (
    "One edge a line: `a -> b`, or `a -- b` if its direction is unknown. A lone name is a node."
)


def show() -> None:
    work = current()
    canvas.handle_events(work, _KEY, partial(_handle, work))
    with row():
        controls.example_control(work)
        with (
            st.container(key=files.menu_key(work, "generate"), width="content"),
            st.popover("Generate"),
        ):
            _generator(work)
        files.open_menu(work, in_editor=True)
        files.save_menu(work)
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
        text_form(
            work,
            "As text (Ctrl+Enter applies it)",
            "graph-text",
            lambda: _text(work.project.graph, work.project.graph.nodes),
            partial(_apply_text, work),
            height=270,
            help=_TEXT_HELP,
        )
        _show_facts(work, fault)


def _generator(work: Work) -> None:
    title, build = family_controls(work, "graph")

    def generate() -> None:
        files.close(work, "generate")
        work.open(Project(title, build()))

    st.button("Generate the graph", type="primary", on_click=work.attempt, args=(generate,))


@lru_cache(maxsize=64)
def _fault(graph: Pdag) -> GraphFault | None:
    try:
        space_of(graph)
    except GraphFault as fault:
        return fault
    return None


@lru_cache(maxsize=64)
def _text(graph: Pdag, _order: tuple[str, ...]) -> str:
    return formats.write(graph, "edges").text


def _apply_text(work: Work, text: str) -> None:
    graph = formats.read(text, options=formats.Options(format="edges")).graph
    before, project = work.project, work.project.with_graph(graph)
    is_new = set(project.positions).isdisjoint(graph.nodes)
    work.edit(replace(project, title=Project.title) if is_new else project)
    if work.project.positions != before.positions:
        work.framing += 1


def _handle(work: Work, event: Json) -> None:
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
                work.edit(replace(work.project, positions=layout.tidy(work.project.graph)))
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
    graph: Pdag, positions: tuple[tuple[str, Point], ...], marked: tuple[Pair, ...]
) -> str:
    compelled = graph.sorted_arcs()
    if not _fault(graph):
        space = space_of(graph)
        compelled = list(space.named_arcs(space.start.arcs()))
    return to_text(editable_drawing(graph, dict(positions), compelled, marked))


def _show_editor(work: Work, fault: GraphFault | None) -> None:
    project = work.project
    refusal = work.refusal("editor")
    marked = edges_at_fault(refusal or fault)
    data = {
        "drawing": _drawing(project.graph, tuple(project.positions.items()), marked),
        # A fault of the graph itself is named beside it, where it covers no node.
        "problem": str(refusal or ""),
        "can_undo": bool(work.past),
        "can_redo": bool(work.future),
        "framing": f"{work.visit} {work.framing}",
    }
    canvas.mount(work, "editor", _KEY, data)


def _show_facts(work: Work, fault: GraphFault | None) -> None:
    project = work.project
    if fault:
        st.error(literal(str(fault)))
        st.caption("Reverse, delete or undirect one of the marked edges.")
        return
    if not project.graph.nodes:
        return
    space = space_of(project.graph)
    show_facts(space)
    if not space.start.edge_count:
        st.info("There are no edges yet. Click two nodes, or type an arrow as `a -> b`.")
    elif not space.start.open_count:
        st.success("Observation alone settles this graph: nothing is left to learn.")
    elif project.graph.undirected:
        st.caption(
            "A truth has been drawn for it." if project.truth else "Its true DAG is unknown."
        )
    with row():
        if project.graph.undirected:
            draw_truth_button(work, "Draw another" if project.truth else "Draw a truth")
        if project.truth:
            st.button("Keep it unknown", on_click=lambda: work.commit(work.project.with_truth(())))
        go_button(work, "Search this graph", "search")
