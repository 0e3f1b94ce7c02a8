"""Runs many searches on one graph. In each trial, every policy gets the same truth and advice.

The paper's experiment is the case of one truth.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from random import Random
from typing import NamedTuple, TypeAlias

from explorer.engine.advice.psi import covered_ends, proxy
from explorer.engine.checkpoints import working_time
from explorer.engine.errors import ExplorerError, PolicyFault
from explorer.engine.graphs.dags import Dag
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import random_reversals
from explorer.engine.planning.floor import floor
from explorer.engine.planning.settings import DEFAULT_SETTINGS, PlanSettings
from explorer.engine.policies.record import Policy
from explorer.engine.policies.repair import REPAIR
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.engine.search.machine import Search

# Mixed advice that is near the truth has up to this many reversals.
MIXED_REVERSALS = 5
_BATCH_SIZE = 100
_CONFIDENCE_DELTA = 0.01


@dataclass(frozen=True)
class TrialSettings:
    """All that determines an experiment on one graph."""

    graph: Pdag
    policies: tuple[Policy, ...] = (ADVICE, REPAIR)
    k: int = 1
    samples: int = 1000
    seed: int = 0
    # Advice this many reversals from the truth, or uniform over the class if None.
    reversals: int | None = None
    # For a graph with undirected edges. Without it, one of the uniform draws is the truth.
    truth: tuple[Pair, ...] = ()
    # If over 1, this many truths are sampled from the class, and share the trials evenly.
    truths: int = 1
    # In place of ``reversals``: perfect, near and uniform advice, each as likely as the others.
    mixed: bool = False
    plan: PlanSettings = DEFAULT_SETTINGS

    @property
    def in_money(self) -> bool:
        """Whether a search's cost is money, rather than its number of interventions."""
        return self.plan.costs_differ(len(self.graph.nodes))


@dataclass(frozen=True)
class Trial:
    """The costs of the policies for one truth and one advice DAG."""

    sample: int
    psi: int
    # Under each of the policies.
    costs: tuple[float, ...]
    # The truth's number, its ν₁, and what blind search costs on it.
    truth: int
    fewest: int
    blind: float
    # The least that any policy pays: in money, or else ν₁.
    floor: float
    # How long the search took under each of the policies, and then under blind search.
    seconds: tuple[float, ...] = field(default=(), compare=False)

    @property
    def has_good_advice(self) -> bool:
        """Whether the proxy for ψ is 0, which is what "good advice" means in every result."""
        return self.psi == 0


class _TimedCost(NamedTuple):
    cost: float
    seconds: float


@dataclass(frozen=True)
class _PreparedTruth:
    number: int
    dag: Dag
    fewest: int
    floor: float
    covered_ends: set[int]
    # The searches of the policies whose cost depends on the truth alone.
    searches: dict[Policy, _TimedCost]


class TrialRunner:
    """Runs the trials of one experiment. Each depends only on the settings and its number."""

    def __init__(self, settings: TrialSettings) -> None:
        if settings.samples < 1 or not settings.policies:
            raise ExplorerError("An experiment needs at least one sample and one policy.")
        self.settings = settings
        self.mec = mec = EquivalenceClass(settings.graph)
        self._choosers = {policy: policy.chooser_for(mec) for policy in (BLIND, *settings.policies)}
        self._latest = self._prepared(0)

    def truth(self, sample: int) -> Dag:
        return self._truth_of(sample).dag

    def advice(self, sample: int) -> Dag:
        rng, reversals = self._rng(sample), self.settings.reversals
        if self.settings.mixed:
            reversals = rng.choice((0, rng.randint(1, MIXED_REVERSALS), None))
        if reversals is None:
            return self.mec.sample(rng)[0]
        return random_reversals(self.mec, self.truth(sample), reversals, rng)

    def policy_seed(self, sample: int) -> int:
        return self.settings.seed + sample

    def trial(self, sample: int) -> Trial:
        truth, advice = self._truth_of(sample), self.advice(sample)
        cover = CoverForest(self.mec.covered(advice)).first()
        searches = [
            truth.searches.get(policy) or self._search(policy, truth.dag, advice, cover, sample)
            for policy in self.settings.policies
        ]
        psi = proxy(self.mec, truth.dag, cover, truth.covered_ends).value
        costs, blind = tuple(search.cost for search in searches), truth.searches[BLIND]
        seconds = tuple(search.seconds for search in (*searches, blind))
        return Trial(
            sample, psi, costs, truth.number, truth.fewest, blind.cost, truth.floor, seconds
        )

    def _truth_of(self, sample: int) -> _PreparedTruth:
        number, truth = sample * self.settings.truths // self.settings.samples, self._latest
        if truth.number != number:
            truth = self._latest = self._prepared(number)
        return truth

    def _prepared(self, number: int) -> _PreparedTruth:
        mec, settings = self.mec, self.settings
        if settings.truths > 1:
            dag = mec.sample(self._rng(f"truth {number}"))[0]
        elif mec.dag is not None:
            dag = mec.dag
        elif settings.truth:
            dag = mec.member(Pdag(arcs=settings.truth), "The truth")
        else:
            dag = mec.sample(self._rng(Random(settings.seed).randrange(settings.samples)))[0]
        searches = {
            policy: self._search(policy, dag, dag, None, 0)
            for policy in self._choosers
            if policy.depends_on_truth_alone
        }
        fewest = mec.fewest(dag)
        least = floor(mec.covered(dag), settings.plan) if settings.in_money else fewest
        return _PreparedTruth(number, dag, fewest, least, covered_ends(mec, dag), searches)

    def _rng(self, draw: int | str) -> Random:
        return Random(f"{self.settings.seed}/{draw}")

    def _search(
        self, policy: Policy, truth: Dag, advice: Dag, cover: tuple[int, ...] | None, sample: int
    ) -> _TimedCost:
        settings, start = self.settings, working_time()
        search = Search(
            self.mec,
            advice,
            policy,
            settings.k,
            cover=cover,
            seed=self.policy_seed(sample),
            settings=settings.plan,
            explain=False,
            choose=self._choosers[policy],
        )
        try:
            count = search.count(truth)
        except PolicyFault as fault:
            place = "" if fault.kind == "refused" else f"{policy.name}, sample {sample}: "
            raise TrialFault(f"{place}{fault}", policy, sample) from fault
        seconds = working_time() - start
        return _TimedCost(search.spent if settings.in_money else count, seconds)


class TrialFault(ExplorerError):
    """A policy failed in one trial, or refused the graph."""

    # The defaults let it be rebuilt from its message, on its way back from another process.
    def __init__(self, message: str, policy: Policy = BLIND, sample: int = 0) -> None:
        super().__init__(message)
        self.policy, self.sample = policy, sample


@dataclass
class Results:
    """The trials of one experiment that have been run so far."""

    settings: TrialSettings
    trials: list[Trial] = field(default_factory=list)

    @cached_property
    def runner(self) -> TrialRunner:
        return TrialRunner(self.settings)

    @property
    def complete(self) -> bool:
        return len(self.trials) == self.settings.samples

    def costs(self, policy: Policy, trials: Sequence[Trial] | None = None) -> list[float]:
        """Returns the policy's cost in each trial. Blind search is always measured."""
        trials = self.trials if trials is None else trials
        if policy == BLIND:
            return [trial.blind for trial in trials]
        column = self.settings.policies.index(policy)
        return [trial.costs[column] for trial in trials]

    def seconds(self, policy: Policy) -> list[float]:
        """Returns the time of the policy's search in each trial, even if trials share a search."""
        column = -1 if policy == BLIND else self.settings.policies.index(policy)
        return [trial.seconds[column] for trial in self.trials]

    def levels(self) -> list[list[Trial]]:
        """Groups the trials by their value of ψ, from the least."""
        groups: dict[int, list[Trial]] = defaultdict(list)
        for trial in self.trials:
            groups[trial.psi].append(trial)
        return [groups[psi] for psi in sorted(groups)]

    @property
    def band(self) -> float:
        """How far the sampled cumulative share of ψ can be off, with 99% confidence."""
        n, m = len(self.settings.graph.nodes), len(self.trials)
        return max(math.sqrt(n / m), math.sqrt(2 / m * math.log(2 / _CONFIDENCE_DELTA)))


class Batch(NamedTuple):
    """The trials that a worker is given at one time."""

    settings: TrialSettings
    samples: range


# Each batch's place in the list with its trials, in the order in which the batches finish.
FinishedBatches: TypeAlias = Generator[tuple[int, list[Trial]], None, None]
BatchRunner: TypeAlias = Callable[[Sequence[Batch]], FinishedBatches]

_runner = lru_cache(maxsize=2)(TrialRunner)


def run_batch(batch: Batch) -> list[Trial]:
    return list(map(_runner(batch.settings).trial, batch.samples))


def run_experiments(
    results: Sequence[Results], run_batches: BatchRunner
) -> Generator[int, None, None]:
    """Fills each of ``results`` in the order of its samples, yielding how many trials are done."""
    batches, owners = [], []
    for result in results:
        samples = range(result.settings.samples)
        for start in samples[::_BATCH_SIZE]:
            batches.append(Batch(result.settings, samples[start : start + _BATCH_SIZE]))
            owners.append(result)
    done = 0
    with closing(run_batches(batches)) as finished:
        for number, trials in finished:
            owners[number].trials += trials
            done += len(trials)
            yield done
    for result in results:
        result.trials.sort(key=lambda trial: trial.sample)
