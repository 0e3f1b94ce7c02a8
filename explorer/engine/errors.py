"""Refusals. Each message is written for the user and names its cause."""

from collections.abc import Hashable, Iterable
from typing import Any


class ExplorerError(Exception):
    """The base of every refusal."""


class GraphFault(ExplorerError):
    """A refusal that can be marked on the graph: ``edges`` are the pairs at fault."""

    def __init__(self, message: str, edges: Iterable[tuple[Hashable, Hashable]] = ()) -> None:
        super().__init__(message)
        self.edges = tuple(edges)


class CycleFault(GraphFault):
    """The arcs form a directed cycle."""


class PolicyFault(ExplorerError):
    """A user's policy raised, stalled or broke the protocol."""

    # From ``explorer.search``: the run up to that point.
    run: Any = None


def edges_at_fault(refusal: ExplorerError | None) -> tuple[tuple[Hashable, Hashable], ...]:
    return refusal.edges if isinstance(refusal, GraphFault) else ()
