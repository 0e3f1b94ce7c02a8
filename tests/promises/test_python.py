"""Programs written against a release keep working. Add to these tests; never weaken them."""

import time
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import explorer
from explorer import Pdag

TRUTH = Pdag(arcs=["ab", "ac", "bc", "cd", "de", "ef"])
ADVICE = Pdag(arcs=["fe", "ed", "dc", "cb", "ca", "ba"])
CHAIN = Pdag(arcs=["ab", "bc"])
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
        ("mermaid", "mmd"),
        ("mermaid", "mermaid"),
        ("edges", "edges"),
        ("dagitty", "dag"),
        ("dagitty", "dagitty.txt"),
        ("tetrad", "tetrad.txt"),
        ("tetrad", "graph.txt"),
        ("matrix", "amat.csv"),
        ("dot", "gv"),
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
        (b"a,b\n0,2\n3,0", {"cells": "pag"}, Pdag(arcs=["ab"])),
        (b"a,b\n0,2\n3,0", {"cells": "weights"}, Pdag(undirected=["ab"])),
        (b"from,to\na,b", {"header": "no"}, Pdag(arcs=[("from", "to"), "ab"])),
        (b"a -> b; b -> a", {"opposite": "undirected"}, Pdag(undirected=["ab"])),
        (b"a -> b", {"direction": "forward", "arcs": "forbidden"}, Pdag(arcs=["ab"])),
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


def test_a_pdag_is_hashable_and_lists_its_edges_in_order():
    g = Pdag(["c", "b", "a"], ["ba", "cb"], ["ac"])
    assert (g.sorted_arcs(), g.sorted_undirected()) == ([("c", "b"), ("b", "a")], [("c", "a")])
    assert len({g, Pdag(g.nodes, g.arcs, g.undirected)}) == 1
    assert (type(g.nodes), type(g.arcs), type(g.undirected)) == (tuple, frozenset, frozenset)


def test_a_partly_directed_graph_stands_for_the_dags_that_complete_it():
    g = Pdag(arcs=["ab"], undirected=["bc", "cd", "bd"])
    drawn = {arrows(explorer.sample_dag(g, seed).arcs) for seed in range(20)}
    assert (explorer.mec_size(g), drawn) == (2, {"ab bc bd cd", "ab bc bd dc"})


def test_from_matrix_reads_either_direction():
    cells = [[0, 0, 0], [1, 0, 1], [0, 1, 0]]
    assert explorer.from_matrix(cells, "reverse", "abc") == Pdag(arcs=["ab"], undirected=["bc"])
    frame = pd.DataFrame(cells, list("abc"), list("abc"))
    assert explorer.from_matrix(frame, "forward") == Pdag(arcs=["ba"], undirected=["bc"])
    assert explorer.from_matrix(np.array(cells), "forward") == Pdag([], [(1, 0)], [(1, 2)])
    with pytest.raises(explorer.ExplorerError):
        explorer.mec_size(np.array(cells))


def like_pgmpy(g):
    made = nx.DiGraph(list(g.to_networkx().edges))
    made.latents, made.undirected_edges = set(), set(g.sorted_undirected())
    return made


def like_causal_learn(g):
    kind = SimpleNamespace(name="MEASURED")
    nodes = [SimpleNamespace(get_name=n.__str__, get_node_type=lambda: kind) for n in g.nodes]
    cells = nx.to_numpy_array(g.to_networkx(), g.nodes)
    return SimpleNamespace(get_nodes=lambda: nodes, graph=np.where(cells, -1, cells.T).astype(int))


def edge_table(*columns):
    return lambda g: pd.DataFrame(list(g.to_networkx().edges), columns=columns)


# The libraries that are no dependencies have stand-ins of the same shape.
LIBRARIES = {
    "networkx": Pdag.to_networkx,
    "pgmpy": like_pgmpy,
    "causal-learn": like_causal_learn,
    "pc": lambda g: SimpleNamespace(G=like_causal_learn(g)),
    "ges": lambda g: {"G": like_causal_learn(g)},
    "causaldag": lambda g: SimpleNamespace(nodes=set(g.nodes), arcs=g.arcs, edges=g.undirected),
    "matrix": lambda g: nx.to_pandas_adjacency(g.to_networkx()),
    "from": edge_table("from", "to"),
    "source": edge_table("source", "target"),
    "cause": edge_table("cause", "effect"),
    "parent": edge_table("parent", "child"),
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("library", LIBRARIES)
def test_another_librarys_graph_is_taken(library):
    made, mixed = LIBRARIES[library], Pdag(arcs=["ac", "bc"], undirected=["ad"])
    assert explorer.essential_graph(made(mixed)) == mixed
    assert explorer.search(made(TRUTH), made(ADVICE)).interventions == [{"b"}]
    assert explorer.plan(made(TRUTH), made(ADVICE)).next == {"b"}


def test_an_undirected_networkx_graph_keeps_its_names():
    assert explorer.essential_graph(nx.path_graph(3)) == Pdag(undirected=[(0, 1), (1, 2)])


def test_a_plan_has_its_figures():
    found = explorer.plan(CHAIN, costs={"b": 10, "c": 2})
    assert (found.next, found.exact, found.unreachable) == ({"a"}, True, set())
    assert (found.expected_cost, found.worst_cost) == pytest.approx((7 / 3, 3))
    assert found.options == pytest.approx({"a": 7 / 3, "b": 10, "c": 8 / 3})
    stuck = explorer.plan(CHAIN, excluded=["a", "b", "c"], targets=[("b", "a")])
    assert (stuck.next, stuck.unreachable) == (set(), {frozenset("ab")})


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, 5 / 3),
        ({"advice": CHAIN}, 17 / 13),
        ({"advice": CHAIN, "confidence": 0.9}, 101 / 91),
        ({"advice": Pdag(arcs=["ab"], undirected=["bc"])}, 7 / 5),
        ({"confidence": {("a", "b"): 0.9}}, 13 / 11),
        ({"targets": [("b", "a")]}, 1),
        ({"excluded": ["a", "c"]}, 10),
    ],
)
def test_each_setting_steers_the_plan(settings, expected):
    found = explorer.plan(CHAIN, costs={"b": 10}, **settings)
    assert found.expected_cost == pytest.approx(expected)


def test_a_plan_takes_known_arcs_and_sets_of_nodes():
    known = explorer.essential_graph(TRUTH, [{"c"}])
    assert explorer.plan(known).options == {"a": 1, "b": 1}
    found = explorer.plan(Pdag(arcs=["ab", "cd"]), costs={"b": 2, "d": 2}, k=2)
    assert (found.next, found.expected_cost) == ({"a", "c"}, 2)


def test_the_policy_plan_chooses_by_the_settings():
    run = explorer.search(CHAIN, CHAIN, "plan", confidence=0.9, costs={"a": 2, "b": 10})
    assert (run.interventions, run.cost) == ([{"a"}], 2)
    step = run.steps[0]
    assert (step.kind, step.nodes, step.edges, step.exact) == ("planned", ("a",), 1, True)
    assert (step.cost, step.expected_cost) == pytest.approx((2, 192 / 91))
    run = explorer.search(CHAIN, policy="plan", excluded=["b"], targets=[("c", "b")])
    assert run.interventions == [{"c"}]


def test_another_policy_is_priced_and_stops_at_the_targets():
    assert explorer.search(TRUTH, ADVICE, "blind").cost == 2
    assert explorer.search(TRUTH, ADVICE, "blind", costs={"c": 5}, confidence=0.9).cost == 6
    assert explorer.search(TRUTH, ADVICE, "blind", targets=[("e", "f")]).interventions == [{"c"}]
    with pytest.raises(explorer.ExplorerError):
        explorer.search(TRUTH, ADVICE, "blind", excluded=["c"])


def test_a_policy_gets_what_is_known_the_advice_and_k():
    seen = []

    def noting(known, advice, k):
        seen.extend([known, advice, k])
        seen.append((yield {"c", "f"}))
        yield {"a"}

    assert spelled(explorer.search(TRUTH, ADVICE, noting, 2).interventions) == "cf a"
    before, after = (explorer.essential_graph(TRUTH, made) for made in ([], [{"c", "f"}]))
    assert seen == [before, ADVICE, 2, after]


def test_an_environment_variable_limits_the_time_for_a_choice(monkeypatch):
    def dawdles(known, advice, k):
        for _ in range(2000):
            time.sleep(0.01)
        yield {"b"}

    monkeypatch.setenv("EXPLORER_POLICY_SECONDS", "0.05")
    with pytest.raises(explorer.ExplorerError) as refusal:
        explorer.search(TRUTH, ADVICE, dawdles)
    assert refusal.value.run.interventions == []


def test_results_show_in_a_notebook():
    assert "<svg" in TRUTH._repr_svg_()
    assert "script" in explorer.search(TRUTH)._repr_html_()
    assert "<table" in explorer.plan(TRUTH)._repr_html_()


def test_a_seed_gives_one_mechanism():
    rows = explorer.simulate(CHAIN)
    assert (list(rows.columns), len(rows)) == (["a", "b", "c"], 1000)
    assert not rows.equals(explorer.simulate(CHAIN, seed=2))
    assert list(explorer.simulate(CHAIN, 2).iloc[0]) == pytest.approx(
        [0.5842, -0.2166, 0.3683], abs=1e-4
    )
    varied = explorer.simulate(CHAIN, intervene=["b"])
    assert (varied.a.mean(), varied.b.mean()) == pytest.approx((0, 2), abs=0.15)
    slopes = [np.polyfit(table.b, table.c, 1)[0] for table in (rows, varied)]
    assert slopes[0] == pytest.approx(slopes[1], abs=0.1)


def test_learn_finds_the_class_and_its_support():
    found = explorer.learn(explorer.simulate(CHAIN, 300))
    assert (found.graph, found.notes) == (explorer.essential_graph(CHAIN), [])
    assert all(0.9 < found.support[frozenset(edge)] <= 1 for edge in ("ab", "bc"))


def test_learn_takes_kinds_observed_rows_and_reading_options(tmp_path):
    observed = explorer.simulate(CHAIN, 300).assign(arm="control")
    varied = explorer.simulate(CHAIN, 300, intervene=["a", "c"]).assign(arm="varied")
    table = pd.concat([observed, varied]).rename(columns={"a": "д"})
    table.to_csv(tmp_path / "rows.csv", index=False, encoding="cp1251")
    with pd.ExcelWriter(tmp_path / "rows.xlsx") as workbook:
        observed.to_excel(workbook, sheet_name="Other", index=False)
        table.to_excel(workbook, sheet_name="Trial", index=False)
    chosen = {"kinds": {"b": "number", "c": "left out"}, "observed": {"arm": "control"}}
    for source, options in [
        (table, {}),
        (tmp_path / "rows.csv", {"encoding": "cp1251", "header": "yes"}),
        (str(tmp_path / "rows.xlsx"), {"sheet": "Trial"}),
    ]:
        assert explorer.learn(source, 3, **chosen, **options).graph == Pdag(undirected=["дb"])


def test_evidence_weighs_both_directions_of_each_cut_edge(tmp_path):
    observed, path = explorer.simulate(CHAIN), tmp_path / "varied.csv"
    explorer.simulate(CHAIN, intervene=["b"]).to_csv(path, index=False)
    seen = explorer.evidence(CHAIN, observed, path, ["b"], kinds={"a": "number"})
    expected = {("a", "b"): 1, ("b", "a"): 0, ("b", "c"): 1, ("c", "b"): 0}
    assert seen.probability == pytest.approx(expected, abs=0.01)
    assert (seen.changed, seen.warnings, seen.notes) == ({"c"}, [], [])
    repeated = explorer.evidence(CHAIN, observed, observed, ["b"])
    assert "repeat" in " ".join(repeated.warnings)
    assert "b was set" in " ".join(repeated.notes)


@pytest.mark.parametrize(
    "call",
    [
        lambda: explorer.load("absent.txt"),
        lambda: explorer.mec_size(Pdag(arcs=["ab", "bc", "ca"])),
        lambda: explorer.from_matrix([[0]], "sideways"),
        lambda: explorer.search(CHAIN, Pdag(arcs=["ab", "cb"])),
        lambda: explorer.search(CHAIN, policy="absent"),
        lambda: explorer.plan(CHAIN, costs={"a": -1}),
        lambda: explorer.simulate(CHAIN, intervene=["absent"]),
        lambda: explorer.learn("absent.csv"),
    ],
)
def test_a_refusal_is_an_explorer_error(call):
    with pytest.raises(explorer.ExplorerError) as refusal:
        call()
    assert str(refusal.value)
