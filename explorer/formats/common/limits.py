"""The limits on a file's size. Past them, it is refused before it costs time or memory."""

from explorer.engine.errors import ExplorerError

MAX_NODES = 20_000
MAX_EDGES = 1_000_000
MAX_BYTES = 50_000_000
MAX_DEPTH = 100
MAX_NAME_LENGTH = 1_000
# Longer addresses are cut by many servers and mail programs.
LONGEST_LINK = 8_000


class LimitError(ExplorerError):
    """A file is past one of the limits."""


def check_size(size: int, most: int = MAX_BYTES) -> None:
    if size > most:
        raise LimitError(f"The file is past the limit of {most // 10**6} MB after unpacking.")


def check_nodes(count: int) -> None:
    if count > MAX_NODES:
        raise LimitError(f"The graph is past the limit of {MAX_NODES:,} nodes.")


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise LimitError(f"The graph is past the limit of {MAX_EDGES:,} edges.")


def check_mentions(count: int) -> None:
    """Refuses a file with more rows or edge statements than a graph within the limits needs.

    That leaves room to state every edge both ways and to list every node.
    """
    check_edges((count - MAX_NODES) // 2)


def check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise LimitError(f"The file is nested past the limit of {MAX_DEPTH} levels.")
