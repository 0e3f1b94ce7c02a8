"""Counts edges without parsing, so that a file with too many is refused at once."""

import re
from itertools import islice

from explorer.formats.common import limits
from explorer.formats.common.typed_text import without_quotes_and_comments
from explorer.formats.tabular.rows import MOST_TITLE_ROWS

_ARROW = re.compile("->|<-+>?|--+>?|→|←")
_ONE_EDGE_A_LINE = ("edges", "table", "csv")
_FILLED_LINE = re.compile(r"[^\s,;].*+")
_EDGE_SIGNS = {
    "edges": _ARROW,
    "dagitty": _ARROW,
    "dot": _ARROW,
    "mermaid": _ARROW,
    "xmlbif": re.compile("<given>", re.IGNORECASE),
    "tetrad": re.compile(r"\n[0-9]++\. "),
    "gml": re.compile(r"edge\s*+\["),
    "graphml": re.compile(r"<edge\s"),
}


def check_stated_edges(text: str, format: str) -> None:
    if len(text) <= limits.MAX_EDGES:
        return
    if format in _ONE_EDGE_A_LINE:
        besides_edges = limits.MAX_NODES + MOST_TITLE_ROWS
        lines = islice(_FILLED_LINE.finditer(text), limits.MAX_EDGES + besides_edges + 1)
        limits.check_edges(sum(1 for _ in lines) - besides_edges)
    if format in _EDGE_SIGNS:
        signs = _EDGE_SIGNS[format].finditer(without_quotes_and_comments(text))
        limits.check_edges(sum(1 for _ in islice(signs, limits.MAX_EDGES + 1)))
