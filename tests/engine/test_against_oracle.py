"""Seeded random graphs, with every result compared to brute force."""

from collections import Counter
from functools import cache
from itertools import combinations
from math import ceil, sqrt
from random import Random

import pytest

import explorer
from explorer import Pdag
from explorer.engine import counting
from explorer.engine.audit import audit
from explorer.engine.bounds import bounds
from explorer.engine.covers import CoverForest
from explorer.engine.dags import arcs_of, reversed_arc
from explorer.engine.events import Intervened, Oriented, Rule
from explorer.engine.policies import POLICIES
from explorer.engine.quality import quality
from explorer.engine.reversals import (
    chickering_sequence,
    differing_arcs,
    map_class,
    reverse_covered,
    wander,
)
from explorer.engine.search import Search
from explorer.engine.space import Space
from tests import oracle

SEEDS = range(300)


@cache
def case(seed):
    """A truth, its class, and an advice DAG from it."""
    truth = oracle.random_dag(seed)
    dags = oracle.members(truth)
    return truth, dags, Pdag(truth.nodes, Random(seed).choice(dags))


def random_sets(nodes, rng):
    return [set(rng.sample(nodes, rng.randint(1, len(nodes)))) for _ in range(rng.randint(0, 3))]


def with_extra_arcs(seed):
    """The truth's essential graph with a few more of its arcs."""
    truth, dags, _ = case(seed)
    rng = Random(seed)
    arcs = oracle.shared_arcs(dags) | {arc for arc in sorted(truth.arcs) if rng.random() < 0.2}
    return Pdag(truth.nodes, arcs, truth.arcs - arcs)


def test_essential_graphs_under_any_interventions():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        rng = Random(seed)
        for _ in range(4):
            sets = random_sets(truth.nodes, rng)
            arcs = oracle.shared_arcs(oracle.survivors(dags, truth.arcs, sets))
            expected = Pdag(truth.nodes, arcs, truth.arcs - arcs)
            assert explorer.essential_graph(truth, sets) == expected, seed


def test_class_size_and_covered_edges():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        assert explorer.mec_size(truth) == len(dags), seed
        assert explorer.covered_edges(truth) == oracle.covered(dags, truth.arcs), seed


def test_all_minimum_verifying_sets():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        space = Space(truth)
        forest = CoverForest(space.covered(space.dag))
        expected = oracle.minimum_verifying_sets(truth.nodes, dags, truth.arcs)
        assert sorted(map(space.named, forest)) == sorted(tuple(sorted(s)) for s in expected), seed
        assert (forest.count, forest.size) == (len(expected), len(expected[0]))
        assert next(iter(forest)) == forest.first()


@pytest.mark.parametrize("k", [1, 2, 3])
def test_verifying_sets_of_size_k(k):
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        sets, fewest = explorer.verifying_set(truth, k), len(explorer.verifying_set(truth))
        assert oracle.survivors(dags, truth.arcs, sets) == [truth.arcs]
        assert all(len(nodes) <= k for nodes in sets)
        assert len(sets) <= ceil(fewest / k) + 1


def test_factor_two_and_the_bounds_without_a_truth():
    for seed in SEEDS[:150]:
        truth, dags, _ = case(seed)
        numbers = [len(explorer.verifying_set(Pdag(truth.nodes, arcs))) for arcs in dags[:200]]
        limits = bounds(Space(truth).start)
        assert max(numbers) <= 2 * min(numbers)
        assert limits.fewest <= min(numbers) <= max(numbers) <= limits.most


def test_psi():
    for seed in SEEDS:
        truth, dags, advice = case(seed)
        covers = oracle.minimum_verifying_sets(truth.nodes, dags, advice.arcs)
        values = [len(oracle.proxy(truth.nodes, dags, truth.arcs, c)[1]) for c in covers]
        found = explorer.psi(truth, advice)
        assert (found.value, found.exact) == (max(values), True), seed
        assert found.verifying_set in covers
        behind = oracle.proxy(truth.nodes, dags, truth.arcs, set(found.verifying_set))
        assert (found.h, found.nodes) == behind


def test_psi_past_its_budget_is_a_lower_bound():
    cut_short = 0
    for seed in SEEDS:
        truth, _, advice = case(seed)
        space = Space(truth)
        result, full = (
            quality(space, space.dag, space.member(advice), 15),
            explorer.psi(truth, advice),
        )
        assert (
            result.worst.value == full.value if result.exact else result.worst.value <= full.value
        )
        cut_short += not result.exact
    assert cut_short


def assert_reasons_hold(steps, truth):
    """Each reason must rest on arcs already known at its moment."""
    edges, known, target = oracle.skeleton(truth), set(), set()

    def joined(one, other):
        return frozenset((one, other)) in edges

    for step in steps:
        if isinstance(step, Intervened):
            target = set(step.nodes)
        if not isinstance(step, Oriented):
            continue
        u, v, w = step.tail, step.head, step.witnesses
        assert (u, v) in truth.arcs - known
        assert len({u, v, *w}) == 2 + len(w) or step.rule is Rule.CUT
        match step.rule:
            case Rule.COLLIDER:
                assert (w[0], v) in truth.arcs and not joined(u, w[0])
            case Rule.CUT:
                assert target & {u, v} == set(w)
            case Rule.R1:
                assert (w[0], u) in known and not joined(w[0], v)
            case Rule.R2:
                assert {(u, w[0]), (w[0], v)} <= known
            case Rule.R3:
                assert {(w[0], v), (w[1], v)} <= known and not joined(*w)
                assert joined(u, w[0]) and joined(u, w[1])
            case Rule.R4:
                assert {w, (w[1], v)} <= known and not joined(w[0], v)
                assert joined(u, w[0]) and joined(u, w[1])
        assert set(step.premises) <= known
        known.add((u, v))
    assert known == truth.arcs


@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.parametrize("policy", POLICIES)
def test_every_policy_recovers_the_truth_with_valid_reasons(policy, k):
    for seed in SEEDS:
        truth, dags, advice = case(seed)
        run = explorer.search(truth, advice, policy, k)
        assert oracle.survivors(dags, truth.arcs, run.interventions) == [truth.arcs], seed
        assert all(1 <= len(nodes) <= k for nodes in run.interventions)
        assert_reasons_hold(run.steps, truth)


@pytest.mark.parametrize("policy", POLICIES)
def test_searches_from_known_arcs(policy):
    rules = set()
    for seed in SEEDS:
        truth, space = case(seed)[0], Space(with_extra_arcs(seed))
        search = Search(space, space.sample(Random(seed))[0], POLICIES[policy], 1 + seed % 2)
        steps = [*space.observation, *search.finish(space.member(truth)).steps]
        assert_reasons_hold([step.with_names(space.names) for step in steps], truth)
        rules |= {step.rule for step in steps if isinstance(step, Oriented)}
    assert rules >= {Rule.R1, Rule.R2, Rule.R3, Rule.R4}


@pytest.mark.parametrize("policy", ["advice", "repair"])
def test_perfect_advice_costs_the_verification_number(policy):
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        fewest = len(oracle.minimum_verifying_sets(truth.nodes, dags, truth.arcs)[0])
        assert len(explorer.search(truth, truth, policy).interventions) == fewest, seed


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
    dags, space = oracle.members(pdag), Space(pdag)
    drawn = space.sample(Random(0), 60 * len(dags))
    counts = Counter(frozenset(space.named_arcs(arcs_of(dag))) for dag in drawn)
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
    assert Space(partial).size == counting.Count(24, exact=False)
    with pytest.raises(explorer.ExplorerError, match="too many arrows"):
        explorer.mec_size(partial)
    assert_uniform(partial)


def test_partial_advice():
    discards = 0
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        rng = Random(seed)
        pairs = [pair[:: rng.choice((1, -1))] for pair in combinations(truth.nodes, 2)]
        required = [pair for pair in pairs if rng.random() < 0.15]
        forbidden = [pair for pair in pairs if rng.random() < 0.15]
        tier = {node: rng.randrange(3) for node in truth.nodes if rng.random() < 0.4}
        tiers = [[node for node in tier if tier[node] == level] for level in range(3)]
        result = explorer.advice_from(truth, required, forbidden, tiers)

        implied = [(v, u) for u, v in forbidden]
        implied += [(u, v) for u in tier for v in tier if tier[u] < tier[v]]
        demands = required + [arc for arc in implied if frozenset(arc) in oracle.skeleton(truth)]
        dropped = {entry.arc for entry in result.discarded}
        obeying = [arcs for arcs in dags if set(demands) - dropped <= arcs]
        assert result.mpdag.arcs == oracle.shared_arcs(obeying), seed
        assert result.dag.arcs in obeying
        assert not any(arc in arcs for arc in dropped for arcs in obeying)
        discards += len(dropped)
    assert discards > 100


def test_moving_through_the_class():
    for seed in SEEDS[:150]:
        truth, dags, advice = case(seed)
        space = Space(truth)
        dag = space.member(advice)
        sequence = chickering_sequence(dag, space.dag)
        assert len(sequence) == len(advice.arcs - truth.arcs)
        for arc in sequence:
            assert arc in space.covered(dag)
            dag = reversed_arc(dag, arc)
        assert dag == space.dag
        listed = map_class(space, dag).dags
        assert sorted(sorted(space.dag_graph(d).arcs) for d in listed) == [sorted(a) for a in dags]
        near = wander(space, dag, 1, Random(seed))
        assert len(differing_arcs(near, dag)) == min(1, len(dags) - 1)
        for arc in set(arcs_of(dag)) - set(space.covered(dag)):
            with pytest.raises(explorer.ExplorerError, match=r"collider|cycle"):
                reverse_covered(space, dag, arc)


def test_audit_of_any_list():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        space, sets = Space(truth), random_sets(truth.nodes, Random(seed)) * 2
        verdict = audit(space, space.dag, [space.numbered(nodes) for nodes in sets])
        left = [len(oracle.survivors(dags, truth.arcs, sets[:n])) for n in range(len(sets) + 1)]
        assert (not verdict.missed) == (left[-1] == 1)
        assert verdict.wasted == [n for n in range(len(sets)) if left[n] == left[n + 1]]
        kept = [s for n, s in enumerate(sets) if n not in verdict.wasted + verdict.dispensable]
        assert (len(oracle.survivors(dags, truth.arcs, kept)) == 1) == (left[-1] == 1)
