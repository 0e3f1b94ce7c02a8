"""ψ, the quality of advice: how much is left open near its verifying set."""

from dataclasses import dataclass

from explorer.engine.advice.hop_neighbourhoods import relevant_nodes, rings
from explorer.engine.graphs.dags import Dag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.knowledge import Knowledge

# In arcs oriented and nodes looked at; about a second. Counted, so that results repeat.
WORK_BUDGET = 3_000_000


@dataclass(frozen=True)
class Proxy:
    """ψ(G*, Ṽ) for one verifying set: the relevant ``nodes`` within ``h`` hops of it."""

    cover: tuple[int, ...]
    h: int
    nodes: tuple[int, ...]

    @property
    def value(self) -> int:
        return len(self.nodes)


@dataclass(frozen=True)
class Quality:
    """The worst verifying set found. Its value is ψ if ``exact``, and a lower bound otherwise."""

    worst: Proxy
    exact: bool


def covered_ends(mec: EquivalenceClass, truth: Dag) -> set[int]:
    return {end for arc in mec.covered(truth) for end in arc}


def proxy(
    mec: EquivalenceClass, truth: Dag, cover: tuple[int, ...], ends: set[int] | None = None
) -> Proxy:
    """``ends`` is ``covered_ends(mec, truth)``, for callers that ask about one truth often."""
    known = mec.start.copy()
    for node in cover:
        known.intervene((node,), truth)
    return _measure(known, cover, covered_ends(mec, truth) if ends is None else ends)


def _measure(known: Knowledge, cover: tuple[int, ...], ends: set[int]) -> Proxy:
    region: set[int] = set()
    radius = 0
    for radius, ring in enumerate(rings(known.adjacent, cover)):  # noqa: B007
        region |= ring
        if ends <= region:
            break
    return Proxy(tuple(sorted(cover)), radius, tuple(sorted(relevant_nodes(known, region))))


def quality(mec: EquivalenceClass, truth: Dag, advice: Dag, budget: int = WORK_BUDGET) -> Quality:
    """ψ(G*, G̃): the largest proxy over all minimum verifying sets of the advice.

    Depth-first search over the covers, intervening on the way down. A node that has lost its last
    open edge cannot be counted later, which bounds every completion.
    """
    forest = CoverForest(mec.covered(advice))
    ends = covered_ends(mec, truth)
    best = proxy(mec, truth, forest.first(), ends)
    known = mec.start.copy()
    certain = [node for node, ways in forest.possibilities.items() if ways == {True}]
    for node in certain:
        known.intervene((node,), truth)
    choices = _by_tree(forest, [n for n, ways in forest.possibilities.items() if len(ways) == 2])
    taken = {node: ways == {True} for node, ways in forest.possibilities.items()}
    # Each entry: the next choice, whether to take it (None: not decided), and the state before it.
    alive = [node for node, near in enumerate(known.open) if near]
    stack: list[tuple[int, bool | None, int, list[int]]] = [(0, None, known.mark, alive)]
    while stack:
        place, take, mark, alive = stack.pop()
        if len(alive) <= best.value:
            continue
        if budget < 0:
            return Quality(best, exact=False)
        still_open = known.open_count
        known.rewind(mark)
        budget -= 2 * (known.open_count - still_open) + 10
        if place == len(choices):
            budget -= len(known.open) + known.edge_count // 8
            found = _measure(known, tuple(node for node in taken if taken[node]), ends)
            best = found if found.value > best.value else best
            continue
        node = choices[place]
        if take is None:
            must_take = node in forest.above and not taken[forest.above[node]]
            stack += [(place, way, mark, alive) for way in forest.options(node, must_take)]
            continue
        taken[node] = take
        if take and known.open[node]:
            known.intervene((node,), truth)
            budget -= len(alive) // 8
            alive = [other for other in alive if known.open[other]]
        stack.append((place + 1, None, known.mark, alive))
    return Quality(best, exact=True)


def _by_tree(forest: CoverForest, nodes: list[int]) -> list[int]:
    """``nodes`` tree by tree, top down. Trees with few covers go first, so as to repeat least."""
    root_of = {root: root for root in forest.roots}
    for tail, head in forest.arcs:
        root_of[head] = root_of[tail]
    return sorted(nodes, key=lambda node: (forest.counts[root_of[node]], root_of[node]))
