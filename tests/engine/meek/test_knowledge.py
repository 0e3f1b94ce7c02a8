from random import Random

import explorer
from explorer import Pdag
from tests import oracle
from tests.engine.cases import SEEDS, case, random_sets


def test_essential_graphs_under_any_interventions():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        rng = Random(seed)
        for _ in range(4):
            sets = random_sets(truth.nodes, rng)
            arcs = oracle.shared_arcs(oracle.survivors(dags, truth.arcs, sets))
            expected = Pdag(truth.nodes, arcs, truth.arcs - arcs)
            assert explorer.essential_graph(truth, sets) == expected, seed
