from itertools import product
from random import Random

import pytest

from explorer import ExplorerError
from explorer.engine.bounds import bounds, out_of_reach
from explorer.engine.counting import Census
from explorer.engine.policies import POLICIES
from explorer.engine.search import Search
from explorer.engine.space import Space
from tests import oracle


def answers(search, nodes, truth):
    return [(u, v) if u in truth[v] else (v, u) for u, v in search.known.cut_edges(nodes)]


def started(seed, policy, k=1):
    space = Space(oracle.random_dag(seed, 8))
    return space, Search(space, space.sample(Random(seed))[0], POLICIES[policy], k)


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize("policy", POLICIES)
def test_lab_answered_from_a_dag_makes_the_same_run_as_watch(policy, k):
    for seed in range(100):
        space, lab = started(seed, policy, k)
        while suggestion := lab.suggest():
            lab.answer(suggestion.nodes, answers(lab, suggestion.nodes, space.dag))
        assert lab.steps == started(seed, policy, k)[1].finish(space.dag).steps, seed


def test_exactly_the_answers_that_no_dag_fits_are_refused():
    refused = 0
    for seed in range(120):
        dag = oracle.random_dag(seed, 6)
        space, dags = Space(dag), oracle.members(dag)
        nodes = tuple(Random(seed).sample(range(len(dag.nodes)), min(len(dag.nodes), 1 + seed % 2)))
        cut = space.start.cut_edges(nodes)
        for turns in product((1, -1), repeat=len(cut)):
            arcs = [edge[::turn] for edge, turn in zip(cut, turns, strict=True)]
            fitting = [other for other in dags if other >= set(space.named_arcs(arcs))]
            lab = Search(space, space.dag, POLICIES["advice"], 2)
            if fitting:
                lab.answer(nodes, arcs)
                assert space.known_graph(lab.known).arcs == oracle.shared_arcs(fitting)
                continue
            with pytest.raises(ExplorerError, match="follows from the answer"):
                lab.answer(nodes, arcs)
            assert lab.steps == [] and lab.known.arcs() == space.start.arcs()
            refused += 1
    assert refused > 100


@pytest.mark.parametrize("policy", POLICIES)
def test_the_policy_goes_on_after_own_choices_and_partial_answers(policy):
    for seed in range(150):
        space, lab = started(seed, policy)
        rng, dags = Random(seed), oracle.members(space.graph) if seed < 40 else None
        for _ in range(2):
            nodes = (rng.randrange(len(space.names)),)
            found = [arc for arc in answers(lab, nodes, space.dag) if rng.random() < 0.6]
            lab.answer(nodes, found)
            if dags:
                dags = [other for other in dags if other >= set(space.named_arcs(found))]
                assert Census().count(lab.known).value == len(dags)
        made, limits = len(lab.interventions), bounds(lab.known)
        assert lab.finish(space.dag).known.parents == space.dag, seed
        assert len(lab.interventions) - made >= limits.fewest


def test_suggestions_avoid_excluded_nodes_until_nothing_else_helps():
    stuck = 0
    for seed in range(200):
        space, lab = started(seed, "advice", 1 + seed % 2)
        excluded = {
            node for node in range(len(space.names)) if Random(f"{seed}{node}").random() < 0.5
        }
        lost, doubtful = out_of_reach(lab.known, excluded)
        while suggestion := lab.suggest(excluded):
            assert excluded.isdisjoint(suggestion.nodes)
            lab.answer(suggestion.nodes, answers(lab, suggestion.nodes, space.dag))
        assert set(lost) <= set(lab.known.open_edges()) <= {*lost, *doubtful}
        stuck += not lab.finished
    assert stuck > 20
