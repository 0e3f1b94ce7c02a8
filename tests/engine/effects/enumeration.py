"""An effect and its best plan by a search over sets of listed DAGs, without any Meek rule."""

from functools import cache
from itertools import permutations
from random import Random

import networkx as nx

from tests import oracle
from tests.engine.planning.brute import SETTINGS, Problem


class EffectProblem(Problem):
    """A seeded problem with an outcome, and an exposure that mostly has an open edge."""

    def __init__(self, seed):
        rng = Random(f"effect {seed}")
        super().__init__(
            seed, [name for name in SETTINGS if name != "targets" and rng.random() < 0.5]
        )
        pairs = list(permutations(self.nodes, 2))
        on_open_edge = set().union(*self.graph.undirected)
        likely = [pair for pair in pairs if pair[0] in on_open_edge] if seed % 7 else []
        self.ends = rng.choice(likely or pairs or [None])
        # An exposure that costs the least is always the best move, which tests little.
        if self.ends and seed % 3:
            self.costs[self.ends[0]] = rng.choice([2.5, 10])
        self.first_steps, self.deciding = cache(self.first_steps), cache(self.deciding)

    def digraph(self, dag):
        graph = nx.DiGraph(sorted(dag))
        graph.add_nodes_from(self.nodes)
        return graph

    def first_steps(self, dag):
        """The edges with which a directed path from the exposure to the outcome starts."""
        (exposure, outcome), graph = self.ends, self.digraph(dag)
        return {frozenset((exposure, z)) for z in graph[exposure] if nx.has_path(graph, z, outcome)}

    def deciding(self, dags):
        shared = set(map(frozenset, oracle.shared_arcs(dags)))
        return set().union(*map(self.first_steps, dags)) - shared

    def reachable(self, dags):
        groups = [dags]
        for node in set(self.nodes) - set(self.excluded):
            groups = [part for group in groups for _, part in self.split(group, {node})]
        return any(self.deciding(group) != self.deciding(dags) for group in groups)


def effect_problems(seeds):
    return [problem for problem in map(EffectProblem, seeds) if problem.ends]
