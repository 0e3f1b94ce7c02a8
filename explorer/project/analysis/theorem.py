"""Moves the truth away from fixed advice, and measures ψ and the cost of three searches."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean

from explorer.engine.advice.psi import Proxy
from explorer.engine.caches import cached
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE, NAIVE
from explorer.project.analysis.advice import hops_within_reach, wrong_arcs
from explorer.project.case import SearchCase, mec_of

COMPARED = (ADVICE, NAIVE, BLIND)


@dataclass(frozen=True)
class TruthFamily:
    """Markov equivalent DAGs that differ in their source, which is the node without parents.

    A position is an index into ``sources``. The DAG at position 0 is the advice.
    """

    # The nodes of a path in the graph, from one end to the other.
    path: tuple[str, ...]
    # The arcs outside the path, while the source is on the path.
    other_arcs: tuple[Pair, ...] = ()
    # A source next to the path's last node, and the arcs outside the path when it is the source.
    last_source: tuple[str, tuple[Pair, ...]] | None = None
    # Whether the positions run from the last source to the first.
    backwards: bool = False

    @property
    def sources(self) -> tuple[str, ...]:
        sources = (*self.path, self.last_source[0]) if self.last_source else self.path
        return sources[::-1] if self.backwards else sources

    def arcs(self, position: int) -> tuple[Pair, ...]:
        """Returns the arcs of the DAG at a position."""
        source = self.sources[position]
        before, other_arcs = len(self.path), self.other_arcs
        if self.last_source and source == self.last_source[0]:
            other_arcs = self.last_source[1]
        else:
            before = self.path.index(source)
        edges = enumerate(pairwise(self.path))
        return (*other_arcs, *((v, u) if at < before else (u, v) for at, (u, v) in edges))


def path_family(nodes: int) -> TruthFamily:
    """Returns all DAGs without a collider on a path. The advice has its source at one end."""
    # A node named v1 would look like ν₁.
    return TruthFamily(tuple(f"x{number}" for number in range(1, nodes + 1)))


def psi_figure_family(n: int, *, swapped: bool = False) -> TruthFamily:
    """Returns DAGs from the advice of the paper's ψ figure to its truth, with a chain of n nodes.

    With ``swapped``, they run from the figure's truth to its advice.
    """
    triangle = (("b", "a"), ("c", "a"), ("c", "b"))
    return TruthFamily(
        (*(f"z{number}" for number in range(1, n + 1)), "c"),
        (*triangle, ("c", "d"), ("c", "e"), ("e", "d")),
        ("e", (*triangle, ("d", "c"), ("e", "c"), ("e", "d"))),
        backwards=swapped,
    )


@dataclass(frozen=True)
class MeasuredTruth:
    """The figures of one truth of a family."""

    source: int
    # The arcs of the advice that this truth reverses.
    wrong: Sequence[Arc]
    covered: Sequence[Arc]
    # ν₁ of this truth.
    fewest: int
    # What ψ counts, for the verifying set that the searches with advice start from.
    worst: Proxy
    # The nodes within h hops of that set, each with its distance.
    hops: Mapping[int, int]
    # The number of interventions, by the policy's name.
    costs: Mapping[str, int]

    @property
    def psi(self) -> int:
        return self.worst.value


@cached
def advice_of(family: TruthFamily) -> tuple[EquivalenceClass, Dag]:
    """Returns the family's equivalence class and its advice."""
    graph = Pdag(arcs=family.arcs(0))
    mec = mec_of(graph)
    return mec, mec.member(graph)


def case_at(family: TruthFamily, position: int) -> SearchCase:
    """Returns the case at a position. Its Ṽ is the first verifying set whose count is ψ.

    So one picture can show both what ψ counts and where the searches start.
    """
    mec, advice = advice_of(family)
    case = SearchCase(mec, mec.member(Pdag(arcs=family.arcs(position))), advice)
    # These families have at most eight minimum verifying sets, so all can be tried.
    covers = sorted(sorted(cover) for cover in case.forest)
    cases = (replace(case, preferred_cover=mec.named(cover)) for cover in covers)
    return max(cases, key=lambda each: each.proxy.value)


def measure_truth(family: TruthFamily, position: int) -> MeasuredTruth:
    """Computes ψ at a position, and runs each compared policy there on single nodes."""
    case = case_at(family, position)
    return MeasuredTruth(
        case.mec.number(family.sources[position]),
        wrong_arcs(case),
        case.mec.covered(case.known_truth),
        case.fewest,
        case.proxy,
        hops_within_reach(case),
        {policy.name: case.cost(policy, 1) for policy in COMPARED},
    )


def mean_costs(truths: Sequence[MeasuredTruth], policy: str) -> dict[int, float]:
    """Returns a policy's mean cost over the truths with each ψ, in the order of ψ."""
    costs: dict[int, list[int]] = {}
    for truth in truths:
        costs.setdefault(truth.psi, []).append(truth.costs[policy])
    return {psi: fmean(costs[psi]) for psi in sorted(costs)}
