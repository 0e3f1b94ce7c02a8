"""DAGs over numbered nodes: order, cycles, colliders and covered edges."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from typing import TypeAlias

Arc: TypeAlias = tuple[int, int]
# The parents of each node.
Dag: TypeAlias = list[set[int]]
Neighbours: TypeAlias = Sequence[AbstractSet[int]]


def arcs_of(dag: Dag) -> list[Arc]:
    return sorted((tail, head) for head, parents in enumerate(dag) for tail in parents)


def topological_order(dag: Dag) -> list[int]:
    """Parents first, ties by number. Nodes on or below a cycle are left out."""
    waiting = [len(parents) for parents in dag]
    children: list[list[int]] = [[] for _ in dag]
    for head, parents in enumerate(dag):
        for tail in parents:
            children[tail].append(head)
    ready = [node for node, count in enumerate(waiting) if not count]
    order = []
    while ready:
        node = heapq.heappop(ready)
        order.append(node)
        for child in children[node]:
            waiting[child] -= 1
            if not waiting[child]:
                heapq.heappush(ready, child)
    return order


def ranks(order: Iterable[int]) -> dict[int, int]:
    return {node: place for place, node in enumerate(order)}


def find_cycle(dag: Dag) -> list[int]:
    """The nodes of one directed cycle in order, or nothing."""
    stuck = set(range(len(dag))).difference(topological_order(dag))
    if not stuck:
        return []
    # Every stuck node has a stuck parent, so walking upward must come round.
    visited: dict[int, int] = {}
    node = min(stuck)
    while node not in visited:
        visited[node] = len(visited)
        node = min(dag[node] & stuck)
    return [node, *reversed(list(visited)[visited[node] + 1 :])]


def collider_partner(tail: int, parents: set[int], adjacent: Neighbours) -> int | None:
    """Another of ``parents`` that is not adjacent to ``tail``, if there is one."""
    near = adjacent[tail]
    # The set difference is quick, but would be quadratic on a node with thousands of parents.
    if len(parents) <= len(near) and len(parents - near) == 1:
        return None
    return next((other for other in parents if other != tail and other not in near), None)


def collider_arcs(dag: Dag, adjacent: Neighbours) -> Iterator[tuple[int, int, int]]:
    """``(tail, head, other)`` once for each arc that is part of a collider tail → head ← other."""
    for head, parents in enumerate(dag):
        if len(parents) > 1:
            for tail in sorted(parents):
                other = collider_partner(tail, parents, adjacent)
                if other is not None:
                    yield tail, head, other


def covered_arcs(dag: Dag, among: Neighbours, nodes: Iterable[int] | None = None) -> list[Arc]:
    """The arcs u → v with Pa(u) = Pa(v) − {u}, for u, v in ``nodes`` and u in ``among[v]``.

    A node has at most one covered arc into it, so these form a forest. Each arc is listed after
    the one into its tail.
    """
    by_parent_count: dict[int, list[int]] = defaultdict(list)
    for node in range(len(dag)) if nodes is None else nodes:
        if among[node]:
            by_parent_count[len(dag[node])].append(node)
    found = []
    for count in sorted(by_parent_count):
        if count - 1 in by_parent_count:
            tails = set(by_parent_count[count - 1])
            for head in by_parent_count[count]:
                parents = dag[head]
                for tail in tails & parents:
                    if dag[tail] <= parents and tail in among[head]:
                        found.append((tail, head))
                        break
    return found


def reversed_arc(dag: Dag, arc: Arc) -> Dag:
    """A DAG that shares all but two parent sets with ``dag``."""
    tail, head = arc
    result = list(dag)
    result[head] = dag[head] - {tail}
    result[tail] = dag[tail] | {head}
    return result
