"""Node-link JSON, as networkx, D3, vis-network and Cytoscape write it."""

import json
from collections.abc import Iterator
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.attributes import plain_key, role_named
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import (
    BIDIRECTED,
    FORWARD,
    KINDS,
    UNDIRECTED,
    Ends,
    parse_yes_no,
    with_heads,
)
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading

_END_KEYS = (
    ("source", "target"),
    ("from", "to"),
    ("cause", "effect"),
    ("parent", "child"),
    ("src", "dst"),
    ("node1", "node2"),
)
# Lists of edges by their key: the general ones, of which the first is read, and those of one kind.
_EDGE_LISTS = ("edges", "links", "arcs", "ebunch")
_LISTS_OF_A_KIND = {
    f"{word}{ending}": ends
    for word, ends in (
        ("directed", FORWARD),
        ("undirected", UNDIRECTED),
        ("bidirected", BIDIRECTED),
    )
    for ending in ("", "edges", "ebunch")
}
_ABOUT_THE_FILE = ("multigraph", "name", "title", "id", "label", "version", "options")


def is_node_link(document: Any) -> bool:
    """Returns whether the parsed JSON has a list of nodes or a list of edges."""
    return isinstance(document, dict) and any(
        key in ("nodes", *_EDGE_LISTS) or (key in _LISTS_OF_A_KIND and isinstance(value, list))
        for key, value in _content(document).items()
    )


def has_ends(entry: Any) -> bool:
    """Returns whether an entry has keys for both ends of an edge, such as source and target."""
    fields = _fields(entry)
    return any(source in fields and target in fields for source, target in _END_KEYS)


def read(document: dict[str, Any], options: Options, format: str) -> Reading:
    """Returns the graph in a parsed document, which is JSON or a printed Python dict."""
    builder = Builder(format, options, unit="Node")
    content = _content(document)
    if "adjacency" in content:
        raise ExplorerError("This is networkx's adjacency_data; save node_link_data instead.")
    links = list(_take_links(builder, content))
    limits.check_mentions(len(links))
    builder.unit = "Edge"
    ends = [_split_link(builder, link, number) for number, (link, _) in enumerate(links, start=1)]
    every_end = [end for one, other, _ in ends for end in (one, other)]
    builder.unit = "Node"
    nodes = content.pop("nodes", None)
    if nodes is None:
        nodes = list({_key(end): end for end in every_end}.values())
    names = _add_nodes(builder, nodes)
    builder.unit = "Edge"
    # D3 and early networkx give an end as a place in the list of nodes.
    if all(type(end) is int and str(end) not in names for end in every_end):
        names = {str(place): name for place, name in enumerate(names.values())}
    # An end that is a whole node may carry its name and not its id.
    if any(isinstance(end, dict) for end in every_end):
        names = {name: name for name in names.values()} | names
    for number, (source, target, rest) in enumerate(ends, start=1):
        _, default = links[number - 1]
        drawn = _drawn_ends(rest.pop("arrows")) if "arrows" in rest else None
        kind = builder.remarks.ends(rest, drawn or default)
        how = "drawn with two heads" if drawn == BIDIRECTED else ""
        builder.edge_by_ids(names, _key(source), _key(target), number, kind, how)
    _describe_graph(builder, content)
    return builder.finish()


def _content(document: dict[str, Any]) -> dict[str, Any]:
    """Returns the graph's keys, including those under ``graph`` or Cytoscape's ``elements``."""
    content = {plain_key(str(key)): value for key, value in document.items()}
    for wrapper in ("graph", "elements"):
        if isinstance(inner := content.get(wrapper), dict):
            del content[wrapper]
            content = {plain_key(str(key)): value for key, value in inner.items()} | content
    return content


def _take_links(builder: Builder, content: dict[str, Any]) -> Iterator[tuple[Any, Ends]]:
    """Takes the lists of edges out of ``content``, and yields each edge with its default kind."""
    general = {key: content.pop(key) or [] for key in _EDGE_LISTS if key in content}
    kinds = [key for key in _LISTS_OF_A_KIND if isinstance(content.get(key), list)]
    if not (general or kinds) or not all(isinstance(v, list) for v in general.values()):
        raise ExplorerError(
            "The JSON is not a node-link graph: it needs lists “nodes” and “edges”."
        )
    chosen: list[Any] = next(filter(None, general.values()), [])
    for key, entries in general.items():
        if entries and entries != chosen:
            builder.remarks.unused("graph", key)
    default = UNDIRECTED if parse_yes_no(content.get("directed")) is False else FORWARD
    yield from ((link, default) for link in chosen)
    for key in kinds:
        yield from ((link, _LISTS_OF_A_KIND[key]) for link in content.pop(key))


def _describe_graph(builder: Builder, content: dict[str, Any]) -> None:
    """Records the graph's remaining keys, which may give roles to nodes or list the selected."""
    for key, value in content.items():
        if key in _ABOUT_THE_FILE or value in (None, "", [], {}, ()):
            continue
        if key == "directed" and parse_yes_no(value) is not None:
            continue
        members = list(map(_key, value)) if isinstance(value, list | tuple) else []
        if (role := role_named(key)) and (members or isinstance(value, str)):
            builder.remarks.roles.add(role, *map(tidy, members or [value]))
            continue
        marked = [builder.knows(m) and builder.remarks.mark(tidy(m), key, "yes") for m in members]
        if not (marked and all(marked)) or key in ("observed", "measured"):
            builder.remarks.unused("graph", key)


def _fields(entry: Any) -> dict[str, Any]:
    """Returns a node's or an edge's keys, including those that are nested one level down."""
    if not isinstance(entry, dict):
        return {}
    fields = {str(key).strip().lower(): value for key, value in entry.items()}
    for wrapper in ("data", "attributes", "metadata", "position"):
        if isinstance(inner := fields.get(wrapper), dict):
            del fields[wrapper]
            fields = {str(key).strip().lower(): value for key, value in inner.items()} | fields
    return fields


def _key(node: Any) -> str:
    """Returns the id of a node or of an edge's end, which is empty if it has none."""
    if isinstance(node, dict):
        fields = _fields(node)
        known_by = (fields.get(key) for key in ("id", "key", "name", "label"))
        node = next((value for value in known_by if value is not None), None)
    if isinstance(node, float) and node.is_integer():
        node = int(node)
    return "" if node is None else str(node).strip()


def _add_nodes(builder: Builder, nodes: Any) -> dict[str, str]:
    """Adds the nodes, and returns the name of each id."""
    if isinstance(nodes, dict) and all(isinstance(entry, dict) for entry in nodes.values()):
        nodes = [entry | {"id": key} for key, entry in nodes.items()]
    if not isinstance(nodes, list | tuple):
        raise ExplorerError("The JSON is not a node-link graph: “nodes” must be a list.")
    limits.check_nodes(len(nodes))
    nodes = list(map(_merged_with_data, nodes))
    labels: dict[str, tuple[str, int]] = {}
    described = list(map(_fields, nodes))
    for number, (node, fields) in enumerate(zip(nodes, described, strict=True), start=1):
        key = _key(node)
        if key in labels:
            raise builder.fault(number, f"the node {excerpt(key)} is declared twice")
        labels[key] = (str(fields.get("name") or fields.get("label") or ""), number)
    names = builder.labelled_nodes(labels)
    for (key, name), fields in zip(names.items(), described, strict=True):
        builder.place(name, fields.get("x"), fields.get("y"))
        builder.remarks.describe(name, {k: v for k, v in fields.items() if v != labels[key][0]})
    return names


def _merged_with_data(node: Any) -> Any:
    """Returns networkx's pair ``(id, data)`` as one dict, and any other node as it is."""
    match node:
        case (key, dict(data)):
            return data | {"id": key}
    return node


def _split_link(builder: Builder, link: Any, number: int) -> tuple[Any, Any, dict[str, Any]]:
    """Returns an edge's two ends, and its other keys."""
    if isinstance(link, list | tuple) and len(link) == 2:
        return link[0], link[1], {}
    if isinstance(link, list | tuple) and len(link) == 3:
        if isinstance(link[1], str) and link[1] in KINDS:
            return link[0], link[2], {"type": link[1]}
        return link[0], link[1], third_item(link[2])
    fields = _fields(link)
    for source, target in _END_KEYS:
        if source in fields and target in fields:
            return fields.pop(source), fields.pop(target), fields
    raise builder.fault(number, "an edge needs a “source” and a “target”")


def third_item(value: Any) -> dict[str, Any]:
    """Returns the item that follows an edge's two ends as a dict of keys."""
    if isinstance(value, dict):
        return _fields(value)
    return {"type" if str(value).lower() in KINDS else "third item": value}


def _drawn_ends(arrows: Any) -> Ends | None:
    """Returns the marks that vis-network's ``arrows`` draws, or ``None`` if it says nothing.

    The value is either words, or an object with a switch for each end.
    """
    if isinstance(arrows, dict):
        switches = {
            k: v.get("enabled", True) if isinstance(v, dict) else v for k, v in arrows.items()
        }
        arrows = " ".join(str(key) for key, on in switches.items() if parse_yes_no(on))
    if not isinstance(arrows, str) or arrows in KINDS:
        return KINDS.get(str(arrows))
    words = arrows.lower()
    return with_heads("from" in words, "to" in words or ("middle" in words and "from" not in words))


def write(graph: Pdag) -> str:
    nodes = [
        {"id": node, **dict(zip("xy", graph.positions.get(node, ()), strict=False))}
        for node in graph.nodes
    ]
    edges: list[dict[str, object]] = [{"source": u, "target": v} for u, v in graph.sorted_arcs()]
    # Both ways, as in Pdag.to_networkx, so that a program that ignores the mark sees no direction.
    for one, other in graph.sorted_undirected():
        for source, target in ((one, other), (other, one)):
            edges.append({"source": source, "target": target, "undirected": True})
    # networkx looks for "links" up to 3.5, as D3 does, and for "edges" since.
    listed = _one_a_line(edges)
    return (
        '{\n  "directed": true,\n  "multigraph": false,\n  "graph": {},\n'
        f'  "nodes": {_one_a_line(nodes)},\n  "edges": {listed},\n  "links": {listed}\n}}\n'
    )


def _one_a_line(entries: list[dict[str, Any]]) -> str:
    lines = ",".join(f"\n    {json.dumps(entry, ensure_ascii=False)}" for entry in entries)
    return f"[{lines}\n  ]"
