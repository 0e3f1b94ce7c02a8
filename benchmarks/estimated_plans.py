"""What estimated plans pay, state and take: python -m benchmarks.estimated_plans [section ...].

EXPLORER_TRUTHS sets the truths for each graph. A tree gets all of its own.
"""

import os
import resource
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, pairwise
from multiprocessing import get_context
from random import Random
from statistics import fmean
from time import process_time

import explorer
from benchmarks.common import corpus, paper_classes, report, run_sections
from benchmarks.planning import EDGES_PER_COST, drawn_costs
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import FAMILIES
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import PlanSettings
from explorer.project.case import SearchCase
from tests.engine.planning.runs import every_truth_of_a_tree, paid_afresh

TRUTHS = int(os.environ.get("EXPLORER_TRUTHS", 100))


def graph_of(edges):
    return explorer.Pdag(undirected=sorted(edges))


def priced(edges, costs):
    return EquivalenceClass(graph_of(edges)), costs


def edges_of(family, size, seed=0):
    return FAMILIES[family].build(size, 2, Random(seed))


def spider(legs, length):
    """The hub is node 0."""
    starts = range(1, legs * length + 1, length)
    return [edge for start in starts for edge in pairwise([0, *range(start, start + length)])]


def stars():
    for size, hub in ((200, 50), (200, 80), (200, 150), (500, 20)):
        yield priced(edges_of("star", size), {0: hub})
    for hubs in ({0: 30, 1: 30}, {0: 10, 1: 120}, {0: 15, 1: 60, 2: 25, 3: 8}):
        leaves = [(leaf % len(hubs), leaf) for leaf in range(len(hubs), 240)]
        yield priced([*pairwise(hubs), *leaves], hubs)


def spiders():
    rng = Random(0)
    for legs, length, hub in ((15, 2, 500), (15, 2, 900), (40, 3, 1200), (12, 8, 400)):
        costs = {node: rng.randint(80, 120) for node in range(1, legs * length + 1)}
        yield priced(spider(legs, length), costs | {0: hub})
    broom = [*edges_of("star", 150), *pairwise([0, *range(150, 200)])]
    yield priced(broom, {0: 40})


def trees():
    for seed, size in enumerate((60, 150, 300)):
        edges = edges_of("tree", size, seed)
        yield priced(edges, drawn_costs(range(size), Random(seed)))
        degrees = Counter(node for edge in edges for node in edge)
        yield priced(edges, {node: degree**2 for node, degree in degrees.items()})


def cliques():
    for size in (20, 40):
        rng = Random(size)
        yield priced(edges_of("clique", size), {v: rng.uniform(1, 10) for v in range(size)})
        yield priced(edges_of("clique", size), {v: rng.lognormvariate(0, 2) for v in range(size)})


def hubs_with_cycles():
    """A hub over triangles, a star with a few joined leaves, and two hubs that share all leaves."""
    rng = Random(0)
    costs = {node: rng.uniform(0.8, 1.2) for node in range(120)}
    for hub in (15, 60):
        yield priced([*spider(20, 2), *((0, v) for v in range(2, 41, 2))], {0: hub})
        yield priced([*edges_of("star", 120), (1, 2), (3, 4), (5, 6)], costs | {0: hub})
    book = [(hub, leaf) for hub in (0, 1) for leaf in range(hub + 1, 120)]
    yield priced(book, costs | {0: 15, 1: 20})


def paper_graphs():
    for number, mec in enumerate(paper_classes()):
        yield mec, drawn_costs(range(len(mec.names)), Random(number))


def truths_of(mec):
    is_tree = mec.start.edge_count < len(mec.names)
    return every_truth_of_a_tree(mec) if is_tree else mec.sample(Random(0), TRUTHS)


def paid_in_a_search(planner, case):
    return case.spent("plan", 1)


def paid_by_planning_afresh(planner, case):
    return paid_afresh(planner, case.mec, case.truth)


def compare(family, paid_by_plan) -> None:
    """Reports the plan's cost over the best other policy's, and its stated total over its cost."""
    ratios, stated = [], []
    for mec, costs in family():
        # At even odds the advice that a search needs says nothing.
        settings = PlanSettings(tuple(sorted(costs.items())), confidence=0.5)
        planner, truths = Planner(settings, None), truths_of(mec)
        cases = [SearchCase(mec, truth, truths[0], settings=settings) for truth in truths]
        paid = fmean(paid_by_plan(planner, case) for case in cases)
        others = ("blind", "degree", EDGES_PER_COST)
        ratios.append([paid / fmean(case.spent(other, 1) for case in cases) for other in others])
        stated.append(planner.plan(mec.start).expected_cost / paid)
    overall = max(map(fmean, zip(*ratios, strict=True)))
    label = family.__name__.replace("_", " ").capitalize()
    most = max(map(max, ratios))
    report(f"{label}: paid over the best other, and at most", f"{overall:.3f}, {most:.3f}")
    report("  expected over paid: least, most", f"{min(stated):.3f}, {max(stated):.3f}")


def searching() -> None:
    for family in (stars, spiders, trees, cliques, hubs_with_cycles, paper_graphs):
        compare(family, paid_in_a_search)


def planning_afresh() -> None:
    """Each move takes full effort here, so the families with long runs are left out."""
    for family in (stars, spiders, trees):
        compare(family, paid_by_planning_afresh)


def band(size):
    """Each node is joined to the 29 before it."""
    return [(u, v) for v in range(size) for u in range(max(0, v - 29), v)]


def large_problem(kind, size):
    rng = Random(0)
    if kind == "peo":
        return explorer.load(corpus() / f"chordal/peo-n={size}-2-nr=1.gr"), {}
    if kind == "band":
        return graph_of(band(size)), {}
    if kind == "clique with a confidence for each arc":
        arcs = list(combinations(range(size), 2))
        return graph_of(arcs), {"confidence": {arc: rng.uniform(0.55, 0.95) for arc in arcs}}
    costs = {0: size} if kind == "star" else drawn_costs(range(size), rng)
    return graph_of(edges_of(kind, size)), {"costs": costs}


def time_and_memory(kind, size):
    graph, settings = large_problem(kind, size)
    start = process_time()
    explorer.plan(graph, **settings)
    return process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def budget() -> None:
    """The time of ``explorer.plan``, and the peak memory of a new process that runs it."""
    for kind, size in (
        ("peo", 4096),
        ("band", 2_500),
        ("band", 10_000),
        ("clique with a confidence for each arc", 25),
        ("clique", 300),
        *((kind, 10_000) for kind in ("star", "path", "tree")),
    ):
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            seconds, megabytes = process.submit(time_and_memory, kind, size).result()
        report(f"{size:,} nodes, {kind}", f"{seconds:.1f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    run_sections(searching, planning_afresh, budget)
