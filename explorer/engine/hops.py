"""Hop neighbourhoods in the skeleton, and the relevant nodes inside them."""

from collections.abc import Iterable, Iterator

from explorer.engine.dags import Neighbours
from explorer.engine.knowledge import Knowledge


def rings(adjacent: Neighbours, centre: Iterable[int]) -> Iterator[set[int]]:
    """The nodes exactly 0, 1, 2, … hops from ``centre``, until none is left to reach."""
    ring = set(centre)
    reached = set(ring)
    while ring:
        yield ring
        if len(reached) == len(adjacent):
            return
        ring = ring.union(*[adjacent[node] for node in ring]) - reached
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
        open_ = self._known.open
        for node in self.rim:
            if open_[node] and (inside := open_[node] & self.nodes):
                self.relevant |= inside
                self.relevant.add(node)

    def refresh(self) -> None:
        """Call after interventions, which can only make nodes irrelevant."""
        self.relevant = relevant_nodes(self._known, self.relevant)
