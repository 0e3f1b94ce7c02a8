from itertools import combinations
from random import Random

from explorer.engine.graphs.fewest_sets import fewest_sets
from explorer.engine.graphs.verifying_sets import CoverForest


def brute_force(arcs, k):
    nodes = sorted({end for arc in arcs for end in arc})
    sets = [chosen for size in range(1, k + 1) for chosen in combinations(nodes, size)]
    cuts = {sum(((u in s) != (v in s)) << at for at, (u, v) in enumerate(arcs)) for s in sets}
    left, used = {2 ** len(arcs) - 1}, 0
    while 0 not in left:
        left, used = {rest & ~cut for rest in left for cut in cuts if cut & rest & -rest}, used + 1
    return used


def test_the_bounds_hold_and_nearly_always_meet():
    unsure = 0
    for seed in range(200):
        rng = Random(seed)
        size, k = rng.randint(1, 12), rng.randint(1, 4)
        arcs = [(rng.randrange(head), head) for head in range(1, size) if rng.random() < 0.85]
        least, most = fewest_sets(CoverForest(arcs), k)
        assert least <= brute_force(arcs, k) <= most
        unsure += least < most
    assert unsure <= 4


def test_one_set_cannot_hold_both_ends_of_a_covered_edge():
    two_stars = CoverForest([(0, 1), (0, 2), (0, 3), (1, 4), (1, 5)])
    assert [fewest_sets(two_stars, k) for k in (1, 2, 3)] == [(2, 2), (2, 2), (1, 1)]
