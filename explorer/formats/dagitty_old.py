"""DAGitty's old form: lines ``name flags @x,y``, a blank line, then ``parent child child``."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from explorer.formats.builder import Builder
from explorer.formats.marks import BIDIRECTED, FORWARD
from explorer.formats.names import shown
from explorer.formats.options import Options
from explorer.formats.results import Reading
from explorer.formats.unpack import filled_lines

_NODE = re.compile(
    r'(?P<name>[^\s",;]++)\s++(?P<flags>[01AEOSU]{1,4})'
    r"(?:\s*+@(?P<x>[-+\w.]++),\s*+(?P<y>[-+\w.]++))?"
)
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")


def is_old_form(text: str) -> bool:
    declared: set[str] = set()
    for _, line in filled_lines(text):
        node = _NODE.fullmatch(line)
        if node and node["x"]:
            return True
        if node is None or node["name"] in declared:
            # Without positions, only the blank line tells this from a list of pairs.
            return line.split()[0] in declared and _edges_begin(text) == len(declared)
        declared.add(node["name"])
    return False


def _edges_begin(text: str) -> int:
    """How many lines come before the first blank one."""
    return _BLANK_LINE.split(text.strip(), maxsplit=1)[0].count("\n") + 1


def read(text: str, options: Options) -> Reading:
    builder = Builder("dagitty", options)
    unobserved = []
    arcs = set()
    for number, line, node in _classified_lines(text):
        if node:
            name = builder.declare(unquote(node["name"]), number)
            builder.place(name, node["x"], node["y"])
            if "U" in node["flags"]:
                unobserved.append(name)
            continue
        # A word that starts with @ is the bend of the edge before it.
        words = [word for word in line.split() if not word.startswith("@")]
        if not words:
            raise builder.fault(number, f"{shown(line)} names no node")
        parent, *children = (builder.declared(unquote(word), number) for word in words)
        for child in children:
            builder.edge(parent, child, number, BIDIRECTED if (child, parent) in arcs else FORWARD)
            arcs.add((parent, child))
    builder.note_unobserved(unobserved)
    return builder.finish()


def _classified_lines(text: str) -> Iterator[tuple[int, str, re.Match[str] | None]]:
    """Nodes come first. An edge ``a E`` looks like one, but starts with a name seen before."""
    declared = set()
    in_nodes = True
    for number, line in filled_lines(text):
        node = _NODE.fullmatch(line) if in_nodes else None
        if node and node["name"] not in declared:
            declared.add(node["name"])
        else:
            node, in_nodes = None, False
        yield number, line, node
