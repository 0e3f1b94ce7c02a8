from collections import defaultdict
from random import Random

import networkx as nx
import pytest

import explorer
from explorer import ExplorerError, Pdag
from explorer.engine.mec.families import generate
from tests import oracle


def partly_known(seed):
    """A DAG, or its essential graph with up to two further arcs."""
    dag, rng = oracle.random_dag(seed), Random(seed)
    essential = explorer.essential_graph(dag)
    if seed % 3 == 0 or len(essential.undirected) < 3:
        return dag
    given = rng.sample(sorted(dag.arcs - essential.arcs), seed % 3)
    lines = essential.undirected - set(map(frozenset, given))
    return Pdag(dag.nodes, [*essential.arcs, *given], lines)


def test_outcomes_and_components_agree_with_listing_the_dags():
    for seed in range(120):
        graph = partly_known(seed)
        dags = oracle.members(graph)
        open_edges = nx.Graph(list(dags[0] - oracle.shared_arcs(dags)))
        components = explorer.chain_components(graph)
        assert set(components) == set(map(frozenset, nx.connected_components(open_edges)))
        for node in graph.nodes:
            groups = defaultdict(list)
            for dag in dags:
                groups[frozenset(arc for arc in dag if node in arc)].append(dag)
            expected = {frozenset(oracle.shared_arcs(g)): len(g) for g in groups.values()}
            found = explorer.outcomes(graph, node)
            assert {after.arcs: count for after, count in found} == expected, (seed, node)
            assert [count for _, count in found] == sorted(expected.values(), reverse=True)


def test_a_result_without_open_edges_does_not_stand_for_its_class():
    for after, count in explorer.outcomes(oracle.graph("a>b b>c"), "b"):
        assert (count, explorer.mec_size(after), explorer.chain_components(after)) == (1, 1, [])
        assert explorer.outcomes(after, "a") == [(Pdag(arcs=after.arcs), 1)]


def test_samples_of_a_result_keep_its_arcs():
    for node in "abc":
        for after, _ in explorer.outcomes(oracle.graph("a>b b>c"), node):
            assert all(after.arcs <= explorer.sample_dag(after, seed).arcs for seed in range(10))


def test_refusals_name_their_cause():
    with pytest.raises(ExplorerError, match="no node named z"):
        explorer.outcomes(oracle.graph("a>b"), "z")
    with pytest.raises(ExplorerError, match="possible results, too many to list"):
        explorer.outcomes(generate("clique", 60), "v1")
