"""Samples the DAGs of a component from the belief, as topological orders."""

from functools import cached_property
from itertools import pairwise
from random import Random

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Dag, ranks
from explorer.engine.mec.clique_picking import EXACT_COUNTS, CliquePicker
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.clique_weights import LOGARITHMS, MallowsOrders, MixedOrders
from explorer.engine.planning.component import Component

# For the subsets of cliques whose edges differ in their odds.
_UNITS = 60_000
# A node needs about two passes for each place that it has to move.
_FEWEST_PASSES, _MOST_PASSES = 12, 64
# Clique-Picking keeps a weight for each clique, and each is as long as the component is large.
_MOST_BITS_OF_EXACT_WEIGHTS = 8_000


class BeliefSampler:
    """Samples DAGs in proportion to their weights.

    ``exact`` is false if the edges of a clique differ in their odds, and weighing its orders would
    take more than ``units`` of work. The samples then follow the belief only approximately.
    """

    def __init__(self, component: Component, units: int = _UNITS) -> None:
        self._component, self.exact = component, True
        graph = {node: set(near) for node, near in enumerate(component.adjacent)}
        longest = max([*component.odds, *(max(odds) for _, odds in component.own_odds)])
        bits = len(component) + component.edge_count * (longest.bit_length() - 1)
        arithmetic = EXACT_COUNTS if bits <= _MOST_BITS_OF_EXACT_WEIGHTS else LOGARITHMS
        if component.own_odds:
            try:
                orders = MixedOrders(component, arithmetic, Budget(units + 100 * len(component)))
                self._picker = CliquePicker(graph, orders, arithmetic)
                return
            except OverBudget:
                self.exact = False
        self._picker = CliquePicker(graph, MallowsOrders(component.odds, arithmetic), arithmetic)

    def sample_order(self, rng: Random) -> list[int]:
        checkpoint()
        order = self._picker.sample_order(rng)
        if self.exact:
            return order
        if self._component.known_arcs:
            order = self._fitted_to_known_arcs(order)
        return self._mixed_by_reversals(order, rng)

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
            at = next(at for at in reversed(range(len(order))) if can_be_last(order[at]))
            fitted.append(order.pop(at))
            left.remove(fitted[-1])
        return fitted[::-1]

    def _mixed_by_reversals(self, order: list[int], rng: Random) -> list[int]:
        """Passes along the order several times, reversing each covered edge by its own odds."""
        # An edge between neighbours in the order is covered if its head has one more parent than
        # its tail. Reversing it leaves the number of parents at each place as it was.
        parents = dag_in_order(self._component, order)
        places = [
            at
            for at, (u, v) in enumerate(pairwise(order))
            if len(parents[v]) == len(parents[u]) + 1
        ]
        chances, random = self._chances_of_reversal, rng.random
        for _ in range(max(_FEWEST_PASSES, min(_MOST_PASSES, 2 * len(places)))):
            for at in places:
                one, other = order[at], order[at + 1]
                if random() < chances[one].get(other, 0.0):
                    order[at], order[at + 1] = other, one
            places.reverse()
        return order

    @cached_property
    def _chances_of_reversal(self) -> list[dict[int, float]]:
        """For each node and each of its neighbours, the chance of the arc into the node."""
        weight = self._component.weight
        return [
            {v: weight(v, u) / (weight(u, v) + weight(v, u)) for v in near}
            for u, near in enumerate(self._component.adjacent)
        ]


def dag_in_order(component: Component, order: list[int]) -> Dag:
    """Returns the DAG in which every edge of the component points along ``order``."""
    place = ranks(order)
    return [
        {other for other in near if place[other] < place[node]}
        for node, near in enumerate(component.adjacent)
    ]
