"""Chooses the next node in one component: exactly if the budget allows, else by a rule.

A choice depends on its component, effort and rule alone, so a cache changes nothing but the time.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.planning.belief_sampler import BeliefSampler
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import Component
from explorer.engine.planning.estimated.ranking import NodeRanking
from explorer.engine.planning.estimated.rules import MoveRule, ranked_without_samples
from explorer.engine.planning.estimated.tree_plan import plan_tree_component
from explorer.engine.planning.exact.plan_value import is_better
from explorer.engine.planning.exact.solver import ExactSolver
from explorer.engine.planning.settling_nodes import can_be_settled

_FEWEST_SAMPLES = 4


@dataclass(frozen=True)
class Effort:
    """How much work one choice may take.

    ``solving`` is the exact solver's budget. If that runs out, at most ``draws`` DAGs are sampled,
    within a budget of ``drawing``.
    """

    solving: int
    draws: int
    drawing: int

    def ranking(self, component: Component) -> NodeRanking:
        """Ranks the component's nodes on as many sampled DAGs as this effort allows."""
        affordable = self.drawing // units_per_sample(component)
        samples = max(_FEWEST_SAMPLES, min(self.draws, affordable))
        return NodeRanking(component, BeliefSampler(component, self.drawing), samples)


FULL = Effort(400_000, 400, 60_000)
# For a run that began with an estimate, and has many more moves to make.
REDUCED = Effort(12_000, 100, 12_000)
# For the simulated runs behind an estimated total.
MINIMAL = Effort(400, 16, 1_500)


def units_per_sample(component: Component) -> int:
    """Returns the units of work that sampling and scoring one DAG takes."""
    return 2 * len(component) + component.edge_count // 20 + 2 * len(component.targets or ())


class Totals(NamedTuple):
    """What the rest of a plan costs, on average and in the worst case that was looked at."""

    expected: float
    worst: float


@dataclass(frozen=True)
class NodeChoice:
    """The best nodes to intervene on next in one component, and how the others compare."""

    # The equally good nodes. There are none if no allowed intervention can settle a target.
    best: tuple[int, ...]
    # What each allowed node adds to the expected total by going first.
    regrets: Mapping[int, float]
    # None where the choice is an estimate.
    totals: Totals | None
    # For an estimate, the allowed nodes in the order of the rule that made it.
    ranked: Sequence[int] = ()
    # For an estimate on a tree, the totals of that rule.
    tree_totals: Totals | None = None

    @property
    def needs_simulation(self) -> bool:
        return not (self.totals or self.tree_totals)


def choose(
    component: Component, effort: Effort, rule: MoveRule = MoveRule.LEAST_WASTE
) -> NodeChoice:
    """Returns the best nodes of the component, from a cache if it has been seen before.

    The ``rule`` applies only where the choice is an estimate, costs differ, and there is a cycle.
    """
    solve, estimate = _quickly if effort is MINIMAL else _thoroughly
    if solved := solve(component, effort):
        return solved
    applies = component.costs_differ and not component.is_tree
    return estimate(component, effort, rule if applies else MoveRule.LEAST_WASTE)


def _nothing_to_do(component: Component) -> NodeChoice:
    """Returns the choice of no node, where the whole price of any node is regret."""
    return NodeChoice((), {v: component.costs[v] for v in component.allowed}, Totals(0.0, 0.0))


def _estimate(component: Component, effort: Effort, rule: MoveRule) -> NodeChoice:
    if component.is_tree:
        tree = plan_tree_component(component, thorough=effort is not MINIMAL)
        totals = Totals(tree.expected, tree.worst)
        return NodeChoice((tree.ranked[0],), tree.regrets, None, tree.ranked, totals)
    if not any(can_be_settled(component, edge) for edge in component.target_edges):
        return _nothing_to_do(component)
    if rule is MoveRule.LEAST_WASTE:
        ranked, regrets = effort.ranking(component).ranked(rule)
        return NodeChoice(tuple(v for v in regrets if not regrets[v]), regrets, None, ranked)
    regrets = {}
    # A simulated run reads no regrets.
    if rule.needs_samples or effort is not MINIMAL:
        ranked, regrets = effort.ranking(component).ranked(MoveRule.EVEN_SPLIT)
    if not rule.needs_samples:
        ranked = ranked_without_samples(component, rule)
    return NodeChoice((ranked[0],), regrets | {ranked[0]: 0.0}, None, ranked)


def _solve(component: Component, effort: Effort) -> NodeChoice | None:
    """Returns the exact choice, or None if it takes more than this effort."""
    if not component.allowed or not component.target_edges:
        return _nothing_to_do(component)
    try:
        solver = ExactSolver(component, Budget(effort.solving))
        moves = solver.first_moves()
    except OverBudget:
        return None
    value = solver.value(solver.whole)
    expected, worst = value.expected_cost, value.worst_cost
    if not expected:
        return _nothing_to_do(component)
    regrets = {
        node: total - expected if is_better(expected, 0, total, 0) else 0.0
        for node, (total, _) in moves.items()
    }
    best = tuple(node for node in moves if not is_better(expected, worst, *moves[node]))
    return NodeChoice(best, regrets, Totals(expected, worst))


# Two caches, or the many quick choices of one estimate would push out the few that took long.
_thorough_choices = SizeBoundedCache(megabytes=20, most_entries=1024)
_quick_choices = SizeBoundedCache(megabytes=10, most_entries=1024)
_thoroughly = _thorough_choices(_solve), _thorough_choices(_estimate)
_quickly = _quick_choices(_solve), _quick_choices(_estimate)


def forget() -> None:
    """Empties the caches, so that a plan can be timed from scratch."""
    _thorough_choices.clear()
    _quick_choices.clear()
