"""The best plan by a search over sets of listed DAGs, and seeded problems to put to it."""

import math
from collections import defaultdict
from functools import cache
from random import Random

from explorer import Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.engine.planning.planner import Planner
from explorer.engine.planning.settings import plan_settings
from tests import oracle

SETTINGS = ("advice", "arc_confidence", "costs", "excluded", "targets", "certain")


def chordal_dag(rng):
    """Each node gets part of an earlier node's family as parents, which often makes twins."""
    names = rng.sample("abcdefgh", rng.randint(4, 7))
    families = {names[0]: [names[0]]}
    for name in names[1:]:
        family = rng.choice(list(families.values()))
        size = rng.choice([1, 2, 3, 4 if len(names) < 6 else 2])
        families[name] = [*rng.sample(family, min(size, len(family))), name]
    return Pdag(names, [(tail, head) for head in names for tail in families[head][:-1]])


class Problem:
    """A seeded graph with the named settings drawn, and the others left at their defaults."""

    def __init__(self, seed, settings):
        rng = Random(f"problem {seed}")
        self.truth = truth = chordal_dag(rng) if seed % 5 else oracle.random_dag(seed, 6)
        self.nodes, arcs = sorted(truth.nodes), sorted(truth.arcs)
        dags = oracle.members(truth)

        def some(items, name, share):
            return [item for item in items if name in settings and rng.random() < share]

        self.advice = rng.choice(dags) if "advice" in settings else None
        self.confidence = rng.choice([0.2, 0.6, 0.75, 0.9, 0.999])
        self.own = {
            arc[:: rng.choice([1, -1])]: rng.choice([0.5, 0.95, rng.uniform(0.01, 0.99)])
            for arc in some(arcs, "arc_confidence", 0.4)
        }
        self.costs = {v: rng.choice([1, 3, 10, 0.5]) for v in some(self.nodes, "costs", 0.6)}
        self.excluded = some(self.nodes, "excluded", rng.choice([0.3, 0.7]))
        self.targets = some(arcs, "targets", 0.3) if "targets" in settings else None
        certain = set(some(arcs, "certain", 0.2))
        self.dags = frozenset(dag for dag in dags if certain <= dag)
        known = oracle.shared_arcs(self.dags)
        lines = truth.arcs - known
        if not lines:
            self.dags = frozenset(dags)
        self.graph = Pdag(self.nodes, known, lines)
        for name in ("weight", "best", "open_targets"):
            setattr(self, name, cache(getattr(self, name)))

    def planner(self, k=1):
        mec = EquivalenceClass(self.graph)
        settings = plan_settings(
            mec, self.costs, self.confidence, self.own, self.excluded, self.targets
        )
        advice = self.advice and [
            {mec.number(u) for u, v in self.advice if v == name} for name in mec.names
        ]
        return mec, Planner(settings, advice or None, k)

    def weight(self, dag):
        def chance(u, v):
            if (u, v) in self.own or (v, u) in self.own:
                return self.own.get((u, v)) or 1 - self.own[v, u]
            if self.advice is None:
                return 0.5
            return self.confidence if (u, v) in self.advice else 1 - self.confidence

        return math.prod(chance(*arc) for arc in dag)

    def split(self, dags, nodes):
        """The DAGs by what an intervention shows, each group with its probability."""
        groups = defaultdict(set)
        for dag in dags:
            groups[frozenset((u, v) for u, v in dag if (u in nodes) != (v in nodes))].add(dag)
        total = sum(map(self.weight, dags))
        return [(sum(map(self.weight, g)) / total, frozenset(g)) for g in groups.values()]

    def open_targets(self, dags):
        shared = set(map(frozenset, oracle.shared_arcs(dags)))
        return (
            set(map(frozenset, self.truth.arcs if self.targets is None else self.targets)) - shared
        )

    def reachable(self, dags):
        """The open targets that all allowed interventions together settle, for some truth."""
        groups = [dags]
        for node in set(self.nodes) - set(self.excluded):
            groups = [part for group in groups for _, part in self.split(group, {node})]
        return self.open_targets(dags) - set.intersection(*map(self.open_targets, groups))

    def options(self, dags):
        splits = {v: self.split(dags, {v}) for v in self.nodes if v not in self.excluded}
        return {
            node: self.costs.get(node, 1) + sum(p * self.best(group) for p, group in groups)
            for node, groups in splits.items()
            if len(groups) > 1
        }

    def best(self, dags):
        return min(self.options(dags).values()) if self.reachable(dags) else 0


def mixed(seeds):
    for seed in seeds:
        yield Problem(seed, [name for name in SETTINGS if Random(f"{name}{seed}").random() < 0.5])
