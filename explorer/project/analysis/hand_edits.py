"""Tells which links and directions of a learned graph the user has changed by hand."""

from dataclasses import dataclass
from typing import Literal

from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project.state import Learned

# "directed" is a direction that the data left open, and "undirected" one that the user took off.
EditKind = Literal["added", "removed", "reversed", "directed", "undirected"]


@dataclass(frozen=True)
class HandEdit:
    kind: EditKind
    # The edge as the graph has it now, or else as it was learned.
    edge: Pair


def hand_edits(learned: Learned | None, graph: Pdag) -> dict[frozenset[str], HandEdit]:
    """Returns the edit of each edge on which ``graph`` differs from the graph that was learned."""
    if learned is None:
        return {}
    original, names = learned.graph or _graph_from_support(learned, graph), set(graph.nodes)
    edits = []
    for tail, head in graph.sorted_arcs():
        if not original.joins(tail, head):
            edits.append(HandEdit("added", (tail, head)))
        elif (tail, head) not in original.arcs:
            was_arc = (head, tail) in original.arcs
            edits.append(HandEdit("reversed" if was_arc else "directed", (tail, head)))
    for edge in graph.sorted_undirected():
        if frozenset(edge) not in original.undirected:
            edits.append(HandEdit("undirected" if original.joins(*edge) else "added", edge))
    for edge in (*original.sorted_arcs(), *original.sorted_undirected()):
        if names.issuperset(edge) and not graph.joins(*edge):
            edits.append(HandEdit("removed", edge))
    return {frozenset(edit.edge): edit for edit in edits}


def _graph_from_support(learned: Learned, graph: Pdag) -> Pdag:
    """Returns what an older project tells of the graph that was learned.

    It has figures for each learned link and each learned arrow, once the resamples were done.
    Where it has no figures at all, the graph is taken to be unedited.
    """
    arcs = [(tail, head) for tail, head, _ in learned.arrows]
    if not learned.support:
        return graph
    directed = set(map(frozenset, arcs))
    links = [(one, other) for one, other, _ in learned.support if graph.joins(one, other)]
    return Pdag(graph.nodes, arcs, [link for link in links if frozenset(link) not in directed])
