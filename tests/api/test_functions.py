import doctest

import networkx as nx
import pytest

import explorer
from explorer import Pdag
from explorer.api import advice, graphs, searching
from explorer.engine.graphs import pdag
from tests.oracle import graph


@pytest.mark.parametrize("module", [advice, graphs, searching, pdag])
def test_docstring_examples(module):
    result = doctest.testmod(module, extraglobs={"Pdag": Pdag})
    assert result.attempted and not result.failed


def test_networkx_graphs_keep_their_node_names():
    dag = nx.DiGraph([(1, "1"), ("1", (2, 3))])
    dag.add_node(4.5)
    run = explorer.search(dag, explorer.sample_dag(dag, seed=3))
    assert {(s.tail, s.head) for s in run.steps if s.kind == "oriented"} == set(dag.edges)
    assert explorer.covered_edges(dag) == {(1, "1")}
    essential = explorer.essential_graph(dag)
    assert set(essential.nodes) == set(dag)
    assert explorer.essential_graph(essential.to_networkx()) == essential


@pytest.mark.parametrize("dag", [Pdag(), graph("a b"), graph("a>c b>c")])
def test_nothing_to_learn(dag):
    assert explorer.search(dag, dag).interventions == explorer.verifying_set(dag) == []
    assert (explorer.mec_size(dag), explorer.psi(dag, dag).value) == (1, 0)
    assert explorer.sample_dag(dag) == dag


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: explorer.mec_size(graph("a>b b>c c>a")), "cycle, a → b → c → a"),
        (lambda g: explorer.mec_size(nx.DiGraph([(1, 1)])), "1 has an edge to itself"),
        (lambda g: explorer.mec_size("a.txt"), "not str"),
        (lambda g: explorer.essential_graph(g, [{"z"}]), "no node named z"),
        (lambda g: explorer.essential_graph(g, ["a"]), "a set of nodes"),
        (lambda g: explorer.search(g, graph("a>b b>z")), "names z"),
        (lambda g: explorer.search(g, graph("a>b")), "lacks the edge b – c"),
        (lambda g: explorer.search(g, graph("a>b b>c a>c")), "it has a → c"),
        (lambda g: explorer.search(g, graph("a>b c>b")), "has the collider a → b ← c"),
        (lambda g: explorer.search(g, graph("a>b b-c")), "without a direction"),
        (lambda g: explorer.search(g, g, policy="best"), "no policy named best"),
        (lambda g: explorer.search(g, g, k=0), "at least 1"),
        (lambda g: explorer.verifying_set(g, k=2.5), "whole number"),
        (lambda g: explorer.advice_from(g, required=("ab", "bc")), "a pair"),
        (lambda g: explorer.advice_from(g, tiers=["a", "b"]), "A tier is a set"),
        (lambda g: explorer.covered_edges(graph("a-b")), "needs a DAG"),
        (lambda g: explorer.load("nowhere.txt"), "no file nowhere.txt"),
        (lambda g: explorer.load("x.csv", way="up"), "no reading option named way"),
    ],
)
def test_refusals_name_their_cause(call, cause):
    with pytest.raises(explorer.ExplorerError, match=cause):
        call(graph("a>b b>c"))


def test_discarded_statements_give_their_reasons():
    result = explorer.advice_from(
        graph("a>c b>c c>d a>e"),
        required=[("d", "c"), ("a", "b"), ("e", "a"), ("a", "z")],
        forbidden=[("e", "a"), ("a", "d")],
    )
    assert [entry.reason for entry in result.discarded] == [
        "c → d follows from the collider a → c ← b.",
        "The graph does not join a and b.",
        "The graph has no node named z.",
        "It contradicts the statement “e → a is required”.",
    ]


def test_an_ambiguous_file_warns_and_takes_an_option(tmp_path):
    explorer.save(graph("a>b b>c"), tmp_path / "g.matrix.csv")
    with pytest.warns(UserWarning, match="direction='reverse'"):
        assert explorer.load(tmp_path / "g.matrix.csv") == graph("a>b b>c")
    assert explorer.load(tmp_path / "g.matrix.csv", direction="reverse") == graph("b>a c>b")
