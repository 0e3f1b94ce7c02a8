from collections import defaultdict
from itertools import chain, combinations, pairwise
from random import Random

import networkx as nx
import numpy as np
import pytest

from explorer.engine.effects.cases import orientation_cases
from explorer.engine.effects.effect_planner import EffectPlanner
from explorer.engine.effects.paths import causal_path_edges
from tests.engine.effects.enumeration import effect_problems

BATCHES = [range(start, start + 150) for start in range(0, 450, 150)]


@pytest.fixture(scope="module", params=BATCHES, ids=str)
def problems(request):
    return effect_problems(request.param)


def named_cases(problem, latent=()):
    """Each case by its arcs, with its chance, whether there is an effect, and its set."""
    mec, planner = problem.planner()
    found = orientation_cases(
        planner, mec.start, *map(mec.number, problem.ends), mec.numbered(latent)
    )
    assert found.exact and not found.rest
    return {
        frozenset(mec.named_arcs(case.arcs)): (
            case.chance,
            case.adjustment.has_effect,
            None if case.adjustment.nodes is None else set(mec.named(case.adjustment.nodes)),
        )
        for case in found.listed
    }


def dags_by_case(problem):
    deciding, groups = problem.deciding(problem.dags), defaultdict(list)
    for dag in sorted(problem.dags, key=sorted):
        groups[frozenset(arc for arc in dag if frozenset(arc) in deciding)].append(dag)
    return groups


def test_the_plan_and_every_other_first_move_cost_what_enumeration_says(problems):
    longer_than_one_move = 0
    for problem in problems:
        mec, planner = problem.planner()
        plan = EffectPlanner(planner, *map(mec.number, problem.ends)).plan(mec.start)
        assert plan.exact and plan.expected_cost == pytest.approx(problem.best(problem.dags))
        if plan.next:
            options = {mec.names[node]: total for node, total in plan.options.items()}
            assert options == pytest.approx(problem.options(problem.dags))
            assert plan.options[plan.next[0]] == plan.expected_cost <= plan.worst_cost
            longer_than_one_move += plan.expected_cost > plan.cost
        else:
            left = set(map(frozenset, mec.named_arcs(plan.unreachable)))
            assert left == problem.deciding(problem.dags)
    assert longer_than_one_move >= 15


def test_the_cases_and_their_chances_are_those_of_the_listed_dags(problems):
    for problem in problems:
        total = sum(map(problem.weight, problem.dags))
        chances = {
            arcs: sum(map(problem.weight, dags)) / total
            for arcs, dags in dags_by_case(problem).items()
        }
        found = {arcs: chance for arcs, (chance, _, _) in named_cases(problem).items()}
        assert found == pytest.approx(chances, abs=1e-5)


def slope(covariance, nodes, exposure, outcome, others):
    """The exposure's coefficient in the regression of the outcome on it and the others."""
    given = [nodes.index(name) for name in (exposure, *others)]
    return np.linalg.solve(
        covariance[np.ix_(given, given)], covariance[given, nodes.index(outcome)]
    )[0]


def true_effect(covariance, nodes, dag, exposure, outcome):
    """Fits the DAG's linear model to the covariance, and sums over all its directed paths."""
    direct = np.zeros_like(covariance)
    for tail, head in dag:
        others = [u for u, v in dag if v == head and u != tail]
        direct[nodes.index(tail), nodes.index(head)] = slope(covariance, nodes, tail, head, others)
    return np.linalg.inv(np.eye(len(nodes)) - direct)[nodes.index(exposure), nodes.index(outcome)]


def test_each_set_gives_the_effect_of_every_dag_in_its_case_and_is_minimal(problems):
    for seed, problem in enumerate(problems):
        rng, nodes, ends = Random(seed), problem.nodes, problem.ends
        direct = np.zeros((len(nodes), len(nodes)))
        for tail, head in sorted(problem.truth.arcs):
            direct[nodes.index(tail), nodes.index(head)] = rng.uniform(0.4, 1.2)
        total = np.linalg.inv(np.eye(len(nodes)) - direct)
        covariance = total.T @ np.diag([rng.uniform(0.5, 2) for _ in nodes]) @ total
        latent = [name for name in nodes if name not in ends and rng.random() < 0.2]
        cases, effects = named_cases(problem, latent), []
        for arcs, dags in dags_by_case(problem).items():
            _, has_effect, adjust = cases[arcs]
            own = [
                true_effect(covariance, nodes, dag, *ends) for dag in dags[:: 1 + len(dags) // 6]
            ]
            effects += own
            assert own == pytest.approx([own[0]] * len(own), abs=1e-9)
            assert has_effect == (abs(own[0]) > 1e-9)
            if has_effect:
                free = sorted(set(nodes) - {*ends, *latent} if adjust is None else adjust)
                subsets = chain.from_iterable(combinations(free, n) for n in range(len(free) + 1))
                right = [
                    set(s)
                    for s in subsets
                    if abs(slope(covariance, nodes, *ends, s) - own[0]) < 1e-9
                ]
                assert right == ([] if adjust is None else [adjust])
                assert not set(latent) & (adjust or set())
        assert (np.ptp(effects) < 1e-9) == (len(cases) == 1)


def test_the_marked_paths_hold_every_directed_path_and_none_without_one(problems):
    for problem in problems:
        mec, _ = problem.planner()
        edges = causal_path_edges(mec.start, *map(mec.number, problem.ends))
        marked = set(map(frozenset, mec.named_arcs(edges)))
        paths = (nx.all_simple_paths(problem.digraph(dag), *problem.ends) for dag in problem.dags)
        used = {frozenset(arc) for path in chain.from_iterable(paths) for arc in pairwise(path)}
        assert used <= marked and bool(used) == bool(marked)
        assert len(problem.dags) > 1 or used == marked
