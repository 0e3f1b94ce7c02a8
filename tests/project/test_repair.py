"""Repairs, and the edits offered for doubtful edges, always leave a graph that a DAG fits."""

from collections import Counter
from itertools import combinations, permutations
from random import Random

import pytest

from explorer import Pdag, essential_graph
from explorer.project import editing
from explorer.project.analysis.doubtful_edges import doubts, offers
from explorer.project.case import mec_of
from explorer.project.repair import changed_links, fault_of, repaired
from explorer.project.state import Learned
from explorer.views.captions.graph_edits import offer_text, repair_text
from tests.oracle import graph, random_dag, skeleton


def every_edit(start):
    for one, other in permutations(start.nodes, 2):
        yield editing.with_arc_despite_cycles(start, one, other)
        if one < other:
            yield editing.without_edge(start, one, other)
            yield editing.with_undirected(start, one, other)
    for node in start.nodes:
        yield editing.without_node(start, node)


def check_repair(edited, result, kept, text):
    """Checks that the result has a DAG, the same links and the kept edges, and is told in full."""
    assert mec_of(result).size.value > 0
    assert set(map(frozenset, skeleton(result))) == set(map(frozenset, skeleton(edited)))
    assert not changed_links(edited, result) & kept
    for tail, head in result.arcs - edited.arcs:
        was_arc = (head, tail) in edited.arcs
        assert (f"{head} → {tail}" if was_arc else f"{tail} → {head}") in text


def test_every_edit_of_a_usable_graph_has_a_repair_that_keeps_it():
    repairs = 0
    for seed in range(50):
        start = essential_graph(random_dag(seed))
        # The second round starts from a repaired graph, which need not be an essential one.
        for _ in range(2):
            result = start
            for edited in filter(fault_of, every_edit(start)):
                assert "chord" not in str(fault_of(edited))
                kept = changed_links(start, edited)
                result = repaired(edited, kept)
                check_repair(edited, result, kept, repair_text(edited, result, keeps_edit=True))
                repairs += 1
            start = result
    assert repairs > 200


def test_every_offer_for_a_doubtful_edge_leaves_a_usable_graph():
    rng, names = Random(0), [f"v{number}" for number in range(100)]
    large = Pdag(names, [pair for pair in combinations(names, 2) if rng.random() < 0.03])
    seen = Counter()
    for start in map(essential_graph, [large, *map(random_dag, range(80))]):
        pairs = list(combinations(start.nodes, 2))
        support = tuple((*pair, 0.5) for pair in rng.sample(pairs, min(len(pairs), 25)))
        learned = Learned("t.csv", 100, 30, support, graph=start)
        for doubt in doubts(learned, start):
            found = offers(learned, start, doubt)
            assert found
            for offer in found:
                text, kept = offer_text(start, offer), changed_links(start, offer.edited)
                check_repair(offer.edited, offer.result, kept, text)
                assert offer.result.joins(*doubt.edge) != start.joins(*doubt.edge)
                seen[doubt.kind, bool(offer.repairs)] += 1
    assert len(seen) == 4


def test_a_repair_says_what_it_changes():
    edited = graph("a>b b-c d>c")
    result = repaired(edited, {frozenset("ab")})
    assert result == graph("a>b c>b d>c")
    assert repair_text(edited, result, keeps_edit=True) == (
        "The repair keeps your edit and directs c → b. That makes b a collider (a common effect "
        "of unlinked causes)."
    )


@pytest.mark.parametrize(("text", "kept"), [("a>b b>c c>a", ["ab", "bc", "ca"]), ("a>b b>a", [])])
def test_some_graphs_have_no_repair(text, kept):
    assert repaired(graph(text), set(map(frozenset, kept))) is None
