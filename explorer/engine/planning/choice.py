"""Chooses the next node in one component: exactly if the budget allows, else from sampled DAGs.

A choice depends on its component and effort alone, so a cache changes nothing but the time.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import Component
from explorer.engine.planning.exact.plan_value import is_better
from explorer.engine.planning.exact.solver import ExactSolver
from explorer.engine.planning.ranking import NodeRanking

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
        return NodeRanking(component, max(_FEWEST_SAMPLES, min(self.draws, affordable)))


FULL = Effort(400_000, 400, 60_000)
# For a run that began with an estimate, and has many more moves to make.
REDUCED = Effort(12_000, 100, 12_000)
# For the simulated runs behind an estimated total.
MINIMAL = Effort(400, 16, 1_500)


def units_per_sample(component: Component) -> int:
    """Returns the units of work that sampling and scoring one DAG takes."""
    edges = sum(map(len, component.adjacent)) // 2
    return 2 * len(component) + edges // 20 + 2 * len(component.targets or ())


class Totals(NamedTuple):
    """What the rest of a plan costs, on average and at most."""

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


def choose(component: Component, effort: Effort) -> NodeChoice:
    """Returns the best nodes of the component, from a cache if it has been seen before."""
    if effort is MINIMAL:
        return _choose_quickly(component, effort)
    return _choose_thoroughly(component, effort)


def _choose(component: Component, effort: Effort) -> NodeChoice:
    costs = {node: component.costs[node] for node in component.allowed}
    # Where there is nothing to do, the whole price of any node is regret.
    nothing_to_do = NodeChoice((), costs, Totals(0.0, 0.0))
    if not costs or not component.target_edges:
        return nothing_to_do
    try:
        solver = ExactSolver(component, Budget(effort.solving))
        moves = solver.first_moves()
    except OverBudget:
        if regrets := effort.ranking(component).regrets():
            return NodeChoice(tuple(node for node in regrets if not regrets[node]), regrets, None)
        return nothing_to_do
    value = solver.value(solver.whole)
    expected, worst = value.expected_cost, value.worst_cost
    if not expected:
        return nothing_to_do
    regrets = {
        node: total - expected if is_better(expected, 0, total, 0) else 0.0
        for node, (total, _) in moves.items()
    }
    best = tuple(node for node in moves if not is_better(expected, worst, *moves[node]))
    return NodeChoice(best, regrets, Totals(expected, worst))


# Two caches, or the many quick choices of one estimate would push out the few that took long.
_thorough_choices = SizeBoundedCache(megabytes=20, most_entries=512)
_quick_choices = SizeBoundedCache(megabytes=10, most_entries=512)
_choose_thoroughly = _thorough_choices(_choose)
_choose_quickly = _quick_choices(_choose)


def forget() -> None:
    """Empties the caches, so that a plan can be timed from scratch."""
    _thorough_choices.clear()
    _quick_choices.clear()
