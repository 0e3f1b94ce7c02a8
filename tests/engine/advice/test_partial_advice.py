from itertools import combinations
from random import Random

import explorer
from tests import oracle
from tests.engine.cases import SEEDS, case


def test_partial_advice():
    discards = 0
    for seed in SEEDS:
        truth, dags, _ = case(seed)
        rng = Random(seed)
        pairs = [pair[:: rng.choice((1, -1))] for pair in combinations(truth.nodes, 2)]
        required = [pair for pair in pairs if rng.random() < 0.15]
        forbidden = [pair for pair in pairs if rng.random() < 0.15]
        tier = {node: rng.randrange(3) for node in truth.nodes if rng.random() < 0.4}
        tiers = [[node for node in tier if tier[node] == level] for level in range(3)]
        result = explorer.advice_from(truth, required, forbidden, tiers)

        implied = [(v, u) for u, v in forbidden]
        implied += [(u, v) for u in tier for v in tier if tier[u] < tier[v]]
        demands = required + [arc for arc in implied if frozenset(arc) in oracle.skeleton(truth)]
        dropped = {entry.arc for entry in result.discarded}
        obeying = [arcs for arcs in dags if set(demands) - dropped <= arcs]
        assert result.mpdag.arcs == oracle.shared_arcs(obeying), seed
        assert result.dag.arcs in obeying
        assert not any(arc in arcs for arc in dropped for arcs in obeying)
        discards += len(dropped)
    assert discards > 100
