"""The Graph Modelling Language: ``graph [ directed 1 node [ … ] edge [ … ] ]``."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import FORWARD, UNDIRECTED, parse_yes_no, with_heads, yed_ends
from explorer.formats.common.names import excerpt, without_entities, words_of
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, opens_with
from explorer.formats.common.results import Reading
from explorer.formats.common.scanner import Scanner, token_pattern

_OPENING = (
    r'(?:(?:creator|version|comment)\s++(?:"[^"]*+"|\S++)\s++)*+'
    r'graph\s*+\[\s*+(?:[#\]]|\w++[\s\["])'
)
# A number needs no space before the next key, and joining lines often leaves none.
_TOKENS = token_pattern(
    word=r'-?[0-9.]++(?=(?:node|edge|id|label|source|target|graphics)[\s\["])|[^\s\[\]"]++',
    quoted=r'"[^"]*+"',
)
_GRAPH_KEYS = words_of("creator version comment directed multigraph hierarchic id label name")
_DRAWING = ("graphics.", "labelgraphics.", "edgeanchor.")


class _GmlElement(NamedTuple):
    """Holds a node or an edge. A nested key is written with dots, as in ``graphics.x``."""

    fields: dict[str, str]
    line: int

    def needed(self, key: str) -> str:
        if key not in self.fields:
            raise fault(self.line, f"this node or edge has no {key}")
        return self.fields[key]


def read(text: str, options: Options) -> Reading:
    builder = Builder(FORMAT.name, options)
    nodes, edges, settings = _graph(Scanner(text, _TOKENS))
    directed = parse_yes_no(settings.get("directed"))
    if "directed" in settings and directed is None:
        raise ExplorerError(f"The key directed is 0 or 1, not {excerpt(settings['directed'])}.")
    joined = {edge.needed(end) for edge in edges for end in ("source", "target")}
    names = _add_nodes(builder, nodes, joined)
    from_yed = settings.get("creator") == "yFiles" and bool(directed)
    for edge in edges:
        _add_edge(builder, names, edge, bool(directed), from_yed)
    for key in sorted(settings.keys() - _GRAPH_KEYS):
        builder.remarks.unused("graph", key)
    if edges and directed is None:
        builder.note("The file lacks “directed 1”, so its edges are undirected.")
    return builder.finish()


def _add_nodes(builder: Builder, nodes: dict[str, _GmlElement], joined: set[str]) -> dict[str, str]:
    """Adds the nodes other than groups without edges, and returns the name of each id."""

    def label(fields: dict[str, str]) -> str:
        return fields.get("label") or fields.get("labelgraphics.text") or fields.get("name", "")

    groups = [
        key
        for key, node in nodes.items()
        if parse_yes_no(node.fields.get("isgroup")) and key not in joined
    ]
    builder.note_left_out(
        "Boxes that only group nodes", [label(nodes[key].fields) or key for key in groups]
    )
    for key in groups:
        del nodes[key]
    names = builder.labelled_nodes(
        {key: (label(fields), line) for key, (fields, line) in nodes.items()}
    )
    for key, (fields, _) in nodes.items():
        builder.place(names[key], fields.get("graphics.x"), fields.get("graphics.y"))
        others = {
            k: v for k, v in _meaningful_fields(fields).items() if k != "gid" and v != label(fields)
        }
        builder.remarks.describe(names[key], others)
    return names


def _add_edge(
    builder: Builder, names: dict[str, str], edge: _GmlElement, directed: bool, from_yed: bool
) -> None:
    fields, how = edge.fields, ""
    ends = FORWARD if directed else UNDIRECTED
    heads = [fields.get(f"graphics.{end}arrow", "none") != "none" for end in ("source", "target")]
    if (arrow := fields.get("graphics.arrow")) in ("first", "last", "both", "none"):
        ends = with_heads(arrow in ("first", "both"), arrow in ("last", "both"))
    elif any(heads) or (from_yed and any(key.startswith("graphics.") for key in fields)):
        ends, how = yed_ends(*heads)
    others = {k: v for k, v in _meaningful_fields(fields).items() if k not in ("source", "target")}
    ends = builder.remarks.ends(others, ends)
    builder.edge_by_ids(names, fields["source"], fields["target"], edge.line, ends, how)


def _meaningful_fields(fields: dict[str, str]) -> dict[str, str]:
    """Returns the fields without those of the drawing, but keeps broken lines and label text."""
    left = {}
    for key, value in fields.items():
        if key in ("graphics.style", "graphics.outlinestyle") and value != "line":
            left[f"style={value}"] = "yes"
        elif key == "labelgraphics.text" or not key.startswith(_DRAWING):
            left[key] = value
    return left


def _graph(scanner: Scanner) -> tuple[dict[str, _GmlElement], list[_GmlElement], dict[str, str]]:
    """Parses the whole file, and returns its nodes by id, its edges and its other keys."""
    settings: dict[str, str] = {}
    while (key := scanner.value("the word graph").lower()) != "graph":
        _value(scanner, key, settings, depth=0)
    nodes: dict[str, _GmlElement] = {}
    edges = []
    scanner.expect("[")
    for key in _keys(scanner):
        if key not in ("node", "edge"):
            _value(scanner, key, settings, depth=1)
            continue
        element = _GmlElement({}, scanner.line)
        scanner.expect("[")
        for field in _keys(scanner):
            _value(scanner, field, element.fields, depth=2)
        if key == "edge":
            edges.append(element)
            limits.check_mentions(len(edges))
        elif nodes.setdefault(element.needed("id"), element) is not element:
            raise fault(element.line, f"the node {excerpt(element.fields['id'])} is declared twice")
        limits.check_nodes(len(nodes))
    scanner.expect_end()
    return nodes, edges, settings


def _keys(scanner: Scanner) -> Iterator[str]:
    """Yields the keys up to the closing bracket. The caller reads each one's value."""
    while not scanner.skip("]"):
        if scanner.kind != "word":
            raise scanner.unexpected("a key or ]")
        yield scanner.advance().lower()


def _value(scanner: Scanner, key: str, fields: dict[str, str], depth: int) -> None:
    """Reads the value of ``key`` into ``fields``, where a nested list gives keys with dots."""
    if scanner.skip("["):
        limits.check_depth(depth + 1)
        for inner in _keys(scanner):
            _value(scanner, f"{key[:100]}.{inner}", fields, depth + 1)
    elif scanner.kind == "quoted":
        fields[key] = without_entities(scanner.advance()[1:-1])
    else:
        fields[key] = scanner.value(f"a value for {excerpt(key)}")


FORMAT = Format(
    name="gml",
    label="GML",
    suffixes=(".gml",),
    detectors={Clue.OPENING_WORDS: opens_with(_OPENING)},
    read=read,
    edge_pattern=re.compile(r"edge\s*+\["),
    is_found_in_scripts=True,
)
