"""The Graph Modelling Language: ``graph [ directed 1 node [ … ] edge [ … ] ]``."""

from collections.abc import Iterator
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.formats import limits
from explorer.formats.builder import Builder, fault
from explorer.formats.marks import BACKWARD, BIDIRECTED, FORWARD, UNDIRECTED, stated_ends, truth
from explorer.formats.names import shown, without_entities
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.scanner import Scanner, token_pattern

_TOKENS = token_pattern(word=r'[^\s\[\]"]++', quoted=r'"[^"]*+"')


class _Record(NamedTuple):
    """A node or an edge. A nested key is written with dots, as in ``graphics.x``."""

    fields: dict[str, str]
    line: int

    def needed(self, key: str) -> str:
        if key not in self.fields:
            raise fault(self.line, f"this node or edge has no {key}")
        return self.fields[key]


def read(text: str, options: Options) -> Reading:
    builder = Builder("gml", options)
    nodes, edges, directed = _graph(Scanner(text, _TOKENS))
    names = builder.labelled_nodes(
        {
            key: (fields.get("label") or fields.get("name", ""), line)
            for key, (fields, line) in nodes.items()
        }
    )
    for key, (fields, _) in nodes.items():
        builder.place(names[key], fields.get("graphics.x"), fields.get("graphics.y"))
    builder.note_unobserved(
        [names[key] for key, node in nodes.items() if truth(node.fields.get("observed")) is False]
    )
    for edge in edges:
        ends = stated_ends(edge.fields, FORWARD if directed else UNDIRECTED)
        if edge.fields.get("graphics.sourcearrow", "none") != "none":
            one_head = edge.fields.get("graphics.targetarrow", "none") == "none"
            ends = BACKWARD if one_head else BIDIRECTED
        source, target = edge.needed("source"), edge.needed("target")
        builder.edge_by_ids(names, source, target, edge.line, ends)
    if edges and directed is None:
        builder.notes.append(Note("The file lacks “directed 1”, so its edges are undirected."))
    return builder.finish()


def _graph(scanner: Scanner) -> tuple[dict[str, _Record], list[_Record], bool | None]:
    while (key := scanner.value("the word graph").lower()) != "graph":
        _value(scanner, key, {}, depth=0)
    nodes: dict[str, _Record] = {}
    edges = []
    settings: dict[str, str] = {}
    scanner.expect("[")
    for key in _keys(scanner):
        if key not in ("node", "edge"):
            _value(scanner, key, settings, depth=1)
            continue
        record = _Record({}, scanner.line)
        scanner.expect("[")
        for field in _keys(scanner):
            _value(scanner, field, record.fields, depth=2)
        if key == "edge":
            edges.append(record)
            limits.check_mentions(len(edges))
        elif nodes.setdefault(record.needed("id"), record) is not record:
            raise fault(record.line, f"the node {shown(record.fields['id'])} is declared twice")
        limits.check_nodes(len(nodes))
    scanner.expect_end()
    directed = truth(settings.get("directed"))
    if "directed" in settings and directed is None:
        raise ExplorerError(f"The key directed is 0 or 1, not {shown(settings['directed'])}.")
    return nodes, edges, directed


def _keys(scanner: Scanner) -> Iterator[str]:
    """The keys up to the closing bracket. The caller reads each one's value."""
    while not scanner.skip("]"):
        if scanner.kind != "word":
            raise scanner.unexpected("a key or ]")
        yield scanner.advance().lower()


def _value(scanner: Scanner, key: str, fields: dict[str, str], depth: int) -> None:
    if scanner.skip("["):
        limits.check_depth(depth + 1)
        prefix = "graphics." if key == "graphics" else "other."
        for inner in _keys(scanner):
            _value(scanner, prefix + inner, fields, depth + 1)
    elif scanner.kind == "quoted":
        fields[key] = without_entities(scanner.advance()[1:-1])
    else:
        fields[key] = scanner.value(f"a value for {shown(key)}")
