"""What can be said about the cost of a search without knowing the truth."""

from collections.abc import Collection
from dataclasses import dataclass

from explorer.engine.chordal import clique_tree, skeleton_of
from explorer.engine.dags import Arc
from explorer.engine.knowledge import Knowledge


@dataclass(frozen=True)
class Bounds:
    """Whatever the truth, ``fewest`` ≤ ν₁ ≤ ``most``, and no sensible search exceeds ``worst``."""

    fewest: int
    most: int
    worst: int


def bounds(known: Knowledge) -> Bounds:
    """A chain component of n nodes and c maximal cliques has ⌈(n − c)/2⌉ ≤ ν₁ ≤ n − c."""
    fewest = most = worst = 0
    for component in known.components():
        spare = len(component) - len(clique_tree(skeleton_of(known, component)).cliques)
        # Arcs known inside a component void the lower bound.
        fewest += 1 if known.has_arc_inside(component) else -(-spare // 2)
        most += spare
        worst += len(component) - 1
    return Bounds(fewest, most, worst)


def out_of_reach(known: Knowledge, excluded: Collection[int]) -> tuple[list[Arc], list[Arc]]:
    """The open edges between excluded nodes: those sure to stay open, and those that may.

    Meek's rules can still settle such an edge, unless its whole component is excluded.
    """
    barred = set(excluded)
    sealed = {node for group in known.components() if group <= barred for node in group}
    uncuttable = [edge for edge in known.open_edges() if barred.issuperset(edge)]
    return (
        [edge for edge in uncuttable if edge[0] in sealed],
        [edge for edge in uncuttable if edge[0] not in sealed],
    )
