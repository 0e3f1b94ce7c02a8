from collections import Counter
from math import sqrt
from random import Random

import pytest

import explorer
from explorer import Pdag
from explorer.engine.graphs.covered_edges import reversed_arc
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.mec import counting
from explorer.engine.mec.bounds import bounds
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import (
    chickering_sequence,
    differing_arcs,
    map_class,
    random_reversals,
    reverse_covered,
)
from tests import oracle
from tests.engine.cases import SEEDS, case


def test_class_size_and_covered_edges():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        assert explorer.mec_size(truth) == len(dags), seed
        assert explorer.covered_edges(truth) == oracle.covered(dags, truth.arcs), seed


def test_factor_two_and_the_bounds_without_a_truth():
    for seed in SEEDS[:150]:
        truth, dags, _ = case(seed)
        numbers = [len(explorer.verifying_set(Pdag(truth.nodes, arcs))) for arcs in dags[:200]]
        limits = bounds(EquivalenceClass(truth).start)
        assert max(numbers) <= 2 * min(numbers)
        assert limits.fewest <= min(numbers) <= max(numbers) <= limits.most


def test_any_partly_directed_graph_is_counted_or_refused():
    outcomes = Counter()
    for seed in range(4000):
        rng = Random(seed)
        edges = sorted(oracle.random_dag(seed, 6).arcs)
        arcs = [arc[:: rng.choice((1, 1, -1))] for arc in edges if rng.random() < 0.3]
        partial = Pdag((), arcs, [e for e in edges if e not in arcs and e[::-1] not in arcs])
        if not partial.undirected:
            continue
        dags = oracle.members(partial)
        outcomes[bool(dags)] += 1
        if dags:
            assert explorer.mec_size(partial) == len(dags), seed
            assert explorer.essential_graph(partial).arcs == oracle.shared_arcs(dags)
            assert explorer.sample_dag(partial, seed).arcs in dags
            continue
        with pytest.raises(explorer.ExplorerError) as refusal:
            explorer.mec_size(partial)
        assert set() < set(map(frozenset, refusal.value.edges)) <= oracle.skeleton(partial)
    assert min(outcomes.values()) > 100


def assert_uniform(pdag):
    dags, mec = oracle.members(pdag), EquivalenceClass(pdag)
    drawn = mec.sample(Random(0), 60 * len(dags))
    counts = Counter(frozenset(mec.named_arcs(arcs_of(dag))) for dag in drawn)
    assert set(counts) == set(dags)
    chi_square = sum((count - 60) ** 2 / 60 for count in counts.values())
    # Wilson and Hilferty's approximation of the 99.9% point.
    spread = 2 / (9 * (len(dags) - 1))
    assert chi_square < (len(dags) - 1) * (1 - spread + 3.09 * sqrt(spread)) ** 3


@pytest.mark.parametrize(
    "text",
    [
        "a-b b-c c-d d-e",
        "a-b a-c b-c b-d c-d c-e d-e d-f b-g c-g",
        "a-b a-c a-d b-c b-d c-d b-e c-e d-e c-f d-f d-g",
        "a>b a-c a-d b-c b-d c-d d-e c-e",
        "a>c b>c c-d c-e d-e f-g",
    ],
)
def test_sampling_is_uniform(text):
    assert_uniform(oracle.graph(text))


def test_counting_past_its_budget_is_marked_and_sampling_stays_uniform(monkeypatch):
    monkeypatch.setattr(counting, "_WORK_BUDGET", 20)
    partial = oracle.graph("a>b a-c a-d b-c b-d c-d")
    assert EquivalenceClass(partial).size == counting.Count(24, exact=False)
    with pytest.raises(explorer.ExplorerError, match="too many arrows"):
        explorer.mec_size(partial)
    assert_uniform(partial)


def test_moving_through_the_class():
    for seed in SEEDS[:150]:
        truth, dags, advice = case(seed)
        mec = EquivalenceClass(truth)
        dag = mec.member(advice)
        sequence = chickering_sequence(dag, mec.dag)
        assert len(sequence) == len(advice.arcs - truth.arcs)
        for arc in sequence:
            assert arc in mec.covered(dag)
            dag = reversed_arc(dag, arc)
        assert dag == mec.dag
        listed = map_class(mec, dag).dags
        assert sorted(sorted(mec.dag_graph(d).arcs) for d in listed) == [sorted(a) for a in dags]
        near = random_reversals(mec, dag, 1, Random(seed))
        assert len(differing_arcs(near, dag)) == min(1, len(dags) - 1)
        for arc in set(arcs_of(dag)) - set(mec.covered(dag)):
            with pytest.raises(explorer.ExplorerError, match=r"collider|cycle"):
                reverse_covered(mec, dag, arc)
