"""Learns a table's equivalence class, and how often each edge returns when rows are resampled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from random import Random

import numpy as np

from explorer.data.dependence import residuals
from explorer.data.learning.orders import OrderSearch, ScoredOrder
from explorer.data.preparing.selection import Selection
from explorer.data.score import Score
from explorer.data.table import Table
from explorer.data.thresholds import RESAMPLES
from explorer.engine.graphs.dags import arcs_of
from explorer.engine.graphs.pdag import Name, Pair, Pdag, natural_key
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing

_RESTARTS_PER_VARIABLE = 25
# In the score's units of work. Counting cells takes longer than looking up a covariance.
_BUDGET_FOR_NUMBERS = 400_000
_BUDGET_WITH_CATEGORIES = 3_000_000
# Beyond this many variables the budget grows with their number.
_USUAL_SIZE = 40
_RESAMPLE_EFFORT = 0.12
# With categories each step reads every row, so the order is sought on this many at most.
_SEARCH_ROWS = 20_000


class LearnedClass:
    """The best class found for a table, as ``graph``. ``support`` is worked out when first read."""

    def __init__(self, selection: Selection, seed: int = 0) -> None:
        table = selection.table()
        # By name: the order of a table's columns is often the causal order, and must not count.
        by_name = sorted(range(len(table.names)), key=lambda at: natural_key(table.names[at]))
        self._table, self._seed = table.only(by_name), seed
        self._best = _search(self._table, Random(seed), 1.0, None)
        self._names = table.names
        self._resampled: list[Pdag] = []
        self.rows = table.rows
        self.graph = self._class_of(self._best)
        # The notes that are reasons to doubt the graph.
        self.cautions = [*selection.doubts(), *self._exact_relations()]
        self.notes = [*selection.notes(), *self.cautions]

    @cached_property
    def support(self) -> dict[frozenset[Name], float]:
        """For each edge of the graph, the share of resamples that join its two ends."""
        for _ in self.resampling():
            pass
        shares = self.shares()
        return {edge: shares.get(edge, 0.0) for edge in _edges(self.graph)}

    def resampling(self) -> Iterator[int]:
        """Does the resamples that are left, yielding after each how many are done."""
        while (done := len(self._resampled)) < RESAMPLES:
            rng = np.random.default_rng([self._seed, done])
            table = self._table.take(rng.integers(self.rows, size=self.rows))
            best = _search(table, Random(int(rng.integers(2**32))), _RESAMPLE_EFFORT, self._best)
            # By place, as a page's rerun may start before the one that it replaces has ended.
            self._resampled[done : done + 1] = [self._class_of(best)]
            yield done + 1

    @property
    def resamples(self) -> int:
        return len(self._resampled)

    def shares(self) -> dict[frozenset[Name], float]:
        """Returns the share of resamples so far that join each pair, in the graph or not."""
        counts = Counter(edge for graph in self._resampled for edge in _edges(graph))
        return {edge: count / self.resamples for edge, count in counts.items()}

    def arrow_shares(self) -> dict[Pair, float]:
        """Returns, for each arc of the graph, the share of resamples so far that have that arc."""
        return {
            arc: sum(arc in graph.arcs for graph in self._resampled) / max(self.resamples, 1)
            for arc in self.graph.sorted_arcs()
        }

    def _class_of(self, best: ScoredOrder) -> Pdag:
        names = self._table.names
        arcs = [(names[tail], names[head]) for tail, head in arcs_of(best.dag)]
        mec = EquivalenceClass(Pdag(self._names, arcs))
        return mec.known_graph(mec.start)

    def _exact_relations(self) -> Iterator[str]:
        table = self._table.at_most(_SEARCH_ROWS)
        for child, parents in enumerate(self._best.dag):
            if parents and residuals(table, [child], sorted(parents))[0].var() < 1e-8:
                others = listing(table.names[parent] for parent in sorted(parents))
                yield (
                    f"{table.names[child]} follows exactly from {others}, so the edges around them "
                    "cannot be trusted; leave out whichever was computed from the others."
                )

    def __repr__(self) -> str:
        return f"<Learned from {self.rows:,} rows: {self.graph!r}>"


def _edges(graph: Pdag) -> list[frozenset[Name]]:
    return [frozenset(edge) for edge in (*graph.sorted_arcs(), *graph.sorted_undirected())]


def _search(table: Table, rng: Random, effort: float, start: ScoredOrder | None) -> ScoredOrder:
    part, budget = table, _BUDGET_FOR_NUMBERS
    if any(table.categories):
        part, budget = table.at_most(_SEARCH_ROWS), _BUDGET_WITH_CATEGORIES
    search = OrderSearch(Score(part), part.rows)
    size = len(table.names)
    restarts = round(effort * _RESTARTS_PER_VARIABLE * size)
    best = search.best(rng, restarts, effort * budget * max(1, size / _USUAL_SIZE), start)
    return best if part is table else OrderSearch(Score(table), table.rows).along(best.order, best)
