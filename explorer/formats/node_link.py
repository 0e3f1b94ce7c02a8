"""Node-link JSON, as networkx, D3 and vis-network write it."""

import json
import re
from itertools import accumulate
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder, fault
from explorer.formats.marks import FORWARD, stated_ends
from explorer.formats.names import QUOTED, shown
from explorer.formats.options import Options
from explorer.formats.results import Reading

# An unclosed string takes the rest of the text, so that no later quote is tried again.
_NOT_BRACKETS = re.compile(rf'{QUOTED}|"[\s\S]*+|[^"\[\]{{}}]++')
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}
_END_KEYS = (("source", "target"), ("from", "to"))


def parse(text: str) -> Any:
    limits.check_depth(
        max(accumulate(map(_STEP.__getitem__, _NOT_BRACKETS.sub("", text))), default=0)
    )
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise fault(error.lineno, f"the JSON is not valid ({error.msg.lower()})") from error
    except ValueError as error:
        raise ExplorerError("The JSON holds a number too long to read.") from error


def read(document: Any, options: Options) -> Reading:
    content = _fields(document) if isinstance(document, dict) else {}
    nodes, links = content.get("nodes"), content.get("edges") or content.get("links") or []
    has_links = "edges" in content or "links" in content
    if not (isinstance(nodes, list) and isinstance(links, list) and has_links):
        raise ExplorerError("The JSON is no node-link graph: it needs lists “nodes” and “edges”.")
    limits.check_nodes(len(nodes))
    limits.check_mentions(len(links))
    builder = Builder("json", options, unit="Node")
    names = _add_nodes(builder, nodes)
    builder.unit = "Edge"
    ends = [_ends(builder, link, number) for number, link in enumerate(links, start=1)]
    # D3 and early networkx give an end as a place in the list of nodes.
    every_end = [end for pair in ends for end in pair]
    if all(type(end) is int and str(end) not in names for end in every_end):
        names = {str(place): name for place, name in enumerate(names.values())}
    # An end that is a whole node may carry its name and not its id.
    if any(isinstance(end, dict) for end in every_end):
        names = {name: name for name in names.values()} | names
    default = stated_ends({"directed": content.get("directed")}, FORWARD)
    for number, (link, (source, target)) in enumerate(zip(links, ends, strict=True), start=1):
        kind = stated_ends(_fields(link), default) if isinstance(link, dict) else default
        builder.edge_by_ids(names, _key(source), _key(target), number, kind)
    return builder.finish()


def _fields(entry: dict[str, Any]) -> dict[str, Any]:
    return {key.strip().lower(): value for key, value in entry.items()}


def _key(node: Any) -> str:
    """What a node, or the end of an edge, is known by. Empty if by nothing."""
    if isinstance(node, dict):
        fields = _fields(node)
        node = next((fields[k] for k in ("id", "name", "label") if fields.get(k) is not None), None)
    if isinstance(node, float) and node.is_integer():
        node = int(node)
    return "" if node is None else str(node).strip()


def _add_nodes(builder: Builder, nodes: list[Any]) -> dict[str, str]:
    labels: dict[str, tuple[str, int]] = {}
    described = [_fields(node) if isinstance(node, dict) else {} for node in nodes]
    for number, (node, fields) in enumerate(zip(nodes, described, strict=True), start=1):
        key = _key(node)
        if key in labels:
            raise builder.fault(number, f"the node {shown(key)} is declared twice")
        labels[key] = (str(fields.get("name") or fields.get("label") or ""), number)
    names = builder.labelled_nodes(labels)
    for name, fields in zip(names.values(), described, strict=True):
        builder.place(name, fields.get("x"), fields.get("y"))
    return names


def _ends(builder: Builder, link: Any, number: int) -> tuple[Any, Any]:
    if isinstance(link, list) and len(link) == 2:
        return link[0], link[1]
    fields = _fields(link) if isinstance(link, dict) else {}
    for source, target in _END_KEYS:
        if source in fields and target in fields:
            return fields[source], fields[target]
    raise builder.fault(number, "an edge needs a “source” and a “target”")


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
    return (
        '{\n  "directed": true,\n  "multigraph": false,\n  "graph": {},\n'
        f'  "nodes": {_one_a_line(nodes)},\n  "edges": {_one_a_line(edges)}\n}}\n'
    )


def _one_a_line(entries: list[dict[str, Any]]) -> str:
    lines = ",".join(f"\n    {json.dumps(entry, ensure_ascii=False)}" for entry in entries)
    return f"[{lines}\n  ]"
