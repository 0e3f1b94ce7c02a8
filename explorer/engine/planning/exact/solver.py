"""Finds the best plan for one component and single nodes, by the recursion in docs/planning.md.

A state is a set of nodes, as a bit mask. States that are equal but for their numbering are solved
once, and a move is dropped as soon as it costs more than the best so far.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterator
from functools import reduce

from explorer.engine.graphs.masks import mask_of, members, pieces
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import Component
from explorer.engine.planning.exact import twins
from explorer.engine.planning.exact.bit_graph import BitGraph
from explorer.engine.planning.exact.plan_value import (
    SETTLED,
    TIE,
    PlanValue,
    combined,
    is_better,
    move_totals,
)

# Each level takes up to five of Python's 1,000 frames.
_DEPTH_LIMIT = 130


class ExactSolver:
    """Solves one component. Any method raises ``OverBudget`` when the work runs out."""

    def __init__(self, component: Component, budget: Budget) -> None:
        budget.spend(len(component) ** 2 // 16 + sum(map(len, component.adjacent)))
        # The search for twins keeps a mask for each node and each kind of edge.
        kinds = len({odds for _, odds in component.own_odds})
        budget.require(len(component) ** 2 * kinds // 1000)
        self.graph, self.whole = BitGraph(component), (1 << len(component)) - 1
        self._budget, self._depth = budget, 0
        self._has_known_arcs = bool(component.known_arcs)
        self._allowed = mask_of(component.allowed)
        self._by_mask: dict[int, PlanValue] = {0: SETTLED}
        self._by_mask.update((1 << node, SETTLED) for node in range(len(component)))
        self._by_shape: dict[Hashable, PlanValue] = {}
        self._by_piece_and_parents: dict[tuple[int, int], PlanValue] = {}
        self._pieces: dict[int, list[tuple[int, int]]] = {}

    def first_moves(self) -> dict[int, tuple[float, float]]:
        """Returns the expected and the worst total for each allowed node, if it goes first."""
        graph, mask, costs = self.graph, self.whole, self.graph.costs
        twin_groups = graph.twins(mask, members(mask))
        groups = twins.split_by_cost(graph, twin_groups)
        self._give_up_if_hopeless(twins.undominated_moves(graph, mask, twin_groups), groups)
        weight = self.value(mask).weight
        totals: dict[int, tuple[float, float]] = {}
        for group in groups:
            if costs[group[0]] == math.inf:
                continue
            for node in group:
                if node != group[0] and twins.are_interchangeable(graph, group):
                    totals[node] = totals[group[0]]
                else:
                    outcomes = self._outcomes_of_move(mask, node, groups)
                    totals[node] = move_totals(costs[node], outcomes, weight)
        return totals

    def parent_probabilities(self, node: int) -> dict[int, float]:
        """Returns the probability of each set of parents that ``node`` can have, by its mask."""
        singles = [[other] for other in members(self.whole)]
        weights = {}
        for parent_set in twins.parent_sets(self.graph, self._budget, self.whole, node, singles):
            parents, _, _ = parent_set
            for outcome in self._outcomes(self.whole, node, [parent_set]):
                weights[parents] = outcome.weight
        total = sum(weights.values())
        return {parents: weight / total for parents, weight in weights.items()}

    def value(self, mask: int) -> PlanValue:
        """Returns the best plan's figures for the state in which the nodes of ``mask`` are left."""
        if mask in self._by_mask:
            return self._by_mask[mask]
        nodes = members(mask)
        self._budget.spend(2 + len(nodes) // 2 + len(nodes) ** 2 // 50)
        shape = self.graph.shape(mask, nodes)
        value = self._by_shape.get(shape)
        if value is None:
            self._descend()
            if self._has_known_arcs and len(groups := pieces(mask, self.graph.open)) > 1:
                value = reduce(combined, [self.value(group) for group, _ in groups])
            else:
                value = self._solve(mask, nodes)
            self._by_shape[shape] = value
            self._depth -= 1
        self._by_mask[mask] = value
        return value

    def _give_up_if_hopeless(self, moves: list[int], groups: list[list[int]]) -> None:
        """Raises ``OverBudget`` at once if either of two low guesses at the work is too much."""
        adjacent, costs = self.graph.component.adjacent, self.graph.costs
        # Simplicial nodes can be taken off in any combination, and each leaves another state.
        simplicial = Counter(
            tuple(sorted(len(adjacent[other]) for other in adjacent[node]))
            for node in moves
            if costs[node] == costs[moves[0]]
            and all(len(adjacent[node] - adjacent[other]) == 1 for other in adjacent[node])
        )
        states = math.prod(count + 1 for count in simplicial.values())
        self._budget.require(4 * len(costs) * states)
        units_each, outcomes = 2 * len(costs) + len(groups) ** 2 // 8, 0
        for node in moves:
            sets = twins.parent_sets(self.graph, self._budget, self.whole, node, groups, units_each)
            outcomes += len(sets)
            self._budget.require(units_each * outcomes)

    def _solve(self, mask: int, nodes: list[int]) -> PlanValue:
        graph = self.graph
        self._budget.spend(2 * len(nodes))
        targets = sum([(graph.targets[node] & mask).bit_count() for node in nodes]) // 2
        twin_groups = graph.twins(mask, nodes)
        groups = twins.split_by_cost(graph, twin_groups)
        moves = twins.undominated_moves(graph, mask, twin_groups) if targets else []
        if moves and self._can_settle_a_target(mask, moves, groups, targets):
            return self._best_of(mask, moves, groups, targets)
        # The plan ends here. The outcomes of any node add up to the weight of the state.
        degrees = {node: (graph.adjacent[node] & mask).bit_count() for node in nodes}
        is_tree = sum(degrees.values()) < 2 * len(nodes)
        # Few edges mean few outcomes, but taking a star's leaves one by one would nest too deeply.
        node = (max if is_tree else min)(nodes, key=degrees.__getitem__)
        weight = sum(outcome.weight for outcome in self._outcomes_of_move(mask, node, groups))
        return PlanValue(weight, 0.0, 0.0, targets)

    def _can_settle_a_target(
        self, mask: int, moves: list[int], groups: list[list[int]], targets: int
    ) -> bool:
        for node in members(mask & self._allowed):
            if self.graph.targets[node] & mask:
                return True
        # What several interventions settle, one of them settles alone.
        return any(
            outcome.open_targets != targets
            for node in moves
            for outcome in self._outcomes_of_move(mask, node, groups)
        )

    def _best_of(
        self, mask: int, moves: list[int], groups: list[list[int]], targets: int
    ) -> PlanValue:
        """Returns the value of the best of ``moves``, which come cheapest first."""
        costs = self.graph.costs
        first_outcomes = list(self._outcomes_of_move(mask, moves[0], groups))
        weight = sum([outcome.weight for outcome in first_outcomes])
        best_expected, best_worst = move_totals(costs[moves[0]], first_outcomes, weight)
        for node in moves[1:]:
            limit = best_expected * (1 + TIE)
            if costs[node] > limit:
                break
            outcomes = self._outcomes_of_move(mask, node, groups)
            expected, worst = move_totals(costs[node], outcomes, weight, limit)
            if is_better(expected, worst, best_expected, best_worst):
                best_expected, best_worst = expected, worst
        return PlanValue(weight, best_expected, best_worst, targets)

    def _outcomes_of_move(
        self, mask: int, node: int, groups: list[list[int]]
    ) -> Iterator[PlanValue]:
        parent_sets = twins.parent_sets(self.graph, self._budget, mask, node, groups)
        return self._outcomes(mask, node, parent_sets)

    def _outcomes(
        self, mask: int, node: int, parent_sets: list[twins.ParentSet]
    ) -> Iterator[PlanValue]:
        """Yields the value of what is left after intervening on ``node``, for each set of parents.

        Without the node and its parents, the state falls into pieces. Those next to the node are
        its descendants, and are solved on their own. The others stay one state with the parents.
        """
        by_mask, known_pieces = self._by_mask, self._pieces
        by_piece_and_parents, spend = self._by_piece_and_parents, self._budget.spend
        bit, weights_into_node = 1 << node, self.graph.weights_into[node]
        for parents, weight, denominator in parent_sets:
            # This is ``weight_into``, written out because a call for each outcome would be slow.
            for tails, arc_weight in weights_into_node:
                weight *= arc_weight ** (tails & parents).bit_count()
            if not weight:
                continue
            clique, upstream = parents | bit, parents
            parts = known_pieces.get(mask ^ clique) or self._split(mask ^ clique)
            spend(1 + len(parts) // 4)
            expected, worst, targets = 0.0, 0.0, 0
            for piece, near in parts:
                if near & bit:
                    key = piece, near & clique
                    part = by_piece_and_parents.get(key) or self._value_below(*key)
                    weight *= part.weight
                    expected += part.expected_cost
                    worst += part.worst_cost
                    targets += part.open_targets
                else:
                    upstream |= piece
            if weight:
                part = by_mask.get(upstream) or self.value(upstream)
                yield PlanValue(
                    weight * part.weight // denominator,
                    expected + part.expected_cost,
                    worst + part.worst_cost,
                    targets + part.open_targets,
                )

    def _split(self, mask: int) -> list[tuple[int, int]]:
        self._budget.spend(1 + mask.bit_count() // 4)
        self._pieces[mask] = pieces(mask, self.graph.adjacent)
        return self._pieces[mask]

    def _value_below(self, piece: int, parents: int) -> PlanValue:
        """Returns the value of ``piece`` once every edge from ``parents`` points into it.

        Its nodes that touch all the parents form one state, and point into the rest of it.
        """
        graph, solved = self.graph, self._by_piece_and_parents
        top = piece & graph.common_neighbours(parents)
        self._budget.spend(2 + top.bit_count() // 3)
        weight = 1
        if graph.is_weighted:
            for node in members(top):
                weight *= graph.weight_into(node, parents)
        expected, worst, targets = 0.0, 0.0, 0
        if weight:
            parts = [self._by_mask.get(top) or self.value(top)]
            if top != piece:
                self._descend()
                for lower, near in self._pieces.get(piece ^ top) or self._split(piece ^ top):
                    key = lower, near & (parents | top)
                    parts.append(solved.get(key) or self._value_below(*key))
                self._depth -= 1
            for part in parts:
                weight *= part.weight
                expected += part.expected_cost
                worst += part.worst_cost
                targets += part.open_targets
        value = solved[piece, parents] = PlanValue(weight, expected, worst, targets)
        return value

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > _DEPTH_LIMIT:
            raise OverBudget
