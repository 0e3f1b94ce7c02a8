"""Past the work budget: ranks the nodes of a component on DAGs drawn from the belief.

A move is worth its progress and costs its waste, the part of its price that does not lower the
floor. The best has the least waste for its progress, and that rate turns the others into regrets.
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
from explorer.engine.planning.reach import helpers

# The share of its price that a move is taken to waste even if it does so in no draw.
_LEAST_WASTE = 0.004


class Draw:
    """One DAG as the tree that hangs each node on its last parent.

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

    def splitting(self, chosen: Collection[int], spread: list[float]) -> list[float]:
        """For each node, how much cutting there lowers the pieces' sum of ``spread[size]``."""
        checkpoint()
        above, size, below = self.above, [1] * len(self.order), [0.0] * len(self.order)
        for node in self.order[:0:-1]:
            if node not in chosen:
                size[above[node]] += size[node]
                below[above[node]] += spread[size[node]]
        piece = size.copy()
        for node in self.order[1:]:
            if above[node] not in chosen:
                piece[node] = piece[above[node]]
        return [
            spread[whole] - spread[whole - own] - rest
            for whole, own, rest in zip(piece, size, below, strict=True)
        ]

    def settlers(self, edge: Arc) -> list[int]:
        """The nodes that would settle ``edge``: a path up the tree (Choo and Shiragur 2023)."""
        adjacent, place = self._component.adjacent, self.place
        tail, head = sorted(edge, key=place.__getitem__)
        path = [head]
        while strangers := [v for v in adjacent[tail] - adjacent[head] if place[v] < place[tail]]:
            tail, head = min(strangers, key=place.__getitem__), tail
        while path[-1] != tail:
            path.append(self.above[path[-1]])
        return path


@dataclass(frozen=True)
class Merit:
    """Means over the draws."""

    waste: float
    progress: float

    @property
    def rate(self) -> float:
        return self.waste / self.progress if self.progress > 1e-9 else math.inf


class Ranking:
    def __init__(self, component: Component, draws: int) -> None:
        self._component = component
        belief, rng = BeliefSampler(component), Random(0)
        self._draws = [Draw(component, belief.draw(rng)) for _ in range(draws)]

    @cached_property
    def mean_floor(self) -> float:
        return sum(map(self.floor, self._draws)) / len(self._draws)

    def floor(self, draw: Draw) -> float:
        """Zero where only some edges are targets: covered edges then say nothing."""
        if self._component.targets is not None:
            return 0.0
        return floor_and_waste(draw.covered, self._component.costs)[0]

    def regrets(self) -> dict[int, float]:
        """For each allowed node, or nothing if none can settle a target."""
        component, merits = self._component, self.merits(())
        rate = min((merit.rate for merit in merits.values()), default=math.inf)
        if rate < math.inf:
            return {
                node: max(0.0, merit.waste - rate * merit.progress) * (merit.rate > rate)
                for node, merit in merits.items()
            }
        # No draw shows a way, but an unlikely DAG may have one.
        useful = set[int]().union(*(helpers(component, edge) for edge in component.target_edges))
        least = min((component.costs[node] for node in useful), default=0.0)
        return {node: component.costs[node] - least * (node in useful) for node in merits if useful}

    def merits(self, chosen: Collection[int]) -> dict[int, Merit]:
        """Of each allowed node, as one more member of an intervention on ``chosen``."""
        component, costs = self._component, self._component.costs
        if component.targets is None:
            spread = [size * math.log(size or 1) for size in range(len(component) + 1)]
            wastes = [self._waste(draw, chosen) for draw in self._draws]
            gains = _means([draw.splitting(chosen, spread) for draw in self._draws])
            # A move that wastes nothing teaches for free, so size should count for less than waste.
            progress = [math.sqrt(gain) if gain > 1e-9 else 0.0 for gain in gains]
            waste = [w + _LEAST_WASTE * cost for w, cost in zip(_means(wastes), costs, strict=True)]
        else:
            waste = list(costs)
            progress = _means([self._settled(draw, chosen) for draw in self._draws])
        return {v: Merit(waste[v], progress[v]) for v in component.allowed if v not in chosen}

    def _waste(self, draw: Draw, chosen: Collection[int]) -> list[float]:
        checkpoint()
        costs = self._component.costs
        if not chosen:
            return floor_and_waste(draw.covered, costs)[1]
        uncut = [arc for arc in draw.covered if (arc[0] in chosen) == (arc[1] in chosen)]
        waste = floor_and_waste(uncut, costs)[1]
        for tail, head in draw.covered:
            # With both ends in one intervention, the edge needs another.
            if (tail in chosen) != (head in chosen):
                waste[head if tail in chosen else tail] += min(costs[tail], costs[head])
        return waste

    def _settled(self, draw: Draw, chosen: Collection[int]) -> list[float]:
        checkpoint()
        gains = [0.0] * len(self._component)
        for edge in self._component.target_edges:
            path = draw.settlers(edge)
            if not any(node in chosen for node in path):
                for node in path:
                    gains[node] += 1
            elif (edge[0] in chosen) != (edge[1] in chosen):
                gains[edge[edge[0] in chosen]] -= 1
        return gains


def _means(rows: list[list[float]]) -> list[float]:
    return [sum(column) / len(rows) for column in zip(*rows, strict=True)]
