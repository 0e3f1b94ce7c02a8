"""Computes ψ, the error of advice: how much is left open near its verifying set."""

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
    """Returns the nodes at either end of a covered edge of the truth."""
    return {end for arc in mec.covered(truth) for end in arc}


def proxy(
    mec: EquivalenceClass, truth: Dag, cover: tuple[int, ...], ends: set[int] | None = None
) -> Proxy:
    """Returns ψ(G*, Ṽ) for the verifying set ``cover``.

    A caller that asks about one truth often can pass ``covered_ends(mec, truth)`` as ``ends``.
    """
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
    """Returns ψ(G*, G̃), the largest proxy over all minimum verifying sets of the advice.

    If the budget runs out, the result is the largest found so far, and is marked as not exact.
    """
    return _WorstCoverSearch(mec, truth, advice, budget).run()


class _WorstCoverSearch:
    """Searches the minimum covers of the advice depth first, intervening on the way down.

    A node that has lost its last open edge cannot be counted later. So the number of nodes that
    still have one bounds the proxy of every cover that completes the choices made so far.
    """

    def __init__(self, mec: EquivalenceClass, truth: Dag, advice: Dag, budget: int) -> None:
        self._truth, self._budget = truth, budget
        self._forest = forest = CoverForest(mec.covered(advice))
        self._ends = covered_ends(mec, truth)
        self._worst = proxy(mec, truth, forest.first(), self._ends)
        self._known = mec.start.copy()
        self._in_cover: dict[int, bool] = {}
        optional = []
        for node, ways in forest.memberships.items():
            self._in_cover[node] = False not in ways
            if self._in_cover[node]:
                self._known.intervene((node,), truth)
            elif True in ways:
                optional.append(node)
        # The nodes that some minimum covers hold and others do not.
        self._optional = _by_tree(forest, optional)

    def run(self) -> Quality:
        known, optional, in_cover = self._known, self._optional, self._in_cover
        open_nodes = [node for node, near in enumerate(known.open) if near]
        # Each entry holds a place in ``optional``, whether to take that node (None if that is still
        # to be decided), and from before that choice the mark and the nodes with an open edge.
        stack: list[tuple[int, bool | None, int, list[int]]] = [(0, None, known.mark, open_nodes)]
        while stack:
            place, take, mark, open_nodes = stack.pop()
            if len(open_nodes) <= self._worst.value:
                continue
            if self._budget < 0:
                return Quality(self._worst, exact=False)
            still_open = known.open_count
            known.rewind(mark)
            self._budget -= 2 * (known.open_count - still_open) + 10
            if place == len(optional):
                self._measure_cover()
            elif take is None:
                stack += [(place, way, mark, open_nodes) for way in self._ways(optional[place])]
            else:
                node = optional[place]
                in_cover[node] = take
                if take and known.open[node]:
                    known.intervene((node,), self._truth)
                    self._budget -= len(open_nodes) // 8
                    open_nodes = [other for other in open_nodes if known.open[other]]
                stack.append((place + 1, None, known.mark, open_nodes))
        return Quality(self._worst, exact=True)

    def _ways(self, node: int) -> tuple[bool, ...]:
        """Returns whether ``node`` can be in the cover and out of it, given the choices so far."""
        above = self._forest.above
        return self._forest.options(node, node in above and not self._in_cover[above[node]])

    def _measure_cover(self) -> None:
        known = self._known
        self._budget -= len(known.open) + known.edge_count // 8
        cover = tuple([node for node, taken in self._in_cover.items() if taken])
        measured = _measure(known, cover, self._ends)
        if measured.value > self._worst.value:
            self._worst = measured


def _by_tree(forest: CoverForest, nodes: list[int]) -> list[int]:
    """Sorts ``nodes`` tree by tree, top down. Trees with few covers go first, to repeat least."""
    root_of = {root: root for root in forest.roots}
    for tail, head in forest.arcs:
        root_of[head] = root_of[tail]
    return sorted(nodes, key=lambda node: (forest.counts[root_of[node]], root_of[node]))
