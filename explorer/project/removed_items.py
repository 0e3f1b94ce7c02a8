"""The nodes and edges that an edit removed while something was still entered about them."""

from __future__ import annotations

from dataclasses import dataclass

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
        tiers = (tuple(name for name in tier if name not in removed) for tier in statements.tiers)
        return Statements(
            tuple(filter(removed.isdisjoint, statements.required)),
            tuple(filter(removed.isdisjoint, statements.forbidden)),
            tuple(filter(None, tiers)),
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

        return Statements(
            completed(new.required, old.required),
            completed(new.forbidden, old.forbidden),
            _completed_tiers(new, old, removed.difference(*new.tiers)),
        )


def _completed_tiers(
    new: Statements, old: Statements, missing: set[str]
) -> tuple[tuple[str, ...], ...]:
    """Puts each missing node with a node of its old tier, or else after the tier before that."""
    tiers, place = list(new.tiers), -1
    for old_tier in old.tiers:
        waiting = tuple(name for name in old_tier if name in missing)
        shared = [at for at, tier in enumerate(tiers) if not set(tier).isdisjoint(old_tier)]
        if shared:
            place = shared[0]
            tiers[place] += waiting
        elif waiting:
            place += 1
            tiers.insert(place, waiting)
    return tuple(tiers)
