"""A graph's class: its essential graph, covered edges, verifying sets, size and samples."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from explorer.api.arguments import Graph, check_size, class_of, dag_of, node_set
from explorer.api.foreign import as_pdag
from explorer.api.sweeps import class_cache_for
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair, Pdag
from explorer.engine.graphs.verifying_sets import CoverForest
from explorer.engine.mec.counting import Count

if TYPE_CHECKING:
    from pyvis.network import Network


class SettledDag(Pdag):
    """A result of ``outcomes`` with no open edge, which stands for itself and not for its class.

    That holds in ``chain_components``, ``outcomes``, ``mec_size`` and ``sample_dag``. Otherwise a
    policy that looks ahead would take its best result for the start of a new search.
    """


def essential_graph(graph: Graph, interventions: Iterable[Iterable[Name]] = ()) -> Pdag:
    """Returns what observation, and then ``interventions``, reveal of a DAG.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> len(essential_graph(chain).arcs), len(essential_graph(chain, [{"a"}]).arcs)
    (0, 2)
    """
    mec = class_of(graph)
    known = mec.start.copy()
    for nodes in interventions:
        chosen = node_set(nodes, "An intervention is a set of nodes")
        known.intervene(mec.numbered(chosen), dag_of(mec))
    return mec.known_graph(known)


def covered_edges(graph: Graph) -> set[Pair]:
    """Returns the arcs u → v of a DAG with Pa(u) = Pa(v) − {u}. Reversing one keeps the class.

    >>> covered_edges(Pdag(arcs=[("a", "b"), ("b", "c")]))
    {('a', 'b')}
    """
    mec = class_of(graph)
    return set(mec.named_arcs(mec.covered(dag_of(mec))))


def verifying_set(graph: Graph, k: int = 1) -> list[frozenset[Name]]:
    """Returns interventions of at most k nodes that settle every edge of a DAG.

    There are ν₁ of them for k = 1, which is the fewest possible, and otherwise at most ⌈ν₁/k⌉ + 1.

    >>> verifying_set(Pdag(arcs=[("a", "b"), ("a", "c")]))
    [frozenset({'a'})]
    """
    check_size(k)
    mec = class_of(graph)
    groups = CoverForest(mec.covered(dag_of(mec))).verifying_groups(k)
    return [frozenset(mec.named(group)) for group in groups]


def mec_size(graph: Graph) -> int:
    """Returns the size of a DAG's class, or the number of DAGs that complete a partial graph.

    >>> mec_size(Pdag(arcs=[("a", "b"), ("b", "c")]))
    3
    """
    return 1 if isinstance(graph, SettledDag) else exact_size(class_of(graph).size)


def exact_size(size: Count) -> int:
    """Returns a number of DAGs, and refuses one that is only an upper bound."""
    if not size.exact:
        raise ExplorerError(
            "This graph has too many arrows beyond the essential ones to count its DAGs exactly."
        )
    return size.value


def sample_dag(graph: Graph, seed: int | None = None) -> Pdag:
    """Samples uniformly one of the DAGs that ``mec_size`` counts (Wienöbst et al. 2021)."""
    if isinstance(graph, SettledDag):
        # Like any other sample, the result stands for its class.
        return Pdag(graph.nodes, graph.arcs, (), graph.positions, graph.roles)
    graph = as_pdag(graph)
    return class_cache_for(graph).sample(graph, seed)


def _notebook_picture(graph: Pdag) -> str | None:
    from explorer.views.notebook import graph_picture  # Deferred: scripts draw nothing.

    return graph_picture(graph)


def _pyvis_network(graph: Pdag) -> Network:
    from explorer.views.notebook import graph_network

    return graph_network(graph)


Pdag._painter = _notebook_picture
Pdag._network_builder = _pyvis_network
