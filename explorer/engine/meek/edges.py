"""Which edges are open and which oriented, in the order learned, so that it can be undone.

Sets, not integer bit sets: those measured no faster, and grow quadratically on sparse graphs.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Self

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.meek.events import Oriented, Rule, Step


class Edges:
    """With a ``log``, every arc is recorded with its rule and witnesses."""

    def __init__(self, adjacent: list[set[int]], log: list[Step] | None = None) -> None:
        self.adjacent = adjacent
        self.open = [set(near) for near in adjacent]
        self.edge_count = self.open_count = sum(map(len, adjacent)) // 2
        self.log = log
        # No arc lies inside a component. True of every interventional essential graph, but not
        # always once single arcs are assumed.
        self.is_chain_graph = False
        # The arcs in the order learned, a tail with its heads at a time.
        self.fans: list[tuple[int, set[int]]] = []
        # How many of the fans Meek's rules have looked at.
        self.closed = 0
        self.rule_1_queue: list[Arc] = []
        self._parents: Dag = []
        self._in_parents = 0

    def copy(self, log: list[Step] | None = None) -> Self:
        """Call only when the rules have run."""
        twin = object.__new__(type(self))
        twin.log, twin.rule_1_queue, twin._parents, twin._in_parents = log, [], [], 0
        twin.adjacent, twin.is_chain_graph = self.adjacent, self.is_chain_graph
        twin.edge_count, twin.open_count = self.edge_count, self.open_count
        twin.open = list(map(set.copy, self.open))
        twin.fans, twin.closed = self.fans.copy(), self.closed
        return twin

    @property
    def parents(self) -> Dag:
        """Brought up to date only when asked for: a search with k = 1 never needs it."""
        if not self._parents:
            # Visitors' threads can share a finished state, and must end up with the same list.
            fresh: Dag = [set() for _ in self.open]
            self._parents = self._parents or fresh
        parents = self._parents
        if self._in_parents < len(self.fans):
            for tail, heads in self.fans[self._in_parents :]:
                for head in heads:
                    parents[head].add(tail)
            self._in_parents = len(self.fans)
        return parents

    @property
    def mark(self) -> int:
        """The present moment, for ``arcs`` and ``rewind``."""
        return len(self.fans)

    def arcs(self, since: int = 0) -> list[Arc]:
        return [(tail, head) for tail, heads in self.fans[since:] for head in sorted(heads)]

    def open_edges(self) -> Iterator[Arc]:
        for one, near in enumerate(self.open):
            yield from ((one, other) for other in sorted(near) if one < other)

    def cut_edges(self, nodes: Collection[int]) -> list[Arc]:
        """The open edges with exactly one end in ``nodes``, that end first."""
        return [(node, other) for node in nodes for other in sorted(self.open[node] - set(nodes))]

    def components(self, seeds: Iterable[int] | None = None) -> list[set[int]]:
        """The groups joined by open edges (chain components) that hold one of ``seeds``."""
        open_, groups = self.open, []
        seen: set[int] = set()
        for seed in range(len(open_)) if seeds is None else sorted(seeds):
            if open_[seed] and seed not in seen:
                group, frontier = {seed, *open_[seed]}, [*open_[seed]]
                for node in frontier:
                    if not open_[node] <= group:
                        frontier += open_[node] - group
                        group |= open_[node]
                seen |= group
                groups.append(group)
        return groups

    def skeleton(self, component: set[int]) -> dict[int, set[int]]:
        """All edges inside a component. Its open edges alone are chordal only in a chain graph."""
        if self.is_chain_graph:
            return {node: self.open[node] for node in component}
        return {node: self.adjacent[node] & component for node in component}

    def has_arc_inside(self, component: set[int]) -> bool:
        return any(not self.parents[node].isdisjoint(component) for node in component)

    def children(self, node: int, among: set[int]) -> set[int]:
        return (among & self.adjacent[node]) - self.open[node] - self.parents[node]

    def rewind(self, mark: int) -> None:
        """Forgets what was learned since ``mark``, a moment when the rules had run."""
        for tail, heads in self.fans[mark:]:
            self.open[tail] |= heads
            self.open_count += len(heads)
            for head in heads:
                self.open[head].add(tail)
        for tail, heads in self.fans[mark : self._in_parents]:
            for head in heads:
                self._parents[head].remove(tail)
        del self.fans[mark:]
        self.closed, self._in_parents = mark, min(mark, self._in_parents)

    def orient(self, tail: int, heads: set[int], rule: Rule, witnesses: tuple[int, ...]) -> None:
        """Points ``tail`` at ``heads``, a set that is kept, and queues the arcs that R1 can use."""
        open_, near = self.open, self.adjacent[tail]
        open_[tail] -= heads
        self.open_count -= len(heads)
        self.fans.append((tail, heads))
        order: Iterable[int] = heads
        if self.log is not None:
            # A fixed order changes only the reason that a later arc gets.
            order = sorted(heads)
            self.log += [Oriented(tail, head, rule, witnesses) for head in order]
        for head in order:
            beyond = open_[head]
            beyond.discard(tail)
            if beyond and not beyond <= near:
                self.rule_1_queue.append((tail, head))
