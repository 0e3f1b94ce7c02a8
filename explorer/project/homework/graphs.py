"""Random DAGs for worksheets: a family's graph, with a few nodes added that make colliders.

All families but one have no colliders, so their own essential graphs would have no arrows.
"""

from random import Random
from statistics import median_low

from explorer.engine.graphs.dags import Dag, arcs_of, topological_order
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.families import generate
from explorer.project.homework.assignment import Assignment

# H would be confused with the radius h, and I with the number 1.
_NAMES = "ABCDEFGJKLMN"
_GRAPHS_MEASURED = 9
_TRIANGLE_CHANCE = 0.5
# With fewer edges, a class of students would get the same few cases.
_EDGES_FOR_VARIETY = 9


def edge_count(assignment: Assignment) -> int:
    """Returns the number of edges on every sheet: the family's usual one, within limits."""
    family, nodes, density = assignment.family, assignment.nodes, assignment.density_used
    usual = median_low(
        generate(family, nodes, density, seed).edge_count for seed in range(_GRAPHS_MEASURED)
    )
    # Fewer edges seldom give a good exercise, and more cannot be read in a small picture.
    return min(max(usual, nodes + 1, _EDGES_FOR_VARIETY), 4 * nodes // 3)


def family_dag(assignment: Assignment, edges: int, rng: Random) -> Dag:
    """Returns a DAG of the family that leaves room for two to four more nodes and their edges."""
    added = rng.randint(2, min(4, assignment.nodes // 2))
    size = assignment.nodes - added
    graph = generate(assignment.family, size, assignment.density_used, rng.getrandbits(32))
    number = {name: place for place, name in enumerate(graph.nodes)}
    dag: Dag = [set() for _ in range(size)]
    for tail, head in graph.sorted_arcs():
        dag[number[head]].add(number[tail])
    for _ in range(graph.edge_count - (edges - added - 1)):
        _remove_arc(dag, rng)
    return dag


def _remove_arc(dag: Dag, rng: Random) -> None:
    """Removes an arc into a node with several parents, unless its ends have a common child.

    That makes no collider. The last node with several parents always has such an arc.
    """
    spare = [
        (tail, head)
        for tail, head in arcs_of(dag)
        if len(dag[head]) > 1 and not any(tail in own and head in own for own in dag)
    ]
    tail, head = rng.choice(spare)
    dag[head].remove(tail)


def extended(start: Dag, nodes: int, edges: int, rng: Random) -> Pdag:
    """Adds random nodes and arcs up to these totals, and names all nodes in a random order.

    Each new arc has a new node at one end at least. There may be too few such pairs to reach
    ``edges``, and the result is connected only if the new nodes join the parts of ``start``.
    """
    order, arcs = topological_order(start), arcs_of(start)
    near = [{u for arc in arcs if v in arc for u in arc} - {v} for v in range(nodes)]

    def join(one: int, other: int) -> None:
        near[one].add(other)
        near[other].add(one)
        arcs.append((one, other) if order.index(one) < order.index(other) else (other, one))

    added = range(len(start), nodes)
    for new in added:
        # A node that comes early settles most edges, so later places are more likely.
        order.insert(max(rng.randint(0, new) for _ in range(3)), new)
        join(rng.randrange(new), new)
    free = [(old, new) for new in added for old in range(new) if old not in near[new]]
    while free and len(arcs) < edges:
        # Triangles keep edges open, and other cycles make colliders. A sheet needs both.
        triangles = [(old, new) for old, new in free if near[old] & near[new]]
        pair = rng.choice(triangles if triangles and rng.random() < _TRIANGLE_CHANCE else free)
        free.remove(pair)
        join(*pair)
    names = rng.sample(_NAMES[:nodes], nodes)
    return Pdag(sorted(names), [(names[tail], names[head]) for tail, head in arcs])
