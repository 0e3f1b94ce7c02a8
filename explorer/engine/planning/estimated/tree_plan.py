"""Plans a component that is a tree, by working out what each of a few rules would cost.

A DAG on a tree is given by its source. An intervention shows which piece around its node holds the
source, and settles all the other edges. So each rule's total is a sum over pieces, without samples.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from explorer.engine.checkpoints import checkpoint
from explorer.engine.planning.component import Component
from explorer.engine.planning.exact.plan_value import is_better

# Pieces that are less likely than this are left out of the totals.
_NEGLIGIBLE = 1e-9
# A ranking is followed until this share of the probability or of the targets is gone. Ranking anew
# after every leaf of a star would take quadratic time.
_SHARE_FOR_ONE_RANKING = 0.1


class TreePlan(NamedTuple):
    """The figures of the cheapest rule."""

    # The allowed nodes, best first.
    ranked: list[int]
    regrets: dict[int, float]
    expected: float
    worst: float


@dataclass(frozen=True)
class _Tree:
    costs: tuple[float, ...]
    # In rising order, since equal sets need not list their members alike.
    neighbours: list[list[int]]
    # For each node, the logarithm of the weight of the DAG in which it is the source.
    log_weights: dict[int, float]
    # For each node, the other ends of its targets.
    targets: list[set[int]]


class _Subtree:
    """The part of the tree that is known to hold the source."""

    def __init__(self, tree: _Tree, above: dict[int, int]) -> None:
        """``above`` maps each node to the one before it in a walk, and the first node to itself."""
        self.tree, self.above = tree, above
        heaviest = max(map(tree.log_weights.__getitem__, above))
        weights = [math.exp(tree.log_weights[node] - heaviest) for node in above]
        total = sum(weights)
        self.chance = {node: weight / total for node, weight in zip(above, weights, strict=True)}
        self._top, *self._others = above
        # The chance and the number of targets in each node's branch, without the edge above it.
        self._chance_below, self._targets_below = self.chance.copy(), dict.fromkeys(above, 0)
        for node in reversed(self._others):
            parent = above[node]
            self._chance_below[parent] += self._chance_below[node]
            self._targets_below[parent] += self._targets_below[node] + (
                parent in tree.targets[node]
            )
        self.target_count = self._targets_below[self._top]
        self.allowed = [node for node in above if tree.costs[node] < math.inf]

    @cached_property
    def degrees(self) -> dict[int, int]:
        degrees = dict.fromkeys(self.above, 1)
        degrees[self._top] = 0
        for node in self._others:
            degrees[self.above[node]] += 1
        return degrees

    def progress(self, size: Callable[[float, int], float]) -> dict[int, float]:
        """Returns how much each node lowers the sum of ``size(chance, targets)`` over pieces."""
        count, targets = self.target_count, self.tree.targets
        left = dict.fromkeys(self.above, size(1.0, count))
        for node in self._others:
            parent, chance, below = (
                self.above[node],
                self._chance_below[node],
                self._targets_below[node],
            )
            left[parent] -= size(chance, below)
            left[node] -= size(1 - chance, count - below - (parent in targets[node]))
        return left

    def likelier_sides(self) -> dict[int, int]:
        """Maps each node to the neighbour beyond which the source more likely lies than not."""
        sides = {}
        for node in self._others:
            if self._chance_below[node] > 0.5:
                sides[self.above[node]] = node
            else:
                sides[node] = self.above[node]
        return sides


def _pairs_left(chance: float, targets: int) -> float:
    """The chance that two sources drawn from the belief both lie in this unsettled piece."""
    return chance * chance if targets else 0.0


def _targets_left(chance: float, targets: int) -> float:
    return chance * targets


def _halvings_left(chance: float, targets: int) -> float:
    return chance * math.log(1 + targets)


def _per_cost(subtree: _Subtree, gains: dict[int, float] | dict[int, int]) -> dict[int, float]:
    costs = subtree.tree.costs
    return {node: gains[node] / costs[node] for node in subtree.allowed}


_Scores = Callable[[_Subtree], dict[int, float] | dict[int, int]]
# The first is seldom far from the best, so the others can be given up early.
_RULES: list[_Scores] = [
    lambda subtree: _per_cost(subtree, subtree.progress(_pairs_left)),
    lambda subtree: _per_cost(subtree, subtree.progress(_halvings_left)),
    lambda subtree: _per_cost(subtree, subtree.progress(_targets_left)),
    lambda subtree: _per_cost(subtree, subtree.degrees),
    lambda subtree: subtree.progress(_pairs_left),
    lambda subtree: subtree.degrees,
]


def plan_tree_component(component: Component, thorough: bool) -> TreePlan:
    """Returns the cheapest rule's plan for a tree that has a target and an allowed node.

    Unless ``thorough`` is set, only the rules that are usually best are tried.
    """
    neighbours = [sorted(near) for near in component.adjacent]
    above = _walk(neighbours, 0, set(range(len(component))))
    tree = _Tree(component.costs, neighbours, _log_weights(component, above), _targets(component))
    whole = _Subtree(tree, above)
    usually_best = _RULES[:3] if component.targets else _RULES[:1]
    best, *other_rules = _RULES if thorough else usually_best
    totals = _totals(whole, best, math.inf)
    for rule in other_rules:
        if is_better(*(others := _totals(whole, rule, totals[0])), *totals):
            best, totals = rule, others
    ranked = _ranked(whole, best)
    return TreePlan(ranked, _regrets(whole, ranked[0]), *totals)


def _regrets(whole: _Subtree, first: int) -> dict[int, float]:
    """Returns each node's price, less what its progress would cost at the rate of ``first``."""
    costs, progress = whole.tree.costs, whole.progress(_pairs_left)
    rate = costs[first] / max(progress[first], _NEGLIGIBLE)
    regrets = {node: max(0.0, costs[node] - rate * progress[node]) for node in whole.allowed}
    return regrets | {first: 0.0}


def _ranked(subtree: _Subtree, rule: _Scores) -> list[int]:
    return sorted(subtree.allowed, key=rule(subtree).__getitem__, reverse=True)


def _totals(whole: _Subtree, rule: _Scores, limit: float) -> tuple[float, float]:
    """Returns the rule's expected and worst totals, or infinity once the first passes ``limit``."""
    expected = worst = 0.0
    # Each piece with its probability, and what was paid to find that it holds the source.
    pending = [(whole.above, 1.0, 0.0)]
    while pending:
        checkpoint()
        above, chance, paid = pending.pop()
        subtree = whole if above is whole.above else _Subtree(whole.tree, above)
        if not subtree.target_count:
            continue
        for price, share, pieces in _moves(subtree, _ranked(subtree, rule)):
            paid += price
            expected += chance * share * price
            pending += [
                (piece, chance * p, paid) for piece, p in pieces if chance * p > _NEGLIGIBLE
            ]
        worst = max(worst, paid)
        if expected > limit:
            return math.inf, math.inf
    return expected, worst


def _moves(
    subtree: _Subtree, ranked: Iterable[int]
) -> list[tuple[float, float, list[tuple[dict[int, int], float]]]]:
    """Follows one ranking for as long as each answer is the likely one and changes little.

    Each move comes as its price, the chance that it is made, and the pieces that are to be ranked
    anew after it, with their chances.
    """
    costs, neighbours, targets = subtree.tree.costs, subtree.tree.neighbours, subtree.tree.targets
    sides, left = subtree.likelier_sides(), set(subtree.above)
    moves, chance_left, targets_gone = [], 1.0, 0
    for node in filter(left.__contains__, ranked):
        left.remove(node)
        targets_gone += len(targets[node] & left)
        pieces: list[tuple[dict[int, int], float]] = []
        moves.append((costs[node], chance_left, pieces))
        chance_left -= subtree.chance[node]
        for other in neighbours[node]:
            if other in left and other != sides.get(node):
                piece = _walk(neighbours, other, left)
                chance = sum(map(subtree.chance.__getitem__, piece))
                chance_left -= chance
                if len(piece) > 1:
                    pieces.append((piece, chance))
                    targets_gone += sum(parent in targets[v] for v, parent in piece.items())
        if max(1 - chance_left, targets_gone / subtree.target_count) >= _SHARE_FOR_ONE_RANKING:
            break
    if moves and len(left) > 1:
        chance = math.fsum(map(subtree.chance.__getitem__, left))
        pieces.append((_walk(neighbours, min(left), left), chance))
    return moves


def _walk(neighbours: list[list[int]], start: int, left: set[int]) -> dict[int, int]:
    """Takes the piece around ``start`` out of ``left``, and maps each node to the one before it."""
    above, frontier = {start: start}, [start]
    left.remove(start)
    for node in frontier:
        for other in neighbours[node]:
            if other in left:
                left.remove(other)
                above[other] = node
                frontier.append(other)
    return above


def _log_weights(component: Component, above: dict[int, int]) -> dict[int, float]:
    weights = dict.fromkeys(above, 0.0)
    for node, parent in above.items():
        if node != parent:
            odds = component.weight(node, parent) / component.weight(parent, node)
            weights[node] = weights[parent] + math.log(odds)
    return weights


def _targets(component: Component) -> list[set[int]]:
    ends: list[set[int]] = [set() for _ in component.adjacent]
    for one, other in component.target_edges:
        ends[one].add(other)
        ends[other].add(one)
    return ends
