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
from explorer.formats.common.record import Clue, Format, Writer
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
    sections = _sections(text, builder)
    _note_other_parts(builder, sections["before"], sections["after"])
    node_lines, edge_lines = sections["nodes"], sections["edges"]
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
    """Returns whether these are Tetrad's lines of edges without the list of nodes.

    Some line must have properties or bootstrap shares, since otherwise they are typed edges.
    """
    has_properties = False
    for line in lines:
        match = _BARE_EDGE.fullmatch(line)
        if not (match or _EDGES_HEADING.fullmatch(line)):
            return False
        has_properties = has_properties or bool(match and match["rest"])
    return has_properties


def read_bare_edges(lines: _Lines, builder: Builder) -> Reading:
    """Returns the graph in numbered lines that ``are_bare_edges`` has accepted."""
    edges = [entry for entry in lines if not _EDGES_HEADING.fullmatch(entry[1])]
    names = {}
    for number, line in edges:
        for name in next(_BARE_EDGE.finditer(line)).group("one", "other"):
            names[tidy(name)] = builder.node(name, number)
    _add_edges(builder, edges, names)
    return builder.finish()


def _sections(text: str, builder: Builder) -> dict[str, _Lines]:
    """Returns the lines of the nodes, of the edges, and those before and after them."""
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
        if section == "edges" and _is_heading(line):
            section = "after"
        if section == "after" and _NUMBER.match(line) and _split_edge(line):
            raise builder.fault(number, "this edge stands outside the section “Graph Edges:”")
        lines[section].append((number, line))
    if section in ("before", "nodes"):
        missing = "Graph Nodes:" if section == "before" else "Graph Edges:"
        raise ExplorerError(f"The Tetrad graph has no line “{missing}”.")
    return lines


def _note_other_parts(builder: Builder, before: _Lines, after: _Lines) -> None:
    """Notes the first line above the graph, and the lines below it that could matter."""
    others = [line for _, line in before[:1]]
    others += [line for _, line in after if _is_meaningful_heading(line) or _split_edge(line)]
    builder.note_left_out("Parts of the text that are neither nodes nor edges", others)


def _is_heading(line: str) -> bool:
    return ":" in line and not (_NUMBER.match(line) or _split_edge(line))


def _is_meaningful_heading(line: str) -> bool:
    """Returns whether the line opens a section that bears on directions.

    A section of ambiguous triples does, whereas one of attributes holds only scores.
    """
    return line.endswith(":") and not line.lower().endswith("attributes:")


def _names_in(line: str) -> Iterator[str]:
    separator = next((sign for sign in ";," if sign in line), None)
    names = line.split(separator) if separator else _QUOTED_OR_WORD.findall(line)
    return filter(None, map(str.strip, names))


def _declare(
    builder: Builder, written: str, number: int, mentioned: set[str], all_quoted: bool
) -> str:
    """Adds a node from the list of nodes, and returns its name without Tetrad's marks.

    Tetrad puts a latent variable in parentheses, and a selected one in square brackets.
    """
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


def _split_edge(line: str) -> tuple[str, str, list[str]] | None:
    """Returns an edge's first name, its arrow and the words after that, or ``None`` if no edge."""
    words = line.split(maxsplit=2 * _MOST_WORDS_IN_NAME + 2)
    if len(words) > 3 and _NUMBER.fullmatch(words[0]):
        del words[0]
    for place in range(1, len(words) - 1):
        if words[place] in ARROWS or words[place] == _NO_EDGE:
            return " ".join(words[:place]), words[place], words[place + 1 :]
    return None


def _add_edges(builder: Builder, lines: _Lines, names: dict[str, str]) -> None:
    absent = []
    properties: set[str] = set()
    for number, line in lines:
        parts = _split_edge(line)
        if parts is None:
            raise builder.fault(number, f"{excerpt(line)} is not an edge such as 1. A --> B")
        one, arrow, words = parts
        end = _words_in_name(words, names)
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
        properties.update(_before_shares(words[end:]))
    builder.note_left_out("Pairs marked as having no edge", absent)
    note_properties(builder, properties)


def _words_in_name(words: list[str], names: dict[str, str]) -> int:
    """Returns how many of the words after an arrow make up the longest declared name.

    The name may be followed by properties and bootstrap shares.
    """
    most = 1 + len(_before_shares(words[1:_MOST_WORDS_IN_NAME]))
    for count in range(most, 1, -1):
        if tidy(" ".join(words[:count])) in names:
            return count
    return 1


def _before_shares(words: list[str]) -> list[str]:
    """Returns the words up to the first bootstrap share, such as ``[no edge]:0.2``."""
    return list(takewhile(lambda word: word[0] != "[", words))


def note_properties(builder: Builder, properties: set[str]) -> None:
    """Notes the properties that edges have, other than ``dd`` and ``nl``.

    Those two say that an edge is direct and has no hidden cause, which is assumed here anyway.
    """
    for word in sorted(properties - {"dd", "nl"}):
        builder.remarks.unused("edges", _PROPERTIES.get(word, word))


def fit_name(name: str) -> str:
    """Returns the name without separators, and changed if it would be taken for syntax."""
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
    detectors={Clue.HEADING: lambda unknown: bool(_NODES_HEADING.search(unknown.text))},
    read=read,
    writer=Writer(render=write, fit_name=fit_name),
    edge_pattern=re.compile(r"\n[0-9]++\. "),
)
