"""Completing a partly directed graph to a DAG, or saying why no DAG fits it."""

from collections.abc import Iterable, Sequence

from explorer.engine.errors import CycleFault, GraphFault
from explorer.engine.graphs.chordal import cardinality_search, chordless_cycle
from explorer.engine.graphs.dags import Arc, Dag, arcs_of, collider_arcs, find_cycle, parents_first
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule, Step
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.meek.reasons import explain
from explorer.engine.phrases import route


def complete(known: Knowledge, preferred: Iterable[Arc] = ()) -> Dag:
    """A DAG that fits ``known`` and has each ``preferred`` arc that is open when its turn comes."""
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


def mend(advice: Dag, known: Knowledge, region: Iterable[int]) -> None:
    """Makes ``advice`` agree with ``known`` on ``region``, keeping what it can of the open edges.

    Arcs that are known already may be left out.
    """
    if known.is_chain_graph:
        # Inside a chain component the advice still has no collider, and parents outside are shared.
        for node in region:
            advice[node] = advice[node] & known.open[node]
    else:
        advice[:] = complete(known, arcs_of(advice))


def refuse_cycle(dag: Dag, names: Sequence[Name]) -> list[int]:
    """Returns a topological order."""
    if (order := parents_first(dag)) is None:
        cycle = [names[node] for node in find_cycle(dag)]
        raise CycleFault(
            f"The arrows form a cycle, {route(cycle, '→')}; a causal DAG has none.", _ring(cycle)
        )
    return order


def close_given_arcs(adjacent: list[set[int]], given: Dag, names: Sequence[Name]) -> Knowledge:
    """All that follows from the ``given`` arcs, provided some DAG has them and no new collider."""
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
            f"No DAG fits this graph: avoiding new colliders forces the cycle {route(cycle, '→')}.",
            _ring(cycle),
        )
    known.note_chain_graph()
    for component in known.components():
        if cycle := [names[node] for node in chordless_cycle(known.skeleton(component))]:
            raise GraphFault(
                f"No DAG fits this graph: the cycle {route(cycle, '–')} has no chord, so any "
                "directions on it make a new collider or a directed cycle.",
                _ring(cycle),
            )
    return known


def _refuse_new_collider(step: Oriented, known: Knowledge, names: Sequence[Name]) -> None:
    strangers = known.parents[step.head] - known.adjacent[step.tail] - {step.tail}
    if strangers:
        tail, head, other = names[step.tail], names[step.head], names[min(strangers)]
        raise GraphFault(
            f"No DAG fits this graph, as {tail} – {head} can point neither way: "
            f"{explain(step, names).removesuffix('.')}; but {tail} → {head} would make "
            f"the new collider {tail} → {head} ← {other}.",
            [(tail, head), (other, head), *((names[u], names[v]) for u, v in step.premises)],
        )


def observe_colliders(
    adjacent: list[set[int]], dag: Dag, heads: Iterable[int], log: list[Step] | None
) -> Knowledge:
    """The essential graph of a DAG: its colliders, which are among ``heads``, then Meek's rules."""
    known = Knowledge(adjacent, log)
    for tail, head, other in collider_arcs(dag, adjacent, heads):
        known.assume(tail, head, Rule.COLLIDER, other)
    known.close()
    known.is_chain_graph = True
    return known


def _ring(cycle: list[Name]) -> list[tuple[Name, Name]]:
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
