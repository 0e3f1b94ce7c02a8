"""Puts into words the changes to a graph: the user's own, those on offer, and repairs."""

from collections.abc import Collection

from explorer.engine.graphs.pdag import Pair, Pdag
from explorer.engine.phrases import listing
from explorer.project.analysis.doubtful_edges import DoubtfulEdge, Offer
from explorer.project.analysis.hand_edits import HandEdit
from explorer.project.repair import changed_links

_MOST_CHANGES_NAMED = 12


def _edge_text(graph: Pdag, edge: Pair) -> str:
    return f"{edge[0]} {'→' if edge in graph.arcs else '–'} {edge[1]}"


def hand_edit_text(graph: Pdag, edit: HandEdit, known: Collection[Pair]) -> str:
    """Says what the user changed. ``known`` are the arcs that every DAG of the graph has."""
    one, other = edit.edge
    text = {
        "added": f"You added {_edge_text(graph, edit.edge)}.",
        "removed": f"You removed the link {one} – {other}.",
        "reversed": f"You set {one} → {other}; it was learned the other way round.",
        "directed": f"You set {one} → {other}; it was learned without a direction.",
        "undirected": f"You took the learned direction off {one} – {other}.",
    }[edit.kind]
    for tail, head in (edit.edge, edit.edge[::-1]):
        if (tail, head) in known and frozenset(edit.edge) in graph.undirected:
            text += f" The other arrows imply {tail} → {head}."
    return text


def doubt_text(graph: Pdag, doubt: DoubtfulEdge) -> str:
    one, other = doubt.edge
    if doubt.kind == "absent":
        return f"{one} – {other}, not in the graph: link {doubt.link:.0%}"
    if doubt.arrow is None:
        return f"{one} – {other}: link {doubt.link:.0%}"
    return f"{_edge_text(graph, doubt.edge)}: link {doubt.link:.0%}, this arrow {doubt.arrow:.0%}"


def offer_text(graph: Pdag, offer: Offer) -> str:
    """Says what an offered edit does besides adding or removing a link; empty if nothing."""
    sentences = [f"Adds it as {tail} → {head}." for tail, head in offer.edited.arcs - graph.arcs]
    if offer.repairs:
        sentences.append(f"So that a DAG still fits, it also {_repair(offer.edited, offer.result)}")
    return " ".join(sentences)


def repair_text(faulty: Pdag, result: Pdag, *, keeps_edit: bool) -> str:
    start = "The repair keeps your edit and" if keeps_edit else "The repair"
    return f"{start} {_repair(faulty, result)}"


def _repair(faulty: Pdag, result: Pdag) -> str:
    """Returns what a repair changes, from the verb on, and the colliders that this makes."""
    changed = changed_links(faulty, result)
    arcs = [arc for arc in result.sorted_arcs() if frozenset(arc) in changed]
    directed = [f"{u} → {v}" for u, v in arcs if (v, u) not in faulty.arcs]
    turned = [f"{v} → {u}" for u, v in arcs if (v, u) in faulty.arcs]
    clauses = [
        f"{verb} {listing(edges, _MOST_CHANGES_NAMED)}"
        for verb, edges in (("reverses", turned), ("directs", directed))
        if edges
    ]
    text = f"{', and '.join(clauses)}."
    colliders = dict.fromkeys(
        head
        for tail, head in arcs
        for other, end in result.arcs
        if end == head and other != tail and not result.joins(tail, other)
    )
    if colliders:
        kind = "a collider" if len(colliders) == 1 else "colliders"
        text += f" That makes {listing(colliders)} {kind} (a common effect of unlinked causes)."
    return text
