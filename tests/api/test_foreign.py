"""Stand-ins have the shape of each library's graphs; the real ones are tried where installed."""

import itertools
import random
import re
import warnings
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import explorer
from explorer import ExplorerError
from explorer.api.foreign import as_pdag
from explorer.api.matrices import from_matrix
from explorer.engine.graphs.roles import Roles
from explorer.formats import Options, read
from tests.oracle import graph

DAG = graph("a>c b>c c>d e>a f")
MIXED = graph("a>c b>c c>d e-a f")


def frame(g):
    return nx.to_pandas_adjacency(g.to_networkx())


def marks(g):
    cells = frame(g).to_numpy()
    return np.where(cells, -1, cells.T).astype(int)


def like_pgmpy(g):
    made = nx.DiGraph(list(g.to_networkx().edges))
    made.add_nodes_from(g.nodes)
    made.latents = set()
    if g.undirected:
        made.undirected_edges = set(g.sorted_undirected())
    return made


def like_causal_learn(g):
    kind = SimpleNamespace(name="MEASURED")
    nodes = [SimpleNamespace(get_name=n.__str__, get_node_type=lambda: kind) for n in g.nodes]
    return SimpleNamespace(G=SimpleNamespace(get_nodes=lambda: nodes, graph=marks(g)))


def like_causaldag(g):
    return SimpleNamespace(nodes=set(g.nodes), arcs=set(g.arcs), edges=set(g.undirected))


def real_pgmpy(g):
    base = pytest.importorskip("pgmpy.base")
    made = base.PDAG(g.sorted_arcs(), g.sorted_undirected()) if g.undirected else base.DAG(g.arcs)
    made.add_nodes_from(g.nodes)
    return made


def real_causal_learn(g):
    made = pytest.importorskip("causallearn.graph.GeneralGraph")
    from causallearn.graph.Edge import Edge
    from causallearn.graph.Endpoint import Endpoint
    from causallearn.graph.GraphNode import GraphNode

    nodes = {name: GraphNode(name) for name in g.nodes}
    made = made.GeneralGraph(list(nodes.values()))
    for u, v in g.arcs:
        made.add_directed_edge(nodes[u], nodes[v])
    for u, v in g.undirected:
        made.add_edge(Edge(nodes[u], nodes[v], Endpoint.TAIL, Endpoint.TAIL))
    return made


def real_causaldag(g):
    # The package in which causaldag keeps its graph classes.
    models = pytest.importorskip("graphical_models")
    if g.undirected:
        return models.PDAG(set(g.nodes), set(g.arcs), set(g.sorted_undirected()))
    return models.DAG(set(g.nodes), set(g.arcs))


def shuffled_frame(g):
    return frame(g).iloc[::-1].astype(bool)


def frame_of_marks(g):
    return pd.DataFrame(marks(g), columns=g.nodes)


@pytest.mark.parametrize(
    "make",
    [
        *(like_pgmpy, like_causal_learn, like_causaldag),
        *(real_pgmpy, real_causal_learn, real_causaldag),
        *(frame, shuffled_frame, frame_of_marks),
    ],
)
def test_public_functions_take_other_libraries_graphs(make, tmp_path):
    dag, mixed = make(DAG), make(MIXED)
    assert (as_pdag(dag), as_pdag(mixed)) == (DAG, MIXED)
    assert explorer.essential_graph(dag) == MIXED and explorer.mec_size(mixed) == 2
    assert explorer.covered_edges(dag) == {("e", "a")} and len(explorer.verifying_set(dag)) == 1
    assert explorer.sample_dag(mixed, 1) == explorer.sample_dag(MIXED, 1)
    assert explorer.advice_from(mixed, required=[("e", "a")]).dag == DAG
    assert explorer.psi(dag, dag).value == 0
    assert len(explorer.search(dag, dag).interventions) == 1
    explorer.save(mixed, tmp_path / "g.dot")
    assert explorer.load(tmp_path / "g.dot") == MIXED


def test_a_bare_array_asks_which_way_it_points():
    cells = frame(MIXED).to_numpy()
    for bare in (cells, cells.tolist(), pd.DataFrame(cells)):
        with pytest.raises(ExplorerError, match=r"i → j.*j → i.*from_matrix.*causal-learn"):
            explorer.mec_size(bare)
    assert from_matrix(cells, "forward", MIXED.nodes) == MIXED
    assert from_matrix(frame(MIXED).T, "reverse") == MIXED
    assert from_matrix([[0, -1], [0, 0]], "forward").arcs == {(0, 1)}


def outcome(reader, *arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return reader(*arguments)
        except ExplorerError:
            return "refused"


def read_graph(text, direction):
    return read(text, options=Options(direction=direction)).graph


def small_matrices():
    values = (-1, 0, 0.3, 0.5, 1, 2, 3)
    yield from ([[0, a], [b, 0]] for a, b in itertools.product(values, repeat=2))
    chance = random.Random(0)
    for _ in range(200):
        some = chance.sample(values, chance.randint(1, 3))
        yield [[0 if i == j else chance.choice(some) for j in range(3)] for i in range(3)]


@pytest.mark.parametrize("direction", ["forward", "reverse"])
def test_an_array_a_file_and_a_printout_of_one_matrix_agree(direction):
    for cells in small_matrices():
        names = ["X1", "X2", "X3"][: len(cells)]
        expected = outcome(from_matrix, cells, direction, names)
        for text in (pd.DataFrame(cells, names, names).to_csv(), str(cells)):
            assert outcome(read_graph, text, direction) == expected, text


@pytest.mark.parametrize(
    ("cells", "direction", "expected", "warning"),
    [
        ([[0, 0.5], [0.3, 0]], "forward", "a-b", "0.5 and 0.3, which were read as one undirected"),
        ([[0, 2], [3, 0]], "forward", "a>b", "2 and 3, which were read as pcalg’s marks"),
        ([[0, 2], [2, 0]], "forward", "a-b", "read as weights; if they are causal-learn’s marks"),
        ([[0, -1], [1, 0]], "reverse", "b>a", "causal-learn’s marks.*turned every arrow round"),
        ([[0, 2], [3, 0]], "reverse", "b>a", "pcalg’s marks.*turned every arrow round"),
    ],
)
def test_a_doubtful_matrix_is_read_with_a_warning(cells, direction, expected, warning):
    with pytest.warns(UserWarning) as caught:
        assert from_matrix(cells, direction, "ab") == graph(expected)
    assert any(re.search(warning, str(each.message)) for each in caught)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("cells", "direction", "expected"),
    [
        ([[0, -1], [1, 0]], "forward", "a>b"),
        ([[0, -1], [-1, 0]], "reverse", "a-b"),
        ([[0, -1], [0, 0]], "reverse", "b>a"),
        ([[0, 0.5], [0.5, 0]], "forward", "a-b"),
    ],
)
def test_a_plain_matrix_is_read_without_a_warning(cells, direction, expected):
    assert from_matrix(cells, direction, "ab") == graph(expected)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("a,b\n0,-1\n1,0", {"direction": "reverse", "cells": "causal-learn"}),
        ("a,b\n0,2\n3,0", {"direction": "reverse", "cells": "pag"}),
        (
            "Adjacency Matrix 'amat' (2 x 2) of type ‘cpdag’:\n  a b\na . .\nb 1 .",
            {"direction": "forward"},
        ),
    ],
)
def test_load_warns_when_the_direction_goes_against_the_file(text, options, tmp_path):
    (tmp_path / "m.txt").write_text(text, "utf-8")
    with pytest.warns(UserWarning, match="turned every arrow round"):
        assert explorer.load(tmp_path / "m.txt", **options) == graph("b>a")


def test_a_table_of_arcs():
    table = pd.DataFrame({"To": [2, 3, 2], "From": [1, 2, 3]})
    assert as_pdag(table) == explorer.Pdag(arcs=[(1, 2)], undirected=[(2, 3)])


def labelled(cells, index="ab"):
    return pd.DataFrame(cells, list(index), list("ab"))


@pytest.mark.parametrize(
    ("thing", "cause"),
    [
        (labelled([[0, 2], [1, 0]]), "a o-> b allows a hidden cause"),
        (labelled([[0, 1], [3, 0]]), "a --o b allows a hidden cause"),
        (labelled([[1, 0.3], [0.3, 1]]), "a has an edge to itself"),
        (labelled([[0, None], [1, 0]]), "missing value"),
        (labelled([[0, "x"], [1, 0]]), "rows of numbers"),
        (labelled([[0, 1], [0, 0]], "ac"), "c labels a row or a column"),
        (labelled([[0, 1]] * 3, "xyz"), "explorer.learn"),
        (SimpleNamespace(nodes="ab", directed=(), bidirected=[frozenset("ab")]), "a <-> b"),
        (SimpleNamespace(nodes="ab", edges=[("a", "b")]), "not clear which way"),
        ("g.dot", "explorer.load"),
    ],
)
def test_what_cannot_be_read_is_refused(thing, cause):
    with pytest.raises(ExplorerError, match=cause):
        explorer.mec_size(thing)


def test_pgmpys_hidden_causes():
    made = like_pgmpy(DAG)
    made.latents, made.exposures, made.outcomes = {"e"}, {"a"}, {"b"}
    with pytest.warns(UserWarning, match="latent: e. The Lab never adjusts"):
        assert as_pdag(made).roles == Roles("a", "b", ("e",))
    base = pytest.importorskip("pgmpy.base")
    assert as_pdag(base.MAG([("b", "a", ">", "-"), ("c", "d", "-", "-")])) == graph("a>b c-d")
    for made in (base.MAG([("a", "b", ">", ">")]), base.ADMG(bidirected_ebunch=[("a", "b")])):
        with pytest.raises(ExplorerError, match="a <-> b"):
            as_pdag(made)
