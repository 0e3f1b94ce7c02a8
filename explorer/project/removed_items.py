"""The nodes and edges that an edit removed while something was still entered about them."""

from __future__ import annotations

from dataclasses import dataclass, replace

from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.pdag import Pair


@dataclass(frozen=True)
class RemovedItems:
    """The removed nodes, edges and marked arcs that the project still has entries about.

    Those entries stay in the project, and apply again when their subject returns. Advice can also
    name a node or an edge that the graph never had. That is a mistake, which the user must hear
    about, so these lists are needed to tell the two apart.
    """

    nodes: tuple[str, ...] = ()
    # The arcs of the user's own advice DAG whose edges were removed.
    edges: tuple[Pair, ...] = ()
    # The arcs marked in the Lab that have since been removed, or drawn the other way round.
    marks: tuple[Pair, ...] = ()

    def present_arcs(self, arcs: tuple[Pair, ...]) -> tuple[Pair, ...]:
        """Returns the arcs that do not lie on a removed edge."""
        removed = set(map(frozenset, self.edges))
        return tuple(arc for arc in arcs if frozenset(arc) not in removed) if removed else arcs

    def present_statements(self, statements: Statements) -> Statements:
        """Returns the statements without those about a removed node."""
        removed = set(self.nodes)
        if not removed:
            return statements
        tiers = {
            number: [name for name in tier if name not in removed]
            for number, tier in statements.numbered_tiers.items()
        }
        return statements.with_tiers(tiers).with_arcs(
            filter(removed.isdisjoint, statements.required),
            filter(removed.isdisjoint, statements.forbidden),
        )

    def completed_arcs(self, new: tuple[Pair, ...], old: tuple[Pair, ...]) -> tuple[Pair, ...]:
        """Returns ``new``, and the arcs of ``old`` on removed edges that ``new`` is silent on."""
        unmentioned = set(map(frozenset, self.edges)).difference(map(frozenset, new))
        return (*new, *(arc for arc in old if frozenset(arc) in unmentioned))

    def completed_statements(self, new: Statements, old: Statements) -> Statements:
        """Returns ``new``, together with what ``old`` says of the removed nodes."""
        removed = set(self.nodes)

        def completed(arcs: tuple[Pair, ...], earlier: tuple[Pair, ...]) -> tuple[Pair, ...]:
            waiting = (arc for arc in earlier if not removed.isdisjoint(arc) and arc not in arcs)
            return (*arcs, *waiting)

        tiers, missing = new.numbered_tiers, removed.difference(*new.tiers)
        for number, tier in old.numbered_tiers.items():
            tiers[number] = (*tiers.get(number, ()), *(name for name in tier if name in missing))
        sources = {arc: words for arc, words in old.forbidden_by if not removed.isdisjoint(arc)}
        sources.update(new.forbidden_by)
        return (
            replace(new, forbidden_by=tuple(sources.items()))
            .with_tiers(tiers)
            .with_arcs(
                completed(new.required, old.required), completed(new.forbidden, old.forbidden)
            )
        )
