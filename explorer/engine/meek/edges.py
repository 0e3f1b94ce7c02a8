"""Records which edges are open and which are oriented, in an order that can be undone.

It uses sets, since bit masks are no faster here and take quadratic memory on sparse graphs.
"""

from collections.abc import Collection, Iterable, Iterator
from typing import Self

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.meek.events import Oriented, Rule, Step


class EdgeStates:
    """The open and the oriented edges of one skeleton.

    With a ``log``, every new arc is recorded there with its rule and witnesses.
    """

    def __init__(self, adjacent: list[set[int]], log: list[Step] | None = None) -> None:
        self.adjacent = adjacent
        self.open = [set(near) for near in adjacent]
        self.edge_count = self.open_count = sum(map(len, adjacent)) // 2
        self.log = log
        # No arc lies inside a component. True of every interventional essential graph, but not
        # always once single arcs are assumed.
        self.is_chain_graph = False
        # The arcs in the order learned, in groups of one tail and its heads.
        self.arc_groups: list[tuple[int, set[int]]] = []
        # How many of those groups Meek's rules have looked at.
        self.closed = 0
        self.rule_1_queue: list[Arc] = []
        self._parents: Dag = []
        self._groups_in_parents = 0

    def copy(self, log: list[Step] | None = None) -> Self:
        """Returns an independent copy. Meek's rules must have run on every arc."""
        duplicate = object.__new__(type(self))
        duplicate.log, duplicate.rule_1_queue = log, []
        duplicate._parents, duplicate._groups_in_parents = [], 0
        duplicate.adjacent, duplicate.is_chain_graph = self.adjacent, self.is_chain_graph
        duplicate.edge_count, duplicate.open_count = self.edge_count, self.open_count
        duplicate.open = list(map(set.copy, self.open))
        duplicate.arc_groups, duplicate.closed = self.arc_groups.copy(), self.closed
        return duplicate

    @property
    def parents(self) -> Dag:
        """The known parents of each node.

        They are brought up to date only when read, since a search with k = 1 never needs them.
        """
        if not self._parents:
            # Visitors' threads can share a finished state, and must end up with the same list.
            fresh: Dag = [set() for _ in self.open]
            self._parents = self._parents or fresh
        parents = self._parents
        if self._groups_in_parents < len(self.arc_groups):
            for tail, heads in self.arc_groups[self._groups_in_parents :]:
                for head in heads:
                    parents[head].add(tail)
            self._groups_in_parents = len(self.arc_groups)
        return parents

    @property
    def mark(self) -> int:
        """A number that stands for the present state, to be passed to ``arcs`` or ``rewind``."""
        return len(self.arc_groups)

    def arcs(self, since: int = 0) -> list[Arc]:
        return [(tail, head) for tail, heads in self.arc_groups[since:] for head in sorted(heads)]

    def open_edges(self) -> Iterator[Arc]:
        for one, near in enumerate(self.open):
            yield from ((one, other) for other in sorted(near) if one < other)

    def cut_edges(self, nodes: Collection[int]) -> list[Arc]:
        """Returns the open edges with exactly one end in ``nodes``, that end first."""
        return [(node, other) for node in nodes for other in sorted(self.open[node] - set(nodes))]

    def components(self, seeds: Iterable[int] | None = None) -> list[set[int]]:
        """Returns the chain components (groups joined by open edges) that hold one of ``seeds``."""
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
        """Returns all the edges inside a component, open or not.

        The open edges alone are sure to be chordal only in a chain graph.
        """
        if self.is_chain_graph:
            return {node: self.open[node] for node in component}
        return {node: self.adjacent[node] & component for node in component}

    def has_arc_inside(self, component: set[int]) -> bool:
        return any(not self.parents[node].isdisjoint(component) for node in component)

    def children(self, node: int, among: set[int]) -> set[int]:
        return (among & self.adjacent[node]) - self.open[node] - self.parents[node]

    def rewind(self, mark: int) -> None:
        """Forgets what was learned since ``mark``, at which Meek's rules must have run."""
        for tail, heads in self.arc_groups[mark:]:
            self.open[tail] |= heads
            self.open_count += len(heads)
            for head in heads:
                self.open[head].add(tail)
        for tail, heads in self.arc_groups[mark : self._groups_in_parents]:
            for head in heads:
                self._parents[head].remove(tail)
        del self.arc_groups[mark:]
        self.closed, self._groups_in_parents = mark, min(mark, self._groups_in_parents)

    def orient(self, tail: int, heads: set[int], rule: Rule, witnesses: tuple[int, ...]) -> None:
        """Orients the edges from ``tail`` to ``heads``, and queues the arcs that R1 can use.

        The set ``heads`` is kept, so the caller must not change it afterwards.
        """
        open_, near = self.open, self.adjacent[tail]
        open_[tail] -= heads
        self.open_count -= len(heads)
        self.arc_groups.append((tail, heads))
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
