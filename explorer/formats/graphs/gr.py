"""The ``.gr`` files of chordal-graph benchmarks: ``n m``, then m undirected pairs from 1 to n."""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import UNDIRECTED
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.record import Clue, Format, UnknownText
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.unpack import filled_lines

_PAIR = re.compile(r"([0-9]{1,15})\s+([0-9]{1,15})")


def read(text: str, options: Options) -> Reading:
    builder = Builder(FORMAT.name, options)
    lines = _lines(text)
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
    match = _PAIR.fullmatch(line)
    if match is None:
        raise fault(number, f"expected two whole numbers, not {excerpt(line)}")
    return match[1], match[2]


def _lines(text: str) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in filled_lines(text) if not line.startswith("#"))


def _starts_with_counts(unknown: UnknownText) -> bool:
    """Returns whether the first line counts the nodes and edges, and is not itself an edge.

    The suffix or a blank line after it shows that. Otherwise the counts have to fit what follows.
    """
    lines = _lines(unknown.text)
    first, line = next(lines, (0, ""))
    counts = _PAIR.fullmatch(line)
    if counts is None or int(counts[1]) == 0:
        return False
    nodes, promised = int(counts[1]), int(counts[2])
    top = list(islice(lines, 2))
    has_blank_line = [number for number, _ in top] == [first + 2, first + 3]
    if has_blank_line or unknown.file_name.lower().removesuffix(".gz").endswith(FORMAT.suffixes):
        return True
    if not all(_is_edge_among(nodes, line) for _, line in top):
        return False
    return len(top) + sum(1 for _ in islice(lines, promised)) == promised


def _is_edge_among(nodes: int, line: str) -> bool:
    pair = _PAIR.fullmatch(line)
    return pair is not None and all(1 <= int(end) <= nodes for end in pair.groups())


FORMAT = Format(
    name="gr",
    label="Chordal benchmark",
    suffixes=(".gr",),
    detectors={Clue.FIRST_STATEMENT: _starts_with_counts},
    read=read,
)
