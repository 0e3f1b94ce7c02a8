"""Finds the best plan until an effect is identified, within the component of its exposure.

A state is that component with its exits: the nodes from which the outcome is reached without a
further edge of the component. Outside the component, no open edge changes which nodes those are.
"""

import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from explorer.engine.effects.paths import deciding_neighbours
from explorer.engine.graphs.masks import mask_of, members, pieces
from explorer.engine.planning.budget import Budget
from explorer.engine.planning.component import Component
from explorer.engine.planning.exact import twins
from explorer.engine.planning.exact.plan_value import TIE, PlanValue, is_better, move_totals
from explorer.engine.planning.exact.solver import ExactSolver

_IDENTIFIED = PlanValue(1, 0.0, 0.0, 0)


class _EffectState(NamedTuple):
    """Two masks: the exposure's component, and its exits."""

    nodes: int
    exits: int


class ExactEffectSolver(ExactSolver):
    """Plans for one effect. The solver that it extends supplies the weights of the outcomes.

    A value's ``open_targets`` counts the open edges on which the effect still depends.
    """

    def __init__(
        self, component: Component, exposure: int, exits: Iterable[int], budget: Budget
    ) -> None:
        super().__init__(component.without_targets(), budget)
        self._exposure, self._known = exposure, component.knowledge()
        self._start = _EffectState(self.whole, mask_of(exits) & ~(1 << exposure))
        self._by_state: dict[_EffectState, PlanValue] = {}
        self._by_marked_shape: dict[Hashable, PlanValue] = {}

    def best_plan(self) -> PlanValue:
        return self._effect_value(self._start)

    def first_move_totals(self) -> dict[int, tuple[float, float]]:
        """Returns the expected and the worst total for each allowed node, if it goes first."""
        graph, state = self.graph, self._start
        totals: dict[int, tuple[float, float]] = {}
        groups = twins.split_by_cost(graph, self._twin_groups(state))
        for group in groups:
            for node in group:
                if (
                    node != group[0]
                    and group[0] in totals
                    and twins.are_interchangeable(graph, group)
                ):
                    totals[node] = totals[group[0]]
                elif graph.costs[node] < math.inf:
                    totals[node] = self._totals(state, node, groups)
        return totals

    def _effect_value(self, state: _EffectState) -> PlanValue:
        if not state.exits:
            return _IDENTIFIED
        if state not in self._by_state:
            nodes = members(state.nodes)
            if not self.graph.is_weighted:
                # Where the order of the nodes means nothing, this makes more states look alike.
                nodes.sort(key=lambda node: self._role(state, node))
            self._budget.spend(2 + len(nodes) + len(nodes) ** 2 // 50)
            order = self.graph.in_standard_order(state.nodes, nodes)
            roles = tuple(self._role(state, node) for node in order)
            shape = self.graph.shape(state.nodes, nodes), roles
            if shape not in self._by_marked_shape:
                self._descend()
                self._by_marked_shape[shape] = self._solve_effect(state)
                self._depth -= 1
            self._by_state[state] = self._by_marked_shape[shape]
        return self._by_state[state]

    def _solve_effect(self, state: _EffectState) -> PlanValue:
        costs, exposure = self.graph.costs, self._exposure
        outside = members(self.whole ^ state.nodes)
        self._budget.spend(2 * len(costs))
        deciding = deciding_neighbours(self._known, exposure, members(state.exits), outside)
        if not deciding:
            return _IDENTIFIED
        twin_groups = self._twin_groups(state)
        groups = twins.split_by_cost(self.graph, twin_groups)
        moves = twins.undominated_moves(self.graph, state.nodes, twin_groups)
        # Intervening on the exposure always identifies the effect.
        expected = worst = costs[exposure]
        is_in_reach = any(costs[node] < math.inf for node in (exposure, *deciding))
        if not is_in_reach and not self._can_narrow(state, moves, groups, len(deciding)):
            return PlanValue(1, 0.0, 0.0, len(deciding))
        for node in moves:
            limit = expected * (1 + TIE)
            if costs[node] > limit or costs[node] >= worst:
                break
            totals = self._totals(state, node, groups, limit)
            if is_better(*totals, expected, worst):
                expected, worst = totals
        return PlanValue(1, expected, worst, len(deciding))

    def _can_narrow(
        self, state: _EffectState, moves: list[int], groups: list[list[int]], deciding: int
    ) -> bool:
        """Whether allowed interventions can leave fewer deciding edges than there are."""
        return any(
            after.expected_cost or after.open_targets < deciding
            for node in moves
            for after in self._results(state, node, groups)
        )

    def _totals(
        self, state: _EffectState, node: int, groups: list[list[int]], limit: float = math.inf
    ) -> tuple[float, float]:
        cost = self.graph.costs[node]
        if node == self._exposure:
            return cost, cost
        results = self._results(state, node, groups)
        return move_totals(cost, results, self.value(state.nodes).weight, limit)

    def _results(
        self, state: _EffectState, node: int, groups: list[list[int]]
    ) -> Iterator[PlanValue]:
        """Yields the weight of each result of intervening on ``node``, and the value after it."""
        for parent_set in twins.parent_sets(self.graph, self._budget, state.nodes, node, groups):
            for outcome in self._outcomes(state.nodes, node, [parent_set]):
                after = self._effect_value(self._state_after(state, node, parent_set[0]))
                yield PlanValue(
                    outcome.weight, after.expected_cost, after.worst_cost, after.open_targets
                )

    def _state_after(self, state: _EffectState, node: int, parents: int) -> _EffectState:
        """Returns the state once ``node`` is known to have these parents."""
        own, bit = 1 << self._exposure, 1 << node
        clique, descendants = parents | bit, bit
        for piece, near in self._pieces_of(state.nodes ^ clique):
            if near & bit and piece & own:
                return self._state_below(piece, near & clique, state.exits)
            if near & bit:
                descendants |= piece
        exits = state.exits | parents if state.exits & descendants else state.exits
        return self._open_part(state.nodes ^ descendants, exits)

    def _state_below(self, piece: int, parents: int, exits: int) -> _EffectState:
        """Returns the state within ``piece``, once every edge from ``parents`` points into it."""
        while True:
            top = piece & self.graph.common_neighbours(parents)
            lower = self._pieces_of(piece ^ top)
            if top >> self._exposure & 1:
                return self._open_part(top, exits | _union(near for p, near in lower if p & exits))
            piece, near = next(item for item in lower if item[0] >> self._exposure & 1)
            parents = near & (parents | top)

    def _open_part(self, nodes: int, exits: int) -> _EffectState:
        """Returns the state on the nodes that open edges join to the exposure."""
        own = 1 << self._exposure
        exits &= nodes & ~own
        if not self._has_known_arcs:
            return _EffectState(nodes, exits)
        part = next(group for group, _ in pieces(nodes, self.graph.open) if group & own)
        # A node with a known arc into a group of open edges is a parent of all of that group.
        reached, frontier = exits & ~part, members(exits & ~part)
        for head in frontier:
            tails = mask_of(self._known.parents[head] | self._known.open[head]) & nodes & ~reached
            frontier += members(tails & ~part)
            reached |= tails
        return _EffectState(part, (exits | reached) & part & ~own)

    def _pieces_of(self, mask: int) -> list[tuple[int, int]]:
        self._budget.spend(1)
        return self._pieces.get(mask) or self._split(mask)

    def _role(self, state: _EffectState, node: int) -> int:
        return 2 if node == self._exposure else state.exits >> node & 1

    def _twin_groups(self, state: _EffectState) -> list[list[int]]:
        """Groups the twins that also have the same role: exposure, exit or neither."""

        def role(node: int) -> int:
            return self._role(state, node)

        groups = []
        for group in self.graph.twins(state.nodes, members(state.nodes)):
            is_free = twins.are_interchangeable(self.graph, group)
            in_line = sorted(group, key=role) if is_free else group
            groups += [list(run) for _, run in groupby(in_line, role)]
        return groups


def _union(masks: Iterable[int]) -> int:
    union = 0
    for mask in masks:
        union |= mask
    return union
