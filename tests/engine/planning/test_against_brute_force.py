"""Every figure of the planner against a search over listed DAGs, which knows no Meek rule."""

from collections import Counter
from random import Random

import pytest
from pytest import approx

from explorer.engine.graphs.dags import arcs_of
from explorer.engine.planning import belief_sampler
from explorer.engine.planning.grades import grade_moves
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from tests import oracle
from tests.engine.planning.brute import SETTINGS, Problem, mixed

MIXES = [(), *((name,) for name in SETTINGS), ("excluded", "targets", "certain"), SETTINGS]


def numbered(mec, dag):
    return [{mec.number(u) for u, v in dag if v == name} for name in mec.names]


def check_plan(problem):
    mec, planner = problem.planner()
    plan, best = planner.plan(mec.start), problem.best(problem.dags)
    assert plan.exact and plan.expected_cost == approx(best)
    options = problem.options(problem.dags) if best else {}
    assert {mec.names[node]: total for node, total in plan.options.items()} == approx(options)
    assert [options[name] for name in mec.named(plan.next)] == [approx(best)] * bool(best)
    lost = problem.open_targets(problem.dags) - problem.reachable(problem.dags)
    unreachable = set(map(frozenset, mec.named_arcs(plan.unreachable)))
    if mec.start.is_chain_graph:
        assert unreachable == lost
    else:
        assert (
            unreachable <= lost <= unreachable | set(map(frozenset, mec.named_arcs(plan.doubtful)))
        )


@pytest.mark.parametrize("settings", MIXES, ids="+".join)
def test_each_setting(settings):
    for seed in range(30):
        check_plan(Problem(seed, settings))


def test_mixed_settings():
    for problem in mixed(range(60, 260)):
        check_plan(problem)


def test_following_the_plan_costs_what_it_says():
    for problem in mixed(range(60)):
        mec, planner = problem.planner()
        if planner.advice is None:
            continue
        plan, total = planner.plan(mec.start), sum(map(problem.weight, problem.dags))
        spent = {
            dag: Search(mec, planner.advice, POLICIES["plan"], settings=planner.settings)
            .finish(numbered(mec, dag))
            .spent
            for dag in problem.dags
        }
        mean = sum(problem.weight(dag) * cost for dag, cost in spent.items()) / total
        assert (mean, max(spent.values())) == approx((plan.expected_cost, plan.worst_cost))


def test_outcomes_and_their_probabilities():
    for seed, problem in enumerate(mixed(range(50))):
        mec, planner = problem.planner()
        nodes = Random(seed).sample(problem.nodes, min(len(problem.nodes), 1 + (seed % 4 == 0)))
        found = planner.outcomes(mec.start, mec.numbered(nodes), most=1000)
        ours = {mec.known_graph(one.known).arcs: one.probability for one in found.listed}
        theirs = {oracle.shared_arcs(group): p for p, group in problem.split(problem.dags, nodes)}
        assert found.exact or len(nodes) > 1
        assert found.rest == 0 and ours.keys() <= theirs.keys()
        padded = dict.fromkeys(theirs, 0) | ours
        assert padded == approx(theirs, abs=1e-9 if found.exact else 0.1)
        first = planner.outcomes(mec.start, mec.numbered(nodes), most=1)
        assert first.rest == approx(1 - max(ours.values()))


@pytest.mark.parametrize("in_logarithms", [False, True])
def test_draws_follow_the_belief(in_logarithms, monkeypatch):
    if in_logarithms:
        monkeypatch.setattr(belief_sampler, "_MOST_BITS_OF_EXACT_WEIGHTS", 0)
    for seed, problem in enumerate(mixed(range(20))):
        mec, planner = problem.planner()
        draws = planner.sample(mec.start, Random(seed), 600)
        seen = Counter(frozenset(mec.named_arcs(arcs_of(dag))) for dag in draws)
        total = sum(map(problem.weight, problem.dags))
        assert seen.keys() <= problem.dags
        for dag in problem.dags:
            expected = 600 * problem.weight(dag) / total
            assert abs(seen[dag] - expected) < 4 + 4 * expected**0.5


def test_regret_and_luck():
    for seed, problem in enumerate(mixed(range(50))):
        mec, planner = problem.planner()
        truth, dags = Random(seed).choice(sorted(problem.dags, key=sorted)), problem.dags
        allowed = [name for name in problem.nodes if name not in problem.excluded]
        moves = [mec.numbered([name]) for name in Random(seed).sample(allowed, len(allowed))]
        prices = {problem.costs.get(name, 1) for name in problem.nodes}
        unit = prices.pop() if len(prices) == 1 else 1
        for grade in grade_moves(planner, mec.start, moves, numbered(mec, truth)):
            (name,) = mec.named(grade.nodes)
            groups, best = problem.split(dags, {name}), problem.best(dags)
            to_come = sum(p * problem.best(group) for p, group in groups)
            (dags,) = (group for _, group in groups if truth in group)
            wanted = best, problem.costs.get(name, 1) + to_come - best, to_come - problem.best(dags)
            found = grade.expected_cost, grade.regret, grade.luck
            assert grade.exact and [unit * figure for figure in found] == approx(wanted, abs=1e-7)


def test_the_problems_are_not_trivial():
    problems = list(mixed(range(60, 160)))
    assert sum(len(problem.dags) > 10 for problem in problems) > 30
    assert sum(not problem.planner()[0].start.is_chain_graph for problem in problems) > 10
