"""How a case's advice relates to its truth: the wrong arcs, what ψ counts, and the reversals."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from explorer.engine.advice.hop_neighbourhoods import rings
from explorer.engine.advice.partial_advice import FittedAdvice, fit_statements
from explorer.engine.advice.psi import Proxy
from explorer.engine.advice.statements import Statements
from explorer.engine.caches import cached
from explorer.engine.graphs.covered_edges import reversed_arc
from explorer.engine.graphs.dags import Arc, Dag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.mec.reversals import chickering_sequence, differing_arcs, greedy_matching
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.policies.labelling import separating_sets
from explorer.engine.policies.record import Policy
from explorer.project.case import SearchCase


@dataclass(frozen=True)
class WalkStop:
    """One DAG on the way from the advice to the truth."""

    # The arc of the previous DAG that was reversed to get here; None for the advice itself.
    reversed: Arc | None
    still_to_reverse: Sequence[Arc]
    covered: Sequence[Arc]
    # The conditional-root-greedy matching of the covered edges.
    matching: Sequence[Arc]
    # ν₁ of this DAG.
    fewest: int


def wrong_arcs(case: SearchCase) -> Sequence[Arc]:
    """Returns the arcs on which the advice and the truth differ."""
    return differing_arcs(case.advice, case.known_truth)


def hops_within_reach(case: SearchCase, found: Proxy | None = None) -> dict[int, int]:
    """Returns the nodes within h hops of a verifying set, by default Ṽ, each with its distance."""
    found = found or case.proxy
    nearby = islice(rings(case.mec.adjacent, found.cover), found.h + 1)
    return {node: hop for hop, ring in enumerate(nearby) for node in ring}


def arcs_known_after_verifying(case: SearchCase, found: Proxy) -> Sequence[Arc]:
    """Returns the arcs that are known after an intervention on each node of a verifying set."""
    known = case.mec.start.copy()
    for node in found.cover:
        known.intervene((node,), case.known_truth)
    return known.arcs()


def arcs_from_covered_edges(case: SearchCase) -> list[Oriented]:
    """Returns the advice's covered edges, and then the arcs that Meek's rules derive from them."""
    steps: list[Step] = []
    known = case.mec.start.copy(steps)
    for tail, head in case.forest.arcs:
        known.assume(tail, head, Rule.CUT, tail)
    known.close()
    return [step for step in steps if isinstance(step, Oriented)]


def verifying_nodes_needed(case: SearchCase) -> int:
    """Returns how many nodes of Ṽ are intervened on, one at a time, before no edge is open."""
    known = case.mec.start.copy()
    for used, node in enumerate(case.cover):
        if not known.open_count:
            return used
        known.intervene((node,), case.known_truth)
    return len(case.cover)


def interventions_to_verify(verifying_set: Sequence[int], k: int) -> int:
    """Returns how many interventions of up to k nodes the paper's search makes on its Ṽ."""
    return len(separating_sets(verifying_set, k))


def walk_to_truth(case: SearchCase) -> list[WalkStop]:
    """Returns the DAGs of Chickering's sequence of covered-edge reversals, the advice first."""
    truth = case.known_truth
    sequence = chickering_sequence(case.advice, truth)

    def stop_at(dag: Dag, last: Arc | None, rest: Sequence[Arc]) -> WalkStop:
        covered = case.mec.covered(dag)
        matching = greedy_matching(covered, dag, truth)
        return WalkStop(last, rest, covered, matching, CoverForest(covered).size)

    dag = case.advice
    stops = [stop_at(dag, None, sequence)]
    for done, arc in enumerate(sequence, start=1):
        dag = reversed_arc(dag, arc)
        stops.append(stop_at(dag, arc, sequence[done:]))
    return stops


@cached
def search_effort(case: SearchCase, policy: Policy, k: int, seed: int) -> float:
    """Returns what a search with the advice takes: money if costs differ, or else interventions."""
    return case.effort(policy, k, seed)


@cached
def fitted_statements(mec: EquivalenceClass, statements: Statements) -> FittedAdvice:
    """Returns what follows from the statements, whether or not they are the advice in use."""
    return fit_statements(mec, statements)
