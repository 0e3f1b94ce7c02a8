"""Lists the edges of a learned graph that the data leave in doubt, with the edits to offer."""

from dataclasses import dataclass
from typing import Literal

from explorer.data.thresholds import WEAK_SUPPORT
from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.project import editing
from explorer.project.analysis.edge_support import edge_support, shown_support
from explorer.project.analysis.hand_edits import hand_edits
from explorer.project.repair import changed_links, fault_of, repaired
from explorer.project.state import Learned


@dataclass(frozen=True)
class DoubtfulEdge:
    """A weak link, a weak direction on a strong link, or a link that the graph lacks."""

    kind: Literal["link", "direction", "absent"]
    edge: Pair
    # The shares of the resamples that have the link, and that have the arrow if it was learned.
    link: float
    arrow: float | None = None


@dataclass(frozen=True)
class Offer:
    """An edit, and the graph that a DAG fits after it. The two are equal if it needs no repair."""

    edited: Pdag
    result: Pdag

    @property
    def repairs(self) -> int:
        return len(changed_links(self.edited, self.result))


def doubts(learned: Learned, graph: Pdag) -> list[DoubtfulEdge]:
    """Returns the weak links and directions, weakest first, then the likeliest absent links."""
    links, shown = edge_support(learned, graph), shown_support(learned, graph)
    added = {edit.edge for edit in hand_edits(learned, graph).values() if edit.kind == "added"}
    arrows = {edge: share for edge, share in shown.items() if edge in graph.arcs}
    found = [
        DoubtfulEdge("link", edge, links[edge], arrows.get(edge))
        for edge in sorted(links, key=links.__getitem__)
        if links[edge] < WEAK_SUPPORT and edge not in added
    ]
    found += [
        DoubtfulEdge("direction", arc, links[arc], arrows[arc])
        for arc in sorted(arrows, key=arrows.__getitem__)
        if arrows[arc] < WEAK_SUPPORT <= links[arc]
    ]
    names = set(graph.nodes)
    return found + [
        DoubtfulEdge("absent", (one, other), share)
        for one, other, share in sorted(learned.support, key=lambda item: -item[2])
        if {one, other} <= names and not graph.joins(one, other)
    ]


def offers(learned: Learned, graph: Pdag, doubt: DoubtfulEdge) -> list[Offer]:
    """Returns the ways to remove a weak link or add an absent one that leave a graph with a DAG.

    A link is added as it was learned, or else without a direction. If that does not fit, each
    direction that does is offered, and failing that the one that needs the smallest repair.
    """
    if doubt.kind == "direction" or fault_of(graph):
        return []
    if doubt.kind == "link":
        return _with_repair(learned, graph, editing.without_edge(graph, *doubt.edge))
    directions = [doubt.edge, doubt.edge[::-1]]
    as_learned = [arc for arc in directions if learned.graph and arc in learned.graph.arcs]
    plain = [editing.with_arc_despite_cycles(graph, *arc) for arc in as_learned]
    for edited in (*plain, editing.with_undirected(graph, *doubt.edge)):
        if not fault_of(edited):
            return [Offer(edited, edited)]
    directed = [
        offer
        for arc in directions
        for offer in _with_repair(learned, graph, editing.with_arc_despite_cycles(graph, *arc))
    ]
    directed.sort(key=lambda offer: offer.repairs)
    return [offer for offer in directed if not offer.repairs] or directed[:1]


def _with_repair(learned: Learned, graph: Pdag, edited: Pdag) -> list[Offer]:
    """Returns the edit with its repair, which spares the user's earlier changes if it can."""
    kept = changed_links(graph, edited)
    result = repaired(edited, kept.union(hand_edits(learned, graph))) or repaired(edited, kept)
    return [Offer(edited, result)] if result else []
