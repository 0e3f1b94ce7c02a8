import csv
import re
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import explorer
from explorer import ExplorerError, Pdag
from explorer.formats import catalogue
from tests import corpus, oracle

SACHS, ASIA = (catalogue.examples()[0][key].project().graph for key in ("sachs", "asia"))
CONFOUNDED = oracle.graph("u>x z>x z>y x>y")
# All minimal sets, by adjustmentSets() of the R package dagitty 0.3.4, for seeded DAGs and for
# their equivalenceClass().
DAGITTY_SETS = Path(__file__).parents[1] / "samples" / "dagitty-adjustment-sets.tsv"


@pytest.mark.parametrize(
    ("graph", "effect", "settings", "firsts", "cost"),
    [
        (Pdag(arcs=pairwise("abcdefg")), ("b", "g"), {"costs": {"b": 10}}, ["c"], 1),
        (SACHS, ("Mek", "Akt"), {}, ["Mek"], 1),
        (SACHS, ("Mek", "Akt"), {"k": 3}, ["Mek"], 1),
        (SACHS, ("Mek", "Akt"), {"costs": {"Mek": 10}}, ["PKA"], 1.5714),
        (SACHS, ("Mek", "Akt"), {"costs": {"Mek": 10}, "advice": SACHS}, ["PKA"], 1.3206),
        (SACHS, ("Raf", "PIP2"), {}, [], 0),
        (ASIA, ("smoke", "dysp"), {"costs": {"smoke": 10}}, ["bronc", "lung"], 1.6667),
    ],
)
def test_checked_plans(graph, effect, settings, firsts, cost):
    best = explorer.plan(graph, effect=effect, **settings)
    assert best.exact and round(best.expected_cost, 4) == cost
    assert best.next == set(firsts[:1])
    assert all(best.options[node] == best.expected_cost for node in firsts)


@pytest.mark.parametrize(
    "arcs",
    [combinations(range(30), 2), ((0, leaf) for leaf in range(1, 300))],
    ids=["clique", "star"],
)
def test_a_large_symmetric_component_is_planned_exactly(arcs):
    graph = Pdag(arcs=arcs)
    best = explorer.plan(graph, effect=(1, 2), excluded=[1])
    assert best.exact and 1 <= best.expected_cost <= explorer.plan(graph).expected_cost + 1


def test_sets_agree_with_dagitty():
    with DAGITTY_SETS.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 150
    for row in rows:
        graph = oracle.graph(row["arcs"])
        found = explorer.effect(graph, row["exposure"], row["outcome"], latent=list(row["latent"]))
        of_dag, of_class = (
            list(map(set, re.findall(r"\{(\w*)\}", row[key])))
            for key in ("sets_of_dag", "sets_of_class")
        )
        (case,) = (case for case in found.cases if case.arcs <= graph.arcs)
        assert case.has_effect and case.adjust in (of_dag or [None]), row
        assert found.adjust in (of_class or [None]), row


@corpus.needs_corpus
def test_shrier_and_platt_need_no_experiment():
    graph = explorer.load(corpus.FOLDER / "dagitty" / "shrier_platt_2008.dagitty")
    found = explorer.effect(graph, *graph.roles.effect)
    assert found.identified and found.adjust == {"TeamMotivation", "PreGameProprioception"}
    assert not explorer.plan(graph, effect=graph.roles.effect).next


def test_a_latent_variable_of_a_file_is_neither_adjusted_for_nor_varied(tmp_path):
    path = tmp_path / "model.dagitty"
    path.write_text("dag { z [latent]; u -> x; z -> x -> y; z -> w -> y }")
    with pytest.warns(UserWarning):
        graph = explorer.load(path)
    assert explorer.effect(graph, "x", "y").adjust == {"w"}
    assert explorer.plan(graph).options.keys() == {"w"}
    blocked = explorer.effect(graph, "x", "y", latent=["w"])
    assert blocked.identified and blocked.adjust is None and blocked.cases[0].has_effect
    assert "latent" in blocked.notes[0]


def confounded_rows(count, seed=0):
    """Rows in which x has the effect 2 on y, in units that are far from those of z."""
    u, z, noise, more = np.random.default_rng(seed).normal(size=(4, count))
    x = u + z + noise
    return pd.DataFrame({"u": u, "z": 1e6 + 1e4 * z, "x": x, "y": 2 * x - 3 * z + more})


def test_an_interval_holds_the_true_effect_95_times_in_100():
    intervals = [
        explorer.effect(CONFOUNDED, "x", "y", confounded_rows(12, seed)).cases[0].interval
        for seed in range(200)
    ]
    assert 183 <= sum(low < 2 < high for low, high in intervals) <= 197


def test_an_estimate_is_the_least_squares_coefficient_with_its_t_interval():
    rows = confounded_rows(13)
    found = explorer.effect(CONFOUNDED, "x", "y", rows)
    terms = np.column_stack([rows.x, (rows.z - 1e6) / 1e4, np.ones(13)])
    fit, squares, *_ = np.linalg.lstsq(terms, rows.y)
    # 2.22814 is the 97.5% point of t with 10 degrees of freedom.
    margin = 2.22814 * np.sqrt(squares[0] / 10 * np.linalg.inv(terms.T @ terms)[0, 0])
    assert found.cases[0].estimate == pytest.approx(fit[0])
    assert found.cases[0].interval == pytest.approx((fit[0] - margin, fit[0] + margin), abs=1e-4)
    assert "assumes that all effects are linear" in found.notes[0]


def test_two_categories_are_compared_and_a_category_is_adjusted_for():
    rng = np.random.default_rng(1)
    site = rng.integers(3, size=3000)
    treated = rng.random(3000) < np.array([0.2, 0.8, 0.4])[site]
    rows = pd.DataFrame({"z": np.array(["N", "S", "W"])[site], "x": np.where(treated, "yes", "no")})
    rows["y"] = 1.5 * treated + np.array([0, 9, 2])[site] + rng.normal(size=3000)
    found = explorer.effect(CONFOUNDED, "x", "y", rows)
    assert found.cases[0].estimate == pytest.approx(1.5, abs=0.1)
    assert "when x is yes rather than no" in found.notes[0]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (
            lambda rows: rows.assign(y=np.where(rows.y > 0, "ill", "well")),
            "y is read as categories",
        ),
        (lambda rows: rows.assign(x=pd.qcut(rows.x, 3, list("abc"))), "x is read as 3 categories"),
        (lambda rows: rows.drop(columns="z"), "no column for z"),
        (lambda rows: rows.drop(columns="y"), "no column for y"),
        (lambda rows: rows.assign(x=rows.z / 7), "x follows exactly from z"),
        (lambda rows: rows.assign(x=1.5), "x does not vary"),
        (lambda rows: rows.head(6), "too few rows"),
    ],
)
def test_a_table_that_allows_no_estimate_gives_a_reason_and_no_number(change, reason):
    found = explorer.effect(CONFOUNDED, "x", "y", change(confounded_rows(60)))
    assert found.adjust == {"z"} and found.cases[0].estimate is found.cases[0].interval is None
    assert re.search(reason, " ".join(found.notes))


def test_a_case_without_a_path_has_the_effect_zero():
    found = explorer.effect(oracle.graph("x>y"), "x", "y", confounded_rows(60))
    assert not found.identified and found.adjust is None and found.open_edges == {frozenset("xy")}
    (none,) = (case for case in found.cases if not case.has_effect)
    assert (none.arcs, none.chance, none.adjust, none.estimate) == ({("y", "x")}, 0.5, None, 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"effect": ("x", "q")}, "The outcome, q, is not a node"),
        ({"effect": ("x", "x")}, "cannot be both"),
        ({"effect": "xy"}, "is a pair"),
        ({"effect": {"x", "y"}}, "is a pair"),
        ({"effect": ("x", "y"), "targets": [("x", "y")]}, "only one of the two"),
    ],
)
def test_a_faulty_effect_is_refused(arguments, message):
    with pytest.raises(ExplorerError, match=message):
        explorer.plan(CONFOUNDED, **arguments)
