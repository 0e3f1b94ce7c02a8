"""Turns one chain component into a problem of its own, with its costs, targets and belief.

Weights multiply over edges and components are independent, so each is planned alone. That also
holds with known arcs inside a component, and interventions never add such arcs.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TypeAlias

from explorer.engine.graphs.chordal import Subgraph, cardinality_search
from explorer.engine.graphs.dags import Arc, Dag, ranks, topological_order
from explorer.engine.meek.events import Rule
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.settings import PlanSettings

# The weights of an edge's two directions. Whole numbers neither underflow nor round.
Odds: TypeAlias = tuple[int, int]
EVEN: Odds = (1, 1)

_FINEST_ODDS = 10**6
_LONGEST_ODDS = 10**16


@dataclass(frozen=True)
class Component:
    """One group of nodes joined by open edges, with all that a plan for it depends on.

    Nodes are numbered from 0 in the advice's order. Edges are written lower number first.
    """

    adjacent: tuple[frozenset[int], ...]
    # Infinite for an excluded node.
    costs: tuple[float, ...]
    # For and against an edge pointing to its higher number.
    odds: Odds
    # The edges with odds of their own. Those of a known arc hold a zero.
    own_odds: frozenset[tuple[Arc, Odds]]
    # The open edges to settle; None for all.
    targets: frozenset[Arc] | None

    def __len__(self) -> int:
        return len(self.adjacent)

    @cached_property
    def edge_count(self) -> int:
        return sum(map(len, self.adjacent)) // 2

    @property
    def is_tree(self) -> bool:
        return self.edge_count < len(self)

    @cached_property
    def own_odds_by_edge(self) -> dict[Arc, Odds]:
        return dict(self.own_odds)

    def weight(self, tail: int, head: int) -> int:
        """Returns the factor by which the arc ``tail → head`` multiplies the weight of a DAG."""
        if tail < head:
            forward, _ = self.own_odds_by_edge.get((tail, head), self.odds)
            return forward
        _, backward = self.own_odds_by_edge.get((head, tail), self.odds)
        return backward

    @cached_property
    def known_arcs(self) -> list[Arc]:
        return sorted(
            (u, v) if forward else (v, u)
            for (u, v), (forward, backward) in self.own_odds
            if not (forward and backward)
        )

    @cached_property
    def open(self) -> list[set[int]]:
        near = list(map(set[int], self.adjacent))
        for tail, head in self.known_arcs:
            near[tail].remove(head)
            near[head].remove(tail)
        return near

    @cached_property
    def target_edges(self) -> list[Arc]:
        if self.targets is not None:
            return sorted(self.targets)
        return [(u, v) for u, near in enumerate(self.open) for v in sorted(near) if u < v]

    @cached_property
    def allowed(self) -> list[int]:
        return [node for node, cost in enumerate(self.costs) if cost < math.inf]

    @cached_property
    def costs_differ(self) -> bool:
        return len({self.costs[node] for node in self.allowed}) > 1

    def knowledge(self) -> Knowledge:
        """Returns what is known of the component, in its own numbers."""
        return joint_knowledge([self])

    def without_targets(self) -> "Component":
        return replace(self, targets=frozenset())

    def part(self, nodes: Iterable[int]) -> "Component":
        """Returns the component that is left on ``nodes``, which must come in rising order."""
        place = ranks(nodes)
        inside = frozenset(place)
        number = place.__getitem__
        near = {node: self.adjacent[node] & inside for node in place}
        # Going by the part's own edges keeps the work in step with its size, not the whole's.
        edges = _edges_along(near, place) if self.own_odds or self.targets else []
        own_odds = self.own_odds_by_edge
        return Component(
            tuple(frozenset(map(number, others)) for others in near.values()),
            tuple(self.costs[node] for node in place),
            self.odds,
            frozenset(
                ((place[u], place[v]), own_odds[u, v]) for u, v in edges if (u, v) in own_odds
            ),
            self.targets
            and frozenset((place[u], place[v]) for u, v in self.targets.intersection(edges)),
        )


def joint_knowledge(components: Iterable[Component]) -> Knowledge:
    """Returns what is known of the components, with their nodes numbered consecutively."""
    adjacent: list[set[int]] = []
    arcs: list[Arc] = []
    for component in components:
        start = len(adjacent)
        adjacent += [{start + node for node in near} for near in component.adjacent]
        arcs += [(start + tail, start + head) for tail, head in component.known_arcs]
    known = Knowledge(adjacent)
    for tail, head in arcs:
        known.assume(tail, head, Rule.GIVEN)
    known.close()
    known.is_chain_graph = not arcs
    return known


def component_of(
    known: Knowledge, nodes: set[int], settings: PlanSettings, advice: Dag | None
) -> tuple[Component, list[int]]:
    """Returns the problem on one of ``known.components()``, and the node behind each number."""
    skeleton = known.skeleton(nodes)
    usual = EVEN if advice is None else odds_of(settings.confidence)
    if advice is None or usual == EVEN:
        order = _order_from_simplicial_node(skeleton)
    else:
        order = _order_of_advice(skeleton, advice)
    place = ranks(order)
    own_odds: frozenset[tuple[Arc, Odds]] = frozenset()
    if settings.arc_confidence or not known.is_chain_graph:
        own_odds = frozenset(
            ((place[one], place[other]), odds)
            for one, other in _edges_along(skeleton, place)
            if (odds := _edge_odds(known, settings, one, other) or usual) != usual
        )
    component = Component(
        tuple(frozenset(map(place.__getitem__, skeleton[node])) for node in order),
        tuple(math.inf if node in settings.excluded else settings.cost([node]) for node in order),
        usual,
        own_odds,
        _targets(known, settings, place),
    )
    return component, order


def _order_from_simplicial_node(skeleton: Subgraph) -> list[int]:
    """Returns an order for even odds. Any would do, but this one makes more states look alike."""
    start = list(cardinality_search(skeleton))[-1]
    return list(cardinality_search(skeleton, lambda node: -1 if node == start else node))


def _order_of_advice(skeleton: Subgraph, advice: Dag) -> list[int]:
    nodes = sorted(skeleton)
    index_of = ranks(nodes).__getitem__
    parents = [set(map(index_of, advice[node] & skeleton[node])) for node in nodes]
    return [nodes[index] for index in topological_order(parents)]


def _edges_along(neighbours: Mapping[int, Iterable[int]] | Dag, place: dict[int, int]) -> list[Arc]:
    """Returns each edge among the nodes of ``place`` once, with its earlier end first."""
    return [(u, v) for u in place for v in neighbours[u] if place[u] < place[v]]


def _edge_odds(known: Knowledge, settings: PlanSettings, one: int, other: int) -> Odds | None:
    """Returns the odds of ``one → other`` if the edge is known or has a confidence of its own."""
    if other not in known.open[one]:
        return (1, 0) if one in known.parents[other] else (0, 1)
    if (one, other) in settings.confidence_in:
        return odds_of(settings.confidence_in[one, other])
    if (other, one) in settings.confidence_in:
        return odds_of(settings.confidence_in[other, one])[::-1]
    return None


def _targets(
    known: Knowledge, settings: PlanSettings, place: dict[int, int]
) -> frozenset[Arc] | None:
    """Returns the open targets in the component's numbers, or None if every open edge is one."""
    if settings.targets is None:
        return None
    open_edges = _edges_along(known.open, place)
    targets = frozenset((place[u], place[v]) for u, v in open_edges if settings.is_target(u, v))
    return None if len(targets) == len(open_edges) else targets


@lru_cache(maxsize=1024)
def odds_of(confidence: float) -> Odds:
    """Returns the odds c : 1 − c in small whole numbers, such as 3 : 1 for 0.75."""
    chance = Fraction(repr(confidence))
    longer = max(chance, 1 - chance) / min(chance, 1 - chance)
    ratio = min(longer, Fraction(_LONGEST_ODDS)).limit_denominator(_FINEST_ODDS)
    high, low = ratio.as_integer_ratio()
    return (high, low) if confidence > 0.5 else (low, high)
