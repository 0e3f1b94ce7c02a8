import explorer
from explorer.engine.advice.psi import quality
from explorer.engine.mec.equivalence_class import EquivalenceClass
from tests import oracle
from tests.engine.cases import SEEDS, case


def test_psi():
    for seed in SEEDS:
        truth, dags, advice = case(seed)
        covers = oracle.minimum_verifying_sets(truth.nodes, dags, advice.arcs)
        values = [len(oracle.proxy(truth.nodes, dags, truth.arcs, c)[1]) for c in covers]
        found = explorer.psi(truth, advice)
        assert (found.value, found.exact) == (max(values), True), seed
        assert found.verifying_set in covers
        behind = oracle.proxy(truth.nodes, dags, truth.arcs, set(found.verifying_set))
        assert (found.h, found.nodes) == behind


def test_psi_past_its_budget_is_a_lower_bound():
    cut_short = 0
    for seed in SEEDS:
        truth, _, advice = case(seed)
        mec = EquivalenceClass(truth)
        result, full = (
            quality(mec, mec.dag, mec.member(advice), 15),
            explorer.psi(truth, advice),
        )
        assert (
            result.worst.value == full.value if result.exact else result.worst.value <= full.value
        )
        cut_short += not result.exact
    assert cut_short
