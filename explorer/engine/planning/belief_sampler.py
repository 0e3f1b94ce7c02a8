"""Samples the DAGs of a component from the belief, as topological orders.

Clique-Picking carries over once a clique's orders are weighed. With one confidence for all its
edges they follow a Mallows model, which has a closed form.
"""

import math
from collections.abc import Set as AbstractSet
from functools import lru_cache
from random import Random

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag, ranks
from explorer.engine.mec.clique_picking import CliqueOrders, CliquePicker
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import EVEN, Component, Odds

# For the subsets of cliques whose edges differ in their odds.
_UNITS = 60_000
_LARGEST_MIXED_CLIQUE = 100
_SWEEPS = 12


class BeliefSampler:
    """Samples DAGs in proportion to their weights.

    ``exact`` is false if the edges of a large clique differ in their odds. The samples then follow
    the belief only approximately.
    """

    def __init__(self, component: Component) -> None:
        self._component, self.exact = component, True
        graph = {node: set(near) for node, near in enumerate(component.adjacent)}
        try:
            self._picker = CliquePicker(graph, _WeightedOrders(component, mixed=True))
        except OverBudget:
            self._picker = CliquePicker(graph, _WeightedOrders(component, mixed=False))
            self.exact = False

    def sample_order(self, rng: Random) -> list[int]:
        checkpoint()
        order = self._picker.sample_order(rng)
        if self.exact:
            return order
        return self._mixed_by_reversals(self._fitted_to_known_arcs(order), rng)

    def _fitted_to_known_arcs(self, order: list[int]) -> list[int]:
        """Returns a similar order that obeys the known arcs (Dor and Tarsi 1992)."""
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

    def _mixed_by_reversals(self, order: list[int], rng: Random) -> list[int]:
        """Passes along the order several times, reversing each covered edge by its own odds."""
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
    """Returns the DAG in which every edge of the component points along ``order``."""
    place = ranks(order)
    return [
        {other for other in near if place[other] < place[node]}
        for node, near in enumerate(component.adjacent)
    ]


class _WeightedOrders(CliqueOrders):
    """Counts each order of a clique as the weight of the arcs into its nodes.

    Unless ``mixed`` is set, every edge is taken to have the component's usual odds.
    """

    def __init__(self, component: Component, mixed: bool) -> None:
        self._component, self._budget = component, Budget(_UNITS + 100 * len(component))
        self._own_odds_neighbours: dict[int, set[int]] = {}
        if mixed:
            for one, other in component.own_odds_by_edge:
                self._own_odds_neighbours.setdefault(one, set()).add(other)
                self._own_odds_neighbours.setdefault(other, set()).add(one)
        self._counts: dict[tuple[frozenset[int], frozenset[int]], int] = {}
        self._weights_by_first_node: dict[frozenset[int], dict[int, int]] = {}

    def count(self, clique: AbstractSet[int], placed: frozenset[int]) -> int:
        free = frozenset(clique) - placed
        if (free, placed) not in self._counts:
            arcs = math.prod(self._weight_from(tail, free) for tail in placed)
            self._counts[free, placed] = arcs * self._total(free)
        return self._counts[free, placed]

    def sample(self, nodes: list[int], rng: Random) -> list[int]:
        if len(nodes) == 1:
            return nodes
        order, left = [], frozenset(nodes)
        while self._has_mixed_odds(left):
            ticket = rng.randrange(self._total(left))
            for node, weight in self._weights_by_first_node[left].items():
                if (ticket := ticket - weight) < 0:
                    order.append(node)
                    left -= {node}
                    break
        return order + _mallows_order(sorted(left), self._component.odds, rng)

    def _has_mixed_odds(self, nodes: frozenset[int]) -> bool:
        own_odds = self._own_odds_neighbours
        return bool(own_odds) and any(not nodes.isdisjoint(own_odds.get(v, ())) for v in nodes)

    def _weight_from(self, tail: int, heads: frozenset[int]) -> int:
        own = heads.intersection(self._own_odds_neighbours.get(tail, ()))
        weight = math.prod(self._component.weight(tail, head) for head in own)
        if self._component.odds == EVEN:
            return weight
        forward, backward = self._component.odds
        later = sum(map(tail.__lt__, heads - own))
        return int(weight * forward**later * backward ** (len(heads) - len(own) - later))

    def _total(self, nodes: frozenset[int]) -> int:
        if nodes not in self._weights_by_first_node:
            if not self._has_mixed_odds(nodes):
                return _mallows_total(len(nodes), self._component.odds)
            if len(nodes) > _LARGEST_MIXED_CLIQUE:
                raise OverBudget
            self._budget.spend(2 * len(nodes))
            weights = {node: self._weight_from(node, nodes - {node}) for node in sorted(nodes)}
            self._weights_by_first_node[nodes] = {
                node: weight * self._total(nodes - {node})
                for node, weight in weights.items()
                if weight
            }
        return sum(self._weights_by_first_node[nodes].values())


@lru_cache(maxsize=1024)
def _mallows_total(size: int, odds: Odds) -> int:
    """Returns the total weight of all orders of a clique whose edges share these odds."""
    forward, backward = odds
    total = places = 1
    for earlier in range(1, size):
        places = places * forward + backward**earlier
        total *= places
    return total


def _mallows_order(nodes: list[int], odds: Odds, rng: Random) -> list[int]:
    """Samples an order of a clique whose edges share these odds.

    Each node in turn is put ahead of j others, with a chance that falls geometrically in j.
    """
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
