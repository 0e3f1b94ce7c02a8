import os
import subprocess
import sys
from random import Random

import networkx as nx
import pytest

import explorer
from explorer import Pdag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import generate
from explorer.engine.mec.reversals import random_reversals
from explorer.engine.meek.events import HandedOver, RadiusChecked, SubsetSearchStarted
from explorer.engine.policies.labelling import separating_sets
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from explorer.formats import read_path
from tests.corpus import FOLDER, needs_corpus


def path_from(root, n):
    return Pdag(range(n), [(i + 1, i) if i < root else (i, i + 1) for i in range(n - 1)])


def test_labelling_separates_every_pair_within_size_k():
    for count in range(40):
        for k in range(1, 24):
            sets = separating_sets(range(count), k)
            assert all(1 <= len(nodes) <= k for nodes in sets)
            assert len(set(sets)) == len(sets) <= count
            codes = [tuple(node in nodes for nodes in sets) for node in range(count)]
            assert len(set(codes)) == count and all(map(any, codes))
    assert len(separating_sets(range(64), 32)) == 12


def test_algorithm_1_waits_for_squares_and_looks_back():
    steps = explorer.search(path_from(0, 300), path_from(299, 300)).steps
    checks = [s for s in steps if isinstance(s, RadiusChecked) and s.verdict != "wait"]
    assert [check.relevant for check in checks[:3]] == [4, 16, 256]
    assert checks[3].verdict == "exhausted"
    first = next(step.radius for step in steps if isinstance(step, SubsetSearchStarted))
    assert first == checks[0].radius - 1


def test_the_naive_variant_is_linear_on_a_path():
    truth, advice = path_from(0, 200), path_from(199, 200)
    costs = {p: len(explorer.search(truth, advice, p).interventions) for p in ("naive", "advice")}
    assert costs["naive"] >= 60 > 2 * costs["advice"]


def test_repair_on_a_long_path_with_the_worst_advice():
    for truth, advice in ((0, 1023), (1023, 0), (1, 1023), (700, 0), (1023, 500)):
        run = explorer.search(path_from(truth, 1024), path_from(advice, 1024), "repair")
        assert any(isinstance(step, HandedOver) for step in run.steps)
        assert len(run.interventions) <= 30


@needs_corpus
@pytest.mark.parametrize("reversals", [0, 3, 10, 30, None])
def test_repair_on_the_papers_graphs(reversals):
    names = (FOLDER / "chordal" / "AUTHORS_CODE.tsv").read_text().splitlines()[1:]
    totals, fewest, rng = dict.fromkeys(("advice", "blind", "repair"), 0), 0, Random(0)
    for name in names:
        mec = EquivalenceClass(read_path(FOLDER / "chordal" / name.split("\t")[0]).graph)
        for _ in range(60 if reversals is None else 10):
            truth, advice = mec.sample(rng, 2)
            advice = advice if reversals is None else random_reversals(mec, truth, reversals, rng)
            fewest += CoverForest(mec.covered(truth)).size
            for policy in totals:
                search = Search(mec, advice, POLICIES[policy], explain=False)
                totals[policy] += len(search.finish(truth).interventions)
    if reversals == 0:
        assert totals["repair"] == totals["advice"] == fewest
    else:
        assert totals["repair"] < min(totals["advice"], totals["blind"])
        assert totals["repair"] <= 1.28 * fewest


@pytest.mark.parametrize("policy", POLICIES)
def test_explaining_does_not_change_the_run(policy):
    # The planner takes far longer than all the other policies together.
    for seed in range(9 if policy == "plan" else 20):
        mec = EquivalenceClass(generate("subtree", 30, 3, seed))
        advice, k = mec.sample(Random(seed))[0], 1 + seed % 3
        told, quiet = (Search(mec, advice, POLICIES[policy], k, explain=e) for e in (True, False))
        assert told.finish(mec.dag).interventions == quiet.finish(mec.dag).interventions
        assert told.finished and quiet.steps == []


@pytest.mark.parametrize("policy", POLICIES)
def test_the_first_move_is_the_same_whatever_the_truth(policy):
    advice = generate("peo", 14, 2, 1)
    truths = [explorer.sample_dag(advice, seed) for seed in range(10)]
    # Listed in causal order, as files often are.
    listed = [Pdag(nx.topological_sort(truth.to_networkx()), truth.arcs) for truth in truths]
    assert len({explorer.search(truth, advice, policy).interventions[0] for truth in listed}) == 1


def test_runs_do_not_depend_on_the_hash_seed():
    program = (
        "import explorer; from explorer.engine.mec.families import generate\n"
        "from explorer.engine.policies.registry import POLICIES\n"
        "g = generate('thickening', 40, 3, 1); a = explorer.sample_dag(g, 2)\n"
        "print([explorer.search(g, a, p, k).steps for p in POLICIES for k in (1, 3)])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "123"
    }
    assert len(outputs) == 1
