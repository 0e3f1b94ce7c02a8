"""Repairs a graph that no DAG fits, by changing the directions of a few edges and no link.

A partly directed graph has a DAG if its nodes can be taken away one by one, each as a sink that
makes no new collider (Dor and Tarsi 1992). Where no node is such a sink, the one that needs the
fewest changes is made into one.
"""

from collections.abc import Collection, Iterable
from itertools import chain

from explorer.engine.errors import GraphFault
from explorer.engine.graphs.pdag import Pair, Pdag, natural_key
from explorer.engine.mec.equivalence_class import EquivalenceClass

Link = frozenset[str]

# A graph with more separate faults than this is far from any DAG, and not the result of an edit.
_MOST_FAULTS = 100
# Each change that is tested for being needed costs one check of the whole graph.
_MOST_CHANGES_TESTED = 30


def fault_of(graph: Pdag) -> GraphFault | None:
    """Returns why no DAG fits the graph, or None if one does."""
    try:
        EquivalenceClass(graph)
    except GraphFault as fault:
        return fault
    return None


def changed_links(before: Pdag, after: Pdag) -> frozenset[Link]:
    """Returns the links of ``after`` that are new, or drawn in another way than ``before``."""
    return (after.undirected - before.undirected).union(map(frozenset, after.arcs - before.arcs))


def repaired(graph: Pdag, kept: Collection[Link] = ()) -> Pdag | None:
    """Returns a graph with the same links that a DAG fits, and with the ``kept`` edges as they are.

    It returns None if it finds none, which does not happen after one edit of a graph with a DAG.
    """
    if not fault_of(graph):
        return graph
    if any((head, tail) in graph.arcs for tail, head in graph.arcs):
        return None
    arcs = _SinkRemoval(graph, kept).arcs_to_set()
    if arcs is None:
        return None
    if len(arcs) <= _MOST_CHANGES_TESTED:
        for arc in list(arcs):
            others = [other for other in arcs if other != arc]
            if not fault_of(_with_arcs(graph, others)):
                arcs = others
    return _with_arcs(graph, arcs)


def _with_arcs(graph: Pdag, arcs: list[Pair]) -> Pdag:
    return Pdag(
        graph.nodes,
        graph.arcs.difference((head, tail) for tail, head in arcs).union(arcs),
        graph.undirected.difference(map(frozenset, arcs)),
    )


class _SinkRemoval:
    """Takes a graph's nodes away as sinks, and notes the arcs that this calls for."""

    def __init__(self, graph: Pdag, kept: Collection[Link]) -> None:
        self._graph, self._kept = graph, kept
        # The nodes that are left, in the order of their names, each with its neighbours among them.
        self._adjacent: dict[str, set[str]] = {
            node: set() for node in sorted(graph.nodes, key=natural_key)
        }
        self._place = {node: place for place, node in enumerate(self._adjacent)}
        for one, other in chain(graph.arcs, graph.sorted_undirected()):
            self._adjacent[one].add(other)
            self._adjacent[other].add(one)

    def arcs_to_set(self) -> list[Pair] | None:
        """Returns the arcs to draw in place of their edges, or None if it finds no such arcs."""
        arcs: list[Pair] = []
        self._remove_free_sinks(self._adjacent)
        for _ in range(_MOST_FAULTS):
            if not self._adjacent:
                return arcs
            if (sink := self._cheapest_sink()) is None:
                return None
            arcs += [(tail, sink) for tail in sorted(self._to_turn(sink), key=natural_key)]
            self._remove_free_sinks(self._remove(sink))
        return None

    def _to_turn(self, sink: str) -> list[str]:
        """Returns the neighbours whose edges must be redrawn to make this node a sink."""
        graph, around = self._graph, self._adjacent[sink]
        return [
            other
            for other in around
            if (sink, other) in graph.arcs
            or ((other, sink) not in graph.arcs and len(around - self._adjacent[other]) > 1)
        ]

    def _remove(self, node: str) -> set[str]:
        around = self._adjacent.pop(node)
        for other in around:
            self._adjacent[other].remove(node)
        return around

    def _remove_free_sinks(self, nodes: Iterable[str]) -> None:
        waiting = list(nodes)
        while waiting:
            node = waiting.pop()
            if node in self._adjacent and not self._to_turn(node):
                waiting += self._remove(node)

    def _cheapest_sink(self) -> str | None:
        """Returns the node at or near a fault that needs the fewest changes to become a sink."""
        at_fault = self._nodes_at_fault()
        near = set().union(*(self._adjacent[node] for node in at_fault))
        for candidates in (at_fault, near, self._adjacent):
            costs = []
            for node in candidates:
                tails = self._to_turn(node)
                if not any(frozenset((tail, node)) in self._kept for tail in tails):
                    reversals = sum((node, tail) in self._graph.arcs for tail in tails)
                    # A reversal goes against the graph, whereas a direction only adds to it.
                    costs.append((reversals, len(tails), self._place[node], node))
            if costs:
                return min(costs)[-1]
        return None

    def _nodes_at_fault(self) -> set[str]:
        left, graph = set(self._adjacent), self._graph
        rest = Pdag(
            left, filter(left.issuperset, graph.arcs), filter(left.issuperset, graph.undirected)
        )
        fault = fault_of(rest)
        return left.intersection(chain.from_iterable(fault.edges)) if fault else left
