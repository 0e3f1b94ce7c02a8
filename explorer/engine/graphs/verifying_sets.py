"""Verifying sets: the minimum vertex covers of a DAG's forest of covered edges.

Choo, Shiragur and Bhattacharyya (2022) show that interventions verify a DAG exactly when they cut
every covered edge. Dynamic programming on the forest takes linear time.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from math import prod

from explorer.engine.graphs.dags import Arc


class CoverForest:
    """The forest of a DAG's covered edges, which finds, counts and lists its minimum covers.

    It takes the arcs in the order of ``covered_arcs``: each after the one into its tail.
    """

    def __init__(self, arcs: list[Arc]) -> None:
        self.arcs = arcs
        self.above = above = {head: tail for tail, head in arcs}
        self.roots = sorted(set(above.values()).difference(above))
        self.nodes = [*self.roots, *above]
        # The smallest cover of each subtree with its top node in, and with it out.
        self._with = with_ = dict.fromkeys(self.nodes, 1)
        self._without = without = dict.fromkeys(self.nodes, 0)
        for tail, head in reversed(arcs):
            taken, left = with_[head], without[head]
            with_[tail] += taken if taken < left else left
            without[tail] += taken

    @property
    def size(self) -> int:
        """ν₁: the number of nodes in a minimum cover."""
        return sum(min(self._with[root], self._without[root]) for root in self.roots)

    def options(self, node: int, must_take: bool) -> tuple[bool, ...]:
        """Returns whether ``node`` can be in (True) and out of (False) a minimum cover.

        ``must_take`` says that the node above it is left out.
        """
        if must_take or self._with[node] < self._without[node]:
            return (True,)
        return (True, False) if self._with[node] == self._without[node] else (False,)

    def first(self) -> tuple[int, ...]:
        """Returns the minimum cover that keeps closest to the roots."""
        with_, without = self._with, self._without
        cover = {root for root in self.roots if with_[root] <= without[root]}
        for tail, head in self.arcs:
            if tail not in cover or with_[head] <= without[head]:
                cover.add(head)
        return tuple(sorted(cover))

    def is_minimum(self, nodes: Iterable[object]) -> bool:
        chosen = set(nodes)
        return len(chosen) == self.size and all(not chosen.isdisjoint(arc) for arc in self.arcs)

    @cached_property
    def memberships(self) -> dict[int, set[bool]]:
        """For each node, whether some minimum cover holds it (True) and some does not (False)."""
        ways_of = {root: set(self.options(root, False)) for root in self.roots}
        for tail, head in self.arcs:
            ways_of[head] = {
                way for taken in ways_of[tail] for way in self.options(head, not taken)
            }
        return ways_of

    @cached_property
    def counts(self) -> dict[int, int]:
        """The number of minimum covers of each tree, by its root."""
        ways = {node: {True: 1, False: 1} for node in self.nodes}

        def free(node: int) -> int:
            return sum(ways[node][taken] for taken in self.options(node, False))

        for tail, head in reversed(self.arcs):
            ways[tail][True] *= free(head)
            ways[tail][False] *= ways[head][True]
        return {root: free(root) for root in self.roots}

    @property
    def count(self) -> int:
        return prod(self.counts.values())

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        """Yields every minimum cover, starting with ``first``."""
        taken: dict[int, bool] = {}
        branches: list[int] = []
        start = 0
        while True:
            for place in range(start, len(self.nodes)):
                node = self.nodes[place]
                ways = self.options(node, node in self.above and not taken[self.above[node]])
                taken[node] = ways[0]
                if len(ways) > 1:
                    branches.append(place)
            yield tuple(sorted(node for node in self.nodes if taken[node]))
            if not branches:
                return
            start = branches.pop() + 1
            taken[self.nodes[start - 1]] = False

    def verifying_groups(self, k: int) -> list[tuple[int, ...]]:
        """Returns at most ⌈ν₁/k⌉ + 1 sets of at most k nodes that cut every arc of the forest.

        Nodes of one colour share no covered edge, so any of them can go together.
        """
        colour = dict.fromkeys(self.roots, False)
        for tail, head in self.arcs:
            colour[head] = not colour[tail]
        cover = self.first()
        sides = [[node for node in cover if colour[node] == side] for side in (False, True)]
        return [tuple(side[at : at + k]) for side in sides for at in range(0, len(side), k)]
