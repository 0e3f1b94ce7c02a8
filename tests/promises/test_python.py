"""Programs written against a release keep working. Add to these tests; never weaken them."""

from collections import Counter

import networkx as nx
import pytest

import explorer
from explorer import Pdag

TRUTH = Pdag(arcs=["ab", "ac", "bc", "cd", "de", "ef"])
ADVICE = Pdag(arcs=["fe", "ed", "dc", "cb", "ca", "ba"])
PATH = Pdag(arcs=[(i, i + 1) for i in range(12)])
PATH_REVERSED = Pdag(arcs=[(i + 1, i) for i in range(12)])


def spelled(groups):
    return " ".join("".join(sorted(group)) for group in groups)


def arrows(arcs):
    return " ".join(sorted(tail + head for tail, head in arcs))


def test_pdag():
    g = Pdag(nodes=["z"], arcs=[("a", "b")], undirected=[("b", "c")])
    assert g == Pdag(["z"], [("a", "b")], [("c", "b")])
    assert (g.nodes, g.arcs) == (("z", "a", "b", "c"), {("a", "b")})
    assert (g.undirected, g.positions) == ({frozenset("bc")}, {})
    assert sorted(g.to_networkx().edges(data="undirected")) == [
        ("a", "b", None),
        ("b", "c", True),
        ("c", "b", True),
    ]


@pytest.mark.parametrize("g", [TRUTH, nx.DiGraph(TRUTH.sorted_arcs())], ids=["Pdag", "networkx"])
def test_the_class(g):
    assert explorer.mec_size(graph=g) == 12
    assert explorer.covered_edges(graph=g) == {("a", "b"), ("b", "c")}
    assert explorer.verifying_set(g) == explorer.verifying_set(graph=g, k=2) == [frozenset("b")]
    assert len(explorer.essential_graph(g).undirected) == 6
    assert explorer.essential_graph(graph=g, interventions=[{"c"}]).undirected == {frozenset("ab")}
    assert arrows(explorer.sample_dag(graph=g, seed=7).arcs) == "ba ca cb cd de ef"
    assert len(explorer.sample_dag(g).arcs) == 6


def test_advice_from():
    found = explorer.advice_from(
        TRUTH, required=[("d", "c"), ("a", "f")], forbidden=[("e", "f")], tiers=[{"b"}, {"a"}]
    )
    assert found.dag == found.mpdag == ADVICE
    assert [(entry.statement, entry.reason) for entry in found.discarded] == [
        ("a → f is required", "The graph does not join a and f.")
    ]
    assert arrows(explorer.advice_from(TRUTH, [("c", "d")]).mpdag.arcs) == "cd de ef"


def test_psi():
    found = explorer.psi(graph=TRUTH, advice=ADVICE)
    assert (found.value, found.exact, found.h) == (2, True, 1)
    assert (found.verifying_set, found.nodes) == ({"a", "e"}, {"b", "c"})


@pytest.mark.parametrize(
    ("policy", "single", "double"),
    [
        ("advice", "b", "b"),
        ("repair", "b", "be"),
        ("blind", "c b", "c b"),
        ("unsafe", "b", "b"),
        ("naive", "b", "b"),
        ("random", "d b", "df b"),
        ("degree", "c a", "ce a"),
    ],
)
def test_search(policy, single, double):
    assert spelled(explorer.search(TRUTH, ADVICE, policy).interventions) == single
    run = explorer.search(graph=TRUTH, advice=ADVICE, policy=policy, k=2)
    assert spelled(run.interventions) == double


def test_the_defaults_of_search():
    assert explorer.search(TRUTH).interventions == [frozenset("b")]
    chosen, made, *rest = explorer.search(TRUTH, ADVICE).steps
    assert (chosen.kind, chosen.nodes) == ("verifying_set", ("b", "f"))
    assert (made.kind, made.nodes, made.by_policy) == ("intervened", ("b",), True)
    assert [(s.kind, s.tail, s.head, s.rule, s.witnesses) for s in rest] == [
        ("oriented", "a", "b", "intervention", ("b",)),
        ("oriented", "b", "c", "intervention", ("b",)),
        ("oriented", "c", "d", "R1", ("b",)),
        ("oriented", "d", "e", "R1", ("c",)),
        ("oriented", "e", "f", "R1", ("d",)),
        ("oriented", "a", "c", "R2", ("b",)),
    ]


def first(kind, policy):
    return next(s for s in explorer.search(PATH, PATH_REVERSED, policy).steps if s.kind == kind)


def test_the_other_kinds_of_step():
    radius = first("radius", "advice")
    assert (radius.radius, radius.relevant, radius.threshold, radius.verdict) == (0, 0, 4, "wait")
    assert first("radius", "naive").verdict == "always"
    started, separator = first("subset_search", "blind"), first("separator", "blind")
    assert (started.radius, started.relevant) == (None, 13)
    assert (separator.nodes, separator.relevant) == ((6, 5), 13)
    mended = first("advice_mended", "repair")
    assert (mended.nodes, mended.tries_left) == ((11,), 1)
    assert first("handed_over", "repair").kind == "handed_over"
    steps = explorer.search(Pdag(arcs=["ac", "bc"])).steps
    assert [(step.rule, step.witnesses) for step in steps] == [
        ("collider", ("b",)),
        ("collider", ("a",)),
    ]


def test_an_own_policy():
    def busiest_cause(known, advice, k):
        while known.undirected:
            counts = Counter(u for u, v in advice.arcs if frozenset((u, v)) in known.undirected)
            known = yield {max(sorted(counts), key=counts.get)}

    assert spelled(explorer.search(TRUTH, ADVICE, busiest_cause).interventions) == "c b"

    def gives_up(known, advice, k):
        yield {"f"}

    with pytest.raises(explorer.ExplorerError) as refusal:
        explorer.search(TRUTH, ADVICE, gives_up)
    assert refusal.value.run.interventions == [{"f"}]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("format", "suffix"),
    [
        ("edges", "txt"),
        ("dagitty", "dagitty"),
        ("tetrad", "tetrad"),
        ("csv", "csv"),
        ("matrix", "matrix.csv"),
        ("dot", "dot"),
        ("graphml", "graphml"),
        ("json", "json"),
    ],
)
def test_save_and_load(format, suffix, tmp_path):
    by_suffix, by_name = tmp_path / f"g.{suffix}", tmp_path / "plain"
    explorer.save(TRUTH, by_suffix)
    explorer.save(graph=TRUTH, path=str(by_name), format=format)
    assert by_suffix.read_bytes() == by_name.read_bytes()
    assert explorer.load(by_suffix) == explorer.load(path=by_name, format=format) == TRUTH


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (b"a,b\n0,1\n0,0", {}, Pdag(arcs=["ab"])),
        (b"a,b\n0,1\n0,0", {"direction": "reverse", "sheet": "unused"}, Pdag(arcs=["ba"])),
        (b"a,b\n0,-1\n1,0", {"cells": "causal-learn"}, Pdag(arcs=["ab"])),
        (b"from,to\na,b\nb,a", {}, Pdag(undirected=["ab"])),
        (b"from,to\na,b\nb,a", {"opposite": "cycle"}, Pdag(arcs=["ab", "ba"])),
        (b"x,y\na,b", {"header": "yes"}, Pdag(arcs=["ab"])),
        (b"\xe4 -> b", {"encoding": "cp1251"}, Pdag(arcs=["дb"])),
        (b"[a][b|a]", {"format": "modelstring"}, Pdag(arcs=["ab"])),
        (b"2 1\n\n1 2", {"format": "gr"}, Pdag(undirected=["12"])),
    ],
)
def test_reading_options(content, options, expected, tmp_path):
    (tmp_path / "g").write_bytes(content)
    assert explorer.load(tmp_path / "g", **options) == expected
