"""Past the work budget and for k > 1, forced here on problems small enough to check."""

import math
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from pytest import approx

import explorer
from explorer import Pdag
from explorer.engine.checkpoints import on_checkpoint
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.planning import belief_sampler, clique_weights
from explorer.engine.planning.choice import Effort, choose
from explorer.engine.planning.cost_estimate import plan_totals
from explorer.engine.planning.estimated.ranking import SampledDag
from explorer.engine.planning.floor import floor_and_waste
from explorer.engine.planning.grades import grade_moves
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from tests import oracle
from tests.engine.planning.brute import mixed

UNSOLVED = Effort(0, 100, 4_000)


def parts(seeds):
    for problem in mixed(seeds):
        mec, planner = problem.planner()
        yield from planner.parts(mec.start)


def test_estimates_come_close_to_the_exact_plan():
    best = regret = error = 0
    for part in parts(range(40)):
        guess, exact = choose(part.component, UNSOLVED), part.choice
        assert bool(guess.best) == bool(exact.best) or part.component.known_arcs
        if exact.best:
            total = plan_totals(replace(part, effort=UNSOLVED)).expected
            assert guess.totals is None
            best += exact.totals[0]
            regret += exact.regrets[guess.best[0]]
            error += abs(total - exact.totals[0])
    assert regret < 0.03 * best and error < 0.12 * best


def test_floor_and_waste_against_all_covers():
    for seed, part in enumerate(parts(range(40))):
        component, costs = part.component, part.component.costs
        covered = SampledDag(
            component, belief_sampler.BeliefSampler(component).sample_order(Random(seed))
        ).covered
        covers = {
            nodes: sum(costs[node] for node in nodes)
            for size in range(len(costs) + 1)
            for nodes in combinations(component.allowed, size)
            if all(set(arc) & set(nodes) for arc in covered)
        }
        floor, waste = floor_and_waste(covered, costs)
        assert floor == approx(min(covers.values()))
        for node in component.allowed:
            assert floor + waste[node] == approx(min(covers[c] for c in covers if node in c))


def test_the_nodes_that_would_settle_an_edge():
    for seed, part in enumerate(parts(range(80))):
        component = part.component
        order = belief_sampler.BeliefSampler(component).sample_order(Random(seed))
        after = [component.knowledge() for _ in order]
        for node, known in enumerate(after):
            known.intervene([node], belief_sampler.dag_in_order(component, order))
        sample, counts = SampledDag(component, order), [0] * len(order)
        for one, other in component.target_edges:
            settling = [node for node, known in enumerate(after) if other not in known.open[one]]
            top, *path = sample.settling_path((one, other))
            while path[-1] != top:
                path.append(sample.above[path[-1]])
            assert sorted(path) == settling
            for node in settling:
                counts[node] += 1
        assert sample.targets_settled(()) == counts


def test_rough_draws_still_fit_what_is_known(monkeypatch):
    monkeypatch.setattr(clique_weights, "_LARGEST_MIXED_CLIQUE", 0)
    rough = 0
    for problem in mixed(range(60)):
        mec, planner = problem.planner()
        rough += any(
            not belief_sampler.BeliefSampler(part.component).exact
            for part in planner.parts(mec.start)
        )
        for dag in planner.sample(mec.start, Random(0), 5):
            assert frozenset(mec.named_arcs(arcs_of(dag))) in problem.dags
    assert rough > 10


@pytest.mark.parametrize("k", [2, 3])
def test_sets_settle_all_that_can_be_settled(k):
    sizes = set()
    for problem in mixed(range(50)):
        mec, planner = problem.planner(k)
        truth = planner.sample(mec.start, Random(0))[0]
        run = Search(mec, truth, POLICIES["plan"], k, settings=planner.settings).finish(truth)
        sizes |= set(map(len, run.interventions))
        moves = [set(mec.named(nodes)) for nodes in run.interventions]
        assert not set(problem.excluded).intersection(set().union(*moves))
        left = oracle.survivors(problem.dags, frozenset(mec.named_arcs(arcs_of(truth))), moves)
        assert not problem.reachable(frozenset(left))
    assert max(sizes) == k


def test_sets_are_estimates_and_a_poor_one_has_regret():
    mec = EquivalenceClass(oracle.graph("a>b b>c d>e e>f"))
    planner = Planner(PlanSettings(), None, 2)
    plan = planner.plan(mec.start)
    assert (mec.named(plan.next), plan.expected_cost, plan.exact) == (("b", "e"), approx(2), False)
    first, second = grade_moves(planner, mec.start, [(0, 1), (4,)], mec.dag)
    assert (first.expected_cost, first.regret, first.exact) == (1, 1, False)
    # a – b is still open, and could have been cut along with e's edges.
    assert second.regret == 1 and len(second.best) == 2


@pytest.mark.parametrize("confidence", [1e-300, 0.5, 1 - 1e-15])
def test_long_odds_on_a_deep_graph_neither_overflow_nor_recurse_too_far(confidence):
    path = Pdag(arcs=[(node, node + 1) for node in range(300)])
    truth = path if confidence > 0.1 else Pdag(arcs=[arc[::-1] for arc in path.arcs])
    run = explorer.search(truth, path, "plan", confidence=confidence, costs={0: 1e90})
    assert not explorer.essential_graph(truth, run.interventions).undirected and run.cost < 14
    clique = Pdag(arcs=combinations(range(12), 2))
    assert 6 <= explorer.plan(clique, clique, confidence).expected_cost < math.inf


def test_a_pause_can_cancel_planning():
    def cancel():
        raise TimeoutError

    clique = Pdag(arcs=combinations(range(6), 2))
    with on_checkpoint(cancel), pytest.raises(TimeoutError):
        explorer.plan(clique, costs={0: 17})
    assert explorer.plan(clique, costs={0: 17}).exact
