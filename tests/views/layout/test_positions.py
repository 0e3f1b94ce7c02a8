from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

import explorer
from explorer import Pdag
from explorer.engine.mec.families import FAMILIES, generate
from explorer.views.layout.node_sizes import node_size
from explorer.views.layout.placement import crowding
from explorer.views.layout.positions import arrange, from_file_units
from tests import oracle


@pytest.mark.parametrize("family", FAMILIES)
def test_the_layout_is_clear_and_ignores_the_directions(family):
    for size in (3, 12, 70):
        dag = generate(family, size, 2, size)
        other = explorer.sample_dag(dag, seed=1)
        shuffled = Pdag(Random(0).sample(dag.nodes, size), other.arcs)
        positions = arrange(dag, {})
        assert arrange(shuffled, {}) == positions
        sizes = np.array([node_size(name) for name in positions]) - 2
        assert not crowding(np.array(list(positions.values())), sizes).any()


def assert_clear(positions):
    sizes = np.array([node_size(name) for name in positions])
    assert not crowding(np.array(list(positions.values())), sizes, 0).any()


@pytest.mark.parametrize("size", [5, 30])
def test_long_names_are_clear_in_a_ring_a_wheel_and_cramped_places(size):
    names = [f"The {'very ' * (place % 9)}long name of variable {place}" for place in range(size)]
    star = Pdag(names, [(names[0], name) for name in names[1:]])
    assert_clear(arrange(star, {}))
    assert_clear(arrange(Pdag(names, combinations(names, 2)), {}))
    assert_clear(arrange(star, {name: (70 * at, 0) for at, name in enumerate(names)}))


def test_a_stringy_graph_is_bent_to_fill_the_canvas():
    names = [f"Long name of variable number {place}" for place in range(11)]
    positions = arrange(Pdag(names, [*pairwise(names), (names[4], names[6])]), {})
    assert_clear(positions)
    width, height = np.ptp(list(positions.values()), axis=0)
    assert max(width / 1.8, height) < 600


def test_a_longer_name_moves_only_what_it_covers():
    places = {"A long name for a node": (0, 0), "b": (70, 0), "c": (0, 300), "d": (400, 0)}
    arranged = arrange(Pdag(places), places)
    assert_clear(arranged)
    assert [name for name in places if arranged[name] != places[name]] == ["b"]


def test_a_large_graphs_layout_ignores_the_directions_that_are_open():
    arcs = [(f"n{at}", f"n{at + step}") for at in range(80) for step in (1, 3)]
    tails = [arc for at in range(5, 80, 9) for arc in ((f"a{at}", f"n{at}"), (f"a{at}", f"b{at}"))]
    dag = Pdag({name for arc in arcs + tails for name in arc}, arcs + tails)
    other = explorer.sample_dag(dag, seed=1)
    assert other != dag and arrange(other, {}) == arrange(dag, {})


def test_a_files_positions_keep_their_shape():
    dag = oracle.graph("a>b b>c").with_positions({"a": (0, 0), "b": (0.1, 0), "c": (0.1, 0.2)})
    (ax, ay), (bx, by), (cx, cy) = from_file_units(dag).values()
    assert (ay, bx) == (by, cx) and bx - ax > 60
    assert cy - by == pytest.approx(2 * (bx - ax), abs=2)
