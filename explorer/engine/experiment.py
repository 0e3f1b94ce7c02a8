"""The paper's experiment: one truth, many advice DAGs, and the cost of each search against ψ."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from random import Random
from statistics import fmean, pstdev

from explorer.engine.covers import CoverForest
from explorer.engine.dags import Dag
from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pair, Pdag
from explorer.engine.policies import find_policy
from explorer.engine.quality import covered_ends, proxy
from explorer.engine.reversals import wander
from explorer.engine.search import Search
from explorer.engine.space import Space

_BATCH_SIZE = 100
_CONFIDENCE_DELTA = 0.01
_IGNORE_ADVICE = ("blind", "degree")


@dataclass(frozen=True)
class Plan:
    graph: Pdag
    policies: tuple[str, ...] = ("advice", "repair")
    k: int = 1
    samples: int = 1000
    seed: int = 0
    # Advice this many reversals from the truth, or uniform over the class if None.
    reversals: int | None = None
    # For a graph with undirected edges. Without it, one of the uniform draws is the truth.
    truth: tuple[Pair, ...] = ()


@dataclass(frozen=True)
class Trial:
    sample: int
    psi: int
    # The number of interventions under each of the plan's policies.
    costs: tuple[int, ...]


class Bench:
    """All that the trials of one plan share. Each trial depends on the seed and its number only."""

    def __init__(self, plan: Plan) -> None:
        if plan.samples < 1 or not plan.policies:
            raise ExplorerError("An experiment needs at least one sample and one policy.")
        self.plan = plan
        self.space = space = Space(plan.graph)
        if space.dag is not None:
            self.truth = space.dag
        elif plan.truth:
            self.truth = space.member(Pdag(arcs=plan.truth), "The truth")
        else:
            self.truth = space.sample(self._rng(Random(plan.seed).randrange(plan.samples)))[0]
        self.fewest = space.fewest(self.truth)
        self._ends = covered_ends(space, self.truth)
        self._policies = {name: find_policy(name, space) for name in (*plan.policies, "blind")}
        self._constant = {
            name: self._cost(name, self.truth, None, 0)
            for name in _IGNORE_ADVICE
            if name in self._policies
        }
        self.blind = self._constant["blind"]

    def advice(self, sample: int) -> Dag:
        if self.plan.reversals is None:
            return self.space.sample(self._rng(sample))[0]
        return wander(self.space, self.truth, self.plan.reversals, self._rng(sample))

    def policy_seed(self, sample: int) -> int:
        return self.plan.seed + sample

    def trial(self, sample: int) -> Trial:
        advice = self.advice(sample)
        cover = CoverForest(self.space.covered(advice)).first()
        costs = (
            self._constant[name]
            if name in self._constant
            else self._cost(name, advice, cover, sample)
            for name in self.plan.policies
        )
        return Trial(sample, proxy(self.space, self.truth, cover, self._ends).value, tuple(costs))

    def _rng(self, sample: int) -> Random:
        return Random(f"{self.plan.seed}/{sample}")

    def _cost(self, name: str, advice: Dag, cover: tuple[int, ...] | None, sample: int) -> int:
        policy, seed = self._policies[name], self.policy_seed(sample)
        search = Search(
            self.space, advice, policy, self.plan.k, cover=cover, seed=seed, explain=False
        )
        if search.finish(self.truth).fault:
            raise ExplorerError(f"{name}, sample {sample}: {search.fault}")
        return len(search.interventions)


@dataclass(frozen=True)
class Level:
    """The trials with one value of ψ, under one policy."""

    psi: int
    samples: tuple[int, ...]
    mean: float
    deviation: float


@dataclass
class Results:
    plan: Plan
    trials: list[Trial] = field(default_factory=list)

    @cached_property
    def bench(self) -> Bench:
        return Bench(self.plan)

    @property
    def complete(self) -> bool:
        return len(self.trials) == self.plan.samples

    def costs(self, policy: str) -> list[int]:
        column = self.plan.policies.index(policy)
        return [trial.costs[column] for trial in self.trials]

    def levels(self, policy: str) -> list[Level]:
        groups: dict[int, dict[int, int]] = defaultdict(dict)
        for trial, cost in zip(self.trials, self.costs(policy), strict=True):
            groups[trial.psi][trial.sample] = cost
        return [
            Level(psi, tuple(costs), fmean(costs.values()), pstdev(costs.values()))
            for psi, costs in sorted(groups.items())
        ]

    @property
    def band(self) -> float:
        """How far the sampled cumulative share of ψ can be off, with 99% confidence."""
        n, m = len(self.plan.graph.nodes), len(self.trials)
        return max(math.sqrt(n / m), math.sqrt(2 / m * math.log(2 / _CONFIDENCE_DELTA)))


_bench = lru_cache(maxsize=2)(Bench)


def _run_batch(plan: Plan, samples: range) -> list[Trial]:
    return list(map(_bench(plan).trial, samples))


def run_experiments(results: Sequence[Results], executor: Executor) -> Iterator[int]:
    """Fills each of ``results`` in the order of its samples, yielding the trials done so far."""
    owners = {}
    for result in results:
        samples = range(result.plan.samples)
        for start in samples[::_BATCH_SIZE]:
            batch = samples[start : start + _BATCH_SIZE]
            owners[executor.submit(_run_batch, result.plan, batch)] = result
    done = 0
    try:
        for future in as_completed(owners):
            trials = future.result()
            owners[future].trials += trials
            done += len(trials)
            yield done
    finally:
        for future in owners:
            future.cancel()
        for result in results:
            result.trials.sort(key=lambda trial: trial.sample)
