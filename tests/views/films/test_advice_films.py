"""Each number in the films about advice, worked out again from the picture beside it."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from explorer.engine.mec.families import generate
from explorer.project.case import SearchCase, mec_of
from explorer.views.drawing.drawing import Drawing
from explorer.views.films import advice_films
from tests.views.films.cases import SEEDS, seeded


@pytest.fixture(params=range(25))
def case(request):
    mec = mec_of(generate("peo", 5 + request.param % 5, 2, request.param))
    return SearchCase(mec, *mec.sample(Random(request.param), 2))


def picture(film, index=0, pane=0):
    """The arrows as a graph, the edges without one, and each layer's nodes and edges."""
    ends = [frozenset((edge["from"], edge["to"])) for edge in film.drawing.data["edges"]]
    tails = next(iter(film.panes[pane].views.values())).at(index)
    arrows = nx.DiGraph((tail, *ends[edge] - {tail}) for edge, tail in tails.items())
    lines = {edge for at, edge in enumerate(ends) if at not in tails}
    nodes = {key: set(track.at(index)) for key, track in film.panes[pane].layers.items()}
    edges = {key: {ends[at] for at in ids if at < len(ends)} for key, ids in nodes.items()}
    return arrows, lines, nodes, edges


def covered(dag):
    return {frozenset((u, v)) for u, v in dag.edges if {*dag.pred[u], u} == set(dag.pred[v])}


def smallest_cover(dag):
    sets = (set(nodes) for size in range(len(dag)) for nodes in combinations(dag, size))
    edges = covered(dag)
    return next(len(nodes) for nodes in sets if all(nodes & edge for edge in edges))


def test_beside_the_truth(case):
    film = advice_films.beside_truth_film(Drawing(case.mec, {}), case, {}, ())
    (advice, _, nodes, edges), (truth, *_) = picture(film), picture(film, pane=1)
    wrong, frame = set(map(frozenset, advice.edges - truth.edges)), film.frames[0]
    assert edges["differs"] == wrong and edges["advice_covered"] == covered(advice)
    assert frame.heading.startswith(f"{len(wrong)} arrow" if wrong else "The advice is right")
    assert int(frame.counters["cover"]) == len(nodes["cover"]) == smallest_cover(advice)


def test_a_search_that_is_cheaper_than_its_verifying_set_is_explained():
    for seed in SEEDS:
        case, drawing, _ = seeded(seed)
        text, cost = (
            advice_films.beside_truth_film(drawing, case, {}, ()).frames[0].text,
            case.cost("advice", 1),
        )
        assert (f"no edge is open after {cost} of them" in text) == (cost < len(case.cover))
        assert ("stops early" in text) == (cost < len(case.cover))


def test_the_walk(case):
    film, names = advice_films.walk_film(Drawing(case.mec, {}), case), case.mec.names
    truth = picture(film, len(film.frames) - 1)[0]
    for index, frame in enumerate(film.frames):
        dag, _, _, edges = picture(film, index)
        assert edges["advice_covered"] == covered(dag) >= edges["matching"]
        assert edges["differs"] == set(map(frozenset, dag.edges - truth.edges))
        numbers = smallest_cover(dag), len(edges["matching"]), len(edges["differs"])
        assert tuple(map(int, frame.counters.values())) == numbers
        if index:
            assert frame.heading in {f"Now {names[u]} → {names[v]}" for u, v in dag.edges}
