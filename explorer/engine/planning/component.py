"""One group of open edges as a problem of its own, with its costs, targets and belief.

Weights multiply over edges and such groups are independent, so each is planned alone. That holds
with known arcs inside a group too, and interventions never add to those.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TypeAlias

from explorer.engine.graphs.chordal import cardinality_search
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
    """Nodes are numbered from 0 in the advice's order. Edges are written lower number first."""

    adjacent: tuple[frozenset[int], ...]
    # Infinite for an excluded node.
    costs: tuple[float, ...]
    # For and against an edge pointing to its higher number.
    odds: Odds
    # The edges with odds of their own. Those of a known arc hold a zero.
    special: frozenset[tuple[Arc, Odds]]
    # The open edges to settle; None for all.
    targets: frozenset[Arc] | None

    def __len__(self) -> int:
        return len(self.adjacent)

    @cached_property
    def special_odds(self) -> dict[Arc, Odds]:
        return dict(self.special)

    def weight(self, tail: int, head: int) -> int:
        edge = (tail, head) if tail < head else (head, tail)
        return self.special_odds.get(edge, self.odds)[tail > head]

    @cached_property
    def known_arcs(self) -> list[Arc]:
        return sorted((u, v) if odds[0] else (v, u) for (u, v), odds in self.special if 0 in odds)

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

    def knowledge(self) -> Knowledge:
        known = Knowledge(list(map(set[int], self.adjacent)))
        for tail, head in self.known_arcs:
            known.assume(tail, head, Rule.GIVEN)
        known.close()
        known.is_chain_graph = not self.known_arcs
        return known

    def without_targets(self) -> "Component":
        return replace(self, targets=frozenset())

    def part(self, nodes: Iterable[int]) -> "Component":
        """What is left on ``nodes``, in their order."""
        place = ranks(nodes)
        inside = frozenset(place)
        number = place.__getitem__
        return Component(
            tuple(frozenset(map(number, self.adjacent[node] & inside)) for node in place),
            tuple(self.costs[node] for node in place),
            self.odds,
            frozenset(
                ((place[u], place[v]), odds)
                for (u, v), odds in self.special
                if u in place and v in place
            ),
            self.targets
            and frozenset(
                (place[u], place[v]) for u, v in self.targets if u in place and v in place
            ),
        )


def component_of(
    known: Knowledge, nodes: set[int], settings: PlanSettings, advice: Dag | None
) -> tuple[Component, list[int]]:
    """The problem on one of ``known.components()``, and the node behind each of its numbers."""
    skeleton = known.skeleton(nodes)
    usual = EVEN if advice is None else odds_of(settings.confidence)
    if advice is None or usual == EVEN:
        # Any order would do. One from the rim lets the solver see more states as alike.
        rim = list(cardinality_search(skeleton))[-1]
        order = list(cardinality_search(skeleton, lambda node: -1 if node == rim else node))
    else:
        listed = sorted(nodes)
        at = ranks(listed).__getitem__
        above = [set(map(at, advice[node] & skeleton[node])) for node in listed]
        order = [listed[index] for index in topological_order(above)]
    place = ranks(order)
    special, targets = {}, set()
    if settings.arc_confidence or settings.targets is not None or not known.is_chain_graph:
        for one, other in ((u, v) for u in order for v in skeleton[u] if place[u] < place[v]):
            edge = place[one], place[other]
            if other not in known.open[one]:
                special[edge] = (1, 0) if one in known.parents[other] else (0, 1)
                continue
            if (one, other) in settings.confidence_in:
                special[edge] = odds_of(settings.confidence_in[one, other])
            elif (other, one) in settings.confidence_in:
                special[edge] = odds_of(settings.confidence_in[other, one])[::-1]
            if settings.is_target(one, other):
                targets.add(edge)
    every_edge = settings.targets is None or 2 * len(targets) == sum(
        len(known.open[node]) for node in nodes
    )
    component = Component(
        tuple(frozenset(map(place.__getitem__, skeleton[node])) for node in order),
        tuple(math.inf if node in settings.excluded else settings.cost([node]) for node in order),
        usual,
        frozenset(item for item in special.items() if item[1] != usual),
        None if every_edge else frozenset(targets),
    )
    return component, order


@lru_cache(maxsize=1024)
def odds_of(confidence: float) -> Odds:
    """c : 1 − c in small whole numbers, such as 3 : 1 for 0.75."""
    chance = Fraction(repr(confidence))
    longer = max(chance, 1 - chance) / min(chance, 1 - chance)
    ratio = min(longer, Fraction(_LONGEST_ODDS)).limit_denominator(_FINEST_ODDS)
    high, low = ratio.as_integer_ratio()
    return (high, low) if confidence > 0.5 else (low, high)
