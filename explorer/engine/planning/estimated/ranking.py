"""Ranks the nodes of a component on sampled DAGs, where the exact solver would take too long.

A move's waste is the part of its price that does not lower the floor, and its progress is how far
it splits the component. The best move has the least waste for its progress. That rate also converts
the other moves' figures into regrets.

The rule ``EVEN_SPLIT`` measures progress by the squares of the pieces' sizes. That gives little
credit for taking one node off, and so pays for an expensive hub sooner.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from random import Random

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.component import Component
from explorer.engine.planning.estimated.rules import MoveRule
from explorer.engine.planning.floor import floor_and_waste
from explorer.engine.planning.settling_nodes import can_be_settled, nodes_that_can_settle

# The share of its price that a move is taken to waste even if it does so in no sample.
_LEAST_WASTE = 0.004
# Finding the nodes that could settle one target takes a walk over the whole component.
_MOST_EDGES = 16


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
        self._tops: dict[Arc, int] = {}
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

    @cached_property
    def floor(self) -> float:
        """The DAG's floor, or zero where only some edges are targets.

        Covered edges say nothing about the cost of settling only some edges.
        """
        if self._component.targets is not None:
            return 0.0
        return floor_and_waste(self.covered, self._component.costs)[0]

    def settling_path(self, edge: Arc) -> Arc:
        """Returns the top and the bottom of the path in the tree whose nodes would settle ``edge``.

        The result is from Choo and Shiragur (2023).
        """
        adjacent, place, tops = self._component.adjacent, self.place, self._tops
        tail, bottom = sorted(edge, key=place.__getitem__)
        arcs = [(tail, bottom)]
        while arcs[-1] not in tops:
            tail, head = arcs[-1]
            if unshared := self._parents[tail] - adjacent[head]:
                arcs.append((min(unshared, key=place.__getitem__), tail))
            else:
                tops[tail, head] = tail
        tops.update(dict.fromkeys(arcs, top := tops[arcs[-1]]))
        return top, bottom

    def targets_settled(self, chosen: Collection[int]) -> list[float]:
        """Returns for each node how many more targets are settled if it joins ``chosen``."""
        checkpoint()
        above, place, source = self.above, self.place, self.order[0]
        # The place of the nearest chosen node on the way up the tree.
        nearest = [-1] * len(place)
        for node in self.order if chosen else ():
            nearest[node] = place[node] if node in chosen else nearest[above[node]]
        # Each path is marked at its two ends, and the marks are then summed up the tree.
        gains, uncut = [0.0] * len(place), []
        for one, other in self._component.target_edges:
            top, bottom = self.settling_path((one, other))
            if nearest[bottom] < place[top]:
                gains[bottom] += 1
                gains[above[top]] -= top != source
            elif (one in chosen) != (other in chosen):
                # Adding the other end would leave this edge uncut.
                uncut.append(other if one in chosen else one)
        for node in self.order[:0:-1]:
            gains[above[node]] += gains[node]
        for node in uncut:
            gains[node] -= 1
        return gains

    @cached_property
    def _parents(self) -> Dag:
        return dag_in_order(self._component, self.order)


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

    def __init__(self, component: Component, belief: BeliefSampler, samples: int) -> None:
        self._component, rng = component, Random(0)
        self._samples = [SampledDag(component, belief.sample_order(rng)) for _ in range(samples)]

    def ranked(self, rule: MoveRule) -> tuple[list[int], dict[int, float]]:
        """Returns the allowed nodes, best first, and the estimated regret of each.

        Both are empty if no node can settle a target.
        """
        scores = self.scores((), rule)
        rates = {node: score.rate for node, score in scores.items()}
        rate = min(rates.values())
        if rate == math.inf:
            regrets = self._regrets_without_progress()
            return sorted(regrets, key=regrets.__getitem__), regrets
        return sorted(rates, key=rates.__getitem__), {
            node: max(0.0, score.waste - rate * score.progress) if rates[node] > rate else 0.0
            for node, score in scores.items()
        }

    def scores(
        self, chosen: Collection[int], rule: MoveRule = MoveRule.LEAST_WASTE
    ) -> dict[int, NodeScore]:
        """Scores each allowed node as one more member of an intervention on ``chosen``."""
        component, costs = self._component, self._component.costs
        waste, sizes = list(costs), range(len(component) + 1)
        if component.targets is None:
            wastes = _means([self._waste(sample, chosen) for sample in self._samples])
            waste = [w + _LEAST_WASTE * cost for w, cost in zip(wastes, costs, strict=True)]
        if rule is MoveRule.EVEN_SPLIT:
            progress = self._split_gains(chosen, [float(size * size) for size in sizes])
        elif component.targets is None:
            gains = self._split_gains(chosen, [size * math.log(size or 1) for size in sizes])
            # The root makes size count for less than waste, since a move without waste is free.
            progress = [math.sqrt(gain) if gain > 1e-9 else 0.0 for gain in gains]
        else:
            progress = _means([sample.targets_settled(chosen) for sample in self._samples])
        return {v: NodeScore(waste[v], progress[v]) for v in component.allowed if v not in chosen}

    def _split_gains(self, chosen: Collection[int], size_penalty: list[float]) -> list[float]:
        return _means([sample.split_gains(chosen, size_penalty) for sample in self._samples])

    def _regrets_without_progress(self) -> dict[int, float]:
        """Prefers the cheapest node that settles a target in some DAG, though in no sample."""
        component, costs = self._component, self._component.costs
        open_to_some = (edge for edge in component.target_edges if can_be_settled(component, edge))
        useful = set[int]().union(
            *(nodes_that_can_settle(component, edge) for edge in islice(open_to_some, _MOST_EDGES))
        )
        if not useful:
            return {}
        least = min(costs[node] for node in useful)
        return {v: costs[v] - least if v in useful else costs[v] for v in component.allowed}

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


def _means(rows: list[list[float]]) -> list[float]:
    return [sum(column) / len(rows) for column in zip(*rows, strict=True)]
