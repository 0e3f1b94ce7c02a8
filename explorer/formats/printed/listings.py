"""Edges printed one a line with something around each: a share, an index, a heading or quotes."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from explorer.formats.common import limits
from explorer.formats.common.names import excerpt, tidy
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.typed_text import ANNOTATION, ARROW
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.edge_strings import is_edge_string, read_strings
from explorer.formats.tabular.python_literals import STRING, unescaped

_Lines = list[tuple[int, str]]
# The edges alone, and what has to be said about the rest. None if the lines are of another kind.
_Stripped = tuple[_Lines, str] | None

_ARROW = re.compile(ARROW)
_HEADING = re.compile(r"(?:(?:un)?directed |graph )?(?:edges|edge list|arcs):", re.IGNORECASE)
_STRINGS = re.compile(rf"(?:\[\d++\])?(?:\s*+(?:{STRING}),?)++")
_INDEXED = re.compile(r"(\d++)\s{2,}+(.*)")
_SERIES_END = re.compile(r"(?:Name: .*, )?dtype: \w++")
_LINGAM = re.compile(r"(.+? <--- .+?)(?: \(b[<>]0\))? \([0-9.]++%\)")
_LONGEST_LINE = 3 * limits.MAX_NAME_LENGTH


def is_listing(text: str) -> bool:
    return _stripped(text) is not None


def read(text: str, options: Options) -> Reading:
    lines, remark = _stripped(text) or (list(filled_lines(text)), "")
    reading = replace(read_strings(lines, options, "Line"), format="printed")
    if not remark:
        return reading
    return reading.noting(Note(remark, "Read each line as typed edges", "format", "edges"))


def _stripped(text: str) -> _Stripped:
    if not _ARROW.search(text):
        return None
    filled = (entry for entry in filled_lines(text) if not entry[1].startswith("#"))
    lines = list(islice(filled, limits.MAX_EDGES + 1))
    limits.check_mentions(len(lines))
    edges = [entry for entry in lines if not _HEADING.fullmatch(entry[1])]
    forms: list[Callable[[_Lines], _Stripped]] = [_in_quotes, _indexed, _lingam, _annotated]
    found = next(filter(None, (form(edges) for form in forms)), None) if edges else None
    if found or len(edges) == len(lines):
        return found
    return (edges, "") if edges and all(_ARROW.search(line) for _, line in edges) else None


def _in_quotes(lines: _Lines) -> _Stripped:
    """A vector as R prints it, or one column as it writes it."""
    if not all(_STRINGS.fullmatch(line) for _, line in lines):
        return None
    strings = [(n, unescaped(s[1:-1])) for n, line in lines for s in re.findall(STRING, line)]
    strings = strings[strings[0][1] == "x" :]
    by_r = lines[0][1].startswith("[")
    # One name alone in quotes is how a graph of one node is typed.
    if len(strings) < 2 - by_r or not all(is_edge_string(string) for _, string in strings):
        return None
    return strings, "" if by_r else "The text in quotes was read as edges, not as names."


def _indexed(lines: _Lines) -> _Stripped:
    """A column as pandas or R prints it."""
    rows = lines[
        not _ARROW.search(lines[0][1]) : len(lines) - bool(_SERIES_END.fullmatch(lines[-1][1]))
    ]
    if " " in lines[0][1] and not _ARROW.search(lines[0][1]):
        return None
    edges = []
    for number, line in rows:
        match = _INDEXED.fullmatch(line if len(rows) == len(lines) else line.replace(" ", "  ", 1))
        if not (match and is_edge_string(match[2]) and len(match[1]) < 9):
            return None
        edges.append((number, match[2], int(match[1])))
    if not edges or edges[0][2] > 1 or any(e[2] != n for n, e in enumerate(edges, edges[0][2])):
        return None
    remark = "The numbers at the left were read as row numbers, not as part of a name."
    return [(number, edge) for number, edge, _ in edges], remark


def _lingam(lines: _Lines) -> _Stripped:
    edges = []
    for number, line in lines:
        match = len(line) < _LONGEST_LINE and line.count("<---") == 1 and _LINGAM.fullmatch(line)
        if not match:
            return None
        edges.append((number, match[1]))
    return edges, "Every line was read as an edge, whatever its percentage."


def _annotated(lines: _Lines) -> _Stripped:
    """A number after every edge is its weight, if a name is also met without that number."""
    edges, firsts, lasts = [], set(), {}
    for number, line in lines:
        tail = line[-60:]
        mark = ANNOTATION.search(tail)
        edge = line[: len(line) - len(mark[0])] if mark else ""
        names = _ARROW.split(edge) if len(edge) < _LONGEST_LINE else []
        if (
            not mark
            or len(names) != 2
            or not all(map(str.strip, names))
            or ANNOTATION.search(names[0].strip())
        ):
            return None
        edges.append((number, edge))
        firsts.add(tidy(names[0][: limits.MAX_NAME_LENGTH]))
        lasts[tidy(names[1][: limits.MAX_NAME_LENGTH])] = mark[0]
    plainly_weights = all(re.search("[=%]|^:", mark) for mark in lasts.values()) and len(lasts) > 1
    distinct = len({edge for _, edge in edges}) == len(edges)
    if not (distinct and (plainly_weights or not firsts.isdisjoint(lasts))):
        return None
    example = excerpt(next(iter(lasts.values())))
    return edges, f"What follows each edge, such as {example}, was left out."
