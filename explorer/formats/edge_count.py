"""Counts edges without parsing, so that a file with too many is refused at once."""

import re
from collections.abc import Iterator
from itertools import islice

from explorer.formats.common import limits
from explorer.formats.common.record import Format
from explorer.formats.common.typed_text import without_quotes_and_comments
from explorer.formats.tabular.rows import MOST_TITLE_ROWS

_FILLED_LINE = re.compile(r"[^\s,;].*+")


def check_edge_count(text: str, format: Format) -> None:
    """Refuses a text whose lines or edge patterns already show that it has too many edges."""
    if len(text) <= limits.MAX_EDGES:
        return
    if format.has_one_edge_per_line:
        other_lines = limits.MAX_NODES + MOST_TITLE_ROWS
        _check_matches(_FILLED_LINE.finditer(text), other_lines)
    if format.edge_pattern:
        _check_matches(format.edge_pattern.finditer(without_quotes_and_comments(text)))


def _check_matches(matches: Iterator[re.Match[str]], allowance: int = 0) -> None:
    """Counts the matches up to the limit. ``allowance`` of them may be other things than edges."""
    count = sum(1 for _ in islice(matches, limits.MAX_EDGES + allowance + 1))
    limits.check_edges(count - allowance)
