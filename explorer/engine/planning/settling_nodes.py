"""Finds the interventions that can settle an edge whose own ends are excluded."""

import math
from collections.abc import Iterator

from explorer.engine.graphs.dags import Arc
from explorer.engine.planning.component import Component


def nodes_that_can_settle(component: Component, edge: Arc) -> Iterator[int]:
    """Yields the allowed nodes that settle ``edge`` in some DAG, known arcs aside.

    A common neighbour can lie between its ends, and a path that avoids all of those carries R1 to
    it. From anywhere else both ends look the same.
    """
    adjacent, costs = component.adjacent, component.costs
    reached, frontier = {*edge, *adjacent[edge[0]] & adjacent[edge[1]]}, list(edge)
    yield from (node for node in reached if costs[node] < math.inf)
    for node in frontier:
        for other in adjacent[node]:
            if other not in reached:
                reached.add(other)
                frontier.append(other)
                if costs[other] < math.inf:
                    yield other


def can_be_settled(component: Component, edge: Arc) -> bool:
    """Whether some allowed node settles ``edge`` in some DAG, known arcs aside."""
    return next(nodes_that_can_settle(component, edge), None) is not None
