"""Reading and writing graph files."""

from __future__ import annotations

from dataclasses import fields
from os import PathLike
from typing import Any
from warnings import warn

from explorer import formats
from explorer.api.arguments import Graph
from explorer.api.foreign import as_pdag
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag


def load(path: str | PathLike[str], **options: Any) -> Pdag:
    """Returns the graph in a file of any known format.

    Where a file is ambiguous, a warning says how it was read, and ``options`` choose another way.
    docs/formats.md lists them.
    """
    if unknown := sorted(options.keys() - {field.name for field in fields(formats.Options)}):
        raise ExplorerError(f"There is no reading option named {unknown[0]}.")
    reading = formats.read_path(path, formats.Options(**options))
    for note in reading.notes:
        other = f" For the other reading, pass {note.option}={note.value!r}." if note.option else ""
        if note.option not in options:
            warn(note.text + other, stacklevel=2)
    return reading.graph


def save(graph: Graph, path: str | PathLike[str], format: str | None = None) -> None:
    """Writes the graph in ``format``, or else in the format that the path's suffix names.

    A warning is given for anything that the format cannot hold.
    """
    for loss in formats.write_path(as_pdag(graph), path, format).losses:
        warn(loss, stacklevel=2)
