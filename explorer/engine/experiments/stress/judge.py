"""Runs a policy on one case, and says whether it fails or loses there."""

from dataclasses import dataclass, replace
from functools import partial
from time import monotonic

from explorer.engine.errors import ExplorerError, PolicyFault
from explorer.engine.experiments.stress.cases import Shape, StressCase, class_key
from explorer.engine.experiments.stress.optimum import Optimum
from explorer.engine.graphs.dags import Dag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import map_class
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.own_policy import OwnPolicy
from explorer.engine.policies.record import Policy
from explorer.engine.policies.task import Intervention, MoveGenerator, Moves, Task
from explorer.engine.search.divergence import parting_move
from explorer.engine.search.machine import Search

# At this confidence in the advice, all DAGs of a class are equally likely.
EVEN_ODDS = 0.5
_SETTINGS = PlanSettings(confidence=EVEN_ODDS)


class OutOfTime(Exception):
    """The judge's deadline has passed."""


@dataclass(frozen=True)
class Fault:
    case: StressCase
    # The interventions made before it.
    moves: tuple[Intervention, ...]
    error: PolicyFault

    @property
    def move(self) -> int:
        return len(self.moves) + 1


@dataclass(frozen=True)
class Loss:
    """``case.truth`` is the one that shows it best, and ``move`` counts from 1."""

    case: StressCase
    moves: tuple[Intervention, ...]
    move: int
    better: Intervention
    expected_cost: float
    rival_cost: float


class Judge:
    """Without a ``rival``, a policy is held against the best plan."""

    def __init__(self, policy: Policy, rival: Policy | None, k: int, patience: float) -> None:
        self._policy, self._rival = _loaded(policy), rival and _loaded(rival)
        self._k = k
        self.patience, self.deadline, self.runs = patience, float("inf"), 0
        self._classes: dict[object, tuple[list[Dag], Optimum | None]] = {}

    def fault(self, case: StressCase) -> Fault | None:
        search = self.run(case)
        return Fault(case, tuple(search.interventions), search.fault) if search.fault else None

    def run(self, case: StressCase) -> Search:
        return self._run(self._policy, case.truth.mec, case.advice.dag, case.truth.dag)

    def loss(self, case: StressCase) -> Fault | Loss | None:
        """Tries the case's advice against every truth of its class."""
        mec, advice = case.truth.mec, case.advice.dag
        dags, optimum = self._listed(case.truth)
        runs = []
        for dag in dags:
            search = self._run(self._policy, mec, advice, dag)
            runs.append(tuple(search.interventions))
            if search.fault:
                return Fault(StressCase(Shape.of(dag), case.advice), runs[-1], search.fault)
        others = [] if optimum else [self._rival_moves(mec, advice, dag) for dag in dags]
        total, rival_total = (
            sum(map(len, runs)),
            optimum.total if optimum else sum(map(len, others)),
        )
        if total <= rival_total:
            return None
        truth, move, better = _worst_move(runs, optimum) if optimum else _parting(runs, others)
        shown = StressCase(Shape.of(dags[truth]), case.advice)
        return Loss(shown, runs[truth], move, better, total / len(dags), rival_total / len(dags))

    def _listed(self, shape: Shape) -> tuple[list[Dag], Optimum | None]:
        key = class_key(shape)
        if key not in self._classes:
            dags = map_class(shape.mec, shape.dag).dags
            optimum = None if self._rival else Optimum(shape.mec.start, dags, self._k)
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
            policy = replace(policy, seconds=self.patience)
        timed = partial(self._until_deadline, policy.chooser_for(mec))
        search = Search(
            mec, advice, policy, self._k, settings=_SETTINGS, explain=False, choose=timed
        )
        return search.finish(truth)

    def _until_deadline(self, choose: MoveGenerator, task: Task) -> Moves:
        moves = choose(task)
        while monotonic() < self.deadline:
            if (move := next(moves, None)) is None:
                raise PolicyFault("The policy stopped while edges were still open.", "ended_early")
            yield move
        raise OutOfTime


def _loaded(policy: Policy) -> Policy:
    """Reads a policy's file once, and not for each of thousands of runs."""
    return policy.loaded() if isinstance(policy, OwnPolicy) else policy


def _worst_move(
    runs: list[tuple[Intervention, ...]], optimum: Optimum
) -> tuple[int, int, Intervention]:
    """The move of most regret, in the longest of the runs that make it."""
    graded = (
        ((regret, len(run), -move), (truth, move, best))
        for truth, run in enumerate(runs)
        for move, (regret, best) in enumerate(optimum.regrets(run, truth), start=1)
    )
    return max(graded, key=lambda entry: entry[0])[1]


def _parting(
    runs: list[tuple[Intervention, ...]], others: list[list[Intervention]]
) -> tuple[int, int, Intervention]:
    """Where the two part, against the truth on which the policy is furthest behind."""
    truth = max(range(len(runs)), key=lambda at: len(runs[at]) - len(others[at]))
    move = parting_move(runs[truth], others[truth])
    assert move, "runs of different lengths part somewhere"
    return truth, move, others[truth][move - 1]
