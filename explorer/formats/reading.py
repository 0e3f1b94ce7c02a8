"""One way in for every format."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from explorer.engine.errors import ExplorerError
from explorer.formats import bif, edges, gr, limits
from explorer.formats.options import DEFAULTS, Options
from explorer.formats.results import Reading
from explorer.formats.statements import is_advice
from explorer.formats.unpack import decode, unpack

_READERS: dict[str, Callable[[str, Options], Reading]] = {
    "edges": edges.read,
    "bif": bif.read,
    "gr": gr.read,
}


def read(data: bytes | str, name: str = "", options: Options = DEFAULTS) -> Reading:
    """The graph in a file's content. The format comes from the content; ``name`` breaks ties."""
    text, notes = decode(unpack(data), options)
    if is_advice(text):
        raise ExplorerError("This file holds advice about a graph, not a graph.")
    first = text.lstrip().partition("\n")[0].strip()
    found = "bif" if first.startswith("network ") else "gr" if gr.PAIR.fullmatch(first) else "edges"
    return _READERS[options.format or found](text, options).noting(*notes)


def read_path(path: str | PathLike[str], options: Options = DEFAULTS) -> Reading:
    return read(file_bytes(path), Path(path).name, options)


def file_bytes(path: str | PathLike[str]) -> bytes:
    """A file's content, or a refusal that says why it cannot be had."""
    try:
        if Path(path).is_dir():
            raise ExplorerError(f"{path} is a folder, not a file.")
        with Path(path).open("rb") as file:
            data = file.read(limits.MAX_BYTES + 1)
    except FileNotFoundError as error:
        raise ExplorerError(f"There is no file {path}.") from error
    except OSError as error:
        raise ExplorerError(f"{path} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ExplorerError(f"{path!r} is not a possible file name.") from error
    limits.check_size(len(data))
    return data
