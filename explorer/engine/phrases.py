"""Lists, counts and arrows as they stand in a sentence."""

from collections.abc import Iterable, Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name

_LONGEST_LIST = 8


def listing(items: Iterable[object], most: int = _LONGEST_LIST) -> str:
    """``a, b and c``, cut short when it would not fit a sentence."""
    words = [str(item) for item in items]
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def route(nodes: Sequence[Name], joint: str) -> str:
    """A cycle through ``nodes``, back to the first."""
    shown = nodes if len(nodes) <= 2 * _LONGEST_LIST else [*nodes[:_LONGEST_LIST], "…", nodes[-1]]
    return f" {joint} ".join(map(str, [*shown, nodes[0]]))


def arrow(arc: Arc, names: Sequence[Name]) -> str:
    return f"{names[arc[0]]} → {names[arc[1]]}"
