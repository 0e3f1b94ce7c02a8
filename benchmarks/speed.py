"""The engine's speed and memory: python -m benchmarks.speed [section ...]."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable
from functools import partial
from random import Random
from statistics import geometric_mean
from time import perf_counter

import explorer
from benchmarks.common import corpus, paper_files, paper_spaces, report, run_sections
from explorer.engine.dags import arcs_of
from explorer.engine.families import generate
from explorer.engine.policies import POLICIES
from explorer.engine.quality import quality
from explorer.engine.search import Search
from explorer.engine.space import Space


def seconds(action: Callable[[], object], repeats: int = 1) -> float:
    """The quickest of some runs, which is the one least disturbed."""
    times = []
    for _ in range(repeats):
        start = perf_counter()
        action()
        times.append(perf_counter() - start)
    return min(times)


def whole_search(space, truth, advice, explain=False) -> Search:
    return Search(space, advice, POLICIES["advice"], explain=explain).finish(truth)


def rival() -> None:
    """Both sides start from a ready essential graph. Ours also chooses the interventions."""
    from graphical_models import DAG

    def replay(dag, known, interventions) -> None:
        for nodes in interventions:
            known = known.interventional_cpdag(dag, set(nodes))
        assert known.arcs == dag.arcs

    theirs, ours = [], {"": [], " with reasons recorded": []}
    for space in paper_spaces():
        pairs = [space.sample(Random(seed), 2) for seed in range(5)]
        theirs.append(0.0)
        for times in ours.values():
            times.append(0.0)
        for truth, advice in pairs:
            dag, moves = DAG(arcs=set(arcs_of(truth))), whole_search(space, truth, advice)
            actions = [partial(replay, dag, dag.cpdag(), moves.interventions)]
            actions += [partial(whole_search, space, truth, advice, bool(label)) for label in ours]
            # In turn, so that a slow spell of the machine falls on both sides.
            turns = [[seconds(action, 2) for action in actions] for _ in range(3)]
            for times, taken in zip(
                (theirs, *ours.values()), zip(*turns, strict=True), strict=True
            ):
                times[-1] += min(taken)
    for label, times in ours.items():
        mean = geometric_mean(other / own for other, own in zip(theirs, times, strict=True))
        targets = ("", "") if label else ("at least 30", "at least 150")
        report(f"Speed-up{label}, geometric mean", f"{mean:.1f}", targets[0])
        report(f"Speed-up{label}, total time", f"{sum(theirs) / sum(times):.1f}", targets[1])


def experiment() -> None:
    command = [sys.executable, "-m", "explorer.cli", "experiment", *paper_files()]
    command += ["--policy", "advice", "--workers", "2"]
    taken = seconds(partial(subprocess.run, command, check=True, capture_output=True))
    report("27 graphs × 1,000 advice DAGs, two workers", f"{taken:.1f} s", "within 60 s")


def exact_psi() -> None:
    results, times = [], []
    for space in paper_spaces():
        for seed in range(40):
            truth, advice = space.sample(Random(seed), 2)
            start = perf_counter()
            results.append(quality(space, truth, advice).exact)
            times.append(perf_counter() - start)
    report("Exact ψ, 40 pairs on each of 27 graphs: slowest", f"{max(times):.2f} s", "within 1 s")
    report("  finished within the work budget", f"{sum(results)} of {len(results)}")


def count_sample_search(graph, times: int = 1) -> None:
    for seed in range(times):
        space = Space(graph)
        assert space.size.exact
        assert whole_search(space, *space.sample(Random(seed), 2)).finished


_LARGE = """
import explorer, resource, sys
graph = explorer.load(sys.argv[1])
explorer.mec_size(graph)
explorer.search(explorer.sample_dag(graph, 1), explorer.sample_dag(graph, 2))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def large() -> None:
    """A fresh process and the public functions, so reading and reasons are included."""
    path, start = corpus() / "chordal" / "peo-n=4096-2-nr=1.gr", perf_counter()
    kilobytes = int(subprocess.check_output([sys.executable, "-c", _LARGE, path]))
    figure = f"{perf_counter() - start:.1f} s, {kilobytes / 1024:.0f} MB"
    report("4,096 nodes, 123,369 edges: read, count, sample, search", figure, "15 s, 1 GB")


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
        report(label, f"× {slow / quick:.1f}, × {memory:.1f}", "at most × 20")


def peak_memory(graph) -> int:
    tracemalloc.start()
    count_sample_search(graph)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


if __name__ == "__main__":
    run_sections(rival, experiment, exact_psi, large, scaling)
