"""Runs a policy on one case, and says whether it fails or loses there."""

from dataclasses import dataclass, replace
from functools import partial
from time import monotonic
from typing import NamedTuple

from explorer.engine.errors import ExplorerError, PolicyFault, ended_early
from explorer.engine.experiments.stress.cases import NumberedDag, StressCase, class_key
from explorer.engine.experiments.stress.optimum import OptimalPlan
from explorer.engine.graphs.dags import Dag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import map_class
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.own.own_policy import OwnPolicy
from explorer.engine.policies.record import Policy
from explorer.engine.policies.task import Intervention, MoveGenerator, Moves, Task
from explorer.engine.search.divergence import first_differing_move
from explorer.engine.search.machine import Search

# At this confidence in the advice, all DAGs of a class are equally likely.
EVEN_ODDS = 0.5
_SETTINGS = PlanSettings(confidence=EVEN_ODDS)


class OutOfTime(Exception):
    """The tester's deadline has passed."""


@dataclass(frozen=True)
class Fault:
    """A case on which a policy raised an error, stalled or broke the protocol."""

    case: StressCase
    # The interventions made before it.
    moves: tuple[Intervention, ...]
    error: PolicyFault

    @property
    def move(self) -> int:
        return len(self.moves) + 1


@dataclass(frozen=True)
class Loss:
    """A class and advice on which a policy costs more on average than its rival.

    ``case.truth`` is the truth that shows it best, and ``move`` counts from 1.
    """

    case: StressCase
    moves: tuple[Intervention, ...]
    move: int
    better: Intervention
    expected_cost: float
    rival_cost: float


class CaseTester:
    """Tests a policy on single cases, against ``rival`` or else against the best plan."""

    def __init__(self, policy: Policy, rival: Policy | None, k: int, time_limit: float) -> None:
        self._policy, self._rival = _loaded(policy), rival and _loaded(rival)
        self._k = k
        self.time_limit, self.deadline, self.runs = time_limit, float("inf"), 0
        self._classes: dict[object, tuple[list[Dag], OptimalPlan | None]] = {}

    def fault(self, case: StressCase) -> Fault | None:
        search = self.run(case)
        return Fault(case, tuple(search.interventions), search.fault) if search.fault else None

    def run(self, case: StressCase) -> Search:
        return self._run(self._policy, case.truth.mec, case.advice.dag, case.truth.dag)

    def loss(self, case: StressCase) -> Fault | Loss | None:
        """Tries the case's advice on every truth of its class, and returns any fault or loss."""
        mec, advice = case.truth.mec, case.advice.dag
        dags, optimum = self._class_and_optimum(case.truth)
        runs = []
        for dag in dags:
            search = self._run(self._policy, mec, advice, dag)
            runs.append(tuple(search.interventions))
            if search.fault:
                return Fault(StressCase(NumberedDag.of(dag), case.advice), runs[-1], search.fault)
        rival_runs = [] if optimum else [self._rival_moves(mec, advice, dag) for dag in dags]
        total = sum(map(len, runs))
        rival_total = optimum.total if optimum else sum(map(len, rival_runs))
        if total <= rival_total:
            return None
        if optimum:
            truth, move, better = _worst_move(runs, optimum)
        else:
            truth, move, better = _first_difference(runs, rival_runs)
        shown = StressCase(NumberedDag.of(dags[truth]), case.advice)
        return Loss(shown, runs[truth], move, better, total / len(dags), rival_total / len(dags))

    def _class_and_optimum(self, graph: NumberedDag) -> tuple[list[Dag], OptimalPlan | None]:
        key = class_key(graph)
        if key not in self._classes:
            dags = map_class(graph.mec, graph.dag).dags
            optimum = None if self._rival else OptimalPlan(graph.mec.start, dags, self._k)
            self._classes[key] = dags, optimum
        return self._classes[key]

    def _rival_moves(self, mec: EquivalenceClass, advice: Dag, truth: Dag) -> list[Intervention]:
        assert self._rival
        search = self._run(self._rival, mec, advice, truth)
        if search.fault:
            raise ExplorerError(f"{self._rival.name} cannot be compared with. {search.fault}")
        return search.interventions

    def _run(self, policy: Policy, mec: EquivalenceClass, advice: Dag, truth: Dag) -> Search:
        self.runs += 1
        if isinstance(policy, OwnPolicy):
            policy = replace(policy, seconds=self.time_limit)
        timed = partial(self._until_deadline, policy.chooser_for(mec))
        search = Search(
            mec, advice, policy, self._k, settings=_SETTINGS, explain=False, choose=timed
        )
        return search.finish(truth)

    def _until_deadline(self, choose: MoveGenerator, task: Task) -> Moves:
        moves = choose(task)
        while monotonic() < self.deadline:
            if (move := next(moves, None)) is None:
                raise ended_early()
            yield move
        raise OutOfTime


def _loaded(policy: Policy) -> Policy:
    """Reads a policy's file once, and not for each of thousands of runs."""
    return policy.loaded() if isinstance(policy, OwnPolicy) else policy


class _LosingMove(NamedTuple):
    """The move that shows a loss best."""

    # The truth's place in the list of the class's DAGs.
    truth: int
    # Counted from 1.
    move: int
    better: Intervention


def _worst_move(runs: list[tuple[Intervention, ...]], optimum: OptimalPlan) -> _LosingMove:
    """Returns the move of most regret, in the longest of the runs that make it."""
    badness = {
        _LosingMove(truth, move, best): (regret, len(run), -move)
        for truth, run in enumerate(runs)
        for move, (regret, best) in enumerate(optimum.regrets(run, truth), start=1)
    }
    return max(badness, key=badness.__getitem__)


def _first_difference(
    runs: list[tuple[Intervention, ...]], rival_runs: list[list[Intervention]]
) -> _LosingMove:
    """Returns the first move unlike the rival's, on the truth where the policy loses most."""
    truth = max(range(len(runs)), key=lambda at: len(runs[at]) - len(rival_runs[at]))
    move = first_differing_move(runs[truth], rival_runs[truth])
    assert move, "runs of different lengths differ somewhere"
    return _LosingMove(truth, move, rival_runs[truth][move - 1])
