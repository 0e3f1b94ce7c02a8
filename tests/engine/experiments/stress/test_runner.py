"""Planted faults whose smallest case is known, and losses checked by brute force."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from random import Random
from statistics import fmean

import networkx as nx
import pytest

import explorer
from explorer import Pdag
from explorer.engine.experiments.stress import cases, runner
from explorer.engine.experiments.stress.case_tester import CaseTester, Fault, Loss
from explorer.engine.experiments.stress.cases import NumberedDag, StressCase
from explorer.engine.experiments.stress.optimum import OptimalPlan
from explorer.engine.experiments.stress.runner import shrink, stress
from explorer.engine.mec.reversals import map_class
from explorer.engine.policies.registry import find_policy
from tests import oracle


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    for stage in ("_FAULTS_END", "_LOSSES_END", "_SHRINKING_END"):
        monkeypatch.setattr(runner, stage, 3600)


def open_edges(known):
    return Counter(sorted(node for edge in known.undirected for node in edge))


def busiest(known, advice, k):
    while True:
        known = yield {open_edges(known).most_common(1)[0][0]}


def crashes_at_four(known, advice, k):
    while True:
        node, edges = open_edges(known).most_common(1)[0]
        assert edges != 4
        known = yield {node}


def crashes_on_a_collider(known, advice, k):
    assert not known.arcs
    yield from busiest(known, advice, k)


def takes_a_triangle_at_once(known, advice, k):
    for trio in combinations(known.nodes, 3):
        if all(frozenset(pair) in known.undirected for pair in combinations(trio, 2)):
            yield trio
    yield from busiest(known, advice, k)


def moves_once(known, advice, k):
    yield {open_edges(known).most_common(1)[0][0]}


def never_looks_again(known, advice, k):
    while True:
        yield {open_edges(known).most_common(1)[0][0]}


def hangs_at_three(known, advice, k):
    while len(known.undirected) >= 3:
        pass
    yield from busiest(known, advice, k)


def degrees(finding):
    return sorted(map(len, finding.case.truth.mec.adjacent))


@pytest.mark.parametrize(
    ("policy", "k", "kind", "smallest", "move"),
    [
        (crashes_at_four, 1, "raised", [1, 1, 1, 1, 4], 1),
        (takes_a_triangle_at_once, 2, "exceeded_k", [2, 2, 2], 1),
        (moves_once, 1, "ended_early", [2, 2, 2], 2),
        (never_looks_again, 1, "stalled", [2, 2, 2], 5),
    ],
)
def test_a_planted_fault_is_found_at_its_smallest(policy, k, kind, smallest, move):
    # Each of these also loses somewhere, and the fault comes first.
    result = stress(find_policy(policy), k=k)
    found = result.finding
    assert (found.error.kind, degrees(found), found.move) == (kind, smallest, move)
    assert result.minimal and result.repeats


def test_a_fault_that_needs_a_collider():
    truth = stress(find_policy(crashes_on_a_collider)).finding.case.truth
    assert (truth.size, len(truth.arcs), truth.mec.start.open_count) == (4, 3, 1)


@pytest.mark.parametrize("seed", range(2))
def test_a_large_case_shrinks_to_the_star(seed):
    judge, rng = CaseTester(find_policy(crashes_at_four), None, 1, 30), Random(seed)
    large = (shape for shape in cases.seeded_dags(seed) if shape.size >= 7 and len(shape.arcs) > 10)
    first = next(filter(None, (judge.fault(StressCase(shape, shape)) for shape in large)))
    found, minimal = shrink(judge, first, rng, print)
    assert minimal and degrees(found) == [1, 1, 1, 1, 4]


def test_a_hang_is_a_fault_with_its_line(monkeypatch):
    monkeypatch.setenv("EXPLORER_POLICY_SECONDS", "1")
    found = stress(find_policy(hangs_at_three)).finding
    assert found.error.timed_out and found.error.where.function == "hangs_at_three"
    assert len(found.case.truth.arcs) == 3


def test_the_clock_cuts_a_search_short_and_says_so(monkeypatch):
    monkeypatch.setattr(runner, "_FAULTS_END", 0)
    monkeypatch.setattr(runner, "_LOSSES_END", 0)
    result = stress(find_policy(busiest))
    assert result.finding is None and not result.complete


def least_cost(dags, nodes, k):
    """The best plan's expected cost, over all plans on sets of DAGs."""
    moves = [set(move) for size in range(1, k + 1) for move in combinations(nodes, size)]

    @cache
    def least(left):
        splits = ({tuple(oracle.survivors(left, dag, [move])) for dag in left} for move in moves)
        totals = (sum(len(p) * least(p) for p in parts) for parts in splits if len(parts) > 1)
        return 1 + min(totals) / len(left) if len(left) > 1 else 0

    return least(tuple(dags))


def average(policy, dags, nodes, advice):
    runs = (explorer.search(Pdag(nodes, dag), Pdag(nodes, advice), policy) for dag in dags)
    return fmean(len(run.interventions) for run in runs)


@pytest.mark.parametrize("k", [1, 2])
def test_the_optimum_is_that_of_brute_force(k):
    for shape in cases.seeded_dags(1):
        if shape.size > 4:
            break
        mec, dags = shape.mec, map_class(shape.mec, shape.dag).dags
        expected = least_cost(oracle.members(mec.graph), mec.names, k)
        assert OptimalPlan(mec.start, dags, k).total / len(dags) == pytest.approx(expected)


@pytest.fixture
def small_graphs(monkeypatch):
    monkeypatch.setattr(cases, "_GRAPHS_BY_SIZE", {2: 4, 3: 20, 4: 20, 5: 160})


@pytest.mark.parametrize(
    ("policy", "rival"), [("advice", None), ("degree", None), ("advice", "repair")]
)
def test_a_loss_is_real_and_nothing_can_go(policy, rival, small_graphs):
    def costs(truth, advice):
        dags = oracle.members(truth)
        other = (
            average(rival, dags, truth.nodes, advice) if rival else least_cost(dags, truth.nodes, 1)
        )
        return average(policy, dags, truth.nodes, advice), other

    found = stress(find_policy(policy), rival and find_policy(rival)).finding
    truth = found.case.truth.mec.graph
    assert isinstance(found, Loss) and found.better != found.moves[found.move - 1]
    own, other = costs(truth, found.case.advice.mec.graph.arcs)
    assert (found.expected_cost, found.rival_cost) == pytest.approx((own, other)) and own > other
    for smaller, _ in cases.reductions(found.case):
        for advice in oracle.members(smaller.mec.graph):
            own, other = costs(smaller.mec.graph, advice)
            assert own <= other + 1e-9


def test_nothing_is_found_where_nothing_is_wrong(small_graphs):
    for policy, rival in (("plan", None), (busiest, "degree")):
        result = stress(find_policy(policy), rival and find_policy(rival))
        assert result.finding is None and result.complete and result.loss_graphs > 15


def test_a_policy_that_does_not_repeat_itself_is_noted():
    calls = iter(range(10**6))

    def fails_once(known, advice, k):
        assert next(calls) != 20
        yield from busiest(known, advice, k)

    result = stress(find_policy(fails_once))
    assert isinstance(result.finding, Fault) and not result.repeats


def test_the_smallest_case_on_which_the_papers_algorithm_loses():
    """The claim of docs/theory.md, over every DAG with up to three nodes and all advice."""
    losses = {}
    for nodes in ("a", "ab", "abc"):
        for choice in product(*([[], [(u, v)], [(v, u)]] for u, v in combinations(nodes, 2))):
            arcs = [arc for edge in choice for arc in edge]
            if nx.is_directed_acyclic_graph(nx.DiGraph(arcs)):
                dags = oracle.members(Pdag(nodes, arcs))
                costs = average("advice", dags, nodes, arcs), least_cost(dags, nodes, 1)
                if costs[0] > costs[1] + 1e-9:
                    losses[frozenset(arcs)] = len(nodes), len(arcs), *costs
    assert min(losses.values()) == losses[oracle.graph("a>b b>c").arcs]
    assert min(losses.values()) == pytest.approx((3, 2, 5 / 3, 1))
    assert CaseTester(find_policy("advice"), None, 1, 30).loss(
        StressCase(*[NumberedDag(3, ((0, 1), (1, 2)))] * 2)
    )
