"""Plans for components beyond the exact solver: what they pay and state, and the work they take."""

from itertools import combinations, pairwise
from random import Random
from statistics import fmean

import pytest
from pytest import approx

import explorer
from explorer import Pdag
from explorer.engine.checkpoints import on_checkpoint
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import generate
from explorer.engine.planning import belief_sampler
from explorer.engine.planning.estimated.tree_plan import plan_tree_component
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import PlanSettings
from explorer.engine.policies.registry import POLICIES
from explorer.engine.search.machine import Search
from tests.engine.planning.runs import every_truth_of_a_tree, paid_afresh


def star(size):
    return [(0, leaf) for leaf in range(1, size)]


class Case:
    def __init__(self, edges, costs, k=1, **settings):
        self.mec = EquivalenceClass(Pdag(undirected=edges))
        self.planner = Planner(PlanSettings(tuple(costs.items()), 0.5, **settings), None, k)
        self.plan = self.planner.plan(self.mec.start)

    def paid(self, truth, policy="plan"):
        k, settings = self.planner.k, self.planner.settings
        search = Search(self.mec, truth, POLICIES[policy], k, explain=False, settings=settings)
        return search.finish(truth).spent


@pytest.mark.parametrize("k", [1, 2])
def test_a_hub_that_is_worth_its_price_is_bought_at_once(k):
    case = Case(star(200), {0: 50}, k)
    plan = case.plan
    assert (plan.next, plan.expected_cost, plan.worst_cost, plan.exact) == ((0,), 50, 50, False)
    assert plan.options[1] == approx(1 + 50 * 199 / 200, rel=0.01)
    assert {case.paid(truth) for truth in case.mec.sample(Random(0), 3)} == {50}


def test_a_hub_that_is_not_worth_its_price_is_left_alone():
    plan = Case(star(400), {0: 300}).plan
    # The source is found after half of the leaves on average, and the last needs no intervention.
    assert plan.next != (0,) and plan.worst_cost == 399
    assert plan.expected_cost == approx(fmean([*range(1, 400), 399]))


def test_a_spider_costs_what_is_stated_and_no_more_than_blind_search():
    rng = Random(0)
    edges = [edge for leg in range(1, 31, 2) for edge in pairwise([0, leg, leg + 1])]
    case = Case(edges, {0: 500} | {node: rng.randint(80, 120) for node in range(1, 31)})
    truths = every_truth_of_a_tree(case.mec)
    paid = list(map(case.paid, truths))
    afresh = [paid_afresh(case.planner, case.mec, truth) for truth in truths]
    assert not case.plan.exact and paid == afresh
    assert (fmean(paid), max(paid)) == approx((case.plan.expected_cost, case.plan.worst_cost))
    assert fmean(paid) <= fmean(case.paid(truth, "blind") for truth in truths)


def test_a_hub_is_bought_where_there_are_cycles_too():
    rng = Random(0)
    book = [(hub, leaf) for hub in (0, 1) for leaf in range(hub + 1, 70)]
    case = Case(book, {0: 8, 1: 10} | {leaf: rng.uniform(0.8, 1.2) for leaf in range(2, 70)})
    truths = case.mec.sample(rng, 60)
    paid = fmean(map(case.paid, truths))
    assert not case.plan.exact and case.plan.expected_cost == approx(paid, rel=0.15)
    for policy in ("blind", "degree"):
        assert paid <= 1.05 * fmean(case.paid(truth, policy) for truth in truths)


def test_a_long_run_of_cheap_nodes_is_simulated_to_its_end():
    size = 150
    case = Case([*star(size), (1, 2)], {}, k=2, excluded=frozenset({0}))
    assert case.plan.expected_cost == approx(size / 2, rel=0.15)


def test_plans_for_trees_come_close_to_the_exact_ones():
    best = stated = regret = 0
    for seed in range(40):
        rng, mec = Random(seed), EquivalenceClass(generate("tree", 11, seed=seed))
        settings = PlanSettings(
            tuple((node, rng.choice([1, 3, 10])) for node in range(11)),
            rng.choice([0.5, 0.7, 0.9]),
            excluded=frozenset(rng.sample(range(11), seed % 4)),
            targets=frozenset(rng.sample(list(mec.start.open_edges()), 3)) if seed % 3 else None,
        )
        (part,) = Planner(settings, mec.dag).parts(mec.start)
        plan, exact = plan_tree_component(part.component, thorough=True), part.choice
        # The total is that of a real policy, so it cannot be below the best one's.
        assert plan.expected >= exact.totals.expected * (1 - 1e-6)
        best += exact.totals.expected
        stated += plan.expected
        regret += exact.regrets[plan.ranked[0]]
    assert stated < 1.03 * best and regret < 0.02 * best


def checkpoints_of_a_plan(edges, **settings):
    passed = []
    with on_checkpoint(lambda: passed.append(None)):
        explorer.plan(Pdag(undirected=edges), **settings)
    return len(passed)


def test_a_star_is_not_ranked_anew_after_every_leaf():
    assert checkpoints_of_a_plan(star(3000), costs={0: 1e6}) < 3000 / 5


def clique_with_odds(size):
    rng, edges = Random(0), list(combinations(range(size), 2))
    own = tuple((edge, rng.uniform(0.55, 0.95)) for edge in edges)
    mec = EquivalenceClass(Pdag(undirected=edges))
    (part,) = Planner(PlanSettings(arc_confidence=own), None).parts(mec.start)
    return part


def test_a_clique_with_too_many_subsets_is_given_up_before_they_are_weighed():
    component, passed = clique_with_odds(25).component, []
    with on_checkpoint(lambda: passed.append(None)):
        assert not belief_sampler.BeliefSampler(component).exact
    assert not passed


def test_approximate_samples_of_a_clique_follow_the_belief():
    component, rng = clique_with_odds(11).component, Random(0)
    exact, rough = (belief_sampler.BeliefSampler(component, units) for units in (10**6, 0))

    def mean_inversions(belief):
        orders = (belief.sample_order(rng) for _ in range(400))
        return fmean(sum(u > v for u, v in combinations(order, 2)) for order in orders)

    assert exact.exact and not rough.exact
    assert mean_inversions(rough) == approx(mean_inversions(exact), rel=0.1)
