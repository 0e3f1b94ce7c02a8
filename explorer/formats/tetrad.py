"""The text graphs of Tetrad and causal-learn: ``Graph Nodes:``, then ``Graph Edges:``."""

import re

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats.builder import Builder
from explorer.formats.marks import ARROWS
from explorer.formats.names import shown
from explorer.formats.options import Options
from explorer.formats.results import Reading
from explorer.formats.unpack import filled_lines

NODES_HEADING = re.compile(r"^[^\S\n]*+graph[^\S\n]++nodes[^\S\n]*+:", re.IGNORECASE | re.MULTILINE)
_EDGES_HEADING = re.compile(r"graph\s++edges\s*+:", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]++\.")
_SEPARATOR = re.compile(r"[\s;,]")
_MOST_WORDS_IN_NAME = 12


def read(text: str, options: Options) -> Reading:
    builder = Builder("tetrad", options)
    unobserved: list[str] = []
    section = "before"
    for number, line in filled_lines(text):
        if heading := NODES_HEADING.match(line):
            if section != "before":
                raise builder.fault(number, "a second graph begins, but a file may hold only one")
            section, line = "nodes", line[heading.end() :]
        elif section == "nodes" and (heading := _EDGES_HEADING.match(line)):
            section, line = "edges", line[heading.end() :]
        if section == "nodes":
            unobserved += _add_nodes(builder, line, number)
        elif section == "edges" and line.strip() and not line.startswith(("//", "#")):
            section = "edges" if _add_edge(builder, line, number) else "after"
        elif section == "after" and _is_numbered_edge(line.split()):
            raise builder.fault(number, "this edge stands outside the section “Graph Edges:”")
    if section in ("before", "nodes"):
        missing = "Graph Nodes:" if section == "before" else "Graph Edges:"
        raise ExplorerError(f"The Tetrad graph has no line “{missing}”.")
    builder.note_unobserved(unobserved)
    return builder.finish()


def _add_nodes(builder: Builder, line: str, number: int) -> list[str]:
    """Returns those in parentheses, which is how Tetrad marks a latent variable."""
    separator = next((sign for sign in ";," if sign in line), None)
    latent = []
    for name in filter(None, map(str.strip, line.split(separator))):
        if _is_bracketed(name):
            latent.append(builder.declare(name[1:-1], number))
        else:
            builder.declare(name, number)
    return latent


def _is_bracketed(name: str) -> bool:
    return name.startswith("(") and name.endswith(")")


def _is_numbered_edge(words: list[str]) -> bool:
    return len(words) > 3 and bool(_NUMBER.fullmatch(words[0])) and words[2] in ARROWS


def _add_edge(builder: Builder, line: str, number: int) -> bool:
    """False if the line is the heading of a further section."""
    words = line.split(maxsplit=2 * _MOST_WORDS_IN_NAME + 2)
    numbered = len(words) > 3 and bool(_NUMBER.fullmatch(words[0]))
    words = words[numbered:]
    arrow = next((place for place in range(1, len(words) - 1) if words[place] in ARROWS), None)
    if arrow is None:
        if ":" in line and not _NUMBER.match(line):
            return False
        raise builder.fault(number, f"{shown(line)} is not an edge such as 1. A --> B")
    one = builder.declared(" ".join(words[:arrow]), number)
    # Properties and bootstrap counts may follow, so the name ends where a declared one does.
    other = words[arrow + 1]
    for end in range(arrow + 3, min(len(words), arrow + 1 + _MOST_WORDS_IN_NAME) + 1):
        if words[end - 1].startswith("["):
            break
        if builder.knows(longer := " ".join(words[arrow + 1 : end])):
            other = longer
    builder.edge(one, builder.declared(other, number), number, ARROWS[words[arrow]])
    return True


def fit_name(name: str) -> str:
    name = _SEPARATOR.sub("_", name)
    return f"_{name}" if _is_bracketed(name) else name


def write(graph: Pdag) -> str:
    edges = [f"{tail} --> {head}" for tail, head in graph.sorted_arcs()]
    edges += [f"{one} --- {other}" for one, other in graph.sorted_undirected()]
    numbered = "".join(f"{number}. {edge}\n" for number, edge in enumerate(edges, start=1))
    return f"Graph Nodes:\n{';'.join(graph.nodes)}\n\nGraph Edges:\n{numbered}"
