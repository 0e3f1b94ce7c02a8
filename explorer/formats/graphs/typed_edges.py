"""Typed edges: ``a -> b``, ``a -- b``, chains, and a lone name for an isolated node."""

from collections.abc import Iterable
from typing import Literal

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import ARROWS, USUAL_ARROW
from explorer.formats.common.names import quote
from explorer.formats.common.options import Options
from explorer.formats.common.record import Format, Writer
from explorer.formats.common.results import Reading
from explorer.formats.common.typed_text import ARROW, chains, typed_name
from explorer.formats.common.unpack import filled_lines
from explorer.formats.graphs.typed_edge_checks import ONE_WORD, TypedEdgeChecks, TypedStatement


def read(text: str, options: Options) -> Reading:
    origin: Literal["chosen", "detected"] = "chosen" if options.format else "detected"
    return read_lines(filled_lines(text), Builder(FORMAT.name, options), origin)


def read_lines(
    lines: Iterable[tuple[int, str]],
    builder: Builder,
    origin: Literal["chosen", "editor", "detected"],
) -> Reading:
    """Returns the graph in these numbered lines of typed edges.

    ``origin`` says how sure the format is. If the user chose it, lines need only follow its
    grammar. The editor's text is also checked for code and prose, and text whose format was merely
    detected is checked most strictly.
    """
    statements = []
    for number, line in lines:
        for chain in chains(line, number):
            statements.append(TypedStatement(number, line, chain))
            limits.check_mentions(len(statements))
            builder.node(chain.names[0].text, number)
            for one, arrow, other in chain.links():
                if arrow not in ARROWS:
                    cause = f"{arrow} forbids an edge, which is advice, not a graph"
                    raise builder.fault(number, cause)
                builder.edge(one, other, number, ARROWS[arrow])
    checks = TypedEdgeChecks(statements)
    checks.check_lone_lines(needs_edges=origin == "detected")
    if origin != "chosen":
        builder.notes += checks.check_names()
    if origin == "detected":
        builder.notes += checks.check_lines()
        builder.note_look_alikes()
    return builder.finish()


def write(graph: Pdag) -> str:
    typed = {node: typed_name(node) for node in graph.nodes}
    lines = [f"{typed[tail]} -> {typed[head]}" for tail, head in graph.sorted_arcs()]
    lines += [f"{typed[one]} -- {typed[other]}" for one, other in graph.sorted_undirected()]
    for node in isolated(graph):
        # Without the semicolon, "[A]" or "a -> b" alone would be a graph as R prints it.
        ending = ";" if node.startswith("[") or ARROW.search(node) else ""
        lines.append(typed[node] if ONE_WORD.fullmatch(node) else quote(node) + ending)
    return "".join(f"{line}\n" for line in lines)


def isolated(graph: Pdag) -> list[str]:
    """Returns the nodes that have no edge."""
    joined = {end for edge in (*graph.arcs, *graph.undirected) for end in edge}
    return [node for node in graph.nodes if node not in joined]


# It has no detectors, since it is what a text is read as when no other format is recognised.
FORMAT = Format(
    name="edges",
    label="Typed edges",
    suffixes=(".txt", ".edges"),
    read=read,
    writer=Writer(render=write),
    edge_pattern=USUAL_ARROW,
    has_one_edge_per_line=True,
    is_verbatim_if_chosen=True,
    is_catch_all=True,
)
