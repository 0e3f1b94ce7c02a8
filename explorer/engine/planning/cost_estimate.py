"""Estimates a plan's total by following it on sampled truths, with little effort for each move."""

from dataclasses import dataclass
from itertools import accumulate
from random import Random
from statistics import fmean

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.checkpoints import checkpoint
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.choice import MINIMAL, REDUCED, Effort, units_per_sample
from explorer.engine.planning.component import Component
from explorer.engine.planning.pending_components import NumberedComponent, PendingComponents
from explorer.engine.planning.ranking import SampledDag

_MOST_RUNS = 200


@dataclass(frozen=True)
class CostEstimate:
    cost: float
    # The most expensive of the simulated runs.
    worst_cost: float
    interventions: float


estimates = SizeBoundedCache(megabytes=10, most_entries=128)


@estimates
def estimate_cost(
    components: tuple[Component, ...],
    first: tuple[int, ...],
    k: int,
    equal_costs: bool,
    effort: Effort,
) -> CostEstimate:
    """Estimates the total of the plan that starts with the intervention ``first``.

    Nodes are numbered consecutively through all the ``components``.
    """
    starts = accumulate(map(len, components), initial=0)
    parts = [
        NumberedComponent(component, range(start, start + len(component)), MINIMAL)
        for component, start in zip(components, starts, strict=False)
    ]
    beliefs, rng = [BeliefSampler(component) for component in components], Random(1)
    rankings = [REDUCED.ranking(component) for component in components]
    runs: list[_SimulatedRun] = []
    above_floor, work = [], 0
    while not runs or (len(runs) < _MOST_RUNS and work < 2 * effort.drawing):
        orders = [belief.sample_order(rng) for belief in beliefs]
        runs.append(_SimulatedRun(parts, orders, PendingComponents((), k, equal_costs), first))
        floors = (
            ranking.floor(SampledDag(component, order))
            for ranking, component, order in zip(rankings, components, orders, strict=True)
        )
        above_floor.append(runs[-1].cost - sum(floors))
        work += runs[-1].work
    # Most of the spread between runs is that of their floors, whose mean is known far better.
    cost = sum(ranking.mean_floor for ranking in rankings) + fmean(above_floor)
    worst = max(cost, *(run.cost for run in runs))
    return CostEstimate(cost, worst, fmean(run.interventions for run in runs))


class _SimulatedRun:
    """Follows the plan to its end against one sampled truth, and adds up what it takes."""

    def __init__(
        self,
        parts: list[NumberedComponent],
        orders: list[list[int]],
        pending: PendingComponents,
        first: tuple[int, ...],
    ) -> None:
        self.cost = 0.0
        self.interventions = self.work = 0
        self._place = {
            part.nodes[node]: at
            for part, order in zip(parts, orders, strict=True)
            for at, node in enumerate(order)
        }
        pending.add(parts)
        move = first or pending.next_move()
        while move:
            self.interventions += 1
            for part in pending.take(move):
                pending.add(self._intervene(part, move))
            move = pending.next_move()

    def _intervene(self, part: NumberedComponent, move: tuple[int, ...]) -> list[NumberedComponent]:
        component, nodes = part.component, part.nodes
        checkpoint()
        self.work += 60 + min(MINIMAL.drawing, MINIMAL.draws * units_per_sample(component))
        chosen = [number for number, node in enumerate(nodes) if node in move]
        self.cost += sum(component.costs[number] for number in chosen)
        order = sorted(range(len(nodes)), key=lambda number: self._place[nodes[number]])
        known = component.knowledge()
        known.intervene(chosen, dag_in_order(component, order))
        groups = map(sorted, known.components())
        return [
            NumberedComponent(component.part(group), [nodes[v] for v in group], MINIMAL)
            for group in groups
        ]
