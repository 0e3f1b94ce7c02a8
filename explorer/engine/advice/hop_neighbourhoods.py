"""Hop neighbourhoods in the skeleton, and the relevant nodes inside them."""

from collections.abc import Iterable, Iterator

from explorer.engine.graphs.dags import Neighbours
from explorer.engine.meek.knowledge import Knowledge


def rings(adjacent: Neighbours, centre: Iterable[int]) -> Iterator[set[int]]:
    """The nodes exactly 0, 1, 2, … hops from ``centre``, until none is left to reach."""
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
    """ρ: the nodes of ``region`` on an open edge whose other end is in it too."""
    open_ = known.open
    return {node for node in region if open_[node] and not open_[node].isdisjoint(region)}


class Ball:
    """Nʳ(centre) as r grows from 0, with its relevant nodes kept up to date."""

    def __init__(self, known: Knowledge, centre: Iterable[int]) -> None:
        self._known = known
        self._rings = rings(known.adjacent, centre)
        self.radius = 0
        self.rim: set[int] = next(self._rings, set())
        self.nodes = set(self.rim)
        self._next_rim = next(self._rings, None)
        self.relevant = relevant_nodes(known, self.nodes)

    @property
    def can_grow(self) -> bool:
        return self._next_rim is not None

    def grow(self) -> None:
        self.radius += 1
        self.rim = self._next_rim or set()
        self._next_rim = next(self._rings, None)
        self.nodes |= self.rim
        if 2 * len(self.rim) > len(self.nodes):
            self.relevant = relevant_nodes(self._known, self.nodes)
            return
        # A thin rim is added node by node, or a long path would take quadratic time.
        for node in self.rim:
            if inside := self._known.open[node] & self.nodes:
                self.relevant |= inside
                self.relevant.add(node)

    def refresh(self) -> None:
        """Call after interventions, which can only make nodes irrelevant."""
        self.relevant = relevant_nodes(self._known, self.relevant)
