"""Hop neighbourhoods in the skeleton, and the relevant nodes inside them."""

from collections.abc import Iterable, Iterator

from explorer.engine.graphs.dags import Neighbours
from explorer.engine.meek.knowledge import Knowledge


def rings(adjacent: Neighbours, centre: Iterable[int]) -> Iterator[set[int]]:
    """Yields the nodes exactly 0, 1, 2, … hops from ``centre``, until none is left to reach."""
    ring = set(centre)
    reached = set(ring)
    while ring:
        yield ring
        if len(reached) == len(adjacent):
            return
        wider = set(ring)
        for node in ring:
            wider |= adjacent[node]
            if len(wider) == len(adjacent):
                break
        ring = wider - reached
        reached |= ring


def relevant_nodes(known: Knowledge, region: set[int]) -> set[int]:
    """Returns ρ, the nodes of ``region`` on an open edge whose other end is in it too."""
    open_ = known.open
    return {node for node in region if open_[node] and not open_[node].isdisjoint(region)}


class HopNeighbourhood:
    """The nodes within r hops of a centre, with the relevant ones kept up to date as r grows."""

    def __init__(self, known: Knowledge, centre: Iterable[int]) -> None:
        self._known = known
        self._rings = rings(known.adjacent, centre)
        self.radius = 0
        self.outer_ring: set[int] = next(self._rings, set())
        self.nodes = set(self.outer_ring)
        self._next_ring = next(self._rings, None)
        self.relevant = relevant_nodes(known, self.nodes)

    @property
    def can_grow(self) -> bool:
        return self._next_ring is not None

    def grow(self) -> None:
        self.radius += 1
        self.outer_ring = self._next_ring or set()
        self._next_ring = next(self._rings, None)
        self.nodes |= self.outer_ring
        if 2 * len(self.outer_ring) > len(self.nodes):
            self.relevant = relevant_nodes(self._known, self.nodes)
            return
        # A thin ring is added node by node, or a long path would take quadratic time.
        for node in self.outer_ring:
            if inside := self._known.open[node] & self.nodes:
                self.relevant |= inside
                self.relevant.add(node)

    def refresh(self) -> None:
        """Drops the nodes that interventions have made irrelevant."""
        self.relevant = relevant_nodes(self._known, self.relevant)
