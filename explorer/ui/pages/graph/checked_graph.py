"""What follows from the graph in the editor, which no DAG may fit."""

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project.case import mec_of
from explorer.project.repair import fault_of

cached_fault = cached(fault_of)


def known_arcs(graph: Pdag) -> frozenset[Pair]:
    """Returns the arcs that every DAG of the graph's class has, or its own arcs if none fits."""
    if cached_fault(graph):
        return graph.arcs
    mec = mec_of(graph)
    return frozenset(mec.named_arcs(mec.start.arcs()))
