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
from explorer.formats.common.role_marks import LATENT_MEANING, Role, RoleMarks

_PGMPY_MARKS: dict[str, End] = {"-": "tail", ">": "head", "o": "circle"}
_PGMPY_ROLES: dict[str, Role] = {
    "exposures": "exposure",
    "outcomes": "outcome",
    "latents": "latent",
}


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

    made = marked_graph(graph.nodes, ((u, v, ends(u, v, d)) for u, v, d in graph.edges(data=True)))
    if not is_pgmpy:
        return made
    return _with_roles(made, {role: getattr(graph, key, ()) for key, role in _PGMPY_ROLES.items()})


def _from_causal_learn(graph: Any) -> Pdag:
    nodes = graph.get_nodes()
    latent = [node.get_name() for node in nodes if node.get_node_type().name == "LATENT"]
    names = [node.get_name() for node in nodes]
    return _with_roles(from_causal_learn_marks(names, graph.graph.tolist()), {"latent": latent})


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


def _with_roles(graph: Pdag, marked: Mapping[Role, Iterable[Name]]) -> Pdag:
    """Returns the graph with these roles, and warns of latent nodes and of marks left out."""
    marks = RoleMarks()
    for role, nodes in marked.items():
        marks.add(role, *sorted(nodes, key=natural_key))
    roles, notes = marks.settled(set(graph.nodes))
    if roles.latent:
        notes.append(f"Marked as latent: {listing(roles.latent)}. {LATENT_MEANING}")
    for note in notes:
        warn(note, stacklevel=2)
    return graph.with_roles(roles) if roles else graph
