"""A sweep draws and searches DAGs of one class again and again, so the latest class is kept."""

from operator import is_
from random import Random
from weakref import WeakKeyDictionary

from explorer.api.arguments import dag_of
from explorer.engine.graphs.dags import Dag, sets_filled_in_order
from explorer.engine.graphs.pdag import Pdag
from explorer.engine.mec.equivalence_class import EquivalenceClass


class Sweep:
    """One Markov equivalence class, and those of its DAGs that need no further check."""

    def __init__(self, graph: Pdag) -> None:
        self._source = EquivalenceClass(graph)
        # A partly directed source may know arcs that its DAGs' whole class leaves open.
        self._whole = None if graph.undirected else self._source
        self._members: WeakKeyDictionary[Pdag, Dag] = WeakKeyDictionary()

    def covers(self, graph: Pdag) -> bool:
        source = self._source.graph
        return graph is source or (
            graph in self._members
            # Equal graphs can differ in these, and results carry them.
            and len(graph.nodes) == len(source.nodes)
            and all(map(is_, graph.nodes, source.nodes))
            and graph.positions == source.positions
        )

    def class_of(self, graph: Pdag) -> EquivalenceClass:
        if graph is self._source.graph:
            return self._source
        self._whole = self._whole or EquivalenceClass(graph)
        return self._whole

    def truth(self, graph: Pdag) -> Dag:
        return dag_of(self._source) if graph is self._source.graph else self._members[graph]

    def member(self, mec: EquivalenceClass, graph: Pdag) -> Dag:
        if (dag := self._members.get(graph)) is None:
            dag = self._members[graph] = mec.member(graph)
        return dag

    def draw(self, graph: Pdag, seed: int | None) -> Pdag:
        mec = self.class_of(graph)
        (dag,) = mec.sample(Random(seed))
        drawn = mec.dag_graph(dag)
        self._members[drawn] = sets_filled_in_order(dag)
        return drawn


_latest: list[Sweep] = []


def sweep_of(graph: Pdag) -> Sweep:
    for sweep in _latest:
        if sweep.covers(graph):
            return sweep
    _latest[:] = [sweep := Sweep(graph)]
    return sweep
