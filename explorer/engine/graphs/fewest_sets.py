"""How few interventions of up to k nodes verify a DAG: ⌈ν₁/k⌉ or one more.

Both bounds are from Choo, Shiragur and Bhattacharyya (2022). The lower one is met whenever a
minimum cover can be divided into that many sets with no covered edge inside one.
"""

from collections import Counter
from itertools import islice

from explorer.engine.graphs.verifying_sets import CoverForest

_COVERS_TRIED = 16


def fewest_sets(forest: CoverForest, k: int) -> tuple[int, int]:
    """Returns a lower and an upper bound on that number, which are equal where it is known."""
    least = -(-forest.size // k)
    if k == 1 or not least or len(forest.verifying_groups(k)) == least:
        return least, least
    if least == 1:
        exact = 1 if _smallest_single_set(forest) <= k else 2
        return exact, exact
    if any(_can_divide(forest, set(cover), least, k) for cover in islice(forest, _COVERS_TRIED)):
        return least, least
    return least, least + 1


def _smallest_single_set(forest: CoverForest) -> int:
    """Returns the size of the smallest single intervention that cuts every covered edge.

    One set cuts every edge of a tree only if it is one of the tree's two colour classes.
    """
    root_and_colour = {root: (root, False) for root in forest.roots}
    for tail, head in forest.arcs:
        root, colour = root_and_colour[tail]
        root_and_colour[head] = root, not colour
    sizes = Counter(root_and_colour.values())
    return sum(min(sizes[root, False], sizes[root, True]) for root in forest.roots)


def _can_divide(forest: CoverForest, cover: set[int], sets: int, k: int) -> bool:
    """Whether a greedy pass divides the cover into ``sets`` sets of up to k non-adjacent nodes.

    Each node goes to the emptiest set that does not hold the node above it.
    """
    sizes = [0] * sets
    set_of: dict[int, int] = {}
    linked = {end for arc in forest.arcs if cover.issuperset(arc) for end in arc}
    # The other nodes of the cover fit wherever there is room.
    for node in filter(linked.__contains__, forest.nodes):
        barred = set_of.get(forest.above.get(node, -1))
        set_of[node] = min((at for at in range(sets) if at != barred), key=sizes.__getitem__)
        sizes[set_of[node]] += 1
    return max(sizes) <= k
