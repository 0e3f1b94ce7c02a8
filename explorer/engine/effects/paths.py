"""Finds the paths along which one node can affect another, and the open edges that decide it."""

from collections.abc import Collection, Iterable

from explorer.engine.graphs.dags import Arc
from explorer.engine.meek.knowledge import Knowledge


def possible_ancestors(known: Knowledge, goals: Iterable[int], barred: Collection[int]) -> set[int]:
    """Returns the nodes from which some DAG that fits has a directed path to one of ``goals``.

    The goals count among them, and a path may not use a ``barred`` node.
    """
    reached = set(goals).difference(barred)
    unused: dict[int, set[int]] = {}
    frontier: list[tuple[int, int | None]] = [(goal, None) for goal in reached]
    for node, after in frontier:
        if node not in unused:
            unused[node] = {v for v in known.open[node] | known.parents[node] if v not in barred}
        # A shortest directed path never skips a node, and rule R1 can orient any such path.
        steps = unused[node] if after is None else unused[node] - known.adjacent[after] - {after}
        frontier += [(before, node) for before in steps]
        reached |= steps
        unused[node] = unused[node] - steps
    return reached


def deciding_neighbours(
    known: Knowledge, exposure: int, goals: Iterable[int], barred: Iterable[int] = ()
) -> set[int]:
    """Returns each Z on an open edge for which some DAG has a path exposure → Z → … → a goal."""
    if not known.open[exposure]:
        return set()
    avoided = {exposure, *known.parents[exposure], *barred}
    return known.open[exposure] & possible_ancestors(known, goals, avoided)


def deciding_edges(known: Knowledge, exposure: int, outcome: int) -> list[Arc]:
    """Returns the open edges on which the effect depends, with the exposure first.

    The effect is identified exactly when there are none (Perković 2020).
    """
    return [(exposure, node) for node in sorted(deciding_neighbours(known, exposure, [outcome]))]


def causal_path_edges(known: Knowledge, exposure: int, outcome: int) -> list[Arc]:
    """Returns the edges of the possibly causal paths, on which no known arrow points back."""
    before = possible_ancestors(known, [outcome], {exposure, *known.parents[exposure]})
    reached, frontier, edges = {exposure}, [exposure], []
    for node in frontier:
        if node != outcome:
            onward = (known.adjacent[node] - known.parents[node]) & before
            edges += [(node, other) for other in onward]
            frontier += onward - reached
            reached |= onward
    return edges_between(edges, exposure, outcome)


def edges_between(edges: Iterable[Arc], one: int, other: int) -> list[Arc]:
    """Returns those edges that lie on a path between two nodes, whatever their directions."""
    import networkx as nx  # Deferred, as in pdag.py.

    graph = nx.Graph(list(edges))
    # With a detour from one end to the other, exactly these edges lie on a cycle with it.
    detour = -1
    graph.add_edges_from([(one, detour), (other, detour)])
    block = next(
        edges for edges in nx.biconnected_component_edges(graph) if detour in map(min, edges)
    )
    return sorted((min(edge), max(edge)) for edge in block if detour not in edge)
