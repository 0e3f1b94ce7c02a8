"""Learning from tables and reading experiments: ``python -m benchmarks.learning [SECTION…]``.

A distance counts the pairs joined differently than in the true essential graph. Times are of the
processor.
"""

import io
import tracemalloc
from collections import Counter
from importlib.util import find_spec
from itertools import combinations, product
from statistics import mean
from time import process_time

import numpy as np
import pandas as pd

from benchmarks.common import corpus, report, run_sections
from benchmarks.networks import category_rows, distance, linear_rows, network
from benchmarks.table_kinds import CLEAN, COLUMNS, UNSUITABLE, links
from explorer import Pdag, essential_graph, load
from explorer.api.data import evidence, learn, simulate
from explorer.data.learning.learn import LearnedClass
from explorer.data.preparing.selection import Selection
from explorer.data.thresholds import WEAK_SUPPORT, verdict
from explorer.formats.data_tables.reading import read_table

SEEDS = range(3)
REAGENTS = {
    "aktinhib": "akt",
    "g0076": "pkc",
    "pma": "pkc",
    "psitect": "pip2",
    "u0126": "mek",
    "ly": "pip3",
    "b2camp": "pka",
}


def ours(frame):
    return learn(frame).graph


def flop(frame):
    import flopsearch

    standard = ((frame - frame.mean()) / frame.std()).to_numpy()
    marks, names = flopsearch.flop(standard, 2.0, restarts=50), frame.columns
    arcs, lines = ([(names[i], names[j]) for i, j in np.argwhere(marks == m)] for m in (1, 2))
    return Pdag(names, arcs, lines)


def pc(frame):
    from causallearn.search.ConstraintBased.PC import pc

    is_numeric = frame.dtypes.iloc[0].kind == "f"
    values = frame if is_numeric else frame.apply(lambda column: column.cat.codes)
    test = "fisherz" if is_numeric else "chisq"
    marks = pc(values.to_numpy(), 0.01, test, show_progress=False).G.graph
    names = frame.columns
    arcs = [(names[i], names[j]) for i, j in np.argwhere((marks == -1) & (marks.T == 1))]
    lines = [(names[i], names[j]) for i, j in np.argwhere((marks != 0) & (marks == marks.T))]
    return Pdag(names, arcs, lines)


def compare(names, draw, methods):
    totals = Counter()
    for label, (module, method) in methods.items():
        if not find_spec(module):
            report(f"  {label}", "not installed")
            continue
        distances, slowest = [], 0.0
        for name in names:
            truth, found = essential_graph(network(name)), []
            for seed in SEEDS:
                frame = draw(name, seed)
                start = process_time()
                found.append(distance(method(frame), truth))
                slowest = max(slowest, process_time() - start)
            distances.append(mean(found))
        totals[label] = sum(distances)
        report(
            f"  {label}: {', '.join(f'{d:.1f}' for d in distances)}", f"{totals[label]:.1f} in all"
        )
        report(f"  {label}: slowest search", f"{slowest:.2f} s")
    for label in list(totals)[1:]:
        report(f"  our distance over that of {label}", f"{totals['ours'] / totals[label]:.2f}")


def numbers():
    print("Distance on Sachs, Child, Insurance, Alarm; linear-Gaussian, 10,000 rows, three seeds")
    methods = {"ours": ("explorer", ours), "FLOP": ("flopsearch", flop), "PC": ("causallearn", pc)}
    names = ["sachs", "child", "insurance", "alarm"]
    compare(names, lambda name, seed: linear_rows(network(name), 10_000, seed), methods)


def categories():
    print("Distance on Asia, Sachs, Child, Alarm; their own tables, 5,000 rows, three seeds")
    methods = {"ours": ("explorer", ours), "PC": ("causallearn", pc)}
    names = ["asia", "sachs", "child", "alarm"]
    compare(names, lambda name, seed: category_rows(name, 5_000, seed), methods)
    print("The same, with the categories written as numbers")

    def coded(name, seed):
        return category_rows(name, 5_000, seed).apply(lambda column: column.cat.codes)

    compare(names, coded, {"ours": methods["ours"]})


def support():
    print("Learned edges that are true; Child and Alarm, linear-Gaussian, 200 rows")
    tally = Counter()
    for graph in map(network, ("child", "alarm")):
        for seed in SEEDS:
            for edge, share in learn(linear_rows(graph, 200, seed)).support.items():
                tally[share < WEAK_SUPPORT, edge in links(graph)] += 1
    for label, weak in (("well supported", False), ("weak", True)):
        report(f"  {label}", f"{tally[weak, True]} of {tally[weak, True] + tally[weak, False]}")


def table_kinds():
    print("Of ten seeds: right (of them with a caution), wrong with a caution, silently wrong")
    for label, kind in (CLEAN | COLUMNS | UNSUITABLE).items():
        results = [kind.learned(seed) for seed in range(10)]
        tally = Counter((kind.is_right(found.graph), bool(found.cautions)) for found in results)
        right = f"{tally[True, False] + tally[True, True]} ({tally[True, True]})"
        report(f"  {label}", f"{right}, {tally[False, True]}, {tally[False, False]}")


def false_alarms():
    print("Clean tables that draw a caution")
    results = [kind.learned(seed) for kind in CLEAN.values() for seed in range(40)]
    report("  the clean kinds", f"{sum(bool(r.cautions) for r in results)} of {len(results)}")
    draws = {
        "linear-Gaussian": lambda name, rows, seed: linear_rows(network(name), rows, seed),
        "categories": category_rows,
    }
    for label, draw in draws.items():
        cases = product(["sachs", "child", "insurance", "alarm"], (300, 2_000), range(5))
        results = [learn(draw(*case)) for case in cases]
        report(
            f"  four networks, {label}",
            f"{sum(bool(r.cautions) for r in results)} of {len(results)}",
        )


def trials(names, draw, seeds, ideal=True):
    """For each variable with an open edge: the evidence, and its cut edges with the truth."""
    for name in names:
        graph = network(name)
        for seed in seeds:
            observed = draw(name, graph, seed, None)
            for node in sorted(set().union(*essential_graph(graph).undirected)):
                varied = draw(name, graph, seed, node)
                seen = evidence(graph, observed, varied, [node], ideal=ideal)
                cut = [arc for arc in seen.probability if arc[0] == node]
                yield seen, [(seen.probability[arc], arc in graph.arcs) for arc in cut]


def report_answers(label, results):
    answers = [(verdict(p), truth) for _, edges in results for p, truth in edges]
    right = mean(said == truth for said, truth in answers)
    wrong = mean(said == (not truth) for said, truth in answers)
    warned = mean(bool(seen.warnings) for seen, _ in results)
    report(f"  {label} ({len(answers)} edges)", f"{right:.1%}, {wrong:.1%}, {warned:.1%}")


def experiments():
    print("Cut edges right, cut edges wrong, ideal experiments with a warning; linear-Gaussian")
    for label, shift in (("shifted by 2 sd", 2.0), ("randomised over the usual range", 0.0)):
        for rows in (100, 1_000):

            def draw(_, graph, seed, node, rows=rows, shift=shift):
                return linear_rows(graph, rows, seed, node, shift)

            results = list(trials(["sachs", "child", "insurance", "alarm"], draw, SEEDS))
            report_answers(f"{label}, {rows:,} rows a side", results)


def calibration():
    print("The same for categories set uniformly; then how often the likelier answer was right")
    for rows in (30, 100, 1_000):

        def draw(name, _, seed, node, rows=rows):
            return category_rows(name, rows, seed, node)

        results = list(trials(["asia", "sachs", "child", "insurance", "alarm"], draw, SEEDS))
        report_answers(f"{rows:,} rows a side", results)
        claims = [(max(p, 1 - p), (p > 0.5) == truth) for _, edges in results for p, truth in edges]
        for low, high in ((0.5, 0.8), (0.8, 0.95), (0.95, 1.01)):
            if band := [claim for claim in claims if low <= claim[0] < high]:
                stated, right = map(mean, zip(*band, strict=True))
                report(f"    {len(band)} answers, stated at {stated:.1%}", f"{right:.1%} right")


def cautious():
    print("Right, wrong and warned of, under each model; 500 rows a side")

    def numeric(shift, soft):
        return lambda _, graph, seed, node: linear_rows(graph, 500, seed, node, shift, soft)

    def categorical(soft):
        return lambda name, _, seed, node: category_rows(name, 500, seed, node, soft)

    draws = {
        "set 2 sd higher": numeric(2.0, False),
        "set over the usual range": numeric(0.0, False),
        "shifted by 1 sd": numeric(1.0, True),
        "nothing done": numeric(0.0, True),
        "categories, set": categorical(False),
        "categories, set in half": categorical("half"),
        "categories, odds shifted": categorical("odds"),
    }
    for label, draw in draws.items():
        for ideal in (True, False):
            results = list(trials(["sachs", "child", "insurance", "alarm"], draw, SEEDS, ideal))
            report_answers(f"{label}, {'ideal' if ideal else 'cautious'}", results)


def large_class():
    print("One experiment on the middle node of a clique of 100; 2,000 rows a side")
    clique = Pdag(arcs=combinations(np.random.default_rng(0).permutation(100).tolist(), 2))
    node = next(n for n in clique.nodes if sum(head == n for _, head in clique.arcs) == 50)
    tables = simulate(clique, 2_000), simulate(clique, 2_000, intervene=[node])
    for ideal in (True, False):
        start = process_time()
        seen = evidence(clique, *tables, [node], ideal=ideal)
        said = Counter(verdict(p) for arc, p in seen.probability.items() if arc in clique.arcs)
        label = f"  {'ideal' if ideal else 'cautious'}, {process_time() - start:.1f} s"
        report(f"{label}: right, wrong, undecided", f"{said[True]}, {said[False]}, {said[None]}")


def report_edges(label, found, truth):
    edges, true = links(found.graph), links(truth)
    report(f"  {label}: edges found, true, of", f"{len(edges)}, {len(edges & true)}, {len(true)}")
    backward = sum(arc[::-1] in truth.arcs for arc in found.graph.arcs)
    report("    arrows right, reversed", f"{len(found.graph.arcs & truth.arcs)}, {backward}")


def sachs_tables():
    """The accepted graph, the observed rows, and each reagent's target and rows."""
    table = pd.read_csv(corpus() / "data" / "sachs.tsv", sep="\t")
    arcs = [[end.lower().replace("plcg", "plc") for end in arc] for arc in network("sachs").arcs]
    proteins, given = table.iloc[:, :11], table.iloc[:, 11:]
    observed = proteins[(given.cd3_cd28 == 1) & (given.sum(axis=1) == 1)]
    varied = [(target, proteins[given[reagent] == 1]) for reagent, target in REAGENTS.items()]
    return Pdag(proteins.columns, arcs), observed, varied


def sachs():
    print("Sachs' real rows, against the accepted graph")
    truth, observed, varied = sachs_tables()
    report_edges(f"{len(observed)} observed rows", learn(observed), truth)
    for ideal in (True, False):
        tally = Counter()
        for target, rows in varied:
            seen = evidence(truth, observed, rows, [target], ideal=ideal)
            tally["warned"] += bool(seen.warnings)
            for arc in (arc for arc in seen.probability if arc[0] == target):
                said = verdict(seen.probability[arc])
                outcome = "open" if said is None else said == (arc in truth.arcs)
                tally[outcome] += 1
                tally["silent"] += outcome is False and not seen.warnings
        label = f"  {'ideal' if ideal else 'cautious'}: cut edges right, wrong, undecided"
        report(label, f"{tally[True]}, {tally[False]}, {tally['open']}")
        report("    experiments with a warning", f"{tally['warned']} of {len(varied)}")
        report("    wrong answers without a warning", str(tally["silent"]))


def tunnel():
    print("The light tunnel's real rows, against its makers' graph")
    folder = corpus() / "data"
    found, whole = learn(folder / "chamber_reference.csv"), load(folder / "chamber_truth.amat.csv")
    names = set(found.graph.nodes) & set(whole.nodes)
    truth = Pdag(sorted(names), filter(names.issuperset, whole.arcs))
    report_edges(f"{len(found.graph.nodes)} variables", found, truth)
    observed = pd.read_csv(folder / "chamber_reference.csv")
    for colour in ("red", "green", "blue"):
        seen = evidence(truth, observed, folder / f"chamber_{colour}.csv", [colour])
        effects = {head for tail, head in truth.arcs if tail == colour}
        moved = f"{len(seen.changed & effects)} of {len(effects)}, {len(seen.changed - effects)}"
        report(
            f"  {colour}: effects moved, others moved; warnings", f"{moved}; {len(seen.warnings)}"
        )


def scaling():
    print("From a CSV file to the graph, 200,000 rows over 20,000")
    draws = {
        "numbers, Alarm": lambda rows: linear_rows(network("alarm"), rows, 0).round(3),
        "categories, Sachs": lambda rows: category_rows("sachs", rows, 0),
    }
    for label, draw in draws.items():
        costs = []
        for rows in (20_000, 200_000):
            draw(rows).to_csv(file := io.BytesIO(), index=False)
            start = process_time()
            LearnedClass(Selection(read_table(file.getvalue()).columns))
            seconds = process_time() - start
            tracemalloc.start()
            LearnedClass(Selection(read_table(file.getvalue()).columns))
            costs.append((seconds, tracemalloc.get_traced_memory()[1] / 1e6))
            tracemalloc.stop()
        (short, small), (long, large) = costs
        report(f"  {label}: time ({long:.1f} s)", f"{long / short:.1f} times")
        report(f"  {label}: peak memory ({large:.0f} MB)", f"{large / small:.1f} times")


if __name__ == "__main__":
    run_sections(
        *(numbers, categories, support, table_kinds, false_alarms),
        *(experiments, calibration, cautious, large_class, sachs, tunnel, scaling),
    )
