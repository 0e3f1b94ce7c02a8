"""Checks what callers pass, and turns it into the engine's terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any, TypeAlias

from explorer.api.foreign import as_pdag
from explorer.engine.advice.statements import Statements
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Dag
from explorer.engine.graphs.pdag import Name, Pair
from explorer.engine.mec.equivalence_class import EquivalenceClass

# A Pdag, or another library's graph as ``as_pdag`` takes it.
Graph: TypeAlias = Any
# One code for missing values or several, or a mapping from columns to theirs.
MissingCodes: TypeAlias = Any


def class_of(graph: Graph) -> EquivalenceClass:
    return EquivalenceClass(as_pdag(graph))


def dag_of(mec: EquivalenceClass) -> Dag:
    """Returns the DAG that the class was made from, and refuses a graph with undirected edges."""
    if mec.dag is None:
        one, other = mec.graph.sorted_undirected()[0]
        raise ExplorerError(
            f"This needs a DAG, but {one} – {other} has no direction; sample_dag draws one."
        )
    return mec.dag


def check_size(k: int) -> None:
    if not isinstance(k, Integral) or k < 1:
        raise ExplorerError(f"k counts nodes, so it is a whole number of at least 1, not {k!r}.")


def node_set(nodes: Iterable[Name], what: str) -> tuple[Name, ...]:
    """Returns the nodes in a fixed order, or refuses with a message that starts with ``what``.

    A lone string is refused, since it would be read letter by letter.
    """
    if isinstance(nodes, str) or not isinstance(nodes, Iterable):
        raise ExplorerError(f"{what}, not {nodes!r}.")
    return _in_order(nodes)


def arc_list(arcs: Iterable[Pair]) -> tuple[Pair, ...]:
    what = "An arc is a pair (cause, effect)"
    pairs = [node_set(arc, what) for arc in _in_order(arcs)]
    if malformed := [pair for pair in pairs if len(pair) != 2]:
        raise ExplorerError(f"{what}, not {malformed[0]!r}.")
    return tuple((tail, head) for tail, head in pairs)


def statements_of(
    required: Iterable[Pair], forbidden: Iterable[Pair], tiers: Iterable[Iterable[Name]]
) -> Statements:
    groups = node_set(tiers, "tiers is a list of sets of nodes")
    levels = tuple(node_set(tier, "A tier is a set of nodes") for tier in groups)
    return Statements(arc_list(required), arc_list(forbidden), levels)


def missing_codes_of(missing: MissingCodes) -> list[tuple[Name | None, str]]:
    """Returns each code as text, after its column, or after None if it holds in every column."""
    by_column = missing if isinstance(missing, Mapping) else {None: missing}
    return [
        (name, str(code))
        for name, codes in by_column.items()
        for code in (
            [codes] if isinstance(codes, str) or not isinstance(codes, Iterable) else codes
        )
        if code is not None
    ]


def _in_order(items: Iterable[Name]) -> tuple[Name, ...]:
    """Returns the items as a tuple, in an order that does not depend on the hash seed.

    The order matters because earlier statements win.
    """
    return tuple(sorted(items, key=repr) if isinstance(items, set | frozenset) else items)
