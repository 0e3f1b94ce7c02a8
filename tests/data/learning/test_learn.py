from itertools import permutations
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from explorer import ExplorerError, Pdag, essential_graph, load
from explorer.api.data import learn, simulate
from explorer.data.learning import learn as learning
from explorer.data.learning.constraints import Constraints
from explorer.data.learning.orders import OrderSearch
from explorer.data.score import Score
from explorer.data.thresholds import RESAMPLES
from explorer.engine.advice.statements import Statements
from tests.corpus import FOLDER, needs_corpus
from tests.data.frames import CHAIN, categories, mixed, table_of

KITE = Pdag(arcs=[("a", "b"), ("a", "c"), ("b", "d"), ("c", "d"), ("d", "e")])


def search_of(table):
    return OrderSearch(Score(table), table.rows, Constraints(table.names, Statements()))


def test_numbers_whatever_their_order_and_units():
    frame = simulate(KITE, 3_000, 2)
    assert learn(frame).graph == essential_graph(KITE)
    assert learn(frame[list("edcba")] * [1e-30, 5, 1e30, 1, 1] + [0, 1e6, 0, 0, 0]).graph == (
        essential_graph(KITE)
    )


def test_categories_and_a_mixed_table():
    assert learn(categories(3_000, 1)).graph == Pdag(undirected=["ab", "bc"])
    arcs = [("level", "outcome"), ("age", "outcome")]
    lines = [("dose", "group"), ("group", "level")]
    assert learn(mixed(1_500)).graph == Pdag((), arcs, lines)


def test_the_search_finds_the_best_of_all_orders():
    for seed in range(4):
        table = table_of(simulate(KITE, 150, seed))
        search = search_of(table)
        best = max(search.along(list(order)).value for order in permutations(range(5)))
        assert search.best(Random(0), 30, 1e9, None).value >= best - 1e-6


def test_unrelated_columns_get_no_edge():
    assert learn(simulate(Pdag("abc"), 500, 1)).graph == Pdag("abc")


@needs_corpus
@pytest.mark.parametrize("seed", [0, 1])
def test_restarts_reach_the_true_order_s_score_where_one_descent_is_stuck(seed):
    graph = load(FOLDER / "bif" / "insurance.bif")
    table = table_of(simulate(graph, 10_000, seed))
    names = nx.topological_sort(nx.DiGraph(graph.sorted_arcs()))
    search = search_of(table)
    true = search.along([table.names.index(name) for name in names]).value - 1e-6
    stuck = search.best(Random(0), 0, 0, None)
    assert stuck.value < true <= search.best(Random(0), 700, 6e5, stuck).value


def test_support_comes_later_repeats_and_tells_weak_from_strong():
    frame = simulate(CHAIN, 400)
    noise = np.random.default_rng(0).normal(size=400)
    frame["faint"] = noise - np.polyfit(frame.d, noise, 1)[0] * frame.d + 0.19 * frame.d
    found = learn(frame, seed=3)
    assert found.resamples == 0
    assert found.support[frozenset("bc")] == 1 and found.resamples == RESAMPLES
    assert 0.2 < found.support[frozenset(["d", "faint"])] < 0.9
    assert found.support == learn(frame, seed=3).support


def test_a_long_wait_is_announced_and_can_be_cut_short(monkeypatch):
    monkeypatch.setattr(learning, "monotonic", iter(range(0, 10_000, 10)).__next__)
    found, said = learn(simulate(CHAIN, 300)), []

    def interrupt_at_three(done):
        if done == 3:
            raise KeyboardInterrupt

    found.resample(said.append, interrupt_at_three)
    assert said[0].startswith("The other 29 resamples will take about 5 minutes. Press Ctrl+C")
    assert set(found.support.values()) == {1} and found.resamples == 3


def test_a_computed_column_is_named():
    frame = simulate(CHAIN, 200).assign(total=lambda rows: rows.a + rows.d)
    assert any("follows exactly from" in note for note in learn(frame).notes)


def test_rows_from_experiments_are_suspected_and_can_be_set_aside():
    parts = [
        simulate(CHAIN, 300).assign(run="none"),
        simulate(CHAIN, 300, 1, ["b"]).assign(run="b"),
    ]
    frame = pd.concat(parts)
    assert any("several experiments, judging by run" in note for note in learn(frame).notes)
    found = learn(frame, observed={"run": "none"})
    assert found.rows == 300 and found.graph == essential_graph(CHAIN)
    assert "as experiments: 300 rows. The observed rows have run = none." in found.notes[-1]


@pytest.mark.parametrize(
    ("table", "choices", "cause"),
    [
        (lambda: pd.DataFrame(np.zeros((200_001, 2))), {}, "limit of 200,000 rows"),
        (lambda: pd.DataFrame(np.random.default_rng(0).random((20, 101))), {}, "limit of 100"),
        (lambda: simulate(CHAIN, 5), {}, "5 usable rows"),
        (lambda: pd.DataFrame(), {}, "0 usable rows"),
        (lambda: simulate(CHAIN, 50)[["a"]].assign(b=1), {}, r"two columns.*b \(constant\)"),
        (lambda: simulate(CHAIN, 50)[["a", "a"]], {}, "Two columns are named a"),
        (lambda: pd.DataFrame(0, list("ab"), list("ab")), {}, "graph's matrix"),
        (lambda: [[1, 2]], {}, "DataFrame or a path"),
        (lambda: mixed(99), {"kinds": {"group": "number"}}, "group cannot be read as numbers"),
        (lambda: mixed(99), {"kinds": {"age": "category"}}, "limit of 50 categories"),
        (lambda: mixed(99), {"kinds": {"sex": "number"}}, "no column named sex"),
        (lambda: mixed(99), {"observed": {"group": "top"}}, "No row has group = top"),
    ],
)
def test_refusals(table, choices, cause):
    with pytest.raises(ExplorerError, match=cause):
        learn(table(), **choices)


@needs_corpus
def test_sachs_observed_rows():
    reagents = ["icam2", "aktinhib", "g0076", "psitect", "u0126", "ly", "pma", "b2camp"]
    observed = {"cd3_cd28": 1} | dict.fromkeys(reagents, 0)
    found = learn(FOLDER / "data" / "sachs.tsv", observed=observed)
    assert found.rows == 853 and len(found.graph.nodes) == 11
    assert {frozenset(["raf", "mek"]), frozenset(["erk", "akt"])} <= found.graph.undirected
