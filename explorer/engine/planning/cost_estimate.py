"""Estimates a plan's total from simulated runs, and finds the rule whose runs cost least."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from statistics import fmean

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.graphs.dags import Dag
from explorer.engine.planning.belief_sampler import BeliefSampler, dag_in_order
from explorer.engine.planning.choice import FULL, Effort, Totals, units_per_sample
from explorer.engine.planning.component import Component
from explorer.engine.planning.estimated.ranking import SampledDag
from explorer.engine.planning.estimated.rules import MoveRule
from explorer.engine.planning.pending_components import NumberedComponent
from explorer.engine.planning.simulation import SimulatedRun, Simulation

_MOST_SAMPLES = 1_000
# Sampling ends once the standard error is this share of the total.
_FINE_ERROR = 0.01
# Past the budget, this share is enough, and it grows with the work done.
_ROUGH_ERROR = 0.028
# Sampling ends in any case when this many budgets have been spent.
_MOST_BUDGETS = 6
# Within the budget there are at least this many runs, so that rare truths have a chance to show.
_FEWEST_RUNS = 40
# A rule must save this share of the total to be preferred to an earlier one.
_LEAST_SAVING = 0.02
_RUNS_BEFORE_DROPPING = 12
# In a large component, no other rule is tried if the first pays at most this many times the floor.
_NEAR_THE_FLOOR = 1.15


@dataclass(frozen=True)
class CostEstimate:
    cost: float
    # The most expensive of the simulated runs. A real run can cost more.
    worst_cost: float
    interventions: float


estimates = SizeBoundedCache(megabytes=10, most_entries=128)


def with_best_rule(part: NumberedComponent) -> NumberedComponent:
    """Returns the part with the rule that costs least in simulated runs.

    Rules are compared once, at full effort. The pieces of the part then keep its rule.
    """
    if not _compares_rules(part):
        return part
    rule, _ = _best_rule(part.component)
    return replace(part, rule=rule)


def plan_totals(part: NumberedComponent) -> Totals:
    """Returns what settling the part one node at a time costs, exactly or as an estimate."""
    if totals := part.choice.totals or part.choice.tree_totals:
        return totals
    if _compares_rules(part):
        _, estimate = _best_rule(part.component)
    else:
        first = part.choice.best[:1]
        estimate = estimate_cost((part.component,), (part.rule,), first, 1, False, part.effort)
    return Totals(estimate.cost, estimate.worst_cost)


@estimates
def estimate_cost(
    components: tuple[Component, ...],
    rules: tuple[MoveRule, ...],
    first: tuple[int, ...],
    k: int,
    equal_costs: bool,
    effort: Effort,
) -> CostEstimate:
    """Estimates the total of the plan that starts with ``first`` and then follows the ``rules``.

    Nodes are numbered consecutively through all the ``components``, and each has its own rule.
    """
    simulation = Simulation(components, k, equal_costs)
    _, estimate = _cheapest([_TriedPlan(first, rules)], simulation, _Truths(components), effort)
    return estimate


def _compares_rules(part: NumberedComponent) -> bool:
    return part.effort is FULL and part.component.costs_differ and part.choice.needs_simulation


@estimates
def _best_rule(component: Component) -> tuple[MoveRule, CostEstimate]:
    usual = NumberedComponent(component, range(len(component)), FULL)
    candidates = [
        _TriedPlan(usual.choice.best[:1] if rule is usual.rule else (), (rule,))
        for rule in MoveRule
        if component.targets or rule is not MoveRule.TARGETS_PER_COST
    ]
    simulation = Simulation([component], 1, equal_costs=False)
    best, estimate = _cheapest(candidates, simulation, _Truths([component]), FULL)
    return best.rules[0], estimate


class _Truths:
    """Samples truths from the belief, and keeps their floors."""

    def __init__(self, components: Sequence[Component]) -> None:
        self._beliefs = [(component, BeliefSampler(component)) for component in components]
        self._rng, self.units_each = Random(1), sum(map(units_per_sample, components))
        self.floors: list[float] = []

    def sample(self) -> Dag:
        """Returns a truth in which the nodes are numbered consecutively through the components."""
        truth: Dag = []
        for (component, _), order in zip(self._beliefs, self._sample_orders(), strict=True):
            start = len(truth)
            truth += [{start + v for v in parents} for parents in dag_in_order(component, order)]
        return truth

    def mean_floor(self, total: float, effort: Effort) -> float:
        """Returns the mean floor, from as many samples as an estimate of ``total`` needs."""
        floors = self.floors
        while any(floors) and len(floors) < _MOST_SAMPLES:
            error = _standard_error(floors) / total
            if _is_enough(
                len(floors) // 4, error, len(floors) * self.units_each, effort.drawing // 3
            ):
                break
            for _ in range(1 + len(floors) // 4):
                self._sample_orders()
        return fmean(floors)

    def _sample_orders(self) -> list[list[int]]:
        samples = [
            SampledDag(part, belief.sample_order(self._rng)) for part, belief in self._beliefs
        ]
        self.floors.append(sum(sample.floor for sample in samples))
        return [sample.order for sample in samples]


class _TriedPlan:
    """A plan with its runs so far. All the candidates of one estimate get the same truths."""

    def __init__(self, first: tuple[int, ...], rules: tuple[MoveRule, ...]) -> None:
        self.first, self.rules = first, rules
        self.runs: list[SimulatedRun] = []
        self.costs: list[float] = []

    def run(self, simulation: Simulation, truth: Dag) -> None:
        self.runs.append(simulation.run(truth, self.first, self.rules))
        self.costs.append(self.runs[-1].cost)

    def extra_costs(self, others: Sequence[float]) -> list[float]:
        return [own - other for own, other in zip(self.costs, others, strict=True)]


def _cheapest(
    candidates: list[_TriedPlan], simulation: Simulation, truths: _Truths, effort: Effort
) -> tuple[_TriedPlan, CostEstimate]:
    """Runs the candidates on the same truths, and drops each once it clearly costs more."""
    left, floors = candidates, truths.floors
    # Each run takes work in step with the graph's size, so a large graph is allowed more.
    budget = 2 * effort.drawing + 8 * truths.units_each
    while True:
        truth = truths.sample()
        left[0].run(simulation, truth)
        # A run that takes the whole budget has enough moves to show how little is left to save.
        is_large = len(floors) == 1 and simulation.work > budget
        if is_large and left[0].costs[0] <= _NEAR_THE_FLOOR * floors[0]:
            left = left[:1]
        for candidate in left[1:]:
            candidate.run(simulation, truth)
        best = _preferred(left)
        left = [other for other in left if other is best or _may_beat(other, best)]
        work = len(floors) * truths.units_each + simulation.work
        # Most of the spread between runs is often that of their floors, which are cheap to sample.
        above_floor, total = best.extra_costs(floors), fmean(best.costs)
        error = _standard_error(above_floor) / total if total else 0.0
        if len(floors) >= _MOST_SAMPLES or _is_enough(len(floors), error, work, budget):
            break
    cost = fmean(above_floor) + truths.mean_floor(total, effort)
    worst = max(cost, *(run.worst_cost for run in best.runs))
    return best, CostEstimate(cost, worst, fmean(run.interventions for run in best.runs))


def _preferred(candidates: list[_TriedPlan]) -> _TriedPlan:
    """Returns the cheapest candidate, but keeps to an earlier one if chance may be the reason."""
    best = candidates[0]
    for other in candidates[1:]:
        savings = best.extra_costs(other.costs)
        if fmean(savings) > max(_LEAST_SAVING * fmean(best.costs), _standard_error(savings)):
            best = other
    return best


def _may_beat(other: _TriedPlan, best: _TriedPlan) -> bool:
    """Whether further runs could still show that ``other`` costs less than ``best``."""
    extra = other.extra_costs(best.costs)
    # The runs so far may have missed a truth on which ``best`` pays twice as much as usual.
    doubt = 2 * _standard_error(extra) + fmean(best.costs) / len(extra)
    return len(extra) < _RUNS_BEFORE_DROPPING or fmean(extra) < doubt


def _is_enough(runs: int, error: float, work: int, budget: int) -> bool:
    """Whether to stop sampling, given the standard error as a share of the total."""
    if work < budget:
        return runs >= _FEWEST_RUNS and error <= _FINE_ERROR
    growth = max(1.0, work / (2 * FULL.drawing)) ** (1 / 3)
    return error <= _ROUGH_ERROR * growth or work >= _MOST_BUDGETS * budget


def _standard_error(values: list[float]) -> float:
    """Returns the standard error of the mean.

    One more value is counted that is off by a third of the mean, since a few can agree by chance.
    """
    mean = fmean(values)
    squares = math.fsum([(value - mean) ** 2 for value in values]) + (mean / 3) ** 2
    return math.sqrt(squares) / len(values)
