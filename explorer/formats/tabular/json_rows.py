"""Recognises rows of data that are saved as JSON, in the layouts that pandas writes."""

import json
from collections.abc import Collection
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.graphs import node_link, tetrad_json

# With this many entries, lists that repeat values are columns and not the neighbours of nodes.
_ENOUGH_ROWS = 8
_JUDGED_RECORDS = 500
_PLAIN = "pandas.read_json(path)"


def refuse_json_rows(text: str) -> None:
    """Refuses a text that holds rows of data as JSON, and says how to convert it."""
    start = text[: limits.MAX_BYTES].lstrip()
    if not start.startswith(("[", "{")):
        return
    try:
        document, end = json.JSONDecoder().raw_decode(start)
    except (ValueError, RecursionError):
        return
    has_more_lines = start[end:].lstrip().startswith(("[", "{"))
    if call := _call_for_lines(document) if has_more_lines else _call_for(document):
        raise ExplorerError(
            "The file holds rows of data as JSON, which cannot be opened here; load it with "
            f"{call} and save it with to_csv."
        )


def are_columns(lists: Collection[Any]) -> bool:
    """Whether a dict's values are columns of data, rather than each the neighbours of a node."""
    if len(lists) < 2 or not all(isinstance(one, list) and _are_cells(one) for one in lists):
        return False
    if len({len(one) for one in lists}) > 1:
        return False
    repeats = any(len(set(one)) < len(one) >= _ENOUGH_ROWS for one in lists)
    return repeats or any(map(_has_decimals, lists))


def _call_for_lines(first: Any) -> str | None:
    is_row = isinstance(first, list) and _are_cells(first) and _is_no_edge(first)
    return "pandas.read_json(path, lines=True)" if is_row or _are_records([first]) else None


def _call_for(document: Any) -> str | None:
    """Returns the call with which pandas loads the document, if it holds rows of data."""
    if isinstance(document, list):
        return _PLAIN if _are_records(document) or _are_rows(document) else None
    if not document or node_link.has_ends(document):
        return None
    if are_columns(document.values()):
        return _PLAIN
    if call := _call_for_keyed(document):
        return call
    is_graph = node_link.is_node_link(document) or tetrad_json.is_tetrad(document)
    # A project has a key "format".
    return None if is_graph or "format" in document else _call_for_wrapped(document)


def _call_for_keyed(document: dict[str, Any]) -> str | None:
    """Returns the call for an object that holds an object for each column, or for each row."""
    first, *others = document.values()
    if not (others and isinstance(first, dict) and _are_cells(list(first.values()))):
        return None
    # The inner keys of a graph's matrix or dict of neighbours are among the outer ones.
    if len(first) < 2 or first.keys() <= document.keys() or node_link.has_ends(first):
        return None
    if not all(isinstance(other, dict) and other.keys() == first.keys() for other in others):
        return None
    return 'pandas.read_json(path, orient="index")' if len(document) > len(first) else _PLAIN


def _call_for_wrapped(document: dict[str, Any]) -> str | None:
    """Returns the call for an object that holds the rows under one of its keys."""
    for key, orient in (("columns", "split"), ("schema", "table")):
        if key in document and "data" in document:
            return f'pandas.read_json(path, orient="{orient}")'
    for key, value in document.items():
        if isinstance(value, list) and len(value) > 1 and _are_records(value):
            return f"pandas.json_normalize(json.load(file), {json.dumps(key[:60])})"
    return None


def _are_records(items: list[Any]) -> bool:
    """Whether the items are objects with several keys, and none of them is an edge or a graph."""
    if not (items and all(isinstance(item, dict) for item in items) and len(items[0]) > 1):
        return False
    nested = {key: value for key, value in items[0].items() if isinstance(value, list | dict)}
    # Cytoscape lists the edges after the nodes.
    judged = items[:_JUDGED_RECORDS] + items[-_JUDGED_RECORDS:]
    return not (node_link.is_node_link(nested) or any(map(node_link.has_ends, judged)))


def _are_rows(items: list[Any]) -> bool:
    """Whether the items are lists of one length that make neither a matrix nor edges."""
    if not (items and all(isinstance(item, list) and _are_cells(item) for item in items)):
        return False
    width = len(items[0])
    if len(items) <= width + 1 or any(len(item) != width for item in items):
        return False
    return any(map(_is_no_edge, items))


def _is_no_edge(cells: list[Any]) -> bool:
    return len(cells) > 3 or _has_decimals(cells[:2])


def _are_cells(values: list[Any]) -> bool:
    return not any(isinstance(value, list | tuple | dict) for value in values)


def _has_decimals(values: list[Any]) -> bool:
    return any(isinstance(value, float) and not value.is_integer() for value in values)
