"""What is written reads back as an equal graph, apart from the losses that its format has."""

import csv
import io
import json
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.api.foreign import as_pdag
from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import (
    WRITERS,
    Options,
    is_statements,
    read,
    read_statements,
    table_text,
    write,
    write_statements,
)
from explorer.formats.common.names import tidy
from tests.formats.checks import ROUNDS
from tests.formats.losses import HOLD_POSITIONS, check_round_trip

AWKWARD = [
    *[
        "**a**",
        "$x$",
        "=1+1",
        "'=1",
        "''=1",
        "'a'",
        "-1",
        "+a",
        "@a",
        "#x",
        "//x",
        "%x",
        "a,b",
        "a;b",
        "a|b",
        "a:b",
        "a--b",
        "-->",
        "---",
        "o",
        "o-o",
        "-",
        "\\",
        "a\\",
        "\\N",
        '"',
        '"a"',
        "“a”",
        "[A]",
        "[A][B|A]",
        "{a}",
        "<graphml>",
        "&amp;",
        "é",
        "原因",
        "سبب",
        "NA",
        "None",
        "01",
        "0",
        "1",
        "2",
        "1.",
        "0.5",
        "TRUE",
        "T",
        "F",
        "from",
        "to",
        "type",
        "directed",
        "source",
        "target",
        "node",
        "edge",
        "graph",
        "digraph",
        "dag",
        "bb",
        "network",
        "addtemporal",
        "/knowledge",
        "E",
        "U",
        "V1",
        "V2",
        "X1",
        "sep=;",
        "(L)",
        "a-/>b",
        "→",
        "/*",
        "Nodes:",
        "Edges:",
        "a",
        "A",
    ],
    "<img src=x onerror=alert(1)>",
    "a -> b",
    "a\\\\b",
    "f(x",
    "('a', 'b')",
    "y ~ x",
    "graph TD",
    "b (96.0%)",
    "dagitty('dag { a }')",
    "direction TB",
    "blood pressure",
    "tier 1: a",
    "Graph Nodes:",
    "dag {",
    "graph [",
    "1. first",
    "3 0",
    "x 1 @0,0",
    "Is this a name, or is it rather a whole sentence?",
]
names = (st.sampled_from(AWKWARD) | st.text(max_size=6).map(tidy)).filter(bool)
repeatable = settings(derandomize=True, database=None, deadline=None, max_examples=ROUNDS)


@st.composite
def graphs(draw, names=names, kinds=("none", "forward", "backward", "undirected")):
    nodes = draw(st.lists(names, min_size=1, max_size=5, unique=True))
    arcs, undirected = [], []
    for place, one in enumerate(nodes):
        for other in nodes[:place]:
            kind = draw(st.sampled_from(kinds))
            if kind in ("forward", "both"):
                arcs.append((one, other))
            if kind in ("backward", "both"):
                arcs.append((other, one))
            if kind == "undirected":
                undirected.append((one, other))
    return Pdag(nodes, arcs, undirected)


@pytest.mark.parametrize("format", WRITERS)
@repeatable
@given(graphs())
def test_reads_back_equal(format, graph):
    check_round_trip(graph, format)


@pytest.mark.parametrize("format", WRITERS)
def test_each_awkward_name_alone_and_in_an_edge(format):
    for name in AWKWARD:
        for graph in (Pdag([name]), Pdag(arcs=[(name, "z")]), Pdag(undirected=[("z", name)])):
            check_round_trip(graph, format)


@pytest.mark.parametrize("format", WRITERS)
@settings(repeatable, max_examples=ROUNDS // 3)
@given(graphs(st.text(max_size=3) | st.integers(0, 3), ("none", "forward", "both", "undirected")))
def test_untidy_names_and_opposite_arcs(format, graph):
    check_round_trip(graph, format)


@pytest.mark.parametrize("format", WRITERS)
def test_names_that_become_equal_stay_apart(format):
    chain = [1, "1", "a b", "a_b", "a  b", "node", "node_", "", "unnamed"]
    check_round_trip(Pdag(arcs=pairwise(chain), undirected=[(1, "a b")]), format)


@pytest.mark.parametrize("format", WRITERS)
@pytest.mark.parametrize(
    "graph",
    [
        Pdag(['5" pipe, steel']),
        Pdag(arcs=[('5" pipe, steel', "leak"), ('a"', "|b")]),
        Pdag(arcs=[("a\\", "b\\")]),
        Pdag(arcs=[("a\\", "dagitty('dag { a }')")]),
    ],
    ids=lambda graph: " ".join(graph.nodes),
)
def test_quotes_and_backslashes_in_names_do_not_mislead_detection(format, graph):
    check_round_trip(graph, format)


@pytest.mark.parametrize("format", WRITERS)
def test_positions_are_kept_or_reported(format):
    graph = Pdag(arcs=[("a", "b")], positions={"a": (1.5, -2), "b": (0, 40)})
    check_round_trip(graph, format)
    expected = graph.positions if format in HOLD_POSITIONS else {}
    assert read(write(graph, format).text).graph.positions == expected


def test_a_matrix_names_the_cycle_that_it_cannot_hold():
    assert write(Pdag(arcs=["ab", "ba"]), "matrix").losses == (
        "This format cannot tell the cycle a → b → a from an undirected edge.",
    )


@repeatable
@given(graphs())
def test_the_editor_text_reads_back_without_notes(graph):
    reading = read(write(graph, "edges").text, options=Options(format="edges"))
    assert (reading.graph, reading.notes) == (graph, ())


pairs = st.lists(st.tuples(names, names), max_size=3).map(tuple)
tiers = st.lists(st.lists(names, max_size=3).map(tuple), max_size=3).map(tuple)


@repeatable
@given(st.builds(Statements, pairs, pairs, tiers))
def test_statements_read_back_equal(statements):
    text = write_statements(statements)
    # An empty tier says nothing, so it is dropped, and the others keep their numbers.
    assert read_statements(text, Pdag()) == statements.with_tiers(statements.numbered_tiers)
    assert is_statements(text) == bool(statements.forbidden or statements.tiers)


def test_no_cell_starts_a_formula():
    cells = ["=1+1", "+1", "-a", "@x", "\t=1", " =1", "a;=1", "plain", -1.5, 3, None]
    [row] = csv.reader(io.StringIO(table_text([cells])))
    assert row == ["'=1+1", "'+1", "'-a", "'@x", "'\t=1", "' =1", "a;=1", "plain", "-1.5", "3", ""]


@settings(repeatable, max_examples=ROUNDS // 2)
@given(graphs())
def test_networkx_opens_what_is_written(graph):
    assert as_pdag(nx.parse_graphml(write(graph, "graphml").text)) == graph
    document = json.loads(write(graph, "json").text)
    # The first is the default up to networkx 3.5, and the second since.
    for key in ("links", "edges"):
        assert as_pdag(nx.node_link_graph(document, edges=key)) == graph


def test_dagitty_gets_only_names_that_it_can_hold():
    written = write(Pdag(["node", "graph", "a\\b", "c\\"]), "dagitty")
    assert written.text.split("\n")[1:5] == ["node_", "graph_", '"a\\b"', '"c/"']
    assert written.losses == (
        "This format cannot hold every name: “node” became “node_”, and 2 more changed.",
    )


def test_what_the_first_release_wrote_still_opens():
    assert read('dag {\n"graph" [pos="1,2"]\n"a\\\\b"\n}\n').graph.nodes == ("graph", "a\\b")
    assert read('digraph {\n  "&lt;";\n}\n').graph.nodes == ("&lt;",)


def test_a_graph_too_large_for_mermaid_to_draw_is_told():
    [loss] = write(Pdag(arcs=[("a", f"b{n}") for n in range(501)]), "mermaid").losses
    assert "500 edges" in loss


def test_what_networkx_writes_is_opened():
    graph = Pdag(["lone"], [("a b", "é")], [("é", "c")])
    theirs = graph.to_networkx()
    for text in (
        "\n".join(nx.generate_graphml(theirs)),
        "\n".join(nx.generate_gml(theirs)),
        json.dumps(nx.node_link_data(theirs, edges="links")),
    ):
        assert read(text).graph == graph
