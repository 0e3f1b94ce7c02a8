"""The plan from any state of knowledge, put together from those of its components."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from random import Random

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.agenda import Agenda, NumberedComponent
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.choice import BRISK, FULL, Effort
from explorer.engine.planning.component import component_of
from explorer.engine.planning.cost_estimate import CostEstimate, estimate_cost
from explorer.engine.planning.outcomes import Outcomes, outcomes
from explorer.engine.planning.reach import helpers
from explorer.engine.planning.settings import PlanSettings


@dataclass(frozen=True)
class PlannerResult:
    # Empty when nothing is left to do.
    next: tuple[int, ...]
    # Of the next intervention alone.
    cost: float
    expected_cost: float
    worst_cost: float
    # For each allowed node on an open edge, the expected total if it goes first.
    options: dict[int, float]
    exact: bool
    # Open targets with both ends excluded: those that must stay open, and those that may.
    unreachable: list[Arc]
    doubtful: list[Arc]


@dataclass(frozen=True, eq=False)
class Planner:
    """``advice`` needs to have no cycle, and a direction for each open edge."""

    settings: PlanSettings
    advice: Dag | None
    k: int = 1

    def plan(self, known: Knowledge) -> PlannerResult:
        return Course(self, known).plan()

    def outcomes(self, known: Knowledge, nodes: Iterable[int], most: int = 16) -> Outcomes:
        move = tuple(nodes)
        return outcomes(known, self.parts(known, move), move, most)

    def sample(self, known: Knowledge, rng: Random, how_many: int = 1) -> list[Dag]:
        """DAGs drawn from the belief."""
        dags = [list(known.parents) for _ in range(how_many)]
        for part in self.parts(known):
            belief, nodes = BeliefSampler(part.component), part.nodes
            for dag in dags:
                for head, tails in enumerate(dag_in_order(part.component, belief.draw(rng))):
                    dag[nodes[head]] = dag[nodes[head]] | {nodes[tail] for tail in tails}
        return dags

    def parts(
        self, known: Knowledge, seeds: Iterable[int] | None = None, effort: Effort = FULL
    ) -> list[NumberedComponent]:
        return [
            NumberedComponent(*component_of(known, group, self.settings, self.advice), effort)
            for group in known.components(seeds)
        ]


class Course:
    """A plan being followed. After each intervention on ``known``, call ``catch_up``."""

    def __init__(self, planner: Planner, known: Knowledge) -> None:
        self._planner, self._known = planner, known
        self.equal_costs = not planner.settings.costs_differ(len(known.open))
        self._agenda = Agenda(planner.parts(known), planner.k, self.equal_costs)

    def next_move(self) -> tuple[int, ...]:
        return self._agenda.next_move()

    def catch_up(self, nodes: Iterable[int]) -> None:
        for part in self._agenda.take(nodes):
            self._agenda.add(self._planner.parts(self._known, part.nodes, part.effort_afterwards))

    def exact_total(self) -> float | None:
        totals = [part.choice.totals for part in self._agenda.parts.values()]
        if self._planner.k > 1 or None in totals:
            return None
        return math.fsum(pair[0] for pair in totals if pair)

    def plan(self) -> PlannerResult:
        move, parts = self.next_move(), self._parts()
        if not move:
            return PlannerResult((), 0.0, 0.0, 0.0, {}, True, *self._barred_targets())
        if self._planner.k > 1:
            whole = self.estimate_cost(move)
            totals = [(whole.cost, whole.worst_cost)]
        else:
            totals = [part.choice.totals or self._estimate(part) for part in parts]
        cost = self._planner.settings.cost(move)
        expected, worst = (max(cost, math.fsum(column)) for column in zip(*totals, strict=True))
        options = {
            part.nodes[node]: max(expected + regret, part.component.costs[node])
            for part in parts
            for node, regret in part.choice.regrets.items()
        }
        options = dict(sorted((options | dict.fromkeys(move, expected)).items()))
        exact = self.exact_total() is not None
        return PlannerResult(move, cost, expected, worst, options, exact, *self._barred_targets())

    def estimate_cost(self, move: tuple[int, ...]) -> CostEstimate:
        """An estimate of the whole, given that ``move`` goes first."""
        parts = [p for p in self._parts() if p.choice.best or not set(move).isdisjoint(p.nodes)]
        nodes = (node for part in parts for node in part.nodes)
        first = tuple(number for number, node in enumerate(nodes) if node in move)
        effort = FULL if all(part.effort is FULL for part in parts) else BRISK
        components = tuple(part.component for part in parts)
        return estimate_cost(components, first, self._planner.k, self.equal_costs, effort)

    def _parts(self) -> list[NumberedComponent]:
        return [part for _, part in sorted(self._agenda.parts.items())]

    def _estimate(self, part: NumberedComponent) -> tuple[float, float]:
        found = estimate_cost(
            (part.component,), part.choice.best[:1], 1, self.equal_costs, part.effort
        )
        return found.cost, found.worst_cost

    def _barred_targets(self) -> tuple[list[Arc], list[Arc]]:
        unreachable: list[Arc] = []
        doubtful: list[Arc] = []
        for part in self._parts() if self._planner.settings.excluded else ():
            component, nodes = part.component, part.nodes
            for one, other in component.target_edges:
                if component.costs[one] == component.costs[other] == math.inf:
                    hope = part.choice.best and helpers(component, (one, other))
                    low, high = sorted((nodes[one], nodes[other]))
                    (doubtful if hope else unreachable).append((low, high))
        return sorted(unreachable), sorted(doubtful)
