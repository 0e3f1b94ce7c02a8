"""The errors by which bad input is refused. Each message is for the user, and names its cause."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Literal


class ExplorerError(Exception):
    """The base of every refusal."""


class GraphFault(ExplorerError):
    """A refusal that can be marked on the graph: ``edges`` are the pairs at fault."""

    def __init__(self, message: str, edges: Iterable[tuple[Hashable, Hashable]] = ()) -> None:
        super().__init__(message)
        self.edges = tuple(edges)


class CycleFault(GraphFault):
    """The arcs form a directed cycle."""


FaultKind = Literal["raised", "stalled", "exceeded_k", "ended_early", "bad_choice", "refused"]


@dataclass(frozen=True)
class SourceLine:
    """A place in a user's own code."""

    file: str
    line: int
    function: str
    code: str


class PolicyFault(ExplorerError):
    """A user's policy raised, stalled or broke the protocol, or a built-in one refused a graph."""

    # From ``explorer.search``: the run up to that point.
    run: Any = None
    # What a user's policy printed during the move that failed.
    printed = ""

    def __init__(
        self,
        message: str,
        kind: FaultKind = "raised",
        where: SourceLine | None = None,
        exception: str = "",
        *,
        timed_out: bool = False,
    ) -> None:
        super().__init__(message)
        self.kind = kind
        self.where = where
        # The name of the exception's type, if the policy raised one.
        self.exception = exception
        self.timed_out = timed_out


def ended_early() -> PolicyFault:
    """Returns the fault of a policy that has no further move although edges are open."""
    return PolicyFault("The policy stopped while edges were still open.", "ended_early")


def edges_at_fault(refusal: ExplorerError | None) -> tuple[tuple[Hashable, Hashable], ...]:
    """Returns the edges that a refusal blames, if it blames any."""
    return refusal.edges if isinstance(refusal, GraphFault) else ()
