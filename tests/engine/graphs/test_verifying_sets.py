from math import ceil

import pytest

import explorer
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from tests import oracle
from tests.engine.cases import SEEDS, case


def test_all_minimum_verifying_sets():
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        mec = EquivalenceClass(truth)
        forest = CoverForest(mec.covered(mec.dag))
        expected = oracle.minimum_verifying_sets(truth.nodes, dags, truth.arcs)
        assert sorted(map(mec.named, forest)) == sorted(tuple(sorted(s)) for s in expected), seed
        assert (forest.count, forest.size) == (len(expected), len(expected[0]))
        assert next(iter(forest)) == forest.first()


@pytest.mark.parametrize("k", [1, 2, 3])
def test_verifying_sets_of_size_k(k):
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        sets, fewest = explorer.verifying_set(truth, k), len(explorer.verifying_set(truth))
        assert oracle.survivors(dags, truth.arcs, sets) == [truth.arcs]
        assert all(len(nodes) <= k for nodes in sets)
        assert len(sets) <= ceil(fewest / k) + 1
