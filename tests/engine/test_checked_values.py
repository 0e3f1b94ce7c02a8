"""Small cases whose values were found by enumeration, most of them figures of the paper."""

import pytest

import explorer
from explorer.engine.advice.psi import proxy
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import greedy_matching
from explorer.engine.meek.events import Rule
from tests.oracle import graph

PRELIMINARIES = graph("A>B A>C A>D B>D C>E D>E D>F E>F")
PSI_TRUTH = graph("b>a c>a c>b d>c e>c e>d c>z8 " + " ".join(f"z{i + 1}>z{i}" for i in range(1, 8)))
PSI_ADVICE = graph(
    "b>a c>a c>b c>d c>e e>d z8>c " + " ".join(f"z{i}>z{i + 1}" for i in range(1, 8))
)
FAN = " ".join(f"v3>v{i}" for i in range(4, 9))


def proxies(truth, advice):
    """(h, relevant nodes) for each minimum verifying set of the advice."""
    mec = EquivalenceClass(truth)
    results = (proxy(mec, mec.dag, c) for c in CoverForest(mec.covered(mec.member(advice))))
    return {mec.named(p.cover): (p.h, set(mec.named(p.nodes))) for p in results}


def test_preliminaries_figure():
    assert explorer.essential_graph(PRELIMINARIES).arcs == graph("C>E D>E D>F E>F").arcs
    assert explorer.mec_size(PRELIMINARIES) == 8
    assert explorer.covered_edges(PRELIMINARIES) == graph("A>B A>C B>D").arcs
    assert len(explorer.verifying_set(PRELIMINARIES)) == 2


def test_tiers_on_the_preliminaries_figure():
    advice = explorer.advice_from(PRELIMINARIES, tiers=[{"B"}, {"A", "D"}, {"C", "E", "F"}])
    assert advice.mpdag.undirected == {frozenset("AD")}
    assert advice.discarded == []


def test_psi_figure_truth():
    assert explorer.covered_edges(PSI_TRUTH) == graph("b>a d>c e>d").arcs
    assert len(explorer.verifying_set(PSI_TRUTH)) == 2
    assert explorer.mec_size(PSI_TRUTH) == 52


def test_psi_figure_advice():
    found = proxies(PSI_TRUTH, PSI_ADVICE)
    assert len(found) == 8
    for cover, result in found.items():
        assert result == (1, {"c", "d"} if "e" in cover else set())
        assert ("e" in cover) != ("d" in cover)
    assert explorer.psi(PSI_TRUTH, PSI_ADVICE).value == 2


def test_psi_is_not_symmetric():
    swapped = explorer.psi(PSI_ADVICE, PSI_TRUTH)
    assert (swapped.h, swapped.value, swapped.exact) == (9, 11, True)


def test_blow_up_figure():
    truth, advice = graph(f"v2>v1 v2>v3 {FAN}"), graph(f"v1>v2 v2>v3 {FAN}")
    assert proxies(truth, advice) == {("v1",): (2, {"v2", "v3"}), ("v2",): (1, set())}
    assert explorer.psi(truth, advice).value == 2


def test_factor_two_is_tight():
    one, two = graph("b>a c>a c>b c>d"), graph("b>a c>a b>c c>d")
    assert [len(explorer.verifying_set(dag)) for dag in (one, two)] == [2, 1]
    assert proxies(two, one)["b", "c"][1] == set()
    quality = explorer.psi(two, one)
    assert (quality.value, quality.verifying_set) == (2, {"b", "d"})


@pytest.mark.parametrize(
    ("text", "arc", "rule"),
    [("x-y x-u x-v u>y v>y", ("x", "y"), Rule.R3), ("a-b a-c a-d d>c c>b", ("a", "b"), Rule.R4)],
)
def test_the_rare_rules_fire(text, arc, rule):
    mec = EquivalenceClass(graph(text))
    last = mec.observation[-1].with_names(mec.names)
    assert ((last.tail, last.head), last.rule) == (arc, rule)
    assert explorer.essential_graph(graph(text)).arcs == graph(text).arcs | {arc}


def test_rule_3_needs_non_adjacent_parents():
    assert frozenset("xy") in explorer.essential_graph(graph("x-y x-u x-v u>y v>y u-v")).undirected


def test_one_extension():
    assert explorer.mec_size(graph("A>B C>B B-D")) == 1
    assert explorer.sample_dag(graph("A>B C>B B-D")) == graph("A>B C>B B>D")


def test_four_extensions():
    partial = graph("1>2 5>2 5>1 5>4 4>2 3>4 3>1 3>2 0>2 1-4 5-0")
    assert explorer.mec_size(partial) == 4
    assert explorer.sample_dag(partial, seed=1).arcs > partial.arcs


def test_a_chordless_cycle_is_named():
    with pytest.raises(explorer.ExplorerError, match="loop with no link across it") as refusal:
        explorer.mec_size(graph("a-b b-c c-d d-a"))
    assert set(map(frozenset, refusal.value.edges)) == graph("a-b b-c c-d d-a").undirected


def test_the_differing_collider_is_named():
    with pytest.raises(explorer.ExplorerError, match="lacks the collider B → D ← C"):
        explorer.search(graph("A>B A>C B>D C>D"), graph("B>A C>A D>B D>C"))


def test_the_greedy_matching_changes_size_within_a_class():
    mec = EquivalenceClass(graph("d>c c>a c>b b>a"))
    dags = mec.dag, mec.member(graph("b>a b>c a>c c>d"))
    assert [len(greedy_matching(mec.covered(dag), dag, dags[1])) for dag in dags] == [2, 1]
