"""DAGitty's old form: lines ``name flags @x,y``, a blank line, then the edges.

These are lines ``parent child child``, or a matrix of 0 and 1 that points row → column.
"""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import BIDIRECTED, FORWARD
from explorer.formats.common.names import excerpt
from explorer.formats.common.results import Reading
from explorer.formats.common.unpack import filled_lines

_NODE = re.compile(
    r'(?P<name>[^\s",;]++)\s++(?P<flags>[01AEOSU]{1,4})'
    r"(?:\s*+@(?P<x>[-+\w.]++),\s*+(?P<y>[-+\w.]++))?"
)
_FLAGS = {"E": "exposure", "O": "outcome", "U": "latent", "S": "selected"}
_MATRIX = re.compile(r"\s*+(?:[01](?:\s++|\Z))++")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")


def is_old_form(text: str) -> bool:
    """Returns whether the text starts with lines that declare nodes in the old form."""
    if _matrix_start(text):
        return True
    declared: set[str] = set()
    for _, line in filled_lines(text):
        node = _NODE.fullmatch(line)
        if node and node["x"]:
            return True
        if node is None or node["name"] in declared:
            # Without positions, only the blank line tells this from a list of pairs.
            return line.split()[0] in declared and _lines_before_blank(text) == len(declared)
        declared.add(node["name"])
    return False


def _matrix_start(text: str) -> int:
    """Returns where a matrix with one row for each node above it begins, or 0 if there is none."""
    blank = _BLANK_LINE.search(text, len(text) - len(text.lstrip()))
    if blank is None or not _MATRIX.fullmatch(text, blank.end()):
        return 0
    nodes = [_NODE.fullmatch(line) for _, line in filled_lines(text[: blank.start()])]
    cells = text.count("0", blank.end()) + text.count("1", blank.end())
    named = all(node and (node["x"] or node["name"] not in "01") for node in nodes)
    return blank.end() if named and cells == len(nodes) ** 2 else 0


def _lines_before_blank(text: str) -> int:
    """Returns how many lines come before the first blank one."""
    return _BLANK_LINE.split(text.strip(), maxsplit=1)[0].count("\n") + 1


def read(text: str, builder: Builder) -> Reading:
    names = []
    arcs = set()
    matrix = _matrix_start(text)
    for number, line, node in _classified_lines(text[:matrix] if matrix else text):
        if node:
            name = builder.declare(unquote(node["name"]), number)
            builder.place(name, node["x"], node["y"])
            names.append(name)
            builder.remarks.describe(name, {_FLAGS[f]: True for f in node["flags"] if f in _FLAGS})
            continue
        # A word that starts with @ is the bend of the edge before it.
        words = [word for word in line.split() if not word.startswith("@")]
        if not words:
            raise builder.fault(number, f"{excerpt(line)} names no node")
        parent, *children = (builder.declared(unquote(word), number) for word in words)
        for child in children:
            builder.edge(parent, child, number, BIDIRECTED if (child, parent) in arcs else FORWARD)
            arcs.add((parent, child))
    if matrix:
        first_line = text.count("\n", 0, matrix) + 1
        for place, cell in enumerate(text[matrix:].split()):
            if cell == "1":
                row, column = divmod(place, len(names))
                builder.edge(names[row], names[column], first_line + row)
    return builder.finish()


def _classified_lines(text: str) -> Iterator[tuple[int, str, re.Match[str] | None]]:
    """Yields each numbered line, with its match if it declares a node.

    Nodes come first. An edge ``a E`` looks like a node, but starts with a name seen before.
    """
    declared = set()
    in_nodes = True
    for number, line in filled_lines(text):
        node = _NODE.fullmatch(line) if in_nodes else None
        if node and node["name"] not in declared:
            declared.add(node["name"])
        else:
            node, in_nodes = None, False
        yield number, line, node
