"""The text graphs of Tetrad and causal-learn: ``Graph Nodes:``, then ``Graph Edges:``."""

import re
from collections.abc import Iterable, Iterator
from itertools import takewhile

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import ARROWS
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.record import (
    Evidence,
    Format,
    Writer,
)
from explorer.formats.common.results import Reading
from explorer.formats.common.unpack import filled_lines

_NODES_HEADING = re.compile(
    r"^[^\S\n]*+graph[^\S\n]++nodes[^\S\n]*+:", re.IGNORECASE | re.MULTILINE
)
_EDGES_HEADING = re.compile(r"graph\s++edges\s*+:", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]++\.")
_SEPARATOR = re.compile(r"[\s;,]")
_QUOTED_OR_WORD = re.compile(r'"[^"]*+"(?!\S)|\S++')
_BARE_EDGE = re.compile(
    r"(?:[0-9]++\.\s++)?(?P<one>\S++)\s++(?:[-<o]-[->o]|\.\.\.)\s++(?P<other>\S++)"
    r"(?P<rest>(?:\s++(?:dd|nl|pd|pl)\b)*+(?:\s++\[[^\]]*+\]:.*+)?)"
)
_NO_EDGE = "..."
_PROPERTIES = {"pl": "pl (perhaps a hidden cause)", "pd": "pd (perhaps not direct)"}
_MOST_WORDS_IN_NAME = 12

_Lines = list[tuple[int, str]]


def read(text: str, options: Options) -> Reading:
    builder = Builder(FORMAT.name, options)
    node_lines, edge_lines = _sections(text, builder)
    mentioned = {word for _, line in edge_lines for word in line.split()}
    declared = [(number, name) for number, line in node_lines for name in _names_in(line)]
    all_quoted = len(declared) > 1 and all(name[0] == '"' for _, name in declared)
    names = {}
    for number, written in declared:
        names[tidy(written)] = name = _declare(builder, written, number, mentioned, all_quoted)
        names.setdefault(name, name)
    _add_edges(builder, edge_lines, names)
    return builder.finish()


def are_bare_edges(lines: Iterable[str]) -> bool:
    """Whether these are Tetrad's lines of edges without the nodes, with more than edges in them."""
    telling = False
    for line in lines:
        match = _BARE_EDGE.fullmatch(line)
        if not (match or _EDGES_HEADING.fullmatch(line)):
            return False
        telling = telling or bool(match and match["rest"])
    return telling


def read_bare_edges(lines: _Lines, builder: Builder) -> Reading:
    edges = [entry for entry in lines if not _EDGES_HEADING.fullmatch(entry[1])]
    names = {}
    for number, line in edges:
        for name in next(_BARE_EDGE.finditer(line)).group("one", "other"):
            names[tidy(name)] = builder.node(name, number)
    _add_edges(builder, edges, names)
    return builder.finish()


def _sections(text: str, builder: Builder) -> tuple[_Lines, _Lines]:
    """The lines of nodes, and those of edges."""
    lines: dict[str, _Lines] = {"before": [], "nodes": [], "edges": [], "after": []}
    section = "before"
    for number, line in filled_lines(text):
        if heading := _NODES_HEADING.match(line):
            if section != "before":
                raise builder.fault(number, "a second graph begins, but a file may hold only one")
            section, line = "nodes", line[heading.end() :]
        elif section == "nodes" and (heading := _EDGES_HEADING.match(line)):
            section, line = "edges", line[heading.end() :]
        if not line.strip() or (section != "nodes" and line.startswith(("//", "#"))):
            continue
        if section == "edges" and ":" in line and not (_NUMBER.match(line) or _split(line)):
            section = "after"
        if section == "after" and _NUMBER.match(line) and _split(line):
            raise builder.fault(number, "this edge stands outside the section “Graph Edges:”")
        lines[section].append((number, line))
    if section in ("before", "nodes"):
        missing = "Graph Nodes:" if section == "before" else "Graph Edges:"
        raise ExplorerError(f"The Tetrad graph has no line “{missing}”.")
    others = [line for _, line in lines["before"][:1]]
    others += [line for _, line in lines["after"] if _is_telling_heading(line) or _split(line)]
    builder.note_left_out("Parts of the text that are neither nodes nor edges", others)
    return lines["nodes"], lines["edges"]


def _is_telling_heading(line: str) -> bool:
    """Attributes are scores; other sections, such as ambiguous triples, bear on directions."""
    return line.endswith(":") and not line.lower().endswith("attributes:")


def _names_in(line: str) -> Iterator[str]:
    separator = next((sign for sign in ";," if sign in line), None)
    names = line.split(separator) if separator else _QUOTED_OR_WORD.findall(line)
    return filter(None, map(str.strip, names))


def _declare(
    builder: Builder, written: str, number: int, mentioned: set[str], all_quoted: bool
) -> str:
    """Tetrad puts a latent variable in parentheses, and a selected one in square brackets."""
    marks, inner = written[0] + written[-1], written[1:-1]
    if not inner or marks not in ("()", "[]", '""'):
        return builder.declare(written, number)
    # A name may have such signs of its own, and then its edges have them too.
    is_marked = " " in inner or (inner in mentioned and written not in mentioned)
    if marks == "()" or is_marked or (marks == '""' and all_quoted):
        name = builder.declare(inner, number)
        builder.remarks.describe(name, {"latent": marks == "()", "selected": marks == "[]"})
        return name
    if marks == "[]":
        builder.note(
            f"The brackets of {excerpt(written)} may mark it as selected on, but were kept."
        )
    return builder.declare(written, number)


def _split(line: str) -> tuple[str, str, list[str]] | None:
    """An edge's first name, its arrow, and the words after that."""
    words = line.split(maxsplit=2 * _MOST_WORDS_IN_NAME + 2)
    words = words[len(words) > 3 and bool(_NUMBER.fullmatch(words[0])) :]
    for place in range(1, len(words) - 1):
        if words[place] in ARROWS or words[place] == _NO_EDGE:
            return " ".join(words[:place]), words[place], words[place + 1 :]
    return None


def _add_edges(builder: Builder, lines: _Lines, names: dict[str, str]) -> None:
    absent = []
    properties: set[str] = set()
    for number, line in lines:
        parts = _split(line)
        if parts is None:
            raise builder.fault(number, f"{excerpt(line)} is not an edge such as 1. A --> B")
        one, arrow, words = parts
        # Properties and bootstrap shares may follow, so the name ends where a declared one does.
        plain = 1 + len(list(takewhile(lambda word: word[0] != "[", words[1:_MOST_WORDS_IN_NAME])))
        end = next((n for n in range(plain, 1, -1) if tidy(" ".join(words[:n])) in names), 1)
        one, other = (
            names.get(tidy(name)) or builder.declared(name, number)
            for name in (one, " ".join(words[:end]))
        )
        if arrow == _NO_EDGE:
            absent.append(f"{one} {arrow} {other}")
            continue
        builder.edge(one, other, number, ARROWS[arrow])
        if any(word[0] == "[" for word in words[end:]):
            builder.remarks.unused("edges", "bootstrap shares")
            properties.update(
                word for word in line.rpartition(";")[2].split() if word in _PROPERTIES
            )
        properties.update(takewhile(lambda word: word[0] != "[", words[end:]))
    builder.note_left_out("Pairs marked as having no edge", absent)
    note_properties(builder, properties)


def note_properties(builder: Builder, properties: set[str]) -> None:
    """``dd`` and ``nl`` say that an edge is direct and has no hidden cause, as is assumed here."""
    for word in sorted(properties - {"dd", "nl"}):
        builder.remarks.unused("edges", _PROPERTIES.get(word, word))


def fit_name(name: str) -> str:
    name = _SEPARATOR.sub("_", name)
    # causal-learn takes a line whose second word is one of these for a heading.
    is_syntax = name[:1] + name[-1:] in ("()", "[]", '""') or name in ("Nodes:", "Edges:")
    return f"_{name}" if is_syntax else name


def write(graph: Pdag) -> str:
    edges = [f"{tail} --> {head}" for tail, head in graph.sorted_arcs()]
    edges += [f"{one} --- {other}" for one, other in graph.sorted_undirected()]
    numbered = "".join(f"{number}. {edge}\n" for number, edge in enumerate(edges, start=1))
    return f"Graph Nodes:\n{';'.join(graph.nodes)}\n\nGraph Edges:\n{numbered}"


FORMAT = Format(
    name="tetrad",
    label="Tetrad text",
    suffixes=(".tetrad", ".tetrad.txt", ".graph.txt"),
    detectors={Evidence.HEADING: lambda unknown: bool(_NODES_HEADING.search(unknown.text))},
    read=read,
    writer=Writer(render=write, fit_name=fit_name),
    edge_pattern=re.compile(r"\n[0-9]++\. "),
)
