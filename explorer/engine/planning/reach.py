"""Which interventions can settle an edge whose own ends are excluded."""

from explorer.engine.graphs.dags import Arc
from explorer.engine.planning.component import Component


def helpers(component: Component, edge: Arc) -> set[int]:
    """The allowed nodes that settle ``edge`` in some DAG; known arcs may rule more of them out.

    A common neighbour can lie between its ends, and a path that avoids all of those carries R1 to
    it. From anywhere else both ends look the same.
    """
    adjacent = component.adjacent
    found, frontier = {*edge, *adjacent[edge[0]] & adjacent[edge[1]]}, list(edge)
    for node in frontier:
        frontier += adjacent[node] - found
        found |= adjacent[node]
    return found.intersection(component.allowed)
