"""GraphML, with the conventions of networkx, igraph, caugi and yEd. No entity is expanded."""

from dataclasses import dataclass, field
from html import escape
from xml.parsers import expat

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder, fault
from explorer.formats.marks import BACKWARD, BIDIRECTED, FORWARD, UNDIRECTED, Ends, stated_ends
from explorer.formats.names import shown
from explorer.formats.options import Options
from explorer.formats.results import Reading


@dataclass(slots=True)
class _Element:
    """A node or an edge. ``data`` is keyed by what a key is called, not by its id."""

    attributes: dict[str, str]
    line: int
    default_ends: Ends
    data: dict[str, str] = field(default_factory=dict)
    drawn_ends: Ends | None = None
    is_group: bool = False


def read(text: str, options: Options) -> Reading:
    document = _Document(text)
    builder = Builder("graphml", options)
    joined = {edge.attributes[end] for edge in document.edges for end in ("source", "target")}
    nodes = {k: node for k, node in document.nodes.items() if k in joined or not node.is_group}
    names = builder.labelled_nodes({key: (_label(node), node.line) for key, node in nodes.items()})
    for key, node in nodes.items():
        builder.place(names[key], node.data.get("x"), node.data.get("y"))
    for edge in document.edges:
        stated = document.edge_defaults | edge.attributes | edge.data
        ends = edge.drawn_ends or stated_ends(stated, edge.default_ends)
        source, target = edge.attributes["source"], edge.attributes["target"]
        builder.edge_by_ids(names, source, target, edge.line, ends)
    return builder.finish()


def _label(node: _Element) -> str:
    labels = (node.data.get(key, "").strip() for key in ("NodeLabel", "name", "label"))
    return next(filter(None, labels), "")


class _Document:
    """The nodes and edges of a file, gathered in one pass without building a tree."""

    def __init__(self, text: str) -> None:
        self.nodes: dict[str, _Element] = {}
        self.edges: list[_Element] = []
        self.edge_defaults: dict[str, str] = {}
        self._key_names: dict[str, str] = {}
        self._last_edge_key = ""
        self._graph_defaults: list[Ends] = []
        self._graph_seen = False
        self._owners: list[_Element] = []
        # For each open element: its tag, the data key that its text belongs to, and that text.
        self._open: list[tuple[str, str, list[str]]] = []
        content = text.lstrip()
        self._lines_before = text.count("\n", 0, len(text) - len(content))
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text
        self._parser.EntityDeclHandler = self._refuse_declaration
        self._parser.AttlistDeclHandler = self._refuse_declaration
        try:
            self._parser.Parse(content, True)
        except expat.ExpatError as error:
            cause = f"the XML is not well formed ({expat.ErrorString(error.code)})"
            raise fault(error.lineno + self._lines_before, cause) from error

    @property
    def _line(self) -> int:
        return self._parser.CurrentLineNumber + self._lines_before

    def _refuse_declaration(self, *_: object) -> None:
        raise fault(self._line, "the XML declares entities or defaults, which are never expanded")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self._open and tag != "graphml":
            raise ExplorerError(f"The file is XML or HTML that starts {shown(tag)}, not GraphML.")
        parent = self._open[-1][0] if self._open else ""
        key = ""
        if tag == "key" and "id" in attributes:
            called = attributes.get("attr.name", attributes["id"]).lower()
            self._key_names[attributes["id"]] = called
            self._last_edge_key = called if attributes.get("for") == "edge" else ""
        elif tag == "default" and self._last_edge_key in ("edge_type", "type", "undirected"):
            key = self._last_edge_key
        elif tag == "graph":
            self._start_graph(attributes)
        elif tag in ("node", "edge"):
            self._start_member(tag, attributes, parent)
        elif tag == "hyperedge":
            raise fault(self._line, "a hyperedge has no meaning in a causal graph")
        elif tag == "data" and parent in ("node", "edge"):
            key = self._key_names.get(attributes.get("key", ""), attributes.get("key", ""))
        elif self._owners:
            key = _read_drawing(self._owners[-1], tag, attributes)
        self._open.append((tag, key, []))
        limits.check_depth(len(self._open))

    def _start_graph(self, attributes: dict[str, str]) -> None:
        if self._owners:
            self._owners[-1].is_group = True
        elif self._graph_seen:
            raise fault(self._line, "a second graph begins, but a file may hold only one")
        self._graph_seen = True
        undirected = attributes.get("edgedefault", "").strip().lower() == "undirected"
        self._graph_defaults.append(UNDIRECTED if undirected else FORWARD)

    def _start_member(self, tag: str, attributes: dict[str, str], parent: str) -> None:
        if parent != "graph":
            raise fault(self._line, f"this {tag} is not directly inside a graph")
        for needed in ("id",) if tag == "node" else ("source", "target"):
            if needed not in attributes:
                raise fault(self._line, f"this {tag} has no {needed}")
        element = _Element(attributes, self._line, self._graph_defaults[-1])
        self._owners.append(element)
        if tag == "edge":
            self.edges.append(element)
            limits.check_mentions(len(self.edges))
        elif self.nodes.setdefault(attributes["id"], element) is not element:
            raise fault(self._line, f"the node {shown(attributes['id'])} is declared twice")
        limits.check_nodes(len(self.nodes))

    def _text(self, text: str) -> None:
        _, key, pieces = self._open[-1]
        if key:
            pieces.append(text)

    def _end(self, _: str) -> None:
        tag, key, pieces = self._open.pop()
        if tag in ("node", "edge"):
            self._owners.pop()
        elif tag == "graph":
            self._graph_defaults.pop()
        elif content := "".join(pieces).strip():
            data = self.edge_defaults if tag == "default" else self._owners[-1].data
            data.setdefault(key, content)


def _read_drawing(owner: _Element, tag: str, attributes: dict[str, str]) -> str:
    """Takes in one of yEd's elements, and returns the data key for its text, if that counts."""
    if tag == "Geometry":
        owner.data.update((axis, attributes[axis]) for axis in "xy" if axis in attributes)
    elif tag == "Arrows":
        at_source, at_target = (
            attributes.get(end, "none") != "none" for end in ("source", "target")
        )
        one_head = FORWARD if at_target else BACKWARD
        # In causaleffect's drawings, two heads or none stand for a hidden cause.
        owner.drawn_ends = BIDIRECTED if at_source == at_target else one_head
    return tag if tag == "NodeLabel" else ""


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
    # networkx opens only a graph whose edges all follow the default.
    only_lines = bool(graph.undirected) and not graph.arcs
    lines.append(f'  <graph edgedefault="{"undirected" if only_lines else "directed"}">')
    for node in graph.nodes:
        point = graph.positions.get(node)
        data = f'<data key="x">{point[0]}</data><data key="y">{point[1]}</data>' if point else ""
        lines.append(f'    <node id="{ids[node]}">{data}</node>')
    for pairs, kind in (
        (graph.sorted_arcs(), ""),
        (graph.sorted_undirected(), ' directed="false"'),
    ):
        lines += [f'    <edge source="{ids[u]}" target="{ids[v]}"{kind}/>' for u, v in pairs]
    return "\n".join([*lines, "  </graph>", "</graphml>\n"])
