"""Keeps the latest class, since scripts often sample and search DAGs of one class many times."""

from operator import is_
from random import Random
from weakref import WeakKeyDictionary

from explorer.api.arguments import dag_of
from explorer.engine.graphs.dags import Dag, sets_filled_in_order
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass


class ClassCache:
    """One Markov equivalence class, and those of its DAGs that need no further check."""

    def __init__(self, graph: Pdag) -> None:
        self._source = EquivalenceClass(graph)
        # A partly directed source may know arcs that its DAGs' whole class leaves open.
        self._whole = None if graph.undirected else self._source
        self._members: WeakKeyDictionary[Pdag, Dag] = WeakKeyDictionary()

    def covers(self, graph: Pdag) -> bool:
        """Whether ``graph`` is the one this cache was made from, or a checked DAG of its class."""
        source = self._source.graph
        return graph is source or (
            graph in self._members
            # Equal graphs can differ in these, and results carry them.
            and len(graph.nodes) == len(source.nodes)
            and all(map(is_, graph.nodes, source.nodes))
            and (graph.positions, graph.roles) == (source.positions, source.roles)
        )

    def class_of(self, graph: Pdag) -> EquivalenceClass:
        if graph is self._source.graph:
            return self._source
        self._whole = self._whole or EquivalenceClass(graph)
        return self._whole

    def truth(self, graph: Pdag) -> Dag:
        return dag_of(self._source) if graph is self._source.graph else self._members[graph]

    def member(self, mec: EquivalenceClass, graph: Pdag) -> Dag:
        """Returns ``graph`` as a DAG of the class, checking that only the first time."""
        if (dag := self._members.get(graph)) is None:
            dag = self._members[graph] = mec.member(graph)
        return dag

    def sample(self, graph: Pdag, seed: int | None) -> Pdag:
        mec = self.class_of(graph)
        (dag,) = mec.sample(Random(seed))
        sampled = mec.dag_graph(dag)
        self._members[sampled] = sets_filled_in_order(dag)
        return sampled


_latest: list[ClassCache] = []


def class_cache_for(graph: Pdag) -> ClassCache:
    """Returns the latest cache if it covers ``graph``, and otherwise replaces it with a new one."""
    for cache in _latest:
        if cache.covers(graph):
            return cache
    _latest[:] = [cache := ClassCache(graph)]
    return cache
