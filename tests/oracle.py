"""Brute force: every answer comes from listing DAGs, without the engine or any Meek rule."""

from itertools import combinations
from random import Random

import networkx as nx

from explorer import Pdag


def graph(text):
    """A graph from words such as ``a>b b-c d``."""
    words = text.split()
    return Pdag(
        [word for word in words if ">" not in word and "-" not in word],
        [word.split(">") for word in words if ">" in word],
        [word.split("-") for word in words if "-" in word],
    )


def random_dag(seed, most_nodes=7):
    """Half are free of colliders, since those have the large classes."""
    rng = Random(seed)
    order = rng.sample("abcdefghij"[:most_nodes], rng.randint(1, most_nodes))
    density = rng.uniform(0.2, 0.8)
    arcs = {pair for pair in combinations(order, 2) if rng.random() < density}
    if seed % 2:
        arcs = {arc for arc in sorted(arcs) if rng.random() < 0.7}
        for node in reversed(order):
            arcs |= set(combinations([u for u in order if (u, node) in arcs], 2))
    return Pdag(order, sorted(arcs))


def skeleton(pdag):
    return {frozenset(arc) for arc in pdag.arcs} | set(pdag.undirected)


def colliders(arcs, edges):
    return {
        (frozenset((u, w)), v)
        for (u, v), (w, x) in combinations(arcs, 2)
        if v == x and frozenset((u, w)) not in edges
    }


def members(pdag):
    """The arc sets of a DAG's class, or of the DAGs that complete a partly directed graph."""
    edges = skeleton(pdag)
    wanted = colliders(pdag.arcs, edges)
    found = set()

    def extend(arcs, left):
        if not left and colliders(arcs, edges) == wanted:
            found.add(arcs)
        for last in left:
            parents = [u for u in left if frozenset((u, last)) in edges]
            state = (arcs | {(u, last) for u in parents}, left - {last})
            allowed = all(
                frozenset(pair) in edges or (frozenset(pair), last) in wanted
                for pair in combinations(parents, 2)
            )
            if allowed and state not in seen:
                seen.add(state)
                extend(*state)

    seen = set()
    extend(frozenset(), frozenset(pdag.nodes))
    return sorted((arcs for arcs in found if not pdag.undirected or pdag.arcs <= arcs), key=sorted)


def survivors(dags, truth, interventions):
    cut = {(u, v) for u, v in truth for nodes in interventions if (u in nodes) != (v in nodes)}
    return [arcs for arcs in dags if cut <= arcs]


def shared_arcs(dags):
    return frozenset.intersection(*dags)


def minimum_verifying_sets(nodes, dags, truth):
    for size in range(len(nodes) + 1):
        sets = [
            set(chosen)
            for chosen in combinations(nodes, size)
            if len(survivors(dags, truth, [{node} for node in chosen])) == 1
        ]
        if sets:
            return sets
    raise AssertionError


def covered(dags, truth):
    return {next(iter(truth - arcs)) for arcs in dags if len(truth - arcs) == 1}


def proxy(nodes, dags, truth, cover):
    """h and the relevant nodes for one verifying set."""
    if not cover:
        return 0, set()
    plain = nx.Graph(list(truth))
    plain.add_nodes_from(nodes)
    hops = nx.multi_source_dijkstra_path_length(plain, cover)
    h = max(hops[end] for arc in covered(dags, truth) for end in arc)
    still_open = truth - shared_arcs(survivors(dags, truth, [{node} for node in cover]))
    near = {node for node in hops if hops[node] <= h}
    return h, {end for arc in still_open if near.issuperset(arc) for end in arc}
