"""Makes advice from statements, and measures its error."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from explorer.api.arguments import Graph, class_of, dag_of, statements_of
from explorer.api.foreign import as_pdag
from explorer.engine.advice.partial_advice import Discarded, fit_statements
from explorer.engine.advice.psi import quality
from explorer.engine.graphs.pdag import Name, Pair, Pdag


@dataclass(frozen=True)
class Psi:
    """The error of advice.

    ``value`` counts the relevant ``nodes`` within ``h`` hops of the worst ``verifying_set``.
    """

    value: int
    # If false, the work budget ran out and ``value`` is a lower bound.
    exact: bool
    verifying_set: frozenset[Name]
    h: int
    nodes: frozenset[Name]


@dataclass(frozen=True)
class PartialAdvice:
    """The statements that fit, as a DAG and as a partly directed graph, and those that do not."""

    dag: Pdag
    mpdag: Pdag
    discarded: list[Discarded]


def advice_from(
    graph: Graph,
    required: Iterable[Pair] = (),
    forbidden: Iterable[Pair] = (),
    tiers: Iterable[Iterable[Name]] = (),
) -> PartialAdvice:
    """Returns a DAG of the class that obeys the statements, and lists those that do not fit.

    The reasons number the ``tiers`` from 1, in the order given.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> sorted(advice_from(chain, required=[("c", "b")]).dag.arcs)
    [('b', 'a'), ('c', 'b')]
    """
    mec = class_of(graph)
    fitted = fit_statements(mec, statements_of(required, forbidden, tiers))
    return PartialAdvice(mec.dag_graph(fitted.dag), mec.known_graph(fitted.mpdag), fitted.discarded)


def psi(graph: Graph, advice: Graph) -> Psi:
    """Returns the error of ``advice`` for the true DAG ``graph``; 0 is best (Choo et al. 2023)."""
    mec = class_of(graph)
    result = quality(mec, dag_of(mec), mec.member(as_pdag(advice)))
    worst = result.worst
    cover, nodes = frozenset(mec.named(worst.cover)), frozenset(mec.named(worst.nodes))
    return Psi(worst.value, result.exact, cover, worst.h, nodes)
