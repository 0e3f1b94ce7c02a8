import networkx as nx
import pytest

from explorer.engine.mec.families import FAMILIES, generate


@pytest.mark.parametrize("family", FAMILIES)
def test_generators_are_seeded_and_chordal(family):
    for seed in range(15):
        dag = generate(family, 2 + 3 * seed, 1 + seed % 4, seed)
        assert dag == generate(family, 2 + 3 * seed, 1 + seed % 4, seed)
        assert len(dag.nodes) == 2 + 3 * seed and nx.is_directed_acyclic_graph(dag.to_networkx())
        assert family == "dag" or nx.is_chordal(dag.to_networkx().to_undirected())
