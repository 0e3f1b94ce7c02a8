"""Moves between the DAGs of a class by reversing covered edges (Chickering 1995)."""

from dataclasses import dataclass
from random import Random

from explorer.engine.errors import GraphFault
from explorer.engine.graphs.covered_edges import reversed_arc
from explorer.engine.graphs.dags import Arc, Dag, ranks, topological_order
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.meek.reasons import name_facts, root_facts
from explorer.engine.phrases import arrow


def differing_arcs(dag: Dag, other: Dag) -> list[Arc]:
    """Returns the arcs of ``dag`` that ``other`` reverses.

    That many reversals of covered edges lead from one DAG to the other.
    """
    return sorted(
        (tail, head) for head, parents in enumerate(dag) for tail in parents - other[head]
    )


def random_reversals(mec: EquivalenceClass, origin: Dag, distance: int, rng: Random) -> Dag:
    """Returns a random DAG ``distance`` reversals from ``origin``, or as far as the walk got."""
    dag = origin
    for _ in range(distance):
        outward = [(tail, head) for tail, head in mec.covered(dag) if tail in origin[head]]
        if not outward:
            break
        dag = reversed_arc(dag, rng.choice(outward))
    return dag


def chickering_sequence(source: Dag, target: Dag) -> list[Arc]:
    """Returns the arcs to reverse, each covered at its turn, to make ``source`` into ``target``."""
    sequence = []
    while wrong := differing_arcs(source, target):
        place = ranks(topological_order(source))
        sequence.append(min(wrong, key=lambda arc: (place[arc[1]], -place[arc[0]])))
        source = reversed_arc(source, sequence[-1])
    return sequence


def greedy_matching(covered: list[Arc], dag: Dag, target: Dag) -> list[Arc]:
    """Returns the paper's conditional-root-greedy matching, favouring arcs ``target`` reverses."""
    place = ranks(topological_order(dag))
    matching, matched = [], set[int]()
    for arc in sorted(covered, key=lambda a: (place[a[0]], a[0] in target[a[1]], place[a[1]])):
        if matched.isdisjoint(arc):
            matching.append(arc)
            matched.update(arc)
    return matching


def reverse_covered(mec: EquivalenceClass, dag: Dag, arc: Arc) -> Dag:
    """Reverses a covered arc. For any other arc, says which collider or cycle forbids that."""
    if arc in mec.covered(dag):
        return reversed_arc(dag, arc)
    reason, witnesses = _why_not_reversible(mec, dag, arc)
    raise GraphFault(
        f"{arrow(arc, mec.names)} cannot be reversed: {reason}.",
        mec.named_arcs([arc, *witnesses]),
    )


def _why_not_reversible(mec: EquivalenceClass, dag: Dag, arc: Arc) -> tuple[str, list[Arc]]:
    tail, head = arc
    u, v = mec.names[tail], mec.names[head]
    for other in sorted(dag[head] - dag[tail] - {tail}):
        w = mec.names[other]
        if tail in dag[other]:
            cycle = f"{u} → {w} → {v} → {u}"
            return f"that would close the cycle {cycle}", [(tail, other), (other, head)]
        return f"that would destroy the collider {u} → {v} ← {w}", [(other, head)]
    for other in sorted(dag[tail] - dag[head]):
        return f"that would make the new collider {mec.names[other]} → {u} ← {v}", [(other, tail)]
    return f"it follows from {name_facts(root_facts(arc, mec.observation), mec.names)}", []


@dataclass(frozen=True)
class ClassMap:
    """Every DAG of a class, and the pairs of them that one reversal joins."""

    dags: list[Dag]
    links: list[tuple[int, int]]


def map_class(mec: EquivalenceClass, first: Dag) -> ClassMap:
    """Lists every DAG of the class, starting with ``first``.

    This takes time and memory in proportion to the class, so check ``mec.size`` beforehand.
    """
    dags, links = [first], []
    # A DAG is identified by the edges on which it differs from the first.
    turned: list[frozenset[frozenset[int]]] = [frozenset()]
    index = {turned[0]: 0}
    for current, dag in enumerate(dags):
        for arc in mec.covered(dag):
            key = turned[current] ^ {frozenset(arc)}
            if key not in index:
                index[key] = len(dags)
                dags.append(reversed_arc(dag, arc))
                turned.append(key)
            if current < index[key]:
                links.append((current, index[key]))
    return ClassMap(dags, links)
