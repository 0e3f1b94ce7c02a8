"""The Graph page: the drawing, its text form, and what follows from them."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError, GraphFault, edges_at_fault
from explorer.engine.graphs.pdag import Pair, Pdag, Point
from explorer.engine.phrases import listing
from explorer.formats.common import limits
from explorer.formats.common.names import tidy as tidy_name
from explorer.project import editing
from explorer.project.case import mec_of
from explorer.project.game import hides_graph
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.state import Learned, Project
from explorer.ui.pages.graph import graph_text, repair_offer, support_panel, table_screen
from explorer.ui.pages.graph.checked_graph import cached_fault, known_arcs
from explorer.ui.session.workspace import Workspace, current
from explorer.ui.shared import controls, file_menu, truth
from explorer.ui.shared.film_inputs import show_facts
from explorer.ui.shared.generator import family_controls
from explorer.ui.widgets import canvas, menus
from explorer.ui.widgets.elements import go_button, literal, row, top_row
from explorer.views.drawing.drawing import Json, compact_json, editable_drawing, too_large
from explorer.views.drawing.support_marks import support_marks
from explorer.views.layout import positions

_KEY = canvas.key_of("editor")


def show() -> None:
    work = current()
    canvas.handle_events(work, _KEY, partial(_handle, work))
    with top_row():
        controls.example_menu(work)
        with menus.menu(work, "generate", "Generate"):
            _generator(work)
        file_menu.show(work)
    if table_screen.show(work):
        return
    graph = work.project.graph
    if hides_graph(work.project, work.view):
        truth.show_truth_withheld(work)
        return
    fault = cached_fault(graph)
    if not positions.fits_canvas(graph):
        st.info(f"{too_large(graph)} The Search page shows it one chain component at a time.")
        if fault:
            st.error(literal(str(fault)))
        else:
            _show_facts(work)
        return
    drawing, side = st.columns([7, 3])
    with drawing:
        _show_editor(work, fault)
    with side:
        with st.container(gap="xsmall"):
            repair_offer.show(work)
        support_panel.show(work)
        with st.expander("As text") if work.project.learned else st.container():
            graph_text.show(work)
        if not fault:
            _show_facts(work)
        _show_absent(work.project)


def _show_absent(project: Project) -> None:
    if names := project.absent.nodes:
        when = "a node of that name returns" if len(names) == 1 else "nodes of those names return"
        st.caption(
            literal(
                f"What you entered for {listing(names, 4)} is kept, and applies again if {when}."
            )
        )


def _generator(work: Workspace) -> None:
    title, build = family_controls(work, "graph")

    def generate() -> None:
        menus.close(work, "generate")
        work.open(Project(title, build()))

    st.button("Generate the graph", type="primary", on_click=work.attempt, args=(generate,))


def _handle(work: Workspace, event: Json) -> None:
    work.clear_refusal("editor")
    try:
        match event["type"]:
            case "undo":
                work.undo()
            case "redo":
                work.redo()
            case "clear":
                work.open(Project())
            case "tidy":
                work.commit(
                    replace(work.project, positions=positions.arrange(work.project.graph, {}))
                )
                work.picture_number += 1
            case _:
                work.commit(_edited(work.project, event))
    except ExplorerError as refusal:
        work.refuse("editor", refusal)


def _edited(project: Project, event: Json) -> Project:
    graph, kind, node = project.graph, event["type"], event.get("node", "")
    if kind == "add_node":
        project = with_graph(project, editing.with_node(graph, node))
    elif not set(event.get("ends", [node])) <= set(graph.nodes):
        return project  # An earlier gesture in this rerun removed or renamed the node.
    match kind:
        case "add_node" | "move":
            return replace(project, positions={**project.positions, node: (event["x"], event["y"])})
        case "rename":
            name = tidy_name(event["name"])[: limits.MAX_NAME_LENGTH]
            return with_nodes_renamed(project, {node: name}) if name else project
        case "delete_node":
            return with_graph(project, editing.without_node(graph, node))
    edit = {
        "add_edge": editing.with_arc,
        "reverse": editing.with_edge_turned,
        "undirect": editing.with_undirected,
        "delete_edge": editing.without_edge,
    }[kind]
    return with_graph(project, edit(graph, *event["ends"]))


@cached
def _drawing(
    graph: Pdag,
    positions: tuple[tuple[str, Point], ...],
    marked: tuple[Pair, ...],
    learned: Learned | None,
) -> str:
    compelled = sorted(known_arcs(graph))
    return compact_json(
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
        "can_undo": bool(work.history.past),
        "can_redo": bool(work.history.future),
        # A new node with one of these names would take over what was entered for the old one.
        "reserved": project.absent.nodes,
        "framing": f"{work.visit} {work.picture_number}",
    }
    canvas.mount(work, "editor", _KEY, data)


def _show_facts(work: Workspace) -> None:
    project = work.project
    if not project.graph.nodes:
        return
    mec = mec_of(project.graph)
    if not project.learned:
        show_facts(mec)
    if not mec.start.edge_count:
        st.info("There are no edges yet. Click two nodes, or type an arrow as `a -> b`.")
    elif not (mec.start.open_count or (project.learned and _has_reservations(project.learned))):
        st.success("Observation alone settles this graph: nothing is left to learn.")
    with row():
        go_button(work, "Search this graph", "search")
        kind = "primary" if project.learned else "secondary"
        go_button(work, "Plan experiments", "lab", type=kind)
    if project.graph.undirected and (project.truth or not project.learned):
        _show_truth(work)


def _has_reservations(learned: Learned) -> bool:
    """Whether the arrows may be wrong, or rest on more than observation."""
    return bool(learned.cautions or learned.from_knowledge)


def _show_truth(work: Workspace) -> None:
    drawn = bool(work.project.truth)
    st.caption("A truth has been sampled for it." if drawn else "Its true DAG is unknown.")
    with row():
        truth.draw_truth_button(work, "Sample another" if drawn else "Sample a truth")
        if drawn:
            truth.truth_seed_control(work)
            st.button("Keep it unknown", on_click=lambda: work.commit(work.project.with_truth(())))
