from itertools import combinations
from random import Random

import networkx as nx

from explorer.engine.graphs.chordal import clique_separator
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.families import generate


def test_a_separator_is_a_clique_that_halves_the_relevant_nodes():
    for seed in range(100):
        mec, rng = EquivalenceClass(generate("peo", 25, 1 + seed % 3, seed)), Random(seed)
        (component,) = mec.start.components()
        relevant = set(rng.sample(sorted(component), rng.randint(1, 25)))
        clique = clique_separator(mec.start.skeleton(component), relevant)
        rest = nx.Graph(dict(enumerate(mec.adjacent)))
        assert all(rest.has_edge(*pair) for pair in combinations(clique, 2))
        rest.remove_nodes_from(clique)
        assert all(2 * len(relevant & p) <= len(relevant) for p in nx.connected_components(rest))
