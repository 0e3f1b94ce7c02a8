"""Reads edges printed one a line, with a percentage, an index, a heading or quotes added."""

import re
from itertools import islice
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.typed_text import ANNOTATION, ARROW
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.edge_strings import is_edge_string, read_strings
from explorer.formats.tabular.grid.row_index import IndexKind, is_index
from explorer.formats.tabular.python_literals import STRING, unescaped

# Lines of text with their numbers.
_Lines = list[tuple[int, str]]

_HEADING = re.compile(r"(?:(?:un)?directed |graph )?(?:edges|edge list|arcs):", re.IGNORECASE)
_STRINGS = re.compile(rf"(?:\[\d++\])?(?:\s*+(?:{STRING}),?)++")
_INDEXED = re.compile(r"(?P<index>\d++)(?:\s{2,}+| )(?P<edge>.*)")
_INDEXED_AFTER_GAP = re.compile(r"(?P<index>\d++)\s{2,}+(?P<edge>.*)")
_SIGN_OF_A_WEIGHT = re.compile("[=%]|^:")
_SERIES_END = re.compile(r"(?:Name: .*, )?dtype: \w++")
_LINGAM = re.compile(r"(.+? <--- .+?)(?: \(b[<>]0\))? \([0-9.]++%\)")
_LONGEST_LINE = 3 * limits.MAX_NAME_LENGTH


class _BareEdges(NamedTuple):
    """The edges of a listing without what surrounds them, and what to say about that, if any."""

    lines: _Lines
    remark: str = ""


def is_listing(text: str) -> bool:
    return _bare_edges(text) is not None


def read(text: str, options: Options) -> Reading:
    lines, remark = _bare_edges(text) or _BareEdges(list(filled_lines(text)))
    reading = read_strings(lines, options, "Line")
    if not remark:
        return reading
    return reading.noting(Note(remark, "Read each line as typed edges", "format", "edges"))


def _bare_edges(text: str) -> _BareEdges | None:
    """Returns the edges of a text, or None if it is no listing of a known kind."""
    if not ARROW.search(text):
        return None
    filled = ((number, line) for number, line in filled_lines(text) if not line.startswith("#"))
    lines = list(islice(filled, limits.MAX_EDGES + 1))
    limits.check_mentions(len(lines))
    edges = [(number, line) for number, line in lines if not _HEADING.fullmatch(line)]
    if not edges:
        return None
    for strip in (_without_quotes, _without_index, _without_percentages, _without_weights):
        if found := strip(edges):
            return found
    has_heading = len(edges) < len(lines)
    if has_heading and all(ARROW.search(line) for _, line in edges):
        return _BareEdges(edges)
    return None


def _without_quotes(lines: _Lines) -> _BareEdges | None:
    """Returns the edges in a vector of strings as R prints it, or in one column as it writes it."""
    if not all(_STRINGS.fullmatch(line) for _, line in lines):
        return None
    strings = [
        (number, unescaped(quoted[1:-1]))
        for number, line in lines
        for quoted in re.findall(STRING, line)
    ]
    _, first_string = strings[0]
    if first_string == "x":  # The title that R gives a vector that it writes.
        strings = strings[1:]
    _, first_line = lines[0]
    is_printed_by_r = first_line.startswith("[")
    # One name alone in quotes is how a graph of one node is typed.
    fewest = 1 if is_printed_by_r else 2
    if len(strings) < fewest or not all(is_edge_string(string) for _, string in strings):
        return None
    if is_printed_by_r:
        return _BareEdges(strings)
    return _BareEdges(strings, "The text in quotes was read as edges, not as names.")


def _without_index(lines: _Lines) -> _BareEdges | None:
    """Returns the edges in a column as pandas or R prints it, with a number before each."""
    (_, first), (_, last) = lines[0], lines[-1]
    has_title = not ARROW.search(first)
    if has_title and " " in first:
        return None
    rows = lines[1:] if has_title else lines
    if _SERIES_END.fullmatch(last):
        rows = rows[:-1]
    # A number and one space may start a name, unless a title or a dtype shows this to be a column.
    pattern = _INDEXED_AFTER_GAP if len(rows) == len(lines) else _INDEXED
    edges, index = [], []
    for number, line in rows:
        match = pattern.fullmatch(line)
        if not (match and is_edge_string(match["edge"])):
            return None
        edges.append((number, match["edge"]))
        index.append(match["index"])
    if not edges or not is_index(index, IndexKind.COUNT):
        return None
    remark = "The numbers at the left were read as row numbers, not as part of a name."
    return _BareEdges(edges, remark)


def _without_percentages(lines: _Lines) -> _BareEdges | None:
    """Returns the edges in the summary of LiNGAM's bootstrap."""
    edges = []
    for number, line in lines:
        if len(line) >= _LONGEST_LINE or line.count("<---") != 1:
            return None
        match = _LINGAM.fullmatch(line)
        if match is None:
            return None
        edges.append((number, match[1]))
    return _BareEdges(edges, "Every line was read as an edge, whatever its percentage.")


def _without_weights(lines: _Lines) -> _BareEdges | None:
    """Returns the edges of lines that each end in a number, if that is no part of the last name.

    It is not if it is plainly a weight, or if some name also appears without its number.
    """
    edges, first_names, weight_after = [], set(), {}
    for number, line in lines:
        weight = ANNOTATION.search(line[-60:])
        if weight is None:
            return None
        edge = line.removesuffix(weight[0])
        names = ARROW.split(edge) if len(edge) < _LONGEST_LINE else []
        if len(names) != 2 or not all(map(str.strip, names)) or ANNOTATION.search(names[0].strip()):
            return None
        edges.append((number, edge))
        first_name, last_name = (tidy(name[: limits.MAX_NAME_LENGTH]) for name in names)
        first_names.add(first_name)
        weight_after[last_name] = weight[0]
    weights = list(weight_after.values())
    are_plainly_weights = len(weights) > 1 and all(map(_SIGN_OF_A_WEIGHT.search, weights))
    are_distinct = len({edge for _, edge in edges}) == len(edges)
    if not (are_distinct and (are_plainly_weights or not first_names.isdisjoint(weight_after))):
        return None
    remark = f"What follows each edge, such as {excerpt(weights[0])}, was left out."
    return _BareEdges(edges, remark)
