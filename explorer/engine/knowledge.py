"""What is known about each edge so far, and Meek's rules (Meek 1995) that extend it.

Each new arc is looked at once, with a few set operations on its ends: O(m·Δ) for a whole search.
Sets, not integer bit sets: those measured no faster, and grow quadratically on sparse graphs.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from explorer.engine.dags import Arc, Dag
from explorer.engine.events import Oriented, Rule, Step


class Knowledge:
    """A skeleton whose edges are each open (undirected) or oriented.

    With a ``log``, every arc is recorded with its rule and witnesses.
    """

    __slots__ = (
        "_closed",
        "_fans",
        "_in_parents",
        "_parents",
        "_rule_1_queue",
        "adjacent",
        "edge_count",
        "is_chain_graph",
        "log",
        "open",
        "open_count",
    )

    def __init__(self, adjacent: list[set[int]], log: list[Step] | None = None) -> None:
        self.adjacent = adjacent
        self.open = [set(near) for near in adjacent]
        self.edge_count = self.open_count = sum(map(len, adjacent)) // 2
        self.log = log
        # No arc lies inside a component. True of every interventional essential graph, but not
        # always once single arcs are assumed.
        self.is_chain_graph = False
        # The arcs in the order learned, a tail with its heads at a time.
        self._fans: list[tuple[int, set[int]]] = []
        self._closed = 0
        self._rule_1_queue: list[Arc] = []
        self._parents: Dag = []
        self._in_parents = 0

    def copy(self, log: list[Step] | None = None) -> Knowledge:
        """Call only when the rules have run."""
        twin = object.__new__(Knowledge)
        twin.log, twin._rule_1_queue, twin._parents, twin._in_parents = log, [], [], 0
        twin.adjacent, twin.is_chain_graph = self.adjacent, self.is_chain_graph
        twin.edge_count, twin.open_count = self.edge_count, self.open_count
        twin.open = list(map(set.copy, self.open))
        twin._fans, twin._closed = self._fans.copy(), self._closed
        return twin

    @property
    def parents(self) -> Dag:
        """Brought up to date only when asked for: a search with k = 1 never needs it."""
        if not self._parents:
            # Visitors' threads can share a finished state, and must end up with the same list.
            fresh: Dag = [set() for _ in self.open]
            self._parents = self._parents or fresh
        parents = self._parents
        if self._in_parents < len(self._fans):
            for tail, heads in self._fans[self._in_parents :]:
                for head in heads:
                    parents[head].add(tail)
            self._in_parents = len(self._fans)
        return parents

    @property
    def mark(self) -> int:
        """The present moment, for ``arcs`` and ``rewind``."""
        return len(self._fans)

    def arcs(self, since: int = 0) -> list[Arc]:
        return [(tail, head) for tail, heads in self._fans[since:] for head in sorted(heads)]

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

    def has_arc_inside(self, component: set[int]) -> bool:
        return any(not self.parents[node].isdisjoint(component) for node in component)

    def intervene(self, nodes: Collection[int], truth: Dag) -> None:
        """Learns from ``truth`` each edge with exactly one end in ``nodes``, and what follows."""
        open_, fans, queue = self.open, self._fans, self._rule_1_queue
        if len(nodes) != 1 or not self.is_chain_graph:
            self._intervene_in_general(nodes, truth)
            return
        # Most of a search is spent here. In a chain component, R1 alone reaches every descendant
        # of the node. R2 then only has to point the node's causes at those, and R1 does the rest.
        (node,) = nodes
        effects = open_[node] - truth[node]
        causes = open_[node] - effects
        if self.log is not None:
            for cause in sorted(causes):
                self._orient(cause, {node}, _CUT, (node,))
        mark = len(fans)
        if effects:
            self._orient(node, effects, _CUT, (node,))
        reached = {node, *effects}
        if queue:
            self._rule_1()
            reached.update(*[heads for _, heads in fans[mark + 1 :]])
        if self.log is not None:
            self._explain_rule_2(causes, mark)
        elif causes:
            self._orient_all(causes, reached)
        if queue:
            self._rule_1()
        self._closed = len(fans)

    def assume(self, tail: int, head: int, rule: Rule, *witnesses: int) -> None:
        """Orients one open edge. Call ``close`` afterwards."""
        self.is_chain_graph = False
        self._orient(tail, {head}, rule, witnesses)

    def note_chain_graph(self) -> None:
        """Restores the quicker closure after ``assume``, if it applies."""
        self.is_chain_graph = not any(map(self.has_arc_inside, self.components()))

    def rewind(self, mark: int) -> None:
        """Forgets what was learned since ``mark``, a moment when the rules had run."""
        for tail, heads in self._fans[mark:]:
            self.open[tail] |= heads
            self.open_count += len(heads)
            for head in heads:
                self.open[head].add(tail)
        for tail, heads in self._fans[mark : self._in_parents]:
            for head in heads:
                self._parents[head].remove(tail)
        del self._fans[mark:]
        self._closed, self._in_parents = mark, min(mark, self._in_parents)

    def close(self) -> None:
        """Applies Meek's rules until none fires, each only when the simpler ones are done.

        R3 and R4 need a triangle with exactly one arc. After intervening on a chain graph, R1 and
        R2 leave no such triangle, so the other two are not tried.
        """
        checked = self._closed
        self._close_under_rules_1_and_2()
        while not self.is_chain_graph and checked < len(self._fans):
            tail, heads = self._fans[checked]
            for head in sorted(heads):
                while self._rule_3(tail, head) or self._rule_4(tail, head):
                    self._close_under_rules_1_and_2()
            checked += 1

    def _close_under_rules_1_and_2(self) -> None:
        self._rule_1()
        while self._closed < len(self._fans):
            tail, heads = self._fans[self._closed]
            self._closed += 1
            for head in sorted(heads):
                self._rule_2(tail, head)
            self._rule_1()

    def _intervene_in_general(self, nodes: Collection[int], truth: Dag) -> None:
        for node in nodes:
            cut = self.open[node].difference(nodes)
            for cause in sorted(cut & truth[node]):
                self._orient(cause, {node}, _CUT, (node,))
            if effects := cut - truth[node]:
                self._orient(node, effects, _CUT, (node,))
        self.close()

    def _explain_rule_2(self, causes: set[int], mark: int) -> None:
        """Follows the arcs since ``mark`` in order, which gives each new arc its witness."""
        for between, reached in self._fans[mark:]:
            for cause in sorted(causes):
                if heads := self.open[cause] & reached:
                    self._orient(cause, heads, _R2, (between,))

    def _rule_1(self) -> None:
        """u → v – w with u, w not adjacent gives v → w, or v would be a new collider."""
        open_, adjacent, queue = self.open, self.adjacent, self._rule_1_queue
        for tail, head in queue:
            if not open_[head] <= adjacent[tail]:
                self._orient(head, open_[head] - adjacent[tail], _R1, (tail,))
        queue.clear()

    def _rule_2(self, tail: int, head: int) -> None:
        """u → v → w with u – w gives u → w, or there would be a cycle.

        The new arc may be either link of the chain.
        """
        for before in sorted(self.open[head] and self.open[head] & self.parents[tail]):
            self._orient(before, {head}, _R2, (tail,))
        if self.open[tail] and (after := self._children(head, self.open[tail])):
            self._orient(tail, after, _R2, (head,))

    def _rule_3(self, tail: int, head: int) -> bool:
        """x – u → y and x – v → y with u, v not adjacent turn x – y into x → y.

        With y → x instead, R2 would give u → x ← v, a new collider.
        """
        for apex in sorted(self.open[tail] & self.open[head]):
            others = (self.parents[head] & self.open[apex]) - self.adjacent[tail] - {tail}
            if others:
                self._orient(apex, {head}, Rule.R3, (tail, min(others)))
                return True
        return False

    def _rule_4(self, tail: int, head: int) -> bool:
        """a – d → c → b and a – c with d, b not adjacent turn a – b into a → b.

        With b → a instead, R2 would give d → a ← b, a new collider. The new arc may be either
        link of the chain.
        """
        for apex in sorted(self.open[tail] & self.open[head]):
            if after := self._children(head, self.open[apex]) - self.adjacent[tail]:
                self._orient(apex, after, Rule.R4, (tail, head))
                return True
            if before := (self.parents[tail] & self.open[apex]) - self.adjacent[head]:
                self._orient(apex, {head}, Rule.R4, (min(before), tail))
                return True
        return False

    def _children(self, node: int, among: set[int]) -> set[int]:
        return (among & self.adjacent[node]) - self.open[node] - self.parents[node]

    def _orient(self, tail: int, heads: set[int], rule: Rule, witnesses: tuple[int, ...]) -> None:
        """Points ``tail`` at ``heads``, a set that is kept, and queues the arcs that R1 can use."""
        open_, near = self.open, self.adjacent[tail]
        open_[tail] -= heads
        self.open_count -= len(heads)
        self._fans.append((tail, heads))
        order = heads if self.log is None else self._record(tail, heads, rule, witnesses)
        for head in order:
            beyond = open_[head]
            beyond.discard(tail)
            if beyond and not beyond <= near:
                self._rule_1_queue.append((tail, head))

    def _record(
        self, tail: int, heads: set[int], rule: Rule, witnesses: tuple[int, ...]
    ) -> list[int]:
        """Fixes the order too, which changes only the reason that a later arc gets."""
        order = sorted(heads)
        assert self.log is not None
        self.log += [Oriented(tail, head, rule, witnesses) for head in order]
        return order

    def _orient_all(self, tails: set[int], region: set[int]) -> None:
        """As ``_orient`` for every open edge from ``tails`` into ``region``, without recording.

        No other open edge may leave the region.
        """
        open_, fans, queue = self.open, self._fans, self._rule_1_queue
        unsettled = set()
        for head in region:
            beyond = open_[head]
            beyond -= tails
            if beyond:
                unsettled.add(head)
        checked, learned = None, 0
        for tail in tails:
            near = open_[tail]
            heads = region if region <= near else region & near
            near -= heads
            learned += len(heads)
            fans.append((tail, heads))
            # R1 fires next to the nodes that the tail does not reach; twins need one look only.
            if heads is not region and (strangers := unsettled - heads) and strangers != checked:
                checked = strangers
                for head in unsettled - strangers:
                    if not strangers.isdisjoint(open_[head]):
                        queue.append((tail, head))
        self.open_count -= learned


# Looking up a member of an enum is slow enough to show in the profile of a search.
_CUT, _R1, _R2 = Rule.CUT, Rule.R1, Rule.R2
