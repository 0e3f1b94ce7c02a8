"""The posterior over a class after one experiment, each of its DAGs equally likely before.

A family is scored on all rows but those in which its child was set (Cooper and Yoo 1999). Scored
on all rows alike, the DAGs of a class would tie. So a DAG's weight depends only on the parents
of the varied nodes, and it is enough to count the DAGs for each choice of those.
"""

import heapq
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from math import exp, log

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.mec.counting import Census
from explorer.engine.meek.events import Rule
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge

# How many choices of parents are tried. The likeliest are reached first.
_BUDGET = 3_000
_NEGLIGIBLE = 1e-4


@dataclass(frozen=True)
class WeightedOutcome:
    """One way in which the open edges at the varied nodes can point, and what follows from it."""

    arcs: frozenset[Arc]
    known: Knowledge
    probability: float


@dataclass(frozen=True)
class Posterior:
    # Likeliest first.
    outcomes: list[WeightedOutcome]
    exact: bool

    def of(self, arc: Arc) -> float:
        return min(1.0, sum(one.probability for one in self.outcomes if arc in one.arcs))

    def likeliest_dag(self) -> Dag:
        return complete(self.outcomes[0].known)


def posterior(
    known: Knowledge, varied: Collection[int], log_weight: Callable[[int, set[int]], float]
) -> Posterior:
    """``log_weight(node, parents)`` is what the data say for those parents of a varied node."""
    census, exact = Census(), True
    found: list[tuple[float, list[Arc], Knowledge]] = []
    first = complete(known)
    edges = {(node, other) for node in varied for other in known.open[node]}
    waiting = [frozenset((u, v) if u in first[v] else (v, u) for u, v in edges)]
    seen, frontier = set(waiting), list[tuple[float, list[Arc]]]()
    while True:
        for arcs in map(sorted, waiting):
            if (after := _assuming(known, arcs)) is not None:
                count = census.count(after)
                exact &= count.exact
                weight = log(count.value) + sum(log_weight(v, after.parents[v]) for v in varied)
                found.append((weight, arcs, after))
                heapq.heappush(frontier, (-weight, arcs))
        if not frontier or len(seen) > _BUDGET:
            break
        # Reversing one arc at a time reaches every DAG of a class (Chickering 1995).
        chosen = frozenset(heapq.heappop(frontier)[1])
        turned = (chosen - {arc} | {arc[::-1]} for arc in sorted(chosen))
        waiting = [arcs for arcs in turned if arcs not in seen]
        seen.update(waiting)
    found.sort(key=lambda entry: -entry[0])
    top = found[0][0]
    total = sum(exp(weight - top) for weight, _, _ in found)
    exact &= sum(exp(-negated - top) for negated, _ in frontier) < _NEGLIGIBLE * total
    outcomes = [
        WeightedOutcome(frozenset(arcs), after, exp(w - top) / total) for w, arcs, after in found
    ]
    return Posterior(outcomes, exact)


def _assuming(known: Knowledge, arcs: Iterable[Arc]) -> Knowledge | None:
    after = known.copy()
    for tail, head in arcs:
        if head in after.open[tail]:
            after.assume(tail, head, Rule.STATED)
            after.close()
        elif head in after.parents[tail]:
            return None
    after.note_chain_graph()
    return after
