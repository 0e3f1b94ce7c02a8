"""What the public functions remember between calls never shows in their results."""

from random import Random

import pytest

import explorer
from explorer import ExplorerError, Pdag
from explorer.engine.mec.families import generate


def fresh(graph):
    explorer.search(Pdag(["elsewhere"]))
    return Pdag(graph.nodes, graph.arcs, graph.undirected, graph.positions)


@pytest.mark.parametrize("family", ["dag", "peo", "tree"])
def test_a_sweep_gives_what_single_calls_give(family):
    dag = generate(family, 40, 2, 1)
    essential = explorer.essential_graph(dag)
    cut = explorer.essential_graph(dag, [{Random(0).choice(essential.sorted_undirected())[0]}])
    for source in (dag, essential, cut):
        drawn = [explorer.sample_dag(source, seed) for seed in range(6)]
        runs = [explorer.search(truth, drawn[0], "repair") for truth in drawn]
        for seed, (truth, run) in enumerate(zip(drawn, runs, strict=True)):
            assert explorer.sample_dag(fresh(source), seed) == truth
            assert explorer.search(fresh(truth), fresh(drawn[0]), "repair") == run


def test_advice_that_fitted_one_graph_is_checked_against_the_next():
    chain, collider = Pdag(arcs=["ab", "bc"]), Pdag(arcs=["ab", "cb"])
    explorer.search(chain, chain)
    with pytest.raises(ExplorerError, match="outside the equivalence class"):
        explorer.search(collider, chain)


def test_an_equal_graph_keeps_its_own_names_and_nodes():
    whole, decimal = Pdag([1, 2, 3], [(1, 2)]), Pdag([1.0, 2.0, 3.0], [(1.0, 2.0)])
    part = Pdag(arcs=[(1, 2)])
    explorer.search(whole, whole), explorer.search(whole, part)
    assert explorer.sample_dag(part).nodes == (1, 2)
    explorer.search(whole, whole)
    assert repr(explorer.search(decimal).interventions) == "[frozenset({1.0})]"
