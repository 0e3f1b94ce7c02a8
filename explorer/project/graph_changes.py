"""Changes a project's graph, and keeps all that was entered about its nodes and edges."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, count
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.graphs.roles import Roles
from explorer.project.removed_items import RemovedItems
from explorer.project.renaming import mentioned_names, renamed_graph, renamed_project
from explorer.project.state import Advice, Game, Project


def project_of(graph: Pdag, **entries: Any) -> Project:
    """Returns a new project on a graph that was read, with the roles that the graph carries.

    The project's own graph has none, since caches hand an equal graph from one project to another.
    """
    return Project(graph=without_roles(graph), roles=graph.roles, **entries)


def without_roles(graph: Pdag) -> Pdag:
    return graph.with_roles(Roles()) if graph.roles else graph


def with_graph(project: Project, graph: Pdag) -> Project:
    """Returns the project after an edit of its graph.

    Only what was sampled for the old graph goes: its truth, its advice DAG and a game on it.
    """
    if graph == project.graph:
        return replace(project, graph=graph)
    edited = replace(
        project,
        graph=graph,
        example="",
        truth=(),
        truth_seed=None,
        advice=_advice_after(project, graph),
        play=Game(),
    )
    return replace(edited, absent=_absent_after(project, edited))


def with_nodes_renamed(project: Project, renames: Mapping[str, str]) -> Project:
    """Returns the project with its nodes renamed wherever they are mentioned.

    If a node with nothing entered about it gets the name of a removed node, that node has returned.
    """
    for old, new in renames.items():
        if new != old and new in project.graph.nodes:
            raise ExplorerError(f"There is already a node named {new}.")
    for old, new in renames.items():
        if new in project.absent.nodes:
            returned = with_graph(project, renamed_graph(project.graph, {old: new}))
            if old not in returned.absent.nodes:
                project = replace(
                    returned, positions=renamed_project(project, {old: new}).positions
                )
            else:
                project = renamed_project(project, {new: _name_for_removed(project, new)})
    pending = {old: new for old, new in renames.items() if new not in project.graph.nodes}
    return renamed_project(project, pending) if pending else project


def _name_for_removed(project: Project, name: str) -> str:
    """Returns a name under which a removed node keeps its entries when another takes its own."""
    taken = {*project.graph.nodes, *project.absent.nodes}
    numbered = (f"{name} (deleted {number})" for number in count(2))
    return next(free for free in chain([f"{name} (deleted)"], numbered) if free not in taken)


def _advice_after(project: Project, graph: Pdag) -> Advice:
    def own(arcs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        # Advice that was the drawing itself goes on being so.
        both_are_dags = not (project.graph.undirected or graph.undirected)
        is_drawing = arcs and both_are_dags and set(arcs) == project.graph.arcs
        return tuple(graph.sorted_arcs()) if is_drawing else arcs

    advice = project.advice
    arcs = own(advice.arcs) if advice.kind == "chosen" else ()
    return replace(advice, arcs=arcs, set_aside=own(advice.set_aside))


def _absent_after(before: Project, after: Project) -> RemovedItems:
    old, new, absent = before.graph, after.graph, before.absent
    removed = mentioned_names(after).difference(new.nodes)
    nodes = tuple(name for name in (*absent.nodes, *old.nodes) if name in removed)
    removed_before = set(map(frozenset, absent.edges))
    edges = tuple(
        arc
        for arc in after.advice.own_arcs
        if not new.joins(*arc) and (old.joins(*arc) or frozenset(arc) in removed_before)
    )

    def allows(graph: Pdag, arc: Pair) -> bool:
        return arc in graph.arcs or frozenset(arc) in graph.undirected

    # A mark that was made against the drawing ("I believe the reverse") is not affected.
    marks = tuple(
        arc
        for arc in after.planning.marked_arcs
        if not allows(new, arc) and (allows(old, arc) or arc in absent.marks)
    )
    return RemovedItems(nodes, edges, marks)
