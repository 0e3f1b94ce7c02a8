"""Weighs and samples the orders of a clique under the belief, for Clique-Picking.

With one confidence for all the clique's edges they follow a Mallows model, which has a closed form.
"""

import math
from bisect import bisect
from collections.abc import Iterable
from collections.abc import Set as AbstractSet
from functools import lru_cache
from itertools import accumulate
from random import Random

from explorer.engine.mec.clique_picking import CliqueOrders, CountArithmetic
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import EVEN, Component, Odds

_LARGEST_MIXED_CLIQUE = 100
# Logarithms are kept as whole multiples of the reciprocal of this.
_LOGARITHM_SCALE = 2**40


class _Logarithms(CountArithmetic):
    """Writes a positive weight as 1 plus its scaled logarithm, which takes a few bytes."""

    # Rounding can leave a trace of weight to a clique all of whose orders are forbidden.
    most_retries = 1_000

    def number(self, count: int) -> int:
        return count and _from_logarithm(math.log(count))

    def difference(self, number: int, parts: Iterable[int]) -> int:
        if not number:
            return 0
        share = 1 - sum(math.exp((part - number) / _LOGARITHM_SCALE) for part in parts if part)
        if share <= 0:
            return 0
        # Weights are whole numbers, so one below 1 is what rounding has left of either 1 or 0.
        rest = number + round(math.log(share) * _LOGARITHM_SCALE)
        return max(1, rest) if rest > -_LOGARITHM_SCALE else 0

    def product(self, numbers: Iterable[int]) -> int:
        factors = list(numbers)
        return sum(factors) - len(factors) + 1 if all(factors) else 0

    def quotient(self, number: int, factor: int) -> int:
        return number and number - factor + 1

    def totals(self, numbers: Iterable[int]) -> tuple[tuple[int, ...], int]:
        terms = list(numbers)
        largest = max(terms)
        shares = [term and math.exp((term - largest) / _LOGARITHM_SCALE) for term in terms]
        running = tuple(accumulate(round(share * 2**53) for share in shares))
        return running, largest and largest + round(math.log(sum(shares)) * _LOGARITHM_SCALE)


LOGARITHMS = _Logarithms()


def _from_logarithm(logarithm: float) -> int:
    return 1 + round(logarithm * _LOGARITHM_SCALE)


class MallowsOrders(CliqueOrders):
    """Counts each order of a clique as the weight of the arcs into its nodes, all at these odds."""

    def __init__(self, odds: Odds, arithmetic: CountArithmetic) -> None:
        self._odds, self._in_logarithms = odds, arithmetic is LOGARITHMS

    def count(self, clique: AbstractSet[int], placed: frozenset[int]) -> int:
        size, (forward, backward) = len(clique) - len(placed), self._odds
        along = against = 0
        if self._odds != EVEN:
            free = sorted(clique - placed)
            against = sum([bisect(free, tail) for tail in placed])
            along = len(placed) * size - against
        if self._in_logarithms:
            arcs = along * math.log(forward) + against * math.log(backward)
            return _from_logarithm(arcs + _log_mallows_total(size, self._odds))
        return int(forward**along * backward**against * _mallows_total(size, self._odds))

    def sample(self, nodes: list[int], rng: Random) -> list[int]:
        return nodes if len(nodes) == 1 else _mallows_order(sorted(nodes), self._odds, rng)


class MixedOrders(CliqueOrders):
    """Weighs the orders of a clique whose edges differ in their odds, by a sum over its subsets."""

    def __init__(self, component: Component, arithmetic: CountArithmetic, budget: Budget) -> None:
        self._component, self._arithmetic, self._budget = component, arithmetic, budget
        self._usual = MallowsOrders(component.odds, arithmetic)
        self._own_odds_neighbours: dict[int, set[int]] = {}
        for one, other in component.own_odds_by_edge:
            self._own_odds_neighbours.setdefault(one, set()).add(other)
            self._own_odds_neighbours.setdefault(other, set()).add(one)
        self._ends_of_known_arcs = {node for arc in component.known_arcs for node in arc}
        self._weights_by_first_node: dict[frozenset[int], dict[int, int]] = {}

    def count(self, clique: AbstractSet[int], placed: frozenset[int]) -> int:
        free = frozenset(clique) - placed
        if self._own_odds_neighbours.keys().isdisjoint(free):
            return self._usual.count(clique, placed)
        if len(clique) > _LARGEST_MIXED_CLIQUE:
            raise OverBudget
        if free not in self._weights_by_first_node and self._has_mixed_odds(free):
            # Each subset that keeps the edge in question is visited, unless known arcs forbid it.
            unbound = len(free - self._ends_of_known_arcs)
            self._budget.require(unbound << max(0, unbound - 2))
        arcs = math.prod(self._weight_from(tail, free) for tail in placed)
        return self._arithmetic.number(arcs * self._total(free))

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
        return any(not nodes.isdisjoint(own_odds.get(v, ())) for v in nodes)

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


@lru_cache(maxsize=4096)
def _log_mallows_total(size: int, odds: Odds) -> float:
    ratio = min(odds) / max(odds)
    places = accumulate(ratio**earlier for earlier in range(size))
    return math.comb(size, 2) * math.log(max(odds)) + math.fsum(map(math.log, places))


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
