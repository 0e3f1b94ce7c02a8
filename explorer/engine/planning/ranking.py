"""Ranks the nodes of a component on sampled DAGs, where the exact solver would take too long.

A move's waste is the part of its price that does not lower the floor, and its progress is how far
it splits the component. The best move has the least waste for its progress. That rate also converts
the other moves' figures into regrets.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from random import Random

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Arc
from explorer.engine.planning.belief_sampler import BeliefSampler
from explorer.engine.planning.component import Component
from explorer.engine.planning.floor import floor_and_waste
from explorer.engine.planning.settling_nodes import nodes_that_can_settle

# The share of its price that a move is taken to waste even if it does so in no sample.
_LEAST_WASTE = 0.004


class SampledDag:
    """One sampled DAG, as the tree in which each node is the child of its last parent.

    An intervention cuts this tree at its node, and the pieces have no open edge between them.
    """

    def __init__(self, component: Component, order: list[int]) -> None:
        self.order, self._component = order, component
        self.place = place = [0] * len(order)
        self.above = above = [order[0]] * len(order)
        # The covered arcs that an intervention can cut.
        self.covered: list[Arc] = []
        parent_counts, before, last = place.copy(), {order[0]}, order[0]
        adjacent, open_, costs = component.adjacent, component.open, component.costs
        for at, node in enumerate(order[1:], start=1):
            parents = adjacent[node] & before
            tail = above[node] = last if last in parents else max(parents, key=place.__getitem__)
            place[node], parent_counts[node], last = at, len(parents), node
            before.add(node)
            is_covered = len(parents) == parent_counts[tail] + 1 and tail in open_[node]
            if is_covered and (costs[tail] < math.inf or costs[node] < math.inf):
                self.covered.append((tail, node))

    def split_gains(self, chosen: Collection[int], size_penalty: list[float]) -> list[float]:
        """Returns for each node how much a cut there lowers the pieces' sum of ``size_penalty``."""
        checkpoint()
        above, size, below = self.above, [1] * len(self.order), [0.0] * len(self.order)
        for node in self.order[:0:-1]:
            if node not in chosen:
                size[above[node]] += size[node]
                below[above[node]] += size_penalty[size[node]]
        piece = size.copy()
        for node in self.order[1:]:
            if above[node] not in chosen:
                piece[node] = piece[above[node]]
        return [
            size_penalty[whole] - size_penalty[whole - own] - rest
            for whole, own, rest in zip(piece, size, below, strict=True)
        ]

    def settling_nodes(self, edge: Arc) -> list[int]:
        """Returns the nodes that would settle ``edge``, which form a path up the tree.

        The result is from Choo and Shiragur (2023).
        """
        adjacent, place = self._component.adjacent, self.place
        tail, head = sorted(edge, key=place.__getitem__)
        path = [head]
        while unshared := [v for v in adjacent[tail] - adjacent[head] if place[v] < place[tail]]:
            tail, head = min(unshared, key=place.__getitem__), tail
        while path[-1] != tail:
            path.append(self.above[path[-1]])
        return path


@dataclass(frozen=True)
class NodeScore:
    """The mean waste and the mean progress of intervening on one node."""

    waste: float
    progress: float

    @property
    def rate(self) -> float:
        return self.waste / self.progress if self.progress > 1e-9 else math.inf


class NodeRanking:
    """Scores the nodes of a component on a fixed number of DAGs sampled from the belief."""

    def __init__(self, component: Component, samples: int) -> None:
        self._component = component
        belief, rng = BeliefSampler(component), Random(0)
        self._samples = [SampledDag(component, belief.sample_order(rng)) for _ in range(samples)]

    @cached_property
    def mean_floor(self) -> float:
        return sum(map(self.floor, self._samples)) / len(self._samples)

    def floor(self, sample: SampledDag) -> float:
        """Returns the sample's floor, or zero where only some edges are targets.

        Covered edges say nothing about the cost of settling only some edges.
        """
        if self._component.targets is not None:
            return 0.0
        return floor_and_waste(sample.covered, self._component.costs)[0]

    def regrets(self) -> dict[int, float]:
        """Returns each allowed node's estimated regret, or nothing if none can settle a target."""
        component, scores = self._component, self.scores(())
        rate = min((score.rate for score in scores.values()), default=math.inf)
        if rate < math.inf:
            return {
                node: max(0.0, score.waste - rate * score.progress) if score.rate > rate else 0.0
                for node, score in scores.items()
            }
        # No sample shows a way, but an unlikely DAG may have one.
        useful = set[int]().union(
            *(nodes_that_can_settle(component, edge) for edge in component.target_edges)
        )
        if not useful:
            return {}
        costs = component.costs
        least = min(costs[node] for node in useful)
        return {node: costs[node] - least if node in useful else costs[node] for node in scores}

    def scores(self, chosen: Collection[int]) -> dict[int, NodeScore]:
        """Scores each allowed node as one more member of an intervention on ``chosen``."""
        component, costs = self._component, self._component.costs
        if component.targets is None:
            size_penalty = [size * math.log(size or 1) for size in range(len(component) + 1)]
            wastes = [self._waste(sample, chosen) for sample in self._samples]
            gains = _means([sample.split_gains(chosen, size_penalty) for sample in self._samples])
            # A move that wastes nothing teaches for free, so size should count for less than waste.
            progress = [math.sqrt(gain) if gain > 1e-9 else 0.0 for gain in gains]
            waste = [w + _LEAST_WASTE * cost for w, cost in zip(_means(wastes), costs, strict=True)]
        else:
            waste = list(costs)
            progress = _means([self._targets_settled(sample, chosen) for sample in self._samples])
        return {v: NodeScore(waste[v], progress[v]) for v in component.allowed if v not in chosen}

    def _waste(self, sample: SampledDag, chosen: Collection[int]) -> list[float]:
        checkpoint()
        costs = self._component.costs
        if not chosen:
            return floor_and_waste(sample.covered, costs)[1]
        uncut = [arc for arc in sample.covered if (arc[0] in chosen) == (arc[1] in chosen)]
        waste = floor_and_waste(uncut, costs)[1]
        for tail, head in sample.covered:
            # With both ends in one intervention, the edge needs another.
            if (tail in chosen) != (head in chosen):
                waste[head if tail in chosen else tail] += min(costs[tail], costs[head])
        return waste

    def _targets_settled(self, sample: SampledDag, chosen: Collection[int]) -> list[float]:
        checkpoint()
        gains = [0.0] * len(self._component)
        for one, other in self._component.target_edges:
            path = sample.settling_nodes((one, other))
            if not any(node in chosen for node in path):
                for node in path:
                    gains[node] += 1
            elif (one in chosen) != (other in chosen):
                # Adding the other end would leave this edge uncut.
                gains[other if one in chosen else one] -= 1
        return gains


def _means(rows: list[list[float]]) -> list[float]:
    return [sum(column) / len(rows) for column in zip(*rows, strict=True)]
