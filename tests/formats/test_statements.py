"""Partial advice, typed or as a Tetrad knowledge file."""

import pytest

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.engine.statements import Statements
from explorer.formats import is_statements, read_statements
from tests.formats.checks import SAMPLES, refusal

GRAPH = Pdag(["x3"], [("x1", "y"), ("x1", "z")], [("x1", "x2")])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (" \n# nothing", Statements()),
        ('a -> b <- "c d"; a -/> e', Statements((("a", "b"), ("c d", "b")), (("a", "e"),))),
        ('Tier 5: c # late\ntier 0: a b, "x,y"', Statements(tiers=(("a b", "x,y"), ("c",)))),
        ("/knowledge\naddtemporal\n\nforbiddirect\n\nrequiredirect", Statements()),
        (
            "requiredirect\nx1 ghost\nforbiddirect\ny x1\naddtemporal\n4 z\n0 x*\n2",
            Statements((("x1", "ghost"),), (("y", "x1"),), (("x3", "x1", "x2"), ("z",))),
        ),
        (
            "addtemporal\n1* x*",
            Statements((), (("x1", "x2"), ("x2", "x1")), (("x3", "x1", "x2"),)),
        ),
        (
            "addtemporal\n1- x1\n2 y\n3 z",
            Statements((), (("x1", "z"),), (("x1",), ("y",), ("z",))),
        ),
        (
            "forbiddengroup\ny z\n*1\nrequiredgroup\nx1\nx1 y",
            Statements((("x1", "y"),), (("y", "x1"), ("z", "x1"))),
        ),
        ("forbiddirect\nq* y", Statements(forbidden=(("q*", "y"),))),
    ],
)
def test_reading(text, expected):
    assert read_statements(text.encode("utf-16"), GRAPH) == expected


def test_names_become_the_graphs_own_nodes():
    assert read_statements("1 -> 2", Pdag([1, 2])).required == ((1, 2),)


@pytest.mark.parametrize(
    "text",
    [
        "a -> b\na -- b",
        "a -> b\nlone",
        "a -> b\ntier 1: a -> b",
        "addtemporal\nfirst a",
        "requiredirect\na b c",
        "requiredgroup\na b\nforbiddirect",
        "/knowledge\na b",
    ],
)
def test_a_refusal_names_the_line(text):
    with pytest.raises(ExplorerError, match=r"^Line 2: "):
        read_statements(text, GRAPH)


@pytest.mark.parametrize("text", ["a -/> b", "a -> b\ntier 1: a, b", "/knowledge\naddtemporal"])
def test_advice_is_told_from_a_graph(text):
    assert is_statements(text)
    assert "advice" in refusal(text)


@pytest.mark.parametrize("data", [*SAMPLES.values(), '"a -/> b" -> c # x -/> y', b"\0\1", ""])
def test_other_files_are_not_statements(data):
    assert not is_statements(data)
