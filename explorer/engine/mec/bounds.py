"""Bounds the cost of a search without knowing the truth."""

from dataclasses import dataclass

from explorer.engine.graphs.chordal import clique_tree
from explorer.engine.meek.knowledge import Knowledge


@dataclass(frozen=True)
class Bounds:
    """Whatever the truth, ``fewest`` ≤ ν₁ ≤ ``most``, and no sensible search exceeds ``worst``."""

    fewest: int
    most: int
    worst: int


def bounds(known: Knowledge) -> Bounds:
    """Returns the bounds that hold for every DAG that fits ``known``.

    A chain component of n nodes and c maximal cliques has ⌈(n − c)/2⌉ ≤ ν₁ ≤ n − c.
    """
    fewest = most = worst = 0
    for component in known.components():
        spare = len(component) - len(clique_tree(known.skeleton(component)).cliques)
        # The lower bound does not hold if arcs are known inside the component.
        fewest += 1 if known.has_arc_inside(component) else -(-spare // 2)
        most += spare
        worst += len(component) - 1
    return Bounds(fewest, most, worst)
