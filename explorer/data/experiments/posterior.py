"""The posterior over a class after one experiment, each of its DAGs equally likely before.

An outcome is one way in which the open edges at the varied nodes can point. The outcomes are
explored likeliest first, and a model of the experiment says how much the DAGs of each weigh.
"""

import heapq
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from math import exp, inf
from typing import NamedTuple, Protocol

from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.meek.events import Rule
from explorer.engine.meek.extension import complete
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.results import learn_parents

# How many outcomes are tried. A large graph gets fewer: as many as fit into this much work.
_BUDGET, _BUDGET_IN_EDGES, _FEWEST_TRIES = 3_000, 250_000, 8
_CLIMBING_PASSES = 60
_NEGLIGIBLE = 1e-4


class Mass(NamedTuple):
    """The logarithm of the summed weights of some DAGs, and whether that is exact."""

    log: float
    exact: bool


class ExperimentModel(Protocol):
    def log_weight(self, node: int, parents: set[int]) -> float:
        """Returns the factor that one family adds to the weight of a DAG."""

    def mass(self, known: Knowledge) -> Mass:
        """Returns the weight of the DAGs that fit, given all the edges at the varied nodes."""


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


def posterior(known: Knowledge, varied: Collection[int], model: ExperimentModel) -> Posterior:
    """Returns the posterior over the directions of the open edges at the ``varied`` nodes."""
    first = complete(known)
    start = frozenset(
        (other, node) if other in first[node] else (node, other)
        for node in varied
        for other in known.open[node]
    )
    flips = _Reversals(known, varied, model)
    seen = {start, flips.climbed(start)}
    # The outcomes not yet tried, each after the negated guess at its log weight.
    waiting = sorted((-inf, sorted(arcs)) for arcs in seen)
    tries = min(_BUDGET, max(_FEWEST_TRIES, _BUDGET_IN_EDGES // work_of_assuming(known)))
    found: list[tuple[Mass, frozenset[Arc], Knowledge]] = []
    while waiting and (tries := tries - 1) >= 0:
        checkpoint()
        arcs = frozenset(heapq.heappop(waiting)[1])
        if (after := with_causes(known, flips.causes(arcs))) is None:
            continue
        found.append((mass := model.mass(after), arcs, after))
        # Reversing one arc at a time reaches every DAG of a class (Chickering 1995).
        for arc in sorted(arcs):
            if (turned := _turned(arcs, arc)) not in seen and (
                gain := flips.gain(arcs, arc)
            ) > -inf:
                seen.add(turned)
                heapq.heappush(waiting, (-mass.log - gain, sorted(turned)))
    found.sort(key=lambda outcome: -outcome[0].log)
    top = found[0][0].log
    total = sum(exp(mass.log - top) for mass, _, _ in found)
    unexplored = sum(exp(min(-negated - top, 0)) for negated, _ in waiting)
    return Posterior(
        [WeightedOutcome(arcs, after, exp(mass.log - top) / total) for mass, arcs, after in found],
        unexplored < _NEGLIGIBLE * total and all(mass.exact for mass, _, _ in found),
    )


@dataclass(frozen=True)
class _Reversals:
    """Guesses what reversing an arc gains, from the families of the varied nodes alone."""

    known: Knowledge
    varied: Collection[int]
    model: ExperimentModel

    def causes(self, arcs: frozenset[Arc]) -> dict[int, set[int]]:
        return {node: {tail for tail, head in arcs if head == node} for node in self.varied}

    def gain(self, arcs: frozenset[Arc], arc: Arc) -> float:
        """Returns the gain in log weight, or minus infinity if that makes a new collider."""
        causes, gain = self.causes(arcs), 0.0
        if arc[0] in causes and not causes[arc[0]] <= self.known.adjacent[arc[1]]:
            return -inf
        for node, other in (arc, arc[::-1]):
            if node in causes:
                parents, weight = causes[node] | self.known.parents[node], self.model.log_weight
                gain += weight(node, parents ^ {other}) - weight(node, parents)
        return gain

    def climbed(self, arcs: frozenset[Arc]) -> frozenset[Arc]:
        """Reverses arcs while that gains, which is much quicker than trying each outcome."""
        for _ in range(_CLIMBING_PASSES):
            checkpoint()
            gains = sorted(((self.gain(arcs, arc), arc) for arc in arcs), reverse=True)
            if not gains or gains[0][0] <= 0:
                break
            # Each reversal changes the gains of the others, so only the best few are made at once.
            for _, arc in gains[: 1 + len(gains) // 30]:
                arcs = _turned(arcs, arc) if self.gain(arcs, arc) > 0 else arcs
        return arcs


def _turned(arcs: frozenset[Arc], arc: Arc) -> frozenset[Arc]:
    return arcs - {arc} | {arc[::-1]}


def with_causes(known: Knowledge, causes: Mapping[int, set[int]]) -> Knowledge | None:
    """Returns what would be known if each node had these causes among its open edges, and no other.

    Returns None if no DAG does.
    """
    after = known.copy()
    for node, own in causes.items():
        if after.is_chain_graph:
            still_open = own & after.open[node]
            if all(still_open - {cause} <= after.adjacent[cause] for cause in still_open):
                learn_parents(after, {node: own})
        else:
            for other in sorted(after.open[node]):
                if other in after.open[node]:
                    after.assume(*((other, node) if other in own else (node, other)), Rule.STATED)
                    after.close()
            after.note_chain_graph()
        if after.open[node] or after.parents[node] & known.open[node] != own:
            return None
    return after


def work_of_assuming(known: Knowledge) -> int:
    """Returns about how much work ``with_causes`` does, in nodes and edges."""
    size = known.edge_count + len(known.parents)
    # With arcs inside a component, all of Meek's rules are tried at each new arc.
    return size if known.is_chain_graph else size * (1 + max(map(len, known.open)) // 4)
