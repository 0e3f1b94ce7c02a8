"""Tetrad's JSON: ``nodes``, and an ``edgesSet`` with each edge's two nodes and two endpoints."""

from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import End
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading
from explorer.formats.graphs.tetrad import note_properties

_ENDS: dict[str, End] = {"TAIL": "tail", "ARROW": "head", "CIRCLE": "circle"}
# Older versions write a constant as its place in these lists.
_ENDPOINTS = ("TAIL", "ARROW", "CIRCLE", "STAR", "NULL")
_NODE_TYPES = ("MEASURED", "LATENT", "ERROR")


def is_tetrad(document: Any) -> bool:
    """Returns whether the parsed JSON is a graph that Tetrad saved."""
    return isinstance(document, dict) and "edgesSet" in document


def read(document: dict[str, Any], options: Options, format: str) -> Reading:
    nodes, edges = document.get("nodes"), document["edgesSet"]
    if not (isinstance(nodes, list) and isinstance(edges, list)):
        raise ExplorerError("Tetrad's JSON needs lists “nodes” and “edgesSet”.")
    limits.check_nodes(len(nodes))
    limits.check_mentions(len(edges))
    builder = Builder(format, options, unit="Node")
    for number, node in enumerate(nodes, start=1):
        name = builder.declare(_name(node), number)
        if isinstance(node, dict):
            _describe(builder, name, node)
    builder.unit = "Edge"
    absent = []
    properties: set[str] = set()
    for number, edge in enumerate(edges, start=1):
        fields = edge if isinstance(edge, dict) else {}
        one, other = (builder.declared(_name(fields.get(f"node{n}")), number) for n in "12")
        first, second = (_constant(fields.get(f"endpoint{n}"), _ENDPOINTS) for n in "12")
        if first == second == "NULL":
            absent.append(f"{one} ... {other}")
            continue
        if odd := [word for word in (first, second) if word not in _ENDS]:
            raise builder.fault(number, f"an endpoint is TAIL or ARROW, not {excerpt(odd[0])}")
        builder.edge(one, other, number, (_ENDS[first], _ENDS[second]))
        if isinstance(fields.get("properties"), list):
            properties.update(map(str, fields["properties"]))
        if fields.get("edgeTypeProbabilities"):
            builder.remarks.unused("edges", "bootstrap shares")
    builder.note_left_out("Pairs marked as having no edge", absent)
    note_properties(builder, properties)
    for key in ("ambiguousTriples", "underLineTriples", "dottedUnderLineTriples"):
        if document.get(key):
            builder.remarks.unused("graph", key)
    return builder.finish()


def _name(node: Any) -> str:
    name = node.get("name") if isinstance(node, dict) else node
    return name if isinstance(name, str) else ""


def _constant(value: Any, by_place: tuple[str, ...]) -> str:
    """Returns the name of a Java constant, which is written as a word or as its ordinal."""
    if isinstance(value, dict):
        place = value.get("ordinal")
        words = (word for ordinal, word in enumerate(by_place) if ordinal == place)
        value = value.get("name") or next(words, place)
    return "" if value is None else str(value).strip().upper()


def _describe(builder: Builder, name: str, node: dict[str, Any]) -> None:
    # A node that was never drawn sits at (-1, -1).
    if node.get("centerX") != -1:
        builder.place(name, node.get("centerX"), node.get("centerY"))
    kind = _constant(node.get("nodeType"), _NODE_TYPES)
    marks = {"selection": node.get("selectionBias"), f"nodeType={kind}": kind}
    builder.remarks.describe(name, marks)
