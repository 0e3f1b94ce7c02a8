"""The graph that callers hold: named nodes, arcs and undirected edges."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.roles import Roles

if TYPE_CHECKING:
    import networkx as nx
    from pyvis.network import Network

# Any hashable value that the caller chose. Files always give strings.
Name: TypeAlias = Any
Pair: TypeAlias = tuple[Name, Name]
Point: TypeAlias = tuple[float, float]

_DIGITS = re.compile(r"([0-9]+)")


def natural_key(name: Hashable) -> tuple[list[tuple[int, str]], str]:
    """Returns a key that sorts names as people do: ``v2`` before ``v10``."""
    pieces = _DIGITS.split(str(name).casefold())
    key = [(len(piece) if place % 2 else 0, piece) for place, piece in enumerate(pieces)]
    return key, repr(name)


class Pdag:
    """An immutable, partly directed graph.

    It may hold a cycle, so that a faulty file can be opened and mended. Two graphs are equal when
    their nodes and edges are; node order, ``positions`` (y grows downward) and ``roles`` do not
    count.

    >>> Pdag(arcs=[("a", "b")], undirected=[("b", "c")]).nodes
    ('a', 'b', 'c')
    """

    # These draw a graph as SVG and with pyvis. The engine cannot draw, so explorer/api/graphs.py
    # supplies them.
    _painter: ClassVar[Callable[[Pdag], str | None]] = lambda _: None
    _network_builder: ClassVar[Callable[[Pdag], Network]]

    def __init__(
        self,
        nodes: Iterable[Name] = (),
        arcs: Iterable[Pair] = (),
        undirected: Iterable[Iterable[Name]] = (),
        positions: Mapping[Name, Point] | None = None,
        roles: Roles | None = None,
    ) -> None:
        arc_list = [(tail, head) for tail, head in arcs]
        lines = [_two_ends(edge) for edge in undirected]
        seen = dict.fromkeys(nodes)
        for one, other in (*arc_list, *lines):
            if one == other:
                raise ExplorerError(f"{one} has an edge to itself; a variable cannot cause itself.")
            seen[one] = seen[other] = None
        self.nodes: tuple[Name, ...] = tuple(seen)
        self.arcs: frozenset[Pair] = frozenset(arc_list)
        self.undirected: frozenset[frozenset[Name]] = frozenset(map(frozenset, lines))
        self.positions: Mapping[Name, Point] = {
            node: (float(x), float(y)) for node, (x, y) in (positions or {}).items() if node in seen
        }
        self.roles = (roles or Roles()).among(seen)
        for one, other in lines:
            if (one, other) in self.arcs or (other, one) in self.arcs:
                raise ExplorerError(
                    f"The edge between {one} and {other} is given both with and without "
                    "a direction."
                )

    def sorted_arcs(self) -> list[Pair]:
        """Returns the arcs in the order of ``nodes``, whatever the hash seed."""
        place = self._places
        return sorted(self.arcs, key=lambda arc: (place[arc[0]], place[arc[1]]))

    def sorted_undirected(self) -> list[Pair]:
        """Returns the undirected edges as pairs, in the order of ``nodes``."""
        place = self._places
        numbered = sorted(sorted(place[end] for end in edge) for edge in self.undirected)
        return [(self.nodes[one], self.nodes[other]) for one, other in numbered]

    @property
    def edge_count(self) -> int:
        return len(self.arcs) + len(self.undirected)

    def joins(self, one: Name, other: Name) -> bool:
        """Whether there is an edge between the two, in either direction or in none."""
        is_arc = (one, other) in self.arcs or (other, one) in self.arcs
        return is_arc or frozenset((one, other)) in self.undirected

    def with_positions(self, positions: Mapping[Name, Point]) -> Pdag:
        return Pdag(self.nodes, self.arcs, self.undirected, positions, self.roles)

    def with_roles(self, roles: Roles) -> Pdag:
        return Pdag(self.nodes, self.arcs, self.undirected, self.positions, roles)

    def to_networkx(self) -> nx.DiGraph[Name]:
        """Returns a ``DiGraph``. An undirected edge becomes two arcs with ``undirected=True``."""
        import networkx as nx  # Deferred: it would double the command line's start-up time.

        graph: nx.DiGraph[Name] = nx.DiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from(self.sorted_arcs())
        for one, other in self.sorted_undirected():
            graph.add_edges_from([(one, other), (other, one)], undirected=True)
        return graph

    def to_pyvis(self) -> Network:
        """Returns a pyvis ``Network`` that is laid out and styled as in the app."""
        return Pdag._network_builder(self)

    @cached_property
    def _places(self) -> dict[Name, int]:
        return {node: place for place, node in enumerate(self.nodes)}

    @cached_property
    def _content(self) -> tuple[frozenset[Name], frozenset[Pair], frozenset[frozenset[Name]]]:
        return frozenset(self.nodes), self.arcs, self.undirected

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pdag) and (self is other or self._content == other._content)

    def __hash__(self) -> int:
        return hash(self._content)

    def __repr__(self) -> str:
        return (
            f"<Pdag: {len(self.nodes)} nodes, {len(self.arcs)} arcs, "
            f"{len(self.undirected)} undirected>"
        )

    def _repr_svg_(self) -> str | None:
        return Pdag._painter(self)


def _two_ends(edge: Iterable[Name]) -> Pair:
    ends = sorted(edge, key=repr) if isinstance(edge, set | frozenset) else list(edge)
    if not 1 <= len(ends) <= 2:
        raise ExplorerError(f"An undirected edge has two ends, not {len(ends)}.")
    return ends[0], ends[-1]
