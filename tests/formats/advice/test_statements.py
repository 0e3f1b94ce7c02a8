"""Partial advice, typed or as a Tetrad knowledge file."""

import pytest

from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats import Options, is_statements, read_statements
from explorer.formats.advice.advice_file import read_advice
from explorer.formats.intervention_list import read_interventions
from tests.formats.checks import SAMPLES, refusal

GRAPH = Pdag(["x3"], [("x1", "y"), ("x1", "z")], [("x1", "x2")])


def forbidding(words, *arcs):
    return Statements(forbidden=arcs, forbidden_by=tuple((arc, words) for arc in arcs))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" \n# nothing", Statements()),
        ('a -> b <- "c d"; a -/> e', Statements((("a", "b"), ("c d", "b")), (("a", "e"),))),
        (
            'Tier 5: c # late\ntier 0: a b, "x,y"',
            Statements().with_tiers({0: ["a b", "x,y"], 5: ["c"]}),
        ),
        ("/knowledge\naddtemporal\n\nforbiddirect\n\nrequiredirect", Statements()),
        (
            "requiredirect\nx1 ghost\nforbiddirect\ny x1\naddtemporal\n4 z\n0 x*\n2",
            Statements((("x1", "ghost"),), (("y", "x1"),), (("x3", "x1", "x2"), ("z",)), (0, 4)),
        ),
        (
            "addtemporal\n1* x*",
            forbidding("the * on tier 1", ("x1", "x2"), ("x2", "x1")).with_tiers(
                {1: ["x3", "x1", "x2"]}
            ),
        ),
        (
            "addtemporal\n1- x1\n2 y\n3 z",
            forbidding("the - on tier 1", ("x1", "z")).with_tiers({1: ["x1"], 2: ["y"], 3: ["z"]}),
        ),
        (
            "forbiddengroup\ny z\n*1\nrequiredgroup\nx1\nx1 y",
            Statements((("x1", "y"),), (("y", "x1"), ("z", "x1"))),
        ),
        ("X1 -> Y\ntier 1: Z", Statements((("x1", "y"),), tiers=(("z",),))),
        ("addtemporal\n1 x*\n2 X2", Statements(tiers=(("x3", "x1"), ("x2",)))),
        (
            '/knowledge comma\naddtemporal\n0 a b, "c, d"\nrequiredirect\na b, y',
            Statements((("a b", "y"),), tiers=(("a b", "c, d"),), tier_numbers=(0,)),
        ),
        ('forbiddirect\n"a b" y\nrequiredirect\n"a b" y', Statements((("a b", "y"),))),
        (
            "addtemporal\n0 x1\n1 y\ntierstructure Time\n0 z\n1 x1 ghost",
            forbidding(
                "the order of tiers 0 and 1 in the tier structure Time", ("x1", "z")
            ).with_tiers({0: ["x1"], 1: ["y", "ghost"]}),
        ),
        ("forbiddirect\nq* y", Statements(forbidden=(("q*", "y"),))),
    ],
)
def test_reading(text, expected):
    assert read_statements(text.encode("utf-16"), GRAPH) == expected


def test_names_become_the_graphs_own_nodes():
    assert read_statements("1 -> 2", Pdag([1, 2])).required == ((1, 2),)


def test_capitals_count_where_two_nodes_could_be_meant():
    graph = Pdag(["Age", "AGE", "Lung cancer"])
    assert read_statements("age -> lung.cancer", graph).required == (("age", "Lung cancer"),)
    assert read_interventions("AGE\nlung cancer", graph.nodes) == [("AGE",), ("Lung cancer",)]
    with pytest.raises(ExplorerError, match="no node “age”"):
        read_interventions("['age']", graph.nodes)


def test_a_list_of_arcs_says_how_it_was_read_and_offers_the_other_way():
    listed = "from,to\ny,x1\nx1,x2\nx2,x1"
    advice, (note, *_) = read_advice(listed, "arcs.csv", GRAPH)
    assert advice.statements == Statements((("y", "x1"),))
    assert "read as required" in note.text
    for name, options in (("arcs.csv", Options(arcs=note.value)), ("blacklist.csv", Options())):
        advice, [back] = read_advice(listed, name, GRAPH, options)
        assert set(advice.statements.forbidden) == {("y", "x1"), ("x1", "x2"), ("x2", "x1")}
        assert ("read as forbidden" in back.text, back.value) == (True, "required")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a -> b\na -- b", "-- gives no direction"),
        ("a -> b\nlone", "“lone” is not a statement"),
        ("a -> b\ntier 1: a -> b", "a tier lists names between commas"),
        ("addtemporal\nfirst a", "a tier starts with its number"),
        ("requiredirect\na b c", "expected a cause and an effect"),
        ("requiredgroup\na b\nforbiddirect", "a group needs a line of causes"),
        ("/knowledge\na b", "“a b” comes before any section"),
    ],
)
def test_a_refusal_names_line_and_cause(text, cause):
    with pytest.raises(ExplorerError, match=f"^Line 2: {cause}"):
        read_statements(text, GRAPH)


@pytest.mark.parametrize("text", ["a -/> b", "a -> b\ntier 1: a, b", "/knowledge\naddtemporal"])
def test_advice_is_told_from_a_graph(text):
    assert is_statements(text)
    assert refusal(text).startswith("This is advice about a graph")


@pytest.mark.parametrize("data", [*SAMPLES.values(), '"a -/> b" -> c # x -/> y', b"\0\1", ""])
def test_other_files_are_not_statements(data):
    assert not is_statements(data)
