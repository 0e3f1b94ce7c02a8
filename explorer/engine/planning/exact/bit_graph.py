"""A component with its node sets as integer masks, and the symmetries that the solver uses."""

from collections.abc import Hashable
from functools import lru_cache
from operator import itemgetter

from explorer.engine.graphs.masks import mask_of, members
from explorer.engine.planning.component import EVEN, Component, Odds


class BitGraph:
    """A component's edges, weights and targets, laid out for fast work on masks."""

    def __init__(self, component: Component) -> None:
        self.component, self.costs = component, component.costs
        size = len(component)
        self.adjacent = [mask_of(near) for near in component.adjacent]
        self.open = [mask_of(near) for near in component.open]
        self.targets = [0] * size
        for one, other in component.target_edges:
            self.targets[one] |= 1 << other
            self.targets[other] |= 1 << one
        # For each head: the tails whose arcs have some weight other than 1, with that weight.
        self.weights_into: list[list[tuple[int, int]]] = []
        # All that matters of each pair of nodes as a label, with the costs on the diagonal.
        self._rows: list[list[int]] = []
        # The same rows as one mask for each label of an edge, side by side in one integer.
        self._packed = [0] * size
        labels: dict[tuple[int, int, int], int] = {}
        prices = {cost: -rank - 1 for rank, cost in enumerate(sorted(set(self.costs)))}
        for head, near in enumerate(component.adjacent):
            row, by_weight = [0] * size, dict[int, int]()
            row[head] = prices[self.costs[head]]
            for tail in sorted(near):
                weight = component.weight(tail, head)
                by_weight[weight] = by_weight.get(weight, 0) | 1 << tail
                kind = weight, component.weight(head, tail), self.targets[head] >> tail & 1
                row[tail] = labels.setdefault(kind, len(labels) + 1)
                self._packed[head] |= 1 << tail + size * row[tail]
            self._rows.append(row)
            self.weights_into.append([(tails, w) for w, tails in by_weight.items() if w != 1])
        self._every_label = sum(1 << size * label for label in labels.values())
        self.is_weighted = any(self.weights_into)
        self._common = dict[int, int]()

    def common_neighbours(self, clique: int) -> int:
        if clique not in self._common:
            common = -1
            for node in members(clique):
                common &= self.adjacent[node]
            self._common[clique] = common
        return self._common[clique]

    def weight_into(self, head: int, tails: int) -> int:
        """Returns the product of the weights of the arcs into ``head`` from among ``tails``."""
        total = 1
        for group, weight in self.weights_into[head]:
            total *= weight ** (group & tails).bit_count()
        return total

    def shape(self, mask: int, nodes: list[int]) -> Hashable:
        """Returns a key that two node sets share only if they pose the same problem.

        Sets that pose the same problem usually share it, but not always.
        """
        pick = itemgetter(*self.in_standard_order(mask, nodes))
        return tuple(map(pick, pick(self._rows)))

    def in_standard_order(self, mask: int, nodes: list[int]) -> list[int]:
        """Returns the nodes in the order in which ``shape`` lists them."""
        adjacent, rows = self.adjacent, self._rows
        return sorted(nodes, key=lambda v: ((adjacent[v] & mask).bit_count(), rows[v][v]))

    def odds(self, one: int, other: int) -> Odds:
        if not self.adjacent[one] >> other & 1:
            return EVEN
        return self.component.weight(one, other), self.component.weight(other, one)

    def twins(self, mask: int, nodes: list[int]) -> list[list[int]]:
        """Groups the nodes that have the same edges to all other nodes, whatever they cost.

        Inside a group there is no edge, or all are there with the same odds along its order.
        """
        packed, groups = self._packed, []
        by_neighbours: dict[int, list[list[int]]] = {}
        for node in nodes:
            apart = self.adjacent[node] & mask
            joined = apart | 1 << node
            for group in (*by_neighbours.get(joined, ()), *by_neighbours.get(apart, ())):
                others = (mask ^ 1 << node ^ 1 << group[-1]) * self._every_label
                differ = (packed[node] ^ packed[group[-1]]) & others
                if not differ and 0 not in self.odds(group[-1], node):
                    group.append(node)
                    break
            else:
                groups.append([node])
                by_neighbours.setdefault(joined, []).append(groups[-1])
                by_neighbours.setdefault(apart, []).append(groups[-1])
        return groups


@lru_cache(maxsize=4096)
def subset_weights(size: int, odds: Odds) -> list[int]:
    """Returns, for each j, the weight of all ways to put j of a clique's nodes first.

    These are the Gaussian binomial coefficients, and the plain ones at even odds.
    """
    forward, backward = odds
    ways = [1]
    for taken in range(1, size + 1):
        ways = [
            (ways[j] * forward**j if j < taken else 0)
            + (ways[j - 1] * backward ** (taken - j) if j else 0)
            for j in range(taken + 1)
        ]
    return ways
