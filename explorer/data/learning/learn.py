"""Learns a table's equivalence class, and how often each edge returns when rows are resampled."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from time import monotonic

from explorer.data.learning.cautions import all_cautions
from explorer.data.learning.constraints import Constraints, about_variables
from explorer.data.learning.fitting import SEARCH_ROWS, DagFit
from explorer.data.learning.scales import Scaling, scalings
from explorer.data.preparing.selection import Selection
from explorer.data.thresholds import MOST_STEPS, RESAMPLES
from explorer.engine.advice.partial_advice import fit_statements
from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.dags import Dag, arcs_of
from explorer.engine.graphs.pdag import Name, Pair, Pdag, natural_key
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.phrases import listing, plural

# A wait of this many seconds is announced.
_LONG_WAIT = 60


class LearnedClass:
    """The best class found for a table, as ``graph``. ``support`` is worked out when first read."""

    def __init__(
        self, selection: Selection, seed: int = 0, knowledge: Statements | None = None
    ) -> None:
        self._names = tuple(column.name for column in selection.variables)
        choices, sample_notes = _scalings_of(selection)
        statements, knowledge_notes = about_variables(
            knowledge or Statements(), set(self._names), selection.by_name
        )
        self._constraints = Constraints(choices[0].original.names, statements)
        self._fit = DagFit(choices, self._constraints, seed)
        self._resampled: list[Pdag] = []
        self._seconds_spent = 0.0
        self._is_stopped = False
        self.rows = self._fit.table.rows
        stated = self._stated_arcs(self._fit.dag)
        self.graph = from_data = self._class_of(self._fit.dag, stated)
        if statements != Statements():
            from_data = self._class_of(self._fit.without_constraints(), ())
        # The arrows that the knowledge states, or that the data alone do not give.
        self.from_knowledge = self.graph.arcs - from_data.arcs.difference(stated)
        self.required = frozenset(statements.required)
        # The notes that are reasons to doubt the graph.
        self.cautions = all_cautions(selection, self._fit.table, self._fit.dag)
        if self.from_knowledge:
            arrows = listing((f"{tail} → {head}" for tail, head in self.knowledge_arcs()), 30)
            knowledge_notes.append(f"These arrows rest on the background knowledge: {arrows}.")
        # The notes on what the search did to the values, and on what the knowledge overruled.
        overruled = _differences(from_data, self.graph)
        self.method_notes = [*sample_notes, *self._fit.scaling.notes(), *overruled]
        self.notes = [*self.cautions, *selection.notes(), *self.method_notes, *knowledge_notes]

    @cached_property
    def support(self) -> dict[frozenset[Name], float]:
        """For each edge of the graph, the share of resamples that join its two ends."""
        self.resample(lambda text: warnings.warn(text, stacklevel=5))
        shares = self.shares()
        return {edge: shares.get(edge, 0.0) for edge in _edges(self.graph)}

    def resample(
        self, announce: Callable[[str], None], count: Callable[[int], None] | None = None
    ) -> None:
        """Does the resamples that are left, and passes the number done to ``count``.

        A long wait is announced, and Ctrl+C then ends it with the resamples that are done.
        """
        is_announced = False
        try:
            for done in self.resampling():
                if count:
                    count(done)
                if not is_announced and (wait := self.long_wait()):
                    is_announced = True
                    announce(f"{wait} Press Ctrl+C to stop, and use those that are done.")
        except KeyboardInterrupt:
            if not is_announced:
                raise
            self._is_stopped = True

    def resampling(self) -> Iterator[int]:
        """Does the resamples that are left, yielding after each how many are done."""
        while (done := len(self._resampled)) < RESAMPLES and not self._is_stopped:
            start = monotonic()
            dag = self._fit.resampled(done)
            # Two threads may do the same resample, so appending could store it twice.
            self._resampled[done : done + 1] = [self._class_of(dag, self._stated_arcs(dag))]
            self._seconds_spent += monotonic() - start
            yield done + 1

    def long_wait(self) -> str:
        """Says how long the resamples that are left will take, if that is a minute or more."""
        left = RESAMPLES - self.resamples
        if (seconds := left * self._seconds_spent / max(self.resamples, 1)) < _LONG_WAIT:
            return ""
        minutes = plural(round(seconds / 60), "minute")
        return f"The other {left} resamples will take about {minutes}."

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

    def knowledge_arcs(self) -> list[Pair]:
        """Returns ``from_knowledge`` in the order of the graph's arcs."""
        return [arc for arc in self.graph.sorted_arcs() if arc in self.from_knowledge]

    def _class_of(self, dag: Dag, stated: tuple[Pair, ...]) -> Pdag:
        """Returns the DAG's essential graph, with the ``stated`` arcs and what they imply."""
        mec = EquivalenceClass(Pdag(self._names, self._named_arcs(dag)))
        known = fit_statements(mec, Statements(stated)).mpdag if stated else mec.start
        return mec.known_graph(known)

    def _named_arcs(self, dag: Dag) -> list[Pair]:
        names = self._fit.table.names
        return [(names[tail], names[head]) for tail, head in arcs_of(dag)]

    def _stated_arcs(self, dag: Dag) -> tuple[Pair, ...]:
        """Returns the DAG's arcs that the knowledge does not allow the other way round."""
        rules_out = self._constraints.rules_out
        stated = [{t for t in parents if rules_out(head, t)} for head, parents in enumerate(dag)]
        return tuple(self._named_arcs(stated))

    def __repr__(self) -> str:
        return f"<Learned from {self.rows:,} rows: {self.graph!r}>"


def _scalings_of(selection: Selection) -> tuple[list[Scaling], list[str]]:
    """Returns the table to search on in each scaling to try, and a note if it is only a sample."""
    table = selection.table()
    # The order of a table's columns is often the causal order. Neither it nor that of the rows
    # may count.
    by_name = sorted(range(len(table.names)), key=lambda at: natural_key(table.names[at]))
    table, notes = table.only(by_name).in_standard_order(), []
    if selection.keeps_incomplete_rows and table.rows > SEARCH_ROWS:
        table = table.at_most(SEARCH_ROWS)
        notes.append(f"Because of the missing cells, a sample of {SEARCH_ROWS:,} rows was used.")
    ordered = [c for c in selection.variables if selection.kind(c) == "ordered"]
    steps = sorted(table.names.index(c.name) for c in ordered if c.distinct <= 2 * MOST_STEPS)
    by_rank = [column.name for column in ordered if column.distinct > MOST_STEPS]
    return scalings(replace(table, rounded=tuple(steps)), by_rank), notes


def _differences(from_data: Pdag, graph: Pdag) -> list[str]:
    """Says where the data alone give other links than ``graph`` has, or the opposite arrows."""
    lost = [
        f"{u} → {v}"
        for u, v in from_data.sorted_arcs()
        if (v, u) in graph.arcs or not graph.joins(u, v)
    ]
    lost += [f"{u} – {v}" for u, v in from_data.sorted_undirected() if not graph.joins(u, v)]
    links = (*graph.sorted_arcs(), *graph.sorted_undirected())
    added = [f"{u} – {v}" for u, v in links if not from_data.joins(u, v)]
    findings = {"give": lost, "do not link": added}
    parts = [f"{verb} {listing(edges, 6)}" for verb, edges in findings.items() if edges]
    return [f"Without the background knowledge, the data {', and '.join(parts)}."] if parts else []


def _edges(graph: Pdag) -> list[frozenset[Name]]:
    return [frozenset(edge) for edge in (*graph.sorted_arcs(), *graph.sorted_undirected())]
