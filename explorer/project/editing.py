"""The edits of a graph that the canvas offers."""

from explorer.engine.errors import CycleFault
from explorer.engine.graphs.pdag import Name, Pdag
from explorer.engine.phrases import route


def with_node(graph: Pdag, name: Name) -> Pdag:
    return Pdag([*graph.nodes, name], graph.arcs, graph.undirected)


def without_node(graph: Pdag, name: Name) -> Pdag:
    return Pdag(
        (node for node in graph.nodes if node != name),
        (arc for arc in graph.arcs if name not in arc),
        (edge for edge in graph.undirected if name not in edge),
    )


def without_edge(graph: Pdag, tail: Name, head: Name) -> Pdag:
    """Removes the edge between two nodes. Of two opposite arcs, only the one named goes."""
    arc = (tail, head) if (tail, head) in graph.arcs else (head, tail)
    return Pdag(graph.nodes, graph.arcs - {arc}, graph.undirected - {frozenset(arc)})


def with_undirected(graph: Pdag, one: Name, other: Name) -> Pdag:
    arcs = graph.arcs - {(one, other), (other, one)}
    return Pdag(graph.nodes, arcs, [*graph.undirected, (one, other)])


def with_arc(graph: Pdag, tail: Name, head: Name) -> Pdag:
    """Adds an arc in place of any edge between the two, unless it would close a cycle.

    The refusal's first edge is the arc itself.
    """
    arcs = graph.arcs - {(head, tail)}
    if path := _shortest_path(Pdag(graph.nodes, arcs), head, tail):
        raise CycleFault(
            f"{tail} → {head} would close the cycle {route([tail, *path[:-1]], '→')}.",
            zip([tail, *path], path, strict=False),
        )
    return with_arc_despite_cycles(graph, tail, head)


def with_arc_despite_cycles(graph: Pdag, tail: Name, head: Name) -> Pdag:
    arcs = graph.arcs - {(head, tail)} | {(tail, head)}
    return Pdag(graph.nodes, arcs, graph.undirected - {frozenset((tail, head))})


def with_edge_turned(graph: Pdag, one: Name, other: Name) -> Pdag:
    """Reverses an arc, or gives an undirected edge a direction."""
    if (one, other) in graph.arcs:
        return with_arc(graph, other, one)
    return with_arc(graph, one, other)


def _shortest_path(graph: Pdag, start: Name, goal: Name) -> list[Name]:
    import networkx as nx  # Deferred, as in pdag.py.

    try:
        return list(nx.shortest_path(graph.to_networkx(), start, goal))
    except nx.NetworkXNoPath:
        return []
