from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pytest

from explorer import ExplorerError, Pdag, essential_graph, load
from explorer.api.data import evidence, simulate
from explorer.data.experiments import posterior
from explorer.data.score import Score
from explorer.data.thresholds import verdict
from tests.corpus import FOLDER, needs_corpus
from tests.data.frames import CHAIN, categories, mixed, table_of

FAN = Pdag(arcs=["ab", "ac", "bc", "bd", "cd", "de"])
BEFORE, AFTER = simulate(CHAIN, 500), simulate(CHAIN, 500, intervene=["b"])


def by_listing(known, before, after, on):
    """Cooper and Yoo's posterior, from every DAG that fits."""
    dags = set()
    for order in permutations("abcde"):
        dag = Pdag("abcde", [sorted(arc, key=order.index) for arc in FAN.arcs])
        if essential_graph(dag) == essential_graph(FAN) and known.arcs <= dag.arcs:
            dags.add(dag)
    alone, pooled = Score(table_of(before)), Score(table_of(pd.concat([before, after])))
    weights = {}
    for dag in dags:
        weights[dag] = 0.0
        for at, node in enumerate("abcde"):
            parents = sum(1 << "abcde".index(tail) for tail, head in dag.arcs if head == node)
            weights[dag] += (alone if node in on else pooled).family(at, parents)
    chances = np.exp(np.array([*weights.values()]) - max(weights.values()))
    return lambda arc: chances[[arc in dag.arcs for dag in weights]].sum() / chances.sum()


@pytest.mark.parametrize("on", ["b", "c", "bd", "ae"])
@pytest.mark.parametrize("arcs", [[], ["ac"]])
def test_the_posterior_is_that_of_the_listed_class(on, arcs):
    known = Pdag("abcde", arcs, [arc for arc in FAN.arcs if "".join(arc) not in arcs])
    before, after = simulate(FAN, 12), simulate(FAN, 4, intervene=list(on)) - 0.3
    seen, expected = evidence(known, before, after, list(on)), by_listing(known, before, after, on)
    assert seen.probability
    for arc, probability in seen.probability.items():
        assert probability == pytest.approx(expected(arc), abs=1e-6)
        assert len(set(arc) & set(on)) == 1 and arc[::-1] in seen.probability


def test_an_ideal_experiment():
    seen = evidence(CHAIN, BEFORE, AFTER.rename(columns=str.upper).assign(note="x"), ["b"])
    assert seen.probability["a", "b"] > 0.999 and seen.probability["b", "c"] > 0.999
    assert (seen.changed, seen.warnings, seen.notes) == ({"c", "d"}, [], [])


def test_a_variable_held_at_one_value():
    effect = np.polyfit(BEFORE.b, BEFORE.c, 1)[0]
    held = AFTER.assign(b=1, c=AFTER.c + effect * (1 - AFTER.b)).drop(columns="d")
    seen = evidence(CHAIN, BEFORE, held, ["b"])
    assert verdict(seen.probability["a", "b"]) and verdict(seen.probability["b", "c"])
    assert not seen.warnings and seen.notes == ["Not in both tables, and so not checked: d."]


def test_a_mixed_table():
    graph = Pdag(
        arcs=[("dose", "group"), ("group", "level"), ("level", "outcome"), ("age", "outcome")]
    )
    seen = evidence(graph, mixed(800), mixed(800, 1, "group"), ["group"])
    assert verdict(seen.probability["dose", "group"]) and verdict(
        seen.probability["group", "level"]
    )
    assert not seen.warnings


def test_ideal_experiments_are_read_right_and_seldom_warned_of():
    answers, warned = [], []
    for seed in range(30):
        node = "abcde"[seed % 5]
        seen = evidence(FAN, simulate(FAN, 1000, seed), simulate(FAN, 1000, seed, [node]), [node])
        answers += [verdict(p) for arc, p in seen.probability.items() if arc in FAN.arcs]
        warned.append(bool(seen.warnings))
    assert answers.count(True) >= 0.95 * len(answers) and False not in answers
    assert sum(warned) <= 3


def test_small_categorical_samples_are_not_overconfident():
    graph, claims = Pdag(arcs=["ab", "bc"]), []
    for seed in range(90):
        node = "abc"[seed % 3]
        seen = evidence(graph, categories(40, seed), categories(40, seed, node), [node])
        claims += [p for arc, p in seen.probability.items() if arc in graph.arcs]
    stated, right = np.mean([max(p, 1 - p) for p in claims]), np.mean(np.array(claims) > 0.5)
    assert stated < right + 0.06
    assert np.mean(np.array(claims) < 0.05) < 0.02


@pytest.mark.parametrize(
    ("graph", "after", "warning"),
    [
        (CHAIN, AFTER.assign(a=AFTER.a + 0.5), "a moved, which the graph says varying b cannot"),
        (CHAIN, AFTER.assign(a=AFTER.a * 2), "a moved"),
        (CHAIN, AFTER.assign(d=AFTER.d + 1), "does not fit the experiment: d changed"),
        (CHAIN, AFTER[:12], "too few"),
        (CHAIN, BEFORE.assign(b=BEFORE.b + 2), "repeat the observed ones"),
        (CHAIN, AFTER.assign(b=AFTER.b + AFTER.a / 4), "b still follows a"),
        (Pdag("abcd", ["ab", "bc"]), AFTER, "does not fit the observed rows"),
    ],
)
def test_warnings(graph, after, warning):
    assert warning in " ".join(evidence(graph, BEFORE, after, ["b"]).warnings)


@pytest.mark.parametrize("rare", [["rare"], ["rare", "odd"]])
def test_rare_values_that_never_meet_are_no_sign_of_a_missing_edge(rare):
    def rows(vary=None):
        frame = categories(1_000, 1, vary).assign(x="usual", y="usual")
        frame.loc[:29, "x"] = frame.loc[30:59, "y"] = rare * (30 // len(rare))
        return frame

    graph = Pdag("xy", undirected=["ab", "bc"])
    assert not evidence(graph, rows(), rows("b"), ["b"]).warnings


def test_an_experiment_that_did_nothing_is_remarked_on():
    rows = simulate(CHAIN, 1000)
    assert "no sign that b was set" in evidence(CHAIN, rows[:500], rows[500:], ["b"]).notes[0]


def test_a_category_that_kept_its_shares_but_lost_its_cause_was_set():
    rng, graph = np.random.default_rng(0), Pdag(arcs=["xy"])
    x, noise, drawn = rng.random((3, 1_000)) < [[0.5], [0.2], [0.5]]
    before, after = pd.DataFrame({"x": x, "y": x ^ noise}), pd.DataFrame({"x": x, "y": drawn})
    assert not evidence(graph, before[:500], after[500:], ["y"]).notes


def test_past_its_budget_the_posterior_still_finds_the_parents_or_says_so(monkeypatch):
    clique = Pdag(arcs=combinations("gfedcba", 2))
    tables = simulate(clique, 3000), simulate(clique, 3000, intervene=["d"])
    whole = evidence(clique, *tables, ["d"])
    monkeypatch.setattr(posterior, "_BUDGET", 45)
    assert evidence(clique, *tables, ["d"]).probability == pytest.approx(
        whole.probability, abs=1e-3
    )
    monkeypatch.setattr(posterior, "_BUDGET", 2)
    assert "are estimates" in evidence(clique, *tables, ["d"]).warnings[-1]


@pytest.mark.parametrize(
    ("before", "after", "on", "cause"),
    [
        (BEFORE, AFTER, [], "at least one"),
        (BEFORE, AFTER, ["x"], "no node named x"),
        (
            BEFORE,
            AFTER.drop(columns="c"),
            ["b"],
            "experiment's table has no values under the name c",
        ),
        (BEFORE, AFTER[:2], ["b"], "2 complete rows"),
        (BEFORE.assign(a=1.5), AFTER, ["b"], "a never varies"),
        (BEFORE, AFTER.assign(a="high"), ["b"], "a cannot be read as numbers"),
    ],
)
def test_refusals(before, after, on, cause):
    with pytest.raises(ExplorerError, match=cause):
        evidence(CHAIN, before, after, on)


@needs_corpus
def test_none_of_sachs_experiments_passes_for_ideal():
    graph = load(FOLDER / "bif" / "sachs.bif")
    table = pd.read_csv(FOLDER / "data" / "sachs.tsv", sep="\t").rename(columns={"plc": "plcg"})
    observed = table[table.iloc[:, 12:].sum(axis=1) == 0]
    targets = {"aktinhib": "Akt", "g0076": "PKC", "pma": "PKC", "psitect": "PIP2"}
    for reagent, target in (targets | {"u0126": "Mek", "ly": "PIP3", "b2camp": "PKA"}).items():
        assert evidence(graph, observed, table[table[reagent] == 1], [target]).warnings
