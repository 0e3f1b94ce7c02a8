from itertools import permutations
from random import Random

import numpy as np
import pytest

from benchmarks.table_kinds import COLLIDER, linear
from explorer import ExplorerError, Pdag, learn, sample_dag, simulate
from explorer.data.learning.constraints import Constraints
from explorer.data.learning.orders import OrderSearch
from explorer.data.score import Score
from explorer.engine.advice.statements import Statements
from tests.data.frames import CHAIN, table_of

ROWS = linear(np.random.default_rng(0))


def test_knowledge_directs_edges_and_is_told_from_the_data():
    found = learn(simulate(CHAIN, 500), tiers=[["b"], ["c"]])
    assert found.graph == Pdag(arcs=["bc", "cd"], undirected=["ab"])
    assert found.from_knowledge == {("b", "c"), ("c", "d")}
    assert found.notes == ["These arrows rest on the background knowledge: b → c and c → d."]
    found = learn(ROWS, forbidden=[("e", "d")])
    assert (found.graph, found.from_knowledge) == (COLLIDER, {("d", "e")})


def test_knowledge_overrules_a_collider():
    found = learn(ROWS, tiers=[["c"], ["a", "b", "d", "e"]])
    assert {("c", "a"), ("c", "b")} <= found.from_knowledge and found.graph.joins("a", "b")
    assert found.notes[0].endswith("the data give a → c and b → c, and do not link a – b.")


def test_an_arrow_that_only_makes_up_for_false_knowledge_is_not_credited_to_the_data():
    found = learn(ROWS, forbidden=[("d", "e"), ("e", "d")])
    assert found.graph.arcs - COLLIDER.arcs == found.from_knowledge == {("c", "e")}


def test_a_required_arc_is_added_and_a_pair_forbidden_both_ways_is_not_joined():
    found = learn(ROWS, required=[("a", "e")], forbidden=[("c", "d"), ("d", "c")])
    assert ("a", "e") in found.graph.arcs and not found.graph.joins("c", "d")
    assert found.support[frozenset("ae")] == 1


@pytest.mark.parametrize("seed", range(12))
def test_the_search_finds_the_best_order_that_the_knowledge_allows(seed):
    rng = Random(seed)
    order = rng.sample("abcde", 5)
    said = Statements(
        required=(tuple(order[1:3]),),
        forbidden=tuple(
            arc for arc in rng.sample([*permutations(order, 2)], 4) if arc[0] != order[1]
        ),
        tiers=((order[0],), tuple(order[3:])),
    )
    table = table_of(ROWS[:200])
    search = OrderSearch(Score(table), 200, Constraints(table.names, said))
    best = max(search.along(list(order)).value for order in permutations(range(5)))
    assert search.best(Random(0), 100, 1e9, None).value >= best - 1e-6
    graph = learn(
        ROWS[:200], required=said.required, forbidden=said.forbidden, tiers=said.tiers
    ).graph
    dag = sample_dag(graph, seed) if graph.undirected else graph
    assert dag.arcs >= set(said.required) and dag.arcs.isdisjoint(said.forbidden)
    assert dag.arcs.isdisjoint((late, order[0]) for late in order[3:])


def test_knowledge_about_a_column_that_is_left_out_is_named():
    found = learn(ROWS.assign(site=1), tiers=[["site"], ["c"]])
    assert found.graph == COLLIDER and "the knowledge about site" in found.notes[-1]


@pytest.mark.parametrize(
    ("knowledge", "cause"),
    [
        ({"required": [("a", "z")]}, "names z, but the table has no such column"),
        ({"required": [("a", "b")], "forbidden": [("a", "b")]}, "both required and forbidden"),
        ({"required": [("a", "b"), ("b", "a")]}, "ask for a cycle"),
        ({"required": [("a", "a")]}, "nothing causes itself"),
        ({"required": [("b", "a")], "tiers": [["a"], ["b"]]}, r"a \(tier 1\) comes before b"),
        ({"required": [("b", "c"), ("c", "a")], "tiers": [["a"], ["b"]]}, "the tiers ask for"),
        ({"tiers": [["a"], ["b", "a"]]}, "a is in both tier 1 and tier 2"),
        ({"tiers": ["ab", "c"]}, "A tier is a set of nodes"),
    ],
)
def test_refusals(knowledge, cause):
    with pytest.raises(ExplorerError, match=cause):
        learn(ROWS, **knowledge)
