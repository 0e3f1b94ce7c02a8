"""Puts the plan for a state of knowledge together from the plans for its components."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from random import Random

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.choice import FULL, REDUCED, Effort, Totals
from explorer.engine.planning.component import component_of
from explorer.engine.planning.cost_estimate import (
    CostEstimate,
    estimate_cost,
    plan_totals,
    with_best_rule,
)
from explorer.engine.planning.outcomes import Outcomes, outcomes
from explorer.engine.planning.pending_components import NumberedComponent, PendingComponents
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.planning.settling_nodes import can_be_settled


@dataclass(frozen=True)
class PlannerResult:
    """The next intervention of the best plan, and the plan's expected and worst totals."""

    # Empty when nothing is left to do.
    next: tuple[int, ...]
    # Of the next intervention alone.
    cost: float
    expected_cost: float
    # Unless the plan is exact, this is the most expensive run that was tried, and is no bound.
    worst_cost: float
    # For each allowed node on an open edge, the expected total if it goes first.
    options: dict[int, float]
    exact: bool
    # Open targets with both ends excluded: those that must stay open, and those that may.
    unreachable: list[Arc]
    doubtful: list[Arc]


@dataclass(frozen=True, eq=False)
class Planner:
    """Plans interventions of up to k nodes under given settings and advice.

    The advice must have no cycle, and must give each open edge a direction.
    """

    settings: PlanSettings
    advice: Dag | None
    k: int = 1

    def plan(self, known: Knowledge) -> PlannerResult:
        return PlanInProgress(self, known).plan()

    def open_targets(self, known: Knowledge) -> list[Arc]:
        return [edge for edge in known.open_edges() if self.settings.is_target(*edge)]

    def without_targets(self) -> "Planner":
        """Returns a planner with the same belief and costs that has nothing to settle."""
        return replace(self, settings=replace(self.settings, targets=frozenset()))

    def outcomes(self, known: Knowledge, nodes: Iterable[int], most: int = 16) -> Outcomes:
        """Returns the ``most`` likeliest results of intervening on ``nodes``."""
        move = tuple(nodes)
        return outcomes(known, self.parts(known, move), move, most)

    def sample(self, known: Knowledge, rng: Random, how_many: int = 1) -> list[Dag]:
        """Returns DAGs sampled from the belief."""
        dags = [list(known.parents) for _ in range(how_many)]
        for part in self.parts(known):
            belief, nodes = BeliefSampler(part.component), part.nodes
            for dag in dags:
                sampled = dag_in_order(part.component, belief.sample_order(rng))
                for head, tails in enumerate(sampled):
                    dag[nodes[head]] = dag[nodes[head]] | {nodes[tail] for tail in tails}
        return dags

    def parts(
        self, known: Knowledge, seeds: Iterable[int] | None = None, effort: Effort = FULL
    ) -> list[NumberedComponent]:
        """Returns the components that hold one of ``seeds``, or all of them, as problems."""
        return [
            NumberedComponent(*component_of(known, group, self.settings, self.advice), effort)
            for group in known.components(seeds)
        ]


class PlanInProgress:
    """A plan that is being followed. Call ``update_after`` after each intervention on ``known``."""

    def __init__(self, planner: Planner, known: Knowledge) -> None:
        self._planner, self._known = planner, known
        self.equal_costs = not planner.settings.costs_differ(len(known.open))
        self._pending = PendingComponents(planner.k, self.equal_costs)
        self._pending.add(map(with_best_rule, planner.parts(known)))

    def next_move(self) -> tuple[int, ...]:
        return self._pending.next_move()

    def update_after(self, nodes: Iterable[int]) -> None:
        """Plans afresh for the components that an intervention on ``nodes`` has changed."""
        for part in self._pending.take(nodes):
            pieces = self._planner.parts(self._known, part.nodes, part.effort_afterwards)
            self._pending.add(with_best_rule(replace(piece, rule=part.rule)) for piece in pieces)

    def exact_total(self) -> float | None:
        """Returns the expected total from here, or None if it could only be estimated."""
        totals = [part.choice.totals for part in self._pending.parts.values()]
        if self._planner.k > 1 or None in totals:
            return None
        return math.fsum(total.expected for total in totals if total)

    def plan(self) -> PlannerResult:
        move, parts = self.next_move(), self._parts()
        if not move:
            return PlannerResult((), 0.0, 0.0, 0.0, {}, True, *self._targets_with_excluded_ends())
        # Where costs differ, further nodes waste so little that the total is that of single ones.
        if self._planner.k > 1 and self.equal_costs:
            whole = self.estimate_cost(move)
            totals = [Totals(whole.cost, whole.worst_cost)]
        else:
            totals = list(map(plan_totals, parts))
        cost = self._planner.settings.cost(move)
        expected = max(cost, math.fsum(total.expected for total in totals))
        worst = max(cost, math.fsum(total.worst for total in totals))
        options = {
            part.nodes[node]: max(expected + regret, part.component.costs[node])
            for part in parts
            for node, regret in part.choice.regrets.items()
        }
        options = dict(sorted((options | dict.fromkeys(move, expected)).items()))
        exact = self.exact_total() is not None
        return PlannerResult(
            move, cost, expected, worst, options, exact, *self._targets_with_excluded_ends()
        )

    def estimate_cost(self, move: tuple[int, ...]) -> CostEstimate:
        """Estimates the total from here, given that ``move`` goes first."""
        parts = [p for p in self._parts() if p.choice.best or not set(move).isdisjoint(p.nodes)]
        nodes = (node for part in parts for node in part.nodes)
        first = tuple(number for number, node in enumerate(nodes) if node in move)
        effort = FULL if all(part.effort is FULL for part in parts) else REDUCED
        components = tuple(part.component for part in parts)
        rules = tuple(part.rule for part in parts)
        return estimate_cost(components, rules, first, self._planner.k, self.equal_costs, effort)

    def _parts(self) -> list[NumberedComponent]:
        return [part for _, part in sorted(self._pending.parts.items())]

    def _targets_with_excluded_ends(self) -> tuple[list[Arc], list[Arc]]:
        """Returns the targets with both ends excluded: those that must stay open, and that may."""
        unreachable: list[Arc] = []
        doubtful: list[Arc] = []
        if not self._planner.settings.excluded:
            return unreachable, doubtful
        for part in self._parts():
            component, nodes = part.component, part.nodes
            for one, other in component.target_edges:
                if component.costs[one] == component.costs[other] == math.inf:
                    low, high = sorted((nodes[one], nodes[other]))
                    if part.choice.best and can_be_settled(component, (one, other)):
                        doubtful.append((low, high))
                    else:
                        unreachable.append((low, high))
        return sorted(unreachable), sorted(doubtful)
