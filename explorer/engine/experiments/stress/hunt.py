"""The stress test: faults first, then losses, and what is found is shrunk."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from time import monotonic

from explorer.engine.experiments.stress import cases
from explorer.engine.experiments.stress.cases import Shape, StressCase
from explorer.engine.experiments.stress.judge import Fault, Judge, Loss, OutOfTime
from explorer.engine.policies import user_code
from explorer.engine.policies.record import Policy

# The work is counted in cases, so that results repeat. The clock only cuts short a slow policy:
# these are the seconds from the start at which each stage gives up.
_FAULTS_END, _LOSSES_END, _SHRINKING_END = 22, 32, 44
# The seconds that one choice may take, and the same while a case that hangs is being shrunk.
_PATIENCE, _SHRINKING_PATIENCE = 10.0, 1.0
_PAIRINGS, _PAIRINGS_WHEN_LARGE = 16, 4
# A loss is measured over every DAG of a class, so the class must be small.
_MOST_NODES, _MOST_DAGS, _MOST_DAGS_IN_SHRINKING = 8, 60, 720
_RUNS_FOR_A_CLASS, _RUNS_FOR_A_SMALLER_CASE = 64, 8_000
_RERUNS = 3


@dataclass
class StressResult:
    policy: Policy
    # None stands for the best plan.
    rival: Policy | None
    k: int
    seed: int
    finding: Fault | Loss | None = None
    # How many graphs were tried for a fault and for a loss, and the most nodes among them.
    fault_graphs: int = 0
    fault_nodes: int = 0
    loss_graphs: int = 0
    loss_nodes: int = 0
    runs: int = 0
    # False where the clock cut the search, or the shrinking, short.
    complete: bool = True
    minimal: bool = False
    # Whether the policy, loaded afresh, does the same on the case again.
    repeats: bool = True


def stress(
    policy: Policy,
    rival: Policy | None = None,
    k: int = 1,
    seed: int = 0,
    report: Callable[[str], None] = lambda _: None,
) -> StressResult:
    """``report`` is told in a few words what is going on."""
    start, patience = monotonic(), user_code.patience(_PATIENCE)
    judge = Judge(policy, rival, k, patience)
    result = StressResult(policy, rival, k, seed)
    shapes: list[Shape] = []
    for stage, end in ((_seek_fault, _FAULTS_END), (_seek_loss, _LOSSES_END)):
        judge.deadline = start + end
        try:
            result.finding = result.finding or stage(judge, shapes, result, report)
        except OutOfTime:
            result.complete = False
    if first := result.finding:
        judge.deadline, judge.patience = start + _SHRINKING_END, patience
        if _hangs(first):
            judge.patience = min(patience, _SHRINKING_PATIENCE)
        result.finding, result.minimal = shrink(judge, first, Random(seed), report)
        report("Checking the case")
        if not _hangs(result.finding):
            afresh = Judge(policy, None, k, patience)
            afresh.deadline = judge.deadline
            result.repeats = _repeats(afresh, result.finding)
        elif _hangs(first) and result.finding is not first:
            judge.deadline, judge.patience = float("inf"), patience
            confirmed = judge.fault(result.finding.case)
            result.finding, result.minimal = confirmed or first, result.minimal and bool(confirmed)
    result.runs = judge.runs
    return result


def _seek_fault(
    judge: Judge, shapes: list[Shape], result: StressResult, report: Callable[[str], None]
) -> Fault | Loss | None:
    rng = Random(result.seed)
    for shape in cases.seeded_shapes(result.seed):
        shapes.append(shape)
        report(f"Looking for a fault: graph {len(shapes)}, with {shape.size} nodes")
        most = _PAIRINGS if shape.size <= _MOST_NODES else _PAIRINGS_WHEN_LARGE
        found = next(filter(None, map(judge.fault, cases.pairings(shape, most, rng))), None)
        result.fault_graphs, result.fault_nodes = len(shapes), shape.size
        if found:
            return found
    return None


def _seek_loss(
    judge: Judge, shapes: list[Shape], result: StressResult, report: Callable[[str], None]
) -> Fault | Loss | None:
    rng = Random(result.seed)
    small = [s for s in shapes if s.size <= _MOST_NODES and s.mec.size.value <= _MOST_DAGS]
    for number, shape in enumerate(small, start=1):
        report(f"Looking for a loss: graph {number} of {len(small)}")
        found = next(filter(None, map(judge.loss, _advised(shape, _RUNS_FOR_A_CLASS, rng))), None)
        result.loss_graphs, result.loss_nodes = number, shape.size
        if found:
            return found
    return None


def _advised(shape: Shape, runs: int, rng: Random) -> list[StressCase]:
    """As many kinds of advice as can be tried against every truth in that many runs."""
    advice = cases.members(shape, max(1, runs // shape.mec.size.value), rng)
    return [StressCase(shape, dag) for dag in advice]


def shrink(
    judge: Judge, finding: Fault | Loss, rng: Random, report: Callable[[str], None]
) -> tuple[Fault | Loss, bool]:
    """A case from which no node or edge can go, and true; or the smallest so far, and false."""
    with suppress(OutOfTime):
        while True:
            truth = finding.case.truth
            report(f"Shrinking: {truth.size} nodes and {len(truth.arcs)} edges")
            test = judge.fault if isinstance(finding, Fault) else judge.loss
            smaller = next(filter(None, map(test, _smaller_cases(finding, rng))), None)
            if not smaller:
                return finding, True
            finding = smaller
    return finding, False


def _smaller_cases(finding: Fault | Loss, rng: Random) -> Iterator[StressCase]:
    """First with the same arrows, then with other truths and advice on the edges that are left."""
    is_fault = isinstance(finding, Fault)

    def can_try(shape: Shape) -> bool:
        mec = shape.mec
        return mec.start.open_count > 0 and (is_fault or mec.size.value <= _MOST_DAGS_IN_SHRINKING)

    reductions = list(cases.reductions(finding.case))
    yield from (cases.nearest_case(*pair) for pair in reductions if can_try(pair[0]))
    runs = max(2, _RUNS_FOR_A_SMALLER_CASE // (len(reductions) * finding.case.truth.size))
    for pair in reductions:
        for shape in filter(can_try, cases.classes_like(*pair)):
            yield from cases.pairings(shape, runs, rng) if is_fault else _advised(shape, runs, rng)


def _hangs(finding: Fault | Loss) -> bool:
    return isinstance(finding, Fault) and finding.error.timed_out


def _repeats(judge: Judge, finding: Fault | Loss) -> bool:
    with suppress(OutOfTime):
        for _ in range(_RERUNS):
            search = judge.run(finding.case)
            failed = search.fault is not None
            if (tuple(search.interventions), failed) != (finding.moves, isinstance(finding, Fault)):
                return False
    return True
