"""Turns other libraries' graphs into a ``Pdag``.

Each is recognised by its attributes, so that none of those libraries has to be imported.
"""

from collections.abc import Iterable, Mapping
from typing import Any
from warnings import warn

from explorer.api.matrices import (
    direction_question,
    from_causal_learn_marks,
    from_frame,
    is_frame,
    marked_graph,
)
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pdag, natural_key
from explorer.engine.phrases import listing
from explorer.formats.common.marks import BIDIRECTED, FORWARD, UNDIRECTED, End, Ends

_PGMPY_MARKS: dict[str, End] = {"-": "tail", ">": "head", "o": "circle"}


def as_pdag(graph: Any) -> Pdag:
    """Returns the ``Pdag`` of any kind of graph that the public functions take."""
    if isinstance(graph, Pdag):
        return graph
    if is_frame(graph):
        return from_frame(graph)
    if _has(graph, "is_directed", "edges", "nodes"):
        return _from_networkx(graph)
    if _has(graph, "get_nodes", "graph"):
        return _from_causal_learn(graph)
    # What causal-learn's PC and GES return.
    inner = graph.get("G") if isinstance(graph, Mapping) else getattr(graph, "G", None)
    if _has(inner, "get_nodes", "graph"):
        return _from_causal_learn(inner)
    if _has(graph, "nodes") and any(_has(graph, kind) for kind in ("arcs", "edges", "directed")):
        return _from_causaldag(graph)
    if _is_array(graph):
        raise direction_question("this array", "array")
    hint = " explorer.load reads a file." if isinstance(graph, str) or _has(graph, "suffix") else ""
    raise ExplorerError(
        "Expected a Pdag or a networkx graph, a graph from pgmpy, causal-learn or causaldag, or a "
        f"labelled DataFrame, not {type(graph).__name__}.{hint}"
    )


def _has(thing: object, *attributes: str) -> bool:
    return all(hasattr(thing, name) for name in attributes)


def _is_array(thing: Any) -> bool:
    if isinstance(thing, list | tuple) and thing:
        rows_fit = all(isinstance(row, list | tuple) and len(row) == len(thing) for row in thing)
        return rows_fit and all(isinstance(cell, int | float) for cell in thing[0])
    return len(getattr(thing, "shape", ())) == 2


def _from_networkx(graph: Any) -> Pdag:
    """Converts a networkx graph. Each of pgmpy's subclasses marks undirected edges differently."""
    is_pgmpy = _has(graph, "latents")
    opposites_join = _has(graph, "undirected_edges")
    directed = graph.is_directed()

    def ends(one: Name, other: Name, data: Mapping[str, Any]) -> Ends:
        if is_pgmpy and "marks" in data:
            return _PGMPY_MARKS[data["marks"][one]], _PGMPY_MARKS[data["marks"][other]]
        if is_pgmpy and data.get("type") == "bidirected":
            return BIDIRECTED
        if data.get("undirected") or (opposites_join and graph.has_edge(other, one)):
            return UNDIRECTED
        return FORWARD if directed else UNDIRECTED

    _warn_of_hidden(graph.latents if is_pgmpy else ())
    return marked_graph(graph.nodes, ((u, v, ends(u, v, d)) for u, v, d in graph.edges(data=True)))


def _from_causal_learn(graph: Any) -> Pdag:
    nodes = graph.get_nodes()
    _warn_of_hidden(node.get_name() for node in nodes if node.get_node_type().name == "LATENT")
    names = [node.get_name() for node in nodes]
    return from_causal_learn_marks(names, graph.graph.tolist())


def _from_causaldag(graph: Any) -> Pdag:
    kinds = {"arcs": FORWARD, "edges": UNDIRECTED}
    if _has(graph, "directed"):
        kinds = {"directed": FORWARD, "undirected": UNDIRECTED, "bidirected": BIDIRECTED}
    elif not all(isinstance(edge, frozenset) for edge in getattr(graph, "edges", ())):
        # Another library's ordered pairs may well be arcs.
        raise ExplorerError(
            f"It is not clear which way the edges of a {type(graph).__name__} point; "
            "pass them as explorer.Pdag(nodes, arcs, undirected)."
        )
    edges = []
    for kind, ends in kinds.items():
        for edge in sorted(getattr(graph, kind, ()), key=lambda pair: sorted(map(repr, pair))):
            one, other = edge if ends == FORWARD else sorted(edge, key=natural_key)
            edges.append((one, other, ends))
    return marked_graph(sorted(graph.nodes, key=natural_key), edges)


def _warn_of_hidden(nodes: Iterable[Name]) -> None:
    if hidden := sorted(nodes, key=natural_key):
        warn(
            f"Marked as latent, but treated as observed: {listing(hidden)}. "
            "The method assumes no hidden confounders.",
            stacklevel=2,
        )
