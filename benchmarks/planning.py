"""The planner's reach, speed and savings: python -m benchmarks.planning [section ...].

EXPLORER_PAIRS sets the pairs of truth and advice on each of the 27 graphs.
"""

import os
from collections import Counter
from random import Random
from statistics import fmean, stdev
from time import process_time

import explorer
from benchmarks.common import corpus, paper_classes, paper_files, report, run_sections
from explorer.engine.mec.reversals import random_reversals
from explorer.engine.planning import choice, cost_estimate
from explorer.engine.planning.pending_components import NumberedComponent
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.record import Policy
from explorer.formats.catalogue import examples
from explorer.project.case import SearchCase

PAIRS = int(os.environ.get("EXPLORER_PAIRS", 2))
# Reversals between truth and advice (None: unrelated), and a confidence that falls with them.
QUALITIES = {0: 0.99, 3: 0.9, 10: 0.75, 30: 0.6, None: 0.5}


def drawn_costs(nodes, rng):
    return {node: rng.choice([1, 1, 1, 3, 10]) for node in nodes}


def timed_plan(graph, **settings):
    choice.forget()
    cost_estimate.estimates.clear()
    start = process_time()
    return explorer.plan(graph, **settings), process_time() - start


def with_advice_and_costs(graph):
    return {"advice": explorer.sample_dag(graph, 1), "costs": drawn_costs(graph.nodes, Random(1))}


def report_plans(label, plans) -> None:
    exact, slowest = sum(plan.exact for plan, _ in plans), max(taken for _, taken in plans)
    report(f"{label}: exact, slowest", f"{exact} of {len(plans)}, {slowest:.2f} s")


def exactness() -> None:
    graphs = [example.project().graph for example in examples()[0].values()]
    report_plans("Built-in examples", [timed_plan(graph) for graph in graphs])
    plans = [timed_plan(graph, **with_advice_and_costs(graph)) for graph in graphs]
    report_plans("  with advice and costs", plans)
    small = [path for path in paper_files() if "n=16" in path.name]
    for path in (*small, corpus() / "bif/hailfinder.bif", corpus() / "bif/pathfinder.bif"):
        plan, taken = timed_plan(explorer.load(path))
        kind = "exact" if plan.exact else "estimate"
        report(path.stem, f"{plan.expected_cost:.3f} {kind}, {taken:.2f} s")


def next_move() -> None:
    graphs = [explorer.load(path) for path in (*paper_files(), corpus() / "bif/munin.bif")]
    report_plans("The 27 graphs and MUNIN", [timed_plan(graph) for graph in graphs])
    plans = [timed_plan(graph, **with_advice_and_costs(graph)) for graph in graphs]
    report_plans("  with advice and costs", plans)


def estimates() -> None:
    """What the estimate would have said on the 16-node graphs, where the answer is known."""
    regrets, errors = [], []
    for mec in paper_classes():
        for part in Planner(PlanSettings(), None).parts(mec.start) if len(mec.names) == 16 else ():
            effort = choice.Effort(0, choice.FULL.draws, choice.FULL.drawing)
            guess = NumberedComponent(part.component, part.nodes, effort)
            first, total = guess.choice.best, cost_estimate.plan_totals(guess).expected
            regrets.append(part.choice.regrets[first[0]] / part.choice.totals[0])
            errors.append(abs(total / part.choice.totals[0] - 1))
    report("Regret of the estimated move: mean, most", f"{fmean(regrets):.1%}, {max(regrets):.1%}")
    report("Error of the estimated total: mean, most", f"{fmean(errors):.1%}, {max(errors):.1%}")


def edges_per_cost(task):
    known, cost = task.known, task.settings.cost
    while known.open_count:
        yield (max(range(len(known.open)), key=lambda v: len(known.open[v]) / cost([v])),)


EDGES_PER_COST = Policy(
    name="edges-per-cost", label="most open edges per cost", choose=edges_per_cost
)


def cases(reversals, confidence, priced=False):
    """The same truths, and for one number of reversals the same advice, on every call."""
    for number, mec in enumerate(paper_classes()):
        costs = drawn_costs(range(len(mec.names)), Random(number)) if priced else {}
        settings = PlanSettings(tuple(costs.items()), confidence)
        for pair in range(PAIRS):
            rng = Random(f"{number}/{pair}")
            truth, uniform = mec.sample(rng, 2)
            advice = uniform if reversals is None else random_reversals(mec, truth, reversals, rng)
            yield SearchCase(mec, truth, advice, settings=settings)


def money() -> None:
    """Total cost over the floor, with costs from 1, 1, 1, 3, 10 and unrelated advice."""
    totals, floor = Counter(), 0
    for case in cases(None, 0.5, priced=True):
        floor += case.floor
        totals.update({policy: case.spent(policy, 1) for policy in ("plan", "advice", "repair")})
        totals[EDGES_PER_COST.label] += case.spent(EDGES_PER_COST, 1)
    for policy, total in totals.items():
        report(f"Unequal costs, over the floor: {policy}", f"{total / floor:.3f}")


def believed_cases(confidence):
    """Truths drawn from the planner's own belief, so that the confidence is right."""
    for number, case in enumerate(cases(None, confidence)):
        (truth,) = Planner(case.settings, case.advice).sample(case.mec.start, Random(number))
        yield SearchCase(case.mec, truth, case.advice, settings=case.settings)


def report_pairs(label, some_cases, k=1) -> None:
    """Both totals over total ν₁, and their paired difference with its 95% interval."""
    runs = [(case.cost("plan", k), case.cost("repair", k), case.fewest) for case in some_cases]
    plan, repair, fewest = map(sum, zip(*runs, strict=True))
    margin = 1.96 * stdev(run[0] - run[1] for run in runs) * len(runs) ** 0.5 / fewest
    difference = f"{(plan - repair) / fewest:+.3f} ± {margin:.3f}"
    report(f"{label}: plan, repair", f"{plan / fewest:.3f}, {repair / fewest:.3f}, {difference}")


def report_counts(reversals, confidence, k=1) -> None:
    advice = "unrelated advice" if reversals is None else f"{reversals} reversals"
    report_pairs(f"k = {k}, {advice}, confidence {confidence}", cases(reversals, confidence), k)


def equal_costs() -> None:
    for reversals, confidence in QUALITIES.items():
        for each in dict.fromkeys((PlanSettings().confidence, confidence)):
            report_counts(reversals, each)


def right_confidence() -> None:
    for confidence in (0.6, 0.75, 0.9):
        report_pairs(f"Truths drawn at confidence {confidence}", believed_cases(confidence))


def wrong_confidence() -> None:
    for reversals, confidence in ((0, 0.5), (None, 0.99)):
        report_counts(reversals, confidence)
    truth = explorer.Pdag(arcs=[(node, node + 1) for node in range(63)])
    advice = explorer.Pdag(arcs=[arc[::-1] for arc in truth.arcs])
    runs = [explorer.search(truth, advice, "plan", confidence=c) for c in (0.5, 0.75, 0.99)]
    figures = ", ".join(
        f"{run.cost:g}" for run in (*runs, explorer.search(truth, advice, "repair"))
    )
    report("Path of 64, all advice wrong: plan at 0.5, 0.75, 0.99; repair", figures)


def sets() -> None:
    report_counts(None, 0.5, k=3)


if __name__ == "__main__":
    run_sections(
        exactness,
        next_move,
        estimates,
        money,
        equal_costs,
        right_confidence,
        wrong_confidence,
        sets,
    )
