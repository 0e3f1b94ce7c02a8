"""The ``.gr`` files of chordal-graph benchmarks: ``n m``, then m undirected pairs from 1 to n."""

import re

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import UNDIRECTED
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.unpack import filled_lines

PAIR = re.compile(r"([0-9]{1,15})\s+([0-9]{1,15})")


def read(text: str, options: Options) -> Reading:
    builder = Builder("gr", options)
    lines = ((number, line) for number, line in filled_lines(text) if not line.startswith("#"))
    first, counts = next(lines, (1, ""))
    nodes, promised = map(int, _pair(counts, first))
    limits.check_nodes(nodes)
    limits.check_edges(promised)
    for node in range(1, nodes + 1):
        builder.node(str(node), first)
    found = 0
    for number, line in lines:
        one, other = (builder.declared(end, number) for end in _pair(line, number))
        builder.edge(one, other, number, UNDIRECTED)
        found += 1
    if found != promised:
        raise fault(first, f"the file promises {promised:,} edges but holds {found:,}")
    if not text.lstrip().partition("\n")[2].startswith("\n"):
        note = f"{excerpt(counts)} was read as the numbers of nodes and of undirected edges."
        builder.notes.append(Note(note, "Read as directed edges", "format", "csv"))
    return builder.finish()


def _pair(line: str, number: int) -> tuple[str, str]:
    match = PAIR.fullmatch(line)
    if match is None:
        raise fault(number, f"expected two whole numbers, not {excerpt(line)}")
    return match[1], match[2]
