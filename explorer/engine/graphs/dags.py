"""DAGs over numbered nodes: order, cycles and colliders."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from collections.abc import Set as AbstractSet
from typing import TypeAlias

Arc: TypeAlias = tuple[int, int]
# The parents of each node.
Dag: TypeAlias = list[set[int]]
Neighbours: TypeAlias = Sequence[AbstractSet[int]]


def arcs_of(dag: Dag) -> list[Arc]:
    return sorted((tail, head) for head, parents in enumerate(dag) for tail in parents)


def sets_filled_in_order(groups: Iterable[Iterable[int]]) -> list[set[int]]:
    """Returns each group as a set that was filled in rising order.

    The order in which a set of numbers was filled can change the order in which it is read, and
    results must not depend on that.
    """
    return list(map(set, map(sorted, groups)))


def topological_order(dag: Dag) -> list[int]:
    """Returns the nodes, parents first and ties by number, without those on or below a cycle."""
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


def any_topological_order(dag: Dag) -> list[int] | None:
    """Returns some topological order, or None if there is a cycle.

    It is faster than ``topological_order``, since most nodes take one set operation.
    """
    order: list[int] = []
    done: set[int] = set()
    for start in sorted(range(len(dag)), key=list(map(len, dag)).__getitem__):
        stack, entered = [start], set()
        while stack:
            node = stack.pop()
            if node in done:
                continue
            if dag[node] <= done:
                done.add(node)
                order.append(node)
            elif node in entered:
                return None
            else:
                entered.add(node)
                stack += node, *(dag[node] - done)
    return order


def ranks(order: Iterable[int]) -> dict[int, int]:
    """Maps each node to its place in ``order``."""
    return {node: place for place, node in enumerate(order)}


def find_cycle(dag: Dag) -> list[int]:
    """Returns the nodes of one directed cycle in order, or nothing."""
    if any_topological_order(dag) is not None:
        return []
    stuck = set(range(len(dag))).difference(topological_order(dag))
    # Every stuck node has a stuck parent, so walking upward must come round.
    visited: dict[int, int] = {}
    node = min(stuck)
    while node not in visited:
        visited[node] = len(visited)
        node = min(dag[node] & stuck)
    return [node, *reversed(list(visited)[visited[node] + 1 :])]


def other_collider_parent(tail: int, parents: set[int], adjacent: Neighbours) -> int | None:
    """Returns another of ``parents`` that is not adjacent to ``tail``, if there is one."""
    near = adjacent[tail]
    # The set difference is quick, but would be quadratic on a node with thousands of parents.
    if len(parents) <= len(near) and len(parents - near) == 1:
        return None
    return next((other for other in parents if other != tail and other not in near), None)


def possible_colliders(dag: Dag, order: list[int]) -> list[int]:
    """Returns a list of nodes that includes every collider, given a topological order.

    A node is left out if its parents lie within an earlier clique, and so are all adjacent.
    """
    place = ranks(order).__getitem__
    candidates: set[int] = set()
    for node in order:
        if len(parents := dag[node]) > 1:
            last = max(parents, key=place)
            if len(parents - dag[last]) > 1 or (last in candidates and len(parents) > 2):
                candidates.add(node)
    return sorted(candidates)


def collider_arcs(
    dag: Dag, adjacent: Neighbours, heads: Iterable[int] | None = None
) -> Iterator[tuple[int, int, int]]:
    """Yields ``(tail, head, other)`` once for each arc in a collider tail → head ← other."""
    for head in range(len(dag)) if heads is None else heads:
        if len(parents := dag[head]) > 1:
            for tail in sorted(parents):
                other = other_collider_parent(tail, parents, adjacent)
                if other is not None:
                    yield tail, head, other
