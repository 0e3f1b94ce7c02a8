"""What is known about each edge so far, and Meek's rules (Meek 1995) that extend it.

Each new arc is looked at once, with a few set operations on its ends: O(m·Δ) for a whole search.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from explorer.engine.dags import Arc, Dag
from explorer.engine.events import Oriented, Rule, Step


class Knowledge:
    """A skeleton whose edges are each open (undirected) or oriented.

    With a ``log``, every arc is recorded with its rule and witnesses.
    """

    def __init__(self, adjacent: list[set[int]], log: list[Step] | None = None) -> None:
        self.adjacent = adjacent
        self.open = [set(near) for near in adjacent]
        self.parents: Dag = [set() for _ in adjacent]
        self.children: list[set[int]] = [set() for _ in adjacent]
        # The arcs in the order learned. Its tail end is the work queue of ``close``.
        self.arcs: list[Arc] = []
        self.edge_count = sum(map(len, adjacent)) // 2
        self.log = log
        # No arc lies inside a component. True of every interventional essential graph, but not
        # always once single arcs are assumed.
        self.is_chain_graph = False
        self._closed = 0

    def copy(self, log: list[Step] | None = None) -> Knowledge:
        twin = Knowledge.__new__(Knowledge)
        twin.__dict__.update(self.__dict__)
        twin.open = list(map(set.copy, self.open))
        twin.parents = list(map(set.copy, self.parents))
        twin.children = list(map(set.copy, self.children))
        twin.arcs = self.arcs.copy()
        twin.log = log
        return twin

    @property
    def open_count(self) -> int:
        return self.edge_count - len(self.arcs)

    def open_edges(self) -> Iterator[Arc]:
        for one, near in enumerate(self.open):
            yield from ((one, other) for other in sorted(near) if one < other)

    def cut_edges(self, nodes: Collection[int]) -> list[Arc]:
        """The open edges with exactly one end in ``nodes``, that end first."""
        return [(node, other) for node in nodes for other in sorted(self.open[node] - set(nodes))]

    def components(self, seeds: Iterable[int] | None = None) -> list[set[int]]:
        """The groups joined by open edges (chain components) that hold one of ``seeds``."""
        open_, seen, groups = self.open, set[int](), []
        for seed in range(len(open_)) if seeds is None else sorted(seeds):
            if open_[seed] and seed not in seen:
                group, frontier = {seed}, [seed]
                for node in frontier:
                    fresh = open_[node] - group
                    if fresh:
                        group |= fresh
                        frontier += fresh
                seen |= group
                groups.append(group)
        return groups

    def has_arc_inside(self, component: set[int]) -> bool:
        return any(not self.parents[node].isdisjoint(component) for node in component)

    def intervene(self, nodes: Collection[int], truth: Dag) -> None:
        """Learns from ``truth`` each edge with exactly one end in ``nodes``, and what follows."""
        for node in nodes:
            cut = self.open[node].difference(nodes)
            if causes := cut & truth[node]:
                self._fan_in(causes, node, Rule.CUT, node)
            if effects := cut - causes:
                self._fan_out(node, effects, Rule.CUT, node)
        self.close()

    def assume(self, tail: int, head: int, rule: Rule, *witnesses: int) -> None:
        """Orients one open edge. Call ``close`` afterwards."""
        self.is_chain_graph = False
        self._fan_out(tail, {head}, rule, *witnesses)

    def note_chain_graph(self) -> None:
        """Restores the quicker closure after ``assume``, if it applies."""
        self.is_chain_graph = not any(map(self.has_arc_inside, self.components()))

    def rewind(self, arc_count: int) -> None:
        """Forgets all but the first ``arc_count`` arcs, which must have been closed."""
        for tail, head in self.arcs[arc_count:]:
            self.open[tail].add(head)
            self.open[head].add(tail)
            self.children[tail].remove(head)
            self.parents[head].remove(tail)
        del self.arcs[arc_count:]
        self._closed = arc_count

    def close(self) -> None:
        """Applies Meek's rules until none fires, the two simple ones first.

        R3 and R4 need a triangle with exactly one arc. After intervening on a chain graph, R1 and
        R2 leave no such triangle, so the other two are not tried.
        """
        checked = self._closed
        self._close_under_rules_1_and_2()
        while not self.is_chain_graph and checked < len(self.arcs):
            if self._rule_3(*self.arcs[checked]) or self._rule_4(*self.arcs[checked]):
                self._close_under_rules_1_and_2()
            else:
                checked += 1

    def _close_under_rules_1_and_2(self) -> None:
        """The hot loop of every search, which is why both rules are written out in it.

        R1: u → v – w with u, w not adjacent gives v → w, or v would be a new collider.
        R2: u → v → w with u – w gives u → w, or there would be a cycle.
        """
        open_, adjacent, parents, children = self.open, self.adjacent, self.parents, self.children
        arcs, fan_out, rule_1, rule_2 = self.arcs, self._fan_out, Rule.R1, Rule.R2
        while self._closed < len(arcs):
            batch, self._closed = arcs[self._closed :], len(arcs)
            for tail, head in batch:
                beyond = open_[head]
                if beyond:
                    if not beyond <= adjacent[tail]:
                        fan_out(head, beyond - adjacent[tail], rule_1, tail)
                    if not beyond.isdisjoint(parents[tail]):
                        self._fan_in(beyond & parents[tail], head, rule_2, tail)
                beside = open_[tail]
                if beside and not beside.isdisjoint(children[head]):
                    fan_out(tail, beside & children[head], rule_2, head)

    def _rule_3(self, tail: int, head: int) -> bool:
        """x – u → y and x – v → y with u, v not adjacent turn x – y into x → y.

        With y → x instead, R2 would give u → x ← v, a new collider.
        """
        for apex in self.open[tail] & self.open[head]:
            others = (self.parents[head] & self.open[apex]) - self.adjacent[tail] - {tail}
            if others:
                self._fan_out(apex, {head}, Rule.R3, tail, min(others))
                return True
        return False

    def _rule_4(self, tail: int, head: int) -> bool:
        """a – d → c → b and a – c with d, b not adjacent turn a – b into a → b.

        With b → a instead, R2 would give d → a ← b, a new collider. The new arc may be either
        link of the chain.
        """
        for apex in self.open[tail] & self.open[head]:
            if after := (self.children[head] & self.open[apex]) - self.adjacent[tail]:
                self._fan_out(apex, after, Rule.R4, tail, head)
                return True
            if before := (self.parents[tail] & self.open[apex]) - self.adjacent[head]:
                self._fan_out(apex, {head}, Rule.R4, min(before), tail)
                return True
        return False

    def _fan_out(self, tail: int, heads: set[int], rule: Rule, *witnesses: int) -> None:
        open_, parents, arcs = self.open, self.parents, self.arcs
        open_[tail] -= heads
        self.children[tail] |= heads
        # The order changes only which reason an arc gets, so it is fixed only when recording.
        for head in heads if self.log is None else sorted(heads):
            open_[head].remove(tail)
            parents[head].add(tail)
            arcs.append((tail, head))
        if self.log is not None:
            self.log += [Oriented(tail, head, rule, witnesses) for head in sorted(heads)]

    def _fan_in(self, tails: set[int], head: int, rule: Rule, *witnesses: int) -> None:
        open_, children, arcs = self.open, self.children, self.arcs
        open_[head] -= tails
        self.parents[head] |= tails
        for tail in tails if self.log is None else sorted(tails):
            open_[tail].remove(head)
            children[tail].add(head)
            arcs.append((tail, head))
        if self.log is not None:
            self.log += [Oriented(tail, head, rule, witnesses) for tail in sorted(tails)]
