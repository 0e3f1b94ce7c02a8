"""Covered edges: the arcs that can be reversed without leaving the class (Chickering 1995)."""

from collections import defaultdict
from collections.abc import Iterable

from explorer.engine.graphs.dags import Arc, Dag, Neighbours


def covered_arcs(dag: Dag, among: Neighbours, nodes: Iterable[int] | None = None) -> list[Arc]:
    """Returns the arcs u → v with Pa(u) = Pa(v) − {u}, for u, v in ``nodes``, u in ``among[v]``.

    A node has at most one covered arc into it, so these form a forest. Each arc is listed after
    the one into its tail.
    """
    by_parent_count: dict[int, list[int]] = defaultdict(list)
    for node in range(len(dag)) if nodes is None else nodes:
        if among[node]:
            by_parent_count[len(dag[node])].append(node)
    covered = []
    for count in sorted(by_parent_count):
        if count - 1 in by_parent_count:
            tails = set(by_parent_count[count - 1])
            for head in by_parent_count[count]:
                parents = dag[head]
                for tail in tails & parents:
                    if dag[tail] <= parents and tail in among[head]:
                        covered.append((tail, head))
                        break
    return covered


def reversed_arc(dag: Dag, arc: Arc) -> Dag:
    """Returns the DAG with one arc reversed. It shares its other parent sets with ``dag``."""
    tail, head = arc
    result = list(dag)
    result[head] = dag[head] - {tail}
    result[tail] = dag[tail] | {head}
    return result
