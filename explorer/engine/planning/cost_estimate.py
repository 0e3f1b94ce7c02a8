"""Estimates a plan's total by following it, with little effort a move, on drawn truths."""

from dataclasses import dataclass
from itertools import accumulate
from random import Random
from statistics import fmean

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.checkpoints import checkpoint
from explorer.engine.planning.agenda import Agenda, NumberedComponent
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.choice import BRISK, ROUGH, Effort, draw_units
from explorer.engine.planning.component import Component
from explorer.engine.planning.ranking import Draw

_MOST_RUNS = 200


@dataclass(frozen=True)
class CostEstimate:
    cost: float
    # The dearest of the simulated runs.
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
    """Nodes are numbered through all ``components``, and the runs start with ``first``."""
    starts = accumulate(map(len, components), initial=0)
    parts = [
        NumberedComponent(component, range(start, start + len(component)), ROUGH)
        for component, start in zip(components, starts, strict=False)
    ]
    beliefs, rng = [BeliefSampler(component) for component in components], Random(1)
    rankings = [BRISK.ranking(component) for component in components]
    runs: list[_Run] = []
    above_floor, work = [], 0
    while not runs or (len(runs) < _MOST_RUNS and work < 2 * effort.drawing):
        orders = [belief.draw(rng) for belief in beliefs]
        runs.append(_Run(parts, orders, Agenda((), k, equal_costs), first))
        floors = (
            ranking.floor(Draw(component, order))
            for ranking, component, order in zip(rankings, components, orders, strict=True)
        )
        above_floor.append(runs[-1].cost - sum(floors))
        work += runs[-1].work
    # Most of the spread between runs is that of their floors, whose mean is known far better.
    cost = sum(ranking.mean_floor for ranking in rankings) + fmean(above_floor)
    worst = max(cost, *(run.cost for run in runs))
    return CostEstimate(cost, worst, fmean(run.interventions for run in runs))


class _Run:
    def __init__(
        self,
        parts: list[NumberedComponent],
        orders: list[list[int]],
        agenda: Agenda,
        first: tuple[int, ...],
    ) -> None:
        self.cost = 0.0
        self.interventions = self.work = 0
        self._place = {
            part.nodes[node]: at
            for part, order in zip(parts, orders, strict=True)
            for at, node in enumerate(order)
        }
        agenda.add(parts)
        move = first or agenda.next_move()
        while move:
            self.interventions += 1
            for part in agenda.take(move):
                agenda.add(self._intervene(part, move))
            move = agenda.next_move()

    def _intervene(self, part: NumberedComponent, move: tuple[int, ...]) -> list[NumberedComponent]:
        component, nodes = part.component, part.nodes
        checkpoint()
        self.work += 60 + min(ROUGH.drawing, ROUGH.draws * draw_units(component))
        chosen = [number for number, node in enumerate(nodes) if node in move]
        self.cost += sum(component.costs[number] for number in chosen)
        order = sorted(range(len(nodes)), key=lambda number: self._place[nodes[number]])
        known = component.knowledge()
        known.intervene(chosen, dag_in_order(component, order))
        groups = map(sorted, known.components())
        return [
            NumberedComponent(component.part(group), [nodes[v] for v in group], ROUGH)
            for group in groups
        ]
