"""GraphML, with the conventions of networkx, igraph, caugi and yEd. No entity is expanded."""

import re
from dataclasses import dataclass, field
from html import escape

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits, unread
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import FORWARD, UNDIRECTED, Ends, yed_ends
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText, Writer, has_xml_root
from explorer.formats.common.results import Reading
from explorer.formats.common.xml_events import XmlReader

_END_ATTRIBUTES = ("source", "target", "sourceport", "targetport")
# Defaults are read again for every node and edge.
_MOST_DEFAULTS = 100


@dataclass(slots=True)
class _GraphmlElement:
    """Holds a node or an edge. ``data`` is keyed by the name of each key, not by its id."""

    attributes: dict[str, str]
    line: int
    default_ends: Ends
    data: dict[str, str] = field(default_factory=dict)
    drawn: tuple[Ends, str] | None = None
    is_group: bool = False


def read(text: str, options: Options) -> Reading:
    document = _GraphmlReader()
    document.parse(text)
    builder = Builder(FORMAT.name, options)
    joined = {edge.attributes[end] for edge in document.edges for end in ("source", "target")}
    nodes = {k: node for k, node in document.nodes.items() if k in joined or not node.is_group}
    groups = [_label(node) or key for key, node in document.nodes.items() if key not in nodes]
    builder.note_left_out("Boxes that only group nodes", groups)
    names = builder.labelled_nodes({key: (_label(node), node.line) for key, node in nodes.items()})
    for key, node in nodes.items():
        builder.place(names[key], node.data.get("x"), node.data.get("y"))
        stated = document.defaults["node"] | node.attributes | node.data
        builder.remarks.describe(names[key], {k: v for k, v in stated.items() if v != _label(node)})
        if node.is_group:
            builder.note(f"The group {excerpt(names[key])} has edges, so it was read as a node.")
    for edge in document.edges:
        own = {k: v for k, v in edge.attributes.items() if k not in _END_ATTRIBUTES}
        drawn, how = edge.drawn or (edge.default_ends, "")
        if edge.drawn:
            own.pop("directed", None)
        ends = builder.remarks.ends(document.defaults["edge"] | own | edge.data, drawn)
        source, target = edge.attributes["source"], edge.attributes["target"]
        builder.edge_by_ids(names, source, target, edge.line, ends, how)
    for key in document.graph_keys:
        builder.remarks.unused("graph", key)
    return builder.finish()


def _label(node: _GraphmlElement) -> str:
    return next(filter(None, map(node.data.get, ("nodelabel", "name", "label"))), "")


class _GraphmlReader(XmlReader):
    """Collects the nodes, edges, keys and defaults of a GraphML file."""

    def __init__(self) -> None:
        super().__init__()
        self.nodes: dict[str, _GraphmlElement] = {}
        self.edges: list[_GraphmlElement] = []
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.graph_keys: dict[str, None] = {}
        self._key_names: dict[str, str] = {}
        # What the key being declared or given is called, and what it is declared for.
        self._key = self._key_domain = ""
        self._graph_defaults: list[Ends] = []
        self._graph_seen = False
        self._owners: list[_GraphmlElement] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.path and tag != "graphml":
            raise other_xml(tag)
        if "data" in self.path:
            if self._owners:
                _read_drawing(self._owners[-1], tag, attributes)
        elif tag == "key" and "id" in attributes:
            self._key = attributes.get("attr.name", attributes["id"]).lower()
            self._key_names[attributes["id"]] = self._key
            self._key_domain = attributes.get("for", "all")
        elif tag == "graph":
            self._start_graph(attributes)
        elif tag in ("node", "edge"):
            self._start_member(tag, attributes)
        elif tag == "hyperedge":
            raise fault(self.line, "a hyperedge has no meaning in a causal graph")
        elif tag == "locator":
            raise fault(self.line, "a part of the graph is in another file, which is never opened")
        elif tag == "data":
            self._key = self._key_names.get(attributes.get("key", ""), attributes.get("key", ""))

    def _start_graph(self, attributes: dict[str, str]) -> None:
        if self._owners:
            self._owners[-1].is_group = True
        elif self._graph_seen:
            raise fault(self.line, "a second graph begins, but a file may hold only one")
        self._graph_seen = True
        undirected = attributes.get("edgedefault", "").strip().lower() == "undirected"
        self._graph_defaults.append(UNDIRECTED if undirected else FORWARD)

    def _start_member(self, tag: str, attributes: dict[str, str]) -> None:
        if self.parent != "graph":
            raise fault(self.line, f"this {tag} is not directly inside a graph")
        for needed in ("id",) if tag == "node" else ("source", "target"):
            if needed not in attributes:
                raise fault(self.line, f"this {tag} has no {needed}")
        element = _GraphmlElement(attributes, self.line, self._graph_defaults[-1])
        self._owners.append(element)
        if tag == "edge":
            self.edges.append(element)
            limits.check_mentions(len(self.edges))
        elif self.nodes.setdefault(attributes["id"], element) is not element:
            raise fault(self.line, f"the node {excerpt(attributes['id'])} is declared twice")
        limits.check_nodes(len(self.nodes))

    def end(self, tag: str, text: str) -> None:
        if "data" in self.path:
            if text and self._owners and tag in ("nodelabel", "edgelabel", "label.text"):
                data = self._owners[-1].data
                key = "label" if tag == "edgelabel" or "edge" in self.path else "nodelabel"
                data.setdefault("second label" if key in data else key, text)
        elif tag in ("node", "edge"):
            self._owners.pop()
        elif tag == "graph":
            self._graph_defaults.pop()
        elif text and tag == "default":
            for domain, defaults in self.defaults.items():
                if self._key_domain in (domain, "all"):
                    defaults[self._key] = text
                if len(defaults) > _MOST_DEFAULTS:
                    raise fault(self.line, f"more than {_MOST_DEFAULTS} keys have a default")
        elif text and tag == "data":
            if self.parent in ("node", "edge"):
                self._owners[-1].data.setdefault(self._key, text)
            elif self._key not in ("name", "label", "description"):
                self.graph_keys[self._key] = None


def _read_drawing(owner: _GraphmlElement, tag: str, attributes: dict[str, str]) -> None:
    """Records the position, arrowheads or line style that one of yEd's elements gives."""
    if tag == "geometry":
        owner.data.update((axis, attributes[axis]) for axis in "xy" if axis in attributes)
    elif tag == "arrows":
        heads = (attributes.get(end, "none") != "none" for end in ("source", "target"))
        owner.drawn = yed_ends(*heads)
    elif tag in ("linestyle", "borderstyle") and attributes.get("type", "line") != "line":
        owner.data[f"style={attributes['type']}"] = "yes"


def write(graph: Pdag) -> str:
    ids = {node: escape(node) for node in graph.nodes}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ]
    if graph.positions:
        lines += [
            f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>'
            for axis in "xy"
        ]
    # networkx opens only a graph whose edges all follow the default, so among arcs an undirected
    # edge goes both ways with a mark, as in Pdag.to_networkx.
    all_undirected = bool(graph.undirected) and not graph.arcs
    if graph.undirected and graph.arcs:
        lines.append(
            '  <key id="undirected" for="edge" attr.name="undirected" attr.type="boolean"/>'
        )
    lines.append(f'  <graph edgedefault="{"undirected" if all_undirected else "directed"}">')
    for node in graph.nodes:
        point = graph.positions.get(node)
        data = f'<data key="x">{point[0]}</data><data key="y">{point[1]}</data>' if point else ""
        lines.append(f'    <node id="{ids[node]}">{data}</node>')
    plain = graph.sorted_undirected() if all_undirected else graph.sorted_arcs()
    lines += [f'    <edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in plain]
    mark = '<data key="undirected">true</data>'
    if not all_undirected:
        for one, other in graph.sorted_undirected():
            for u, v in ((one, other), (other, one)):
                lines.append(f'    <edge source="{ids[u]}" target="{ids[v]}">{mark}</edge>')
    return "\n".join([*lines, "  </graph>", "</graphml>\n"])


def other_xml(root: str) -> ExplorerError:
    """Returns the refusal of XML whose root tag belongs to no known format."""
    return ExplorerError(f"The file is XML or HTML that starts {excerpt(root)}, not GraphML.")


def _is_other_xml(unknown: UnknownText) -> bool:
    """Returns whether the text is XML of no format that is read, which ``read`` then refuses."""
    return unknown.has_xml_prolog or unread.is_unread_xml(unknown)


FORMAT = Format(
    name="graphml",
    label="GraphML",
    suffixes=(".graphml",),
    detectors={
        Clue.OPENING_WORDS: has_xml_root("graphml"),
        Clue.XML_OR_JSON: _is_other_xml,
    },
    read=read,
    writer=Writer(render=write, holds_positions=True),
    edge_pattern=re.compile(r"<edge\s"),
)
