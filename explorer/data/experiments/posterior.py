"""The posterior over a class after one experiment, each of its DAGs equally likely before.

A family is scored on all rows but those in which its child was set (Cooper and Yoo 1999). Scored
on all rows alike, the DAGs of a class would tie. So a DAG's weight depends only on the parents
of the varied nodes, and it is enough to count the DAGs for each choice of those.
"""

import heapq
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from math import exp, log
from typing import NamedTuple

from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.mec.counting import DagCounter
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
    """The probability of each way in which the open edges at the varied nodes can point."""

    # Likeliest first.
    outcomes: list[WeightedOutcome]
    exact: bool

    def of(self, arc: Arc) -> float:
        """Returns the probability of one arc."""
        return min(1.0, sum(one.probability for one in self.outcomes if arc in one.arcs))

    def likeliest_dag(self) -> Dag:
        return complete(self.outcomes[0].known)


class _Candidate(NamedTuple):
    log_weight: float
    arcs: list[Arc]
    known: Knowledge


def posterior(
    known: Knowledge, varied: Collection[int], log_weight: Callable[[int, set[int]], float]
) -> Posterior:
    """Returns the posterior over the directions of the open edges at the ``varied`` nodes.

    ``log_weight(node, parents)`` is the data's evidence for those parents of a varied node.
    """
    counter, exact = DagCounter(), True
    candidates: list[_Candidate] = []
    first = complete(known)
    edges = {(node, other) for node in varied for other in known.open[node]}
    waiting = [frozenset((u, v) if u in first[v] else (v, u) for u, v in edges)]
    seen = set(waiting)
    # The candidates whose neighbours have not been tried, after their negated log weights.
    frontier: list[tuple[float, list[Arc]]] = []
    while True:
        for arcs in map(sorted, waiting):
            if (after := _assuming(known, arcs)) is not None:
                count = counter.count(after)
                exact &= count.exact
                weight = log(count.value) + sum(log_weight(v, after.parents[v]) for v in varied)
                candidates.append(_Candidate(weight, arcs, after))
                heapq.heappush(frontier, (-weight, arcs))
        if not frontier or len(seen) > _BUDGET:
            break
        # Reversing one arc at a time reaches every DAG of a class (Chickering 1995).
        _, likeliest = heapq.heappop(frontier)
        turned = (frozenset(likeliest) - {arc} | {arc[::-1]} for arc in likeliest)
        waiting = [arcs for arcs in turned if arcs not in seen]
        seen.update(waiting)
    return _normalised(candidates, [-negated for negated, _ in frontier], exact)


def _normalised(candidates: list[_Candidate], unexplored: list[float], exact: bool) -> Posterior:
    """Turns log weights into probabilities, which are exact only if little was left unexplored."""
    ranked = sorted(candidates, key=lambda candidate: -candidate.log_weight)
    top = ranked[0].log_weight
    total = sum(exp(candidate.log_weight - top) for candidate in ranked)
    is_rest_negligible = sum(exp(weight - top) for weight in unexplored) < _NEGLIGIBLE * total
    outcomes = [
        WeightedOutcome(frozenset(arcs), known, exp(weight - top) / total)
        for weight, arcs, known in ranked
    ]
    return Posterior(outcomes, exact and is_rest_negligible)


def _assuming(known: Knowledge, arcs: Iterable[Arc]) -> Knowledge | None:
    """Returns what would be known with these arcs, or None if no DAG has them all."""
    after = known.copy()
    for tail, head in arcs:
        if head in after.open[tail]:
            after.assume(tail, head, Rule.STATED)
            after.close()
        elif head in after.parents[tail]:
            return None
    after.note_chain_graph()
    return after
