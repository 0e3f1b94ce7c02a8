"""Completes a partly directed graph to a DAG, or says why no DAG fits it."""

from collections.abc import Iterable, Sequence

from explorer.engine.errors import CycleFault, GraphFault
from explorer.engine.graphs.chordal import cardinality_search, chordless_cycle
from explorer.engine.graphs.dags import (
    Arc,
    Dag,
    any_topological_order,
    arcs_of,
    collider_arcs,
    find_cycle,
)
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.phrases import route

_UNSHOWN_COLLIDER = "a collider (a common effect of unlinked causes) that the graph does not show"


def complete(known: Knowledge, preferred: Iterable[Arc] = ()) -> Dag:
    """Returns a DAG that fits ``known``, with each ``preferred`` arc that is open at its turn."""
    scratch = known.copy()
    for tail, head in preferred:
        if head in scratch.open[tail]:
            scratch.assume(tail, head, Rule.STATED)
            scratch.close()
    scratch.note_chain_graph()
    if not scratch.is_chain_graph:
        return complete(scratch, scratch.open_edges())
    dag = scratch.parents
    for component in scratch.components():
        for node, earlier in cardinality_search(scratch.skeleton(component)).items():
            dag[node] |= earlier
    return dag


def mend_advice(advice: Dag, known: Knowledge, region: Iterable[int]) -> None:
    """Makes ``advice`` agree with ``known`` on ``region``, keeping what it can of the open edges.

    Arcs that are known already may be left out.
    """
    if known.is_chain_graph:
        # Inside a chain component the advice still has no collider, and parents outside are shared.
        for node in region:
            advice[node] = advice[node] & known.open[node]
    else:
        advice[:] = complete(known, arcs_of(advice))


def order_or_refuse_cycle(dag: Dag, names: Sequence[Name]) -> list[int]:
    """Returns a topological order, or raises a ``CycleFault`` that names a cycle."""
    if (order := any_topological_order(dag)) is None:
        cycle = [names[node] for node in find_cycle(dag)]
        raise CycleFault(
            f"The arrows form a cycle, {route(cycle, '→')}; a causal DAG has none.",
            _edges_of_cycle(cycle),
        )
    return order


def close_given_arcs(adjacent: list[set[int]], given: Dag, names: Sequence[Name]) -> Knowledge:
    """Returns all that follows from the ``given`` arcs by Meek's rules.

    It raises a ``GraphFault`` if no DAG has these arcs without a new collider.
    """
    log: list[Step] = []
    known = Knowledge(adjacent, log)
    for tail, head in arcs_of(given):
        known.assume(tail, head, Rule.GIVEN)
    known.close()
    known.log = None
    for step in log:
        if isinstance(step, Oriented) and step.premises:
            _refuse_new_collider(step, known, names)
    if cycle := [names[node] for node in find_cycle(known.parents)]:
        raise GraphFault(
            f"No DAG fits this graph: its undirected edges must either close the cycle "
            f"{route(cycle, '→')} or make {_UNSHOWN_COLLIDER}.",
            _edges_of_cycle(cycle),
        )
    known.note_chain_graph()
    for component in known.components():
        if cycle := [names[node] for node in chordless_cycle(known.skeleton(component))]:
            raise GraphFault(
                f"No DAG fits this graph: {route(cycle, '–')} is a loop with no link across it. "
                f"Any directions on it make either a directed cycle or {_UNSHOWN_COLLIDER}.",
                _edges_of_cycle(cycle),
            )
    return known


def _refuse_new_collider(step: Oriented, known: Knowledge, names: Sequence[Name]) -> None:
    not_adjacent = known.parents[step.head] - known.adjacent[step.tail] - {step.tail}
    if not_adjacent:
        tail, head, other = names[step.tail], names[step.head], names[min(not_adjacent)]
        raise GraphFault(
            f"No DAG fits this graph, as {tail} – {head} can point neither way. One direction "
            f"makes {head} {_UNSHOWN_COLLIDER}. The other {_against_reverse(step, names)}.",
            [(tail, head), (other, head), *((names[u], names[v]) for u, v in step.premises)],
        )


def _against_reverse(step: Oriented, names: Sequence[Name]) -> str:
    """Returns what would go wrong if the arc that a Meek rule gave pointed the other way."""
    if step.rule is Rule.R1:
        return f"does the same to {names[step.tail]}"
    if step.rule is Rule.R2:
        return f"closes a directed cycle through {names[step.witnesses[0]]}"
    return f"either does the same to {names[step.tail]} or closes a directed cycle"


def observe_colliders(
    adjacent: list[set[int]], dag: Dag, heads: Iterable[int], log: list[Step] | None
) -> Knowledge:
    """Returns the essential graph of a DAG whose colliders are all among ``heads``."""
    known = Knowledge(adjacent, log)
    for tail, head, other in collider_arcs(dag, adjacent, heads):
        known.assume(tail, head, Rule.COLLIDER, other)
    known.close()
    known.is_chain_graph = True
    return known


def _edges_of_cycle(cycle: list[Name]) -> list[tuple[Name, Name]]:
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
