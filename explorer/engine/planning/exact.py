"""The best plan for one component and single nodes, by the recursion in docs/planning.md.

A state is a set of nodes, as a mask. States of one shape are solved once, outcomes that differ only
by twins count as one, and a move is dropped when another dominates it or it already costs too much.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterator
from functools import reduce
from itertools import groupby
from typing import TypeAlias

from explorer.engine.planning.bit_graph import BitGraph, mask_of, members, pieces, subset_weights
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import EVEN, Component

# Of a state, or of all that an outcome leaves: the weight of its DAGs, the best plan's expected
# and worst cost, and the number of open targets.
Value: TypeAlias = tuple[int, float, float, int]
# The parents of the node intervened on, and the ratio of all like outcomes' weight to this one's.
_Parents: TypeAlias = tuple[int, int, int]

_SETTLED: Value = (1, 0.0, 0.0, 0)
# Each level takes up to five of Python's 1,000 frames.
_DEEPEST = 130
_TIE = 1e-12


def is_better(cost: float, worst: float, best: float, best_worst: float) -> bool:
    """Less in expectation, or as much but for rounding and less at worst."""
    return cost < best * (1 - _TIE) or (
        cost <= best * (1 + _TIE) and worst < best_worst * (1 - _TIE)
    )


class Solver:
    """Raises ``OverBudget`` when the work runs out."""

    def __init__(self, component: Component, budget: Budget) -> None:
        budget.spend(len(component) ** 2 // 16 + sum(map(len, component.adjacent)))
        self.graph, self.whole = BitGraph(component), (1 << len(component)) - 1
        self._budget, self._depth = budget, 0
        self._has_known_arcs = bool(component.known_arcs)
        self._allowed = mask_of(component.allowed)
        self._states: dict[int, Value] = {0: _SETTLED}
        self._states.update((1 << node, _SETTLED) for node in range(len(component)))
        self._shapes: dict[Hashable, Value] = {}
        self._below: dict[tuple[int, int], Value] = {}
        self._pieces: dict[int, list[tuple[int, int]]] = {}

    def first_moves(self) -> dict[int, tuple[float, float]]:
        """The expected and the worst total for each allowed node, if it goes first."""
        mask, costs = self.whole, self.graph.costs
        twins = self.graph.twins(mask, members(mask))
        groups = self._alike(twins)
        self._give_up_if_hopeless(self.moves(mask, twins), groups)
        total = self.value(mask)[0]
        found: dict[int, tuple[float, float]] = {}
        for group in groups:
            for node in group if costs[group[0]] < math.inf else ():
                if node != group[0] and self._is_symmetric(group):
                    found[node] = found[group[0]]
                else:
                    outcomes = self._outcomes(mask, node, self._parent_sets(mask, node, groups))
                    found[node] = _totals(costs[node], outcomes, total, math.inf)
        return found

    def _give_up_if_hopeless(self, moves: list[int], groups: list[list[int]]) -> None:
        """Two guesses at the work to come, both on the low side, spare a large graph the wait."""
        adjacent, costs = self.graph.component.adjacent, self.graph.costs
        # Nodes on the rim can be taken off in any combination, and each leaves another state.
        rim = Counter(
            tuple(sorted(len(adjacent[other]) for other in adjacent[node]))
            for node in moves
            if costs[node] == costs[moves[0]]
            and all(len(adjacent[node] - adjacent[other]) == 1 for other in adjacent[node])
        )
        self._budget.foresee(4 * len(costs) * math.prod(count + 1 for count in rim.values()))
        each, outcomes = 2 * len(costs) + len(groups) ** 2 // 8, 0
        for node in moves:
            outcomes += len(self._parent_sets(self.whole, node, groups, each))
            self._budget.foresee(each * outcomes)

    def chances(self, node: int) -> dict[int, float]:
        """The probability of each set of parents that ``node`` can have."""
        singles = [[other] for other in members(self.whole)]
        sets = self._parent_sets(self.whole, node, singles)
        weights = {
            parents[0]: outcome[0]
            for parents in sets
            for outcome in self._outcomes(self.whole, node, [parents])
        }
        total = sum(weights.values())
        return {parents: weight / total for parents, weight in weights.items()}

    def value(self, mask: int) -> Value:
        if mask in self._states:
            return self._states[mask]
        nodes = members(mask)
        self._budget.spend(2 + len(nodes) // 2 + len(nodes) ** 2 // 50)
        shape = self.graph.shape(mask, nodes)
        if shape not in self._shapes:
            self._descend()
            if self._has_known_arcs and len(groups := pieces(mask, self.graph.open)) > 1:
                self._shapes[shape] = reduce(_both, [self.value(group) for group, _ in groups])
            else:
                self._shapes[shape] = self._solve(mask, nodes)
            self._depth -= 1
        self._states[mask] = self._shapes[shape]
        return self._states[mask]

    def _solve(self, mask: int, nodes: list[int]) -> Value:
        graph, costs = self.graph, self.graph.costs
        self._budget.spend(2 * len(nodes))
        targets = sum((graph.targets[node] & mask).bit_count() for node in nodes) // 2
        twins = graph.twins(mask, nodes)
        groups = self._alike(twins)
        moves = self.moves(mask, twins) if targets else []
        if moves and not any(graph.targets[node] & mask for node in members(mask & self._allowed)):
            # What several interventions settle, one of them settles alone.
            outcomes = (
                outcome
                for node in moves
                for outcome in self._outcomes(mask, node, self._parent_sets(mask, node, groups))
            )
            if all(outcome[3] == targets for outcome in outcomes):
                moves = []
        if not moves:
            node = min(nodes, key=lambda v: (graph.adjacent[v] & mask).bit_count())
            rest = self._outcomes(mask, node, self._parent_sets(mask, node, groups))
            return sum(outcome[0] for outcome in rest), 0.0, 0.0, targets
        first = list(self._outcomes(mask, moves[0], self._parent_sets(mask, moves[0], groups)))
        total = sum(outcome[0] for outcome in first)
        best = _totals(costs[moves[0]], iter(first), total, math.inf)
        for node in moves[1:]:
            limit = best[0] * (1 + _TIE)
            if costs[node] > limit:
                break
            rest = self._outcomes(mask, node, self._parent_sets(mask, node, groups))
            if is_better(*(other := _totals(costs[node], rest, total, limit)), *best):
                best = other
        return total, *best, targets

    def moves(self, mask: int, twins: list[list[int]]) -> list[int]:
        """The allowed nodes that no other dominates, cheap and busy ones first.

        A plan that starts with a twin costs no more once it swaps that for a cheaper one, and a
        leaf shows nothing that its neighbour does not.
        """
        adjacent, costs = self.graph.adjacent, self.graph.costs
        found = []
        for group in twins:
            for node in [min(group, key=costs.__getitem__)] if self._is_symmetric(group) else group:
                near = adjacent[node] & mask
                is_leaf = not near & near - 1 and mask != near | 1 << node
                if costs[node] < (costs[near.bit_length() - 1] if is_leaf else math.inf):
                    found.append((costs[node], -near.bit_count(), node))
        return [node for _, _, node in sorted(found)]

    def _is_symmetric(self, group: list[int]) -> bool:
        return len(group) == 1 or self.graph.odds(group[0], group[1]) == EVEN

    def _alike(self, twins: list[list[int]]) -> list[list[int]]:
        """The twins that cost the same too."""
        cost = self.graph.costs.__getitem__
        groups = []
        for group in twins:
            if len(group) == 1:
                groups.append(group)
            else:
                in_line = sorted(group, key=cost) if self._is_symmetric(group) else group
                groups += [list(run) for _, run in groupby(in_line, cost)]
        return groups

    def _parent_sets(
        self, mask: int, node: int, groups: list[list[int]], units_each: int = 1
    ) -> list[_Parents]:
        """The cliques among the neighbours of ``node``; of a group, only its first few."""
        adjacent = self.graph.adjacent
        near = adjacent[node] & mask
        found: list[_Parents] = [(0, 1, 1)]
        for group in groups:
            runs = [group]
            if node in group:
                at = group.index(node)
                runs = [group[:at], group[at + 1 :]]
                if self._is_symmetric(group):
                    runs = [runs[0] + runs[1]]
            for run in runs:
                if run and near >> run[0] & 1:
                    strangers = ~adjacent[run[0]]
                    found += [
                        (parents | more, ways * more_ways, own * more_own)
                        for more, more_ways, more_own in self._choices(run)
                        for parents, ways, own in found
                        if not parents & strangers
                    ]
                    self._budget.foresee(units_each * len(found))
        self._budget.spend(2 + len(groups) // 3 + len(found) // 4)
        return found

    def _choices(self, run: list[int]) -> list[_Parents]:
        """The ways in which some of these twins can be parents of one node."""
        size = len(run)
        if size == 1 or not self.graph.adjacent[run[0]] >> run[1] & 1:
            return [(1 << run[0], size, 1)]
        odds = self.graph.odds(run[0], run[1])
        # These weights run to size² times as many digits as the odds.
        self._budget.foresee(size**4 * (max(odds).bit_length() - 1) // 2000)
        ways = subset_weights(size, odds)
        return [
            (mask_of(run[:j]), ways[j], odds[0] ** (j * (size - j))) for j in range(1, size + 1)
        ]

    def _outcomes(self, mask: int, node: int, parent_sets: list[_Parents]) -> Iterator[Value]:
        """What hangs on ``node`` falls apart below it; the rest stays with its parents."""
        graph, states, below, split = self.graph, self._states, self._below, self._pieces
        bit, is_weighted, spend = 1 << node, graph.is_weighted, self._budget.spend
        for parents, weight, own in parent_sets:
            if is_weighted and not (weight := weight * graph.weight_into(node, parents)):
                continue
            clique, above = parents | bit, parents
            parts = split.get(mask ^ clique) or self._split(mask ^ clique)
            spend(1 + len(parts) // 4)
            expected, worst, targets = 0.0, 0.0, 0
            for piece, near in parts:
                if near & bit:
                    key = piece, near & clique
                    part = below.get(key) or self._fall_apart(*key)
                    weight *= part[0]
                    expected += part[1]
                    worst += part[2]
                    targets += part[3]
                else:
                    above |= piece
            if weight:
                part = states.get(above) or self.value(above)
                yield (
                    weight * part[0] // own,
                    expected + part[1],
                    worst + part[2],
                    targets + part[3],
                )

    def _split(self, mask: int) -> list[tuple[int, int]]:
        self._budget.spend(1 + mask.bit_count() // 4)
        self._pieces[mask] = pieces(mask, self.graph.adjacent)
        return self._pieces[mask]

    def _fall_apart(self, piece: int, parents: int) -> Value:
        """``parents`` point into ``piece``. Its nodes that touch them all come first."""
        graph = self.graph
        top = piece & graph.common_neighbours(parents)
        self._budget.spend(2 + top.bit_count() // 3)
        weight = 1
        for node in members(top) if graph.is_weighted else ():
            weight *= graph.weight_into(node, parents)
        found = weight, 0.0, 0.0, 0
        if weight:
            found = _both(found, self._states.get(top) or self.value(top))
        if weight and top != piece:
            self._descend()
            for lower, near in self._pieces.get(piece ^ top) or self._split(piece ^ top):
                key = lower, near & (parents | top)
                found = _both(found, self._below.get(key) or self._fall_apart(*key))
            self._depth -= 1
        self._below[piece, parents] = found
        return found

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise OverBudget


def _both(one: Value, other: Value) -> Value:
    return one[0] * other[0], one[1] + other[1], one[2] + other[2], one[3] + other[3]


def _totals(
    cost: float, outcomes: Iterator[Value], total: int, limit: float
) -> tuple[float, float]:
    """The expected and worst total of a move; infinite as soon as the first passes ``limit``."""
    expected, worst = cost, 0.0
    for weight, rest, most, _ in outcomes:
        expected += weight / total * rest
        if expected > limit:
            return math.inf, math.inf
        if most > worst:
            worst = most
    return expected, cost + worst
