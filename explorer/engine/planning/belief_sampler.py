"""Draws DAGs of a component from the belief, as topological orders.

Clique-Picking carries over once a clique's orders are weighed. With one confidence for all its
edges they follow a Mallows model, which has a closed form.
"""

import math
from collections.abc import Set as AbstractSet
from functools import lru_cache
from random import Random

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag, ranks
from explorer.engine.mec.clique_picking import CliquePicker, Orders
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import EVEN, Component, Odds

# For the subsets of cliques whose edges differ in their odds.
_UNITS = 60_000
_LARGEST_MIXED_CLIQUE = 100
_SWEEPS = 12


class BeliefSampler:
    """``exact`` is false if a large clique has mixed odds; draws then only come near the belief."""

    def __init__(self, component: Component) -> None:
        self._component, self.exact = component, True
        graph = {node: set(near) for node, near in enumerate(component.adjacent)}
        try:
            self._picker = CliquePicker(graph, _Weighed(component, mixed=True))
        except OverBudget:
            self._picker, self.exact = CliquePicker(graph, _Weighed(component, mixed=False)), False

    def draw(self, rng: Random) -> list[int]:
        checkpoint()
        order = self._picker.sample_order(rng)
        return order if self.exact else self._stirred(self._fitted(order), rng)

    def _fitted(self, order: list[int]) -> list[int]:
        """The like order that obeys the known arcs, built from its end (Dor and Tarsi 1992)."""
        adjacent, left, fitted = self._component.adjacent, set(order), []
        children: Dag = [set() for _ in order]
        for tail, head in self._component.known_arcs:
            children[tail].add(head)

        def can_be_last(node: int) -> bool:
            near = adjacent[node] & left
            return children[node].isdisjoint(left) and all(
                len(near - adjacent[other]) == 1 for other in near
            )

        while order:
            fitted.append(next(filter(can_be_last, reversed(order))))
            order.remove(fitted[-1])
            left.remove(fitted[-1])
        return fitted[::-1]

    def _stirred(self, order: list[int], rng: Random) -> list[int]:
        """Sweeps along the order, turning each covered edge that it meets by that edge's odds."""
        adjacent, weight = self._component.adjacent, self._component.weight
        for _ in range(_SWEEPS):
            before: set[int] = set()
            for at in range(len(order) - 1):
                one, other = order[at : at + 2]
                if other in adjacent[one] and adjacent[one] & before == adjacent[other] & before:
                    kept, turned = weight(one, other), weight(other, one)
                    if rng.random() * (kept + turned) < turned:
                        order[at : at + 2] = other, one
                before.add(order[at])
        return order


def dag_in_order(component: Component, order: list[int]) -> Dag:
    place = ranks(order)
    return [
        {other for other in near if place[other] < place[node]}
        for node, near in enumerate(component.adjacent)
    ]


class _Weighed(Orders):
    """An order counts as the weight of the arcs into its nodes. Unless ``mixed``, at equal odds."""

    def __init__(self, component: Component, mixed: bool) -> None:
        self._component, self._budget = component, Budget(_UNITS + 100 * len(component))
        self._special: dict[int, set[int]] = {}
        for one, other in component.special_odds if mixed else ():
            self._special.setdefault(one, set()).add(other)
            self._special.setdefault(other, set()).add(one)
        self._counts: dict[tuple[frozenset[int], frozenset[int]], int] = {}
        self._firsts: dict[frozenset[int], dict[int, int]] = {}

    def count(self, clique: AbstractSet[int], placed: frozenset[int]) -> int:
        free = frozenset(clique) - placed
        if (free, placed) not in self._counts:
            arcs = math.prod(self._weight_from(tail, free) for tail in placed)
            self._counts[free, placed] = arcs * self._total(free)
        return self._counts[free, placed]

    def draw(self, nodes: list[int], rng: Random) -> list[int]:
        if len(nodes) == 1:
            return nodes
        order, left = [], frozenset(nodes)
        while self._is_mixed(left):
            ticket = rng.randrange(self._total(left))
            for node, weight in self._firsts[left].items():
                if (ticket := ticket - weight) < 0:
                    order.append(node)
                    left -= {node}
                    break
        return order + _mallows_order(sorted(left), self._component.odds, rng)

    def _is_mixed(self, nodes: frozenset[int]) -> bool:
        special = self._special
        return bool(special) and any(not nodes.isdisjoint(special.get(v, ())) for v in nodes)

    def _weight_from(self, tail: int, heads: frozenset[int]) -> int:
        own = heads.intersection(self._special.get(tail, ()))
        weight = math.prod(self._component.weight(tail, head) for head in own)
        if self._component.odds == EVEN:
            return weight
        forward, backward = self._component.odds
        later = sum(map(tail.__lt__, heads - own))
        return int(weight * forward**later * backward ** (len(heads) - len(own) - later))

    def _total(self, nodes: frozenset[int]) -> int:
        if nodes not in self._firsts:
            if not self._is_mixed(nodes):
                return _mallows_total(len(nodes), self._component.odds)
            if len(nodes) > _LARGEST_MIXED_CLIQUE:
                raise OverBudget
            self._budget.spend(2 * len(nodes))
            weights = {node: self._weight_from(node, nodes - {node}) for node in sorted(nodes)}
            self._firsts[nodes] = {
                node: weight * self._total(nodes - {node})
                for node, weight in weights.items()
                if weight
            }
        return sum(self._firsts[nodes].values())


@lru_cache(maxsize=1024)
def _mallows_total(size: int, odds: Odds) -> int:
    forward, backward = odds
    total = places = 1
    for earlier in range(1, size):
        places = places * forward + backward**earlier
        total *= places
    return total


def _mallows_order(nodes: list[int], odds: Odds, rng: Random) -> list[int]:
    """Each node in turn jumps ahead of j others, with a chance that falls geometrically in j."""
    ratio = min(odds) / max(odds)
    if ratio > 1 - 1e-9:
        rng.shuffle(nodes)
        return nodes
    order: list[int] = []
    scale = 1 / math.log(ratio)
    for count, node in enumerate(nodes if odds[0] > odds[1] else nodes[::-1]):
        jump = int(math.log(1 - rng.random() * (1 - ratio ** (count + 1))) * scale)
        order.insert(max(0, count - jump), node)
    return order
