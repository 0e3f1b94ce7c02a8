"""Graphs as Python and R print them, and as scripts and pages hold them."""

import networkx as nx
import numpy as np
import pytest

from explorer.formats import read
from tests.formats.checks import facts, refusal, told

CHAIN = "a>b, b>c"
NUMBERED = "X1>X2, X2>X3"
GRAPH = nx.DiGraph([("a", "b"), ("b", "c")])
WEIGHTS = nx.to_numpy_array(GRAPH)
IGRAPH_R = "IGRAPH 8f3a2bc DN-- 3 2 -- \n+ attr: name (v/c)\n+ edges from 8f3a2bc (vertex names):\n"
BNLEARN = "\n  Bayesian network learned via Score-based methods\n\n  model:\n   {}\n  nodes:   3 \n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((show(GRAPH.edges), CHAIN) for show in (str, repr)),
        (repr(GRAPH.edges(data=True)), CHAIN),
        (repr(GRAPH.in_edges), CHAIN),
        (repr(GRAPH.to_undirected().edges), "a-b, b-c"),
        (repr(GRAPH.adj), CHAIN),
        (str(nx.to_dict_of_lists(GRAPH)), CHAIN),
        (str(nx.node_link_data(GRAPH, edges="links")), CHAIN),
        ("{('b', 'c'), ('a', 'b')}", CHAIN),
        (str(np.array(GRAPH.edges)), CHAIN),
        (repr(np.array(GRAPH.edges)), CHAIN),
        *((show(WEIGHTS * -0.25), NUMBERED) for show in (str, repr)),
        (str(WEIGHTS.astype(bool)), NUMBERED),
        (str(WEIGHTS.tolist()), NUMBERED),
        (repr(WEIGHTS.astype("int8")), NUMBERED),
        ("[0 1 0]\n[0 0 1]\n[0 0 0]", NUMBERED),
        ("[[ 0 -1  0]\n [ 1  0 -1]\n [ 0 -1  0]]", "X1>X2, X2-X3"),
        ("[[0, 1], [1, 2]]", "0>1, 1>2"),
        ("[(0, 1), (0, 2), (1, 2)]", "0>1, 0>2, 1>2"),
        ("[(0, 1, 0.5), (0, 2, 0.1), (1, 2, 2.0)]", "0>1, 0>2, 1>2"),
        ("('a', 'b')", "a>b"),
        ("[('a', 'b')]", "a>b"),
        ("('a', 'b')\n('b', 'c')", CHAIN),
        ("(a, b), (b, c)", CHAIN),
        ("['a', 'b']\n['b', 'c']", CHAIN),
        ('[["a", "b"], ["b", "c"]]', CHAIN),
        ('[{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]', CHAIN),
        ("[(np.str_('a'), np.str_('b')), (u'b', np.int64(1))]", "a>b, b>1"),
        (
            """[("Crohn's", 'caf\\xe9 \\u03b2'), ('x -> y', 'a, b')]""",
            "Crohn's>café β, x -> y>a, b",
        ),
        ("[('a', 'b'), ('b', 'a'), ('b', 'c')]", "a-b, b>c"),
        ("{frozenset({'a', 'b'}), frozenset({'b', 'c'})}", "a-b, b-c"),
        ("[('a', '-->', 'b'), ('b', 'c', 'undirected')]", "a>b, b-c"),
        ("{('a', 'b'): 0.5, ('b', 'c'): 2}", CHAIN),
        ('{"a": ["b"], "b": ["c"]}', CHAIN),
        ('{"a": ("b",), "b": {"c"}, "c": set()}', CHAIN),
        ("{'a': {'a': 0, 'b': 0}, 'b': {'a': 1, 'b': 0}}", "a>b"),
        ('{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}', CHAIN),
        ("{0: [1], 1: [2]}", "0>1, 1>2"),
        ("{'from': [0, 1], 'to': [1, 2], 'count': [100, 96]}", "0>1, 1>2"),
        ("from pgmpy.base import DAG\nmodel = DAG([('a', 'b'),  # why\n ('b', 'c')])", CHAIN),
        ("PDAG(directed_ebunch=[('a', 'b')], undirected_ebunch=[('b', 'c')])", "a>b, b-c"),
        (">>> G.edges\nOutEdgeView([('a', 'b'), ('b', 'c')])", CHAIN),
        ("In [3]: list(G.edges)\nOut[3]: [('a', 'b'), ('b', 'c')]", CHAIN),
        ("['a -> b', 'b --- c']", "a>b, b-c"),
        ("'a -> b',\n'b -> c',", CHAIN),
        ('[1] "a --> b" "b --> c"\n[3] "c --- d"', "a>b, b>c, c-d"),
        ('"x"\n"a --> b"\n"b --> c"', CHAIN),
        ("0    a --> b\n1    b --> c\ndtype: object", CHAIN),
        ("b <--- a (100.0%)", "a>b"),
        ("b <--- a (b>0) (100.0%)\nc <--- b (b<0) (7.5%)", CHAIN),
        ("a -> b (0.83)\nb -> c (0.4)", CHAIN),
        ("a -> b: 0.83\nc -> d: 1", "a>b, c>d"),
        ("a -> b 0.83\nb -> c -0.4", CHAIN),
        ("t -> dose (0.5)\nt -> dose (1.0)", "t>dose (0.5), t>dose (1.0)"),
        ("1. a --> b\u00a0dd nl", "a>b"),
        ("a --> b dd nl\nb --> c", CHAIN),
        ("Graph Edges:\n1. a --> b\n2. b --- c", "a>b, b-c"),
        ("1. a --> b [a --> b]:0.9;[no edge]:0.1;", "a>b"),
        (
            "Edge List: \n\nUndirected Edges:\n  1  ---  2 \n\nDirected Edges:\n  2  -->  3",
            "1-2, 2>3",
        ),
        (IGRAPH_R + "[1] a->b b->c", CHAIN),
        (IGRAPH_R + "[1] rain->wet  wet ->mud", "rain>wet, wet>mud"),
        ("+ 2/2 edges from 8f3a2bc (vertex names):\n[1] a--b b--c", "a-b, b-c"),
        ("IGRAPH D--- 3 2 --\n+ edges:\n0->1 1->2", "0>1, 1>2"),
        ("IGRAPH DN-- 3 2 --\n+ edges (vertex names):\na -> b, c\nb ->\nc ->", "a>b, a>c"),
        ("IGRAPH U--- 3 2 --\n+ edges:\n0 -- 1     1 -- 0 2   2 -- 1", "0-1, 1-2"),
        (BNLEARN.format("[a][b|a]\n   [c|a:b] "), "a>b, a>c, b>c"),
        ('dag <- model2network("[a][b|a][c|b]")', CHAIN),
        ("dagify(c ~ a + b, b ~ a, outcome = 'c', coords = list(x = c(a = -1)))", "a>b, a>c, b>c"),
        ("library(ggdag)\nd <- ggdag::dagify(b ~ a,\n  c ~ b) %>% tidy_dagitty()", CHAIN),
        ("b ~ a\nc ~ 1 + b\nc ~~ c", CHAIN),
        ('g <- dagitty::dagitty( "dag {\n a -> \\"b c\\" }", layout = TRUE )', "a>b c"),
        ('g = DAG.from_dagitty(string="a -> b\\nb -> c")', CHAIN),
        ('# it\'s mine\ntext = """dag {\n a -> b -> c\n}"""\nprint(text)', CHAIN),
        ('CausalModel(data=df, graph="digraph { a -> b; b -> c }")', CHAIN),
        ("> g <- dagitty('dag {\n+ a -> b -> c\n+ }')", CHAIN),
        (
            "# Model\n\nIt's this -- see:\n\n```mermaid\ngraph TD\n a --> b\n```\n\n```r\nx\n```",
            "a>b",
        ),
    ],
)
def test_reading(text, expected):
    assert facts(text) == expected


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("{'a': ['b']}", "effects of its key, which gives a → b"),
        ("[[0 1]\n [0 0]]", "row → column"),
        ("[('a', 'b', {'exists': False})]", "“exists”"),
        ("[('a', 'b', {'weight': 0})]", "“weight=0”"),
        ("DAG([('u', 'b')], latents={'u'})", "“u” as unobserved"),
        ("blacklist([('a', 'b')])", "“blacklist”"),
        ("PAIRS = [('a', 'b')]", "“PAIRS”"),
        ("b <--- a (3.0%)", "whatever its percentage"),
        ("1. a --> b pd pl", "hidden cause"),
        (IGRAPH_R.replace("3 2", "4 2") + "[1] a->b b->c", "nodes without edges"),
        ("dagify(b ~ u, latent = c('u'))", "“u” as unobserved"),
        ("dagify(b ~ a, labels = c(a = 'Age'))", "“labels”"),
        ("g <- dagitty('dag { u -> b }')\nlatents(g) <- 'u'", "only the graph on line 1"),
        ("> arcs(g)\nfrom to\na b", "arcs(g)"),
    ],
)
def test_what_is_passed_over_is_told(text, said):
    assert said in told(text)


@pytest.mark.parametrize(
    "text", ["[('a', 'b')]", "library(dagitty)\ng <- dagitty('dag { a -> b }')", "dagify(b ~ a)"]
)
def test_a_plain_printout_needs_no_note(text):
    assert not told(text)


def test_opposite_arcs_from_igraph_are_noted_once():
    assert told(IGRAPH_R + "[1] a->b b->a").count("Opposite edges") == 1


def test_a_dict_of_lists_can_be_turned_round():
    [note] = read("{'a': ['b']}").notes
    assert facts("{'a': ['b']}", **{note.option: note.value}) == "b>a"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (str(np.zeros((40, 40))), "shortened"),
        ("[('a', 'b'), ...]", "shortened"),
        ("[('a', 'b'), ('b',", "the file ends"),
        ("[('a', 'b', 'c')]", "third name"),
        ("[('a', 'b', {'type': '<->'})]", "a <-> b"),
        ("[(0.5, 1.5), (2.5, 3.5)]", "not the name of a node"),
        ("[(lung cancer, b)]", "in quotes"),
        ("['a', 'b']", "not a graph"),
        ("{'a': ['b'], 'a': ['c']}", "twice"),
        ("[__import__('os').getcwd()]", "not a graph"),
        (IGRAPH_R + "[1] a->b\n+ ... omitted several edges", "1 of 2 edges"),
        (IGRAPH_R + "[1] a->b c b c->d", "cannot be told apart"),
        (BNLEARN.format(" [partially directed graph]"), "arcs("),
        ("dagify(y ~ x, x ~~ y)", "x <-> y"),
        ("dagify(y ~ x * z)", "without *"),
        ("dagify(y ~ x", "never closed"),
        ("1. a --> b dd nl?\n2. b --> c", "another format"),
        ("f =~ a + b", "latent factor"),
        ("a <- dagitty('dag { a }')\nb <- dagitty('dag { b }')", "lines 1 and 2"),
        ("x <- 1\ng <- dagitty('dag {\na -> }')", "Line 3"),
        (str(GRAPH), "graph.edges"),
    ],
)
def test_refusal(text, cause):
    assert cause in refusal(text)
