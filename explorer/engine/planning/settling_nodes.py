"""Finds the interventions that can settle an edge whose own ends are excluded."""

from explorer.engine.graphs.dags import Arc
from explorer.engine.planning.component import Component


def nodes_that_can_settle(component: Component, edge: Arc) -> set[int]:
    """Returns the allowed nodes that settle ``edge`` in some DAG, known arcs aside.

    A common neighbour can lie between its ends, and a path that avoids all of those carries R1 to
    it. From anywhere else both ends look the same.
    """
    adjacent = component.adjacent
    reached, frontier = {*edge, *adjacent[edge[0]] & adjacent[edge[1]]}, list(edge)
    for node in frontier:
        frontier += adjacent[node] - reached
        reached |= adjacent[node]
    return reached.intersection(component.allowed)
