"""The engine's speed and memory: python -m benchmarks.speed [section ...]."""

import subprocess
import sys
import tracemalloc
from collections import Counter
from collections.abc import Callable
from copy import copy
from functools import partial
from random import Random
from statistics import geometric_mean
from time import perf_counter, process_time

import explorer
from benchmarks.common import corpus, paper_classes, paper_files, report, run_sections
from explorer.engine.advice.psi import quality
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import generate
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search


def seconds(action: Callable[[], object], repeats: int = 1, clock=process_time) -> float:
    """The quickest of some runs, which is the one least disturbed."""
    times = []
    for _ in range(repeats):
        start = clock()
        action()
        times.append(clock() - start)
    return min(times)


def whole_search(mec, truth, advice) -> Search:
    return Search(mec, advice, POLICIES["advice"], explain=False).finish(truth)


def rival() -> None:
    """graphical-models replays the interventions that we also have to choose."""
    from graphical_models import DAG

    def replay(dag, known, interventions) -> None:
        for nodes in interventions:
            known = known.interventional_cpdag(dag, set(nodes))
        assert known.arcs == dag.arcs

    def from_scratch(dag, interventions) -> None:
        replay(dag, dag.cpdag(), interventions)

    def first_search(truth, advice) -> None:
        explorer.search(copy(truth), advice)

    def with_steps(truth, advice) -> None:
        assert explorer.search(truth, advice).steps

    totals = []
    for mec in paper_classes():
        totals.append(Counter())
        for seed in range(3):
            truth, advice = mec.sample(Random(seed), 2)
            dag, moves = DAG(arcs=set(arcs_of(truth))), whole_search(mec, truth, advice)
            graphs = mec.dag_graph(truth), mec.dag_graph(advice)
            # A copy of the truth starts a new sweep. Graphs seen before, or drawn, continue one.
            actions = {
                "their whole": partial(from_scratch, dag, moves.interventions),
                "their replay": partial(replay, dag, dag.cpdag(), moves.interventions),
                "first": partial(first_search, *graphs),
                "again": partial(explorer.search, *graphs),
                "steps": partial(with_steps, *graphs),
                "engine": partial(whole_search, mec, truth, advice),
            }
            # In turn, so that a slow spell of the machine falls on both sides.
            turns = [
                {name: seconds(run, 1 if "their" in name else 3) for name, run in actions.items()}
                for _ in range(2)
            ]
            totals[-1].update({name: min(turn[name] for turn in turns) for name in actions})
    print("Speed-up over graphical-models: geometric mean, total time")
    for label, ours, theirs in (
        ("explorer.search, both sides from a new DAG", "first", "their whole"),
        ("  the same, but they are given the essential graph", "first", "their replay"),
        ("explorer.search in a sweep, against their whole", "again", "their whole"),
        ("  the same, but they are given the essential graph", "again", "their replay"),
        ("  the same, and .steps is read", "steps", "their replay"),
        ("The engine alone, on numbered graphs", "engine", "their replay"),
    ):
        mean = geometric_mean(times[theirs] / times[ours] for times in totals)
        whole = sum(times[theirs] for times in totals) / sum(times[ours] for times in totals)
        report(label, f"{mean:.1f}, {whole:.0f}")


def experiment() -> None:
    command = [sys.executable, "-m", "explorer.cli", "experiment", *paper_files()]
    command += ["--policy", "advice", "--workers", "2"]
    taken = seconds(
        partial(subprocess.run, command, check=True, capture_output=True), clock=perf_counter
    )
    report("27 graphs × 1,000 advice DAGs, two workers", f"{taken:.1f} s")


def exact_psi() -> None:
    results, times = [], []
    for mec in paper_classes():
        for seed in range(40):
            truth, advice = mec.sample(Random(seed), 2)
            start = perf_counter()
            results.append(quality(mec, truth, advice).exact)
            times.append(perf_counter() - start)
    report("Exact ψ, 40 pairs on each of 27 graphs: slowest", f"{max(times):.2f} s")
    report("  finished within the work budget", f"{sum(results)} of {len(results)}")


def count_sample_search(graph, times: int = 1) -> None:
    for seed in range(times):
        mec = EquivalenceClass(graph)
        assert mec.size.exact
        assert whole_search(mec, *mec.sample(Random(seed), 2)).finished


_LARGE = """
import explorer, resource, sys
graph = explorer.load(sys.argv[1])
explorer.mec_size(graph)
explorer.search(explorer.sample_dag(graph, 1), explorer.sample_dag(graph, 2))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def large() -> None:
    """A fresh process and the public functions, so reading is included."""
    path, start = corpus() / "chordal" / "peo-n=4096-2-nr=1.gr", perf_counter()
    kilobytes = int(subprocess.check_output([sys.executable, "-c", _LARGE, path]))
    figure = f"{perf_counter() - start:.1f} s, {kilobytes / 1024:.0f} MB"
    report("4,096 nodes, 123,369 edges: read, count, sample, search", figure)


def scaling() -> None:
    for family in ("path", "star", "tree", "thickening", "dag"):
        small, big = (explorer.essential_graph(generate(family, n, 2, 1)) for n in (2_000, 20_000))
        # Equal stretches of work in turn, so that a lull on the machine favours neither size.
        turns = [
            (
                seconds(partial(count_sample_search, small, 20)) / 20,
                seconds(partial(count_sample_search, big, 2)) / 2,
            )
            for _ in range(3)
        ]
        quick, slow = map(min, zip(*turns, strict=True))
        memory = peak_memory(big) / peak_memory(small)
        label = f"{family}, 2,000 → 20,000 nodes ({slow:.2f} s): time, memory"
        report(label, f"× {slow / quick:.1f}, × {memory:.1f}")


def deep_tree() -> None:
    """Each node hangs on one of the 30 before it; truth and advice start at opposite ends."""

    def graphs(size):
        rng = Random(1)
        above = {node: rng.randrange(max(0, node - 30), node) for node in range(1, size)}
        spine, node = set(), size - 1
        while node:
            spine.add(node)
            node = above[node]
        arcs = [(tail, head) for head, tail in above.items()]
        turned = [(head, tail) if head in spine else (tail, head) for tail, head in arcs]
        return explorer.Pdag(arcs=arcs), explorer.Pdag(arcs=turned)

    def search(truth, advice, times) -> None:
        for _ in range(times):
            explorer.search(copy(truth), advice)

    small, big = graphs(2_000), graphs(20_000)
    turns = [
        (seconds(partial(search, *small, 10)) / 10, seconds(partial(search, *big, 1)))
        for _ in range(3)
    ]
    quick, slow = map(min, zip(*turns, strict=True))
    report(f"Deep tree, 2,000 → 20,000 nodes ({slow:.2f} s): time", f"× {slow / quick:.1f}")


def peak_memory(graph) -> int:
    tracemalloc.start()
    count_sample_search(graph)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


if __name__ == "__main__":
    # A child process starts with its parent's peak memory, so `large` goes first.
    run_sections(large, rival, experiment, exact_psi, scaling, deep_tree)
