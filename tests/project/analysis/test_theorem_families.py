import pytest

from explorer import Pdag
from explorer.project.analysis.theorem import (
    advice_of,
    case_at,
    mean_costs,
    measure_truth,
    path_family,
    psi_figure_family,
)
from tests import oracle

SMALL = [path_family(6), psi_figure_family(3), psi_figure_family(3, swapped=True)]


def measured(family):
    return [measure_truth(family, position) for position in range(len(family.sources))]


def test_the_path_of_256_nodes_has_the_checked_costs():
    truths = [measure_truth(path_family(256), at) for at in (0, 1, 4, 16, 32, 128, 255)]
    assert [truth.psi for truth in truths] == [0, 2, 5, 17, 33, 129, 255]
    assert {name: [truth.costs[name] for truth in truths] for name in truths[0].costs} == {
        "advice": [1, 2, 7, 6, 18, 16, 15],
        "naive": [1, 2, 5, 17, 33, 129, 255],
        "blind": [12, 12, 12, 11, 11, 11, 8],
    }
    assert {truth.fewest for truth in truths} == {1}


def test_on_a_path_the_naive_variant_pays_for_each_counted_node():
    truths = measured(path_family(32))
    assert [truth.costs["naive"] for truth in truths] == [max(1, truth.psi) for truth in truths]


def test_the_psi_figure_runs_from_the_papers_advice_to_its_truth():
    family = psi_figure_family(2)
    assert set(family.arcs(0)) == oracle.graph("b>a c>a c>b c>d c>e e>d z2>c z1>z2").arcs
    assert set(family.arcs(3)) == oracle.graph("b>a c>a c>b d>c e>c e>d c>z2 z2>z1").arcs


@pytest.mark.parametrize("n", [8, 12])
def test_the_same_wrong_arrows_give_a_small_psi_one_way_and_a_large_one_the_other(n):
    there, back = (measured(psi_figure_family(n, swapped=way)) for way in (False, True))
    assert len(there[-1].wrong) == len(back[-1].wrong) == n + 2
    assert (there[-1].psi, there[-1].worst.h, there[-1].fewest) == (2, 1, 2)
    assert (back[-1].psi, back[-1].worst.h) == (n + 3, n + 1)
    assert max(truth.psi for truth in there) == n + 2
    assert [truth.psi for truth in back] == sorted(truth.psi for truth in back)


@pytest.mark.parametrize("family", SMALL)
def test_every_position_agrees_with_brute_force(family):
    mec, _ = advice_of(family)
    advice, nodes = frozenset(family.arcs(0)), mec.names
    dags = oracle.members(Pdag(arcs=advice))
    covers = oracle.minimum_verifying_sets(nodes, dags, advice)
    for position, found in enumerate(measured(family)):
        truth, cover = frozenset(family.arcs(position)), set(mec.named(found.worst.cover))
        assert truth in dags and cover in covers
        assert set(nodes) - {head for _, head in truth} == {nodes[found.source]}
        assert set(mec.named_arcs(found.wrong)) == advice - truth
        assert set(mec.named_arcs(found.covered)) == oracle.covered(dags, truth)
        assert found.fewest == len(oracle.minimum_verifying_sets(nodes, dags, truth)[0])
        assert found.psi == max(len(oracle.proxy(nodes, dags, truth, each)[1]) for each in covers)
        counted = set(mec.named(found.worst.nodes))
        assert (max(found.hops.values()), counted) == oracle.proxy(nodes, dags, truth, cover)
        case = case_at(family, position)
        assert (case.cover, case.quality.worst.value) == (found.worst.cover, found.psi)
        for policy, cost in found.costs.items():
            made = [
                set(mec.named(m)) for m in case.search(policy, 1).finish(case.truth).interventions
            ]
            assert (len(made), oracle.survivors(dags, truth, made)) == (cost, [truth])


def test_truths_with_the_same_psi_share_a_mean():
    truths = measured(psi_figure_family(12))
    means = mean_costs(truths, "blind")
    costs = [truth.costs["blind"] for truth in truths if truth.psi == 14]
    assert list(means) == sorted({truth.psi for truth in truths})
    assert len(set(costs)) > 1 and means[14] == sum(costs) / len(costs)
