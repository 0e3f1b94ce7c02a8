import math
from itertools import combinations, permutations

import numpy as np
import pytest

from explorer.engine.graphs.pdag import Pdag
from explorer.project.homework.assignment import Assignment
from explorer.project.homework.selection import worksheets
from explorer.views.layout.paper_layout import paper_positions
from tests import oracle


def check_room(graph):
    """No node is near another node or an edge that passes it, and no two edges nearly coincide."""
    at = {name: np.array(point) for name, point in paper_positions(graph).items()}
    assert min(math.dist(at[u], at[v]) for u, v in combinations(at, 2)) >= 100
    for u, v, w in permutations(at, 3):
        if graph.joins(u, v):
            edge, out = at[v] - at[u], at[w] - at[u]
            assert math.dist(out, np.clip(out @ edge / (edge @ edge), 0, 1) * edge) >= 48
            cosine = out @ edge / math.hypot(*out) / math.hypot(*edge)
            assert not graph.joins(u, w) or cosine <= math.cos(math.radians(24))


@pytest.mark.parametrize(
    ("family", "nodes"), [("peo", 6), ("clique", 7), ("clique", 10), ("star", 12), ("interval", 12)]
)
def test_names_and_arrowheads_have_room(family, nodes):
    for sheet in worksheets(Assignment(family, nodes), 3):
        check_room(sheet.project().graph)


def test_positions_depend_on_the_skeleton_alone():
    graph = oracle.graph("a>c b>c c>d d>e d>f e>f")
    reverse = Pdag(reversed(graph.nodes), [arc[::-1] for arc in graph.arcs])
    plain = Pdag(undirected=graph.arcs)
    assert paper_positions(graph) == paper_positions(reverse) == paper_positions(plain)
