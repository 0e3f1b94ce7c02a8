"""The public functions: graphs with the caller's names in, the same names out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields
from numbers import Integral
from os import PathLike
from random import Random
from typing import TYPE_CHECKING, Any, TypeAlias
from warnings import warn

from explorer import formats
from explorer.engine.covers import CoverForest
from explorer.engine.dags import Dag
from explorer.engine.errors import ExplorerError
from explorer.engine.events import Step
from explorer.engine.partial_advice import Discarded, fit_statements
from explorer.engine.pdag import Name, Pair, Pdag, as_pdag
from explorer.engine.policies import find_policy
from explorer.engine.policies.custom import CustomPolicy
from explorer.engine.quality import quality
from explorer.engine.search import Search
from explorer.engine.space import Space
from explorer.engine.statements import Statements

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "Pdag | nx.DiGraph[Name]"


@dataclass(frozen=True)
class Run:
    interventions: list[frozenset[Name]]
    # Observation first, then each decision, intervention and arc.
    steps: list[Step]


@dataclass(frozen=True)
class Psi:
    """``value`` counts the relevant ``nodes`` within ``h`` hops of the worst ``verifying_set``."""

    value: int
    # If false, the work budget ran out and ``value`` is a lower bound.
    exact: bool
    verifying_set: frozenset[Name]
    h: int
    nodes: frozenset[Name]


@dataclass(frozen=True)
class PartialAdvice:
    dag: Pdag
    mpdag: Pdag
    discarded: list[Discarded]


def _space(graph: Graph) -> Space:
    return Space(as_pdag(graph))


def _dag(space: Space) -> Dag:
    if space.dag is None:
        one, other = space.graph.sorted_undirected()[0]
        raise ExplorerError(
            f"This needs a DAG, but {one} – {other} has no direction; sample_dag draws one."
        )
    return space.dag


def _check_size(k: int) -> None:
    if not isinstance(k, Integral) or k < 1:
        raise ExplorerError(f"k counts nodes, so it is a whole number of at least 1, not {k!r}.")


def _node_set(nodes: Iterable[Name], what: str) -> tuple[Name, ...]:
    """A lone string would otherwise be read letter by letter."""
    if isinstance(nodes, str) or not isinstance(nodes, Iterable):
        raise ExplorerError(f"{what}, not {nodes!r}.")
    return _in_order(nodes)


def _arcs(arcs: Iterable[Pair]) -> tuple[Pair, ...]:
    what = "An arc is a pair (cause, effect)"
    pairs = [_node_set(arc, what) for arc in _in_order(arcs)]
    if odd := [pair for pair in pairs if len(pair) != 2]:
        raise ExplorerError(f"{what}, not {odd[0]!r}.")
    return tuple((tail, head) for tail, head in pairs)


def load(path: str | PathLike[str], **options: Any) -> Pdag:
    """The graph in a file of any known format. Where a file is ambiguous, a warning says which
    reading was taken, and ``options`` choose another; docs/formats.md lists them.
    """
    if unknown := sorted(options.keys() - {field.name for field in fields(formats.Options)}):
        raise ExplorerError(f"There is no reading option named {unknown[0]}.")
    reading = formats.read_path(path, formats.Options(**options))
    for note in reading.notes:
        other = f" For the other reading, pass {note.option}={note.value!r}." if note.option else ""
        if note.option not in options:
            warn(note.text + other, stacklevel=2)
    return reading.graph


def save(graph: Graph, path: str | PathLike[str], format: str | None = None) -> None:
    """Writes the format that the suffix names, with a warning for anything it cannot hold."""
    for loss in formats.write_path(as_pdag(graph), path, format).losses:
        warn(loss, stacklevel=2)


def essential_graph(graph: Graph, interventions: Iterable[Iterable[Name]] = ()) -> Pdag:
    """What observation, and then ``interventions``, reveal of a DAG.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> len(essential_graph(chain).arcs), len(essential_graph(chain, [{"a"}]).arcs)
    (0, 2)
    """
    space = _space(graph)
    known = space.start.copy()
    for nodes in interventions:
        chosen = _node_set(nodes, "An intervention is a set of nodes")
        known.intervene(space.numbered(chosen), _dag(space))
    return space.known_graph(known)


def covered_edges(graph: Graph) -> set[Pair]:
    """The arcs u → v of a DAG with Pa(u) = Pa(v) − {u}; reversing one keeps the class.

    >>> covered_edges(Pdag(arcs=[("a", "b"), ("b", "c")]))
    {('a', 'b')}
    """
    space = _space(graph)
    return set(space.named_arcs(space.covered(_dag(space))))


def verifying_set(graph: Graph, k: int = 1) -> list[frozenset[Name]]:
    """Interventions of at most k nodes that settle a DAG: ν₁ for k = 1, else ≤ ⌈ν₁/k⌉ + 1.

    >>> verifying_set(Pdag(arcs=[("a", "b"), ("a", "c")]))
    [frozenset({'a'})]
    """
    _check_size(k)
    space = _space(graph)
    groups = CoverForest(space.covered(_dag(space))).verifying_groups(k)
    return [frozenset(space.named(group)) for group in groups]


def mec_size(graph: Graph) -> int:
    """The size of a DAG's class; for a partly directed graph, how many DAGs complete it.

    >>> mec_size(Pdag(arcs=[("a", "b"), ("b", "c")]))
    3
    """
    size = _space(graph).size
    if not size.exact:
        raise ExplorerError(
            "This graph has too many arrows beyond the essential ones to count its DAGs exactly."
        )
    return size.value


def sample_dag(graph: Graph, seed: int | None = None) -> Pdag:
    """One of the DAGs that ``mec_size`` counts, each equally likely (Wienöbst et al. 2021)."""
    space = _space(graph)
    return space.dag_graph(space.sample(Random(seed))[0])


def advice_from(
    graph: Graph,
    required: Iterable[Pair] = (),
    forbidden: Iterable[Pair] = (),
    tiers: Iterable[Iterable[Name]] = (),
) -> PartialAdvice:
    """A DAG of the class that obeys the statements; those that do not fit are listed, not fatal.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> sorted(advice_from(chain, required=[("c", "b")]).dag.arcs)
    [('b', 'a'), ('c', 'b')]
    """
    space = _space(graph)
    levels = tuple(_node_set(tier, "A tier is a set of nodes") for tier in tiers)
    statements = Statements(_arcs(required), _arcs(forbidden), levels)
    fitted = fit_statements(space, statements)
    return PartialAdvice(
        space.dag_graph(fitted.dag), space.known_graph(fitted.mpdag), fitted.discarded
    )


def _in_order(items: Iterable[Name]) -> tuple[Name, ...]:
    """Earlier statements win, so a set gets an order that does not depend on the hash seed."""
    return tuple(sorted(items, key=repr) if isinstance(items, set | frozenset) else items)


def psi(graph: Graph, advice: Graph) -> Psi:
    """The quality of ``advice`` for the true DAG ``graph``; 0 is best (Choo et al. 2023)."""
    space = _space(graph)
    result = quality(space, _dag(space), space.member(as_pdag(advice)))
    worst = result.worst
    cover, nodes = frozenset(space.named(worst.cover)), frozenset(space.named(worst.nodes))
    return Psi(worst.value, result.exact, cover, worst.h, nodes)


def search(
    graph: Graph, advice: Graph | None = None, policy: str | CustomPolicy = "advice", k: int = 1
) -> Run:
    """Recovers the true DAG ``graph`` from its essential graph, by interventions of size ≤ k.

    Without ``advice``, the policy gets a DAG of the class that is chosen without the truth.

    >>> chain = Pdag(arcs=[("a", "b"), ("b", "c")])
    >>> search(chain, chain).interventions
    [frozenset({'a'})]
    """
    _check_size(k)
    space = _space(graph)
    truth = _dag(space)
    dag = (
        fit_statements(space, Statements()).dag if advice is None else space.member(as_pdag(advice))
    )
    finished = Search(space, dag, find_policy(policy, space), k).finish(truth)
    run = Run(
        [frozenset(space.named(nodes)) for nodes in finished.interventions],
        [step.with_names(space.names) for step in (*space.observation, *finished.steps)],
    )
    if finished.fault:
        finished.fault.run = run
        raise finished.fault
    return run
