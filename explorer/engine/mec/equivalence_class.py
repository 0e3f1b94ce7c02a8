"""The DAGs that a search must tell apart, and the passage between names and numbers."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import filterfalse
from operator import le
from random import Random

from explorer.engine.errors import ExplorerError, GraphFault
from explorer.engine.graphs.covered_edges import covered_arcs
from explorer.engine.graphs.dags import (
    Arc,
    Dag,
    arcs_of,
    collider_arcs,
    possible_colliders,
    settled_sets,
)
from explorer.engine.graphs.pdag import Name, Pair, Pdag, natural_key
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.counting import Census, Count
from explorer.engine.meek.events import Rule, Step
from explorer.engine.meek.extension import close_given_arcs, observe_colliders, refuse_cycle
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.memory import collector_paused
from explorer.engine.phrases import arrow

# Sweeps make many classes on the same few names.
_plain_key = lru_cache(maxsize=4096)(natural_key)


class EquivalenceClass:
    """A DAG's Markov equivalence class, or the DAGs that complete a partly directed graph.

    Nodes are numbered by name. The order in which a file lists them is often the causal order,
    which must reach neither the policies nor the layout.
    """

    @collector_paused()
    def __init__(self, graph: Pdag) -> None:
        self.graph = graph
        is_plain = {str, int}.issuperset(map(type, graph.nodes))
        self.names = sorted(graph.nodes, key=_plain_key if is_plain else natural_key)
        self.numbers = {name: number for number, name in enumerate(self.names)}
        self._given = self._parents(graph.arcs)
        self._heads = possible_colliders(self._given, refuse_cycle(self._given, self.names))
        self.adjacent = self._neighbours()
        # The graph itself, if it is a DAG.
        self.dag = None if graph.undirected else self._given
        # What is known before any intervention. Shared, so work on a copy.
        self.start = (
            close_given_arcs(self.adjacent, self._given, self.names)
            if graph.undirected
            else observe_colliders(self.adjacent, self._given, self._heads, None)
        )
        self._census = Census()

    @cached_property
    def observation(self) -> list[Step]:
        """How ``start`` comes about: colliders, Meek's rules, then any further arcs given."""
        log: list[Step] = []
        known = observe_colliders(self.adjacent, self._given, self._heads, log)
        if self.dag is None:
            for tail, head in arcs_of(self._given):
                if head in known.open[tail]:
                    known.assume(tail, head, Rule.GIVEN)
            known.close()
        return log

    @cached_property
    def size(self) -> Count:
        return self._census.count(self.start)

    def sample(self, rng: Random, how_many: int = 1) -> list[Dag]:
        return self._census.sample(self.start, rng, how_many)

    def covered(self, dag: Dag) -> list[Arc]:
        """The covered arcs of ``dag`` that are not known from the start."""
        return covered_arcs(dag, self.start.open)

    def fewest(self, dag: Dag) -> int:
        """ν₁: the fewest single-node interventions that verify ``dag``."""
        return CoverForest(self.covered(dag)).size

    def number(self, name: Name) -> int:
        if name not in self.numbers:
            raise ExplorerError(f"The graph has no node named {name}.")
        return self.numbers[name]

    def numbered(self, names: Iterable[Name]) -> tuple[int, ...]:
        return tuple(sorted({self.number(name) for name in names}))

    def named(self, nodes: Iterable[int]) -> tuple[Name, ...]:
        return tuple(self.names[node] for node in sorted(nodes))

    def named_arcs(self, arcs: Iterable[Arc]) -> tuple[Pair, ...]:
        return tuple((self.names[tail], self.names[head]) for tail, head in arcs)

    def dag_graph(self, dag: Dag) -> Pdag:
        return Pdag(self.graph.nodes, self.named_arcs(arcs_of(dag)), (), self.graph.positions)

    def known_graph(self, known: Knowledge) -> Pdag:
        arcs, lines = self.named_arcs(known.arcs()), self.named_arcs(known.open_edges())
        return Pdag(self.graph.nodes, arcs, lines, self.graph.positions)

    def component_graph(self, component: set[int]) -> Pdag:
        """One chain component with what is known of it at the start, as a graph of its own."""
        nodes, start = sorted(component), self.start
        arcs = [(tail, head) for head in nodes for tail in start.parents[head] & component]
        edges = [(one, other) for one in nodes for other in start.open[one]]
        return Pdag(self.named(nodes), self.named_arcs(arcs), self.named_arcs(edges))

    @collector_paused()
    def member(self, graph: Pdag, role: str = "The advice") -> Dag:
        """``graph`` as one of this class's DAGs, or a refusal that names the difference."""
        for name in filterfalse(self.numbers.__contains__, graph.nodes):
            raise ExplorerError(f"{role} names {name}, which is not a node of the graph.")
        if graph.undirected:
            one, other = graph.sorted_undirected()[0]
            raise GraphFault(f"{role} leaves {one} – {other} without a direction.", [(one, other)])
        dag = self._parents(graph.arcs)
        heads = possible_colliders(dag, refuse_cycle(dag, self.names))
        if difference := self._skeleton_difference(dag) or self._arc_difference(dag, heads):
            text, arcs = difference
            raise GraphFault(
                f"{role} is outside the equivalence class: {text}.", self.named_arcs(arcs)
            )
        return dag

    def _parents(self, arcs: Iterable[Pair]) -> Dag:
        numbers = self.numbers
        tails: dict[Name, list[int]] = {name: [] for name in self.names}
        for tail, head in arcs:
            tails[head].append(numbers[tail])
        return settled_sets(tails.values())

    def _neighbours(self) -> list[set[int]]:
        near = list(map(list, self._given))
        for head, parents in enumerate(self._given):
            for tail in parents:
                near[tail].append(head)
        for edge in self.graph.undirected:
            one, other = map(self.numbers.__getitem__, edge)
            near[one].append(other)
            near[other].append(one)
        return settled_sets(near)

    def _skeleton_difference(self, dag: Dag) -> tuple[str, list[Arc]] | None:
        names = self.names
        if sum(map(len, dag)) == self.start.edge_count and all(map(le, dag, self.adjacent)):
            return None
        for head, parents in enumerate(dag):
            if extra := parents - self.adjacent[head]:
                arc = min(extra), head
                return f"it has {arrow(arc, names)}, but the graph does not join the two", [arc]
        for one, near in enumerate(self.adjacent):
            for other in near - dag[one]:
                if one not in dag[other]:
                    return f"it lacks the edge {names[one]} – {names[other]}", [(one, other)]
        return None

    def _arc_difference(self, dag: Dag, heads: list[int]) -> tuple[str, list[Arc]] | None:
        """``heads`` hold all the colliders of ``dag``."""
        known = self.start.parents
        keeps_known = all(map(le, known, dag))
        for source, target, among, wording in (
            (known, dag, () if keeps_known else None, "it lacks the collider {}"),
            (dag, known, heads, "it has the collider {}, which the graph does not"),
        ):
            for tail, head, other in collider_arcs(source, self.adjacent, among):
                if tail not in target[head]:
                    collider = f"{arrow((tail, head), self.names)} ← {self.names[other]}"
                    return wording.format(collider), [(tail, head), (other, head)]
        for tail, head in () if keeps_known else self.start.arcs():
            if tail not in dag[head]:
                return f"it reverses the known {arrow((tail, head), self.names)}", [(tail, head)]
        return None
